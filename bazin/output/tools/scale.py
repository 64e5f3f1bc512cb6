"""Froude scaling of any quantity, in both directions."""

from bazin.engine import water
from bazin.engine.similitude import QUANTITIES, ship_over_model
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import Column
from bazin.output.sheet import Sheet
from bazin.output.table import Table, values_table
from bazin.output.tools.tool import DENSITY, SCALE, Inputs, Tool, flat_record
from bazin.project.analysis import Analysis
from bazin.project.field import Field

_FIELDS = [
    Field("quantity", "Quantity", help="The kind of quantity to scale.", words=tuple(QUANTITIES), default="speed"),
    Field(
        "value", "Value", help="Use any unit. The answers are in the same unit.", allowed=(-1e15, 1e15), required=True
    ),
    SCALE,
    DENSITY._replace(
        key="model_density", label="Density, model", default=round(float(water.density_kg_m3("fresh", 15)), 2)
    ),
    DENSITY._replace(
        key="ship_density", label="Density, ship", default=round(float(water.density_kg_m3("sea", 15)), 2)
    ),
]


def _known(analysis: Analysis) -> Inputs:
    project = analysis.project
    densities = {
        "model_density": project.value("tank", "density_kg_m3"),
        "ship_density": project.value("sea", "density_kg_m3"),
    }
    return {"scale": project.typed("extrapolation", "scale"), **densities}


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    quantity, value, scale = inputs["quantity"], inputs["value"], inputs["scale"]
    gravity_ratio = (
        analysis.project.value("sea", "gravity_m_s2") / analysis.project.value("tank", "gravity_m_s2")
        if analysis
        else 1
    )
    ratios = (scale, inputs["ship_density"] / inputs["model_density"], gravity_ratio)
    factor = ship_over_model(quantity, *ratios)
    entries = [
        ("factor", "Ship over model", factor, "", ".7g"),
        ("ship", f"If {value:g} is the model's, the ship has", value * factor, "", ".7g"),
        ("model", f"If {value:g} is the ship's, the model has", value / factor, "", ".7g"),
    ]
    if quantity == "speed":
        entries += [
            ("ship_kn", f"A model at {value:g} m/s is a ship at", value * factor / KNOT_M_S, "kn", ".7g"),
            ("model_m_s", f"A ship at {value:g} kn is a model at", value * KNOT_M_S / factor, "m/s", ".7g"),
            (
                "model_for_equal_reynolds",
                f"For the Rn of a ship at {value:g}, the model would need",
                value * scale,
                "",
                ".7g",
            ),
        ]
    values = values_table("scaling", f"{quantity.title()} at 1:{scale:g}", entries)
    columns = [
        Column("quantity", "quantity"),
        Column("unit", "SI unit"),
        Column("factor", "ship over model", format=".7g"),
    ]
    rows = [(name, unit, ship_over_model(name, *ratios)) for name, (_, unit) in QUANTITIES.items()]
    facts = [
        f"Densities: {inputs['model_density']:.6g} kg/m3 for the model and {inputs['ship_density']:.6g} for the ship.",
        f"Equal Reynolds numbers would need {scale:g} times the ship's speed in the same water, or Froude's speed in "
        f"a fluid {scale * ship_over_model('speed', *ratios):.4g} times less viscous.",
    ]
    pages = {"Value": values, "Factors": Table("scale_factors", f"Froude's factors at 1:{scale:g}", columns, rows)}
    return flat_record(Sheet({**pages}, facts), values)


TOOL = Tool("Froude scaling", _FIELDS, _known, _sheet, positionals=2)
