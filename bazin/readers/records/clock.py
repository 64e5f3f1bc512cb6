"""A record's time: clock readings as seconds, and a clock's jitter smoothed away."""

import re

import numpy as np

from bazin.engine.records.signals import moving_mean
from bazin.engine.units import Array

# Only minutes and seconds are read. The hours follow by unwrapping, which also serves midnight and 12-hour clocks.
_CLOCK = re.compile(
    r"(?:\d:(\d\d)[: ]|^(\d\d?):(?!\d\d[: ]\d))(\d\d)(?:[.,:](\d+))?(?: ?[AP]M| ?Z|[+-]\d\d:?\d\d)?$", re.IGNORECASE
)
_WITH_MILLISECONDS = re.compile(r"(?:(\d+):)?(\d+):(\d{3})")  # 75:250 and 1:15:250 are both 75.25 s
_HOUR_S = 3600
_MOST_READINGS = 5000
_JITTER_S = 0.75


def _seconds(cell: str) -> float | None:
    if found := _WITH_MILLISECONDS.fullmatch(cell[:60]):
        return 60 * int(found[1] or 0) + float(f"{found[2]}.{found[3]}")
    if found := _CLOCK.search(cell[:60]):
        return 60 * int(found[1] or found[2]) + float(f"{found[3]}.{found[4] or 0}")
    return None


def is_clock(cell: str) -> bool:
    return _seconds(cell) is not None


def clock_seconds(cells: Array) -> Array:
    """Within the hour. Of a long column only some cells are parsed, and the others lie evenly between them."""
    filled = np.flatnonzero(cells == cells)  # an empty cell is NaN, which equals nothing
    chosen = filled[np.linspace(0, len(filled) - 1, min(len(filled), _MOST_READINGS)).round().astype(int)].tolist()
    seconds = {index: found for index in chosen if (found := _seconds(str(cells[index]).strip())) is not None}
    clock_s = np.full(len(cells), np.nan)
    if seconds:
        clock_s[filled] = np.interp(filled, list(seconds), unwrapped(np.array(list(seconds.values()))))
    return clock_s


def unwrapped(clock_s: Array) -> Array:
    return np.unwrap(clock_s, period=_HOUR_S)


def usual_step_s(time_s: Array) -> float:
    """Unmoved by a gap in the record, and by a clock that ticks more slowly than the samples come."""
    stride = max(1, len(time_s) // 5)
    return float(np.median(time_s[stride:] - time_s[:-stride]) / stride)


def smoothed(time_s: Array, step_s: float) -> Array:
    """Times that repeat or step back were stamped late by the computer, or by a coarse clock."""
    counts = np.arange(len(time_s))
    even_s = np.polyval(np.polyfit(counts, time_s, 1), counts)
    if np.abs(time_s - even_s).max() < _JITTER_S:
        return even_s
    return np.maximum.accumulate(even_s + moving_mean(time_s - even_s, 4 * _JITTER_S / step_s))  # it has a gap
