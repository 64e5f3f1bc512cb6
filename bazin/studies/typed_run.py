"""Whether a run that has been typed can be right, before it is stored."""

from typing import NamedTuple

import numpy as np

from bazin.engine.expecting import Mistake, describe_mistake, is_grossly_off, likely_mistake
from bazin.engine.extrapolation import extrapolate
from bazin.engine.model_test import ModelTest
from bazin.project.analysis import Analysis
from bazin.project.edits import typed_run


class Doubt(NamedTuple):
    message: str
    field: str  # the one to mend: "speed" or "drag"


def _gives_negative_resistance(test: ModelTest, speed_m_s: float, drag_N: float) -> bool:
    standard, froude = test.curve.standard, np.array([speed_m_s / test.model_speed_per_froude_m_s])
    c_r = standard.c_r(froude, drag_N / standard.force_per_coefficient_N(froude))
    return bool(extrapolate(test, froude, c_r, standard.ship_body(froude)).resistance_N[0] < 0)


def doubt_on_typed_run(analysis: Analysis, condition: str, speed: str, drag: str, zero: str) -> Doubt | None:
    """Raises BazinError for what cannot be stored at all."""
    cells, file = typed_run(analysis.project, condition, speed, drag, zero), analysis.project.runs(condition)
    if analysis.prediction is None:
        return None
    test = analysis.prediction.of(condition).test
    if test.judgement.fit is None:  # the first run with appendages can be held against the bare hull
        test = analysis.prediction.bare.test
    speed_m_s, typed_drag = float(cells["speed_m_s"]), float(cells[file.drag_key])
    drag_N = typed_drag * (test.case.tank_water.gravity_m_s2 if file.drag_unit == "kgf" else 1)
    if _gives_negative_resistance(test, speed_m_s, drag_N):
        effect = "would give the ship a negative resistance"
    elif is_grossly_off(test, speed_m_s, drag_N):
        effect = "is several times more or less than the other runs allow"
    else:
        return None
    mended = likely_mistake(test, speed_m_s, drag_N)
    field = "speed" if mended and mended.mistake is not Mistake.DRAG_POINT else "drag"
    return Doubt(f"{typed_drag:g} {file.drag_unit} at {speed_m_s:g} m/s {effect}. {describe_mistake(mended)}", field)
