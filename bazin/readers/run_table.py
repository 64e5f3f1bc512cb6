"""From a table of measurements to net runs: zeros taken off, the sign turned, units converted."""

import re
from collections.abc import Callable
from typing import NamedTuple

from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, one_line, quoted
from bazin.readers import formulas
from bazin.readers.cells import Row
from bazin.readers.headers import meaning_of
from bazin.readers.numbers import is_number, plain
from bazin.readers.run_columns import Answers, find_column
from bazin.readers.run_schema import RUN_COLUMNS, RunColumn
from bazin.readers.sources import raise_together
from bazin.readers.tables import TextTable
from bazin.readers.units import factors_to, find_unit, unit_key

_SUMMARY = re.compile(r"(total|sum|mean|average|avg|min|max|std|stdev)\b", re.IGNORECASE)
_NOTHING = ("", "-", "n/a", "na")
# By role: what a table may hold besides its speed and its drag.
_OPTIONAL_COLUMNS = {column.role: column for column in RUN_COLUMNS.values() if column.role and not column.required}


class Conversions(NamedTuple):
    """What the project knows and the table does not. Each may raise BazinError, to ask for General Data."""

    drag_unit: str  # of the runs file
    metres_per_second: Callable[[str], float]  # in one of a unit of speed
    drag_factor: Callable[[str, float, float | None], float]  # from a unit, at a speed and a temperature


class Reading(NamedTuple):
    row: Row
    label: str  # its number or name in the table
    cells: dict[str, str]  # for the runs file, without the run's number


def _first_few(names: list[str], most: int) -> str:
    return ", ".join(names if len(names) <= most else [*names[:most], "..."])


class _Reader:
    def __init__(self, table: TextTable, answers: Answers, conversions: Conversions) -> None:
        speed, drag = (find_column(table, quantity, answers) for quantity in ("speed", "drag"))
        raise_together(table.name, speed.questions + drag.questions)
        assert speed.column is not None and drag.column is not None and speed.unit and drag.unit
        if speed.column == drag.column:
            raise BazinError(
                f"{table.name}: the speed and the drag are the same column; choose two columns", file=table.name
            )
        self.table, self.conversions = table, conversions
        self.remarks = [*table.remarks, *speed.remarks, *drag.remarks]
        self.columns, self.units = (
            {"speed": speed.column, "drag": drag.column},
            {"speed": speed.unit, "drag": drag.unit},
        )
        self._find_other_columns()
        self._numbers = {role: table.number_reader(self.columns[role]) for role in self.units}

    def _find_other_columns(self) -> None:
        unused = []
        for column, title in enumerate(self.table.header):
            role, unit = meaning_of(title) or ("", None)
            if column in self.columns.values():
                continue
            known = _OPTIONAL_COLUMNS.get(role)
            if known and role not in self.columns and (unit or not known.unit or known.assumed_unit_name):
                self.columns[role] = column
                if known.is_number and role != "run":  # a table may call its runs anything
                    self.units[role] = unit or known.unit
                if known.unit and not unit:
                    self.remarks.append(f"The column {quoted(title)} was read in {known.assumed_unit_name}.")
            elif title:
                unused.append(one_line(title)[:30])
        if unused:
            self.remarks.append(f"Columns not used: {_first_few(unused, 12)}.")

    def factor_to(self, column: RunColumn, unit: str) -> float:
        """The worth of `unit` in the column's own unit."""
        if column.unit == "N":  # a weight needs the tank's g, which only the project knows
            return self.conversions.drag_factor(unit, 0, None) / self.conversions.drag_factor("N", 0, None)
        return factors_to(column.unit)[unit]

    def text(self, row: Row, role: str) -> str:
        return formulas.unescape(row.cells[self.columns[role]]) if role in self.columns else ""

    def number(self, row: Row, role: str) -> str:
        digits, unit = self._numbers[role](row)
        if unit and not find_unit(unit, (self.units[role], self.units[role].split("-")[-1])):
            problem = f"{quoted(self.text(row, role))} is not in {self.units[role]}; use one unit in a column"
            raise self.table.error(row, self.columns[role], problem)
        return digits

    def optional(self, row: Row, role: str) -> str:
        return "" if role not in self.units or self.text(row, role).lower() in _NOTHING else self.number(row, role)

    def measurements(self) -> list[Row]:
        """Without comments, repeated headers and sums, each of which is mentioned."""
        rows: list[Row] = []
        skipped: list[Row] = []
        for row in self.table.rows:
            speed, drag = ("", "") if row.comment else (self.text(row, "speed"), self.text(row, "drag"))
            has_digits = any(re.match(r"\W{0,2}\d", cell) or unit_key(cell) in ("nan", "inf") for cell in (speed, drag))
            is_summary = _SUMMARY.match(row.cells[0]) and self.columns.get("note") != 0
            if has_digits and not is_summary:
                rows.append(row)
            else:
                skipped.append(row)
        if skipped:
            lines = _first_few([str(row.line) for row in skipped], 10)
            self.remarks.append(f"Passed over, as no measurement: line {lines}.")
        return rows


