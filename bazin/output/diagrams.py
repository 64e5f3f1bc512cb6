"""The diagrams of one condition."""

from collections.abc import Callable
from typing import Generic, TypeVar

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ModelPoints, ProhaskaFit, ShipResults
from bazin.engine.units import Array
from bazin.output.columns import Column, Quantity, Source
from bazin.output.diagram import Diagram, Kind, Trace
from bazin.output.quantities import of_model, of_ship
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES
from bazin.studies.left_out import left_out_runs
from bazin.studies.uncertainty import faired_drag_interval

CURVE_POINTS = 120
_LEFT_OUT_REACH = 0.3  # of the spread of the runs in use; one that lies further off would flatten the curve
Points = TypeVar("Points")


def on_axis(column: Column) -> Column:
    """A column as it is plotted: coefficients are taken times 1000."""
    return column._replace(symbol=f"1000 {column.symbol}", factor=1e3) if column.symbol.startswith("C_") else column


def axis_label(column: Column) -> str:
    return f"{on_axis(column).symbol} [{column.unit or '-'}]"


def plotted(column: Column, values: Array) -> Array:
    return values * on_axis(column).factor


def trace_of(label: str, kind: Kind, source: Source, x: Quantity[Source], y: Quantity[Source], group: int = 0) -> Trace:
    x_values, y_values, error = x.read(source), y.read(source), y.read_error(source)
    assert x_values is not None and y_values is not None
    bars = plotted(y.column, error) if kind in ("points", "interval") and error is not None else None
    return Trace(label, kind, plotted(x.column, x_values), plotted(y.column, y_values), group, bars)


def faired_model(results: ConditionResults) -> ModelPoints:
    """Enough points of the faired curve to draw it."""
    return results.test.faired_model(np.linspace(*results.test.curve.range, CURVE_POINTS))


def faired_ship(results: ConditionResults) -> ShipResults:
    return results.ship_at(np.linspace(*results.test.ship_speed_range_m_s, CURVE_POINTS))


class Plot(Generic[Points]):
    """One quantity against another, in each run and on the faired curve."""

    in_runs: Callable[[ConditionResults], Points]
    faired: Callable[[ConditionResults], Points]
    origin: str  # of its points

    def __init__(
        self,
        name: str,
        title: str,
        x: Quantity[Points],
        y: Quantity[Points],
        friction: Quantity[Points] | None = None,
        rests_on_k: bool = True,
    ) -> None:
        self.name, self.title, self.x, self.y, self.friction, self.rests_on_k = name, title, x, y, friction, rests_on_k


class _ModelPlot(Plot[ModelPoints]):
    in_runs = staticmethod(lambda results: results.model)
    faired = staticmethod(faired_model)
    origin = "measured"


class _ShipPlot(Plot[ShipResults]):
    in_runs = staticmethod(lambda results: results.ship)
    faired = staticmethod(faired_ship)
    origin = "extrapolated"


_MODEL_SPEED = of_model.CORRECTED_SPEED.shown_as(of_model.SPEED.column)
MODEL_RT = _ModelPlot("model_RT", "Model resistance", _MODEL_SPEED, of_model.DRAG, rests_on_k=False)
MODEL_CT = _ModelPlot(
    "model_CT", "Model total resistance coefficient", of_model.FROUDE, of_model.C_TM, of_model.C_FM, rests_on_k=False
)
SHIP_RT = _ShipPlot("ship_RT", "Ship resistance", of_ship.SPEED, of_ship.RESISTANCE)
SHIP_CT = _ShipPlot("ship_CT", "Ship total resistance coefficient", of_ship.SPEED, of_ship.C_TS, of_ship.C_FS)
SHIP_PE = _ShipPlot("ship_PE", "Effective power", of_ship.SPEED, of_ship.EFFECTIVE_POWER)
MODEL_CR = _ModelPlot("CR", "Residuary resistance coefficient", of_model.FROUDE, of_model.C_R)
STANDARD_PLOTS: tuple[Plot, ...] = (MODEL_RT, MODEL_CT, SHIP_RT, SHIP_CT, SHIP_PE)
PLOTS: tuple[Plot, ...] = (*STANDARD_PLOTS, MODEL_CR)


