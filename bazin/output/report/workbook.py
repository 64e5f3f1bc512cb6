"""The results as a workbook: a sheet for each table, and the ITTC-1957 calculation as live formulas."""

import io
import re
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import xlsxwriter

from bazin.engine.friction import ITTC_1957_LINE
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.methods.ittc1957 import ITTC_1957
from bazin.engine.prediction import ConditionResults, predict_condition
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import Column, FilledColumn, filled
from bazin.output.document import Section
from bazin.output.quantities import of_model, of_ship
from bazin.output.table import Table
from bazin.project.analysis import Analysis

# Each live column's formula. A name in braces is another column of the row, or one of the inputs above the table.
_FORMULAS = {
    "v_corrected_m_s": "{v_m_m_s}*(1+{dV_V})",
    "Fn": "{v_corrected_m_s}/SQRT({g_m}*{L}/{scale})",
    "Rn_m": "{v_corrected_m_s}*{L_Rn}/{scale}/{nu_m2_s}",
    "C_Tm": "{R_Tm_N}/(0.5*{rho_kg_m3}*{v_corrected_m_s}^2*{S}/{scale}^2)",
    "C_Fm": "0.075/(LOG10({Rn_m})-2)^2",
    "C_R": "{C_Tm}-{C_Fm}",
    "v_s_kn": "{Fn}*SQRT({g_s}*{L})/{knot}",
    "Rn_s": "{v_s_kn}*{knot}*{L_Rn}/{nu_s}",
    "C_Fs": "0.075/(LOG10({Rn_s})-2)^2",
    "C_Ts": "{C_Fs}+{C_R}+{C_A}",
    "R_Ts_kN": "{C_Ts}*0.5*{rho_s}*({v_s_kn}*{knot})^2*{S}/1000",
    "P_E_kW": "{R_Ts_kN}*{v_s_kn}*{knot}",
}


class _Book:
    def __init__(self, file: io.BytesIO) -> None:
        self.book = xlsxwriter.Workbook(file, {"in_memory": True})
        self.bold = self.book.add_format({"bold": True})
        self.digits = cache(self._digits)

    def _digits(self, spec: str) -> Any:
        found = re.fullmatch(r"\+?\.(\d+)([fE])", spec)
        pattern = f"{0:.{found[1]}f}" if found else "General"
        if found and found[2] == "E":
            pattern += "E+00"
        return self.book.add_format({"num_format": pattern})

    def put(self, sheet: Any, row: int, column: int, value: Any, spec: str = "") -> None:
        """Text is never left to `write`, which would take =1+1 for a formula."""
        if isinstance(value, str):
            sheet.write_string(row, column, value[:32_767].encode("utf-8", "replace").decode())
        elif value is not None:
            sheet.write_number(row, column, value, self.digits(spec))

    def head(self, sheet: Any, row: int, columns: list[Column]) -> None:
        for position, column in enumerate(columns):
            sheet.write_string(row, position, column.heading, self.bold)
            sheet.set_column(position, position, max(13 if column.format else 32, len(column.heading) + 2))

    def add_table(self, table: Table) -> None:
        sheet = self.book.add_worksheet(table.name)
        self.head(sheet, 0, list(table.columns))
        sheet.freeze_panes(1, 1)
        for row, values in enumerate(table.rows, 1):
            for position, (value, column) in enumerate(zip(values, table.columns, strict=True)):
                self.put(sheet, row, position, value, table.format_of(value, column))


def _inputs(results: ConditionResults) -> dict[str, tuple[str, float]]:
    case, ship = results.case, results.test.ship_body
    return {
        "L": ("ship's length for Fn [m]", ship.length_m),
        "L_Rn": ("ship's length for Rn [m]", ship.reynolds_length_m),
        "S": ("ship's wetted surface [m2]", ship.surface_m2),
        "scale": ("scale", case.extrapolation.scale),
        "C_A": ("correlation allowance", case.extrapolation.correlation_allowance),
        "rho_m": ("tank water's density [kg/m3]", case.tank_water.density_kg_m3),
        "nu_m": ("tank water's viscosity [m2/s]", case.tank_water.viscosity_m2_s),
        "g_m": ("gravity in the tank [m/s2]", case.tank_water.gravity_m_s2),
        "rho_s": ("sea's density [kg/m3]", case.sea_water.density_kg_m3),
        "nu_s": ("sea's viscosity [m2/s]", case.sea_water.viscosity_m2_s),
        "g_s": ("gravity at sea [m/s2]", case.sea_water.gravity_m_s2),
        "knot": ("one knot [m/s]", KNOT_M_S),
    }


