"""Which rows of a table are measurements. Every other row is listed with its reason."""

import re
from collections import defaultdict

import numpy as np

from bazin.errors import quoted
from bazin.readers.block_headers import is_word
from bazin.readers.cells import Row
from bazin.readers.column_roles import role_of
from bazin.readers.numbers import is_number, value_or_nan
from bazin.readers.tables import TextTable, is_spreadsheet_error, line_ranges
from bazin.readers.units import unit_key
from bazin.readers.vocabulary import in_english

NOTHING = ("", "-", "–", "—", "n/a", "na")
_SUMMARY = re.compile(r"(?:total|sum|mean|median|min|max|minimum|maximum|std|stdev|sd|standard dev\w*)\b", re.I)
_STATISTICS = (np.mean, np.median, np.sum, np.min, np.max, np.std, lambda values: np.std(values, ddof=1))


def _is_reading(cell: str) -> bool:
    """A number, or what was meant to be one and must not be passed over."""
    return bool(re.match(r"\W{0,2}\d", cell)) or unit_key(cell) in ("nan", "inf") or is_spreadsheet_error(cell)


def _summary_word(row: Row, columns: list[int]) -> int | None:
    return next((n for n in columns if is_word(row.cells[n]) and _SUMMARY.match(in_english(row.cells[n]))), None)


def _sums_up(row: Row, rows: list[Row], columns: tuple[int, int]) -> bool:
    """Whether its numbers are one statistic of those rows, to the digits that are written."""
    if len(rows) < 2:
        return False
    written = np.array([value_or_nan(row.cells[column]) for column in columns])
    decimals = np.array([len(re.split("[.,]", f"{row.cells[column]}.")[1]) for column in columns])
    values = np.array([[value_or_nan(other.cells[column]) for other in rows] for column in columns])
    tolerance = 0.51 * 10.0 ** -np.maximum(decimals, 1) + 1e-3 * np.abs(written)
    with np.errstate(all="ignore"):
        return any((np.abs([*map(statistic, values)] - written) <= tolerance).all() for statistic in _STATISTICS)


def _numbers_the_columns(row: Row, below: Row, speed: int) -> bool:
    """Printed forms often have 1, 2, 3 and so on under their titles."""
    cells = [cell.strip("()") for cell in row.cells if cell]
    counts = len(cells) > 2 and any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))
    return counts and not below.cells[speed].isdecimal() and value_or_nan(below.cells[speed]) < speed + 1


def measurements(table: TextTable, speed: int, drag: int) -> tuple[list[Row], list[str]]:
    """The runs and the zeros, and remarks on the rest."""
    body = [row for row in table.rows if row.comment is None]
    complete = [row.line for row in body if _is_reading(row.cells[speed]) and _is_reading(row.cells[drag])]
    labels = [column for column, title in enumerate(table.header) if role_of(title).role != "note"]
    rows: list[Row] = []
    group_start, remarks = 0, []
    passed: dict[str, list[int]] = defaultdict(list)
    for row in table.rows:
        if row.comment is not None:
            passed["a comment"].append(row.line)
            continue
        has_speed, has_drag = _is_reading(row.cells[speed]), _is_reading(row.cells[drag])
        word = _summary_word(row, labels)
        is_own_label = word is not None and (word == speed or role_of(table.header[word]).role == "run")
        is_among_runs = bool(complete) and complete[0] < row.line < complete[-1]
        reason = None
        if not has_speed and not has_drag:
            reason = "no measurement"
        elif word is not None and (
            not has_speed
            or (is_own_label and rows and is_number(rows[-1].cells[word]))
            or any(_sums_up(row, part, (speed, drag)) for part in (rows[group_start:], rows))
        ):
            reason, group_start = "a summary of other rows", len(rows)
        elif row.cells[drag].lower() in NOTHING and not is_spreadsheet_error(row.cells[speed]):
            reason = "a speed with no drag" if has_speed else "no measurement"
        elif len(body) > 1 and row is body[0] and _numbers_the_columns(row, body[1], speed):
            reason = "the numbers of the columns"
        elif is_word(row.cells[speed]) and not re.search(r"\b\d", row.cells[speed]) and not is_among_runs:
            reason = "words in place of a speed"
        elif word is not None and table.header[word] and _SUMMARY.fullmatch(in_english(row.cells[word])):
            remarks.append(
                f"{table.line_word.title()} {row.line} says {quoted(row.cells[word])}, but is not a summary of the "
                "rows above it, so it was read as a run."
            )
        if reason:
            passed[reason].append(row.line)
        else:
            rows.append(row)
    listed = [f"Skipped ({why}): {line_ranges(lines, table.line_word)}." for why, lines in passed.items()]
    return rows, listed + remarks
