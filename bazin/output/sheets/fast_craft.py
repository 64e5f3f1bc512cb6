"""The volume Froude number, the resistance over the weight and the trim, against the speed."""

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.engine.units import Array
from bazin.output.columns import Column, filled
from bazin.output.diagram import Diagram, Trace
from bazin.output.diagrams import axis_label, titled
from bazin.output.quantities import of_model, of_ship
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.studies.fast_craft import fast_craft

_VOLUME_FROUDE = Column("Fr_V", "Fr_V", "", ".3f", "volume Froude number")
_MODEL_RATIO = Column("R_W_model", "R_Tm/W_m", "", ".4f", "the model's resistance over its weight")
_SHIP_RATIO = Column("R_W_ship", "R_Ts/W_s", "", ".4f", "the ship's resistance over its weight")


def _through_the_runs(label: str, x: Array, y: Array, runs: Array, group: int = 0) -> list[Trace]:
    order = np.argsort(x)
    line = Trace("", "line", x[order], y[order], group)
    return [line, line._replace(label=label, kind="points", runs=runs[order])]


def fast_craft_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    model, found, condition = results.model, fast_craft(results), results.condition
    if not results.case.ship.volume_m3:
        return Sheet({}, ["These quantities rest on the weight. Type the volume under Ship characteristics."])
    columns = filled(model, [of_model.RUN, of_model.SPEED])
    columns += [(_VOLUME_FROUDE, found.volume_froude), (_MODEL_RATIO, found.model_drag_over_weight)]
    x, runs = found.volume_froude, model.runs.number
    traces = _through_the_runs("model", x, found.model_drag_over_weight, runs)
    if results.case.has_ship:
        columns += [*filled(results.ship, [of_ship.SPEED]), (_SHIP_RATIO, found.ship_resistance_over_weight)]
        traces += _through_the_runs("ship", x, found.ship_resistance_over_weight, runs, group=1)
    title = titled(analysis, condition, "Resistance over weight", rests_on_k=True)
    diagram = Diagram(
        f"{condition}_fast_craft", title, axis_label(_VOLUME_FROUDE), "R/W [-]", traces, analysis.project.title
    )
    facts = ["The weight is that of the water which the hull displaces at rest."]
    pages: dict[str, Table | Diagram] = {"R/W": diagram}
    if model.attitude:
        trim = of_model.TRIM_ANGLE if np.isfinite(model.attitude.trim_rad).any() else of_model.TRIM
        columns += filled(model, [trim])
        pages["Trim"] = diagram._replace(
            name=f"{condition}_fast_craft_trim",
            title=titled(analysis, condition, "Trim (positive bow up)"),
            y_label=axis_label(trim.column),
            traces=_through_the_runs("", x, trim.values(model), runs),
        )
    else:
        facts.append("For the trim, give the runs their trim, or their sinkage at the fore and aft gauges.")
    columns += filled(model, [of_model.RUNNING_SURFACE, of_model.RUNNING_LENGTH])
    return Sheet({"Table": table_of(f"{condition}_fast_craft", title, columns), **pages}, facts)
