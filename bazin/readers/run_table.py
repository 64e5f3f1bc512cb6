"""From a table of measurements to net runs: zeros taken off, the sign turned, units converted."""

import re
from collections.abc import Callable
from typing import NamedTuple

from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, one_line, quoted
from bazin.readers import formulas
from bazin.readers.attitude import LENGTH_ROLES, attitude_cells, attitude_remarks
from bazin.readers.cells import Row
from bazin.readers.column_roles import role_of, split_unit
from bazin.readers.conditions import unmarked_series
from bazin.readers.numbers import is_number, plain
from bazin.readers.run_columns import Answers, find_column, find_zero_column
from bazin.readers.run_rows import NOTHING, measurements
from bazin.readers.run_schema import RUN_COLUMNS, RunColumn
from bazin.readers.sources import raise_together
from bazin.readers.tables import TextTable, line_ranges
from bazin.readers.units import factors_to, find_unit, unit_key

# By role: what a table may hold besides its speed and its drag.
_OPTIONAL_COLUMNS = {column.role: column for column in RUN_COLUMNS.values() if column.role and not column.required}


class Conversions(NamedTuple):
    """What the project knows and the table does not. Each may raise BazinError, to ask for General Data."""

    drag_unit: str  # of the runs file
    metres_per_second: Callable[[str], float]  # in one of a unit of speed
    drag_factor: Callable[[str, float, float | None], float]  # from a unit, at a speed and a temperature
    gauge_spacing_m: float | None


class Reading(NamedTuple):
    row: Row
    label: str  # its number or name in the table
    cells: dict[str, str]  # for the runs file, without the run's number


def _first_few(names: list[str], most: int) -> str:
    return ", ".join(names if len(names) <= most else [*names[:most], "..."])


class _Reader:
    def __init__(self, table: TextTable, answers: Answers, conversions: Conversions) -> None:
        speed, drag = (find_column(table, quantity, answers) for quantity in ("speed", "drag"))
        zero = find_zero_column(table, answers)
        raise_together(table.name, speed.questions + drag.questions + zero.questions)
        assert speed.column is not None and drag.column is not None and speed.unit and drag.unit
        if speed.column == drag.column:
            raise BazinError(
                f"{table.name}: the speed and the drag are the same column; choose two columns", file=table.name
            )
        self.table, self.conversions = table, conversions
        self.remarks = [*table.remarks, *speed.remarks, *drag.remarks, *zero.remarks]
        self.columns, self.units = (
            {"speed": speed.column, "drag": drag.column},
            {"speed": speed.unit, "drag": drag.unit},
        )
        if zero.column is not None:
            title = table.column_name(zero.column)
            if zero.column in self.columns.values() or (not zero.unit and split_unit(title)[1]) or "CT" in drag.unit:
                raise BazinError(
                    f"{table.name}: {quoted(title)} cannot be the zero; the zero and the drag must be two columns "
                    "of forces",
                    file=table.name,
                )
            self.columns["zero"], self.units["zero"] = zero.column, zero.unit or drag.unit
            self.remarks.append(f"Took the column {quoted(title)}, in {self.units['zero']}, off the drag.")
        self._find_other_columns()
        self._numbers = {role: table.number_reader(self.columns[role]) for role in self.units}

    def _find_other_columns(self) -> None:
        unused = []
        has_gauges = {"sinkage_fore", "sinkage_aft"} & {role_of(title).role for title in self.table.header}
        for column, title in enumerate(self.table.header):
            role, unit = role_of(title)
            if column in self.columns.values():
                continue
            known = _OPTIONAL_COLUMNS.get(role)
            if known and known.must_vary and title != known.key:
                if len({row.cells[column] for row in self.table.rows if row.comment is None} - {""}) < 2:
                    known = None
                elif unit and role not in self.columns:
                    self.remarks.append(f"The column {quoted(title)} was read as the model's {known.label.lower()}.")
            if role == "temperature" and unit_key(split_unit(title)[1]) in ("f", "degf", "fahrenheit", "k", "kelvin"):
                self.remarks.append(f"The column {quoted(title)} was not used; give it in degrees Celsius.")
            elif role == "verdict" and len({row.cells[column] for row in self.table.rows if row.comment is None}) > 1:
                self.remarks.append(
                    f"The column {quoted(title)} may mark bad runs, but has no effect. To leave runs out, name the "
                    "column use."
                )
            elif known and role not in self.columns and (unit or not known.unit or known.assumed_unit_name):
                self.columns[role] = column
                if known.is_number and role != "run":  # a table may call its runs anything
                    self.units[role] = unit or known.unit
                if known.unit and not unit:
                    self.remarks.append(f"The column {quoted(title)} was read in {known.assumed_unit_name}.")
            elif role in LENGTH_ROLES and unit and role not in self.columns and not has_gauges:
                self.columns[role], self.units[role] = column, unit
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
        if role not in self.columns:
            return ""
        if role != "note":
            self.table.check_cell(row, self.columns[role])
        return formulas.unescape(row.cells[self.columns[role]])

    def number(self, row: Row, role: str) -> str:
        digits, unit = self._numbers[role](row)
        if unit and not find_unit(unit, (self.units[role], self.units[role].split("-")[-1])):
            problem = f"{quoted(self.text(row, role))} is not in {self.units[role]}; use one unit in a column"
            raise self.table.error(row, self.columns[role], problem)
        return digits

    def optional(self, row: Row, role: str) -> str:
        return "" if role not in self.units or self.text(row, role).lower() in NOTHING else self.number(row, role)

    def drag_zero(self, row: Row, rest: Row | None) -> float:
        """In the drag's unit: from the row's own cell if a column of zeros was chosen, else from the row at rest."""
        if "zero" not in self.units:
            return float(self.number(rest, "drag")) if rest else 0.0
        zero, drag = (self.conversions.drag_factor(self.units[role], 1, None) for role in ("zero", "drag"))
        return float(self.number(row, "zero")) * zero / drag

    def from_rest(self, row: Row, rest: Row | None, role: str) -> float:
        return float(self.number(row, role)) - float((rest and self.optional(rest, role)) or 0)


