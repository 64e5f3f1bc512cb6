"""Prohaska's fit under any method, and how far k and the ship's power move when its range or its runs change."""

from typing import NamedTuple

import numpy as np

from bazin.engine import form_factor, uncertainty
from bazin.engine.methods.ittc1978 import ITTC_1978
from bazin.engine.notes import Note
from bazin.engine.prediction import ConditionResults, predict_condition
from bazin.engine.results import ProhaskaFit
from bazin.estimates import holtrop
from bazin.project.hull import hull_needs, hull_of
from bazin.project.project import Project


class FormFactorStudy(NamedTuple):
    results: ConditionResults  # by ITTC-1978, with the fitted k
    fit: ProhaskaFit
    doubts: list[Note]


class OtherFit(NamedTuple):
    froude_range: tuple[float, float]
    without_run: int | None
    run_count: int
    k: float
    k_change: float
    power_change_percent: float


def study_form_factor(shown: ConditionResults) -> FormFactorStudy:
    """Where appendages are added to the bare hull, the fit is the bare hull's."""
    case = shown.case.with_method(ITTC_1978.name).with_form_factor(None)
    results = predict_condition(case, (shown.test.bare or shown.test).condition)
    assert results.model.form_factor and results.model.form_factor.fit
    doubts = [note for note in results.notes if note.code == form_factor.DOUBTFUL]
    return FormFactorStudy(results, results.model.form_factor.fit, doubts)


def other_fits(study: FormFactorStudy, speed_m_s: float) -> list[OtherFit]:
    """The fit itself, those over other ranges, and those without one run."""
    results, fit = study.results, study.fit
    percent_per_k = 100 * uncertainty.sensitivity_to_k(results.test, results.ship_at(np.array([speed_m_s])))[0]
    ranges = [fit, *form_factor.other_ranges(results.model, results.case.extrapolation)]
    runs = results.model.runs.number[fit.used].tolist()
    cases = [(other.froude_range, None, int(other.used.sum()), other.k) for other in ranges]
    cases += [(fit.froude_range, run, len(runs) - 1, k) for run, k in zip(runs, fit.k_without, strict=True)]
    return [OtherFit(limits, run, count, k, k - fit.k, (k - fit.k) * percent_per_k) for limits, run, count, k in cases]


def holtrop_one_plus_k(project: Project) -> float:
    """NaN where the hull's particulars are not given."""
    with np.errstate(all="ignore"):
        return np.nan if hull_needs(project) else holtrop.form_factor_1984(hull_of(project))
