"""Michell's wave resistance, beside what a test leaves for the waves."""

import re

import numpy as np

from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.output.columns import Column, coefficient
from bazin.output.diagram import Diagram, Trace
from bazin.output.quantities import of_model
from bazin.output.sheet import Sheet
from bazin.output.table import table_of
from bazin.output.tools.tool import DENSITY, Inputs, Tool, file_in_project, flat_record, model_value
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.readers.text import typed_path
from bazin.studies.wave_resistance import study_waves

_SPEED = Field(
    "speeds", "Speeds", "v", "m/s", "Put spaces between the speeds. If it is empty, Fn 0.1 to 0.6 is used.", (1e-3, 1e3)
)
_FIELDS = [
    Field(
        "offsets",
        "Offsets",
        required=True,
        help="A table of x, z (depth) and y (half-breadth) in metres, with one row for each point. Type wigley for "
        "the built-in hull.",
    ),
    _SPEED._replace(allowed=None, symbol="m/s"),
    DENSITY._replace(default=1000.0),
    Field("length", "Wigley's length", "L", "m", "It is used only for the built-in hull.", (0.01, 1e3), default=4.0),
]


def _known(analysis: Analysis) -> Inputs:
    project = analysis.project
    offsets, density = file_in_project(project, "offsets.csv"), project.value("tank", "density_kg_m3")
    return {"offsets": offsets, "density": density, "length": model_value(project, "length_wl_m", 1)}


def _speeds_m_s(typed: str) -> Array:
    try:
        return np.array(
            [_SPEED.parse(word) for word in re.split(r",?[\s;]+(?=[-+.,\d])", typed.strip(" ,;"))], dtype=float
        )
    except BazinError as error:
        raise BazinError(f"{error}; and put spaces between the speeds").at("speeds", key="speeds") from None


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    path, density = typed_path(inputs["offsets"]), inputs["density"]
    is_wigley = inputs["offsets"].strip().lower() == "wigley" and not path.is_file()
    speed_m_s = _speeds_m_s(inputs["speeds"]) if inputs["speeds"] else None
    study = study_waves(None if is_wigley else path, inputs["length"], speed_m_s, density, analysis)
    columns = [
        (Column("speed_m_s", "v", "m/s", ".4f"), study.speed_m_s),
        (of_model.FROUDE.column, study.froude),
        (Column("R_W_N", "R_W", "N", ".6g"), study.resistance_N),
        (coefficient("C_W", "wave resistance coefficient"), study.c_w),
    ]
    order, hull = np.argsort(study.speed_m_s), study.hull
    traces = [Trace("Michell", "line" if len(order) > 9 else "points", study.froude[order], 1000 * study.c_w[order])]
    if measured := study.measured:
        label = f"test: C_T - {1 + measured.model.form_factor_k:.3f} C_F"
        columns.append((Column("C_W_measured", label, format=".7f"), measured.test.faired_c_r(study.froude)))
        traces.append(Trace(label, "points", measured.model.froude, 1000 * measured.model.c_r, 1))
    table = table_of("michell", "Wave resistance by Michell's integral", columns)
    diagram = Diagram("michell", table.title, "Fn [-]", "1000 C_W [-]", traces)
    facts = [
        f"{'Wigley hull' if is_wigley else path.name}: L {hull.length_m:.4g} m, B {hull.breadth_m:.4g} m, "
        f"T {hull.draught_m:.4g} m, S {hull.surface_m2:.5g} m2; rho {density:.6g} kg/m3."
    ]
    return flat_record(Sheet({"Diagram": diagram, "Table": table}, facts, study.notes), table)


TOOL = Tool("Wave resistance", _FIELDS, _known, _sheet, positionals=1, takes_file=True)
