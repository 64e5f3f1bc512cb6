"""The first step: each run in its own water, with its own wetted hull, at the speed that it had in open water."""

import numpy as np

from bazin.engine import blockage, ittc1957
from bazin.engine.case import Case
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.results import CorrectedRuns
from bazin.engine.water import with_own_temperatures


def correct_runs(case: Case, condition: str, form_factor_k: float = 0.0) -> CorrectedRuns:
    """`form_factor_k` gives the viscous share of the drag, which Schuster's correction needs."""
    runs = case.runs[condition]
    water = with_own_temperatures(case.tank_water, runs.temperature_c)
    model_body = case.model_body(condition).for_runs(len(runs.number))
    depth_froude = blockage.depth_froude(case, runs.speed_m_s)
    speed_m_s, speed_change = runs.speed_m_s, None
    if correction := blockage.correction_of(case):
        c_tm = ittc1957.total_coefficient(runs.drag_N, speed_m_s, model_body, water)
        c_fm = friction_of(case).coefficient(speed_m_s, model_body, water)
        flow = blockage.ConfinedFlow(
            froude=ittc1957.froude_number(speed_m_s, model_body, water),
            depth_froude=depth_froude,
            viscous_share=np.minimum((1 + form_factor_k) * c_fm / c_tm, 1),
        )
        speed_change = blockage.speed_change(case, correction, flow)
        speed_m_s = speed_m_s * (1 + speed_change)
    return CorrectedRuns(
        number=runs.number,
        measured_speed_m_s=runs.speed_m_s,
        speed_m_s=speed_m_s,
        drag_N=runs.drag_N,
        water=water,
        has_own_temperature=np.isfinite(runs.temperature_c),
        model_body=model_body,
        ship_body=case.ship_body(condition).for_runs(len(runs.number)),
        depth_froude=depth_froude,
        blockage=speed_change,
    )
