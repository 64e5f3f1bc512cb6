"""The friction of a flat plate by every line."""

import numpy as np

from bazin.engine.case import Body
from bazin.engine.friction import ITTC_1957_LINE
from bazin.output.columns import Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import Table, finite, values_table
from bazin.output.tools.tool import Inputs, Tool, flat_record, model_value, water_of_inputs
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.project.schema import EXTRAPOLATION, SEA, TANK
from bazin.studies.flat_plate import CURVE_REYNOLDS, study_plate

_FIELDS = [
    Field("length", "Length", "L", "m", "The length of the plate, the model or the ship.", (1e-3, 1e3), required=True),
    Field("speed", "Speed", "v", "m/s", "The speed of the flow.", (1e-3, 100), required=True),
    Field("surface", "Wetted surface", "S", "m2", "It is used to calculate the force.", (1e-6, 1e6), default=1.0),
    SEA.fields["water"]._replace(help="With the temperature, it gives the density and the viscosity.", default="fresh"),
    TANK.fields["temperature_c"]._replace(key="temperature", help="The temperature of the water.", default=15.0),
    TANK.fields["viscosity_m2_s"]._replace(key="viscosity", label="Viscosity"),
    EXTRAPOLATION.fields["roughness_m"]._replace(
        key="roughness", help="The size of the equivalent sand grain, for the fully rough plate."
    ),
    Field(
        "transition",
        "Transition",
        "Rn",
        "",
        "The Reynolds number at which the laminar flow ends.",
        (3e5, 3e6),
        default=5e5,
    ),
]


def _known(analysis: Analysis) -> Inputs:
    project, results = analysis.project, analysis.results("bare")
    return {
        "length": model_value(project, "length_reynolds_m", 1),
        "surface": model_value(project, "wetted_surface_m2", 2),
        "speed": float(results.model.runs.measured_speed_m_s.max()) if results else None,
        "temperature": project.value("tank", "temperature_c"),
    }


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    body, water = Body(inputs["length"], inputs["length"], inputs["surface"]), water_of_inputs(inputs, analysis)
    plate = study_plate(body, inputs["speed"], water, inputs["transition"], inputs["roughness"])
    columns = [Column("line", "line"), Column("C_F", "C_F", format=".7f"), Column("R_F_N", "R_F", "N", ".6g")]
    rows = [(title, finite(c_f), finite(plate.forces_N[title])) for title, c_f in plate.coefficients.items()]
    lines = Table("friction", "Friction by each line; empty where the line is not valid", columns, rows)
    earliest_m, latest_m = plate.laminar_lengths_m
    layer = values_table("boundary_layer", "The boundary layer", [
        ("Rn", "Reynolds number", plate.reynolds, "", ".4E"),
        ("laminar_length_least_m", "Laminar length, for transition at Rn 5E5", earliest_m, "m", ".4g"),
        ("laminar_length_most_m", "Laminar length, for transition at Rn 2E6", latest_m, "m", ".4g"),
        ("laminar_thickness_m", "Thickness at the end, if laminar", plate.laminar_thickness_m, "m", ".4g"),
        ("turbulent_thickness_m", "Thickness at the end, if turbulent", plate.turbulent_thickness_m, "m", ".4g"),
        ("admissible_roughness_m", "Admissible roughness", plate.admissible_roughness_m, "m", ".3E"),
    ])  # fmt: skip
    traces = [
        Trace(title, "line", CURVE_REYNOLDS, 1000 * c_f, group)
        for group, (title, c_f) in enumerate(plate.curves.items())
    ]
    own_c_f = plate.coefficients[ITTC_1957_LINE.title]
    traces.append(Trace("this plate", "points", np.array([plate.reynolds]), np.array([1000 * own_c_f])))
    diagram = Diagram("friction", "Friction of a flat plate", "Rn [-]", "1000 C_F [-]", traces, is_log_x=True)
    facts = [
        f"L {body.length_m:.5g} m, S {body.surface_m2:.5g} m2, v {inputs['speed']:.5g} m/s, "
        f"nu {water.viscosity_m2_s:.4E} m2/s: Rn {plate.reynolds:.4E}."
    ]
    return flat_record(Sheet({"Lines": lines, "Boundary layer": layer, "Diagram": diagram}, facts), lines, layer)


TOOL = Tool("Flat-plate friction", _FIELDS, _known, _sheet, positionals=2)
