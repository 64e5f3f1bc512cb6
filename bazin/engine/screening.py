"""Finding runs that lie off the curve of the others, and a zero that jumped.

Slipped decimal points are found first, against the neighbours' median. For the rest, three explanations compete:
a smooth curve alone, a curve and one bad run, or a curve and a step in the zero.
"""

from typing import NamedTuple

import numpy as np

from bazin.engine.fairing import drag_share
from bazin.engine.fault_odds import FaultOdds
from bazin.engine.speeds import spans_speeds
from bazin.engine.units import Array

GROSS_FACTOR = 4.0
_LEAST_STANDARD_ERRORS = 4.0
# A hump between two widely spaced runs can move one of them by several per cent, so small faults need long odds.
_LEAST_DEVIATION, _LEAST_ODDS = 0.085, 4.0
_LEAST_DEVIATION_AMONG_HUMPS = 0.12
_LEAST_CERTAIN_DEVIATION, _CERTAIN_ODDS = 0.04, 1e6
_LEAST_STEP = 0.15  # of the first drag after it
_LEAST_STEP_ODDS = 100.0
_TINY_DRAG_SHARE = 0.05
_FEWEST_RUNS = 5
_FEWEST_RUNS_FOR_A_PAIR, _LEAST_PAIR_ODDS = 9, 30.0
_MOST_PASSES = 12


class Outlier(NamedTuple):
    position: int
    deviation: float  # its drag over the expected drag, less one
    threshold: float | None  # the deviation that scatter would explain; None for a gross fault


class ZeroStep(NamedTuple):
    position: int  # of the first run after the step
    size_N: float


class Screening(NamedTuple):
    outliers: list[Outlier]
    zero_step: ZeroStep | None


