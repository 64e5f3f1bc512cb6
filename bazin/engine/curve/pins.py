"""Pins hold the faired curve to the runs that the statistical fit must not smooth away."""

from typing import NamedTuple

import numpy as np

from bazin.engine.speeds import SAME_SETTING
from bazin.engine.units import Array


def speed_groups(froude: Array) -> list[Array]:
    """The positions of the runs at each setting of the carriage, in rising order of speed."""
    order = np.argsort(froude)
    log_froude, firsts = np.log(froude[order]), [0]
    while (following := int(np.searchsorted(log_froude, log_froude[firsts[-1]] + SAME_SETTING))) < len(order):
        firsts.append(following)
    return np.split(order, firsts[1:])


def monotone_cubic(x: Array, known_x: Array, known_y: Array) -> Array:
    """Hermite's cubic with the harmonic mean of the secants as its slope, so that it never overshoots a point."""
    if len(known_x) < 2:
        return np.full(len(x), known_y[0])
    widths = np.diff(known_x)
    secants = np.diff(known_y) / widths
    before, after = secants[:-1], secants[1:]
    inner = np.divide(2 * before * after, before + after, out=np.zeros(len(before)), where=before * after > 0)
    slopes = np.concatenate([secants[:1], inner, secants[-1:]])
    left = np.clip(np.searchsorted(known_x, x) - 1, 0, len(widths) - 1)
    t = np.clip((x - known_x[left]) / widths[left], 0, 1)
    bend = (1 - t) * (slopes[left] - secants[left]) - t * (slopes[left + 1] - secants[left])
    return known_y[left] + t * widths[left] * (secants[left] + (1 - t) * bend)


class Pins(NamedTuple):
    """One for each speed that was run. Where the fit may stand, its shift is nil."""

    log_froude: Array
    shift: Array  # in ln C_T
    doubtful_shift: Array  # the part of it that rests on runs still to be checked

    def at(self, froude: Array) -> tuple[Array, Array]:
        """The shift of the curve, and its doubtful part."""
        x = np.log(froude)
        return monotone_cubic(x, self.log_froude, self.shift), monotone_cubic(x, self.log_froude, self.doubtful_shift)


def pin(froude: Array, residuals: Array, slack: Array, is_doubtful: Array) -> Pins | None:
    """The curve is to come within `slack` of each run. Repeats count by their mean. None if it already does."""
    groups, shifts = speed_groups(froude), []
    for group in groups:
        mean = residuals[group].mean()
        shifts.append(np.sign(mean) * max(abs(mean) - slack[group].min(), 0))
    if not any(shifts):
        return None
    log_froude = np.array([np.log(froude[group]).mean() for group in groups])
    return Pins(log_froude, np.array(shifts), np.array(shifts) * [is_doubtful[group].any() for group in groups])
