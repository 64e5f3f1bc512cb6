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
        # A quick vibration is gone after a little smoothing, so it counts for less than noise of its size would.
        left_N = np.abs(smoothed(net_N, width / 3) - smooth_N)
        noise_N = np.minimum(noise_N, 1.2 * moving_mean(left_N, span)) if width >= 6 else noise_N
        allowed_N = np.minimum(np.hypot(_SCATTER * level_N, noise_N), _MOST_SCATTER * level_N)
        is_centre = (scatter_N < allowed_N) & (level_N > np.maximum(floor_N, 6 * noise_N))
        is_centre[: int(span / 2)] = is_centre[-int(span / 2) :] = False
        is_level |= moving_mean(is_centre.astype(float), span) > 0
    parts = _joined([part for part in stretches(is_level) if abs(net_N[part].mean()) > floor_N], net_N)
    grown = [_grown(part, net_N, step_s) for part in parts]
    return _joined([part for part in grown if abs(net_N[part].mean()) > floor_N], net_N)


def _grown(part: slice, net_N: Array, step_s: float) -> slice:
    """Out to where the force last crosses its level. A swing goes on crossing it, but a ramp does not."""
    first = max(0, part.start - 2 * length(part))
    shares = net_N[first : part.stop + 2 * length(part)] / net_N[part].mean()
    start, stop = part.start - first, part.stop - first
    fine, coarse = smoothed(shares, 0.3 / step_s), smoothed(shares, 2 / step_s)
    is_far = np.abs(coarse - 1) > max(_SAME_LEVEL, 4 * coarse[start:stop].std())

    def reach(outward: slice) -> int:
        far = np.flatnonzero(is_far[outward])
        sides = fine[outward][: far[0] if len(far) else None] > 1
        return int(np.flatnonzero(sides[1:] != sides[:-1]).max(initial=-1)) + 1

    return slice(part.start - reach(slice(start, None, -1)), part.stop + reach(slice(stop, None)))


def _joined(parts: list[slice], net_N: Array) -> list[slice]:
    """Neighbours at one level are one stretch, unless the force leaves that level between them."""
    joined: list[slice] = []
    for part in parts:
        while joined:
            last = joined[-1]
            level_N = net_N[max(last, part, key=length)].mean()
            whole = slice(min(last.start, part.start), max(last.stop, part.stop))
            pieces = (net_N[last], net_N[part], net_N[last.stop : part.start])
            is_alike = all(abs(piece.mean() - level_N) < _SAME_LEVEL * abs(level_N) for piece in pieces if len(piece))
            if not is_alike or length(whole) > 2 * (length(last) + length(part)):
                break
            part = whole
            joined.pop()
        joined.append(part)
    return joined
