"""Finding the runs that lie far from the curve of the others, and a zero that jumped.

A bad run also makes its neighbours look wrong. So the likeliest fault is set aside, and the rest are judged again.
"""

from typing import NamedTuple

import numpy as np

from bazin.engine.curve.fit import CurveFit, Expectation
from bazin.engine.curve.prior import Prior
from bazin.engine.units import Array

# In spreads. Real runs stray with longer tails than the normal distribution has, so these are measured.
RANGE_95 = 2.25
_RANGE_99 = 3.7

_NEGLIGIBLE = 0.02  # no run is doubted for less than this
_NOTABLE = 0.1  # beyond this, it is enough to lie outside the 95 % range
GROSS_FACTOR = 3.0
_USUAL_FAULT = 0.25  # in ln C_T
_RIVAL_ODDS = 10  # one explanation must be this much likelier than another to rule it out
_LEAST_STEP, _LEAST_STEP_ODDS = 0.15, 100.0  # the step as a share of the first drag after it
_MOST_PASSES = 8


class Findings(NamedTuple):
    expected: Expectation  # of each run, by the others that were kept
    is_kept: Array
    as_rival: Expectation  # NaN, unless either this run or another is wrong and the runs do not say which
    fit: CurveFit  # of the runs that were kept


class ZeroStep(NamedTuple):
    position: int  # of the first run after the step
    size_N: float


def is_far(values: Array, expected: Expectation) -> Array:
    distance = np.abs(values - expected.mean)
    chance = max(1.0, len(values) / 60) ** 0.1  # among many runs, some lie farther out by chance alone
    is_rare = (distance > chance * _RANGE_99 * expected.spread) & (distance > _NEGLIGIBLE)
    return is_rare | ((distance > chance * RANGE_95 * expected.spread) & (distance > _NOTABLE))


def _log_density_of_fault(size: Array) -> Array:
    """Cauchy's distribution, since a slipped decimal point is as common as a small fault."""
    return -np.log(np.pi * (_USUAL_FAULT + size**2 / _USUAL_FAULT))


def _log_odds_of_fault(fit: CurveFit) -> Array:
    """For each run of the fit: that it alone is wrong, against that none is."""
    return _log_density_of_fault(fit.values - fit.left_out.expected.mean) - fit.left_out.log_density


