"""A dynamometer's calibration: the straight line of load against reading."""

from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array


class CalibrationLine(NamedTuple):
    slope_N: float  # for one unit of the reading; only this carries over to a test
    intercept_N: float
    see_N: float  # the standard error of estimate
    hysteresis_N: float | None  # the widest gap between the way up and the way down; None with no way down
    residuals_N: Array
    is_up: Array


def calibrate(loads_N: Array, readings: Array) -> CalibrationLine:
    """The least-squares line of load against reading, and its standard error of estimate.

        load = intercept + slope * reading
        SEE = sqrt(sum(residual^2) / (n - 2))

    The loads and SEE are in N, and the readings in any one unit. It needs n >= 3 points, in the order in which the
    weights were applied.

    Source: SEE is the dynamometer's term in the ITTC's uncertainty analysis of resistance tests. It is unconfirmed,
    because we could not find the current edition of that procedure.
    """
    centred = readings - readings.mean()
    slope_N = centred @ loads_N / (centred @ centred)
    intercept_N = loads_N.mean() - slope_N * readings.mean()
    residuals_N = loads_N - intercept_N - slope_N * readings
    size_N = np.abs(loads_N)
    is_up = np.diff(size_N, prepend=-1.0) > 0
    order = np.argsort(size_N[is_up], kind="stable")
    gaps_N = residuals_N[~is_up] - np.interp(size_N[~is_up], size_N[is_up][order], residuals_N[is_up][order])
    see_N = np.sqrt(residuals_N @ residuals_N / (len(loads_N) - 2))
    hysteresis_N = float(np.abs(gaps_N).max()) if len(gaps_N) else None
    return CalibrationLine(float(slope_N), float(intercept_N), float(see_N), hysteresis_N, residuals_N, is_up)
