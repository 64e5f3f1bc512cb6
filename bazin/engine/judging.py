"""The third step: which runs the faired curve may rest on."""

from typing import NamedTuple

import numpy as np

from bazin.engine.results import ModelResults
from bazin.engine.screening import Screening, ZeroStep, screen
from bazin.engine.units import Array


class Judgement(NamedTuple):
    trusted: Array  # for each run: it is neither an outlier nor refused
    outliers: Array
    screening: Screening  # with positions among all the runs


def judge_runs(model: ModelResults) -> Judgement:
    is_valid = np.isfinite(model.c_tm)
    valid = np.flatnonzero(is_valid)
    found = screen(model.froude[valid], model.c_tm[valid], model.drag_N[valid])
    outliers = [outlier._replace(position=int(valid[outlier.position])) for outlier in found.outliers]
    step = found.zero_step and ZeroStep(int(valid[found.zero_step.position]), found.zero_step.size_N)
    is_outlier = np.zeros_like(is_valid)
    is_outlier[[outlier.position for outlier in outliers]] = True
    return Judgement(is_valid & ~is_outlier, is_outlier, Screening(outliers, step))
