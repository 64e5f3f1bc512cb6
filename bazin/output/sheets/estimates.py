"""The empirical estimates: each by itself, side by side, and over the measured curve."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S
from bazin.estimates.catalogue import METHODS
from bazin.estimates.method import Estimate
from bazin.output.columns import Column, filled
from bazin.output.diagram import Diagram, Kind, Trace
from bazin.output.diagrams import axis_label, basis_of, plotted, titled, trace_of
from bazin.output.quantities import of_estimate, of_ship
from bazin.output.sheet import Sheet
from bazin.output.sheets.power import assumptions
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.case import power_chain_of
from bazin.studies.estimates import EstimateStudy, PoweredEstimate, study_estimates

_CURVE_POINTS = 100
_SPEED, _RESISTANCE = of_ship.SPEED.column, of_ship.RESISTANCE.column


def _own_table(name: str, own: PoweredEstimate) -> Table:
    columns = filled(own, [*of_estimate.TOTALS, *of_estimate.PARTS, *of_estimate.ENGINE_POWERS])
    if (own.estimate.resistance_N > 1e5).any():
        columns = [(c._replace(format=".1f") if c.unit == "kN" else c, values) for c, values in columns]
    return table_of(f"estimate_{name}", own.estimate.method.title, columns)


def _without_blanks(table: Table) -> Table:
    rows = [row for row in table.rows if row[1] is not None]
    kept = [position for position, cells in enumerate(zip(*rows, strict=True)) if any(cells)]
    return table._replace(columns=[table.columns[n] for n in kept], rows=[[row[n] for n in kept] for row in rows])


def _record(name: str, own: PoweredEstimate, shared: Sequence[Note]) -> dict[str, Any]:
    columns = _own_table(name, own).as_json()
    columns[_SPEED.key] = [round(speed_kn, 9) for speed_kn in columns[_SPEED.key]]
    return {"method": name, **columns, "notes": [note.as_json() for note in (*own.notes, *shared)]}


def _side_by_side(study: EstimateStudy) -> dict[str, Table]:
    given = {name: own.estimate for name, own in study.by_method.items() if own.estimate.has_values}
    digits = ".0f" if any((found.resistance_N > 1e6).any() for found in given.values()) else ".4g"
    speeds = (_SPEED, study.speed_m_s)
    forces = [
        (Column(name, found.method.short, "kN", digits, factor=1e-3), found.resistance_N)
        for name, found in given.items()
    ]
    if study.measured:
        forces.insert(0, (Column("measured", "test", "kN", digits, factor=1e-3), study.measured_N(study.speed_m_s)))
    tables = {"R_Ts": table_of("estimates", "R_Ts by each method", [speeds, *forces])}
    if study.measured:
        shares = [
            (Column(name, found.method.short, "%", "+.1f", factor=100), study.difference(found))
            for name, found in given.items()
        ]
        title = "Each estimate of R_Ts less the measured one"
        tables["Differences"] = table_of("estimate_differences", title, [speeds, *shares])
    return tables


def _ranges(estimates: list[Estimate]) -> Table:
    rows = []
    for found in estimates:
        lowest, highest = np.array(found.speed_range_m_s) / KNOT_M_S
        speeds = f"{lowest:.1f} to {highest:.1f}" if lowest < highest else "none"
        rows.append((found.method.title, found.method.short, speeds, ", ".join(limit.name for limit in found.outside)))
    columns = [
        Column("method", "method"),
        Column("head", "head"),
        Column("speeds", "speeds", "kn"),
        Column("this", "this ship is outside it in"),
    ]
    return Table("estimate_ranges", "Where each method holds", columns, rows)


def _diagram(analysis: Analysis, study: EstimateStudy) -> Diagram:
    speed_m_s = np.linspace(study.speed_m_s[0], study.speed_m_s[-1], _CURVE_POINTS)
    speed_kn, title = plotted(_SPEED, speed_m_s), "Estimates"
    traces, differences = [], []
    if measured := study.measured:
        title = titled(analysis, measured.condition, "Estimates and the test", rests_on_k=True)
        traces.append(Trace("", "line", speed_kn, plotted(_RESISTANCE, study.measured_N(speed_m_s))))
        points = trace_of("extrapolated from the test", "points", measured.ship, of_ship.SPEED, of_ship.RESISTANCE)
        traces.append(points._replace(runs=measured.model.runs.number))
    for group, found in enumerate(study.at(speed_m_s), 1):
        percent = 100 * study.difference(found)
        kind: Kind = "guide" if found.outside else "line"
        label = f"{found.method.title}*" if found.outside else found.method.title
        if np.isfinite(percent).any():
            label += f", mean {np.nanmean(percent):+z.0f} %"
        traces.append(Trace(label, kind, speed_kn, plotted(_RESISTANCE, study.like_the_test_N(found)), group))
        differences.append(Trace("", kind, speed_kn, percent, group))
    if any(trace.kind == "guide" for trace in traces):
        title += "; * ship outside its range"
    x_label, lower = axis_label(_SPEED), None
    if any(np.isfinite(trace.y).any() for trace in differences):
        lower = Diagram("", "", x_label, "difference [%]", differences)
    diagram = Diagram("estimates", title, x_label, axis_label(_RESISTANCE), traces, analysis.project.title, lower=lower)
    return diagram._replace(basis=basis_of(analysis) if measured else "")


def estimates_sheet(analysis: Analysis, names: Sequence[str] = tuple(METHODS)) -> Sheet:
    return sheet_of_study(analysis, study_estimates(analysis, names))


def sheet_of_study(analysis: Analysis, study: EstimateStudy) -> Sheet:
    project = analysis.project
    estimates = [own.estimate for own in study.by_method.values()]
    pages: dict[str, Table | Diagram] = {
        "Diagram": _diagram(analysis, study),
        **_side_by_side(study),
        "Ranges": _ranges(estimates),
    }
    for name, own in study.by_method.items():
        if own.estimate.has_values:
            pages[own.estimate.method.short] = _without_blanks(_own_table(name, own))
    facts = []
    if left_out := [found.method.title for found in estimates if not found.has_values]:
        facts.append(f"Not for this ship or these speeds: {', '.join(left_out)}.")
    if study.leaves_appendages_out:
        facts.append("The diagram and the differences leave the appendages out, as the bare model did.")
    is_typed = project.value("speeds", "propulsion_factors") == "typed"
    notes = [*study.input_notes, *study.test_notes, *(note for own in study.by_method.values() for note in own.notes)]
    notes.append(Note("power-chain", assumptions(power_chain_of(project), is_efficiency_typed=is_typed)))
    return Sheet(pages, facts, notes, [_record(name, own, study.input_notes) for name, own in study.by_method.items()])
