"""The measured components: the viscous resistance, the pressure resistance, and the split of the total."""

import numpy as np

from bazin.engine import components, ittc1957, water
from bazin.engine.case import Body
from bazin.engine.friction import LINES
from bazin.engine.notes import Note
from bazin.engine.units import Array, Quantities
from bazin.errors import BazinError
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of, values_table
from bazin.output.tools.tool import DENSITY, Inputs, Tool, file_in_project, flat_record, model_value
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.project.project import gravity_of
from bazin.project.schema import TANK
from bazin.readers.measured_components import read_double_model, read_tappings
from bazin.readers.text import typed_path

_FOLLOWS = "Empty: that of fresh water at the temperature."
_FIELDS = [
    Field(
        "double_model",
        "Double-model test",
        help="A table of speed [m/s], one_strut [N], two_struts [N] and, if known, total [N].",
    ),
    Field(
        "tappings",
        "Tappings",
        help="A table of head [m], and area [m2] for both sides, negative facing aft; or x (forward), y and z (depth).",
    ),
    Field("speed", "Speed of the tappings", "v_m", "m/s", "At which they were read.", (1e-3, 50)),
    Field(
        "total",
        "Total resistance",
        "R_T",
        "N",
        "At that speed. Empty: from the double model's table, or the runs.",
        (1e-9, 1e6),
    ),
    Field("length", "Model's length", "L", "m", "For the form factor.", (0.01, 1e3)),
    Field("surface", "Model's wetted surface", "S", "m2", "Of the single hull, for the form factor.", (1e-6, 1e6)),
    TANK.fields["temperature_c"]._replace(key="temperature", help="Of the tank's water.", default=15.0),
    DENSITY._replace(help=_FOLLOWS),
    TANK.fields["viscosity_m2_s"]._replace(key="viscosity", help=_FOLLOWS),
]
_DOUBLE_MODEL_COLUMNS = [
    COLUMNS["v_m_m_s"],
    *(Column(f"{symbol}_N", symbol, "N", ".3f", quantity=symbol) for symbol in ("R_strut", "R_V", "R_T", "R_W")),
    *(Column(symbol, symbol, format=".7f") for symbol in ("C_V", "C_F")),
    Column("one_plus_k", "1 + k", format=".3f"),
]


def _known(analysis: Analysis) -> Inputs:
    project = analysis.project
    return {
        "double_model": file_in_project(project, "double_model.csv"),
        "tappings": file_in_project(project, "tappings.csv"),
        "length": model_value(project, "length_reynolds_m", 1),
        "surface": model_value(project, "wetted_surface_m2", 2),
        **{
            key.split("_")[0]: project.typed("tank", key)
            for key in ("temperature_c", "density_kg_m3", "viscosity_m2_s")
        },
    }


def _towed_N(analysis: Analysis | None, speed_m_s: Array) -> Array:
    if analysis is None or (series := analysis.series("bare")) is None:
        return np.nan * speed_m_s
    return series.faired_model(speed_m_s / series.model_unit_m_s)["R_Tm"]


def _double_model(inputs: Inputs, tank: water.Water, analysis: Analysis | None) -> Quantities:
    read = read_double_model(typed_path(inputs["double_model"]), tank.gravity_m_s2)
    speed_m_s, length_m = read.speed_m_s, inputs["length"] or np.nan
    viscous_N, body = (
        components.viscous_resistance_N(read.one_strut_N, read.two_struts_N),
        Body(length_m, length_m, inputs["surface"] or np.nan),
    )
    line = LINES[analysis.project.value("extrapolation", "friction_line") if analysis else "ittc-1957"]
    c_v, c_f = (
        viscous_N / ittc1957.force_per_coefficient_N(speed_m_s, body, tank),
        line(ittc1957.reynolds_number(speed_m_s, body, tank)),
    )
    total_N = _towed_N(analysis, speed_m_s) if read.total_N is None else read.total_N
    forces = {
        "R_strut": read.two_struts_N - read.one_strut_N,
        "R_V": viscous_N,
        "R_T": total_N,
        "R_W": total_N - viscous_N,
    }
    return {"v_m": speed_m_s, **forces, "C_V": c_v, "C_F": c_f, "one_plus_k": c_v / c_f}


def _pressure_N(inputs: Inputs, tank: water.Water) -> tuple[float, float, list[Note]]:
    """The forces on the parts that face forward and aft, both positive aftward."""
    read, notes = read_tappings(typed_path(inputs["tappings"])), []
    if read.area_m2 is not None:
        bow_m2, stern_m2 = np.maximum(read.area_m2, 0), np.maximum(-read.area_m2, 0)
    else:
        assert read.position_m is not None
        x_m, y_m, z_m = read.position_m.T
        bow_m2, stern_m2 = components.projected_areas_m2(x_m, y_m, z_m)
        if not (section_m2 := max(bow_m2.sum(), stern_m2.sum())):
            raise BazinError(
                f"{inputs['tappings']}: seen from ahead, the tappings enclose no area; give each one's area"
            )
        extent = "up to the waterline" if components.pierces_surface(z_m) else "as a submerged body"
        text = (
            f"The tappings' outline, {extent}, gives a section of {section_m2:.4g} m2, with the bow at the greater x."
        )
        notes.append(Note("tapping-areas", f"{text} If the hull's is larger, give each tapping's area."))
    if abs(bow_m2.sum() - stern_m2.sum()) > 0.05 * max(bow_m2.sum(), stern_m2.sum()):
        text = (
            f"{bow_m2.sum():.4g} m2 face forward and {stern_m2.sum():.4g} m2 aft, but on a closed hull the two are "
            "equal."
        )
        notes.append(Note("areas-unequal", f"{text} Add the missing tappings, or check the areas' signs."))
    pressure_Pa = tank.density_kg_m3 * tank.gravity_m_s2 * read.head_m
    return float(pressure_Pa @ bow_m2), -float(pressure_Pa @ stern_m2), notes


