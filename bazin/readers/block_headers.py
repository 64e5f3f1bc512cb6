"""The headers in a sheet. A header is a row of words above numbers, and may take several rows."""

import re
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.readers.cells import ALIGNED, Row, count_numbers, has_two_numbers, holds_number
from bazin.readers.column_roles import is_import_header, names_runs, split_unit
from bazin.readers.tables import Sheet, check_units_row, is_spreadsheet_error, is_units_row, with_units

_MOST_HEADER_ROWS = 4
_LETTER = re.compile(r"[^\W\d_]")
_NO_VALUE = re.compile(r"[+-]?(?:nan|inf|n/?a|null|none)", re.IGNORECASE)


class Heading(NamedTuple):
    start: int  # among the sheet's rows
    end: int  # the first row after it
    titles: list[str]


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def is_word(cell: str) -> bool:
    if not any(map(str.isalpha, cell)):
        return False
    return not (holds_number(cell) or _NO_VALUE.fullmatch(cell) or is_spreadsheet_error(cell))


def words_in(row: Row) -> list[str]:
    return list(filter(is_word, row.cells)) if _LETTER.search("".join(row.cells)) else []


def numeric_columns(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if holds_number(cell) or is_spreadsheet_error(cell)]


def _score(cells: list[str]) -> tuple[bool, int]:
    return names_runs(cells), sum(is_import_header(cell) for cell in cells if is_word(cell))


def find_headings(sheet: Sheet) -> list[Heading]:
    """Found by looking upward from each row of numbers, as far as the one before it."""
    headings: list[Heading] = []
    top = 0
    for position, row in enumerate(sheet.rows):
        if not has_two_numbers(row.cells) or (row.comment is not None and holds_number(row.cells[0].lstrip("# "))):
            continue
        former = headings[-1].titles if headings else []
        columns = numeric_columns(row) if top < position else []
        stack = [n for n in range(top, position) if _may_head(sheet, sheet.rows[n], columns, bool(former))]
        if stack:
            heading = _heading(sheet, stack, former)
            if headings and heading.start < headings[-1].end:
                headings.pop()
            headings.append(heading)
        # A header's rows may hold numbers of a list beside the table, so they stay in sight of the next row.
        if len(words_in(row)) < 2 or not (names_runs(row.cells) or _has_units(row.cells)):
            top = position + 1
        else:
            top = max(top, position - _MOST_HEADER_ROWS)
    return headings


def _has_units(cells: list[str]) -> bool:
    return names_runs([f"x [{cell.strip('[]()')}]" for cell in cells if is_word(cell) and len(cell) < 9])


def _may_head(sheet: Sheet, row: Row, columns: list[int], follows_table: bool) -> bool:
    words = [cell for column in columns if is_word(cell := cell_at(row.cells, column))]
    if names_runs(words) or _has_units(words):
        return True
    if is_units_row(row.cells) and words:
        return not follows_table or len(words) > 1
    if count_numbers(row.cells):
        return False
    if names_runs(row.cells):
        return True
    is_prose = row.comment is not None or (sheet.delimiter == ALIGNED and not _score(words)[1])
    return len(set(words)) > 1 and not (follows_table and is_prose)


def _heading(sheet: Sheet, stack: list[int], former: list[str]) -> Heading:
    rows = sheet.rows
    last = stack[-1]
    is_units = _has_units(rows[last].cells) and not any(
        split_unit(cell)[0] != cell != "" for cell in _named(rows[last])
    )
    has_units = is_units or is_units_row(rows[last].cells)
    if len(stack) == 1 and not former and not is_units:
        has_units = False  # V and N are names too
    names = stack[:-1] if has_units else stack
    if not names:  # units alone: they change those of the table above
        titles = [split_unit(title)[0] for title in former] or [""] * len(rows[last].cells)
        return Heading(last, last + 1, [title.strip() for title in with_units(titles, rows[last].cells)])

    best = max(reversed(names), key=lambda n: _score(rows[n].cells))
    titles = list(rows[best].cells)
    if sheet.delimiter != ALIGNED:
        titles += [""] * (len(rows[last].cells) - len(titles))
        titles = _with_other_rows(titles, [rows[n] for n in names if 0 < abs(n - best) < _MOST_HEADER_ROWS], rows[best])
    if has_units:
        check_units_row(rows[last], len(titles), sheet.name, sheet.delimiter)
        titles = [title.strip() for title in with_units(titles, rows[last].cells)]
    _check_first_column(sheet, titles, last + 1)
    return Heading(best, last + 1 if has_units else min(last + 1, best + _MOST_HEADER_ROWS), titles)


def _named(row: Row) -> list[str]:
    """The cells that have a name before their unit."""
    return [cell for cell in row.cells if split_unit(cell)[0] and is_import_header(cell)]


def _with_other_rows(titles: list[str], others: list[Row], own: Row) -> list[str]:
    """A row just below continues the titles. The row just above gives those that are missing."""
    for row in others:
        if row.line == own.line - 1:
            titles = [title or cell_at(row.cells, column) for column, title in enumerate(titles)]
        elif row.line > own.line:
            titles = [_continued(title, cell_at(row.cells, column)) for column, title in enumerate(titles)]
    return titles


def _continued(title: str, below: str) -> str:
    name, unit = split_unit(title)
    if not below or below in (title, name):
        return title
    return f"{name} {below} [{unit}]" if unit and not split_unit(below)[1] else f"{name} {below}".strip()


def _check_first_column(sheet: Sheet, titles: list[str], start: int) -> None:
    """Some programs number the rows in a first column that has no place in the header, which shifts every title."""
    rows = sheet.rows[start : start + 3]
    labels = [row.cells[0] for row in rows if len(row.cells) == len(titles) + 1 and row.cells[-1]]
    if len(rows) > 1 and labels in ([str(n + first) for n in range(len(rows))] for first in (0, 1)):
        raise BazinError(
            f"{sheet.name}, line {rows[0].line}: the rows have one cell more than the header; give the first column "
            "a header, or put quotes around each decimal comma",
            file=sheet.name,
        )
