"""The results as a workbook: a sheet for each table, and the ITTC-1957 calculation as live formulas."""

import io
import re
from functools import cache
from typing import Any

import numpy as np
import xlsxwriter

from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import COLUMNS, Column
from bazin.output.document import Section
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
_READINGS = ("run", "v_m_m_s", "R_Tm_N", "dV_V", "rho_kg_m3", "nu_m2_s")


class _Book:
    def __init__(self, file: io.BytesIO) -> None:
        self.book = xlsxwriter.Workbook(file, {"in_memory": True})
        self.bold = self.book.add_format({"bold": True})
        self.digits = cache(self._digits)

    def _digits(self, spec: str) -> Any:
        found = re.fullmatch(r"\+?\.(\d+)([fE])", spec)
        pattern = f"{0:.{found[1]}f}{'E+00' * (found[2] == 'E')}" if found else "General"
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


def _inputs(series: Series) -> dict[str, tuple[str, float]]:
    case, ship = series.case, series.ship_body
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


def _add_live_sheet(book: _Book, shown: Series) -> None:
    """Each formula carries BAZIN's own value, for programs that do not recalculate."""
    settings = shown.case.extrapolation
    series = Series(shown.case.with_settings(method="ittc-1957", friction_line="ittc-1957"), shown.condition)
    sheet = book.book.add_worksheet("ITTC-1957" + " appended" * (series.condition == "appended"))
    other = " The project itself uses another method or line." * (
        {settings.method, settings.friction_line} != {"ittc-1957"}
    )
    sheet.write_string(0, 0, f"ITTC-1957 as live formulas: change an input, and the table follows.{other}", book.bold)
    inputs, columns = _inputs(series), [COLUMNS[key] for key in (*_READINGS, *_FORMULAS)]
    for row, (symbol, (meaning, value)) in enumerate(inputs.items(), 2):
        for position, cell in enumerate((symbol, value, meaning)):
            book.put(sheet, row, position, cell)
    top, cells = len(inputs) + 3, {symbol: f"$B${row}" for row, symbol in enumerate(inputs, 3)}
    book.head(sheet, top, columns)
    quantities = {"dV_V": np.zeros(len(series.model["run"]))} | series.model | series.ship
    for row, run in enumerate(np.flatnonzero(np.isfinite(series.ship["P_E"])), top + 1):
        cells |= {column.key: f"{chr(ord('A') + position)}{row + 1}" for position, column in enumerate(columns)}
        has_own_water = np.isfinite(series.case.runs[series.condition].temperature_c[run])
        formulas = _FORMULAS | ({} if has_own_water else {"rho_kg_m3": "{rho_m}", "nu_m2_s": "{nu_m}"})
        for position, column in enumerate(columns):
            value = float(quantities[column.quantity][run] * column.factor)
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
    for series in analysis.all_series:
        if not series.bare:  # beta needs the faired curve, which no cell formula gives
            _add_live_sheet(book, series)
    book.book.close()
    return file.getvalue()
