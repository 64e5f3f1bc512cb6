"""The headers that acquisition programs write above their samples: LabVIEW's, catman's, and a stated rate."""

import re

from bazin.errors import BazinError
from bazin.readers.cells import Row
from bazin.readers.numbers import NumberError, is_number, split_number
from bazin.readers.records.clock import is_clock
from bazin.readers.records.source import DEFAULT_LABVIEW_STEP_S, Timing
from bazin.readers.records.titles import SECONDS
from bazin.readers.tables import TextTable, with_units

HEAD_ROWS = 600
_STATED_RATE = re.compile(r"(?:rate|sampling frequency|\bfs)\W+(\d+(?:[.,]\d+)?)\W*(k?)Hz", re.IGNORECASE)
_STATED_STEP = re.compile(r"dt ?= ?(\d+(?:[.,]\d+)?) ?(ms|s)")


def number_in(cell: str) -> float:
    """NaN where there is none."""
    try:
        return float(split_number(cell)[0]) if is_number(cell.strip()) else float("nan")
    except NumberError:
        return float("nan")


def is_sample(row: Row) -> bool:
    """A long header has lines with a number or a time of day in them, but most of their cells are words."""
    cells = [cell for cell in row.cells if cell]
    return row.comment is None and any(map(is_number, cells)) and not _is_wordy(cells)


def _is_wordy(cells: list[str]) -> bool:
    return sum(is_number(cell) or is_clock(cell) for cell in cells) < min(2, len(cells))


def _split(lines: list[str], delimiter: str) -> list[Row]:
    return [Row(number, [cell.strip() for cell in line.split(delimiter)]) for number, line in enumerate(lines, 1)]


def _padded(rows: list[Row], header: list[str]) -> list[Row]:
    return [row._replace(cells=row.cells + [""] * len(header)) for row in rows[:HEAD_ROWS]]


def labview_table(lines: list[str], name: str) -> TextTable:
    delimiter = "," if any(line.startswith("Separator,") for line in lines[:20]) else "\t"
    rows = _split(lines, delimiter)
    position = next((index for index, row in enumerate(rows) if row.cells[0] == "X_Value"), None)
    if position is None:
        raise BazinError(
            f"{name}: it has no X_Value line above its samples; save it from LabVIEW with a header", file=name
        )
    titles = rows[position].cells
    labels = next((row.cells for row in rows[:position] if row.cells[0] == "Y_Unit_Label"), []) + [""] * len(titles)
    header = with_units(
        titles, ["s" if title == "X_Value" else unit for title, unit in zip(titles, labels, strict=False)]
    )
    # Each segment may have a header of its own, whose lines begin with a word.
    body = _padded(
        [row for row in rows[position + 1 :] if any(row.cells) and not re.match(r"[*A-Za-z]", row.cells[0])], header
    )
    table = TextTable(name, rows[:position], header, body, [], delimiter)
    x_values = [number_in(row.cells[0]) for row in body[:3]]
    is_a_count = len(x_values) == 3 and x_values[1] - x_values[0] == x_values[2] - x_values[1] == DEFAULT_LABVIEW_STEP_S
    has_one_x_for_two_rates = titles.count("X_Value") == 1 and len(set(stated_timings(table).values())) > 1
    if is_a_count or has_one_x_for_two_rates:
        table = table._replace(
            header=["X count" if title == "X_Value" else full for title, full in zip(titles, header, strict=True)]
        )
    return table


def catman_table(lines: list[str], name: str) -> TextTable:
    """The names and the units stand first, and some thirty lines about each channel follow them."""
    found = re.search(r"^SEPARATOR: *(\d{1,3})", "\n".join(lines[:30]), re.MULTILINE)
    delimiter = chr(int(found[1])) if found else "\t"
    rows = [row for row in _split(lines[: 2 * HEAD_ROWS], delimiter) if any(row.cells)]
    names = next((index + 1 for index, row in enumerate(rows) if row.cells[0].startswith("MAXLINES")), len(rows))
    numbers = (index for index in range(names + 2, len(rows)) if all(map(is_number, filter(None, rows[index].cells))))
    if (first := next(numbers, None)) is None:
        raise BazinError(f"{name}: it holds no samples under its header; export it from catman again", file=name)
    header = with_units(rows[names].cells, rows[names + 1].cells)
    return TextTable(name, rows[:first], header, _padded(rows[first:], header), [], delimiter)


def stated_timings(table: TextTable) -> dict[int, Timing]:
    for row in table.preamble:
        if row.cells[0] == "Delta_X":
            steps_s = dict(enumerate(map(number_in, row.cells[: len(table.header)])))
            return {column: Timing(step) for column, step in steps_s.items() if 0 < step != DEFAULT_LABVIEW_STEP_S}
        if all(found := [_STATED_STEP.fullmatch(cell) for cell in row.cells if cell]) and found:
            steps = [number_in(each[1]) * SECONDS[each[2]] for each in found if each]
            steps = steps * len(table.header) if len(steps) == 1 else steps
            return {column: Timing(step) for column, step in enumerate(steps) if step > 0}
    for row in table.preamble:
        if (rate := _STATED_RATE.search(" ".join(row.cells)[:200])) and number_in(rate[1]) > 0:
            return dict.fromkeys(range(len(table.header)), Timing(1 / number_in(rate[1]) / (1e3 if rate[2] else 1)))
    return {}
