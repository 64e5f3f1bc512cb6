"""One flat plate: its friction by every line, and its boundary layer."""

from typing import NamedTuple

import numpy as np

from bazin.engine import ittc1957, plate
from bazin.engine.case import Body
from bazin.engine.friction import FROUDE_FRICTION
from bazin.engine.units import Array
from bazin.engine.water import Water

CURVE_REYNOLDS = np.logspace(5, 10, 151)


class PlateStudy(NamedTuple):
    reynolds: float
    coefficients: dict[str, float]  # C_F by each line's title; NaN where the line does not hold
    forces_N: dict[str, float]
    curves: dict[str, Array]  # C_F at CURVE_REYNOLDS
    laminar_lengths_m: tuple[float, float]  # for the earliest and the latest transition
    laminar_thickness_m: float
    turbulent_thickness_m: float
    admissible_roughness_m: float


def study_plate(body: Body, speed_m_s: float, water: Water, transition: float, roughness_m: float) -> PlateStudy:
    speed, length_over_roughness = np.array(speed_m_s), body.length_m / (roughness_m or np.nan)
    reynolds = ittc1957.reynolds_number(speed, body, water)
    lines = plate.friction_coefficients(reynolds, transition, length_over_roughness)
    lines["R. E. Froude"] = FROUDE_FRICTION.coefficient(speed, body, water)
    force_N = ittc1957.force_per_coefficient_N(speed, body, water)
    curves = plate.friction_coefficients(CURVE_REYNOLDS, transition, length_over_roughness)
    earliest_m, latest_m = np.array(plate.TRANSITION_REYNOLDS) * water.viscosity_m2_s / speed_m_s
    laminar_m, turbulent_m = plate.boundary_layer_m(body.length_m, float(reynolds))
    return PlateStudy(
        reynolds=float(reynolds),
        coefficients={title: float(c_f) for title, c_f in lines.items()},
        forces_N={title: float(c_f * force_N) for title, c_f in lines.items()},
        curves={title: c_f for title, c_f in curves.items() if np.isfinite(c_f).any()},
        laminar_lengths_m=(earliest_m, latest_m),
        laminar_thickness_m=laminar_m,
        turbulent_thickness_m=turbulent_m,
        admissible_roughness_m=plate.admissible_roughness_m(speed_m_s, water.viscosity_m2_s),
    )
