"""The diagrams of one condition."""

from typing import NamedTuple

import numpy as np

from bazin.engine.prediction import Series
from bazin.engine.units import Quantities
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagram import Diagram, Kind, Trace
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES

_CURVE_POINTS = 120


class Plan(NamedTuple):
    title: str
    side: str  # "model" or "ship"
    x: str  # keys of columns
    y: str
    friction: str | None = None


PLANS = {
    "model_RT": Plan("Model resistance", "model", "v_m_m_s", "R_Tm_N"),
    "model_CT": Plan("Model total resistance coefficient", "model", "Fn", "C_Tm", "C_Fm"),
    "ship_RT": Plan("Ship resistance", "ship", "v_s_kn", "R_Ts_kN"),
    "ship_CT": Plan("Ship total resistance coefficient", "ship", "v_s_kn", "C_Ts", "C_Fs"),
    "ship_PE": Plan("Effective power", "ship", "v_s_kn", "P_E_kW"),
    "CR": Plan("Residuary resistance coefficient", "model", "Fn", "C_R"),
}
STANDARD_PLOTS = ("model_RT", "model_CT", "ship_RT", "ship_CT", "ship_PE")


def axis_of(key: str) -> Column:
    """A column as it is plotted: coefficients are taken times 1000."""
    column = COLUMNS[key]
    return column._replace(symbol=f"1000 {column.symbol}", factor=1e3) if key.startswith("C_") else column


def axis_label(column: Column) -> str:
    return f"{column.symbol} [{column.unit or '-'}]"


def trace_of(label: str, kind: Kind, quantities: Quantities, x: Column, y: Column, group: int = 0) -> Trace:
    x_values, y_values = quantities[x.quantity] * x.factor, quantities[y.quantity] * y.factor
    return Trace(label, kind, x_values, y_values, group, runs=quantities.get("run"))


def faired(series: Series, side: str) -> Quantities:
    """Enough points of the faired curve to draw it."""
    if side == "model":
        return series.faired_model(np.linspace(*series.curve.range, _CURVE_POINTS))
    return series.faired_ship(np.linspace(*series.speed_range_m_s, _CURVE_POINTS))


def condition_diagram(analysis: Analysis, condition: str, plot: str) -> Diagram:
    plan, series = PLANS[plot], analysis.series(condition)
    x, y = axis_of(plan.x), axis_of(plan.y)
    traces = []
    if series:
        curve = faired(series, plan.side)
        traces.append(trace_of("faired", "line", curve, x, y))
        traces.append(measured := trace_of("measured", "points", getattr(series, plan.side), x, y))
        if (suspect := ~series.trusted).any():
            traces.append(Trace("outlier", "suspect", measured.x[suspect], measured.y[suspect]))
        if condition == "appended" and (bare := analysis.series("bare")):
            traces.append(trace_of("bare hull", "line", faired(bare, plan.side), x, y, group=1))
            traces.append(trace_of("", "points", getattr(bare, plan.side), x, y, group=1)._replace(runs=None))
        if plan.friction:
            label = f"{plan.friction}, ITTC-1957"
            traces.append(trace_of(label, "guide", curve, x, axis_of(plan.friction), group=2))
    title = f"{plan.title}, {CONDITION_TITLES[condition].lower()}"
    return Diagram(f"{condition}_{plot}", title, axis_label(x), axis_label(y), traces, analysis.project.title)


def standard_diagrams(analysis: Analysis) -> list[Diagram]:
    """The five plots of each condition that has runs."""
    conditions = [condition for condition in CONDITION_TITLES if analysis.series(condition)]
    return [condition_diagram(analysis, condition, plot) for condition in conditions for plot in STANDARD_PLOTS]
