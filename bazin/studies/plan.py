"""The test plan: the runs to make and their expected drag, the model's set-up, and the scales that suit the tank."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bazin.engine import blockage, ittc1957, planning
from bazin.engine.case import Case, Tank
from bazin.engine.checks import LOWEST_REYNOLDS
from bazin.engine.friction import ITTC_1957_LINE
from bazin.engine.notes import Note
from bazin.engine.planning import NextRun, PlannedRuns, ScaleLimit
from bazin.engine.prediction import ConditionResults
from bazin.engine.records.quality import SHORTEST_STEADY_S
from bazin.engine.units import Array
from bazin.estimates import holtrop, savitsky
from bazin.estimates.catalogue import METHODS
from bazin.estimates.method import estimate
from bazin.project.analysis import Analysis, analyse
from bazin.project.case import Need, build, missing_keys, ship_of, water_of
from bazin.project.hull import hull_needs, hull_of, planing_needs
from bazin.project.overrides import with_values
from bazin.project.project import Project
from bazin.studies.next_run import suggested_run
from bazin.studies.speeds import design_speeds_m_s

_ASSUMED_TEMPERATURE_C, _ASSUMED_FORM_FACTOR = 15.0, 1.2


class SetUp(NamedTuple):
    """NaN marks a value whose data are not given."""

    scale: float
    length_m: float
    mass_kg: float
    trip_wire_m: float  # aft of the forward perpendicular
    blockage_ratio: float
    least_scale: float
    greatest_scale: float


class Plan(NamedTuple):
    runs: PlannedRuns
    expected_drag_N: Array
    made: Array  # for each planned run, the position of a run that was made at its speed, or -1
    results: ConditionResults | None  # of the runs that were made
    set_up: SetUp
    scale_limits: list[ScaleLimit]
    next_run: NextRun | None
    notes: list[Note]


def plan_test(typed: Analysis, condition: str) -> Plan:
    planes = not planing_needs(typed.project)
    usual_m_s = savitsky.usual_speeds_m_s(hull_of(typed.project, [])) if planes else None
    ship_speed_m_s, speed_notes = design_speeds_m_s(typed, usual_m_s)
    analysis, assumptions = _completed(typed, ship_speed_m_s)
    case, results = analysis.complete().case, analysis.results(condition)
    runs = planning.planned_runs(case, ship_speed_m_s, with_prohaska=not planes)
    drag_N, source = _expected_drag_N(analysis, condition, runs)
    limits = _scale_limits(analysis.project, ship_speed_m_s)
    return Plan(
        runs=runs,
        expected_drag_N=drag_N,
        made=planning.runs_at(runs.speed_m_s, results.test if results else None),
        results=results,
        set_up=_set_up(analysis.project, case, limits),
        scale_limits=limits,
        next_run=suggested_run(analysis, condition),
        notes=[
            *assumptions,
            *speed_notes,
            *_warnings(case, runs),
            Note("expected-drag", f"The expected drag is {source}."),
        ],
    )


def _scale_limits(project: Project, ship_speed_m_s: Array) -> list[ScaleLimit]:
    water = water_of(project, "tank")
    at_full_size_m_s = ship_speed_m_s * np.sqrt(water.gravity_m_s2 / project.value("sea", "gravity_m_s2"))
    return planning.scale_limits(ship_of(project), build(Tank, project, "tank"), water, at_full_size_m_s)


def _scale_range(limits: list[ScaleLimit]) -> tuple[float, float]:
    """The least is NaN where nothing is known of the tank."""
    least = [limit.scale for limit in limits if limit.is_least]
    return max(1.0, *least) if least else np.nan, limits[-1].scale


def _completed(analysis: Analysis, ship_speed_m_s: Array) -> tuple[Analysis, list[Note]]:
    """A plan comes before the scale is chosen and the water is measured, so those may be assumed."""
    project, missing = analysis.project, missing_keys(analysis.project)
    assumed: dict[Need, float] = {}
    if ("tank", "temperature_c") in missing:
        assumed["tank", "temperature_c"] = _ASSUMED_TEMPERATURE_C
    if ("ship", "wetted_surface_m2") in missing and not hull_needs(project):
        with np.errstate(all="ignore"):
            surface_m2 = float(holtrop.surface_m2(hull_of(project)))
        if np.isfinite(surface_m2):
            assumed["ship", "wetted_surface_m2"] = surface_m2
    if ("extrapolation", "scale") in missing and not project.errors:
        least, most = _scale_range(_scale_limits(with_values(project, assumed), ship_speed_m_s))
        assumed["extrapolation", "scale"] = float(np.ceil(least) if np.isfinite(least) else max(1, np.floor(most)))
    if not assumed:
        return analysis, []
    listed = ", ".join(f"{key} {value:.5g}" for (_, key), value in assumed.items())
    note = Note("assumed-input", f"The plan assumes {listed}. Type the real values under General Data.")
    return analyse(with_values(project, assumed)), [note]


def _holtrop_coefficient(project: Project, case: Case, condition: str, runs: PlannedRuns) -> Array:
    """C_Tm: the model's friction with the ship's viscous share on top of it, and the ship's waves."""
    parts = estimate(METHODS["holtrop-1984"], hull_of(project), runs.ship_speed_m_s).components
    assert parts.friction_N is not None and parts.form_N is not None and parts.appendages_N is not None
    assert parts.wave_N is not None and parts.bulb_N is not None and parts.transom_N is not None
    viscous_N = parts.form_N + parts.appendages_N if condition == "appended" else parts.form_N
    force_N = ittc1957.force_per_coefficient_N(runs.ship_speed_m_s, case.ship_body("bare"), case.sea_water)
    c_waves = (parts.wave_N + parts.bulb_N + parts.transom_N) / force_N
    return ITTC_1957_LINE(runs.reynolds) * (1 + viscous_N / parts.friction_N) + c_waves


