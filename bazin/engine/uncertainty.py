"""First-order propagation of the measurement's uncertainty, after ITTC 7.5-02-02-02.

Each source is a relative standard uncertainty of the model's resistance at a given speed. On the ship it is the same
absolute error in C_T. The sources are taken as independent, and the 95 % interval is twice their root sum of squares.
"""

import numpy as np

from bazin.engine import water
from bazin.engine.case import Tank
from bazin.engine.checks import repeat_groups
from bazin.engine.units import Array, Quantities

COVERAGE = 2.0
LEFT_OUT = (
    "The interval leaves out the method's own error (friction line, allowances, beta, scale effects), the blockage "
    "correction's, and the slope of C_T with speed."
)
_LIMIT_TO_STANDARD = 3**-0.5  # a stated accuracy is a plain limit
_FEW_FREEDOMS = (12.706, 4.303, 3.182, 2.776, 2.571)


def student_95(freedom: int) -> float:
    """The two-sided 95 % point of Student's t: tabulated for few degrees of freedom, then by Fisher's series."""
    if freedom <= len(_FEW_FREEDOMS):
        return _FEW_FREEDOMS[freedom - 1]
    return 1.95996 + 2.37227 / freedom + 2.8225 / freedom**2 + 2.556 / freedom**3


def _repeatability(model: Quantities, c_r: Array, trusted: Array) -> float | None:
    """The pooled scatter of one run, widened for few repeats. In C_R, so that speed and temperature drop out."""
    groups = repeat_groups(model["Fn"], trusted)
    freedom = sum(len(group) - 1 for group in groups)
    if not freedom:
        return None
    squares = sum(len(group) * c_r[group].var() / model["C_Tm"][group].mean() ** 2 for group in groups)
    return float(np.sqrt(squares / freedom)) * max(1.0, student_95(freedom) / COVERAGE)


def model_sources(tank: Tank, model: Quantities, viscous: Array, trusted: Array, errors_N: Array) -> Quantities:
    """By name, for each run. `viscous` is (1 + k) C_Fm, and `errors_N` are the standard errors of raw records."""
    ones, sources = np.ones(len(model["run"])), {}
    if tank.dynamometer_accuracy_percent is not None or tank.dynamometer_accuracy_N is not None:
        limit = np.hypot(
            (tank.dynamometer_accuracy_percent or 0) / 100, (tank.dynamometer_accuracy_N or 0) / model["R_Tm"]
        )
        sources["dynamometer"] = limit * _LIMIT_TO_STANDARD
    if tank.speed_accuracy_percent is not None:
        sources["speed"] = 2 * tank.speed_accuracy_percent / 100 * _LIMIT_TO_STANDARD * ones
    if tank.temperature_accuracy_c is not None:
        per_kelvin = np.log(
            water.viscosity_m2_s("fresh", model["t"] - 0.5) / water.viscosity_m2_s("fresh", model["t"] + 0.5)
        )
        per_viscosity = viscous / model["C_Tm"] * 2 / np.log(10) / np.maximum(np.log10(model["Rn_m"]) - 2, 1)
        sources["temperature"] = per_viscosity * per_kelvin * tank.temperature_accuracy_c * _LIMIT_TO_STANDARD
    if tank.displacement_accuracy_percent is not None:
        sources["displacement"] = 2 / 3 * tank.displacement_accuracy_percent / 100 * _LIMIT_TO_STANDARD * ones
    if (repeatability := _repeatability(model, model["C_Tm"] - viscous, trusted)) is not None:
        sources["repeats"] = repeatability * ones
    if np.isfinite(errors_N).any():
        sources["records"] = np.nan_to_num(errors_N) / model["R_Tm"]
    return sources


def interval(sources: Quantities) -> Array:
    """The half-width at 95 %, in the sources' own measure."""
    return COVERAGE * np.sqrt(sum(values**2 for values in sources.values()))
