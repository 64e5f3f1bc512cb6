"""Density and viscosity of water."""

import numpy as np

from bazin.engine import water
from bazin.engine.notes import Note
from bazin.engine.units import Array
from bazin.output.diagram import Diagram, Trace
from bazin.output.quantities import of_model
from bazin.output.sheet import Sheet
from bazin.output.table import table_of, values_table
from bazin.output.tools.tool import Inputs, Tool, flat_record
from bazin.project.analysis import Analysis
from bazin.project.schema import TANK

_KINDS = ("fresh", "sea")
_TABULATED_C: Array = np.arange(31.0)


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    temperature_c, entries = inputs["temperature"], []
    columns = [(of_model.TEMPERATURE.column, _TABULATED_C)]
    for kind in _KINDS:
        density, viscosity = water.density_kg_m3(kind, temperature_c), water.viscosity_m2_s(kind, temperature_c)
        entries += [
            (f"{kind}_density_kg_m3", f"{kind.title()} water, density", density, "kg/m3", ".3f"),
            (f"{kind}_viscosity_m2_s", f"{kind.title()} water, kinematic viscosity", viscosity, "m2/s", ".4E"),
            (
                f"{kind}_dynamic_viscosity_Pa_s",
                f"{kind.title()} water, dynamic viscosity",
                viscosity * density,
                "Pa s",
                ".4E",
            ),
        ]
        for column, formula in (
            (of_model.DENSITY.column, water.density_kg_m3),
            (of_model.VISCOSITY.column, water.viscosity_m2_s),
        ):
            own = column._replace(key=f"{kind}_{column.key}", symbol=f"{column.symbol}, {kind}")
            columns.append((own, formula(kind, _TABULATED_C)))
    values = values_table("water", f"Water at {temperature_c:g} C", entries)
    traces = [
        Trace(kind, "line", _TABULATED_C, 1e6 * water.viscosity_m2_s(kind, _TABULATED_C), group)
        for group, kind in enumerate(_KINDS)
    ]
    diagram = Diagram("water", "Kinematic viscosity", "t [C]", "nu [mm2/s]", traces)
    notes = []
    if not 0 <= temperature_c <= 30:
        message = f"{temperature_c:g} C is outside the tables' range of 0 to 30 C, so the values are extrapolated."
        notes.append(Note("outside-range", message))
    pages = {"Values": values, "Table": table_of("water_table", "From 0 to 30 C", columns)}
    facts = ["The values follow ITTC 7.5-02-01-03; the sea water has the standard salinity."]
    return flat_record(Sheet({**pages, "Diagram": diagram}, facts, notes), values)


TOOL = Tool(
    "Water properties",
    [TANK.fields["temperature_c"]._replace(key="temperature", help="The tables cover 0 to 30 C.", default=15.0)],
    lambda analysis: {"temperature": analysis.project.value("tank", "temperature_c")},
    _sheet,
    positionals=1,
)
