"""The part of a run in which the force has settled, and the window whose mean stands for it."""

import numpy as np

from bazin.engine.records.signals import (
    length,
    moving_mean,
    sinusoid,
    smoothed,
    standard_error,
    stretches,
    swing_period,
)
from bazin.engine.units import Array

_NEGLIGIBLE = 0.002  # of the drag
_UNMISTAKABLE = 0.3  # of the drag; no wander is as large
_FEWEST_SAMPLES = 20  # with fewer, chance looks like a shape
_OVER_WANDER = 4  # deviations of the smoothed force


def transient(values: Array, smoothing: float, drag: float, most_share: float) -> int:
    """How many leading samples belong to a transient: at most `most_share` of them.

    A transient is there from the start, stands out from the wander of the later half, and dies away. Its rate of decay
    tells how long its tail lasts under the noise. What does not die away is wander, and is kept.
    """
    count, cut = len(values), 0
    most, edge = int(most_share * count), 2 * int(smoothing // 2)
    if count < _FEWEST_SAMPLES:
        return 0
    for _ in range(3):  # the end of the ramp can hide a smaller and slower overshoot
        # Only whole spans are used: a part of one lets a vibration through.
        smooth = smoothed(values[cut:], smoothing)[edge : count - cut - edge]
        later = smooth[len(smooth) // 2 :]
        deviations, wander = np.abs(smooth - later.mean()), later.std()
        peak = deviations[: max(2, round(1.5 * smoothing), count // 15)].max()
        is_large = peak > max(_UNMISTAKABLE * drag, 2.5 * wander)
        if not is_large and peak <= max(_OVER_WANDER * wander, 2 * _NEGLIGIBLE * drag):
            break
        limit = max(2 * wander, 0.2 * peak)
        end = stretches(deviations > limit, round(smoothing))[0].stop
        if end > count / 4 and not is_large and not _decays(deviations[:end]):
            break
        decay = end / np.log(peak / limit)
        tail = decay * np.log(max(limit / max(0.5 * wander, _NEGLIGIBLE * drag, 1e-12), 1))
        cut += edge + end + round(min(tail, end))
        if cut >= most:
            return most
    return cut


def _decays(deviations: Array) -> bool:
    first, second, third = (part.mean() for part in np.array_split(deviations, 3))
    return bool(first > 1.3 * second > 1.3**2 * third)


def settled(force: Array, run: slice, zero: float, step_s: float) -> tuple[slice, float | None]:
    """The run without the transients at its ends, and the period of its swing."""
    values, count = force[run], length(run)
    period = swing_period(values[count // 4 : count - count // 20])
    drag, smoothing = abs(np.median(values) - zero), max(count / 30, min(0.4 / step_s, count / 15))
    if period:
        # Averaging over one period removes the swing whatever its size, and so even while it dies away.
        steady = values - sinusoid(values, period, fitted=slice(count // 3, count - count // 20))
        values = moving_mean(steady, period) if period < count / 6 else steady
    stop = count - min(count // 50, round(0.5 / step_s)) if run.stop < len(force) else count
    stop -= transient(values[count // 3 : stop][::-1], smoothing, drag, 0.3)
    start = min(count // 15, round(2 / step_s)) if run.start else 0
    # With no acceleration in the record, there is less reason to expect a transient.
    start += transient(values[start:stop], smoothing, drag, 0.5 if run.start else 0.25)
    if period:
        period = swing_period(force[run][start:stop]) or period
    return slice(run.start + start, run.start + stop), period


def balanced(force: Array, part: slice, period: float | None) -> slice:
    """A window of whole periods within the part, placed so that the swing adds nothing to its mean.

    Weights that rise over whole periods at each end cancel even a swing that dies away. The window is the one whose
    plain mean is nearest to that weighted mean, so that anyone can check the result from the window alone.
    """
    values, count = force[part], length(part)
    if count < _FEWEST_SAMPLES or (period and count < 1.5 * period):
        return part
    ramp = period * np.ceil(0.05 * count / period) if period else 0.12 * count
    weights = np.minimum(np.minimum(np.arange(count), np.arange(count)[::-1]) + 0.5, min(ramp, count - ramp))
    sums = np.concatenate([[0], np.cumsum(values - np.average(values, weights=weights))])
    starts = np.arange(int(min(ramp, count - (period or 0))))
    stops = starts + np.round((count - starts) // period * period).astype(int) if period else count - starts // 2
    misses = np.abs(sums[stops] - sums[starts]) / (stops - starts)
    # The longest window that will do. A miss that noise alone could give is no reason to shorten it.
    noise = 0.0 if period else 0.5 * standard_error(values)
    best = int(np.argmax(misses <= misses.min() + max(0.1 * np.ptp(misses), noise)))
    return slice(part.start + int(starts[best]), part.start + int(stops[best]))
