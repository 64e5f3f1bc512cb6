"""The measured components: the viscous resistance, the pressure resistance, and the split of the total."""

import numpy as np

from bazin.engine.case import Body
from bazin.engine.notes import Note
from bazin.errors import BazinError
from bazin.output.columns import Column, coefficient, model_force
from bazin.output.diagram import Diagram, Trace
from bazin.output.quantities import of_model
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of, values_table
from bazin.output.tools.tool import DENSITY, Inputs, Tool, file_in_project, flat_record, model_value, water_of_inputs
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.project.schema import TANK
from bazin.readers.text import typed_path
from bazin.studies.components import DoubleModel, Split, split_total, study_double_model

_FOLLOWS = "If it is empty, the value for fresh water at the given temperature is used."
_FIELDS = [
    Field(
        "double_model",
        "Double-model test",
        help="A table of speed [m/s], one_strut [N], two_struts [N] and, if known, total [N].",
    ),
    Field(
        "tappings",
        "Tappings",
        help="A table of head [m] and area [m2]. The area is for both sides, and is negative if it faces aft. Instead "
        "of the area, you can give x (forward), y and z (depth).",
    ),
    Field("speed", "Speed of the tappings", "v_m", "m/s", "The speed at which the tappings were read.", (1e-3, 50)),
    Field(
        "total",
        "Total resistance",
        "R_T",
        "N",
        "The total resistance at that speed. If it is empty, it comes from the double model's table or from the runs.",
        (1e-9, 1e6),
    ),
    Field("length", "Model's length", "L", "m", "It is used for the form factor.", (0.01, 1e3)),
    Field(
        "surface",
        "Model's wetted surface",
        "S",
        "m2",
        "The area of the single hull. It is used for the form factor.",
        (1e-6, 1e6),
    ),
    TANK.fields["temperature_c"]._replace(key="temperature", help="The temperature of the tank's water.", default=15.0),
    DENSITY._replace(help=_FOLLOWS),
    TANK.fields["viscosity_m2_s"]._replace(key="viscosity", help=_FOLLOWS),
]


def _known(analysis: Analysis) -> Inputs:
    project = analysis.project
    return {
        "double_model": file_in_project(project, "double_model.csv"),
        "tappings": file_in_project(project, "tappings.csv"),
        "length": model_value(project, "length_reynolds_m", 1),
        "surface": model_value(project, "wetted_surface_m2", 2),
        "temperature": project.typed("tank", "temperature_c"),
        "density": project.typed("tank", "density_kg_m3"),
        "viscosity": project.typed("tank", "viscosity_m2_s"),
    }


def _double_model_table(double: DoubleModel) -> Table:
    columns = [
        (of_model.SPEED.column, double.speed_m_s),
        (model_force("R_strut", "drag of one strut"), double.strut_N),
        (model_force("R_V", "viscous resistance"), double.viscous_N),
        (model_force("R_T", "total resistance"), double.total_N),
        (model_force("R_W", "wave resistance"), double.wave_N),
        (coefficient("C_V", "viscous resistance coefficient"), double.c_v),
        (coefficient("C_F", "friction coefficient"), double.c_f),
        (Column("one_plus_k", "1 + k", format=".3f"), double.one_plus_k),
    ]
    return table_of("double_model", "The double model, as a single hull", columns)


def _double_model_diagram(double: DoubleModel) -> Diagram:
    forces_N = {"total": double.total_N, "viscous": double.viscous_N, "wave": double.wave_N}
    traces = [
        Trace(label, "points", double.speed_m_s, force_N, group)
        for group, (label, force_N) in enumerate(forces_N.items())
        if np.isfinite(force_N).any()
    ]
    return Diagram("components", "Measured components", "v_m [m/s]", "R [N]", traces)


def _split_table(split: Split) -> Table:
    parts = [
        ("pressure_bow_N", "Pressure on the bow", split.bow_N),
        ("pressure_stern_N", "Pressure on the stern", split.stern_N),
        ("pressure_N", "Pressure resistance, R_P", split.pressure_N),
        ("total_N", "Total resistance, R_T", split.total_N),
        ("wave_N", "  wave, R_T - R_V", split.wave_N),
        ("viscous_pressure_N", "  viscous pressure, R_V - skin friction", split.viscous_pressure_N),
        ("skin_friction_N", "  skin friction, R_T - R_P", split.skin_friction_N),
    ]
    title = "The split of the total"
    if np.isfinite(split.speed_m_s):
        title += f" at {split.speed_m_s:g} m/s"
    return values_table("split", title, [(key, label, value, "N", ".4f") for key, label, value in parts])


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    if not (inputs["double_model"] or inputs["tappings"]):
        raise BazinError("there is no input; give a double-model test (--double-model), tappings (--tappings) or both")
    tank = water_of_inputs(inputs, analysis)
    pages: dict[str, Table | Diagram] = {}
    facts, notes, double = [f"Water: rho {tank.density_kg_m3:.6g} kg/m3, nu {tank.viscosity_m2_s:.4E} m2/s."], [], None
    if inputs["double_model"]:
        length_m = inputs["length"] or np.nan
        body = Body(length_m, length_m, inputs["surface"] or np.nan)
        double = study_double_model(typed_path(inputs["double_model"]), body, tank, analysis)
        pages = {"Double model": _double_model_table(double), "Diagram": _double_model_diagram(double)}
        if np.isfinite(one_plus_k := double.one_plus_k.mean()):
            facts.insert(0, f"1 + k = {one_plus_k:.3f}, the mean of C_V / C_F.")
        else:
            message = "The form factor needs the model's length and wetted surface; give them."
            notes.append(Note("no-form-factor", message))
    if inputs["tappings"]:
        tappings = typed_path(inputs["tappings"])
        split, doubts = split_total(tappings, inputs["speed"], inputs["total"], tank, double, analysis)
        pages, notes = {"Split": _split_table(split), **pages}, notes + doubts
    sheet = Sheet(pages, facts, notes)
    return flat_record(sheet, *sheet.tables)


TOOL = Tool("Measured components", _FIELDS, _known, _sheet, takes_file=True)
