"""The sheets of one condition, by the name of their tab."""

from collections.abc import Callable
from functools import partial

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.output.columns import filled
from bazin.output.diagrams import (
    MODEL_CT,
    MODEL_RT,
    SHIP_CT,
    SHIP_PE,
    SHIP_RT,
    Plot,
    attitude_diagrams,
    components_diagram,
    condition_diagram,
    plots_of,
    titled,
)
from bazin.output.quantities import of_model
from bazin.output.results import EVEN_PART, MODEL_PART, SHIP_PART, Part, result_table
from bazin.output.sheet import Sheet
from bazin.output.sheets.fast_craft import fast_craft_sheet
from bazin.output.sheets.form_factor import form_factor_sheet
from bazin.output.sheets.methods import methods_sheet
from bazin.output.sheets.power import power_sheet
from bazin.output.sheets.uncertainty import uncertainty_sheet
from bazin.output.table import table_of
from bazin.output.verdicts import verdicts_sheet
from bazin.project.analysis import Analysis

# fmt: off
_WATER = (of_model.RUN, of_model.SPEED, of_model.TEMPERATURE, of_model.DENSITY, of_model.VISCOSITY, of_model.C_TM,
          of_model.C_TM_15C, of_model.DRAG, of_model.DRAG_15C)
_TRIM = (of_model.RUN, of_model.SPEED, of_model.FROUDE, of_model.FORE_GAUGE, of_model.AFT_GAUGE, of_model.SINKAGE,
         of_model.TRIM, of_model.TRIM_ANGLE)
# fmt: on


def _table_sheet(part: Part, plots: tuple[Plot, ...], analysis: Analysis, results: ConditionResults) -> Sheet:
    beside = [condition_diagram(analysis, results.condition, plot) for plot in plots]
    return Sheet({part.name: result_table(analysis, results.condition, part)}, beside={part.name: beside})


def _diagrams_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    pages = {plot.y.column.symbol: condition_diagram(analysis, results.condition, plot) for plot in plots_of(analysis)}
    if results.case.has_ship:
        pages["Components"] = components_diagram(analysis, results.condition)
    return Sheet(dict(pages))


def _water_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    condition, model = results.condition, results.model
    title = titled(analysis, condition, "Model results brought to 15 C")
    sheet = Sheet({"At 15 C": table_of(f"{condition}_water", title, filled(model, _WATER))})
    if results.case.tank.depth_m:
        columns = filled(model, [of_model.RUN, of_model.SPEED, of_model.DEPTH_FROUDE])
        if model.runs.blockage is not None:
            columns += filled(model, [of_model.BLOCKAGE, of_model.CORRECTED_SPEED])
        title = titled(analysis, condition, f"Blockage (correction: {results.case.extrapolation.blockage})")
        sheet.pages["Blockage"] = table_of(f"{condition}_blockage", title, columns)
    return sheet


def _trim_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    if results.model.attitude is None:
        return Sheet({}, ["No run has both gauges, a sinkage or a trim. Import them, or edit a run under Runs."])
    title = titled(analysis, results.condition, "Sinkage and trim")
    table = table_of(f"{results.condition}_trim", title, filled(results.model, _TRIM))
    facts = ["The gauges count upward. Sinkage is positive downward, and trim bow up."]
    if not results.case.tank.gauge_spacing_m and np.isfinite(results.model.attitude.fore_m).any():
        facts.append("For the angle, type the gauges' spacing under Tank conditions.")
    sinkage, trim = attitude_diagrams(analysis, results)
    return Sheet({"Table": table, "Sinkage": sinkage, "Trim": trim}, facts, beside={"Table": [sinkage, trim]})


_MAKERS: dict[str, Callable[[Analysis, ConditionResults], Sheet]] = {
    "Model": partial(_table_sheet, MODEL_PART, (MODEL_RT, MODEL_CT)),
    "Ship": partial(_table_sheet, SHIP_PART, (SHIP_RT, SHIP_CT)),
    "Even speeds": partial(_table_sheet, EVEN_PART, (SHIP_RT, SHIP_PE)),
    "Diagrams": _diagrams_sheet,
    "Form factor": form_factor_sheet,
    "Methods": methods_sheet,
    "Power": power_sheet,
    "Uncertainty": uncertainty_sheet,
    "Water": _water_sheet,
    "Trim": _trim_sheet,
    "Verdicts": verdicts_sheet,
    "Fast craft": fast_craft_sheet,
}
OF_THE_SHIP = ("Ship", "Even speeds", "Methods", "Power")
TOPICS = {tab.lower().replace(" ", "-"): tab for tab in _MAKERS}  # as the command line and the API name them


def condition_sheet(analysis: Analysis, condition: str, tab: str) -> Sheet:
    notes = analysis.notes_on(condition)
    if (results := analysis.results(condition)) is None:
        why = [f"No result yet. {obstacle}." for obstacle in analysis.obstacles[:1]]
        return Sheet({}, why or ["There are no runs in use yet: type one under Runs."], [] if why else notes)
    if tab in OF_THE_SHIP and not results.case.has_ship:
        return Sheet({}, ["This test is of a model alone. For the ship's results, type a scale under General Data."])
    sheet = _MAKERS[tab](analysis, results)
    return sheet._replace(notes=list(dict.fromkeys([*sheet.notes, *notes])))
