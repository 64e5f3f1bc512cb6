"""Which channels of a record hold the time, the speed and the drag, and in which units."""

import re
from typing import NamedTuple

from bazin.errors import BazinError, quoted
from bazin.readers.headers import meaning_of, split_title
from bazin.readers.records.source import Source
from bazin.readers.run_columns import named_unit
from bazin.readers.run_schema import FORCE_UNITS, SPEED_UNITS
from bazin.readers.sources import Unclear, choose_column, column_options, raise_together

# What a dynamometer gives before calibration: each unit's kind, and its worth in that kind.
READING_UNITS = {"V": ("V", 1.0), "mV": ("V", 1e-3), "V/V": ("V/V", 1.0), "mV/V": ("V/V", 1e-3), "counts": ("", 1.0)}
SECONDS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "min": 60.0}
UNITS: dict[str, tuple[str, ...]] = {
    "time": tuple(SECONDS),
    "speed": (*SPEED_UNITS, "model-kn"),
    "position": ("m", "cm", "mm", "ft"),
    "drag": (*FORCE_UNITS, *READING_UNITS),
}
# For each quantity: whole names beyond those of the run tables, and words that may stand within a longer name.
_NAMES = {
    "time": ("t|xvalue|(?:elapsed|relative|rel)?time(?:stamp)?|elapsed|seconds", "time|timestamp|timp|tijd|zeit|temps"),
    "speed": ("", "speed|velocity|vel"),
    "position": ("x|x0|xc|xpos|s", "position|pos|distance|dist|travel"),
    "drag": ("", "drag|resistance|force|load|loadcell|dyno|dynamometer|fx"),
}
_ANOTHER_THING = re.compile(
    "side|lateral|transverse|vertical|lift|f?[yz]|sway|heave|wind|air|prop|propeller|thrust|set"
)


class Choices(NamedTuple):
    """What the user has said about a kind of record, by flags or on the screen."""

    time_column: str | None = None
    time_unit: str | None = None
    speed_column: str | None = None
    speed_unit: str | None = None
    position_column: str | None = None
    position_unit: str | None = None
    drag_column: str | None = None
    drag_unit: str | None = None
    rate: str | None = None  # in Hz

    @property
    def given(self) -> dict[str, str]:
        return {key: value for key, value in self._asdict().items() if value}


class Channel(NamedTuple):
    column: int
    unit: str


def _closeness(title: str, quantity: str) -> int | None:
    """How surely a header names the quantity, from 0 for the surest; None if it does not."""
    words, unit = split_title(title, UNITS[quantity])
    whole, within = _NAMES[quantity]
    meaning = meaning_of(" ".join(words))
    is_named = (meaning and meaning.role == quantity) or (words and re.fullmatch(whole, "".join(words)))
    if is_named or (quantity == "drag" and words == ["x"] and unit):
        return 0 if unit else 1 if unit is None else 4
    if any(map(_ANOTHER_THING.fullmatch, words)):
        return None
    if any(re.fullmatch(within, word) for word in words):
        return 2 if unit else 3 if unit is None else 4
    is_told_by_unit = (quantity == "drag" and unit in FORCE_UNITS) or (quantity == "speed" and "/" in title)
    return 5 if unit and is_told_by_unit else None


def is_channel_header(cell: str) -> bool:
    return any(_closeness(cell, quantity) is not None for quantity in UNITS)


def _candidates(source: Source, quantity: str) -> list[int]:
    ranks = {column: _closeness(source.header[column], quantity) for column in source.numeric}
    best = min((rank for rank in ranks.values() if rank is not None), default=-1)
    return [column for column, rank in ranks.items() if rank == best]


def _find(source: Source, quantity: str, choices: Choices) -> tuple[Channel | None, list[Unclear]]:
    """The channel, or what must be asked about it."""
    wanted, typed_unit = getattr(choices, f"{quantity}_column"), getattr(choices, f"{quantity}_unit")
    units, flag = UNITS[quantity], f"{quantity}_column"
    columns = [choose_column(source.header, wanted, flag)] if wanted else _candidates(source, quantity)
    columns = (columns or source.clocks)[:1] if quantity == "time" else columns
    columns = columns or [column for column, title in enumerate(source.header) if _closeness(title, quantity) == 0]
    stated = [split_title(source.header[column], units)[1] for column in columns]
    unit = named_unit(quantity, typed_unit, units) if typed_unit else next(iter(stated), None)
    questions = []
    if len(columns) != 1:
        titles = " and ".join(quoted(source.header[column]) for column in columns[:6])
        problem = f"{titles} may each be the {quantity}" if columns else f"no channel is recognised as the {quantity}"
        questions.append(Unclear(problem, flag, column_options(source.header)))
    elif columns[0] not in source.numeric and not (quantity == "time" and columns[0] in source.clocks):
        problem = f"the {quantity} column {quoted(source.header[columns[0]])} does not hold plain numbers"
        questions.append(Unclear(problem, flag, column_options(source.header)))
    if not unit and not (quantity == "time" and unit is None):
        questions.append(Unclear(f"the {quantity} has no known unit", f"{quantity}_unit", units))
    return None if questions else Channel(columns[0], unit or ""), questions


def find_channels(source: Source, choices: Choices, has_typed_speed: bool) -> dict[str, Channel]:
    """By quantity: the drag; the time unless there is a rate; the speed or the position unless it is typed."""
    quantities = ["drag"]
    if not has_typed_speed:
        has_speed = choices.speed_column or _candidates(source, "speed") or not _candidates(source, "position")
        quantities.insert(0, "speed" if has_speed and not choices.position_column else "position")
    channels, questions = {}, []
    if choices.time_column or (not choices.rate and (source.clocks or _candidates(source, "time"))):
        quantities.append("time")
    elif not choices.rate and not source.step_s:
        questions.append(
            Unclear("no channel is recognised as the time (--time-column), so the rate is needed", "rate", ())
        )
    for quantity in quantities:
        channel, open_questions = _find(source, quantity, choices)
        questions += open_questions
        if channel:
            channels[quantity] = channel
    for question in questions:
        if question.flag == "speed_column":
            question.args = (f"{question}; or give --position-column, or type the speed with --speed",)
    raise_together(source.name, sorted(questions, key=lambda question: question.flag == "rate"))
    if len({channel.column for channel in channels.values()}) < len(channels):
        raise BazinError(
            f"{source.name}: one column is chosen for two of {', '.join(channels)}; choose one for each",
            file=source.name,
        )
    return channels
