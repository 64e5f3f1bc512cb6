"""The sheets of one condition, by the name of their tab."""

from collections.abc import Callable
from functools import partial

import numpy as np

from bazin.engine.prediction import Series
from bazin.output.diagrams import PLANS, attitude_diagrams, axis_of, components_diagram, condition_diagram, titled
from bazin.output.results import result_table
from bazin.output.sheet import Sheet
from bazin.output.sheets.form_factor import form_factor_sheet
from bazin.output.sheets.methods import methods_sheet
from bazin.output.sheets.power import power_sheet
from bazin.output.sheets.uncertainty import uncertainty_sheet
from bazin.output.table import table_of
from bazin.project.analysis import Analysis


def _table_sheet(part: str, analysis: Analysis, series: Series) -> Sheet:
    return Sheet({part: result_table(analysis, f"{series.condition}_{part}")})


def _diagrams_sheet(analysis: Analysis, series: Series) -> Sheet:
    pages = {
        axis_of(plan.y).quantity: condition_diagram(analysis, series.condition, plot) for plot, plan in PLANS.items()
    }
    return Sheet({**pages, "Components": components_diagram(analysis, series.condition)})


def _water_sheet(analysis: Analysis, series: Series) -> Sheet:
    keys = ["run", "v_m_m_s", "t_c", "rho_kg_m3", "nu_m2_s", "C_Tm", "C_Tm_15C", "R_Tm_N", "R_Tm_15C_N"]
    title = titled(analysis, series.condition, "Model results brought to 15 C")
    sheet = Sheet({"At 15 C": table_of(f"{series.condition}_water", title, keys, series.model)})
    if series.case.tank.depth_m:
        method = series.case.extrapolation.blockage
        keys = ["run", "v_m_m_s", "Fr_h"] + ["dV_V", "v_corrected_m_s"] * (method != "none")
        title = titled(analysis, series.condition, f"Blockage (correction: {method})")
        sheet.pages["Blockage"] = table_of(f"{series.condition}_blockage", title, keys, series.model)
    return sheet


def _trim_sheet(analysis: Analysis, series: Series) -> Sheet:
    if not np.isfinite(series.model["sinkage"]).any():
        return Sheet({}, ["No run has sinkage_fore_mm and sinkage_aft_mm. Import them, or edit a run (F3)."])
    keys = ["run", "v_m_m_s", "Fn", "z_F_mm", "z_A_mm", "sinkage_mm", "trim_mm", "trim_deg"]
    table = table_of(
        f"{series.condition}_trim", titled(analysis, series.condition, "Sinkage and trim"), keys, series.model
    )
    facts = ["The gauges count upward. Sinkage is positive downward, and trim bow up."]
    facts += (
        [] if series.case.tank.gauge_spacing_m else ["For the angle, type the gauges' spacing under Tank conditions."]
    )
    sinkage, trim = attitude_diagrams(analysis, series)
    return Sheet({"Table": table, "Sinkage": sinkage, "Trim": trim}, facts)


_MAKERS: dict[str, Callable[[Analysis, Series], Sheet]] = {
    "Model": partial(_table_sheet, "model"),
    "Ship": partial(_table_sheet, "ship"),
    "Even speeds": partial(_table_sheet, "speeds"),
    "Diagrams": _diagrams_sheet,
    "Form factor": form_factor_sheet,
    "Methods": methods_sheet,
    "Power": power_sheet,
    "Uncertainty": uncertainty_sheet,
    "Water": _water_sheet,
    "Trim": _trim_sheet,
}
TOPICS = {tab.lower().replace(" ", "-"): tab for tab in _MAKERS}  # as the command line and the API name them


def condition_sheet(analysis: Analysis, condition: str, tab: str) -> Sheet:
    notes = analysis.notes_on(condition)
    if (series := analysis.series(condition)) is None:
        why = [f"No result yet. {obstacle}." for obstacle in analysis.obstacles[:1]]
        return Sheet({}, why or ["There are no runs in use yet: type one under Runs."], [] if why else notes)
    sheet = _MAKERS[tab](analysis, series)
    return sheet._replace(notes=list(dict.fromkeys([*sheet.notes, *notes])))