def _live_columns(results: ConditionResults) -> list[FilledColumn]:
    model, ship = results.model, results.ship
    blockage = np.zeros(len(model.froude)) if model.runs.blockage is None else model.runs.blockage
    return [
        *filled(model, [of_model.RUN, of_model.SPEED, of_model.DRAG]),
        (of_model.BLOCKAGE.column, blockage),
        *filled(model, [of_model.DENSITY, of_model.VISCOSITY, of_model.CORRECTED_SPEED, of_model.FROUDE]),
        *filled(model, [of_model.REYNOLDS, of_model.C_TM, of_model.C_FM, of_model.C_R]),
        *filled(ship, [of_ship.SPEED, of_ship.REYNOLDS, of_ship.C_FS, of_ship.C_TS]),
        *filled(ship, [of_ship.RESISTANCE, of_ship.EFFECTIVE_POWER]),
    ]


def _add_live_sheet(book: _Book, shown: ConditionResults) -> None:
    """Each formula carries BAZIN's own value, for programs that do not recalculate."""
    settings = replace(shown.case.extrapolation, method=ITTC_1957.name, friction_line="ittc-1957")
    results = predict_condition(replace(shown.case, extrapolation=settings), shown.condition)
    sheet = book.book.add_worksheet("ITTC-1957 appended" if shown.condition == "appended" else "ITTC-1957")
    heading = "ITTC-1957 as live formulas: change an input, and the table follows."
    if shown.method is not ITTC_1957 or friction_of(shown.case) is not ITTC_1957_LINE:
        heading += " The project itself uses another method or line."
    sheet.write_string(0, 0, heading, book.bold)
    inputs, live = _inputs(results), _live_columns(results)
    columns = [column for column, _ in live]
    for row, (symbol, (meaning, value)) in enumerate(inputs.items(), 2):
        for position, cell in enumerate((symbol, value, meaning)):
            book.put(sheet, row, position, cell)
    top, cells = len(inputs) + 3, {symbol: f"$B${row}" for row, symbol in enumerate(inputs, 3)}
    book.head(sheet, top, columns)
    for row, run in enumerate(np.flatnonzero(np.isfinite(results.ship.effective_power_W)), top + 1):
        cells |= {column.key: f"{chr(ord('A') + position)}{row + 1}" for position, column in enumerate(columns)}
        formulas = dict(_FORMULAS)
        if not results.model.runs.has_own_temperature[run]:
            formulas |= {"rho_kg_m3": "{rho_m}", "nu_m2_s": "{nu_m}"}
        for position, (column, values) in enumerate(live):
            value = float(values[run] * column.factor)
            if formula := formulas.get(column.key):
                sheet.write_formula(row, position, f"={formula.format(**cells)}", book.digits(column.format), value)
            else:
                book.put(sheet, row, position, value, column.format)


def workbook(analysis: Analysis, sections: list[Section]) -> bytes:
    file = io.BytesIO()
    book = _Book(file)
    words = [(section.title, text) for section in sections for text in (*section.paragraphs, *section.formulas)]
    about = Table(
        "about", "", [Column("section", "Section"), Column("text", "Text")], [("Title", analysis.project.title), *words]
    )
    for table in (about, *(table for section in sections for table in section.tables)):
        book.add_table(table)
    for results in analysis.all_results:
        if not results.test.bare:  # beta needs the faired curve, which no cell formula gives
            _add_live_sheet(book, results)
    book.book.close()
    return file.getvalue()
