"""Michell's wave resistance, beside what a test leaves for the waves."""

import re
from collections.abc import Iterator

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.michell import Offsets, wave_resistance_N, wigley_hull
from bazin.engine.notes import Note
from bazin.engine.prediction import Series
from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import table_of
from bazin.output.tools.tool import DENSITY, Inputs, Tool, file_in_project, flat_record, model_value
from bazin.project.analysis import Analysis
from bazin.project.field import Field
from bazin.project.project import gravity_of
from bazin.readers.offsets import read_offsets
from bazin.readers.text import typed_path

_THIN_BREADTH, _THIN_BLOCK = 0.15, 0.6  # our own limits: the theory has no sharp one
_FEWEST_STATIONS = 20
_SPEED = Field("speeds", "Speeds", "v", "m/s", "With spaces between them. Empty: Fn 0.1 to 0.6.", (1e-3, 1e3))
_FIELDS = [
    Field(
        "offsets",
        "Offsets",
        required=True,
        help="A table of x, z (depth) and y (half-breadth) in metres, a row a point; or wigley.",
    ),
    _SPEED._replace(allowed=None, symbol="m/s"),
    DENSITY._replace(default=1000.0),
    Field("length", "Wigley's length", "L", "m", "Only for the built-in hull.", (0.01, 1e3), default=4.0),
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
        raise BazinError(f"speeds: {error}; and put spaces between the speeds") from None


def _doubts(hull: Offsets) -> Iterator[Note]:
    breadth_m = 2 * hull.y_m.max()
    ratio, block = breadth_m / hull.length_m, hull.volume_m3 / (hull.length_m * breadth_m * hull.draught_m)
    if ratio > _THIN_BREADTH or (block > _THIN_BLOCK and ratio > _THIN_BREADTH / 2):
        yield Note(
            "not-thin",
            f"The hull is too full for thin-ship theory (B/L {ratio:.2f} and C_B {block:.2f}; it suits up to "
            f"{_THIN_BREADTH} and {_THIN_BLOCK}). Read where the humps lie, and not their height.",
        )
    if hull.y_m[[0, -1]].max() > 0.01 * breadth_m:
        yield Note("open-end", "An end of the hull is open, as at a transom. It is taken to run on unchanged.")
    if len(hull.x_m) < _FEWEST_STATIONS:
        yield Note(
            "few-stations", f"{len(hull.x_m)} stations are coarse for the short waves; give {_FEWEST_STATIONS} or more."
        )


def _measured(analysis: Analysis | None) -> tuple[Series | None, list[Note]]:
    """The bare hull with a form factor, whatever the project's method. With no usable k, k is 0."""
    if analysis is None or (own := analysis.series("bare")) is None:
        return None, []
    series = Series(own.case.with_settings(method="ittc-1978"), "bare")
    notes = [note for note in series.notes if note.code == DOUBTFUL]
    if np.isnan(series.form_factor_k):
        series = Series(series.case.with_settings(form_factor_k=0.0), "bare")
    return series, notes


def _sheet(inputs: Inputs, analysis: Analysis | None) -> Sheet:
    path, gravity_m_s2 = typed_path(inputs["offsets"]), gravity_of(analysis.project if analysis else None)
    is_wigley = inputs["offsets"].strip().lower() == "wigley" and not path.is_file()
    hull, remarks = (wigley_hull(inputs["length"]), []) if is_wigley else read_offsets(path)
    unit_m_s, density = np.sqrt(gravity_m_s2 * hull.length_m), inputs["density"]
    speed_m_s = _speeds_m_s(inputs["speeds"]) if inputs["speeds"] else unit_m_s * np.linspace(0.1, 0.6, 101)
    found = {
        "speed_m_s": speed_m_s,
        "Fn": speed_m_s / unit_m_s,
        "R_W_N": wave_resistance_N(hull, speed_m_s, density, gravity_m_s2),
    }
    found["C_W"] = found["R_W_N"] / (0.5 * density * speed_m_s**2 * hull.surface_m2)
    columns = [
        Column("speed_m_s", "v", "m/s", ".4f"),
        COLUMNS["Fn"],
        Column("R_W_N", "R_W", "N", ".6g"),
        Column("C_W", "C_W", format=".7f"),
    ]
    order, (series, notes) = np.argsort(speed_m_s), _measured(analysis)
    traces = [Trace("Michell", "line" if len(order) > 9 else "points", found["Fn"][order], 1000 * found["C_W"][order])]
    if series:
        label = f"test: C_T - {1 + series.form_factor_k:.3f} C_F"
        found["C_W_measured"] = series.c_r(found["Fn"])
        columns.append(Column("C_W_measured", label, format=".7f"))
        traces.append(Trace(label, "points", series.model["Fn"], 1000 * series.model["C_R"], 1))
    table = table_of("michell", "Wave resistance by Michell's integral", columns, found)
    diagram = Diagram("michell", table.title, "Fn [-]", "1000 C_W [-]", traces)
    facts = [
        f"{'Wigley hull' if is_wigley else path.name}: L {hull.length_m:.4g} m, B {2 * hull.y_m.max():.4g} m, "
        f"T {hull.draught_m:.4g} m, S {hull.surface_m2:.5g} m2; rho {density:.6g} kg/m3."
    ]
    notes = [*_doubts(hull), *(Note("offsets", remark) for remark in remarks), *notes]
    return flat_record(Sheet({"Diagram": diagram, "Table": table}, facts, notes), table)


TOOL = Tool("Wave resistance", _FIELDS, _known, _sheet, positionals=1, takes_file=True)
