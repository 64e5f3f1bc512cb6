"""The faired curve of C_R against Fn, and the even speeds at which it is read."""

import numpy as np

from bazin.engine.case import Speeds
from bazin.engine.spline import Spline
from bazin.engine.units import Array

TYPICAL_SCATTER = 0.005  # of a well-measured drag
_SMALL_DRAG_SHARE = 0.1  # below this share of the largest drag, the dynamometer's fixed error outweighs that scatter
_SAME_SPEED = 0.002  # runs closer than this, relatively, cannot give a slope
_ROUNDING = 1e-9
MOST_EVEN_SPEEDS = 10_000


def drag_share(froude: Array) -> Array:
    """Each run's expected drag as a share of the largest: from the speeds, so that a wrong drag cannot alter it."""
    return (froude / froude.max()) ** 2


def relative_scatter(froude: Array) -> Array:
    return TYPICAL_SCATTER * np.hypot(1, _SMALL_DRAG_SHARE / drag_share(froude))


def spans_speeds(froude: Array) -> bool:
    return len(froude) > 1 and bool(np.ptp(froude) > _SAME_SPEED * froude.max())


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


def is_within(values: Array, lowest: float, highest: float) -> Array:
    return (values >= lowest * (1 - _ROUNDING)) & (values <= highest * (1 + _ROUNDING))


def even_speeds_m_s(speeds: Speeds, lowest_m_s: float, highest_m_s: float) -> Array:
    """The steps of the speed range that lie between two limits. With no typed start, they count from zero."""
    start_m_s, step_m_s = speeds.min_m_s or 0.0, speeds.step_m_s
    if not np.isfinite(lowest_m_s + highest_m_s):
        return np.empty(0)
    highest_m_s = min(highest_m_s, speeds.max_m_s or np.inf)
    first = max(0, np.ceil((lowest_m_s - start_m_s) / step_m_s - _ROUNDING))
    last = np.floor((highest_m_s - start_m_s) / step_m_s + _ROUNDING)
    return start_m_s + step_m_s * np.arange(first, min(last + 1, first + MOST_EVEN_SPEEDS))