def _savitsky_coefficient(project: Project, case: Case, runs: PlannedRuns) -> Array:
    """C_Tm: the ship's pressure drag, and its friction brought to the model's Rn on the mean wetted length."""
    found = estimate(METHODS["savitsky"], hull_of(project, []), runs.ship_speed_m_s)
    parts = found.components
    if found.attitude is None or parts.friction_N is None or parts.residuary_N is None:
        return np.full(len(runs.speed_m_s), np.nan)
    length_m = found.attitude.mean_length_m
    of_ship = ITTC_1957_LINE(runs.ship_speed_m_s * length_m / case.sea_water.viscosity_m2_s)
    of_model = ITTC_1957_LINE(runs.reynolds * length_m / case.ship.length_reynolds_m)
    force_N = ittc1957.force_per_coefficient_N(runs.ship_speed_m_s, case.ship_body("bare"), case.sea_water)
    return (parts.residuary_N + parts.friction_N * of_model / of_ship) / force_N


def _expected_drag_N(analysis: Analysis, condition: str, runs: PlannedRuns) -> tuple[Array, str]:
    """The drag, and where it comes from."""
    case, results = analysis.complete().case, analysis.results(condition)
    c_t = _ASSUMED_FORM_FACTOR * ITTC_1957_LINE(runs.reynolds)
    source = f"{_ASSUMED_FORM_FACTOR} times the friction, without waves, so the real drag will be higher"
    if not hull_needs(analysis.project):
        estimated = _holtrop_coefficient(analysis.project, case, condition, runs)
        if np.isfinite(estimated).any():
            c_t, source = estimated, "Holtrop's estimate of 1984"
    if not planing_needs(analysis.project):
        estimated = _savitsky_coefficient(analysis.project, case, runs)
        if np.isfinite(estimated).any():
            c_t = np.where(np.isfinite(estimated), estimated, c_t)
            source = "Savitsky's estimate" + (
                f" where the hull planes, and otherwise {source}" if np.isnan(estimated).any() else ""
            )
    drag_N = c_t * ittc1957.force_per_coefficient_N(runs.speed_m_s, case.model_body("bare"), case.tank_water)
    if results and np.isfinite(measured_N := results.test.faired_model(runs.froude).drag_N).any():
        return np.where(np.isfinite(measured_N), measured_N, drag_N), f"the measured curve, and beyond it {source}"
    return drag_N, source


def _warnings(case: Case, runs: PlannedRuns) -> Iterator[Note]:
    tank, speed_m_s = case.tank, runs.speed_m_s
    top_m_s = tank.carriage_speed_m_s or np.inf
    is_confined, reason = blockage.matters(case, speed_m_s)
    too_fast = f"the speed is above the carriage's top speed of {top_m_s:g} m/s. Use a smaller model"
    laminar = f"Rn_m is below {LOWEST_REYNOLDS:.0E}, so the flow may be partly laminar. Use a larger model"
    too_short = (
        f"there is less than {SHORTEST_STEADY_S:g} s of steady running. Accelerate harder, or use a smaller model"
    )
    for code, affected, text in (
        ("carriage-speed", speed_m_s > top_m_s, too_fast),
        ("low-reynolds", runs.reynolds < LOWEST_REYNOLDS, laminar),
        ("short-run", runs.steady_s < SHORTEST_STEADY_S, too_short),
        ("blockage", is_confined, f"{reason}. Use a smaller model, or a blockage correction"),
    ):
        if affected.any():
            ends = dict.fromkeys(f"{speed:.3f}" for speed in speed_m_s[affected][[0, -1]])
            yield Note(code, f"At {' to '.join(ends)} m/s: {text}.")
    needed = {
        "length_m": tank.length_m,
        "breadth_m": tank.breadth_m,
        "depth_m": tank.depth_m,
        "carriage_speed_m_s": tank.carriage_speed_m_s,
    }
    if unknown := [key for key, value in needed.items() if not value]:
        message = f"tank.toml has no {', '.join(unknown)}, so that is not checked. Add it under General Data, Tank."
        yield Note("tank-unknown", message, file="tank.toml", key=unknown[0])


def _set_up(project: Project, case: Case, limits: list[ScaleLimit]) -> SetUp:
    scale = case.extrapolation.scale
    volume_m3 = case.ship.volume_m3 or (np.nan if hull_needs(project) else float(hull_of(project).volume_m3))
    length_pp_m = (project.typed("ship", "length_pp_m") or case.ship.length_wl_m) / scale
    least, greatest = _scale_range(limits)
    return SetUp(
        scale=scale,
        length_m=case.ship.length_wl_m / scale,
        mass_kg=planning.ballast_mass_kg(volume_m3, scale, case.tank_water),
        trip_wire_m=planning.TRIP_WIRE_SHARE * length_pp_m,
        blockage_ratio=blockage.blockage_ratio(case),
        least_scale=least,
        greatest_scale=greatest,
    )
