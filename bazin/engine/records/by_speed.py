"""The rests and the runs of a record that has a speed channel."""

from typing import NamedTuple

import numpy as np

from bazin.engine.records.phases import Leg, Run, forward_runs, rests
from bazin.engine.records.signals import length, moving_mean, robust_deviation, standard_error, stretches
from bazin.engine.units import REST_SPEED_M_S, Array

SHORTEST_PLATEAU_S = 1.0
SMOOTHING_S = 0.4
_TOLERANCES = (0.01, 0.03)
_FLATNESS = 0.7  # of the time spent near a level, the share spent very near it; a ramp or a crest has less
_MOST_LEVELS = 200
_MOST_OFFSET = 0.12  # of the top speed; a level above it is travel
_CLAMPED = 0.1  # of the drag


class Motion(NamedTuple):
    speed_m_s: Array  # less the channel's own zero
    offset_m_s: float
    smooth_m_s: Array
    noise_m_s: float  # of the smoothed speed
    still_m_s: float
    rests: list[slice]


def find_motion(readings_m_s: Array, step_s: float) -> Motion:
    width = SMOOTHING_S / step_s
    smooth = moving_mean(readings_m_s, width)
    top_m_s = float(np.abs(smooth).max())
    is_fast = np.abs(smooth) >= 0.3 * top_m_s
    noise_m_s = robust_deviation((readings_m_s - smooth)[is_fast]) / width**0.5
    offset_m_s = _reading_at_rest(smooth, step_s, noise_m_s, top_m_s)
    still_m_s = max(min(REST_SPEED_M_S, 0.01 * top_m_s), 4 * noise_m_s, 1e-9)
    found = rests(np.abs(smooth - offset_m_s) < still_m_s, step_s)
    if found:
        at_rest = readings_m_s[max(found, key=length)]
        offset_m_s = float(at_rest.mean())
        # A mean that noise or the tail of a ramp could give is not the channel's zero.
        if abs(offset_m_s) < 3 * standard_error(at_rest):
            offset_m_s = 0.0
    return Motion(readings_m_s - offset_m_s, offset_m_s, smooth - offset_m_s, noise_m_s, still_m_s, found)


def _reading_at_rest(smooth: Array, step_s: float, noise: float, top: float) -> float:
    """The level nearest to nothing at an end of the record, or else anywhere in it."""
    size = min(len(smooth), max(4, round(0.8 / step_s)))
    tiles = np.vstack([smooth[: len(smooth) // size * size].reshape(-1, size), smooth[-size:]])
    levels = tiles.mean(axis=1)
    is_level = np.ptp(tiles, axis=1) <= max(6 * noise, 0.002 * top)
    # No test begins and ends at one speed that is far below its top speed, so that may be a larger offset.
    is_closed = is_level[0] and is_level[-1] and abs(levels[0] - levels[-1]) < 0.005 * top
    could_rest = is_level & (np.abs(levels) < (3 if is_closed else 1) * _MOST_OFFSET * top)
    for choice in (levels[[0, -1]][could_rest[[0, -1]]], levels[could_rest]):
        if len(choice):
            return float(choice[np.abs(choice).argmin()])
    return 0.0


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


def carriage_runs(motion: Motion, force_N: Array, zero_N: float | None, step_s: float) -> list[Run]:
    """Each plateau of the speed on which the force is measured, in the direction of the test."""
    floor_m_s = 1.5 * max(REST_SPEED_M_S, motion.still_m_s)
    found = plateaus(np.abs(motion.smooth_m_s), step_s, floor_m_s, _TOLERANCES, motion.noise_m_s)
    if zero_N is not None:
        found = [_unclamped(force_N, zero_N, part, step_s) for part in found]
    legs = [Leg(part, float(motion.speed_m_s[part].mean())) for part in found]
    legs = [leg for leg in legs if abs(leg.speed) > REST_SPEED_M_S]
    is_signed = len({leg.speed > 0 for leg in legs}) > 1
    if zero_N is not None and len(legs) > 1:
        legs = _measured(legs, force_N, zero_N)
        if not is_signed:
            legs = _directed_by_force(legs, motion, force_N, zero_N)
    return forward_runs(legs, is_signed)


def _unclamped(force_N: Array, zero_N: float, plateau: slice, step_s: float) -> slice:
    """A closed clamp carries the load, so the dynamometer reads its zero at the plateau's start or end."""
    net_N = force_N[plateau] - zero_N
    load_N = np.quantile(np.abs(moving_mean(net_N, 2 / step_s)), 0.9)
    is_loaded = np.abs(moving_mean(net_N, 0.5 / step_s)) > 3 * _CLAMPED * load_N
    loaded = stretches(is_loaded, round(3 / step_s))
    if not loaded:
        return plateau
    main = max(loaded, key=length)
    before_N, after_N = net_N[: main.start], net_N[main.stop :]
    start = main.start if len(before_N) and abs(np.median(before_N)) < 2 * _CLAMPED * load_N else 0
    stop = main.stop if len(after_N) and abs(np.median(after_N)) < 2 * _CLAMPED * load_N else len(net_N)
    is_clear = abs(net_N[start:stop].mean()) > 3 * standard_error(net_N[start:stop])
    if not is_clear or (stop - start) * step_s < SHORTEST_PLATEAU_S or stop - start < 8:
        return plateau
    return slice(plateau.start + start, plateau.start + stop)


def _measured(legs: list[Leg], force_N: Array, zero_N: float) -> list[Leg]:
    """Without the legs that carry next to no drag for their speed, as on a way back with the clamp closed."""
    coefficients = np.array([abs(np.median(force_N[leg.blocks]) - zero_N) / leg.speed**2 for leg in legs])
    loaded = int(np.argmax(coefficients * [leg.speed**2 for leg in legs]))
    return [leg for leg, own in zip(legs, coefficients, strict=True) if own >= 0.03 * coefficients[loaded]]


def _directed_by_force(legs: list[Leg], motion: Motion, force_N: Array, zero_N: float) -> list[Leg]:
    """Drag opposes the motion, so it gives a sign to a speed that has none. The direction changes only at a halt."""
    trips: list[list[Leg]] = []
    for leg in legs:
        between = np.abs(motion.smooth_m_s[trips[-1][-1].blocks.stop : leg.blocks.start]) if trips else np.zeros(1)
        if not trips or between.min(initial=np.inf) < 0.5 * min(abs(leg.speed), abs(trips[-1][-1].speed)):
            trips.append([])
        trips[-1].append(leg)
    directed = []
    for trip in trips:
        impulse = sum((force_N[leg.blocks] - zero_N).sum() for leg in trip)
        directed += [leg._replace(speed=float(np.copysign(leg.speed, impulse))) for leg in trip]
    return directed
