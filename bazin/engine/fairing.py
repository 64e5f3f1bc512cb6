"""The fourth step: the faired curve of C_R against Fn."""

import numpy as np

from bazin.engine.results import ModelResults
from bazin.engine.speeds import is_within, spans_speeds
from bazin.engine.spline import Spline
from bazin.engine.units import Array

TYPICAL_SCATTER = 0.005  # of a well-measured drag
_SMALL_DRAG_SHARE = 0.1  # below this share of the largest drag, the dynamometer's fixed error outweighs that scatter


def drag_share(froude: Array) -> Array:
    """Each run's expected drag as a share of the largest: from the speeds, so that a wrong drag cannot alter it."""
    return (froude / froude.max()) ** 2


def relative_scatter(froude: Array) -> Array:
    return TYPICAL_SCATTER * np.hypot(1, _SMALL_DRAG_SHARE / drag_share(froude))


class FairedCurve:
    """C_R at any Fn within the measured range, and NaN beyond it."""

    def __init__(self, froude: Array, c_r: Array, c_tm: Array) -> None:
        self.range = (float(froude.min()), float(froude.max())) if len(froude) else (np.nan, np.nan)
        self._spline, self._unit = None, 1.0
        if spans_speeds(froude):
            self._unit = float(c_tm.mean())  # the spline's stiffnesses suit values of about one
            self._spline = Spline(froude, c_r / self._unit, c_tm / self._unit * relative_scatter(froude))
        self._level = float(c_r.mean()) if len(c_r) else np.nan

    def __call__(self, froude: Array) -> Array:
        values = self._unit * self._spline(froude) if self._spline else np.full(len(froude), self._level)
        return np.where(is_within(froude, *self.range), values, np.nan)


def fair(model: ModelResults, trusted: Array) -> FairedCurve:
    return FairedCurve(model.froude[trusted], (model.c_tm - model.c_viscous)[trusted], model.c_tm[trusted])
