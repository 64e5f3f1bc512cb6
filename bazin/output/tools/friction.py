"""The friction of a flat plate by every line."""

import numpy as np

from bazin.engine import plate, water
from bazin.engine.case import Body
from bazin.engine.friction import froude_friction
from bazin.engine.ittc1957 import force_per_coefficient_N
from bazin.output.columns import Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import Table, finite, values_table
from bazin.output.tools.tool import Inputs, Tool, flat_record, model_value
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.project.project import gravity_of
from bazin.project.schema import EXTRAPOLATION, SEA, TANK

_FIELDS = [
    Field("length", "Length", "L", "m", "Of the plate, the model or the ship.", (1e-3, 1e3), required=True),
    Field("speed", "Speed", "v", "m/s", "Of the flow.", (1e-3, 100), required=True),
    Field("surface", "Wetted surface", "S", "m2", "For the force.", (1e-6, 1e6), default=1.0),
    SEA.fields["water"]._replace(help="With the temperature, it gives the density and the viscosity.", default="fresh"),
    TANK.fields["temperature_c"]._replace(key="temperature", help="Of the water.", default=15.0),
    TANK.fields["viscosity_m2_s"]._replace(key="viscosity", label="Viscosity"),
    EXTRAPOLATION.fields["roughness_m"]._replace(
        key="roughness", help="The equivalent sand grain, for the fully rough plate."
    ),
    Field("transition", "Transition", "Rn", "", "Where the laminar flow ends.", (3e5, 3e6), default=5e5),
]


def _known(analysis: Analysis) -> Inputs:
    project, series = analysis.project, analysis.series("bare")
    return {
        "length": model_value(project, "length_reynolds_m", 1),
        "surface": model_value(project, "wetted_surface_m2", 2),
        "speed": float(series.model["v_m"].max()) if series else None,
        "temperature": project.value("tank", "temperature_c"),
    }


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    length_m, speed_m_s, roughness_m, temperature_c = (
        inputs[key] for key in ("length", "speed", "roughness", "temperature")
    )
    viscosity = inputs["viscosity"] or float(water.viscosity_m2_s(inputs["water"], temperature_c))
    reynolds, shape = speed_m_s * length_m / viscosity, (inputs["transition"], length_m / (roughness_m or np.nan))
    density, gravity_m_s2 = (
        water.density_kg_m3(inputs["water"], temperature_c),
        gravity_of(analysis.project if analysis else None),
    )
    body, fluid = (
        Body(length_m, length_m, inputs["surface"]),
        water.Water(temperature_c, density, viscosity, gravity_m_s2),
    )
    force_N = force_per_coefficient_N(speed_m_s, body, fluid)
    coefficients = {title: float(c_f) for title, c_f in plate.friction_coefficients(reynolds, *shape).items()}
    coefficients["R. E. Froude"] = froude_friction(speed_m_s, body, fluid)
    columns = [Column("line", "line"), Column("C_F", "C_F", format=".7f"), Column("R_F_N", "R_F", "N", ".6g")]
    rows = [(title, finite(c_f), finite(float(c_f * force_N))) for title, c_f in coefficients.items()]
    lines = Table("friction", "Friction by each line; empty where the line does not hold", columns, rows)
    laminar_m, turbulent_m = plate.boundary_layer_m(length_m, reynolds)
    earliest_m, latest_m = np.array(plate.TRANSITION_REYNOLDS) * viscosity / speed_m_s
    admissible_m = plate.admissible_roughness_m(speed_m_s, viscosity)
    layer = values_table("boundary_layer", "The boundary layer", [
        ("Rn", "Reynolds number", reynolds, "", ".4E"),
        ("laminar_length_least_m", "Laminar length, for transition at Rn 5E5", earliest_m, "m", ".4g"),
        ("laminar_length_most_m", "Laminar length, for transition at Rn 2E6", latest_m, "m", ".4g"),
        ("laminar_thickness_m", "Thickness at the end, if laminar", laminar_m, "m", ".4g"),
        ("turbulent_thickness_m", "Thickness at the end, if turbulent", turbulent_m, "m", ".4g"),
        ("admissible_roughness_m", "Admissible roughness", admissible_m, "m", ".3E"),
    ])  # fmt: skip
    numbers = np.logspace(5, 10, 151)
    curves = {
        title: c_f for title, c_f in plate.friction_coefficients(numbers, *shape).items() if np.isfinite(c_f).any()
    }
    traces = [Trace(title, "line", numbers, 1000 * c_f, group) for group, (title, c_f) in enumerate(curves.items())]
    traces.append(Trace("this plate", "points", np.array([reynolds]), np.array([1000 * coefficients["ITTC-1957"]])))
    diagram = Diagram("friction", "Friction of a flat plate", "Rn [-]", "1000 C_F [-]", traces, is_log_x=True)
    facts = [
        f"L {length_m:.5g} m, S {inputs['surface']:.5g} m2, v {speed_m_s:.5g} m/s, nu {viscosity:.4E} m2/s: Rn "
        f"{reynolds:.4E}."
    ]
    return flat_record(Sheet({"Lines": lines, "Boundary layer": layer, "Diagram": diagram}, facts), lines, layer)


TOOL = Tool("Flat-plate friction", _FIELDS, _known, _sheet, positionals=2)
