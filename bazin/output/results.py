"""The seven result tables."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ShipResults
from bazin.output.columns import Column, FilledColumn, filled
from bazin.output.quantities import of_model, of_ship
from bazin.output.table import FormattedNumber, Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES, SHIP, TANK

# fmt: off
_MODEL_FIRST = (of_model.RUN, of_model.SPEED, of_model.FROUDE, of_model.REYNOLDS, of_model.DRAG_KGF, of_model.DRAG,
                of_model.C_TM, of_model.C_FM, of_model.C_R)
_MODEL_FURTHER = (of_model.BARE_DRAG, of_model.APPENDAGE_DRAG, of_model.C_APPM, of_model.BLOCKAGE, of_model.U_DRAG,
                  of_model.U_C_TM, of_model.MEASURED_DRAG, of_model.TARE, of_model.STIMULATOR_DRAG, of_model.AIR_DRAG,
                  of_model.RUNNING_SURFACE, of_model.RUNNING_LENGTH)
_SHIP_FIRST = (of_ship.SPEED, of_ship.REYNOLDS, of_ship.C_FS, of_ship.C_R, of_ship.C_A, of_ship.C_TS,
               of_ship.RESISTANCE, of_ship.EFFECTIVE_POWER)
_EVEN_FIRST = (of_ship.SPEED, of_ship.FROUDE, of_ship.C_R, of_ship.C_TS, of_ship.RESISTANCE, of_ship.EFFECTIVE_POWER)
_SHIP_FURTHER = (of_ship.BARE_RESISTANCE, of_ship.APPENDAGE_RESISTANCE, of_ship.APPENDAGE_SHARE, of_ship.C_APP,
                 of_ship.FORM_FACTOR, of_ship.C_FORM, of_ship.DELTA_C_F, of_ship.C_BK, of_ship.C_AAS,
                 of_ship.U_RESISTANCE, of_ship.U_EFFECTIVE_POWER, of_ship.RUNNING_SURFACE, of_ship.RUNNING_LENGTH)
# fmt: on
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
    scale = project.typed("extrapolation", "scale")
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
        if project.is_model_alone:
            values = (None, values[0] if key in particulars else values[1])
        if values != (None, None):
            figures = (
                None if value is None else FormattedNumber(value, spec)
                for value, spec in zip(values, formats, strict=True)
            )
            rows.append((field.label, field.symbol, field.unit, *figures))
    subject = "model" if project.is_model_alone else "ship and the model"
    title = f"Table 1. Main characteristics of the {subject}" + (f" (1:{scale:g})" if scale else "")
    return Table("model", title, _CHARACTERISTICS_COLUMNS, rows)


def shown_characteristics(project: Project) -> Table:
    """Table 1 for people to read, with no empty column for a ship that there is not."""
    table = characteristics_table(project)
    return table.without("ship") if project.is_model_alone else table


def _model_columns(results: ConditionResults) -> list[FilledColumn]:
    """A column that the engine always has is shown only where it says something."""
    model = results.model
    columns = filled(model, [*_MODEL_FIRST, *_MODEL_FURTHER])
    if model.runs.blockage is not None:
        columns += filled(model, [of_model.CORRECTED_SPEED, of_model.DEPTH_FROUDE])
    if results.method.has_form_factor or model.runs.has_own_temperature.any():
        columns += filled(model, [of_model.TEMPERATURE, of_model.C_TM_15C, of_model.DRAG_15C])
    attitude = filled(model, [of_model.SINKAGE, of_model.TRIM, of_model.TRIM_ANGLE])
    return columns + [(column, values) for column, values in attitude if np.isfinite(values).any()]


def _ship_columns(results: ConditionResults) -> list[FilledColumn]:
    return filled(results.model, [of_model.RUN]) + filled(results.ship, [*_SHIP_FIRST, *_SHIP_FURTHER])


def even_speed_columns(ship: ShipResults) -> list[FilledColumn]:
    columns = filled(ship, [*_EVEN_FIRST, *_SHIP_FURTHER, *of_ship.ENGINE_POWERS])
    if ship.further:
        columns += filled(ship, [of_ship.C_FS, of_ship.C_A])
    return columns


class Part(NamedTuple):
    """One of a condition's three tables."""

    name: str
    title: str
    first_columns: Sequence[Column]  # which it always has, with or without results
    read: Callable[[ConditionResults], list[FilledColumn]]


MODEL_PART = Part("model", "Table 2. Model tests analysis", [q.column for q in _MODEL_FIRST], _model_columns)
SHIP_PART = Part(
    "ship", "Table 3. Full-scale extrapolation", [of_model.RUN.column, *(q.column for q in _SHIP_FIRST)], _ship_columns
)
EVEN_PART = Part(
    "speeds", "Faired, at even speeds", [q.column for q in _EVEN_FIRST], lambda found: even_speed_columns(found.even)
)
PARTS = (MODEL_PART, SHIP_PART, EVEN_PART)


def result_table(analysis: Analysis, condition: str, part: Part) -> Table:
    if analysis.prediction and (part is MODEL_PART or analysis.prediction.case.has_ship):
        columns = part.read(analysis.prediction.of(condition))
    else:
        columns = [(column, np.empty(0)) for column in part.first_columns]
    for position, (column, values) in enumerate(columns):
        if column is of_ship.C_A.column and all(round(value, 4) == value for value in values):
            columns[position] = (column._replace(format=".4f"), values)  # as in the paper, where no digit is lost
    return table_of(f"{condition}_{part.name}", f"{part.title}, {CONDITION_TITLES[condition].lower()}", columns)


def result_tables(analysis: Analysis) -> list[Table]:
    of_conditions = [result_table(analysis, condition, part) for condition in CONDITION_TITLES for part in PARTS]
    return [characteristics_table(analysis.project), *of_conditions]
