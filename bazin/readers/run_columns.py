"""Which columns of a table hold the speed and the drag, and in which units."""

from typing import NamedTuple

from bazin.errors import BazinError, quoted
from bazin.readers.headers import meaning_of
from bazin.readers.numbers import NumberError, split_number
from bazin.readers.run_schema import FORCE_UNITS, SPEED_UNITS
from bazin.readers.sources import Unclear, choose_column, column_options
from bazin.readers.tables import TextTable
from bazin.readers.units import factors_to, find_unit, unit_key

UNITS: dict[str, tuple[str, ...]] = {
    "speed": (*SPEED_UNITS, "Fn", "ship-kn", "model-kn"),
    "drag": (*FORCE_UNITS, "CT", "1000CT"),
}
_ALIASES = {"knship": "ship-kn", "knmodel": "model-kn", "shipknots": "ship-kn", "modelknots": "model-kn", "fr": "Fn"}
# Roles from the most direct to the least, each with the unit that its name implies.
_ROLES: dict[str, dict[str, str | None]] = {
    "speed": {"speed": None, "froude": "Fn", "ship_speed": None},
    "drag": {"drag": None, "ct1000": "1000CT", "ct": "CT", "ct_scaled": None},
}


class Answers(NamedTuple):
    """What the user has said about a table, by flags or on the screen."""

    speed_column: str | None = None
    speed_unit: str | None = None
    drag_column: str | None = None
    drag_unit: str | None = None


class Found(NamedTuple):
    column: int | None
    unit: str | None
    questions: list[Unclear]
    remarks: list[str]


def named_unit(quantity: str, typed: str, known: tuple[str, ...]) -> str:
    if unit := find_unit(_ALIASES.get(unit_key(typed), typed), known):
        return unit
    problem = f"{quoted(typed)} is not a unit of {quantity}"
    if quantity == "speed" and unit_key(typed) == "kn":
        problem = "knots may be the ship's or the model's"
    raise Unclear(problem, f"{quantity}_unit", known)


def find_column(table: TextTable, quantity: str, answers: Answers) -> Found:
    """`quantity` is speed or drag."""
    wanted, typed_unit = getattr(answers, f"{quantity}_column"), getattr(answers, f"{quantity}_unit")
    questions: list[Unclear] = []
    remarks: list[str] = []
    column = unit = None
    try:
        unit = named_unit(quantity, typed_unit, UNITS[quantity]) if typed_unit else None
        if wanted:
            column = choose_column(table.header, wanted, f"{quantity}_column")
        else:
            column = _only_candidate(table, quantity, unit, remarks)
    except Unclear as question:
        questions.append(question)
        if not typed_unit and not any(_stated_unit(table, n, quantity) for n in _candidates(table, quantity)):
            questions.append(Unclear(f"the {quantity} has no unit", f"{quantity}_unit", UNITS[quantity]))
        return Found(None, unit, questions, remarks)

    stated, title = _stated_unit(table, column, quantity), quoted(table.column_name(column))
    if unit and stated not in (None, unit, "kn"):
        remarks.append(f"The column {title} was read in {unit}, as you said, and not in {stated}.")
    elif not unit and stated == "kn":
        problem = f"the knots in {title} may be the ship's or the model's"
        questions.append(Unclear(problem, "speed_unit", ("ship-kn", "model-kn")))
    elif not unit and not stated:
        questions.append(Unclear(f"the column {title} has no known unit", f"{quantity}_unit", UNITS[quantity]))
    return Found(column, unit or (None if questions else stated), questions, remarks)


def _candidates(table: TextTable, quantity: str, unit: str | None = None) -> list[int]:
    roles = [meaning.role if (meaning := meaning_of(title)) else "" for title in table.header]
    order = sorted(_ROLES[quantity], key=lambda role: unit is None or _ROLES[quantity][role] != unit)
    order = ["ship_speed", *order] if unit == "ship-kn" else order
    return next((found for role in order if (found := [n for n, held in enumerate(roles) if held == role])), [])


def _only_candidate(table: TextTable, quantity: str, unit: str | None, remarks: list[str]) -> int:
    columns = _candidates(table, quantity, unit)
    if len(columns) == 1:
        return columns[0]
    titles = " and ".join(quoted(table.header[column]) for column in columns[:6])
    if columns and not unit and _agree(table, quantity, columns):
        remarks.append(f"The columns {titles} agree; the first was taken.")
        return columns[0]
    problem = f"{titles} may each be the {quantity}" if columns else f"no column is recognised as the {quantity}"
    raise Unclear(problem, f"{quantity}_column", column_options(table.header))


def _agree(table: TextTable, quantity: str, columns: list[int]) -> bool:
    """Whether the columns are one measurement in several units, as kgf and N are in the paper's Table 2."""
    factors = factors_to("N", 9.81) if quantity == "drag" else factors_to("m/s")
    units = [_stated_unit(table, column, quantity) or "" for column in columns]
    if len(set(units)) < len(units) or not set(units) <= factors.keys():
        return False
    readers = [table.number_reader(column) for column in columns]
    try:
        rows = [
            [float(read(row)[0]) * factors[unit] for read, unit in zip(readers, units, strict=True)]
            for row in table.rows
            if row.comment is None
        ]
    except BazinError:
        return False
    return all(max(row) - min(row) <= 0.002 * abs(row[0]) for row in rows)


def _stated_unit(table: TextTable, column: int, quantity: str) -> str | None:
    """From the header, whatever its name; else from a unit after the numbers."""
    title, units = table.header[column], (*SPEED_UNITS, "kn") if quantity == "speed" else FORCE_UNITS
    meaning = meaning_of(title)
    if meaning and meaning.role in _ROLES[quantity] and (unit := meaning.unit or _ROLES[quantity][meaning.role]):
        return unit
    if title.endswith(("]", ")")) and not (meaning and meaning.role == "ship_speed"):
        return find_unit(title.replace("(", "[").rsplit("[", 1)[-1], units)
    try:
        first = next((row.cells[column] for row in table.rows if row.comment is None), "")
        return find_unit(split_number(first)[1], units)
    except NumberError:
        return None
