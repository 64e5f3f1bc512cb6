"""The first step: each run in its own water, with its own wetted hull, at the speed that it had in open water."""

import numpy as np

from bazin.engine import blockage, ittc1957
from bazin.engine.case import Case, RunningBody
from bazin.engine.fast_craft import between_speeds, for_every_run
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.results import CorrectedRuns, OtherDrags
from bazin.engine.units import Array
from bazin.engine.water import with_own_temperatures


def other_drags(case: Case, speed_m_s: Array, density_kg_m3: Array | float, tare_N: Array) -> OtherDrags:
    """R = 1/2 rho v^2 C_D A, in water for the turbulence stimulators, and in still air for the model above it."""
    settings = case.extrapolation

    def drag_N(density_kg_m3: Array | float, drag_area_m2: float | None) -> Array | None:
        return 0.5 * density_kg_m3 * speed_m_s**2 * drag_area_m2 if drag_area_m2 else None

    return OtherDrags(
        tare_N=np.nan_to_num(tare_N) if np.isfinite(tare_N).any() else None,
        stimulator_N=drag_N(density_kg_m3, settings.stimulator_drag_area_m2),
        air_N=drag_N(settings.air_density_kg_m3, settings.model_air_drag_area_m2),
    )


def _running_body(case: Case, condition: str, bare: CorrectedRuns | None) -> RunningBody | None:
    """None for a hull that keeps its wetted area and length. Appended runs that give none take the bare hull's."""
    runs = case.runs[condition]
    body = case.model_body(condition).for_runs(len(runs.number))
    takes_bare = bare is not None and bare.is_running
    if bare and takes_bare:
        length_m, surface_m2 = (
            between_speeds(runs.speed_m_s, bare.measured_speed_m_s, values) for values in bare.model_body[1:]
        )
        body = RunningBody(body.length_m, length_m, surface_m2)
    if np.isnan(runs.running_surface_m2).all() and np.isnan(runs.running_length_m).all():
        return body if takes_bare else None
    return RunningBody(
        body.length_m,
        for_every_run(runs.speed_m_s, runs.running_length_m, body.reynolds_length_m),
        for_every_run(runs.speed_m_s, runs.running_surface_m2, body.surface_m2),
    )


def correct_runs(case: Case, condition: str, bare: CorrectedRuns | None, form_factor_k: float = 0.0) -> CorrectedRuns:
    """`form_factor_k` gives the viscous share of the drag, which Schuster's correction needs."""
    runs, running = case.runs[condition], _running_body(case, condition, bare)
    water = with_own_temperatures(case.tank_water, runs.temperature_c)
    model_body = running or case.model_body(condition).for_runs(len(runs.number))
    ship_body = (
        running.at_scale(case.extrapolation.scale) if running else case.ship_body(condition).for_runs(len(runs.number))
    )
    others = other_drags(case, runs.speed_m_s, water.density_kg_m3, runs.tare_N)
    drag_N = np.where(runs.drag_N > others.total_N, runs.drag_N - others.total_N, np.nan)
    depth_froude = blockage.depth_froude(case, runs.speed_m_s)
    speed_m_s, speed_change = runs.speed_m_s, None
    if correction := blockage.correction_of(case):
        c_tm = ittc1957.total_coefficient(drag_N, speed_m_s, model_body, water)
        c_fm = friction_of(case).coefficient(speed_m_s, model_body, water)
        flow = blockage.ConfinedFlow(
            froude=ittc1957.froude_number(speed_m_s, model_body, water),
            depth_froude=depth_froude,
            viscous_share=np.fmin((1 + form_factor_k) * c_fm / c_tm, 1),
        )
        speed_change = blockage.speed_change(case, correction, flow)
        speed_m_s = speed_m_s * (1 + speed_change)
    return CorrectedRuns(
        number=runs.number,
        measured_speed_m_s=runs.speed_m_s,
        speed_m_s=speed_m_s,
        measured_drag_N=runs.drag_N,
        other_drags=others,
        drag_N=drag_N,
        water=water,
        has_own_temperature=np.isfinite(runs.temperature_c),
        model_body=model_body,
        ship_body=ship_body,
        is_running=running is not None,
        depth_froude=depth_froude,
        blockage=speed_change,
    )