def plots_of(analysis: Analysis, among: tuple[Plot, ...] = PLOTS) -> list[Plot]:
    """Those that the project has: a model alone has none of a ship."""
    return [plot for plot in among if isinstance(plot, _ModelPlot) or not analysis.project.is_model_alone]


_COMPONENTS = {
    "friction": of_ship.C_FS,
    "form": of_ship.C_FORM,
    "roughness": of_ship.DELTA_C_F,
    "correlation": of_ship.C_A,
    "bilge keels": of_ship.C_BK,
    "air": of_ship.C_AAS,
    "appendages": of_ship.C_APP,
    "residuary": of_ship.C_R,
}


def titled(analysis: Analysis, condition: str, subject: str, rests_on_k: bool = False) -> str:
    """A picture travels without the notes, so it says itself if its form factor is doubtful."""
    title = f"{subject}, {CONDITION_TITLES[condition].lower()}"
    if rests_on_k and any(note.code == DOUBTFUL for note in analysis.notes_on(condition)):
        return f"{title} (form factor doubtful)"
    return title


def interval_name(results: ConditionResults) -> str:
    return "95 % interval" if results.case.tank.knows_dynamometer else "scatter"


def basis_of(analysis: Analysis) -> str:
    """What a reader must know of a picture that stands alone."""
    if analysis.prediction is None:
        return ""
    case, loading = analysis.prediction.case, analysis.project.typed("project", "loading_condition")
    parts = [
        f"{method_of(case).title} method",
        f"scale 1:{case.extrapolation.scale:g}" if case.has_ship else "model alone",
    ]
    return ", ".join([*parts, f"loading condition: {loading}"] if loading else parts)


def _of_project(analysis: Analysis, name: str, title: str, labels: tuple[str, str], traces: list[Trace]) -> Diagram:
    return Diagram(name, title, *labels, traces, analysis.project.title, basis=basis_of(analysis))


def _is_near(values: Array, others: Array) -> Array:
    known = others[np.isfinite(others)]
    if not len(known):
        return np.zeros(len(values), dtype=bool)
    reach = _LEFT_OUT_REACH * max(np.ptp(known), np.abs(known).max() / 2)
    return (values >= known.min() - reach) & (values <= known.max() + reach)


def _marks(analysis: Analysis, results: ConditionResults, plot: Plot[Points], points: Trace) -> list[Trace]:
    """On the runs that are in doubt, and for those that are left out."""
    judgement = results.test.judgement
    marks = [
        Trace("outlier", "suspect", points.x[judgement.outliers], points.y[judgement.outliers]),
        Trace("to check", "doubt", points.x[judgement.to_check], points.y[judgement.to_check]),
    ]
    if left_out := left_out_runs(analysis.project, results):
        every = trace_of("left out", "omitted", plot.in_runs(left_out), plot.x, plot.y)
        near = _is_near(every.x, points.x) & _is_near(every.y, points.y)
        marks.append(every._replace(x=every.x[near], y=every.y[near]))
    return [mark for mark in marks if len(mark.x)]


def condition_diagram(analysis: Analysis, condition: str, plot: Plot[Points]) -> Diagram:
    x, y, traces = plot.x, plot.y, []
    if results := analysis.results(condition):
        curve, interval = plot.faired(results), interval_name(results)
        traces.append(trace_of("faired", "line", curve, x, y))
        points = trace_of(plot.origin, "points", plot.in_runs(results), x, y)._replace(runs=results.model.runs.number)
        traces.append(points if points.error is None else points._replace(label=f"{plot.origin}, with {interval}"))
        band = trace_of(f"{interval} of the curve", "interval", curve, x, y)
        if not results.case.has_ship and plot in (MODEL_RT, MODEL_CT):  # for a model alone, these are the result
            share = faired_drag_interval(results, faired_model(results))
            band = band._replace(error=None if share is None else share * band.y)
        if band.error is not None:
            traces.append(band)
        traces += _marks(analysis, results, plot, points)
        if condition == "appended" and (bare := analysis.results("bare")):
            traces.append(trace_of("bare hull", "line", plot.faired(bare), x, y, group=1))
            of_bare, trusted = trace_of("", "points", plot.in_runs(bare), x, y, group=1), bare.test.judgement.trusted
            traces.append(of_bare._replace(x=of_bare.x[trusted], y=of_bare.y[trusted], error=None))
        if plot.friction:
            label = f"{plot.friction.column.symbol}, {friction_of(results.case).title}"
            traces.append(trace_of(label, "guide", curve, x, plot.friction, group=2))
    title = titled(analysis, condition, plot.title, plot.rests_on_k)
    labels = axis_label(x.column), axis_label(y.column)
    return _of_project(analysis, f"{condition}_{plot.name}", title, labels, traces)


