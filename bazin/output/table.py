"""A table of results, and its forms as plain text and CSV."""

import csv
import io
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from bazin.errors import one_line
from bazin.output.columns import Column, FilledColumn
from bazin.readers.formulas import escape


class FormattedNumber(float):
    """A number that brings its own format, for tables whose rows are different quantities."""

    format: str

    def __new__(cls, value: float, format: str) -> "FormattedNumber":
        number = super().__new__(cls, value)
        number.format = format
        return number


class Table(NamedTuple):
    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]  # numbers in the columns' units, or text; None is an empty cell
    row_keys: Sequence[str] = ()  # for JSON, where each row is one quantity

    def format_of(self, value: Any, column: Column) -> str:
        return value.format if isinstance(value, FormattedNumber) else column.format

    def shown(self, row: Sequence[Any]) -> list[str]:
        """A row with the paper's digits."""
        return [self._shown_cell(value, column) for value, column in zip(row, self.columns, strict=True)]

    def _shown_cell(self, value: Any, column: Column) -> str:
        if value is None:
            return ""
        if isinstance(value, str):
            return one_line(value)
        return f"{value:{_without_minus_zero(self.format_of(value, column))}}"

    def values(self, key: str) -> list[Any]:
        position = [column.key for column in self.columns].index(key)
        return [row[position] for row in self.rows]

    def without(self, *keys: str) -> "Table":
        kept = [position for position, column in enumerate(self.columns) if column.key not in keys]
        return self._replace(
            columns=[self.columns[n] for n in kept], rows=[[row[n] for n in kept] for row in self.rows]
        )

    def as_json(self) -> dict[str, Any]:
        if self.row_keys:
            return dict(zip(self.row_keys, self.values("value"), strict=True))
        return {column.key: self.values(column.key) for column in self.columns}

    def to_csv(self, is_for_pasting: bool = False) -> str:
        """For pasting into a spreadsheet it has tabs, and the headings that people read."""
        text = io.StringIO()
        writer = csv.writer(text, delimiter="\t" if is_for_pasting else ",", lineterminator="\n")
        writer.writerow(escape(column.heading if is_for_pasting else column.key) for column in self.columns)
        writer.writerows(map(_csv_cell, row) for row in self.rows)
        return text.getvalue()

    def to_text(self) -> str:
        lines = [[one_line(column.symbol) for column in self.columns]]
        if any(column.unit for column in self.columns):
            lines.append([f"[{column.unit}]" if column.unit else "" for column in self.columns])
        lines += map(self.shown, self.rows)
        widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
        pads = [str.rjust if column.format else str.ljust for column in self.columns]
        gap = "  " if sum(widths) + 2 * len(widths) <= 82 else " "
        body = (
            gap.join(pad(cell, size) for pad, cell, size in zip(pads, line, widths, strict=True)).rstrip()
            for line in lines
        )
        return "\n".join([one_line(self.title), *body])


def _without_minus_zero(spec: str) -> str:
    return spec.replace(".", "z.")


def _csv_cell(value: Any) -> str:
    if isinstance(value, str):
        return escape(value)
    if value is None:
        return ""
    return str(value) if isinstance(value, int) else f"{value:z.10g}"


def finite(value: Any) -> Any:
    """NaN, the engine's empty cell, as a table's."""
    return None if isinstance(value, float) and not math.isfinite(value) else value


def table_of(name: str, title: str, columns: Sequence[FilledColumn]) -> Table:
    """From the engine's arrays."""
    cells = []
    for column, values in columns:
        in_unit = values if column.factor == 1 else values * column.factor
        cells.append(list(map(finite, in_unit.tolist())))
    return Table(name, title, [column for column, _ in columns], list(zip(*cells, strict=True)))


def values_table(name: str, title: str, entries: Sequence[tuple[str, str, float, str, str]]) -> Table:
    """One quantity a row, from its key, label, value, unit and format."""
    columns = [Column("quantity", "quantity"), Column("value", "value", format="g"), Column("unit", "unit")]
    rows = [(label, finite(FormattedNumber(value, spec)), unit) for _, label, value, unit, spec in entries]
    return Table(name, title, columns, rows, [entry[0] for entry in entries])
