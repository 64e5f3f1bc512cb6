"""The phases of a record: where the model rests, where its speed is level, and where the force has settled."""

import numpy as np

from bazin.engine.records.signals import length, moving_mean, sinusoid, stretches, swing_period
from bazin.engine.units import Array

SHORTEST_PLATEAU_S = 1.0
_FLATNESS = 0.7  # of the time spent near a level, the share spent very near it; a ramp or a crest has less
_ZERO_MARGIN_S = 1.0  # the force stirs before the speed does
_MOST_LEVELS = 200
_NEGLIGIBLE_SHARE = 0.004  # of the drag


def plateaus(speed: Array, step_s: float, floor: float, tolerances: tuple[float, ...], noise: float = 0) -> list[slice]:
    """Where a smoothed, positive speed is level, in order of time. The first tolerance is tried first."""
    found: list[slice] = []
    fewest, is_free = max(4, round(SHORTEST_PLATEAU_S / step_s)), speed > floor
    for tolerance in tolerances:
        bins, untried = (np.log(np.maximum(speed, floor) / floor) / tolerance).astype(int), is_free.copy()
        for _ in range(_MOST_LEVELS):
            counts = np.bincount(bins[untried], minlength=1)
            if counts.max() < fewest / 3:
                break
            in_bin = untried & (bins == counts.argmax())
            level = np.median(speed[untried & (np.abs(speed / np.median(speed[in_bin]) - 1) < 2 * tolerance)])
            band, distance = max(tolerance * level, 4 * noise), np.abs(speed - level)
            wider = stretches(is_free & (distance < 4 * band), fewest // 3)
            for part in stretches(is_free & (distance < band), fewest // 3):
                around = next(wide for wide in wider if wide.start <= part.start < wide.stop)
                if length(part) >= max(fewest, _FLATNESS * length(around)):
                    found.append(part)
                    is_free[around] = False
            untried &= is_free & ~in_bin
    return sorted(found, key=lambda part: part.start)


def rests(is_still: Array, step_s: float) -> list[slice]:
    """The still stretches, less a margin at each end that borders on motion."""
    found = []
    for part in stretches(is_still):
        margin = min(round(_ZERO_MARGIN_S / step_s), length(part) // 2)
        start = part.start + (length(part) // 3 if part.start else 0)
        stop = part.stop - (margin if part.stop < len(is_still) else 0)
        if (stop - start) * step_s >= 0.2 and stop - start >= 4:
            found.append(slice(start, stop))
    return found


def transient(values: Array, most_share: float, smoothing: float, decays: bool = False) -> int:
    """How many leading samples belong to a transient, by White's marginal standard error rule (MSER).

        cut = the d that makes variance(x[d:]) / (n - d) least

    The cut and `smoothing` count samples, and the cut is at most `most_share` of them. The rule is unconfirmed: it was
    not checked against White's publication. The smoothing and the two refinements below are BAZIN's own.
    """
    most = int(most_share * len(values))
    smooth = moving_mean(values - values.mean(), smoothing)
    counts = np.arange(len(values), 0, -1)
    means = np.cumsum(smooth[::-1])[::-1] / counts
    variances = np.maximum(np.cumsum(smooth[::-1] ** 2)[::-1] / counts - means**2, 0)
    score = (variances / counts)[: most + 1]
    cut = int(np.argmin(score))
    # A small gain is chance, and cutting by it would make the rest look steadier than it is.
    cut = cut if score[cut] < 0.7 * score[0] else 0
    if not decays or cut == 0:
        return cut
    # The rule stops while a decaying tail is still there, so go on until the values first cross their mean.
    sides = np.sign(smooth[cut : most + 1] - means[cut])
    crossings = np.flatnonzero(sides != sides[0])
    return cut + int(crossings[0]) if len(crossings) else most


def settled(force: Array, plateau: slice) -> tuple[slice, float | None]:
    """The part of a plateau in which the force has settled, cut to whole periods of its swing; and that period."""
    values, count = force[plateau], length(plateau)
    period = swing_period(values[count // 4 : count - count // 20])
    smoothing = count / 30
    if period:
        # Averaging over one period removes the swing whatever its size, and so even while it dies away.
        steady = values - sinusoid(values, period, fitted=slice(count // 3, count - count // 20))
        values = moving_mean(steady, period) if period < count / 6 else steady
    stop = count - count // 50
    stop -= transient(values[count // 2 : stop][::-1], 0.3, smoothing)
    start = max(count // 12, transient(values[:stop], 0.55, smoothing, decays=True))
    # In a very quiet signal the rule cuts at wiggles that cannot matter, so what is level enough is taken back.
    level = values[start:stop].mean()
    is_off = np.abs(moving_mean(values, smoothing) - level) > _NEGLIGIBLE_SHARE * abs(
        level - force[: plateau.start // 4 + 1].mean()
    )
    start = min(start, count // 6 + int(np.flatnonzero(is_off[:start]).max(initial=0)))
    stop = max(stop, stop + int(np.flatnonzero(is_off[stop:]).min(initial=count - stop)) - count // 20)
    if period:
        period = swing_period(force[plateau][start:stop]) or period
    if period and (whole := (stop - start) // period):
        start = stop - round(whole * period)
    return slice(plateau.start + start, plateau.start + stop), period