def components_diagram(analysis: Analysis, condition: str) -> Diagram:
    """The ship's resistance, stacked. A negative term lies on top, where it takes the stack back down to the total."""
    x, y, traces = of_ship.SPEED, of_ship.RESISTANCE, []
    if results := analysis.results(condition):
        ship = faired_ship(results)
        read = ((name, quantity.read(ship)) for name, quantity in _COMPONENTS.items())
        terms = [(name, term) for name, term in read if term is not None and np.nan_to_num(term).any()]
        stack = np.zeros(CURVE_POINTS)
        for group, (name, term) in enumerate(sorted(terms, key=lambda item: bool((item[1] < 0).all()))):
            stack = stack + plotted(y.column, term / ship.c_ts * ship.resistance_N)
            label = f"{name} (negative)" if (term < 0).all() else name
            traces.append(Trace(label, "band", x.values(ship), stack, group))
    title = titled(analysis, condition, "Ship resistance by component", rests_on_k=True)
    labels = axis_label(x.column), axis_label(y.column)
    return _of_project(analysis, f"{condition}_components", title, labels, traces)


def form_factor_diagram(analysis: Analysis, results: ConditionResults, fit: ProhaskaFit) -> Diagram:
    near = ~fit.used & (results.model.froude < fit.froude_range[1] + 0.04)
    traces = [Trace("in the fit", "points", fit.x[fit.used], fit.y[fit.used])]
    if np.isfinite(fit.k):
        x = np.array([0, fit.x[fit.used].max()])
        traces.append(Trace(f"1 + k = {1 + fit.k:.3f} ± {fit.k_error:.3f}", "line", x, 1 + fit.k + fit.slope * x))
    if near.any():
        traces.append(Trace("outside the range", "points", fit.x[near], fit.y[near], group=1))
    if (suspect := fit.used & results.test.judgement.outliers).any():
        traces.append(Trace("outlier", "suspect", fit.x[suspect], fit.y[suspect]))
    title = titled(analysis, results.condition, "Prohaska's fit over Fn {:g} to {:g}".format(*fit.froude_range), True)
    labels = f"Fn^{results.case.extrapolation.prohaska_exponent:g} / C_Fm [-]", "C_Tm / C_Fm [-]"
    return _of_project(analysis, f"{results.condition}_form_factor", title, labels, traces)


def attitude_diagrams(analysis: Analysis, results: ConditionResults) -> list[Diagram]:
    """Sinkage and trim, where they were measured."""
    model, diagrams = results.model, []
    if model.attitude is None:
        return []
    order = np.argsort(model.froude)
    trim = of_model.TRIM_ANGLE if np.isfinite(model.attitude.trim_rad).any() else of_model.TRIM
    for name, quantity, sense in (("sinkage", of_model.SINKAGE, "downward"), ("trim", trim, "bow up")):
        line = Trace("", "line", model.froude[order], quantity.values(model)[order])
        traces = [line, line._replace(kind="points", runs=model.runs.number[order])]
        title = titled(analysis, results.condition, f"Model {name} (positive {sense})")
        labels = axis_label(of_model.FROUDE.column), axis_label(quantity.column)
        diagrams.append(_of_project(analysis, f"{results.condition}_{name}", title, labels, traces))
    return diagrams


def standard_diagrams(analysis: Analysis) -> list[Diagram]:
    """The five plots of each condition that has runs, and those of what is switched on."""
    diagrams = []
    for results in analysis.all_results:
        diagrams += [
            condition_diagram(analysis, results.condition, plot) for plot in plots_of(analysis, STANDARD_PLOTS)
        ]
        if form_factor := results.model.form_factor:
            if results.case.has_ship:
                diagrams.append(components_diagram(analysis, results.condition))
            if form_factor.fit and not results.test.bare:
                diagrams.append(form_factor_diagram(analysis, results, form_factor.fit))
        diagrams += attitude_diagrams(analysis, results)
    return diagrams
