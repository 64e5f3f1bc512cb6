"""The effective power by each method, side by side."""

from dataclasses import replace

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.prediction import ConditionResults
from bazin.output.columns import Column, filled
from bazin.output.diagram import Diagram
from bazin.output.diagrams import axis_label, faired_ship, titled, trace_of
from bazin.output.quantities import of_ship
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.studies.methods import power_by_each_method


def methods_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    x, y = of_ship.SPEED, of_ship.EFFECTIVE_POWER
    powers, differences, traces, notes = [], [], [], []
    for group, other in enumerate(power_by_each_method(results)):
        method = other.results.method
        key = method.name.replace("-", "_")
        powers.append((y.column._replace(key=f"P_E_{key}_kW", symbol=method.title), other.effective_power_W))
        if group:
            differences.append((Column(f"{key}_percent", method.title, "%", "+.1f", factor=100), other.difference))
        traces.append(trace_of(method.title, "line", faired_ship(other.results), x, y, group))
        notes += [note for note in other.results.notes if note.code == DOUBTFUL]
    name = f"{results.condition}_methods"
    title = titled(replace(analysis, notes=notes), results.condition, "P_E by three methods", rests_on_k=True)
    pages: dict[str, Table | Diagram] = {
        "Table": table_of(name, title, [*filled(results.even, [x]), *powers, *differences]),
        "Diagram": Diagram(name, title, axis_label(x.column), axis_label(y.column), traces, analysis.project.title),
    }
    return Sheet(pages, ["Each method has its own allowances. Differences are from ITTC-1957."], notes)
