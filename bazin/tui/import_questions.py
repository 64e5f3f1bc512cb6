"""The questions that a sheet leaves open before an import, given the answers so far."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from bazin.errors import BazinError, one_line
from bazin.project.field import Field
from bazin.project.split_import import Delivery, Destination, named_by
from bazin.readers.run_columns import NO_ZERO, UNITS, Answers, find_column, zero_columns
from bazin.readers.selection import ALL, Layout, choose_block, find_parts, narrow, open_conditions
from bazin.readers.sources import Unclear, column_options
from bazin.readers.tables import TextTable

_WHERE = "where:"  # begins the key of a field that chooses a column's value
_PART = "part:"  # begins the key of a field that chooses a part's test
SPLIT = Field("split", "Import", words=("each part into its own test", "one part into this test"), required=True)
_NOWHERE = "(not imported)"
_EMPTY = "(empty)"
_MOST_PARTS = 40


class Questions(NamedTuple):
    fields: list[Field]
    values: dict[str, str | None]  # what the user chose; else what the table itself says
    answers: Answers
    table: TextTable | None = None  # once it is known which
    deliveries: list[Delivery] | None = None  # where each part of the sheet goes to its own test, once all are known
    is_split: bool = False


def _ask(layout: Layout, chosen: dict[str, Any]) -> Questions:
    """The questions follow from one another: the table, then its columns, then the values and the zero."""
    answers = Answers(**{key: value for key, value in chosen.items() if key in Answers._fields})
    fields: list[Field] = []
    values: dict[str, str | None] = {}

    def add(key: str, label: str, words: Sequence[str], found: str | None = None) -> None:
        fields.append(Field(key, label, words=tuple(words), required=True))
        values[key] = chosen.get(key) or found

    try:
        block = choose_block(layout, answers.block)
    except Unclear:
        block = None
    if len(layout.blocks) > 1:
        found = [option for option, own in zip(layout.block_options, layout.blocks, strict=False) if own is block]
        add("block", "Table", layout.block_options, found[0] if found else None)
    try:
        table = block.table() if block else None
    except BazinError:  # the preview reports it
        table = None
    if table is None:
        return Questions(fields, values, answers)

    titles = column_options(table.header)
    for quantity, units in UNITS.items():
        column, unit, *_ = find_column(table, quantity, answers)
        add(f"{quantity}_column", f"{quantity.title()} column", titles, None if column is None else titles[column])
        add(f"{quantity}_unit", f"{quantity.title()} unit", units, unit)
    while conditions := open_conditions(narrow(table, answers), answers):
        column, options = next(iter(conditions.items()))
        key, words = _WHERE + titles[column], [*(option or _EMPTY for option in options), ALL]
        add(key, one_line(f"Rows of {titles[column]}")[:20], words)
        if values[key] not in words:
            values[key] = None
        if (value := values[key]) is None:
            break
        answers = answers._replace(where=(*answers.where, f"{titles[column]}={'' if value == _EMPTY else value}"))
    if zeros := zero_columns(table):
        add("zero_column", "Zero column", [*(titles[column] for column in zeros), NO_ZERO])
    return Questions(fields, values, answers, table)


def ask_in_campaign(layout: Layout, chosen: dict[str, Any], places: list[Destination], condition: str) -> Questions:
    """As `_ask`, but a sheet of several parts can also go to several tests. They share the answers on the columns."""
    questions = _ask(layout, chosen)
    shared = questions.answers._replace(block=None, where=())
    try:
        parts = find_parts(layout, shared) if places else []
    except BazinError:  # the preview reports it
        parts = []
    if not 1 < len(parts) <= _MOST_PARTS:
        return questions
    if (split := chosen.get(SPLIT.key, SPLIT.words[0])) != SPLIT.words[0]:
        return questions._replace(fields=[SPLIT, *questions.fields], values=questions.values | {SPLIT.key: split})
    first = _ask(layout, chosen | {"block": parts[0].answers.block})
    fields, values, deliveries = [SPLIT], first.values | {SPLIT.key: split}, []
    by_label = {place.label: place for place in places}
    for number, part in enumerate(parts):
        key, named = f"{_PART}{number}", named_by(part.label, places, condition)
        fields.append(Field(key, one_line(part.label)[:20], words=(*by_label, _NOWHERE), required=True))
        values[key] = chosen.get(key) or (named.label if named else None)
        if place := by_label.get(values[key] or ""):
            deliveries.append(Delivery(place, part.answers))
    is_open = any(values[field.key] is None for field in fields)
    fields += [field for field in first.fields if field.key != "block" and not field.key.startswith(_WHERE)]
    return Questions(fields, values, shared, first.table, None if is_open else deliveries, is_split=True)