def _differs_grossly(froude: Array, values: Array) -> Array:
    """From the median of its neighbours. Several such runs would hide each other from the curve."""
    count, width = len(froude), 5
    if count < width:
        return np.zeros(count, bool)
    order = np.argsort(froude, kind="stable")
    starts = np.clip(np.arange(count) - width // 2, 0, count - width)
    medians = np.empty(count)
    medians[order] = np.sort(values[order][starts[:, None] + np.arange(width)], axis=1)[:, width // 2]
    return np.abs(values - medians) > np.log(2 * GROSS_FACTOR)


def held_against(prior: Prior, froude: Array, values: Array, is_kept: Array) -> tuple[CurveFit, Expectation]:
    """The curve of the runs that are kept, and what it expects of every run without that run's own help."""
    fit = CurveFit(prior, froude[is_kept], values[is_kept])
    mean, spread = np.empty(len(froude)), np.empty(len(froude))
    mean[is_kept], spread[is_kept] = fit.left_out.expected
    if not is_kept.all():
        mean[~is_kept], spread[~is_kept] = fit.at(froude[~is_kept]).of_a_run
    return fit, Expectation(mean, spread)


def find_faults(prior: Prior, froude: Array, values: Array, may_be_kept: Array) -> Findings:
    """`may_be_kept` must hold a run. The others are judged too, but the curve never rests on them."""
    is_kept = may_be_kept.copy()
    is_kept[may_be_kept] = ~_differs_grossly(froude[may_be_kept], values[may_be_kept])
    if not is_kept.any():
        is_kept = may_be_kept.copy()
    as_rival = Expectation(*np.full((2, len(values)), np.nan))
    fit, expected = held_against(prior, froude, values, is_kept)
    for _ in range(_MOST_PASSES):
        distance, log_odds = np.abs(values - expected.mean), np.full(len(values), -np.inf)
        log_odds[is_kept] = _log_odds_of_fault(fit)
        far = is_kept & is_far(values, expected)
        # Two bad runs make each other look like scatter, so a run that is only rather far is tried too.
        tried = far if far.any() else is_kept & (distance > _NOTABLE) & (distance > 1.5 * expected.spread)
        if not tried.any() or is_kept.sum() < 2:
            break
        # A long series gives up several runs a pass, which keeps the time linear.
        worst = np.flatnonzero(tried)[np.argsort(-log_odds[tried])][: 1 + is_kept.sum() // 50]
        fewer = is_kept.copy()
        fewer[worst] = False
        next_fit, next_expected = held_against(prior, froude, values, fewer)
        still_far = fewer & is_far(values, next_expected)
        if not far.any() and not still_far.any():
            break
        rivals = far & fewer & ~still_far & (log_odds > log_odds[worst].min() - np.log(_RIVAL_ODDS))
        if rivals.any() and len(worst) == 1:
            rivals[worst] = True
            as_rival = Expectation(*np.where(rivals, expected, as_rival))
        is_kept, fit, expected = fewer, next_fit, next_expected
    # Runs that leave the curve together can shift the blame onto their neighbours, so the newest are tried too.
    if (count := int((may_be_kept & ~is_kept).sum())) > 1:
        older = may_be_kept.copy()
        older[np.flatnonzero(may_be_kept)[-count:]] = False
        older_fit, older_expected = held_against(prior, froude, values, older)
        gain = older_fit.log_evidence + _log_density_of_fault(values - older_expected.mean)[may_be_kept & ~older].sum()
        gain -= fit.log_evidence + _log_density_of_fault(values - expected.mean)[may_be_kept & ~is_kept].sum()
        if gain > 0 and not np.array_equal(older, is_kept):
            is_kept, fit, expected = older, older_fit, older_expected
            as_rival = Expectation(*np.full((2, len(values)), np.nan))
    if (cleared := may_be_kept & ~is_kept & ~is_far(values, expected)).any():
        is_kept = is_kept | cleared
        fit, expected = held_against(prior, froude, values, is_kept)
    return Findings(expected, is_kept, as_rival, fit)


def find_zero_step(fit: CurveFit, drag_N: Array) -> ZeroStep | None:
    """The step that explains the runs better than any bad run does, with three runs or more on each side.

    The runs of `fit` are in the order in which they were made.
    """
    if len(drag_N) < 6:
        return None

    def steps_of(fit: CurveFit, drag_N: Array) -> tuple[Array, Array]:
        sizes_N, log_odds = fit.steps(1 / drag_N)
        return sizes_N / drag_N, log_odds + _log_density_of_fault(sizes_N / drag_N) - np.log(drag_N)

    sizes, log_odds = steps_of(fit, drag_N)
    log_odds = np.where(np.abs(sizes) > _LEAST_STEP, log_odds, -np.inf)
    position = 3 + int(np.argmax(log_odds[3:-2]))
    if log_odds[position] < 0:
        return None
    # Those odds hold for a small step. A large one is taken off, and what remains of it is weighed again.
    after, size_N, mended_N = np.arange(len(drag_N)) >= position, 0.0, drag_N
    for _ in range(3):
        size_N += float(-np.expm1(-np.clip(sizes[position], -3, 3)) * mended_N[position])
        mended_N = drag_N - size_N * after
        if mended_N.min() <= 0:
            return None
        mended = CurveFit(fit.prior, fit.froude, fit.values + np.log(mended_N / drag_N))
        sizes, log_odds = steps_of(mended, mended_N)
    stretch = np.log(drag_N / mended_N).sum()  # the Jacobian: adding a constant would otherwise shrink the scatter
    step_log_odds = log_odds[position] + mended.log_evidence + stretch - fit.log_evidence
    to_beat = max(np.log(_LEAST_STEP_ODDS), _log_odds_of_fault(fit).max())
    is_large = abs(size_N) > _LEAST_STEP * drag_N[position]
    return ZeroStep(position, size_N) if is_large and step_log_odds > to_beat else None