def read_readings(table: TextTable, answers: Answers, conversions: Conversions) -> tuple[list[Reading], list[str]]:
    """The runs of a table, and what was done to get them."""
    reader = _Reader(table, answers, conversions)
    speed_unit, drag_unit, remarks = reader.units["speed"], reader.units["drag"], reader.remarks
    speed_factor = conversions.metres_per_second(speed_unit)
    runs: list[tuple[Row, Row | None]] = []  # each with its zero
    zero: Row | None = None
    for row in reader.measurements():
        if abs(float(reader.number(row, "speed")) * speed_factor) >= REST_SPEED_M_S:
            runs.append((row, zero))
        elif "CT" in drag_unit or not reader.optional(row, "drag"):
            remarks.append(f"Line {row.line} is at rest and has no force, so it was passed over.")
        else:
            zero = row
    if not runs:
        raise BazinError(
            f"{table.name}: it holds no runs; each needs a drag and a speed of {REST_SPEED_M_S} m/s or more",
            file=table.name,
        )

    def net(row: Row, zero: Row | None, role: str) -> float:
        return float(reader.number(row, role)) - float((zero and reader.optional(zero, role)) or 0)

    sign = -1 if sum(net(row, zero, "drag") < 0 for row, zero in runs) > len(runs) / 2 else 1
    readings = []
    for row, own_zero in runs:
        speed, drag, temperature = (reader.optional(row, role) for role in ("speed", "drag", "temperature"))
        speed_m_s = float(speed) * speed_factor
        factor = sign * conversions.drag_factor(drag_unit, speed_m_s, float(temperature) if temperature else None)
        cells = {
            "speed_m_s": speed if speed_factor == 1 else plain(speed_m_s),
            f"drag_{conversions.drag_unit}": reader.number(row, "drag")
            if factor == 1 and not own_zero
            else plain(net(row, own_zero, "drag") * factor),
        }
        as_read = [f"{speed} {speed_unit}", f"{drag} {drag_unit}"]
        if own_zero:
            as_read.append(f"zero {reader.number(own_zero, 'drag')} {drag_unit}")
        if sign < 0:
            as_read.append("sign turned")
        is_changed = speed_factor != 1 or factor != 1 or own_zero is not None
        for role, column in _OPTIONAL_COLUMNS.items():
            if role not in reader.units:
                cells[column.key] = reader.text(row, role)
                continue
            cells[column.key] = typed = reader.optional(row, role)
            unit = reader.units[role]
            if typed and (column.is_gauge or unit != column.unit):
                value = net(row, own_zero, role) if column.is_gauge else float(typed)
                cells[column.key] = plain(value * reader.factor_to(column, unit))
                as_read.append(f"{role} {typed} {unit}")
                is_changed = is_changed or unit != column.unit
        if is_changed:
            cells["as_read"] = "; ".join(filter(None, [cells["as_read"], *as_read]))
        label = cells.pop("run")
        readings.append(Reading(row, re.sub(r"[.,]0+$", "", label) if is_number(label) else label, cells))
    return readings, remarks + _account(reader, runs, zero, sign)


def _account(reader: _Reader, runs: list[tuple[Row, Row | None]], last_zero: Row | None, sign: int) -> list[str]:
    zeros = list({zero.line: zero for _, zero in runs if zero}.values())
    drag_unit = reader.units["drag"]
    lines = [
        f"Took the zero of line {zero.line}, {reader.number(zero, 'drag')} {drag_unit}, off the rows that follow it."
        for zero in zeros[:5]
    ]
    if len(zeros) > 5:
        lines.append(f"Did the same with {len(zeros) - 5} more zeros.")
    if zeros and runs[0][1] is None:
        lines.append(f"The rows above line {zeros[0].line} have no zero, and were taken as they are.")
    if last_zero and last_zero not in zeros:
        lines.append(f"The zero of line {last_zero.line} has no run after it, and was not used.")
    if sign < 0:
        lines.append("The drag counts downward, so its sign was turned.")
    for role, unit in (("speed", "m/s"), ("drag", reader.conversions.drag_unit)):
        if reader.units[role] != unit:
            lines.append(f"Converted the {role} from {reader.units[role]} to {unit}.")
    return lines
