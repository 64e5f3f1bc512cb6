"""The test plan: the runs to make, the model's set-up, and the scales that suit the tank."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from bazin.engine import blockage, ittc1957, planning
from bazin.engine.case import Case, Ship, Tank
from bazin.engine.checks import LOWEST_REYNOLDS
from bazin.engine.friction import LINES
from bazin.engine.notes import Note
from bazin.engine.planning import ScaleLimit
from bazin.engine.prediction import Series
from bazin.engine.records.quality import SHORTEST_STEADY_S
from bazin.engine.units import Array, Quantities
from bazin.estimates import holtrop
from bazin.estimates.catalogue import METHODS
from bazin.estimates.method import estimate
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import Table, finite, table_of, values_table
from bazin.project.analysis import Analysis, analyse
from bazin.project.case import Need, build, missing_keys, water_of
from bazin.project.design import design_speeds_m_s, hull_needs, hull_of, suggested_run, supposing
from bazin.project.project import Project

_ASSUMED_TEMPERATURE_C, _ASSUMED_FORM_FACTOR = 15.0, 1.2


def _scale_limits(project: Project, ship_speed_m_s: Array) -> list[ScaleLimit]:
    water, ship = water_of(project, "tank"), build(Ship, project, "ship", draught_mean_m=project.draught_mean_m)
    at_full_size_m_s = ship_speed_m_s * np.sqrt(water.gravity_m_s2 / project.value("sea", "gravity_m_s2"))
    return planning.scale_limits(ship, build(Tank, project, "tank"), water, at_full_size_m_s)


def _scale_range(limits: list[ScaleLimit]) -> tuple[float, float]:
    return max([1.0, *(limit.scale for limit in limits if limit.is_least)]), limits[-1].scale


def _completed(analysis: Analysis, ship_speed_m_s: Array) -> tuple[Analysis, list[Note]]:
    """A plan comes before the scale is chosen and the water is measured, so those may be supposed."""
    project, missing = analysis.project, missing_keys(analysis.project)
    supposed: dict[Need, Any] = {}
    if ("tank", "temperature_c") in missing:
        supposed["tank", "temperature_c"] = _ASSUMED_TEMPERATURE_C
    if ("ship", "wetted_surface_m2") in missing and not hull_needs(project):
        with np.errstate(all="ignore"):
            supposed["ship", "wetted_surface_m2"] = finite(float(holtrop.surface_m2(hull_of(project))))
    if ("extrapolation", "scale") in missing and not project.errors:
        limits = _scale_limits(supposing(project, supposed), ship_speed_m_s)
        least, most = _scale_range(limits)
        supposed["extrapolation", "scale"] = float(np.ceil(least) if len(limits) > 1 else max(1, np.floor(most)))
    listed = ", ".join(f"{key} {value:.5g}" for (_, key), value in supposed.items() if value)
    if not listed:
        return analysis, []
    note = Note("assumed-input", f"The plan assumes {listed}. Type the real values under General Data.")
    return analyse(supposing(project, supposed)), [note]


def _expected_drag_N(analysis: Analysis, series: Series | None, plan: Quantities) -> tuple[Array, str]:
    case = analysis.complete().case
    c_f = LINES["ittc-1957"](plan["Rn_m"])
    c_t, source = (
        _ASSUMED_FORM_FACTOR * c_f,
        f"{_ASSUMED_FORM_FACTOR} times the friction, with no waves, so expect more",
    )
    if not hull_needs(analysis.project):
        ship = estimate(METHODS["holtrop-1984"], hull_of(analysis.project), plan["v_s"]).quantities
        force_N = ittc1957.force_per_coefficient_N(plan["v_s"], case.ship_body("bare"), case.sea_water)
        estimated = (
            c_f * (1 + (ship["R_form"] + ship["R_APP"]) / ship["R_F"])
            + (ship["R_W"] + ship["R_B"] + ship["R_TR"]) / force_N
        )
        if np.isfinite(estimated).any():
            c_t, source = estimated, "Holtrop's estimate of 1984"
    drag_N = c_t * ittc1957.force_per_coefficient_N(plan["v_m"], case.model_body("bare"), case.tank_water)
    if series and np.isfinite(measured_N := series.faired_model(plan["Fn"])["R_Tm"]).any():
        return np.where(np.isfinite(measured_N), measured_N, drag_N), f"the measured curve, and beyond it {source}"
    return drag_N, source


def _warnings(case: Case, plan: Quantities) -> Iterator[Note]:
    speed_m_s, top_m_s = plan["v_m"], case.tank.carriage_speed_m_s or np.inf
    is_confined, reason = blockage.matters(case, speed_m_s)
    for code, affected, text in (
        (
            "carriage-speed",
            speed_m_s > top_m_s,
            f"over the carriage's top speed of {top_m_s:g} m/s. Use a smaller model",
        ),
        (
            "low-reynolds",
            plan["Rn_m"] < LOWEST_REYNOLDS,
            f"Rn_m is below {LOWEST_REYNOLDS:.0E}, so the flow may be partly laminar. Use a larger model",
        ),
        (
            "short-run",
            plan["steady"] < SHORTEST_STEADY_S,
            f"under {SHORTEST_STEADY_S:g} s of steady running. Accelerate harder, or use a smaller model",
        ),
        ("blockage", is_confined, f"{reason}. Use a smaller model, or a blockage correction"),
    ):
        if affected.any():
            ends = dict.fromkeys(f"{speed:.3f}" for speed in speed_m_s[affected][[0, -1]])
            yield Note(code, f"At {' to '.join(ends)} m/s: {text}.")
    if unknown := [
        key for key in ("length_m", "breadth_m", "depth_m", "carriage_speed_m_s") if not getattr(case.tank, key)
    ]:
        yield Note(
            "tank-unknown",
            f"tank.toml has no {', '.join(unknown)}, so that is not checked. Add it under General Data, Tank.",
        )


def _set_up(project: Project, case: Case, plan: Quantities, scales: tuple[float, float]) -> Table:
    scale, nan = case.extrapolation.scale, np.nan
    volume_m3 = case.ship.volume_m3 or (nan if hull_needs(project) else float(hull_of(project).volume_m3))
    length_pp_m = (project.typed("ship", "length_pp_m") or case.ship.length_wl_m) / scale
    mass_kg, wire_m = case.tank_water.density_kg_m3 * volume_m3 / scale**3, planning.TRIP_WIRE_SHARE * length_pp_m
    return values_table("set_up", "The model's set-up", [
        ("scale", "Scale", scale, "", ".5g"),
        ("model_length_m", "Length of waterline", case.ship.length_wl_m / scale, "m", ".3f"),
        ("model_mass_kg", "Mass to ballast to, in the tank's water", mass_kg, "kg", ".2f"),
        ("trip_wire_m", "Trip wire, aft of the forward perpendicular", wire_m, "m", ".3f"),
        ("blockage_percent", "Blockage of the tank's section", 100 * blockage.blockage_ratio(case), "%", ".2f"),
        ("largest_drag_N", "Largest expected drag", float(np.nanmax(plan["R_Tm"])), "N", ".4g"),
        ("least_scale", "Least scale that suits", scales[0], "", ".1f"),
        ("greatest_scale", "Greatest scale that suits", scales[1], "", ".1f"),
    ])  # fmt: skip


def plan_sheet(typed: Analysis, condition: str = "bare") -> Sheet:
    ship_speed_m_s, notes = design_speeds_m_s(typed)
    analysis, supposed = _completed(typed, ship_speed_m_s)
    case, series = analysis.complete().case, analysis.series(condition)
    plan = planning.planned_runs(case, ship_speed_m_s)
    plan["R_Tm"], source = _expected_drag_N(analysis, series, plan)
    plan["purpose"], made = np.where(plan["is_extra"], "Prohaska", "range"), planning.runs_at(plan["v_m"], series)
    plan["done"] = np.array([f"✓ {series.model['run'][n]}" if series and n >= 0 else "" for n in made])
    columns = [
        *(COLUMNS[key] for key in ("v_s_kn", "v_m_m_s", "Fn")),
        COLUMNS["Rn_m"]._replace(format=".2E"),
        COLUMNS["R_Tm_N"],
    ]
    columns += [
        Column("steady_s", "steady", "s", ".1f", quantity="steady"),
        COLUMNS["Fr_h"],
        Column("purpose", "for"),
        Column("done", "run"),
    ]
    runs = table_of(
        "plan", f"Runs at 1:{case.extrapolation.scale:g}; {(made >= 0).sum()} of {len(made)} are made", columns, plan
    )
    limits = _scale_limits(analysis.project, ship_speed_m_s)
    least, most = _scale_range(limits)
    set_up = _set_up(analysis.project, case, plan, (least if len(limits) > 1 else np.nan, most))
    rows = [(limit.reason, "at least" if limit.is_least else "at most", limit.scale) for limit in limits]
    scales = Table(
        "scales",
        "What limits the scale",
        [Column("limit", "for"), Column("side", "the scale is"), Column("scale", "1 :", format=".1f")],
        rows,
    )
    traces = [
        Trace("expected", "line", plan["v_m"], plan["R_Tm"]),
        Trace("to do", "points", plan["v_m"][made < 0], plan["R_Tm"][made < 0], 1),
    ]
    traces += [Trace("measured", "points", series.model["v_m"], series.model["R_Tm"])] if series else []
    diagram = Diagram("plan", "Expected drag of the model", "v_m [m/s]", "R_Tm [N]", traces, analysis.project.title)
    facts = [
        f"Scales from 1:{least:.1f} to 1:{most:.1f} suit the tank."
        if least <= most
        else "No scale meets every limit: see Scales."
    ]
    if len(limits) == 1:
        facts = [f"The scale may be up to 1:{most:.1f}; the least needs the tank's size."]
    following = suggested_run(analysis, condition)
    facts += [f"Next: {following.speed_m_s:.4f} m/s ({following.reason})."] if following else []
    notes = [*supposed, *notes, *_warnings(case, plan), Note("expected-drag", f"The expected drag is {source}.")]
    record = (
        runs.as_json()
        | set_up.as_json()
        | {"next_speed_m_s": following and following.speed_m_s, "notes": [note.as_json() for note in notes]}
    )
    return Sheet({"Runs": runs, "Set-up": set_up, "Scales": scales, "Drag": diagram}, facts, notes, [record])
