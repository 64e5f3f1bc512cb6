"""Everything the engine needs to know about one test. Attributes are named like the keys of the project's files."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from bazin.engine.power import PowerChain
from bazin.engine.units import Array
from bazin.engine.water import Water


class Body(NamedTuple):
    """The model or the ship, as far as the coefficients care."""

    length_m: float  # for the Froude number
    reynolds_length_m: float
    surface_m2: float

    def for_runs(self, count: int) -> "RunningBody":
        """The body that keeps its wetted length and area at every speed, as a displacement hull is taken to."""
        return RunningBody(self.length_m, np.full(count, self.reynolds_length_m), np.full(count, self.surface_m2))


class RunningBody(NamedTuple):
    """The model or the ship under way: each run, or each speed, has its own wetted length and area."""

    length_m: float  # at rest, for the Froude number
    reynolds_length_m: Array
    surface_m2: Array

    def at_scale(self, scale: float) -> "RunningBody":
        """The ship of this model."""
        return RunningBody(self.length_m * scale, self.reynolds_length_m * scale, self.surface_m2 * scale**2)

    def of_run(self, position: int) -> Body:
        return Body(self.length_m, self.reynolds_length_m[position], self.surface_m2[position])


@dataclass(frozen=True, eq=False, repr=False)
class Ship:
    """Particulars at full scale."""

    length_wl_m: float
    wetted_surface_m2: float
    length_reynolds_m: float
    breadth_m: float | None
    draught_mean_m: float | None
    volume_m3: float | None
    midship_coefficient: float | None
    appendage_surface_m2: float | None
    frontal_area_m2: float | None
    bilge_keel_surface_m2: float | None

    def body(self, scale: float = 1.0, with_appendages: bool = False) -> Body:
        """The ship, or its model at 1:scale. Nothing is rounded: the printed tables depend on that."""
        surface_m2 = self.wetted_surface_m2
        if with_appendages:
            surface_m2 += self.appendage_surface_m2 or 0.0
        return Body(self.length_wl_m / scale, self.length_reynolds_m / scale, surface_m2 / scale**2)


@dataclass(frozen=True, eq=False, repr=False)
class Extrapolation:
    scale: float
    method: str
    friction_line: str
    correlation_allowance: float
    appendage_method: str
    appendage_beta: float
    form_factor_k: float | str  # or "prohaska"
    form_factor_k_error: float | None
    prohaska_min_fn: float
    prohaska_max_fn: float
    prohaska_exponent: float
    correlation_allowance_1978: float | str  # or "ittc"
    roughness_formula: str
    roughness_m: float
    air_drag_coefficient: float
    air_density_kg_m3: float
    blockage: str
    scott_k1: float | None
    stimulator_drag_area_m2: float | None  # C_D times an area, on the model
    model_air_drag_area_m2: float | None

    @property
    def typed_k(self) -> float | None:
        """None where k is to be fitted."""
        return None if isinstance(self.form_factor_k, str) else self.form_factor_k


@dataclass(frozen=True, eq=False, repr=False)
class Tank:
    length_m: float | None
    breadth_m: float | None
    depth_m: float | None
    gauge_spacing_m: float | None
    carriage_speed_m_s: float | None
    carriage_acceleration_m_s2: float
    dynamometer_accuracy_percent: float | None
    dynamometer_accuracy_N: float | None
    dynamometer_see_N: float | None  # as typed, or else from the project's calibration
    speed_accuracy_percent: float | None
    temperature_accuracy_c: float | None
    displacement_accuracy_percent: float | None
    running_surface_accuracy_percent: float | None

    @property
    def knows_dynamometer(self) -> bool:
        """Without its uncertainty, an interval shows the scatter but is no 95 % interval of the result."""
        stated = (self.dynamometer_accuracy_percent, self.dynamometer_accuracy_N, self.dynamometer_see_N)
        return any(value is not None for value in stated)


class Speeds(NamedTuple):
    """The even speeds. A limit that is None follows the measured range."""

    min_m_s: float | None
    max_m_s: float | None
    step_m_s: float


class Runs(NamedTuple):
    """The runs in use, in the order of their file. NaN marks a reading that was not taken."""

    number: Array
    speed_m_s: Array
    drag_N: Array
    temperature_c: Array
    sinkage_fore_mm: Array
    sinkage_aft_mm: Array
    mean_sinkage_mm: Array  # in place of the two gauges
    running_trim_deg: Array
    drag_error_N: Array
    tare_N: Array
    running_surface_m2: Array  # the model's
    running_length_m: Array
    is_confirmed: Array  # the user stands by the run


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    ship: Ship
    tank: Tank
    tank_water: Water
    sea_water: Water
    extrapolation: Extrapolation
    speeds: Speeds
    power_chain: PowerChain
    runs: dict[str, Runs]  # by condition
    has_ship: bool = True  # false for a model alone, whose scale is 1 and whose ship is all NaN

    def with_method(self, name: str) -> "Case":
        """The same test, extrapolated another way."""
        return replace(self, extrapolation=replace(self.extrapolation, method=name))

    def with_form_factor(self, k: float | None) -> "Case":
        """The same test with this k typed, or with None a fitted one."""
        return replace(self, extrapolation=replace(self.extrapolation, form_factor_k="prohaska" if k is None else k))

    def is_towed_whole(self, condition: str) -> bool:
        return condition == "appended" and self.extrapolation.appendage_method == "whole"

    def adds_appendages(self, condition: str) -> bool:
        """Whether the ship is the bare hull plus a share of the appendages' drag."""
        return condition == "appended" and self.extrapolation.appendage_method == "beta"

    def model_body(self, condition: str) -> Body:
        return self.ship.body(self.extrapolation.scale, self.is_towed_whole(condition))

    def ship_body(self, condition: str) -> Body:
        return self.ship.body(1.0, self.is_towed_whole(condition))
