"""The sources of the ship's interval at one speed, ranked, and the interval of a model's faired curve."""

from typing import NamedTuple

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ModelPoints, Source
from bazin.engine.statistics import COVERAGE
from bazin.engine.uncertainty import errors_of_curve
from bazin.engine.units import Array

_USUAL_SOURCES = (Source.DYNAMOMETER, Source.SPEED, Source.TEMPERATURE, Source.DISPLACEMENT, Source.SCATTER)


class BudgetLine(NamedTuple):
    source: Source | None  # None for all of them together
    half_width_percent: float  # of R_Ts and P_E
    variance_share: float


def budget(results: ConditionResults, speed_m_s: float) -> list[BudgetLine]:
    """The largest first, and the total last. It is empty where the ship has no interval at that speed."""
    found = results.ship_at(np.array([speed_m_s])).uncertainty
    widths = {source: 100 * COVERAGE * float(values[0]) for source, values in found.sources.items()} if found else {}
    total = float(np.sqrt(sum(width**2 for width in widths.values())))
    if not total > 0:
        return []
    ranked = sorted(widths.items(), key=lambda item: -item[1])
    return [BudgetLine(source, width, (width / total) ** 2) for source, width in [*ranked, (None, total)]]


def unstated_sources(results: ConditionResults) -> list[Source]:
    usual = list(_USUAL_SOURCES)
    if results.method.has_form_factor:
        usual.append(Source.FORM_FACTOR)
    if results.ship.is_running:
        usual.append(Source.RUNNING_SURFACE)
    known = {
        source
        for part in (results.model, results.ship, results.even)
        if part.uncertainty
        for source in part.uncertainty.sources
    }
    return [source for source in usual if source not in known]


def faired_drag_interval(results: ConditionResults, model: ModelPoints) -> Array | None:
    """The half-width as a share of the drag, at points of the faired curve. None where no source is known."""
    errors = errors_of_curve(results.test, model.froude)
    return COVERAGE * np.sqrt(sum(error**2 for error in errors.values())) / model.c_tm if errors else None
