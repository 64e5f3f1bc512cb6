"""From rows of cells to a table: what stands above the header, the header with its units, and the data."""

import re
from collections.abc import Callable
from typing import NamedTuple

from bazin.errors import BazinError, quoted
from bazin.readers.cells import ALIGNED, Row, count_numbers, split_rows
from bazin.readers.numbers import NumberError, cell_number, decimal_marks, is_number
from bazin.readers.text import WINDOWS_ENCODING, code_page_remark, decode
from bazin.readers.units import unit_key

Recogniser = Callable[[str], bool]  # whether a cell names a column that the caller looks for
_MOST_PREAMBLE_ROWS = 200
_UNIT_KEYS = {"s", "ms", "fts", "kn", "kmh", "n", "kgf", "gf", "lbf", "m", "mm", "c", "v", "mv", "mvv", "m2", "deg"}
_RULE = re.compile(r"[-=_+:| ]*|```\w*")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|N/D|NV|[A-Z/0_]+[!?])|Err:5\d\d")
UNCALCULATED = "#UNCALCULATED!"  # stands for a formula that has no value
WORKBOOK = ""  # in place of a delimiter


class Sheet(NamedTuple):
    """A workbook's sheet, a text file or pasted text, before any table is found in it."""

    name: str  # of the file, for messages
    rows: list[Row]
    delimiter: str
    remarks: list[str]
    first_column: int = 0  # the place in the workbook of each row's first cell


class TextTable(NamedTuple):
    name: str  # of the file, for messages
    preamble: list[Row]
    header: list[str]  # with the units row folded in; empty strings where the table has no header
    rows: list[Row]  # each as wide as the header, comments apart
    remarks: list[str]
    delimiter: str = ","
    first_column: int = 0
    line_word: str = "line"  # "column" where the file has a column for each run

    def column_name(self, column: int) -> str:
        return self.header[column] or f"column {column + 1}"

    def error(self, row: Row, column: int, problem: object) -> BazinError:
        title, place = self.column_name(column), f"{self.line_word} {row.line}"
        if self.delimiter == WORKBOOK and self.line_word == "line":
            place += f", cell {column_letters(self.first_column + column)}{row.line}"
        return BazinError(problem).at(f"{self.name}, {place}, {title[:60]}", file=self.name, key=title)

    def check_cell(self, row: Row, column: int) -> None:
        """Refuse a cell in which a spreadsheet has an error, or no value yet."""
        if (cell := row.cells[column]) == UNCALCULATED:
            problem = "its formula was never calculated; open the workbook in a spreadsheet, calculate it and save it"
            raise self.error(row, column, problem)
        if is_spreadsheet_error(cell):
            raise self.error(row, column, f"it holds the spreadsheet's error {cell}; correct the cell, or empty it")

    def number_reader(self, column: int) -> Callable[[Row], tuple[str, str]]:
        """Gives a row's cell as a plain number, and the unit after it."""
        marks = decimal_marks(row.cells[column] for row in self.rows if row.comment is None)

        def read(row: Row) -> tuple[str, str]:
            if not row.cells[column]:
                raise self.error(row, column, "the cell is empty; fill it in, or remove the row")
            self.check_cell(row, column)
            try:
                return cell_number(row.cells[column], marks)
            except NumberError as error:
                raise self.error(row, column, error) from None

        return read


def is_spreadsheet_error(cell: str) -> bool:
    return _SPREADSHEET_ERROR.fullmatch(cell) is not None


