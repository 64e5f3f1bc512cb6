"""The third step: each run is judged against the others, and those that may be real are kept for the curve."""

from typing import NamedTuple

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.curve.faults import RANGE_95, ZeroStep, find_zero_step
from bazin.engine.curve.fit import CurveFit, Expectation
from bazin.engine.curve.prior import APPENDAGES, hull_prior
from bazin.engine.curve.verdicts import SeriesVerdicts, Verdict, judge_series
from bazin.engine.standard_model import StandardModel
from bazin.engine.units import Array

FEWEST_OTHERS = 4
IMPOSSIBLE_FRICTION_SHARE = 0.3  # no hull has a C_Tm this far below C_Fm
_BELOW_ANY_UNIT = 0.03  # not even a drag in kgf that is labelled N


class ExpectedDrag(NamedTuple):
    """With its 95 % range. It is NaN where there is too little to go on."""

    drag_N: Array
    low_N: Array
    high_N: Array

    @classmethod
    def about(cls, drag_N: Array, spread: Array) -> "ExpectedDrag":
        return cls(drag_N, drag_N * np.exp(-RANGE_95 * spread), drag_N * np.exp(RANGE_95 * spread))

    def plus(self, other_drags_N: Array | float) -> "ExpectedDrag":
        """As the dynamometer would read it."""
        return ExpectedDrag(*(values + other_drags_N for values in self))


def _is_plain(verdicts: Array) -> Array:
    return (verdicts == Verdict.FITS) | (verdicts == Verdict.UNCHECKED)


class Judgement(NamedTuple):
    verdicts: Array  # for each run, a value of Verdict
    expected: ExpectedDrag  # of each run, by the others
    difference: Array  # the drag over the expected drag, less one
    trusted: Array  # the runs that the faired curve rests on
    impossible: Array  # outliers by a factor that no hull explains
    zero_step: ZeroStep | None
    fit: CurveFit | None  # of the trusted runs that are not in doubt; None only where no run is trusted

    @property
    def plain(self) -> Array:
        """The trusted runs that the others do not contradict."""
        return self.trusted & _is_plain(self.verdicts)

    @property
    def outliers(self) -> Array:
        return self.verdicts == Verdict.OUTLIER

    @property
    def to_check(self) -> Array:
        return self.verdicts == Verdict.CHECK


def _at_measured_speed(standard: StandardModel) -> tuple[Array, Array]:
    """Fn and C_Tm of each run, without the blockage correction."""
    runs = standard.results.runs
    froude = ittc1957.froude_number(runs.measured_speed_m_s, runs.model_body, runs.water)
    return froude, ittc1957.total_coefficient(runs.drag_N, runs.measured_speed_m_s, runs.model_body, runs.water)


def _is_far_below_friction(friction_share: Array) -> Array:
    """Where most runs are so low, the fault is in their unit or in the general data, and not in any one run."""
    is_below = friction_share < IMPOSSIBLE_FRICTION_SHARE
    if is_below.sum() <= len(is_below) / 2:
        return is_below
    return (friction_share < _BELOW_ANY_UNIT) & (len(is_below) == 1)


def _with_bare_hull(
    own: SeriesVerdicts, bare: CurveFit, froude: Array, values: Array, is_usable: Array, is_confirmed: Array
) -> SeriesVerdicts:
    """Each run is also held against the bare hull plus the other runs' appendage drag. The closer test decides."""
    hull = bare.at(froude)
    added = judge_series(APPENDAGES, froude, values - hull.mean, is_usable, is_confirmed, 0, hull.spread)
    is_closer = ~(own.expected.spread <= added.expected.spread) & ~own.is_gross
    is_closer &= (added.verdicts != Verdict.UNCHECKED) | (own.verdicts == Verdict.UNCHECKED)
    expected = Expectation(added.expected.mean + hull.mean, added.expected.spread)
    return own._replace(
        verdicts=np.where(is_closer, added.verdicts, own.verdicts),
        expected=Expectation(*np.where(is_closer, expected, own.expected)),
        is_gross=np.where(is_closer, added.is_gross, own.is_gross),
    )


def _fit_of(froude: Array, values: Array, chosen: Array, known: CurveFit | None) -> CurveFit | None:
    """Most series have no run in doubt, and then one fit serves every purpose."""
    if known and np.array_equal(known.values, values[chosen]):
        return known
    return CurveFit(hull_prior(froude[chosen]), froude[chosen], values[chosen]) if chosen.any() else None


def judge_runs(standard: StandardModel, bare: Judgement | None) -> Judgement:
    """`bare` is given for the runs with appendages."""
    model, is_confirmed = standard.results, standard.case.runs[standard.condition].is_confirmed
    count = len(model.froude)
    verdicts, expected = np.full(count, Verdict.UNCHECKED.value), Expectation(*np.full((2, count), np.nan))
    if not count:
        nothing = np.zeros(0, bool)
        return Judgement(verdicts, ExpectedDrag.about(*expected), expected.mean, nothing, nothing, None, None)
    froude, c_tm = _at_measured_speed(standard)
    impossible = _is_far_below_friction(c_tm / standard.c_fm(froude)) & ~is_confirmed
    is_corrected = np.isfinite(model.c_tm)  # false where blockage or other drags leave no result
    froude = np.where(is_corrected, model.froude, froude)
    values = np.log(np.where(is_corrected, standard.c_tm_of_runs(), c_tm))
    is_usable, fit, step = is_corrected & ~impossible, None, None
    if is_usable.any():
        found = judge_series(hull_prior(froude[is_usable]), froude, values, is_usable, is_confirmed, FEWEST_OTHERS)
        if bare and bare.fit and len(bare.fit.froude) > FEWEST_OTHERS:
            found = _with_bare_hull(found, bare.fit, froude, values, is_usable, is_confirmed)
        verdicts = np.where(is_corrected, found.verdicts, verdicts)
        expected = Expectation(*np.where(is_corrected, found.expected, expected))
        fit, impossible = found.fit, impossible | (found.is_gross & is_corrected)
        possible = np.flatnonzero(is_usable & ~impossible)
        whole_fit = _fit_of(froude, values, is_usable & ~impossible, fit)
        if whole_fit and (step := find_zero_step(whole_fit, model.drag_N[possible])):
            # Nobody knows which side of the step is right, so no run is dropped.
            beside = possible[[step.position - 1, step.position]]
            verdicts = np.where(verdicts == Verdict.OUTLIER, Verdict.CHECK.value, verdicts)
            verdicts[beside] = np.where(is_confirmed[beside], Verdict.CONFIRMED.value, Verdict.CHECK.value)
            step = step._replace(position=int(beside[1]))
    verdicts = np.where(impossible, Verdict.OUTLIER.value, verdicts)
    trusted = is_usable & (verdicts != Verdict.OUTLIER)
    share = np.exp(expected.mean - values)
    drags = ExpectedDrag.about(model.drag_N * share, expected.spread).plus(model.runs.other_drags.total_N)
    is_plain = trusted & _is_plain(verdicts)
    fit = _fit_of(froude, values, is_plain if is_plain.any() else trusted, fit)
    return Judgement(verdicts, drags, model.runs.measured_drag_N / drags.drag_N - 1, trusted, impossible, step, fit)
