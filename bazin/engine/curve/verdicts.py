"""The verdict on each run of a series, from what the other runs expect of it."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from bazin.engine.curve.faults import GROSS_FACTOR, RANGE_95, find_faults, held_against, is_far
from bazin.engine.curve.fit import CurveFit, Expectation
from bazin.engine.curve.prior import HUMP_WIDTH, Prior, hump_height
from bazin.engine.speeds import SAME_SETTING, repeat_groups
from bazin.engine.units import Array

WIDEST_FITTING_RANGE = np.log(1.1)
_AGREEMENT = 0.025  # between a run and its repeat, in ln C_T
_BEYOND_DOUBT = 3.5  # spreads, with room for a hump
_LEAST_OUTLIER = 0.07
_HIGHEST_HUMP = 2.5  # times the usual height


class Verdict(StrEnum):
    FITS = "fits"
    UNCHECKED = "unchecked"
    CHECK = "check"
    OUTLIER = "outlier"
    CONFIRMED = "confirmed"


class SeriesVerdicts(NamedTuple):
    verdicts: Array  # of the values of Verdict
    expected: Expectation  # NaN where the others are too few to expect anything
    is_gross: Array  # an outlier by a factor that no hull explains
    fit: CurveFit  # of the runs that are not in doubt


def _agreeing_repeats(froude: Array, values: Array, among: Array) -> list[Array]:
    """The positions of runs at one speed that agree with each other, unless more runs there disagree with them."""
    found = []
    for group in repeat_groups(froude, among, SAME_SETTING / 2):
        if max(own := values[group].tolist()) - min(own) <= _AGREEMENT:
            found.append(group)
            continue
        ordered = group[np.argsort(values[group], kind="stable")]
        clusters = np.split(ordered, np.flatnonzero(np.diff(values[ordered]) > _AGREEMENT) + 1)
        found += [cluster for cluster in clusters if len(cluster) >= max(2, len(group) / 2)]
    return found


def _stand_ins(froude: Array, values: Array, among: Array, repeats: list[Array]) -> Array:
    """For each run, the position of the run that is tried in its place, which is usually its own.

    Repeats that are unlike the runs beside them would vouch for each other, so they are tried as one.
    """
    stand_ins, order = np.arange(len(froude)), np.flatnonzero(among)[np.argsort(froude[among], kind="stable")]
    ranks = np.zeros(len(froude), int)
    ranks[order] = np.arange(len(order))
    for group in repeats:
        own_ranks = ranks[group].tolist()
        beside = [order[rank] for rank in (min(own_ranks) - 1, max(own_ranks) + 1) if 0 <= rank < len(order)]
        if all(abs(values[other] - values[group[0]]) > _AGREEMENT for other in beside):
            stand_ins[group] = group.min()
    return stand_ins


def _room_for_a_hump(froude: Array, others: Array) -> Array:
    """How far a hump between the nearest other runs could move the curve. Beyond them, it could do anything."""
    ordered, here = np.concatenate([[-np.inf], np.sort(np.log(others)), [np.inf]]), np.log(froude)
    above = np.searchsorted(ordered, here)
    gaps = np.array([here - ordered[above - 1], ordered[above] - here])
    nearest = gaps.min(axis=0)
    room = _HIGHEST_HUMP * hump_height(froude) * np.minimum(nearest / HUMP_WIDTH, 1)
    return np.where(np.isfinite(gaps).all(axis=0) | (nearest < SAME_SETTING), room, np.inf)


def judge_series(
    prior: Prior,
    froude: Array,
    values: Array,
    is_usable: Array,
    is_confirmed: Array,
    fewest_others: int,
    further_spread: Array | float = 0.0,
) -> SeriesVerdicts:
    """`values` are logarithms, and at least one run must be usable. The others are judged, but say nothing.

    `further_spread` is that of a curve which has been taken off the values.
    """
    repeats, is_repeated = _agreeing_repeats(froude, values, is_usable), np.zeros_like(is_usable)
    for group in repeats:
        is_repeated[group] = True
    firsts = _stand_ins(froude, values, is_usable, repeats)
    is_first = is_usable & (firsts == np.arange(len(froude)))
    expected, is_kept, as_rival, fit = find_faults(prior, froude, values, is_first)
    is_kept, is_rival = is_kept[firsts], np.isfinite(as_rival.mean[firsts])
    if (is_kept & ~is_first).any():
        fit, expected = held_against(prior, froude, values, is_kept)
    expected = expected._replace(spread=np.hypot(expected.spread, further_spread))

    far, distance = is_far(values, expected), np.abs(values - expected.mean)
    is_gross = far & ~is_kept & ~is_rival & (distance > np.maximum(np.log(GROSS_FACTOR), 4 * expected.spread))
    is_vouched = is_usable & (is_confirmed | (is_repeated & ~is_gross))
    if (is_vouched & ~is_kept).any():  # the runs still in doubt may agree with those
        is_kept = is_kept | is_vouched
        fit, with_vouched = held_against(prior, froude, values, is_kept)
        with_vouched = with_vouched._replace(spread=np.hypot(with_vouched.spread, further_spread))
        is_open = ~is_kept & ~is_gross
        expected = Expectation(*np.where(is_open, with_vouched, expected))
        far, distance = is_far(values, expected), np.abs(values - expected.mean)

    has_enough = is_kept.sum() - is_kept >= fewest_others
    doubt = np.hypot(expected.spread, _room_for_a_hump(froude, froude[is_kept]))
    is_certain = has_enough & ~is_kept & ~is_rival & (distance > np.maximum(_BEYOND_DOUBT * doubt, _LEAST_OUTLIER))
    is_doubted = is_rival | (far & (has_enough | (distance > np.log(1.5))))
    conditions = {
        Verdict.CONFIRMED: (is_doubted | is_gross) & is_vouched,
        Verdict.OUTLIER: is_gross | (far & is_certain),
        Verdict.CHECK: is_doubted,
        Verdict.FITS: has_enough & (RANGE_95 * expected.spread <= WIDEST_FITTING_RANGE),
    }
    verdicts = np.select(list(conditions.values()), [verdict.value for verdict in conditions], Verdict.UNCHECKED.value)
    expected = Expectation(*np.where(is_rival & ~far, np.array(as_rival)[:, firsts], expected))
    expected = Expectation(*np.where(has_enough | (verdicts != Verdict.UNCHECKED), expected, np.nan))
    return SeriesVerdicts(verdicts, expected, is_gross & ~is_vouched, fit)
