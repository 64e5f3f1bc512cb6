"""Which channels of a record hold the time, the speed and the drag, and in which units."""

from pathlib import Path
from typing import NamedTuple

from bazin.engine.notes import Note
from bazin.errors import BazinError, quoted
from bazin.readers.numbers import split_number
from bazin.readers.records.rig import TYPED_WEIGHT, Rig
from bazin.readers.records.source import Source
from bazin.readers.records.sums import Term, choose_channel, choose_terms, written
from bazin.readers.records.titles import READING_UNITS, UNITS, candidates, closeness, stated_unit
from bazin.readers.run_columns import named_unit
from bazin.readers.sources import Unclear, column_options, raise_together

GAIN_UNITS = {"drag": "N", "speed": "m/s", "position": "m"}
_GAIN_RANGE = (1e-15, 1e9)
_OTHER_WAYS = {
    "speed": "; or give --position-column, or type the speed with --speed",
    "drag": "; or, if a weight tows the model, give --weight",
}


class Channel(NamedTuple):
    column: int
    unit: str  # may be empty where there is a gain, or for a time
    sign: int = 1
    gain: float | None = None  # in SI units for each unit read


class Channels(NamedTuple):
    drag: list[Channel]  # the cells to sum; none where the weight is typed
    speed: Channel | None
    position: Channel | None
    times: list[Channel]  # the likeliest first; none where the time comes from a rate
    notes: list[Note]

    @property
    def measured(self) -> list[Channel]:
        return [*self.drag, *filter(None, (self.speed, self.position))]


def offered_sum(source: Source) -> str | None:
    """Of the channels that may each be the drag, where there are several."""
    columns = candidates(source.header, source.numeric, "drag")
    return written(source.header, [(1, column) for column in columns]) if len(columns) > 1 else None


def has_time_channel(source: Source) -> bool:
    return bool(source.clocks or candidates(source.header, source.numeric, "time"))