def column_letters(column: int) -> str:
    """As a spreadsheet names a column, counted here from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def line_ranges(lines: list[int], word: str = "line") -> str:
    """Such as "lines 2, 5 to 9". The lines must rise."""
    present = set(lines)
    firsts, lasts = ([line for line in lines if line + step not in present] for step in (-1, 1))
    ranges = [str(first) if first == last else f"{first} to {last}" for first, last in zip(firsts, lasts, strict=True)]
    return f"{word if len(lines) == 1 else word + 's'} {', '.join(ranges)}"


def sheet_from_bytes(data: bytes, name: str, recognises: Recogniser, most_rows: int) -> Sheet:
    text, encoding = decode(data, name)
    sheet = sheet_from_text(text, name, recognises, most_rows)
    return sheet._replace(remarks=[code_page_remark(name)]) if encoding == WINDOWS_ENCODING else sheet


def table_from_bytes(data: bytes, name: str, recognises: Recogniser, most_rows: int) -> TextTable:
    return only_table(sheet_from_bytes(data, name, recognises, most_rows), recognises)


def only_table(sheet: Sheet, recognises: Recogniser) -> TextTable:
    """For a kind of file that holds one table."""
    table = table_from_rows(sheet.rows, sheet.name, recognises, sheet.delimiter)
    return table._replace(remarks=sheet.remarks, first_column=sheet.first_column)


def check_row_count(name: str, count: int, most_rows: int) -> None:
    """Refuse a huge table before it is parsed. There is room for a zero or a comment beside every row."""
    if count > 3 * most_rows:
        raise BazinError(f"{name}: {count:,} rows are over the limit of {most_rows:,}; split the table", file=name)


def sheet_from_text(text: str, name: str, recognises: Recogniser, most_rows: int) -> Sheet:
    if text.count("\n") > 3 * most_rows:
        check_row_count(name, sum(bool(line.strip(" ,;\t")) for line in text.split("\n")), most_rows)
    rows, delimiter = split_rows(text, name, recognises)
    return Sheet(name, rows, delimiter, [])


def without_rules(rows: list[Row], name: str) -> list[Row]:
    rows = [row for row in rows if not all(_RULE.fullmatch(cell) for cell in row.cells)]
    if not rows:
        raise BazinError(f"{name}: the file is empty; it needs a header, and a row for each measurement", file=name)
    return rows


def table_from_rows(rows: list[Row], name: str, recognises: Recogniser, delimiter: str = ",") -> TextTable:
    rows = without_rules(rows, name)
    position = _find_header(rows[:_MOST_PREAMBLE_ROWS], recognises)
    if position is None:
        start = _first_data(rows[:_MOST_PREAMBLE_ROWS]) or 0
        preamble, header, body = rows[:start], [""] * len(rows[start].cells), rows[start:]
    else:
        preamble, header, body = rows[:position], list(rows[position].cells), rows[position + 1 :]
        if body and is_units_row(units := body[0].cells):
            check_units_row(body[0], len(header), name, delimiter)
            header, body = with_units(header, units), body[1:]
    body = without_false_comments(body, header)
    return TextTable(
        name, preamble, header, [fit_row(row, len(header), name, delimiter) for row in body], [], delimiter
    )


def check_units_row(row: Row, width: int, name: str, delimiter: str) -> None:
    if delimiter == ALIGNED and len(row.cells) != width:
        raise BazinError(
            f"{name}, line {row.line}: {len(row.cells)} units for {width} columns; write - for a column that has none",
            file=name,
        )


def is_units_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell and cell != "1"]
    is_unit = [unit_key(cell) in _UNIT_KEYS or cell[0] in "[(" or not unit_key(cell) for cell in filled]
    return bool(filled) and not count_numbers(filled) and sum(is_unit) >= len(filled) / 2


def with_units(header: list[str], units: list[str]) -> list[str]:
    units = [cell.strip("[]()") if unit_key(cell) not in ("", "1") else "" for cell in units] + [""] * len(header)
    return [
        title
        if not unit or title.strip("[]()") == unit.strip("[]()") or title.endswith((f"[{unit}]", f"({unit})"))
        else f"{title} [{unit}]"
        for title, unit in zip(header, units, strict=False)
    ]


def _first_data(rows: list[Row]) -> int | None:
    """The first row that has about as many numbers as the rows usually have."""
    counts = [0 if row.comment else count_numbers(row.cells) for row in rows]
    numeric = sorted(count for count in counts if count > 1) or sorted(count for count in counts if count)
    if not numeric:
        return None
    usual = numeric[len(numeric) // 2]
    return next(index for index, count in enumerate(counts) if count >= max(min(2, usual), 0.6 * usual))


def _find_header(rows: list[Row], recognises: Recogniser) -> int | None:
    """The row that names most of the wanted columns; failing that, the last row of words above the data."""
    first_data = _first_data(rows)
    scores = [
        0 if count_numbers(row.cells) > 1 else sum(recognises(cell) for cell in row.cells[:200] if cell) for row in rows
    ]
    if max(scores) > 1:
        best = [index for index, score in enumerate(scores) if score == max(scores)]
        above = [index for index in best if first_data is None or index < first_data]
        names = [index for index in above if index - 1 not in best or not is_units_row(rows[index].cells)]
        return names[-1] if names else best[0]
    if first_data is None:
        return 0
    last = first_data - 1
    if last > 0 and is_units_row(rows[last].cells) and sum(map(bool, rows[last - 1].cells)) > 1:
        last -= 1
    is_wide_enough = last >= 0 and sum(map(bool, rows[last].cells)) >= min(2, len(rows[first_data].cells))
    is_words = last >= 0 and count_numbers(rows[last].cells) < max(2, sum(map(bool, rows[last].cells)) / 2)
    return last if is_wide_enough and is_words else None


def without_false_comments(rows: list[Row], header: list[str]) -> list[Row]:
    """A row whose first cell is a note or a label such as '#3' is still a measurement."""

    def is_data(row: Row) -> bool:
        is_struck_out = is_number(row.cells[0].lstrip("# ")) and header[0].lower() not in ("note", "notes")
        is_labelled = len(row.cells) == len(header) and count_numbers(row.cells[1:]) > 1 and not is_struck_out
        return is_labelled or is_spreadsheet_error(row.cells[0])

    return [row._replace(comment=None) if row.comment and is_data(row) else row for row in rows]


def fit_row(row: Row, width: int, name: str, delimiter: str) -> Row:
    if len(row.cells) == width or row.comment is not None:
        return row
    surplus = [cell for cell in row.cells[width:] if cell]
    if surplus and count_numbers(row.cells):
        remedy = "give that column a header"
        if delimiter == ",":
            remedy += ", or put quotes around a decimal comma or a note with a comma"
        raise BazinError(
            f"{name}, line {row.line}: {quoted(surplus[0])} is outside the header's {width} columns; {remedy}",
            file=name,
        )
    if delimiter == ALIGNED and count_numbers(row.cells) > 1:
        raise BazinError(
            f"{name}, line {row.line}: {len(row.cells)} values for {width} columns, so it is unclear which is missing; "
            "write - in empty cells, or save the table as CSV",
            file=name,
        )
    cells = [" ".join(row.cells).strip()] if surplus else row.cells
    return row._replace(cells=(cells + [""] * width)[:width])
