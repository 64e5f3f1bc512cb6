"""Fitting a table to the page: its digits, its width and its length."""

import math
import re
from collections.abc import Collection, Sequence
from typing import Any

from bazin.output.notation import terminal_unit
from bazin.output.readable import readable_table
from bazin.output.report.blocks import Block, Data, Head, PrintedTable, Text, say, symbols, words
from bazin.output.table import FormattedNumber, Table

MOST_ROWS = 120  # a longer table is left to the workbook
_ROWS_OF_AN_EXCERPT = 30
_PAGE_DIGITS, _GAP_DIGITS = 118, 2.6  # the page's width, and the gap between columns, in widths of a digit
_LONG_TEXT = 28
_DIGITS_WITHOUT_UNCERTAINTY = 4
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset_number(shown: str) -> str:
    digits, _, exponent = shown.upper().partition("E")
    return digits.replace("-", "−") + (f"×10{str(int(exponent)).translate(_SUPERSCRIPTS)}" if exponent else "")


def decimals_for(value: float, error: float | None) -> int:
    """Those that give the error two significant digits. It is negative for tens and hundreds."""
    size, digits = (error, 2) if error and math.isfinite(error) else (abs(value), _DIGITS_WITHOUT_UNCERTAINTY)
    return digits - 1 - int(f"{size:.{digits - 1}e}".partition("e")[2])


def rounded(value: float, decimals: int) -> FormattedNumber:
    return FormattedNumber(round(value, decimals), f".{max(0, decimals)}f")


def with_justified_digits(table: Table) -> Table:
    """A force or a power is rounded as its U is. With none of its own, it takes the row's relative uncertainty."""
    table = readable_table(table)
    amounts = {column.key: n for n, column in enumerate(table.columns) if column.unit in ("N", "kN", "W", "kW")}
    errors = {amounts[key[2:]]: n for key, n in amounts.items() if key.startswith("U_")}
    rows = [list(row) for row in table.rows]
    for row in rows:
        share = next((abs(row[error] / row[n]) for n, error in errors.items() if row[n] and row[error]), None)
        for position in (n for n in amounts.values() if n not in errors.values() and row[n] is not None):
            of_error = errors.get(position)
            error = row[of_error] if of_error else share and share * abs(row[position])
            decimals = decimals_for(row[position], error)
            row[position] = rounded(row[position], decimals)
            if of_error and error is not None:
                row[of_error] = rounded(error, decimals)
    return table._replace(rows=rows)


def _cell(value: Any, shown: str, key: str) -> Text:
    if not isinstance(value, str):
        return (typeset_number(shown),)
    if key == "unit":
        return (terminal_unit(shown),)
    return {"symbol": symbols, "meaning": words}.get(key, lambda typed: (typed,))(shown)


def _even_parts(positions: list[int], widths: list[float], room: float) -> list[list[int]]:
    """As few as fit, and alike in their number of columns, so that none is left with a single one."""
    for count in range(1, len(positions)):
        parts = [positions[len(positions) * n // count : len(positions) * (n + 1) // count] for n in range(count)]
        if all(sum(widths[position] for position in part) <= room for part in parts):
            return parts
    return [[position] for position in positions]


def _parts(table: Table, widths: list[float], kept_together: int) -> list[tuple[str, list[int]]]:
    """The columns after the first, by subject where they do not fit across one page."""
    others, room = list(range(1, len(widths))), _PAGE_DIGITS - widths[0]
    subjects = {"": others}
    if sum(widths[1:]) > room and kept_together:
        further = others[min(kept_together, len(others) - 1) - 1 :]
        subjects = {"": others[: -len(further)], "further quantities": further}
        coefficients = [position for position in further if not table.columns[position].unit]
        if sum(widths[position] for position in further) > room and 1 < len(coefficients) < len(further) - 1:
            subjects["further coefficients"] = coefficients
            subjects["further quantities"] = [position for position in further if position not in coefficients]
    found = []
    for subject, positions in subjects.items():
        parts = _even_parts(positions, widths, room)
        for number, part in enumerate(parts, 1):
            count = f"part {number} of {len(parts)}" if len(parts) > 1 else ""
            found.append((", ".join(filter(None, (subject, count))), part))
    return found


def printed(table: Table, caption: Text, kept_together: int = 0, typed_heads: Collection[str] = ()) -> list[Block]:
    """The first `kept_together` columns stay in one part. The columns named in `typed_heads` have a user's heading."""
    if not table.rows:
        return []
    blocks: list[Block] = []
    if (count := len(table.rows)) > MOST_ROWS:
        steps = _ROWS_OF_AN_EXCERPT - 1
        table = table._replace(rows=[table.rows[(count - 1) * step // steps] for step in range(steps + 1)])
        excerpt = f"@{table.name} shows {steps + 1} of its {count:,} rows, evenly spread. The workbook holds them all."
        blocks.append(say(excerpt))
    table = readable_table(table)
    shown = list(map(table.shown, table.rows))
    heads, unwrapped = [], []
    for column, cells in zip(table.columns, zip(*shown, strict=True), strict=True):
        longest, is_typed = max(map(len, cells)), column.key in typed_heads
        symbol = words("{}", column.symbol) if is_typed else symbols(column.symbol)
        is_long = longest > _LONG_TEXT or (is_typed and len(column.symbol) > _LONG_TEXT)
        heads.append(Head(symbol, terminal_unit(column.unit), bool(column.format), is_long))
        unwrapped.append(max(longest, len(column.symbol.replace("_", "")), len(column.unit) + 2))
    widths = [_GAP_DIGITS + min(_LONG_TEXT, width) for width in unwrapped]
    rows = [
        [_cell(value, text, column.key) for value, text, column in zip(row, texts, table.columns, strict=True)]
        for row, texts in zip(table.rows, shown, strict=True)
    ]
    for subject, part in _parts(table, widths, kept_together):
        cells_of_part = [[row[position] for position in (0, *part)] for row in rows]
        title = (*caption, f": {subject}") if subject else caption
        spare = 1 - sum(unwrapped[position] for position in (0, *part)) / _PAGE_DIGITS
        blocks.append(PrintedTable(table.name, title, [heads[n] for n in (0, *part)], cells_of_part, spare))
    return blocks


def tabulated(table: Table, caption: Text, typed_heads: Collection[str] = ()) -> list[Block]:
    """On the page and in the workbook."""
    return [*printed(table, caption, typed_heads=typed_heads), Data(table)] if table.rows else []


def without_empty_columns(table: Table, among: Sequence[str] | None = None) -> Table:
    """A column with nothing but blanks and zeros tells the reader nothing."""
    keys = [column.key for column in table.columns] if among is None else among
    return table.without(*(key for key in keys if not any(table.values(key))))


def own_title(table: Table) -> str:
    """Without the number that it has in the paper, as the report numbers its tables itself."""
    return re.sub(r"^Table \d\. ", "", table.title)
