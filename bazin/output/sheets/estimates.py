"""The empirical estimates: each by itself, side by side, and over the measured curve."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S, Array, Quantities
from bazin.estimates.catalogue import METHODS
from bazin.estimates.holtrop_propulsion import propulsion_factors
from bazin.estimates.hull import Hull
from bazin.estimates.method import Estimate, estimate
from bazin.output.columns import COLUMNS, ESTIMATE_COLUMNS, Column
from bazin.output.diagram import Diagram, Kind, Trace
from bazin.output.diagrams import axis_label, axis_of, titled, trace_of
from bazin.output.sheet import Sheet
from bazin.output.sheets.power import POWER_KEYS, assumptions
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.case import power_chain_of
from bazin.project.design import design_speeds_m_s, hull_of
from bazin.project.project import Project

_CURVE_POINTS = 100
_SPEED = COLUMNS["v_s_kn"]


def _with_power(project: Project, name: str, result: Estimate, hull: Hull) -> Estimate:
    chain, quantities, notes = power_chain_of(project), result.quantities, result.notes
    if project.value("speeds", "propulsion_factors") == "holtrop":
        hull, efficiency = hull.fresh(), project.value("speeds", "open_water_efficiency")
        factors = propulsion_factors(hull, quantities["v_s"], efficiency, is_1982=name == "holtrop-1982")
        chain, quantities = replace(chain, propulsive_efficiency=factors["eta_D"]), quantities | factors
        text = f"{result.method.title}: eta_D is from Holtrop's factors, with eta_O {efficiency:g}"
        text += "".join(
            f", assuming {key} {value:.4g}"
            for key, value in hull.assumed.items()
            if key not in result.assumed and np.isfinite(value)
        )
        text += "; they fail for this hull, so type eta_D" * bool(np.isnan(factors["eta_D"]).any())
        notes = [*notes, Note("propulsion-factors", f"{text}.")]
    return result._replace(quantities=quantities | chain(quantities["P_E"]), notes=notes)


def _own_table(name: str, result: Estimate) -> Table:
    quantities = result.quantities
    own = [column for column in ESTIMATE_COLUMNS if column.quantity in quantities]
    columns = [_SPEED, COLUMNS["R_Ts_kN"], COLUMNS["P_E_kW"], *own, *(COLUMNS[key] for key in POWER_KEYS[1:])]
    short = [
        column._replace(format=".1f") if column.unit == "kN" and _is_large(result) else column for column in columns
    ]
    return table_of(f"estimate_{name}", result.method.title, short, quantities)


def _without_blanks(table: Table) -> Table:
    rows = [row for row in table.rows if row[1] is not None]
    kept = [position for position, cells in enumerate(zip(*rows, strict=True)) if any(cells)]
    return table._replace(columns=[table.columns[n] for n in kept], rows=[[row[n] for n in kept] for row in rows])


def _is_large(result: Estimate) -> bool:
    return bool((result.quantities["R_Ts"] > 1e5).any())


def _record(name: str, result: Estimate, shared: Sequence[Note]) -> dict[str, Any]:
    columns = _own_table(name, result).as_json()
    columns["v_s_kn"] = [round(speed_kn, 9) for speed_kn in columns["v_s_kn"]]
    return {"method": name, **columns, "notes": [note.as_json() for note in (*result.notes, *shared)]}


def _like_the_test(result: Estimate, series: Series | None) -> Array:
    """A bare model is held against the estimate without its appendages."""
    is_bare = series is not None and series.condition == "bare"
    return result.quantities["R_Ts"] - (result.quantities.get("R_APP", 0) if is_bare else 0)


def _side_by_side(results: dict[str, Estimate], series: Series | None, speed_m_s: Array) -> dict[str, Table]:
    given = {name: result for name, result in results.items() if result.has_values}
    digits = ".0f" if any((result.quantities["R_Ts"] > 1e6).any() for result in given.values()) else ".4g"
    forces: Quantities = {name: result.quantities["R_Ts"] for name, result in given.items()}
    columns = [Column(name, result.method.short, "kN", digits, factor=1e-3) for name, result in given.items()]
    tables = {}
    if series:
        forces["measured"] = series.faired_ship(speed_m_s)["R_Ts"]
        shares = {name: _like_the_test(result, series) / forces["measured"] - 1 for name, result in given.items()}
        percents = [column._replace(unit="%", format="+.1f", factor=100) for column in columns]
        title = "Each estimate of R_Ts less the measured one"
        tables["Differences"] = table_of(
            "estimate_differences", title, [_SPEED, *percents], shares | {"v_s": speed_m_s}
        )
        columns.insert(0, Column("measured", "test", "kN", digits, factor=1e-3))
    return {
        "R_Ts": table_of("estimates", "R_Ts by each method", [_SPEED, *columns], forces | {"v_s": speed_m_s}),
        **tables,
    }


def _ranges(results: dict[str, Estimate]) -> Table:
    def speeds(result: Estimate) -> str:
        lowest, highest = np.array(result.speed_range_m_s) / KNOT_M_S
        return f"{lowest:.1f} to {highest:.1f}" if lowest < highest else "none"

    headings = ("method", "head", "speeds", "this ship is outside it in")
    rows = [
        (r.method.title, r.method.short, speeds(r), ", ".join(limit.name for limit in r.outside))
        for r in results.values()
    ]
    columns = [Column(heading.split()[0], heading, "kn" * (heading == "speeds")) for heading in headings]
    return Table("estimate_ranges", "Where each method holds", columns, rows)


def _diagram(analysis: Analysis, names: Sequence[str], hull: Hull, series: Series | None, speed_m_s: Array) -> Diagram:
    fine_m_s, x, y = np.linspace(speed_m_s[0], speed_m_s[-1], _CURVE_POINTS), axis_of("v_s_kn"), axis_of("R_Ts_kN")
    measured_N = series.faired_ship(fine_m_s)["R_Ts"] if series else np.full(_CURVE_POINTS, np.nan)
    traces, differences = [], []
    if series:
        traces.append(Trace("", "line", fine_m_s * x.factor, measured_N * y.factor))
        traces.append(trace_of("measured", "points", series.ship, x, y))
    results = (estimate(METHODS[name], hull, fine_m_s) for name in names)
    for group, result in enumerate((result for result in results if result.has_values), 1):
        total_N, label = _like_the_test(result, series), result.method.title + "*" * bool(result.outside)
        percent = 100 * (total_N / measured_N - 1)
        kind: Kind = "guide" if result.outside else "line"
        differences.append(Trace("", kind, fine_m_s * x.factor, percent, group))
        label += f", mean {np.nanmean(percent):+z.0f} %" if np.isfinite(percent).any() else ""
        traces.append(Trace(label, kind, fine_m_s * x.factor, total_N * y.factor, group))
    title = titled(analysis, series.condition, "Estimates and the test", True) if series else "Estimates"
    title += "; * ship outside its range" * any(trace.kind == "guide" for trace in traces)
    has_differences = any(np.isfinite(trace.y).any() for trace in differences)
    lower = Diagram("", "", axis_label(x), "difference [%]", differences) if has_differences else None
    return Diagram("estimates", title, axis_label(x), axis_label(y), traces, analysis.project.title, lower=lower)


def estimates_sheet(analysis: Analysis, names: Sequence[str] = tuple(METHODS)) -> Sheet:
    project = analysis.project
    hull, (speed_m_s, notes) = hull_of(project), design_speeds_m_s(analysis)
    notes += [
        note
        for note in analysis.notes
        if note.condition is None
        and note.message.startswith(("ship.", "sea.", "speeds."))
        and note.code != "ignored-setting"
    ]
    results = {name: _with_power(project, name, estimate(METHODS[name], hull, speed_m_s), hull) for name in names}
    records = [_record(name, result, notes) for name, result in results.items()]
    series = next((series for series in analysis.all_series if np.isfinite(series.ship["R_Ts"]).any()), None)
    pages: dict[str, Table | Diagram] = {"Diagram": _diagram(analysis, names, hull, series, speed_m_s)}
    pages |= _side_by_side(results, series, speed_m_s) | {"Ranges": _ranges(results)}
    pages |= {r.method.short: _without_blanks(_own_table(name, r)) for name, r in results.items() if r.has_values}
    left_out = [result.method.title for result in results.values() if not result.has_values]
    facts = [f"Not for this ship or these speeds: {', '.join(left_out)}."] * bool(left_out)
    if series and series.condition == "bare" and hull.fresh().appendages_m2()[0]:
        facts.append("The diagram and the differences leave the appendages out, as the bare model did.")
    notes += [
        note for note in analysis.notes if series and note.code == DOUBTFUL and note.condition == series.condition
    ]
    is_typed = project.value("speeds", "propulsion_factors") == "typed"
    notes += [note for result in results.values() for note in result.notes]
    notes.append(Note("power-chain", assumptions(power_chain_of(project), is_efficiency_typed=is_typed)))
    return Sheet(pages, facts, notes, records)
