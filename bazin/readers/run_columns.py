"""Which columns of a table hold the speed, the drag and its zero, and in which units."""

from typing import NamedTuple

from bazin.errors import BazinError, quoted
from bazin.readers.column_roles import DERIVED_ROLES, columns_with, force_unit, role_of, split_unit
from bazin.readers.numbers import NumberError, split_number, value_or_nan
from bazin.readers.run_schema import FORCE_UNITS, SPEED_UNITS
from bazin.readers.sources import Unclear, choose_column, column_options
from bazin.readers.tables import TextTable
from bazin.readers.units import factors_to, find_unit, unit_key
from bazin.readers.vocabulary import in_english

UNITS: dict[str, tuple[str, ...]] = {
    "speed": (*SPEED_UNITS, "Fn", "ship-kn", "model-kn"),
    "drag": (*FORCE_UNITS, "CT", "1000CT"),
}
_ALIASES = {"knship": "ship-kn", "knmodel": "model-kn", "shipknots": "ship-kn", "modelknots": "model-kn", "fr": "Fn"}
NO_ZERO = "none"
# What may stand in for a measured column, from the most direct to the least, each with the unit that its name implies.
_STAND_INS: dict[str, dict[str, str | None]] = {
    "speed": {"froude": "Fn", "ship_speed": None},
    "drag": {"ct1000": "1000CT", "ct": "CT", "ct_scaled": None},
}


class Answers(NamedTuple):
    """What the user has said about a table, by flags or on the screen."""

    speed_column: str | None = None
    speed_unit: str | None = None
    drag_column: str | None = None
    drag_unit: str | None = None
    block: str | None = None  # a table's number
    where: tuple[str, ...] = ()  # each is COLUMN=VALUE
    zero_column: str | None = None
    may_leave_zeros: bool = False  # an unanswered column of zeros then gets a remark, and no question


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
        if not typed_unit and not any(_stated_unit(table, n, quantity) for n in range(len(table.header))):
            questions.append(Unclear(f"no column states a unit of {quantity}", f"{quantity}_unit", UNITS[quantity]))
        return Found(None, unit, questions, remarks)

    stated, title = _stated_unit(table, column, quantity), quoted(table.column_name(column))
    if unit and stated not in (None, unit, "kn"):
        remarks.append(f"The column {title} was read in {unit}, as you asked, and not in {stated}.")
    elif not unit and stated == "kn":
        problem = f"the knots in {title} may be the ship's or the model's"
        questions.append(Unclear(problem, "speed_unit", ("ship-kn", "model-kn")))
    elif not unit and not stated:
        questions.append(Unclear(f"the column {title} has no known unit", f"{quantity}_unit", UNITS[quantity]))
    return Found(column, unit or (None if questions else stated), questions, remarks)


def find_zero_column(table: TextTable, answers: Answers) -> Found:
    """Its unit is None where it states none."""
    wanted, options = answers.zero_column, column_options(table.header)
    if wanted and (wanted.lower() != NO_ZERO or wanted in table.header):
        try:
            column = choose_column(table.header, wanted, "zero_column")
        except Unclear as question:
            return Found(None, None, [question], [])
        return Found(column, _stated_unit(table, column, "drag"), [], [])
    if wanted or not (columns := zero_columns(table)):
        return Found(None, None, [], [])
    problem = f"{' and '.join(quoted(options[column]) for column in columns[:6])} may hold the zero of the drag"
    if answers.may_leave_zeros:
        return Found(None, None, [], [f"Note: {problem}. It was not taken off; --zero-column does that."])
    return Found(None, None, [Unclear(problem, "zero_column", [*(options[n] for n in columns), NO_ZERO])], [])


def zero_columns(table: TextTable) -> list[int]:
    return [n for n in columns_with(table.header, ("zero",)) if any(abs(value) > 0 for value in _values(table, n))]


def _values(table: TextTable, column: int) -> list[float]:
    return [value_or_nan(row.cells[column]) for row in table.rows if row.comment is None]


def _candidates(table: TextTable, quantity: str, unit: str | None) -> list[int]:
    """A measured column comes before a derived one, unless the unit that the user gave asks for the latter."""
    named, alike, by_unit = (columns_with(table.header, (quantity + kind,)) for kind in ("", "_like", "_unit"))
    if any(_stated_unit(table, column, quantity) for column in named + alike + by_unit):
        # Beside them, D [m] is no drag and U [V] is no speed.
        named = [n for n in named if _stated_unit(table, n, quantity) or not _is_plainly_another(table.header[n])]
    is_named_with_unit = any(_stated_unit(table, column, quantity) for column in named)
    measured = sorted(named + alike + ([] if is_named_with_unit else by_unit))
    stand_ins = _STAND_INS[quantity]
    asked = [role for role, own in stand_ins.items() if unit and unit == (own or (role == "ship_speed" and "ship-kn"))]
    choices = [columns_with(table.header, tuple(asked)), measured]
    choices += [columns_with(table.header, (role,)) for role in stand_ins]
    return next(filter(None, choices), [])


def _is_plainly_another(title: str) -> bool:
    return unit_key(split_unit(title)[1]) in ("m", "mm", "m3", "v", "mv", "hz", "s", "deg")


def _measured_beside(table: TextTable, quantity: str, derived: int) -> list[int]:
    """Unknown columns from which this one seems calculated: Fn goes with the speed, and C_T V^2 with the drag."""
    expected = _values(table, derived)
    if quantity == "drag":
        speeds = _candidates(table, "speed", None)
        if not speeds:
            return []
        expected = [value * speed * speed for value, speed in zip(expected, _values(table, speeds[0]), strict=True)]
    found = []
    for column in (n for n, title in enumerate(table.header) if not role_of(title).role):
        pairs = zip(_values(table, column), expected, strict=True)
        ratios = [abs(value / model) for value, model in pairs if 0 < abs(value) < 1e4 and abs(model) > 0]
        if len(ratios) > 2 and max(ratios) < 1.12 * min(ratios):
            found.append(column)
    return found


def _only_candidate(table: TextTable, quantity: str, unit: str | None, remarks: list[str]) -> int:
    columns = _candidates(table, quantity, unit)
    if len(columns) == 1 and not unit and role_of(table.header[columns[0]]).role in DERIVED_ROLES:
        columns += _measured_beside(table, quantity, columns[0])
    if len(columns) == 1:
        if role_of(table.header[columns[0]]).role in (f"{quantity}_like", f"{quantity}_unit"):
            remarks.append(
                f"The column {quoted(table.header[columns[0]])} was taken as the {quantity}, because of its unit."
            )
        return columns[0]
    titles = " and ".join(quoted(table.column_name(column)) for column in columns[:6])
    if columns and not unit and _agree(table, quantity, columns):
        remarks.append(f"The columns {titles} agree; the first was used.")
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
    role, unit = role_of(title)
    if role.removesuffix("_like").removesuffix("_unit") == quantity and unit:
        return unit
    if role in _STAND_INS[quantity]:
        return unit or _STAND_INS[quantity][role]
    if written := split_unit(in_english(title))[1]:
        return force_unit(written) if quantity == "drag" else find_unit(written, units)
    try:
        first = next((row.cells[column] for row in table.rows if row.comment is None), "")
        return find_unit(split_number(first)[1], units)
    except NumberError:
        return None
