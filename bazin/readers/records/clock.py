"""A record's time: clock readings as seconds, and a clock's jitter smoothed away."""

import re

import numpy as np

from bazin.engine.records.signals import moving_mean
from bazin.engine.units import Array

# Only minutes and seconds are read. The hours follow by unwrapping, which also serves midnight and 12-hour clocks.
_CLOCK = re.compile(
    r"(?:\d:(\d\d)[: ]|^(\d\d?):(?!\d\d[: ]\d))(\d\d)(?:[.,:](\d+))?(?: ?[AP]M| ?Z|[+-]\d\d:?\d\d)?$", re.IGNORECASE
)
_HOUR_S = 3600
_MOST_READINGS = 5000
_JITTER_S = 0.75


def is_clock(cell: str) -> bool:
    return _CLOCK.search(cell[:60]) is not None


def clock_seconds(cells: Array) -> Array:
    """Within the hour. Of a long column only some cells are parsed, and the others lie evenly between them."""
    seconds = {}
    for index in np.linspace(0, len(cells) - 1, min(len(cells), _MOST_READINGS)).round().astype(int).tolist():
        if found := _CLOCK.search(str(cells[index]).strip()[:60]):
            seconds[index] = 60 * int(found[1] or found[2]) + float(f"{found[3]}.{found[4] or 0}")
    if not seconds:
        return np.full(len(cells), np.nan)
    return np.interp(np.arange(len(cells)), list(seconds), unwrapped(np.array(list(seconds.values()))))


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