def _at_speed_N(double: Quantities, key: str, speed_m_s: float) -> float:
    """Between the tested speeds, by the coefficient; NaN beyond them."""
    if not double or not double["v_m"][0] * 0.995 <= speed_m_s <= double["v_m"][-1] * 1.005:
        return np.nan
    return float(np.interp(speed_m_s, double["v_m"], double[key] / double["v_m"] ** 2) * speed_m_s**2)


def _split(
    inputs: Inputs, tank: water.Water, double: Quantities, analysis: Analysis | None
) -> tuple[Table, list[Note]]:
    bow_N, stern_N, notes = _pressure_N(inputs, tank)
    speed_m_s = inputs["speed"] or (double["v_m"][0] if len(double.get("v_m", ())) == 1 else np.nan)
    totals_N = (
        inputs["total"] or np.nan,
        _towed_N(analysis, np.array([speed_m_s]))[0],
        _at_speed_N(double, "R_T", speed_m_s),
    )
    total_N, viscous_N = next(filter(np.isfinite, totals_N), np.nan), _at_speed_N(double, "R_V", speed_m_s)
    skin_N = total_N - bow_N - stern_N
    parts = {
        "pressure_bow": ("Pressure on the bow", bow_N),
        "pressure_stern": ("Pressure on the stern", stern_N),
        "pressure": ("Pressure resistance, R_P", bow_N + stern_N),
        "total": ("Total resistance, R_T", total_N),
        "wave": ("  wave, R_T - R_V", total_N - viscous_N),
        "viscous_pressure": ("  viscous pressure, R_V - skin friction", viscous_N - skin_N),
        "skin_friction": ("  skin friction, R_T - R_P", skin_N),
    }
    if np.isnan(total_N + viscous_N):
        notes.append(
            Note(
                "no-split",
                "The whole split needs the tappings' speed, the total resistance there, and a double-model test "
                "that covers it.",
            )
        )
    if bow_N + stern_N < -0.01 * abs(bow_N) or any(value < 0 for _, value in list(parts.values())[4:]):
        notes.append(
            Note("negative-component", "A component is negative. Check the speeds, the units and the direction of x.")
        )
    entries = [(f"{key}_N", label, value, "N", ".4f") for key, (label, value) in parts.items()]
    return values_table(
        "split", "The split of the total" + f" at {speed_m_s:g} m/s" * bool(np.isfinite(speed_m_s)), entries
    ), notes


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    if not (inputs["double_model"] or inputs["tappings"]):
        raise BazinError(
            "there is nothing to work from; give a double-model test (--double-model), tappings (--tappings) or both"
        )
    temperature_c = inputs["temperature"]
    density = inputs["density"] or water.density_kg_m3("fresh", temperature_c)
    viscosity = inputs["viscosity"] or water.viscosity_m2_s("fresh", temperature_c)
    tank = water.Water(temperature_c, density, viscosity, gravity_of(analysis.project if analysis else None))
    pages: dict[str, Table | Diagram] = {}
    facts, notes, double = [f"Water: rho {density:.6g} kg/m3, nu {viscosity:.4E} m2/s."], [], {}
    if inputs["double_model"]:
        double = _double_model(inputs, tank, analysis)
        pages["Double model"] = table_of(
            "double_model", "The double model, as a single hull", _DOUBLE_MODEL_COLUMNS, double
        )
        labels = {"R_T": "total", "R_V": "viscous", "R_W": "wave"}
        traces = [
            Trace(labels[key], "points", double["v_m"], double[key], n)
            for n, key in enumerate(labels)
            if np.isfinite(double[key]).any()
        ]
        pages["Diagram"] = Diagram("components", "Measured components", "v_m [m/s]", "R [N]", traces)
        if np.isfinite(one_plus_k := double["one_plus_k"].mean()):
            facts.insert(0, f"1 + k = {one_plus_k:.3f}, the mean of C_V / C_F.")
        else:
            notes.append(
                Note("no-form-factor", "The form factor needs the model's length and wetted surface; give them.")
            )
    if inputs["tappings"]:
        split, doubts = _split(inputs, tank, double, analysis)
        pages, notes = {"Split": split, **pages}, notes + doubts
    sheet = Sheet(pages, facts, notes)
    return flat_record(sheet, *sheet.tables)


TOOL = Tool("Measured components", _FIELDS, _known, _sheet, takes_file=True)
