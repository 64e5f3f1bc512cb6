"""The diagrams of one condition."""

from typing import NamedTuple

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.friction import friction_title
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
    "model_RT": Plan("Model resistance", "model", "v_corrected_m_s", "R_Tm_N"),
    "model_CT": Plan("Model total resistance coefficient", "model", "Fn", "C_Tm", "C_Fm"),
    "ship_RT": Plan("Ship resistance", "ship", "v_s_kn", "R_Ts_kN"),
    "ship_CT": Plan("Ship total resistance coefficient", "ship", "v_s_kn", "C_Ts", "C_Fs"),
    "ship_PE": Plan("Effective power", "ship", "v_s_kn", "P_E_kW"),
    "CR": Plan("Residuary resistance coefficient", "model", "Fn", "C_R"),
}
COMPONENTS = {
    "C_Fs": "friction",
    "C_form": "form",
    "dC_F": "roughness",
    "C_A": "correlation",
    "C_BK": "bilge keels",
    "C_AAS": "air",
    "C_APP": "appendages",
    "C_R": "residuary",
}
STANDARD_PLOTS = ("model_RT", "model_CT", "ship_RT", "ship_CT", "ship_PE")


def axis_of(key: str) -> Column:
    """A column as it is plotted: coefficients are taken times 1000."""
    column = COLUMNS[key]._replace(symbol="v_m") if key == "v_corrected_m_s" else COLUMNS[key]
    return column._replace(symbol=f"1000 {column.symbol}", factor=1e3) if key.startswith("C_") else column


def axis_label(column: Column) -> str:
    return f"{column.symbol} [{column.unit or '-'}]"


def trace_of(label: str, kind: Kind, quantities: Quantities, x: Column, y: Column, group: int = 0) -> Trace:
    x_values, y_values = quantities[x.quantity] * x.factor, quantities[y.quantity] * y.factor
    error = quantities.get(f"U_{y.quantity}") if kind == "points" else None
    return Trace(
        label, kind, x_values, y_values, group, None if error is None else error * y.factor, quantities.get("run")
    )


def faired(series: Series, side: str) -> Quantities:
    """Enough points of the faired curve to draw it."""
    if side == "model":
        return series.faired_model(np.linspace(*series.froude_range, _CURVE_POINTS))
    return series.faired_ship(np.linspace(*series.speed_range_m_s, _CURVE_POINTS))


def titled(analysis: Analysis, condition: str, subject: str, rests_on_k: bool = False) -> str:
    """A picture travels without the notes, so it says itself if its form factor is doubtful."""
    is_doubtful = rests_on_k and any(note.code == DOUBTFUL for note in analysis.notes_on(condition))
    return f"{subject}, {CONDITION_TITLES[condition].lower()}{' (form factor doubtful)' * is_doubtful}"


def condition_diagram(analysis: Analysis, condition: str, plot: str) -> Diagram:
    plan, series = PLANS[plot], analysis.series(condition)
    x, y = axis_of(plan.x), axis_of(plan.y)
    traces = []
    if series:
        curve = faired(series, plan.side)
        traces.append(trace_of("faired", "line", curve, x, y))
        measured = trace_of("measured", "points", getattr(series, plan.side), x, y)
        traces.append(measured if measured.error is None else measured._replace(label="measured, with 95 % interval"))
        if (suspect := series.outliers).any():
            traces.append(Trace("outlier", "suspect", measured.x[suspect], measured.y[suspect]))
        if condition == "appended" and (bare := analysis.series("bare")):
            traces.append(trace_of("bare hull", "line", faired(bare, plan.side), x, y, group=1))
            traces.append(
                trace_of("", "points", getattr(bare, plan.side), x, y, group=1)._replace(runs=None, error=None)
            )
        if plan.friction:
            label = f"{plan.friction}, {friction_title(series.case.extrapolation)}"
            traces.append(trace_of(label, "guide", curve, x, axis_of(plan.friction), group=2))
    title = titled(analysis, condition, plan.title, rests_on_k=plan.side == "ship" or plot == "CR")
    return Diagram(f"{condition}_{plot}", title, axis_label(x), axis_label(y), traces, analysis.project.title)


