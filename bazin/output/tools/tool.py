"""What a tool declares."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NamedTuple

from bazin.engine import water
from bazin.output.sheet import Sheet
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.project.project import Project, gravity_of
from bazin.project.schema import EXTRAPOLATION, TANK

Inputs = dict[str, Any]

SCALE = EXTRAPOLATION.fields["scale"]
DENSITY = TANK.fields["density_kg_m3"]._replace(key="density", help="The density of the water.")


class Tool(NamedTuple):
    title: str
    fields: Sequence[Field]  # a field's key is its flag
    known: Callable[[Analysis], Inputs]  # what an open project says; None where it does not
    sheet: Callable[[Inputs, Analysis | None], Sheet]
    positionals: int = 0  # how many of the first fields the command takes without a flag
    takes_file: bool = False  # whether the first field is a path

    def inputs(self, analysis: Analysis | None, typed: Inputs) -> Inputs:
        """What is typed, else what the project says, else the default."""
        layers = [typed, self.known(analysis) if analysis else {}, {field.key: field.default for field in self.fields}]
        return {
            f.key: next((layer[f.key] for layer in layers if layer.get(f.key) is not None), None) for f in self.fields
        }


def find_tool(command: str) -> Tool:
    return import_module(f"bazin.output.tools.{command}").TOOL


def model_value(project: Project, key: str, scale_power: int) -> float | None:
    """A particular of the ship, at the model's size."""
    value, scale = project.value("ship", key), project.value("extrapolation", "scale")
    return value / scale**scale_power if value and scale else None


def water_of_inputs(inputs: Inputs, analysis: Analysis | None) -> water.Water:
    """From a tool's temperature, unless it has a density or a viscosity of its own. It is fresh unless it says so."""
    kind, temperature_c = inputs.get("water", "fresh"), inputs["temperature"]
    return water.Water(
        temperature_c,
        inputs.get("density") or float(water.density_kg_m3(kind, temperature_c)),
        inputs.get("viscosity") or float(water.viscosity_m2_s(kind, temperature_c)),
        gravity_of(analysis.project if analysis else None),
    )


def file_in_project(project: Project, name: str) -> str | None:
    return str(project.path / "hull" / name) if (project.path / "hull" / name).is_file() else None


def flat_record(sheet: Sheet, *tables: Table) -> Sheet:
    """The sheet with one line of JSON, which holds these tables' columns or quantities at its top."""
    record = {key: value for table in tables for key, value in table.as_json().items()}
    return sheet._replace(records=[record | {"notes": [note.as_json() for note in sheet.notes]}])
