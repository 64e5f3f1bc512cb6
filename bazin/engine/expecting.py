"""What to expect of a run before it is made or stored, and the likely mistake in one that cannot be right."""

from enum import Enum
from typing import NamedTuple

import numpy as np

from bazin.engine.corrections import other_drags
from bazin.engine.curve.faults import GROSS_FACTOR
from bazin.engine.curve.fit import Expectation
from bazin.engine.fast_craft import between_speeds
from bazin.engine.judging import FEWEST_OTHERS, ExpectedDrag
from bazin.engine.model_test import ModelTest
from bazin.engine.units import KNOT_M_S, Array

_USUAL_FRICTION_MULTIPLE, _ITS_SPREAD = 1.5, 0.5  # C_Tm / C_Fm of a hull of which nothing is known
_USUAL_FROUDE, _FROUDE_SPREAD = 0.25, 0.6
_FARTHEST = 3.0  # spreads, for a mended run


class Mistake(Enum):
    SPEED_POINT = "a misplaced decimal point in the speed"
    DRAG_POINT = "a misplaced decimal point in the drag, or kgf and N mixed up"
    SWAPPED = "that the speed and the drag are swapped"
    SHIP_SPEED = "the ship's speed in knots instead of the model's speed"


class MendedRun(NamedTuple):
    mistake: Mistake
    speed_m_s: float
    drag_N: float


def _expectation(test: ModelTest, froude: Array) -> Expectation:
    if test.judgement.fit:
        return test.curve.extended(froude, with_doubtful=False).of_a_run
    friction = test.curve.standard.c_fm(froude)
    return Expectation(np.log(_USUAL_FRICTION_MULTIPLE * friction), np.full(len(froude), _ITS_SPREAD))


def _froude(test: ModelTest, speed_m_s: Array) -> Array:
    """With the blockage correction of the nearest runs."""
    runs = test.model.runs
    known = np.flatnonzero(np.isfinite(runs.speed_m_s))
    order = known[np.argsort(runs.measured_speed_m_s[known])]
    measured_m_s = runs.measured_speed_m_s[order]
    gain = np.interp(speed_m_s, measured_m_s, runs.speed_m_s[order] / measured_m_s) if len(order) else 1.0
    return speed_m_s * gain / test.model_speed_per_froude_m_s


def _other_drags_N(test: ModelTest, speed_m_s: Array) -> Array | float:
    """With the tare of the runs about that speed."""
    runs, tare_N = test.model.runs, np.full(len(speed_m_s), np.nan)
    if runs.other_drags.tare_N is not None:
        tare_N = between_speeds(speed_m_s, runs.measured_speed_m_s, runs.other_drags.tare_N)
    return other_drags(test.case, speed_m_s, test.curve.standard.water.density_kg_m3, tare_N).total_N


def expected_drag(test: ModelTest, speed_m_s: Array) -> ExpectedDrag | None:
    """Of a further run at each speed of the carriage, if there are runs enough to say."""
    fit = test.judgement.fit
    if fit is None or len(fit.froude) < FEWEST_OTHERS:
        return None
    froude = _froude(test, speed_m_s)
    mean, spread = _expectation(test, froude)
    of_the_hull = ExpectedDrag.about(np.exp(mean) * test.curve.standard.force_per_coefficient_N(froude), spread)
    return of_the_hull.plus(_other_drags_N(test, speed_m_s))


def _log_c_tm(test: ModelTest, froude: Array, drag_N: Array) -> Array:
    hull_N = np.maximum(drag_N - _other_drags_N(test, test.curve.standard.speed_m_s(froude)), drag_N / 100)
    return np.log(hull_N / test.curve.standard.force_per_coefficient_N(froude))


def is_grossly_off(test: ModelTest, speed_m_s: float, drag_N: float) -> bool:
    """Whether a further run would differ from the others by a factor that no hull explains."""
    if test.judgement.fit is None:
        return False
    froude = _froude(test, np.array([speed_m_s]))
    mean, spread = _expectation(test, froude)
    return bool(abs(_log_c_tm(test, froude, np.array([drag_N])) - mean)[0] > max(np.log(GROSS_FACTOR), 4 * spread[0]))


def likely_mistake(test: ModelTest, speed_m_s: float, drag_N: float) -> MendedRun | None:
    """The one slip of the hand that best turns this run into an ordinary one, or None if none does."""
    gravity_m_s2 = test.case.tank_water.gravity_m_s2
    from_knots = KNOT_M_S * test.model_speed_per_froude_m_s / test.ship_speed_per_froude_m_s
    candidates = [
        *(MendedRun(Mistake.SPEED_POINT, speed_m_s * factor, drag_N) for factor in (0.1, 10, 0.01)),
        *(MendedRun(Mistake.DRAG_POINT, speed_m_s, drag_N * factor) for factor in (0.1, 10, 0.01, 100, 1e-3, 1e3)),
        *(MendedRun(Mistake.SWAPPED, drag_N / unit_N, speed_m_s * unit_N) for unit_N in (1.0, gravity_m_s2)),
    ]
    if test.case.has_ship:
        candidates.append(MendedRun(Mistake.SHIP_SPEED, speed_m_s * from_knots, drag_N))
    froude = _froude(test, np.array([run.speed_m_s for run in candidates]))
    plausible = np.clip(froude, 0.01, 5)  # the friction line and the curve mean nothing beyond
    mean, spread = _expectation(test, plausible)
    distance = np.abs(_log_c_tm(test, froude, np.array([run.drag_N for run in candidates])) - mean) / spread
    fit = test.judgement.fit
    usual_froude = np.median(fit.froude) if fit else _USUAL_FROUDE
    unusual_speed = np.log(froude / usual_froude) / _FROUDE_SPREAD
    log_odds = -3 * np.log1p(distance**2 / 5) - np.log(spread) - unusual_speed**2 / 2
    log_odds -= [2 * (run.mistake in (Mistake.SWAPPED, Mistake.SHIP_SPEED)) for run in candidates]  # the rarer ones
    best = int(np.argmax(log_odds))
    error = distance[best] * spread[best]
    is_ordinary = error < 0.3 or (distance[best] < _FARTHEST and error < np.log(2))
    return candidates[best] if is_ordinary and abs(unusual_speed[best]) < _FARTHEST else None


def describe_mistake(mended: MendedRun | None) -> str:
    if mended is None:
        return "Check the speed, the drag, their units and the zero."
    if mended.mistake is Mistake.DRAG_POINT:
        return f"The likely cause is {mended.mistake.value}."
    return f"The likely cause is {mended.mistake.value}: {mended.speed_m_s:.4g} m/s would fit."