def read_readings(table: TextTable, answers: Answers, conversions: Conversions) -> tuple[list[Reading], list[str]]:
    """The runs of a table, and what was done to get them."""
    reader = _Reader(table, answers, conversions)
    speed_unit, drag_unit, remarks = reader.units["speed"], reader.units["drag"], reader.remarks
    speed_factor = conversions.metres_per_second(speed_unit)
    runs: list[tuple[Row, Row | None]] = []  # each with its zero
    zero: Row | None = None
    rows, about_rows = measurements(table, reader.columns["speed"], reader.columns["drag"])
    remarks += about_rows
    for row in rows:
        if abs(float(reader.number(row, "speed")) * speed_factor) >= REST_SPEED_M_S:
            runs.append((row, zero))
        elif "CT" not in drag_unit:
            zero = row
    if not runs:
        raise BazinError(
            f"{table.name}: it holds no runs; each needs a drag and a speed of {REST_SPEED_M_S} m/s or more",
            file=table.name,
        )

    def net_drag(row: Row, zero: Row | None) -> float:
        return float(reader.number(row, "drag")) - reader.drag_zero(row, zero)

    has_zero_column = "zero" in reader.units
    sign = -1 if sum(net_drag(row, zero) < 0 for row, zero in runs) > len(runs) / 2 else 1
    readings = []
    for row, own_zero in runs:
        speed, drag, temperature = (reader.optional(row, role) for role in ("speed", "drag", "temperature"))
        speed_m_s = float(speed) * speed_factor
        factor = sign * conversions.drag_factor(drag_unit, speed_m_s, float(temperature) if temperature else None)
        cells = {
            "speed_m_s": speed if speed_factor == 1 else plain(speed_m_s),
            f"drag_{conversions.drag_unit}": reader.number(row, "drag")
            if factor == 1 and not own_zero and not has_zero_column
            else plain(net_drag(row, own_zero) * factor),
        }
        as_read = [f"{speed} {speed_unit}", f"{drag} {drag_unit}"]
        if has_zero_column:
            as_read.append(f"zero {reader.number(row, 'zero')} {reader.units['zero']}")
        elif own_zero:
            as_read.append(f"zero {reader.number(own_zero, 'drag')} {drag_unit}")
        if sign < 0:
            as_read.append("sign turned")
        is_changed = speed_factor != 1 or factor != 1 or own_zero is not None or has_zero_column
        for role, column in _OPTIONAL_COLUMNS.items():
            if role not in reader.units:
                cells[column.key] = reader.text(row, role)
                continue
            cells[column.key] = typed = reader.optional(row, role)
            unit = reader.units[role]
            if typed and (column.is_gauge or unit != column.unit):
                value = reader.from_rest(row, own_zero, role) if column.is_gauge else float(typed)
                cells[column.key] = plain(value * reader.factor_to(column, unit))
                as_read.append(f"{role} {typed} {unit}")
                is_changed = is_changed or unit != column.unit
        lengths_mm = {}
        for role in LENGTH_ROLES:
            if typed := reader.optional(row, role):
                lengths_mm[role] = 1e3 * reader.from_rest(row, own_zero, role) * factors_to("m")[reader.units[role]]
                as_read.append(f"{role} {typed} {reader.units[role]}")
        attitude = attitude_cells(cells, lengths_mm, conversions.gauge_spacing_m)
        cells |= attitude
        if is_changed or lengths_mm or attitude:
            cells["as_read"] = "; ".join(filter(None, [cells["as_read"], *as_read]))
        label = cells.pop("run")
        readings.append(Reading(row, re.sub(r"[.,]0+$", "", label) if is_number(label) else label, cells))
    return readings, remarks + _account(reader, rows, runs, sign) + attitude_remarks(reader.units)


