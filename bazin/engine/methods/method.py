"""What an extrapolation method must say. The rest of the program asks the method, and never compares its name."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from bazin.engine.case import Case, Extrapolation, RunningBody
from bazin.engine.friction import LINES, Friction
from bazin.engine.units import Array


class ShipFlow(NamedTuple):
    """What every method starts from, at each speed."""

    body: RunningBody
    reynolds: Array
    c_fs: Array
    c_r: Array
    form_factor_k: float


class FurtherTerms(NamedTuple):
    """What a method with a form factor adds to C_Fs, C_R and C_A."""

    form_factor_k: Array
    c_form: Array  # k C_Fs
    delta_c_f: Array  # the roughness allowance
    c_bk: Array  # bilge keels
    c_aas: Array  # air resistance


class ShipSum(NamedTuple):
    c_ts: Array
    c_a: Array
    further: FurtherTerms | None = None


class Method(ABC):
    name: str  # in extrapolation.toml
    title: str
    own_keys: tuple[str, ...]  # the keys that it reads, among those that not every method reads
    has_form_factor = False

    def friction(self, settings: Extrapolation) -> Friction:
        return LINES[settings.friction_line]

    @abstractmethod
    def ship_sum(self, case: Case, flow: ShipFlow) -> ShipSum:
        """C_Ts of the bare ship, and its terms."""

    @abstractmethod
    def allowance_text(self, settings: Extrapolation) -> str:
        """The correlation allowance, as a report states it."""

    @abstractmethod
    def equations(self, case: Case) -> list[str]:
        """From C_Tm and C_F to C_Ts, as a report states them."""

    def unconfirmed(self, case: Case) -> list[str]:
        """The parts in use that could not be checked against their original texts."""
        return []
