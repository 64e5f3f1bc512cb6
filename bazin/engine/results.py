"""The results of one condition, as frozen values in SI units.

The arrays of one value are equally long, with an element for each run or each speed. NaN marks a value that does not
exist, such as the ship's resistance beyond the measured speeds. A part that is not in use is None.
"""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from bazin.engine.case import RunningBody
from bazin.engine.methods.method import FurtherTerms
from bazin.engine.power import EnginePower
from bazin.engine.units import Array
from bazin.engine.water import WaterOfRuns


class OtherDrags(NamedTuple):
    """What the dynamometer reads besides the hull's drag. A part that is not in use is None."""

    tare_N: Array | None
    stimulator_N: Array | None
    air_N: Array | None

    @property
    def total_N(self) -> Array | float:
        return sum((part for part in self if part is not None), 0.0)

    @property
    def are_in_use(self) -> bool:
        return any(part is not None for part in self)


class CorrectedRuns(NamedTuple):
    """The runs in use as they would have been in open water, each with its own water and wetted hull."""

    number: Array
    measured_speed_m_s: Array
    speed_m_s: Array  # corrected for blockage; NaN where the correction is refused
    measured_drag_N: Array
    other_drags: OtherDrags
    drag_N: Array  # the hull's; NaN where the other drags leave none
    water: WaterOfRuns
    has_own_temperature: Array
    model_body: RunningBody
    ship_body: RunningBody
    is_running: bool  # whether the wetted area or length is given under way
    depth_froude: Array  # NaN where the tank's depth is not given
    blockage: Array | None  # dv/v


class ProhaskaFit(NamedTuple):
    """The line y = (1 + k) + slope x, with y = C_Tm/C_Fm and x = Fn^n/C_Fm."""

    froude_range: tuple[float, float]
    x: Array  # of every run, in the range or not
    y: Array
    used: Array  # which runs are in the fit
    k: float = np.nan  # NaN where there is no line
    slope: float = np.nan
    k_error: float = np.nan  # its standard error
    scatter: float = np.nan  # of y about the line
    r_squared: float = np.nan
    k_without: Array = np.empty(0)  # for each run used: k with that run left out

    @property
    def is_usable(self) -> bool:
        return self.k >= 0


class FormFactor(NamedTuple):
    k: float  # NaN where it was to be fitted, and the runs give none
    error: float | None  # the standard uncertainty of k
    fit: ProhaskaFit | None  # None for a typed k


class Attitude(NamedTuple):
    """Sinkage and trim."""

    fore_m: Array  # the movement of the fore gauge, positive upward
    aft_m: Array
    sinkage_m: Array  # midway between the gauges, positive downward
    trim_m: Array  # fore less aft, positive bow up
    trim_rad: Array  # NaN where the gauges' spacing is not given


class ModelAppendages(NamedTuple):
    c_appm: Array  # on the bare hull's area
    drag_N: Array
    bare_drag_N: Array  # from the bare hull's faired curve, in this run's water


class ShipAppendages(NamedTuple):
    c_app: Array  # beta C_APPm
    resistance_N: Array
    bare_resistance_N: Array
    share: Array  # of R_Ts


class Source(Enum):
    """A source of uncertainty."""

    DYNAMOMETER = "dynamometer"
    SPEED = "speed"
    TEMPERATURE = "temperature"
    DISPLACEMENT = "displacement"
    SCATTER = "repeats"  # of the runs about the curve, repeated or not; the released name stays
    RECORDS = "records"
    FORM_FACTOR = "form factor"
    RUNNING_SURFACE = "running wetted area"


class ModelUncertainty(NamedTuple):
    sources: dict[Source, Array]  # each one's relative standard uncertainty of R_Tm
    drag_N: Array  # the half-width of the 95 % interval
    c_tm: Array


class ShipUncertainty(NamedTuple):
    sources: dict[Source, Array]  # each one's relative standard uncertainty of R_Ts and P_E
    c_ts: Array  # the half-width of the 95 % interval
    resistance_N: Array
    effective_power_W: Array


@dataclass(frozen=True, eq=False, repr=False)
class ModelPoints:
    """The model at some speeds, measured or faired."""

    speed_m_s: Array  # through open water
    froude: Array
    drag_N: Array
    c_tm: Array  # the total resistance coefficient
    c_fm: Array  # the friction coefficient
    c_r: Array  # the residuary resistance coefficient


@dataclass(frozen=True, eq=False, repr=False)
class ModelResults(ModelPoints):
    """The model in each run: the paper's Table 2."""

    runs: CorrectedRuns
    reynolds: Array
    c_tm_15c: Array  # in fresh water at 15 C
    drag_15c_N: Array
    form_factor: FormFactor | None  # None for a method that has none
    attitude: Attitude | None  # None where no run has both gauges, a sinkage or a trim
    appendages: ModelAppendages | None = None  # where the ship is the bare hull plus a share of their drag
    uncertainty: ModelUncertainty | None = None

    @property
    def form_factor_k(self) -> float:
        """0 for a method that has none; NaN where it is needed and the runs give none."""
        return self.form_factor.k if self.form_factor else 0.0

    @property
    def known_k(self) -> float:
        """With no usable k the ship stays unknown, but the model's own curve can still be faired with a k of 0."""
        return float(np.nan_to_num(self.form_factor_k))

    @property
    def c_viscous(self) -> Array:
        """(1 + k) C_Fm."""
        return (1 + self.known_k) * self.c_fm


@dataclass(frozen=True, eq=False, repr=False)
class ShipResults:
    """The ship in each run, which is the paper's Table 3, or at speeds on the faired curve."""

    speed_m_s: Array
    froude: Array
    reynolds: Array
    body: RunningBody
    is_running: bool
    c_fs: Array  # the friction coefficient
    c_r: Array  # the bare hull's, where appendages are added to it
    c_a: Array  # the correlation allowance
    c_ts: Array  # the total resistance coefficient
    resistance_N: Array
    effective_power_W: Array
    further: FurtherTerms | None  # of a method with a form factor
    appendages: ShipAppendages | None
    power: EnginePower | None  # where any factor of the power chain is typed
    uncertainty: ShipUncertainty | None = None

    @property
    def has_values(self) -> bool:
        return bool(np.isfinite(self.resistance_N).any())