class _Finder:
    """It gathers its questions, so that one refusal names every flag that is needed."""

    def __init__(self, source: Source, rig: Rig, has_calibration: bool) -> None:
        self.source, self.rig, self._has_calibration = source, rig, has_calibration
        self.questions: list[Unclear] = []
        self.notes: list[Note] = []

    def ask(self, problem: str, flag: str, options: tuple[str, ...] | list[str] = (), other_ways: str = "") -> None:
        if flag not in [question.flag for question in self.questions]:
            self.questions.append(question := Unclear(problem, flag, options))
            question.args = (f"{question}{other_ways}",)

    def _candidates(self, quantity: str) -> list[int]:
        return candidates(self.source.header, self.source.numeric, quantity)

    def _refuse_units_in_cells(self, quantity: str) -> None:
        """Where no channel was found, the real cause may be that its cells are not plain numbers."""
        if columns := candidates(self.source.header, self.source.unit_errors, quantity):
            raise self.source.unit_errors[columns[0]]

    def _terms(self, quantity: str) -> list[Term]:
        header, flag = self.source.header, f"{quantity}_column"
        if wanted := getattr(self.rig, flag):
            is_sum = quantity == "drag"
            terms = choose_terms(header, wanted, flag) if is_sum else [(1, choose_channel(header, wanted, flag))]
        else:
            columns = self._candidates(quantity)
            columns = (columns or self.source.clocks)[:1] if quantity == "time" else columns
            columns = columns or [column for column, title in enumerate(header) if closeness(title, quantity) == 0]
            terms = [(1, column) for column in columns]
            other_ways = _OTHER_WAYS.get(quantity, "")
            if not columns:
                self._refuse_units_in_cells(quantity)
                self.ask(f"no channel is recognised as the {quantity}", flag, column_options(header), other_ways)
            elif len(columns) > 1:
                if quantity == "drag":
                    other_ways = f'; or their sum, with the right signs: --drag-column "{written(header, terms)}"'
                titles = " and ".join(quoted(header[column]) for column in columns[:6])
                self.ask(f"{titles} may each be the {quantity}", flag, column_options(header), other_ways)
        for _, column in terms:
            if column in self.source.unit_errors:
                raise self.source.unit_errors[column]
            if column not in self.source.numeric and not (quantity == "time" and column in self.source.clocks):
                problem = f"the {quantity} column {quoted(header[column])} does not hold plain numbers"
                self.ask(problem, flag, column_options(header))
        return terms

    def _gains(self, quantity: str, count: int) -> list[float | None]:
        flag = f"{quantity}_gain"
        if not (typed := getattr(self.rig, flag, None)):
            return [None] * count
        try:
            numbers = [split_number(piece.strip()) for piece in typed.split(";")]
        except BazinError as error:
            raise error.at(f"{quantity} gain", key=flag) from None
        gains: list[float | None] = [
            float(digits)
            for digits, unit in numbers
            if not unit and _GAIN_RANGE[0] < abs(float(digits)) < _GAIN_RANGE[1]
        ]
        if len(gains) != len(numbers) or (count and len(gains) not in (1, count)):
            raise BazinError(
                f"{quantity} gain: {quoted(typed)} does not fit; give the {GAIN_UNITS[quantity]} for each unit read, "
                "as a plain number that is not 0. For a sum, give one gain, or one for each cell with ; between them",
                key=flag,
            )
        return gains * count if len(gains) == 1 else gains[:count]

    def find(self, quantity: str) -> list[Channel]:
        try:
            terms, typed = self._terms(quantity), getattr(self.rig, f"{quantity}_unit")
            typed = typed and named_unit(quantity, typed, UNITS[quantity])
        except Unclear as question:
            self.questions.append(question)
            return []
        if not terms and not typed and not getattr(self.rig, f"{quantity}_gain", None) and quantity != "drag":
            self.ask(f"the {quantity} has no known unit", f"{quantity}_unit", UNITS[quantity])
        return [
            Channel(column, self._unit(quantity, self.source.header[column], typed, gain), sign, gain)
            for (sign, column), gain in zip(terms, self._gains(quantity, len(terms)), strict=True)
        ]

    def _unit(self, quantity: str, title: str, typed: str | None, gain: float | None) -> str:
        stated = stated_unit(title, quantity)
        unit = typed or stated or ""
        if gain is not None:
            if stated and stated not in READING_UNITS:
                self._contradict(
                    title, stated, f"multiplied by the gain {gain:g}", "Remove the gain if the file is right."
                )
            return unit
        if typed and stated and typed != stated:
            remedy = "It needs a gain instead." if stated in READING_UNITS else "Check which of the two is right."
            self._contradict(title, stated, f"read in {typed}", remedy)
        if unit in READING_UNITS and quantity != "drag":
            problem = f"the {quantity} is in {unit}, so its gain is needed, in {GAIN_UNITS[quantity]} for each {unit}"
            self.ask(problem, f"{quantity}_gain")
        elif unit in READING_UNITS and not self._has_calibration:
            self.ask(
                f"the drag is in {unit} and there is no calibration, so its gain is needed, in N for each {unit}",
                "drag_gain",
                other_ways=" or --calibration FILE, or keep a calibration (bazin calibrate FILE --into DIR)",
            )
        elif not unit and not (quantity == "time" and stated is None):
            other_ways = f"; or, for a raw reading, give --{quantity}-gain" if quantity in GAIN_UNITS else ""
            self.ask(f"the {quantity} has no known unit", f"{quantity}_unit", UNITS[quantity], other_ways)
        return unit

    def _contradict(self, title: str, stated: str, done: str, remedy: str) -> None:
        message = f"The file says that {quoted(title)} is in {stated}, but it was {done}, as you asked. {remedy}"
        self.notes.append(Note("unit-overridden", message, file=Path(self.source.name).name))

    def motion_quantity(self) -> str:
        rig = self.rig
        if rig.position_column or (rig.speed_from == "position" and not rig.speed_column):
            return "position"
        has_speed = rig.speed_column or rig.speed_from == "channel" or self._candidates("speed")
        return "speed" if has_speed or not self._candidates("position") else "position"

    def times(self, measured: list[Channel]) -> list[Channel]:
        source, rig = self.source, self.rig
        if not rig.time_column and (rig.rate or not has_time_channel(source)):
            is_stated = any(channel.column in source.timings for channel in measured) if measured else source.timings
            if not rig.rate and not is_stated:
                self._refuse_units_in_cells("time")
                problem = "no channel is recognised as the time (--time-column), and the file states no usable step"
                self.ask(f"{problem}, so the rate is needed", "rate")
            return []
        times = self.find("time")
        if rig.time_column or not times:
            return times
        taken = {channel.column for channel in (*times, *measured)}
        for column in sorted({*source.numeric, *source.clocks} - taken):
            unit = stated_unit(source.header[column], "time")
            if column in source.clocks or (closeness(source.header[column], "time") is not None and unit != ""):
                times.append(Channel(column, unit or (times[0].unit if rig.time_unit else "")))
        return times


def find_channels(source: Source, rig: Rig, has_speed: bool, has_weight: bool, has_calibration: bool) -> Channels:
    """`has_speed` and `has_weight` say that these are typed for this record, so that they need no channel."""
    finder = _Finder(source, rig, has_calibration)
    quantity, motion, drag = finder.motion_quantity(), [], []
    if not has_speed and rig.speed_from == "typed":
        finder.ask("the speed is typed for each record of this rig", "speed")
    elif not has_speed:
        motion = finder.find(quantity)[:1]
    if not has_weight and rig.towing == TYPED_WEIGHT:
        finder.ask("the weight is typed for each record of this rig", "weight")
    elif not has_weight:
        drag = finder.find("drag")
    times = finder.times([*motion, *drag])
    raise_together(source.name, finder.questions)
    columns = [channel.column for channel in (*motion, *drag, *times)]
    if len(set(columns)) < len(columns):
        raise BazinError(
            f"{source.name}: one column is chosen for two of the time, the speed and the drag; choose one for each",
            file=source.name,
        )
    moving = motion[0] if motion else None
    speed, position = (moving, None) if quantity == "speed" else (None, moving)
    return Channels(drag, speed, position, times, finder.notes)
