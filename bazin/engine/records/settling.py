"""The part of a run in which the force has settled, and the window whose mean stands for it."""

import numpy as np

from bazin.engine.records.signals import length, moving_mean, sinusoid, stretches, swing_period
from bazin.engine.units import Array

_NEGLIGIBLE = 0.002  # of the drag
_UNMISTAKABLE = 0.3  # of the drag; no wander is as large
_OVER_WANDER = 4  # deviations of the smoothed force


def transient(values: Array, smoothing: float, drag: float, most_share: float) -> int:
    """How many leading samples belong to a transient: at most `most_share` of them.

    A transient is there from the start, stands out from the wander of the later half, and dies away. Its rate of decay
    tells how long its tail lasts under the noise. What does not die away is wander, and is kept.
    """
    count, cut = len(values), 0
    most = int(most_share * count)
    for _ in range(3):  # the end of the ramp can hide a smaller and slower overshoot
        smooth = moving_mean(values[cut:], smoothing)
        later = smooth[len(smooth) // 2 :]
        deviations, wander = np.abs(smooth - later.mean()), later.std()
        peak = deviations[: max(2, round(1.5 * smoothing), count // 15)].max()
        if peak <= max(_OVER_WANDER * wander, 2 * _NEGLIGIBLE * drag):
            break
        limit = max(2 * wander, 0.2 * peak)
        end = stretches(deviations > limit, round(smoothing))[0].stop
        if end > count / 4 and peak < _UNMISTAKABLE * drag and not _decays(deviations[:end]):
            break
        decay = end / np.log(peak / limit)
        tail = decay * np.log(max(limit / max(0.5 * wander, _NEGLIGIBLE * drag, 1e-12), 1))
        cut += end + round(min(tail, end))
        if cut >= most:
            return most
    return cut


def _decays(deviations: Array) -> bool:
    first, second, third = (part.mean() for part in np.array_split(deviations, 3))
    return bool(first > 1.3 * second > 1.3**2 * third)


def settled(force: Array, run: slice, zero: float) -> tuple[slice, float | None]:
    """The run without the transients at its ends, and the period of its swing."""
    values, count = force[run], length(run)
    period = swing_period(values[count // 4 : count - count // 20])
    drag, smoothing = abs(np.median(values) - zero), count / 30
    if period:
        # Averaging over one period removes the swing whatever its size, and so even while it dies away.
        steady = values - sinusoid(values, period, fitted=slice(count // 3, count - count // 20))
        values = moving_mean(steady, period) if period < count / 6 else steady
    stop = count - count // 50 if run.stop < len(force) else count
    stop -= transient(values[count // 3 : stop][::-1], smoothing, drag, 0.3)
    start = count // 15 if run.start else 0
    start += transient(values[start:stop], smoothing, drag, 0.5)
    if period:
        period = swing_period(force[run][start:stop]) or period
    return slice(run.start + start, run.start + stop), period


def balanced(force: Array, part: slice, period: float | None) -> slice:
    """A window of whole periods within the part, placed so that the swing adds nothing to its mean.

    Weights that rise over whole periods at each end cancel even a swing that dies away. The window is the one whose plain
    mean is nearest to that weighted mean, so that anyone can check the result from the window alone.
    """
    values, count = force[part], length(part)
    if count < 24 or (period and count < 1.5 * period):
        return part
    ramp = period * np.ceil(0.05 * count / period) if period else 0.12 * count
    weights = np.minimum(np.minimum(np.arange(count), np.arange(count)[::-1]) + 0.5, min(ramp, count - ramp))
    sums = np.concatenate([[0], np.cumsum(values - np.average(values, weights=weights))])
    starts = np.arange(int(min(ramp, count - (period or 0))))
    stops = starts + np.round((count - starts) // period * period).astype(int) if period else count - starts // 2
    misses = np.abs(sums[stops] - sums[starts]) / (stops - starts)
    best = int(np.argmax(misses <= misses.min() + 0.1 * np.ptp(misses)))
    return slice(part.start + int(starts[best]), part.start + int(stops[best]))
