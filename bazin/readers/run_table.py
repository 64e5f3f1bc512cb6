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
from bazin.readers.sources import raise_together
from bazin.readers.tables import TextTable
from bazin.readers.units import factors_to, find_unit, unit_key

_SUMMARY = re.compile(r"(total|sum|mean|average|avg|min|max|std|stdev)\b", re.IGNORECASE)
_NOTHING = ("", "-", "n/a", "na")


class Conversions(NamedTuple):
    """What the project knows and the table does not. Each may raise BazinError, to ask for General Data."""

    drag_unit: str  # of the runs file
    metres_per_second: Callable[[str], float]  # in one of a unit of speed
    drag_factor: Callable[[str, float, float | None], float]  # from a unit, at a speed and a temperature


class Reading(NamedTuple):
    row: Row
    label: str  # its number or name in the table
    cells: dict[str, str]  # for the runs file; the drag is under "drag"


class _Reader:
    def __init__(self, table: TextTable, answers: Answers, conversions: Conversions) -> None:
        speed, drag = (find_column(table, quantity, answers) for quantity in ("speed", "drag"))
        raise_together(table.name, speed.questions + drag.questions)
        assert speed.column is not None and drag.column is not None and speed.unit and drag.unit
        if speed.column == drag.column:
            raise BazinError(f"{table.name}: the speed and the drag are the same column; choose two columns")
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
            is_wanted = role in ("run", "use", "note", "as_read", "temperature") or (
                role.startswith("sinkage") and unit
            )
            if column in self.columns.values():
                continue
            if is_wanted and role not in self.columns:
                self.columns[role] = column
                if role == "temperature" or role.startswith("sinkage"):
                    self.units[role] = unit or "C"
                    self.remarks += [] if unit else [f"The column {quoted(title)} was read in degrees Celsius."]
            elif title:
                unused.append(one_line(title)[:30])
        if unused:
            self.remarks.append(f"Columns not used: {', '.join(unused[:12])}{', ...' * (len(unused) > 12)}.")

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
            (rows if has_digits and not is_summary else skipped).append(row)
        if skipped:
            lines = ", ".join(str(row.line) for row in skipped[:10]) + ", ..." * (len(skipped) > 10)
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
            f"{table.name}: it holds no runs; each needs a drag and a speed of {REST_SPEED_M_S} m/s or more"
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
            "drag": reader.number(row, "drag")
            if factor == 1 and not own_zero
            else plain(net(row, own_zero, "drag") * factor),
            "temperature_c": temperature,
            "note": reader.text(row, "note"),
        }
        as_read = [f"{speed} {speed_unit}", f"{drag} {drag_unit}"]
        as_read += [f"zero {reader.number(own_zero, 'drag')} {drag_unit}"] if own_zero else []
        as_read += ["sign turned"] * (sign < 0)
        is_changed = speed_factor != 1 or factor != 1 or own_zero is not None
        for role in ("sinkage_fore", "sinkage_aft"):
            if sinkage := reader.optional(row, role):
                cells[f"{role}_mm"] = plain(net(row, own_zero, role) * factors_to("mm")[reader.units[role]])
                as_read.append(f"{role} {sinkage} {reader.units[role]}")
                is_changed = is_changed or reader.units[role] != "mm"
        cells["as_read"] = "; ".join(filter(None, [reader.text(row, "as_read"), *as_read * is_changed]))
        cells["use"] = reader.text(row, "use")
        label = reader.text(row, "run")
        readings.append(Reading(row, re.sub(r"[.,]0+$", "", label) if is_number(label) else label, cells))
    return readings, remarks + _account(reader, runs, zero, sign)


def _account(reader: _Reader, runs: list[tuple[Row, Row | None]], last_zero: Row | None, sign: int) -> list[str]:
    zeros = list({zero.line: zero for _, zero in runs if zero}.values())
    drag_unit = reader.units["drag"]
    lines = [
        f"Took the zero of line {zero.line}, {reader.number(zero, 'drag')} {drag_unit}, off the rows that follow it."
        for zero in zeros[:5]
    ]
    lines += [f"Did the same with {len(zeros) - 5} more zeros."] * (len(zeros) > 5)
    if zeros and runs[0][1] is None:
        lines.append(f"The rows above line {zeros[0].line} have no zero, and were taken as they are.")
    if last_zero and last_zero not in zeros:
        lines.append(f"The zero of line {last_zero.line} has no run after it, and was not used.")
    lines += ["The drag counts downward, so its sign was turned."] * (sign < 0)
    for role, unit in (("speed", "m/s"), ("drag", reader.conversions.drag_unit)):
        lines += [f"Converted the {role} from {reader.units[role]} to {unit}."] * (reader.units[role] != unit)
    return lines
