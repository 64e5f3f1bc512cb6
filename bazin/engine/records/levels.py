"""Where a force is level, whatever its noise and its swing."""

import numpy as np

from bazin.engine.records.signals import length, moving_mean, smoothed, stretches
from bazin.engine.units import Array

_SHORTEST_S, _WIDTHS_S = 1.2, (0.3, 0.6, 1.0, 1.5, 2.1, 3.0, 4.5, 7.0, 11.0, 18.0)
_SCATTER, _MOST_SCATTER = 0.025, 0.07  # of the level: without noise, and with it
_SAME_LEVEL = 0.25


def level_stretches(net_N: Array, step_s: float, floor_N: float) -> list[slice]:
    """Where the force, less its zero, is level and above the floor, in order of time.

    A short run shows only under light smoothing, and a noisy one only under heavy smoothing, so each is tried.
    """
    is_level = np.zeros(len(net_N), bool)
    changes_N = np.abs(np.diff(net_N, prepend=net_N[0]))
    for width_s in _WIDTHS_S:
        width, span = width_s / step_s, max(4, max(_SHORTEST_S, 1.5 * width_s) / step_s)
        if span > len(net_N) / 2:
            break
        smooth_N = smoothed(net_N, width)
        level_N = np.abs(moving_mean(smooth_N, span))
        scatter_N = np.sqrt(np.maximum(moving_mean(smooth_N**2, span) - level_N**2, 0))
        noise_N = 0.5 * moving_mean(changes_N, span) / max(width, 1) ** 0.5
        allowed_N = np.minimum(np.hypot(_SCATTER * level_N, noise_N), _MOST_SCATTER * level_N)
        is_centre = (scatter_N < allowed_N) & (level_N > np.maximum(floor_N, 6 * noise_N))
        is_centre[: int(span / 2)] = is_centre[-int(span / 2) :] = False
        is_level |= moving_mean(is_centre.astype(float), span) > 0
    fine_N, coarse_N = smoothed(net_N, 0.3 / step_s), smoothed(net_N, 2 / step_s)
    return _joined([_grown(part, fine_N, coarse_N) for part in stretches(is_level)], net_N)


def _grown(part: slice, fine_N: Array, coarse_N: Array) -> slice:
    """Out to where the force last crosses its level. A swing goes on crossing it, but a ramp does not."""
    level_N = fine_N[part].mean()

    def reach(fine: Array, coarse: Array) -> int:
        far = np.flatnonzero(np.abs(coarse[: 2 * length(part)] / level_N - 1) > _SAME_LEVEL)
        sides = fine[: far[0] if len(far) else 2 * length(part)] > level_N
        return int(np.flatnonzero(sides[1:] != sides[:-1]).max(initial=-1)) + 1

    before = reach(fine_N[: part.start][::-1], coarse_N[: part.start][::-1])
    return slice(part.start - before, part.stop + reach(fine_N[part.stop :], coarse_N[part.stop :]))


def _joined(parts: list[slice], net_N: Array) -> list[slice]:
    """Neighbours at one level are one stretch, unless the force leaves that level between them."""
    joined: list[slice] = []
    for part in parts:
        while joined:
            last = joined[-1]
            level_N = net_N[max(last, part, key=length)].mean()
            whole = slice(min(last.start, part.start), max(last.stop, part.stop))
            pieces = (net_N[last], net_N[part], net_N[last.stop : part.start])
            is_alike = all(abs(piece.mean() / level_N - 1) < _SAME_LEVEL for piece in pieces if len(piece))
            if not is_alike or length(whole) > 2 * (length(last) + length(part)):
                break
            part = whole
            joined.pop()
        joined.append(part)
    return joined
