"""The results as a workbook: the report's words, a sheet for each table, and the calculation as live formulas."""

import io
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from bazin.output.columns import Column
from bazin.output.report.blocks import Bullets, Data, Equation, Heading, Paragraph, Report
from bazin.output.report.live_sheet import LiveSheet, live_sheets
from bazin.output.table import Table

_MOST_LIVE_ROWS = 500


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


def _add_live_sheet(book: _Book, live: LiveSheet, prefix: str) -> None:
    """Each formula carries BAZIN's own value, for programs that do not recalculate."""
    sheet = book.book.add_worksheet(prefix + live.name)
    sheet.write_string(0, 0, live.heading, book.bold)
    if len(live.rows) > _MOST_LIVE_ROWS:
        sheet.write_string(1, 0, f"These are the first {_MOST_LIVE_ROWS} runs. The other sheets hold all of them.")
    for row, (symbol, (meaning, value)) in enumerate(live.inputs.items(), 2):
        for position, cell in enumerate((symbol, value, meaning)):
            book.put(sheet, row, position, cell)
    top, cells = len(live.inputs) + 3, {symbol: f"$B${row}" for row, symbol in enumerate(live.inputs, 3)}
    book.head(sheet, top, [column for column, _ in live.columns])
    for row, run in enumerate(live.rows[:_MOST_LIVE_ROWS], top + 1):
        cells |= {column.key: f"{xl_col_to_name(n)}{row + 1}" for n, (column, _) in enumerate(live.columns)}
        for position, (column, values) in enumerate(live.columns):
            value, is_own = float(values[run] * column.factor), live.is_own.get(column.key)
            if column.key in live.formulas and (is_own is None or not is_own[run]):
                formula = f"={live.formulas[column.key].format(**cells)}"
                sheet.write_formula(row, position, formula, book.digits(column.format), value)
            else:
                book.put(sheet, row, position, value, column.format)


def _words(report: Report) -> Iterator[tuple[str, str]]:
    title = "Title"
    yield title, report.cover.title
    for block in report.blocks:
        match block:
            case Heading():
                title = block.title
            case Paragraph():
                yield title, report.plain(block.text)
            case Bullets():
                yield from ((title, report.plain(item)) for item in block.items)
            case Equation():
                yield title, block.plain


def workbook(report: Report) -> bytes:
    file = io.BytesIO()
    book = _Book(file)
    book.add_table(Table("about", "", [Column("section", "Section"), Column("text", "Text")], list(_words(report))))
    for block in report.blocks:
        if isinstance(block, Data) and block.table.rows:
            book.add_table(block.table)
    for prefix, results in report.calculations:
        for live in live_sheets(results):
            _add_live_sheet(book, live, prefix)
    book.book.close()
    return file.getvalue()