def screen(froude: Array, c_tm: Array, drag_N: Array) -> Screening:
    """Look for faults in runs that are given in the order in which they were made."""
    outliers = _gross_outliers(froude, c_tm)
    trusted = np.ones(len(froude), bool)
    trusted[[outlier.position for outlier in outliers]] = False
    may_be_named = np.zeros_like(trusted)
    if trusted.any():
        may_be_named[trusted] = _is_inner(froude[trusted]) & (drag_share(froude[trusted]) >= _TINY_DRAG_SHARE)

    for attempt in range(_MOST_PASSES):
        kept = np.flatnonzero(trusted)
        if len(kept) < _FEWEST_RUNS or not spans_speeds(froude[kept]):
            break
        odds = FaultOdds(froude[kept], c_tm[kept])
        trial = _try_runs(odds)
        if attempt == 0 and (step := _zero_step(odds, drag_N[kept], trial.log_odds.max())):
            return Screening(outliers, ZeroStep(int(kept[step.position]), step.size_N))
        if trial.log_odds.max() < np.log(_LEAST_ODDS):
            trial = _try_masked_pair(odds, trial)
        # A long series gives up several runs a pass, which keeps the passes few and the time linear.
        worst = np.argsort(-trial.log_odds)[: 1 + len(kept) // 50]
        worst = worst[trial.log_odds[worst] >= np.log(_LEAST_ODDS)]
        if not len(worst):
            break
        # An end run or a tiny drag is set aside unnamed, so that its neighbour does not take the blame.
        trusted[kept[worst]] = False
        named = worst[may_be_named[kept[worst]]]
        outliers += [Outlier(int(kept[i]), float(trial.deviations[i]), float(trial.thresholds[i])) for i in named]
    return Screening(sorted(outliers), None)


class _Trial(NamedTuple):
    log_odds: Array  # minus infinity for a run within its threshold
    deviations: Array
    thresholds: Array
    likeliest: int | None  # the best candidate among the runs that lie far off, whatever their threshold


def _try_runs(odds: FaultOdds) -> _Trial:
    log_odds, sizes, errors = odds.of_bad_runs()
    deviations = np.expm1(np.clip(sizes, -20, 20))
    least = np.where(_may_hide_hump(odds.froude), _LEAST_DEVIATION_AMONG_HUMPS, _LEAST_DEVIATION)
    least = np.where(log_odds > np.log(_CERTAIN_ODDS), _LEAST_CERTAIN_DEVIATION, least)
    thresholds = np.maximum(least, _LEAST_STANDARD_ERRORS * errors)
    is_far = (np.abs(deviations) > least) & _is_inner(odds.froude)
    likeliest = int(np.argmax(np.where(is_far, log_odds, -np.inf))) if is_far.any() else None
    return _Trial(np.where(np.abs(deviations) > thresholds, log_odds, -np.inf), deviations, thresholds, likeliest)


def _try_masked_pair(odds: FaultOdds, trial: _Trial) -> _Trial:
    """Two bad runs make each other look like scatter. Each must stand out once the other is set aside."""

    def try_without(position: int) -> _Trial:
        others = _try_runs(FaultOdds(np.delete(odds.froude, position), np.delete(odds.c_tm, position)))
        log_odds, deviations, thresholds = (np.insert(values, position, -np.inf) for values in others[:3])
        return _Trial(log_odds, deviations, thresholds, None)

    if trial.likeliest is None or len(odds.froude) < _FEWEST_RUNS_FOR_A_PAIR or len(np.unique(odds.froude)) < 4:
        return trial
    without_first = try_without(trial.likeliest)
    second = int(np.argmax(without_first.log_odds))
    is_pair = without_first.log_odds[second] > np.log(_LEAST_PAIR_ODDS)
    is_pair = is_pair and try_without(second).log_odds[trial.likeliest] > np.log(_LEAST_PAIR_ODDS)
    return without_first if is_pair else trial


def _may_hide_hump(froude: Array) -> Array:
    """Whether waves matter at a run, and its neighbours are too far away to trace a hump or a hollow."""
    speeds, position = np.unique(froude, return_inverse=True)
    return (froude > 0.23) & (np.gradient(speeds)[position] > 0.022)


def _is_inner(froude: Array) -> Array:
    """Whether a run has neighbours on both sides, or two repeats to be held against."""
    slowest, fastest = froude <= froude.min() * 1.005, froude >= froude.max() * 0.995
    return (~slowest | (slowest.sum() > 2)) & (~fastest | (fastest.sum() > 2))


def _gross_outliers(froude: Array, c_tm: Array) -> list[Outlier]:
    count = len(froude)
    if count < 3:
        return []
    order = np.argsort(froude, kind="stable")
    width = 5 if count >= 5 else 3
    starts = np.clip(np.arange(count) - width // 2, 0, count - width)
    expected = np.sort(c_tm[order][starts[:, None] + np.arange(width)], axis=1)[:, width // 2]
    is_gross = np.abs(np.log(c_tm[order] / expected)) > np.log(GROSS_FACTOR)
    # At a steep end the median lies two runs away, so there the nearest run has the last word.
    for end, nearest in ((0, 1), (-1, -2)):
        if not is_gross[nearest]:
            expected[end] = c_tm[order[nearest]]
            is_gross[end] = abs(np.log(c_tm[order[end]] / expected[end])) > np.log(GROSS_FACTOR)
    return [Outlier(int(order[i]), float(c_tm[order[i]] / expected[i] - 1), None) for i in np.flatnonzero(is_gross)]


def _zero_step(odds: FaultOdds, drag_N: Array, bad_run_log_odds: float) -> ZeroStep | None:
    """The step that explains the runs better than any bad run does, with three runs or more on each side."""
    if len(drag_N) < 6:
        return None
    log_odds, sizes, _ = odds.of_steps(drag_N)
    log_odds = np.where(np.abs(sizes) > _LEAST_STEP, log_odds, -np.inf)
    position = 3 + int(np.argmax(log_odds[3:-2]))
    if log_odds[position] < -3:
        return None
    # Those odds hold for a small step. A large one is taken off, and what remains of it is weighed again.
    after, size_N, mended_N = np.arange(len(drag_N)) >= position, 0.0, drag_N
    for _ in range(3):
        size_N += float(-np.expm1(-np.clip(sizes[position], -3, 3)) * mended_N[position])
        mended_N = drag_N - size_N * after
        if mended_N.min() <= 0:
            return None
        mended = FaultOdds(odds.froude, odds.c_tm * mended_N / drag_N)
        log_odds, sizes, _ = mended.of_steps(mended_N)
    stretch = np.log(drag_N / mended_N).sum()  # the Jacobian: adding a constant would otherwise shrink the scatter
    step_log_odds = log_odds[position] + mended.log_evidence + stretch - odds.log_evidence
    is_large = abs(size_N) > _LEAST_STEP * drag_N[position]
    is_likely = step_log_odds > max(np.log(_LEAST_STEP_ODDS), bad_run_log_odds)
    return ZeroStep(position, size_N) if is_large and is_likely else None
