"""Ranges of speeds, repeats at one speed, and the even speeds at which the faired curve is read."""

import numpy as np

from bazin.engine.case import Speeds
from bazin.engine.units import Array

MOST_EVEN_SPEEDS = 10_000
_SAME_SPEED = 0.002  # runs closer than this, relatively, cannot give a slope
_REPEAT_SPEED_TOLERANCE = 0.004
SAME_SETTING = 0.015  # a carriage is seldom set closer
_ROUNDING = 1e-9


def spans_speeds(froude: Array) -> bool:
    return len(froude) > 1 and bool(np.ptp(froude) > _SAME_SPEED * froude.max())


def is_within(values: Array, lowest: float, highest: float) -> Array:
    return (values >= lowest * (1 - _ROUNDING)) & (values <= highest * (1 + _ROUNDING))


def repeat_groups(froude: Array, among: Array, tolerance: float = _REPEAT_SPEED_TOLERANCE) -> list[Array]:
    """The positions of runs that were made at the same speed, for each speed that has more than one."""
    positions = np.flatnonzero(among)
    order = positions[np.argsort(froude[positions], kind="stable")]
    speeds = froude[order]
    ends = np.searchsorted(speeds, speeds * (1 + tolerance), side="right")
    groups, start = [], 0
    while start < len(order):
        if ends[start] - start > 1:
            groups.append(np.sort(order[start : ends[start]]))
        start = ends[start]
    return groups


def even_speeds_m_s(speeds: Speeds, lowest_m_s: float, highest_m_s: float) -> Array:
    """The steps of the speed range that lie between two limits. With no typed start, they count from zero."""
    start_m_s, step_m_s = speeds.min_m_s or 0.0, speeds.step_m_s
    if not np.isfinite(lowest_m_s + highest_m_s):
        return np.empty(0)
    highest_m_s = min(highest_m_s, speeds.max_m_s or np.inf)
    first = max(0, np.ceil((lowest_m_s - start_m_s) / step_m_s - _ROUNDING))
    last = np.floor((highest_m_s - start_m_s) / step_m_s + _ROUNDING)
    return start_m_s + step_m_s * np.arange(first, min(last + 1, first + MOST_EVEN_SPEEDS))
