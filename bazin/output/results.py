"""The seven result tables."""

import numpy as np

from bazin.engine.prediction import Series
from bazin.output.columns import COLUMNS, FIRST_COLUMNS, FURTHER_COLUMNS, Column
from bazin.output.table import Figure, Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES, RESULT_TABLES, SHIP, TANK

PART_TITLES = {
    "model": "Table 2. Model tests analysis",
    "ship": "Table 3. Full-scale extrapolation",
    "speeds": "Faired, at even speeds",
}
_CHARACTERISTICS_COLUMNS = (
    Column("quantity", "Main characteristics"),
    Column("symbol", "Symbol"),
    Column("unit", "Unit"),
    Column("ship", "Ship", format=".3f"),
    Column("model", "Model", format=".3f"),
)
# In the paper's order, with its digits for the ship and for the model.
_PARTICULARS = {
    "length_wl_m": (".3f", ".3f"),
    "length_pp_m": (".2f", ".3f"),
    "breadth_m": (".2f", ".3f"),
    "draught_mean_m": (".3f", ".3f"),
    "draught_fore_m": (".3f", ".3f"),
    "draught_aft_m": (".3f", ".3f"),
    "lcb_m": (".3f", ".3f"),
    "volume_m3": (".1f", ".3f"),
    "wetted_surface_m2": (".2f", ".3f"),
    "appendage_surface_m2": (".2f", ".3f"),
    "temperature_c": (".1f", ".1f"),
    "density_kg_m3": (".2f", ".2f"),
    "viscosity_m2_s": (".5E", ".5E"),
    "gravity_m_s2": (".3f", ".3f"),
    "block_coefficient": (".3f", ".3f"),
    "midship_coefficient": (".3f", ".3f"),
    "waterplane_coefficient": (".3f", ".3f"),
}


def characteristics_table(project: Project) -> Table:
    """Table 1, with whatever the project has so far."""
    scale = project.value("extrapolation", "scale")
    mean_draught = SHIP.fields["draught_fore_m"]._replace(label="Draught, mean", symbol="T_M")
    particulars = SHIP.fields | {"draught_mean_m": mean_draught}
    fields, rows = TANK.fields | particulars, []
    for key, formats in _PARTICULARS.items():
        field = fields[key]
        if key in particulars:
            ship = project.draught_mean_m if field is mean_draught else project.value("ship", key)
            values = (ship, ship / scale**field.scale_power if ship is not None and scale else None)
        else:
            values = (project.value("sea", key), project.value("tank", key))
        if values != (None, None):
            figures = (
                None if value is None else Figure(value, spec) for value, spec in zip(values, formats, strict=True)
            )
            rows.append((field.label, field.symbol, field.unit, *figures))
    title = "Table 1. Main characteristics of the ship and the model" + (f" (1:{scale:g})" if scale else "")
    return Table("model", title, _CHARACTERISTICS_COLUMNS, rows)


def _switched_on(series: Series, part: str) -> list[str]:
    """Columns that the engine always has, and that a table shows only where they say something."""
    settings, runs = series.case.extrapolation, series.case.runs[series.condition]
    if part != "model":
        return ["C_Fs", "C_A"] if part == "speeds" and settings.method == "ittc-1978" else []
    keys = ["v_corrected_m_s", "Fr_h"] if settings.blockage != "none" else []
    if settings.method == "ittc-1978" or np.isfinite(runs.temperature_c).any():
        keys += ["t_c", "C_Tm_15C", "R_Tm_15C_N"]
    return keys + [
        key for key in ("sinkage_mm", "trim_mm", "trim_deg") if np.isfinite(series.model[COLUMNS[key].quantity]).any()
    ]


def result_table(analysis: Analysis, name: str) -> Table:
    if name == "model":
        return characteristics_table(analysis.project)
    condition, part = name.split("_")
    series = analysis.prediction and analysis.prediction.series[condition]
    quantities = {"model": series.model, "ship": series.ship, "speeds": series.even}[part] if series else {}
    keys = [*FIRST_COLUMNS[part], *(key for key in FURTHER_COLUMNS[part] if COLUMNS[key].quantity in quantities)]
    keys += _switched_on(series, part) if series else []
    columns = [COLUMNS[key] for key in keys]
    if "C_A" in keys and all(round(value, 4) == value for value in quantities.get("C_A", ())):
        columns[keys.index("C_A")] = COLUMNS["C_A"]._replace(format=".4f")  # as in the paper, where no digit is lost
    return table_of(name, f"{PART_TITLES[part]}, {CONDITION_TITLES[condition].lower()}", columns, quantities)


def result_tables(analysis: Analysis) -> list[Table]:
    return [result_table(analysis, name) for name in RESULT_TABLES]
