"""The mean of the runs that were repeated at one speed, with its own uncertainty."""

from typing import NamedTuple

import numpy as np

from bazin.engine import uncertainty
from bazin.engine.extrapolation import extrapolate
from bazin.engine.prediction import ConditionResults
from bazin.engine.results import Source
from bazin.engine.speeds import repeat_groups
from bazin.engine.units import Array


class RepeatMeans(NamedTuple):
    """One element for each speed that was repeated."""

    run_count: Array
    speed_m_s: Array
    drag_N: Array
    deviation_N: Array  # the standard deviation of these runs alone
    half_width_N: Array  # of the mean's interval
    ship_speed_m_s: Array
    resistance_N: Array


def repeat_means(results: ConditionResults) -> RepeatMeans | None:
    """Each run is first brought to the mean speed along the curve's slope, and to the mean water.

    The random errors of N runs shrink by sqrt(N). They rest on the scatter of the whole series, which two equal
    readings cannot make nil. The stated errors are common to the repeats, and stay.
    """
    test, model = results.test, results.model
    groups = repeat_groups(model.froude, test.judgement.trusted)
    if not groups or model.uncertainty is None:
        return None
    froude = np.array([model.froude[group].mean() for group in groups])
    count, slopes = np.array([len(group) for group in groups]), test.curve.drag_exponent(froude) - 2
    standard = test.curve.standard
    own_c_tm = standard.c_tm_of_runs()
    reduced = [
        own_c_tm[group] * (middle / model.froude[group]) ** slope
        for group, middle, slope in zip(groups, froude, slopes, strict=True)
    ]
    c_tm, force_N = np.array([values.mean() for values in reduced]), standard.force_per_coefficient_N(froude)
    sources = {}
    for source, shares in model.uncertainty.sources.items():
        typical = np.array([np.sqrt(np.mean(shares[group] ** 2)) for group in groups])
        sources[source] = typical / np.sqrt(count) if source in (Source.SCATTER, Source.RECORDS) else typical
    c_r = standard.c_r(froude, c_tm)
    ship = extrapolate(test, froude, c_r, standard.ship_body(froude))
    return RepeatMeans(
        run_count=count,
        speed_m_s=standard.speed_m_s(froude),
        drag_N=c_tm * force_N,
        deviation_N=np.array([values.std(ddof=1) for values in reduced]) * force_N,
        half_width_N=uncertainty.half_width(sources) * c_tm * force_N,
        ship_speed_m_s=ship.speed_m_s,
        resistance_N=ship.resistance_N,
    )
