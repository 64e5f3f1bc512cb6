"""The numbers of a small table whose columns are known by name, such as a calibration or a table of offsets."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array
from bazin.errors import BazinError, quoted
from bazin.readers.headers import split_title
from bazin.readers.run_columns import named_unit
from bazin.readers.sources import Unclear, choose_column, column_options, raise_together, read_table
from bazin.readers.units import factors_to, find_unit

LENGTH_UNITS = ("m", "cm", "mm", "ft", "in")
_MOST_ROWS = 200_000
_LARGEST_VALUE = 1e12


class Wanted(NamedTuple):
    names: str  # a pattern for the header's letters and digits, without its unit
    units: tuple[str, ...]
    usual_unit: str | None = None  # where the format itself fixes the unit, so that a header need not state it
    is_needed: bool = True
    can_be_chosen: bool = False  # by the answers `<key>_column` and `<key>_unit`


class Numbers(NamedTuple):
    name: str  # of the file, for messages
    values: dict[str, Array]  # as written
    units: dict[str, str]
    lines: list[int]

    def in_unit(self, key: str, unit: str, gravity_m_s2: float | None = None) -> Array:
        return self.values[key] * factors_to(unit, gravity_m_s2)[self.units[key]]

    def refuse(self, is_wrong: Array, key: str, problem: str) -> None:
        if is_wrong.any():
            first = int(is_wrong.argmax())
            raise BazinError(
                f"{self.name}, line {self.lines[first]}, {key}: {self.values[key][first]:g} {problem}",
                file=self.name,
                key=key,
            )


def _fits(title: str, wanted: Wanted) -> bool:
    return re.fullmatch(wanted.names, "".join(split_title(title, wanted.units)[0])) is not None


def read_columns(path: Path, wanted: dict[str, Wanted], answers: Mapping[str, str | None] | None = None) -> Numbers:
    table = read_table(path, lambda title: any(_fits(title, item) for item in wanted.values()), _MOST_ROWS)
    answers, columns, units, questions = answers or {}, {}, {}, []
    for key, item in wanted.items():
        found = [column for column, title in enumerate(table.header) if _fits(title, item)]
        if chosen := answers.get(f"{key}_column"):
            found = [choose_column(table.header, chosen, f"{key}_column")]
        elif not found and item.can_be_chosen:
            found = [column for column, title in enumerate(table.header) if split_title(title, item.units)[1]]
        if not found and not item.is_needed:
            continue
        stated = split_title(table.header[found[0]], item.units)[1] if found else None
        if typed := answers.get(f"{key}_unit"):
            stated = named_unit(key, typed, item.units)
        units[key] = (item.usual_unit or "") if stated is None else stated
        if len(found) == 1:
            columns[key] = found[0]
        if item.can_be_chosen:
            options = column_options(table.header)
            if len(found) != 1:
                questions.append(Unclear(f"no single column is the {key}", f"{key}_column", options))
            if not units[key]:
                questions.append(Unclear(f"the {key} has no known unit", f"{key}_unit", item.units))
        elif not any(table.header):
            needed = ", ".join(name for name, column in wanted.items() if column.is_needed)
            raise BazinError(
                f"{table.name}: there is no header with the columns {needed}; add a header, with one row for each "
                "point below it",
                file=table.name,
            )
        elif len(found) != 1 or not units[key]:
            raise BazinError(
                f"{table.name}, header: {quoted(', '.join(table.header))} has no single column {key} in "
                f"{' or '.join(item.units)}; give one column that name, such as {key} [{item.units[0]}]",
                file=table.name,
            )
    raise_together(table.name, questions)
    rows, values = [row for row in table.rows if row.comment is None], {}
    if len(rows) > _MOST_ROWS:
        raise BazinError(
            f"{table.name}: {len(rows):,} rows are over the limit of {_MOST_ROWS:,}; give fewer", file=table.name
        )
    for key, column in columns.items():
        read, numbers = table.number_reader(column), []
        for row in rows:
            digits, unit = read(row)
            if (unit and not find_unit(unit, (units[key],))) or abs(float(digits)) > _LARGEST_VALUE:
                raise table.error(
                    row, column, f"{quoted(row.cells[column])} is not a value in {units[key]}; correct it"
                )
            numbers.append(float(digits))
        values[key] = np.array(numbers)
    return Numbers(table.name, values, units, [row.line for row in rows])
