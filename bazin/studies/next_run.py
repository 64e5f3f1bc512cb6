"""Which run to make next."""

from contextlib import suppress

from bazin.engine import planning
from bazin.engine.methods.catalogue import method_of
from bazin.errors import BazinError
from bazin.project.analysis import Analysis
from bazin.studies.speeds import design_speeds_m_s, has_speed_range


def suggested_run(analysis: Analysis, condition: str) -> planning.NextRun | None:
    """Only a typed speed range counts as a plan, and Prohaska's runs only where k is to be fitted."""
    if analysis.prediction is None:
        return None
    case, plan = analysis.prediction.case, None
    is_fitted = method_of(case).has_form_factor and case.extrapolation.typed_k is None
    if has_speed_range(analysis.project):
        with suppress(BazinError):
            with_prohaska = is_fitted and not case.adds_appendages(condition)
            plan = planning.planned_runs(case, design_speeds_m_s(analysis)[0], with_prohaska)
    results = analysis.results(condition)
    return planning.next_run(case, results.test if results else None, plan)
