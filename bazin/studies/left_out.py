"""Where the runs that were left out would lie among the others, for a diagram to mark them."""

from dataclasses import replace

import numpy as np

from bazin.engine.corrections import correct_runs
from bazin.engine.extrapolation import extrapolate
from bazin.engine.model_analysis import analyse_model
from bazin.engine.prediction import ConditionResults
from bazin.project.case import runs_of
from bazin.project.project import Project


def left_out_runs(project: Project, results: ConditionResults) -> ConditionResults | None:
    """The results with those runs in place of the ones in use. Only `model` and `ship` are theirs."""
    condition = results.condition
    if len(project.runs(condition).runs) == len(results.model.froude):
        return None
    case = replace(results.case, runs={condition: runs_of(project, condition, is_used=False)})
    with np.errstate(all="ignore"):  # a run may be left out because its numbers make no sense
        runs = correct_runs(case, condition, results.model.runs, results.model.known_k)
        model = analyse_model(case, condition, runs, results.model)
        ship = extrapolate(results.test, model.froude, model.c_r, model.runs.ship_body)
    return replace(results, test=replace(results.test, model=model), ship=ship)
