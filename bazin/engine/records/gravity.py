"""Gravity towing: a falling weight pulls with a constant force, and the model tends to its terminal speed."""

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.by_speed import SHORTEST_PLATEAU_S, SMOOTHING_S, Motion
from bazin.engine.records.phases import Leg, Run, forward_runs
from bazin.engine.records.signals import length, moving_mean, standard_error, stretches
from bazin.engine.units import REST_SPEED_M_S, Array

_LEVEL, _NOTED_SHORTFALL, _DOUBTFUL_SHORTFALL = 0.002, 0.003, 0.01  # of the speed
_SAME_FORCE = 0.1


def trips(motion: Motion, step_s: float) -> list[slice]:
    """Each from the release to where the model is stopped, or the record ends."""
    found = []
    speed = np.abs(motion.smooth_m_s)
    for trip in stretches(speed > max(REST_SPEED_M_S, motion.still_m_s, 0.03 * speed.max())):
        width = max(1.0, length(trip) / 20)
        smooth = moving_mean(speed[trip], width)
        ripple = 4 * np.median(np.abs(speed[trip] - smooth))
        count = 1 + int(np.flatnonzero(smooth >= 0.99 * smooth.max() - ripple)[-1])
        if trip.start + count < len(speed):
            count -= round(SMOOTHING_S / step_s + width / 2)
        if count * step_s >= 1.5 * SHORTEST_PLATEAU_S and count >= 12:
            found.append(slice(trip.start, trip.start + count))
    return found


def creeps_to_its_speed(motion: Motion, trip: slice) -> bool:
    """Under a constant force, going from 80 to 97 % of the speed takes as long as from 10 to 80 %.

    A carriage takes under 0.4 of that time.
    """
    speed = np.abs(motion.smooth_m_s[trip])
    top = np.median(speed[-len(speed) // 8 :])
    begun, most, nearly = (int(np.argmax(speed >= share * top)) for share in (0.1, 0.8, 0.97))
    return nearly - most > 0.55 * (most - begun) > 0


def pulls_at_rest_too(force_N: Array, rest: slice, trip: slice, may_differ: bool) -> bool:
    """Whether the force under way is that at rest. With `may_differ`, the pulleys' friction is allowed for."""
    at_rest_N, under_way_N = force_N[rest], force_N[trip][length(trip) // 2 :]
    error_N = np.hypot(standard_error(at_rest_N), standard_error(under_way_N))
    size_N = abs(at_rest_N.mean())
    allowed_N = _SAME_FORCE * size_N if may_differ else 3 * error_N
    return bool(size_N > 30 * error_N and abs(under_way_N.mean() - at_rest_N.mean()) <= allowed_N)


def gravity_runs(motion: Motion, force_N: Array, step_s: float) -> list[Run]:
    legs = [Leg(trip, float(motion.speed_m_s[trip][length(trip) // 2 :].mean())) for trip in trips(motion, step_s)]
    if not legs:
        return []
    is_signed = len({leg.speed > 0 for leg in legs}) > 1
    if not is_signed:
        # One weight has one terminal speed, so a slower trip with no smaller force is the model being drawn back.
        fastest = max(legs, key=lambda leg: abs(leg.speed))
        least_N = (1 - _SAME_FORCE) * abs(force_N[fastest.blocks].mean())
        legs = [
            leg._replace(speed=-leg.speed)
            if abs(leg.speed) < 0.85 * abs(fastest.speed) and abs(force_N[leg.blocks].mean()) >= least_N
            else leg
            for leg in legs
        ]
    return [
        _at_terminal_speed(run, np.abs(motion.speed_m_s[run.blocks]), step_s) for run in forward_runs(legs, is_signed)
    ]


def _at_terminal_speed(run: Run, speed_m_s: Array, step_s: float) -> Run:
    count = len(speed_m_s)
    fewest = max(4, round(SHORTEST_PLATEAU_S / step_s), count // 8)
    last_m_s = speed_m_s[-fewest:].mean()
    is_level = moving_mean(speed_m_s, fewest) >= (1 - _LEVEL) * last_m_s
    start = max(0, min(int(np.argmax(is_level)), count - fewest))
    run = run._replace(blocks=slice(run.blocks.start + start, run.blocks.stop))
    shortfall = _terminal_speed(speed_m_s[count // 2 :]) / speed_m_s[start:].mean() - 1
    if shortfall <= _NOTED_SHORTFALL:
        return run
    note = Note(
        "still-accelerating",
        f"The model is still accelerating: its terminal speed is about {shortfall * 100:.1f} % above this one. Give "
        "it a longer distance, or help it to reach its speed.",
    )
    if shortfall > _DOUBTFUL_SHORTFALL and not run.doubt:
        return run._replace(doubt=note)
    return run._replace(notes=(*run.notes, note))


def _terminal_speed(speed_m_s: Array) -> float:
    """The gap closes exponentially, so the gains from one third to the next form a geometric series."""
    thirds = np.array_split(speed_m_s, 3)
    first, second, third = (part.mean() for part in thirds)
    position = np.linspace(-1, 1, len(speed_m_s))
    scatter = speed_m_s - np.polyval(np.polyfit(position, speed_m_s, 3), position)
    if third - second <= 3 * 6**0.5 * standard_error(scatter):
        return float(speed_m_s[len(thirds[0]) :].mean())
    ratio = min((third - second) / max(second - first, 1e-12), 0.9)
    return float(third + (third - second) * ratio / (1 - ratio))