def components_diagram(analysis: Analysis, condition: str) -> Diagram:
    """The ship's resistance, stacked. A negative term lies on top, where it takes the stack back down to the total."""
    x, y, traces = axis_of("v_s_kn"), axis_of("R_Ts_kN"), []
    if series := analysis.series(condition):
        ship = faired(series, "ship")
        terms = [term for term in COMPONENTS if term in ship and np.nan_to_num(ship[term]).any()]
        stack = np.zeros(_CURVE_POINTS)
        for group, term in enumerate(sorted(terms, key=lambda term: bool((ship[term] < 0).all()))):
            stack = stack + ship[term] / ship["C_Ts"] * ship["R_Ts"] * y.factor
            label = COMPONENTS[term] + " (negative)" * bool((ship[term] < 0).all())
            traces.append(Trace(label, "band", ship["v_s"] * x.factor, stack, group))
    title = titled(analysis, condition, "Ship resistance by component", rests_on_k=True)
    return Diagram(f"{condition}_components", title, axis_label(x), axis_label(y), traces, analysis.project.title)


def form_factor_diagram(analysis: Analysis, series: Series) -> Diagram:
    fit, exponent = series.fit, series.case.extrapolation.prohaska_exponent
    near = ~fit.used & (series.model["Fn"] < fit.froude_range[1] + 0.04)
    traces = [Trace("in the fit", "points", fit.x[fit.used], fit.y[fit.used])]
    if np.isfinite(fit.k):
        x = np.array([0, fit.x[fit.used].max()])
        traces.append(Trace(f"1 + k = {1 + fit.k:.3f} ± {fit.k_error:.3f}", "line", x, 1 + fit.k + fit.slope * x))
    if near.any():
        traces.append(Trace("outside the range", "points", fit.x[near], fit.y[near], group=1))
    if (suspect := fit.used & series.outliers).any():
        traces.append(Trace("outlier", "suspect", fit.x[suspect], fit.y[suspect]))
    title = titled(analysis, series.condition, "Prohaska's fit over Fn {:g} to {:g}".format(*fit.froude_range), True)
    labels = f"Fn^{exponent:g} / C_Fm [-]", "C_Tm / C_Fm [-]"
    return Diagram(f"{series.condition}_form_factor", title, *labels, traces, analysis.project.title)


def attitude_diagrams(analysis: Analysis, series: Series) -> list[Diagram]:
    """Sinkage and trim, where they were measured."""
    order, x, diagrams = np.argsort(series.model["Fn"]), axis_of("Fn"), []
    model = {key: values[order] for key, values in series.model.items()}
    trim_key = "trim_deg" if np.isfinite(model["trim"]).any() else "trim_mm"
    for name, key, sense in (("sinkage", "sinkage_mm", "downward"), ("trim", trim_key, "bow up")):
        if np.isfinite(model["sinkage"]).any():
            traces = [trace_of("", "line", model, x, COLUMNS[key]), trace_of("", "points", model, x, COLUMNS[key])]
            title = titled(analysis, series.condition, f"Model {name} (positive {sense})")
            labels = axis_label(x), axis_label(COLUMNS[key])
            diagrams.append(Diagram(f"{series.condition}_{name}", title, *labels, traces, analysis.project.title))
    return diagrams


def standard_diagrams(analysis: Analysis) -> list[Diagram]:
    """The five plots of each condition that has runs, and those of what is switched on."""
    diagrams = []
    for series in analysis.all_series:
        settings = series.case.extrapolation
        diagrams += [condition_diagram(analysis, series.condition, plot) for plot in STANDARD_PLOTS]
        if settings.method == "ittc-1978":
            diagrams.append(components_diagram(analysis, series.condition))
            if settings.form_factor_k == "prohaska" and not series.bare:
                diagrams.append(form_factor_diagram(analysis, series))
        diagrams += attitude_diagrams(analysis, series)
    return diagrams
