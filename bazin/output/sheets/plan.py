"""The test plan: the runs to make, the model's set-up, and the scales that suit the tank."""

import numpy as np

from bazin.output.columns import Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.quantities import of_model, of_ship
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of, values_table
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES
from bazin.studies.plan import Plan, plan_test


def _runs_table(plan: Plan, condition: str) -> Table:
    runs, results = plan.runs, plan.results
    done = [f"✓ {results.model.runs.number[position]}" if results and position >= 0 else "" for position in plan.made]
    columns = [
        (of_ship.SPEED.column, runs.ship_speed_m_s),
        (of_model.SPEED.column, runs.speed_m_s),
        (of_model.FROUDE.column, runs.froude),
        (of_model.REYNOLDS.column._replace(format=".2E"), runs.reynolds),
        (of_model.DRAG.column, plan.expected_drag_N),
        (Column("steady_s", "steady", "s", ".1f"), runs.steady_s),
        (of_model.DEPTH_FROUDE.column, runs.depth_froude),
        (Column("purpose", "for"), np.where(runs.is_for_prohaska, "Prohaska", "range")),
        (Column("done", "run"), np.array(done)),
    ]
    progress = f"{(plan.made >= 0).sum()} of {len(plan.made)} are made"
    title = f"{CONDITION_TITLES[condition]}: runs at 1:{plan.set_up.scale:g}; {progress}"
    return table_of("plan", title, columns)


def _set_up_table(plan: Plan) -> Table:
    set_up = plan.set_up
    return values_table("set_up", "The model's set-up", [
        ("scale", "Scale", set_up.scale, "", ".5g"),
        ("model_length_m", "Length of waterline", set_up.length_m, "m", ".3f"),
        ("model_mass_kg", "Mass to ballast to, in the tank's water", set_up.mass_kg, "kg", ".2f"),
        ("trip_wire_m", "Trip wire, aft of the forward perpendicular", set_up.trip_wire_m, "m", ".3f"),
        ("blockage_percent", "Blockage of the tank's section", 100 * set_up.blockage_ratio, "%", ".2f"),
        ("largest_drag_N", "Largest expected drag", float(np.nanmax(plan.expected_drag_N)), "N", ".4g"),
        ("least_scale", "Least scale that suits", set_up.least_scale, "", ".1f"),
        ("greatest_scale", "Greatest scale that suits", set_up.greatest_scale, "", ".1f"),
    ])  # fmt: skip


def _scales_table(plan: Plan) -> Table:
    columns = [Column("limit", "for"), Column("side", "the scale is"), Column("scale", "1 :", format=".1f")]
    rows = [(limit.reason, "at least" if limit.is_least else "at most", limit.scale) for limit in plan.scale_limits]
    return Table("scales", "What limits the scale", columns, rows)


def _diagram(plan: Plan, heading: str) -> Diagram:
    speed_m_s, drag_N, is_to_do = plan.runs.speed_m_s, plan.expected_drag_N, plan.made < 0
    traces = [
        Trace("expected", "line", speed_m_s, drag_N),
        Trace("to do", "points", speed_m_s[is_to_do], drag_N[is_to_do], 1),
    ]
    if plan.results:
        model = plan.results.model
        traces.append(Trace("measured", "points", model.runs.measured_speed_m_s, model.drag_N))
    return Diagram("plan", "Expected drag of the model", "v_m [m/s]", "R_Tm [N]", traces, heading)


def _scales_fact(least: float, most: float) -> str:
    if np.isnan(least):
        return f"The scale may be up to 1:{most:.1f}; the least needs the tank's size."
    if least > most:
        return "No scale meets every limit: see Scales."
    return f"Scales from 1:{least:.1f} to 1:{most:.1f} suit the tank."


def plan_sheet(analysis: Analysis, condition: str = "bare") -> Sheet:
    plan = plan_test(analysis, condition)
    runs, set_up = _runs_table(plan, condition), _set_up_table(plan)
    facts = [
        f"This plan is for the model {'with appendages' if condition == 'appended' else 'with a bare hull'}.",
        _scales_fact(plan.set_up.least_scale, plan.set_up.greatest_scale),
    ]
    if plan.next_run:
        facts.append(f"Next: {plan.next_run.speed_m_s:.4f} m/s ({plan.next_run.reason}).")
    record = runs.as_json() | set_up.as_json()
    record["condition"] = condition
    record["next_speed_m_s"] = plan.next_run.speed_m_s if plan.next_run else None
    record["notes"] = [note.as_json() for note in plan.notes]
    diagram = _diagram(plan, analysis.project.title)
    return Sheet(
        {"Runs": runs, "Set-up": set_up, "Scales": _scales_table(plan), "Drag": diagram}, facts, plan.notes, [record]
    )