def _account(reader: _Reader, rows: list[Row], runs: list[tuple[Row, Row | None]], sign: int) -> list[str]:
    zeros = [] if "zero" in reader.units else list({zero.line: zero for _, zero in runs if zero}.values())
    unit, word = reader.units["drag"], reader.table.line_word
    lines = [
        f"Took the zero of {word} {zero.line}, {reader.number(zero, 'drag')} {unit}, off the rows that follow it."
        for zero in zeros[:5]
    ]
    if len(zeros) > 5:
        lines.append(f"Did the same with the zeros of {line_ranges([zero.line for zero in zeros[5:]], word)}.")
    if zeros and runs[0][1] is None:
        lines.append(f"The rows above {word} {zeros[0].line} have no zero, and were read unchanged.")
    used = {row.line for row in zeros} | {row.line for row, _ in runs}
    if unused := [row.line for row in rows if row.line not in used]:
        reason = "the zeros come from their column" if "zero" in reader.units else "no run follows"
        reason = "a coefficient is not a force" if "CT" in unit else reason
        lines.append(
            f"These readings are at rest, but were not used as a zero because {reason}: {line_ranges(unused, word)}."
        )
    if sign < 0:
        lines.append("The drag is recorded as negative, so its sign was reversed.")
    if not zeros and (starts := unmarked_series(reader.table, reader.columns["speed"], reader.columns["drag"])):
        lines.append(
            f"The speeds begin again at {line_ranges(starts, word)}, and the drags then follow another curve. "
            "If that is another condition, it belongs in another project."
        )
    if reader.units["speed"] == "Fn" and all(len(reader.number(row, "speed")) <= len("0.12") for row, _ in runs):
        share = 0.005 / min(abs(float(reader.number(row, "speed"))) for row, _ in runs)
        lines.append(f"Fn has only two decimals. If it was rounded, a speed may be wrong by {100 * share:.1f} %.")
    for role, unit in (("speed", "m/s"), ("drag", reader.conversions.drag_unit)):
        if reader.units[role] != unit:
            lines.append(f"Converted the {role} from {reader.units[role]} to {unit}.")
    return lines
