"""The effective power by each method, side by side."""

from dataclasses import replace

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.prediction import Series, predict
from bazin.output.columns import Column
from bazin.output.diagram import Diagram
from bazin.output.diagrams import axis_label, axis_of, faired, titled, trace_of
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.schema import METHOD_TITLES


def methods_sheet(analysis: Analysis, series: Series) -> Sheet:
    case, condition = series.case, series.condition
    x, y = axis_of("v_s_kn"), axis_of("P_E_kW")
    quantities, powers, differences, traces, notes = {"v_s": series.even["v_s"]}, [], [], [], []
    for group, (method, title) in enumerate(METHOD_TITLES.items()):
        other = predict(case.with_settings(method=method)).series[condition]
        key = method.replace("-", "_")
        powers.append(Column(f"P_E_{key}_kW", title, "kW", ".1f", factor=y.factor))
        quantities[powers[-1].key] = other.faired_ship(quantities["v_s"])["P_E"]
        if group:
            differences.append(Column(f"{key}_percent", title, "%", "+.1f", factor=100))
            quantities[differences[-1].key] = quantities[powers[-1].key] / quantities[powers[0].key] - 1
        traces.append(trace_of(title, "line", faired(other, "ship"), x, y, group))
        notes += [note for note in other.notes if note.code == DOUBTFUL]
    name, title = (
        f"{condition}_methods",
        titled(replace(analysis, notes=notes), condition, "P_E by three methods", True),
    )
    pages: dict[str, Table | Diagram] = {
        "Table": table_of(name, title, [x, *powers, *differences], quantities),
        "Diagram": Diagram(name, title, axis_label(x), axis_label(y), traces, analysis.project.title),
    }
    return Sheet(pages, ["Each method has its own allowances. Differences are from ITTC-1957."], notes)
