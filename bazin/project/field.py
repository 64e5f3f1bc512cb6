"""One input field. Forms, validation, the files and the manual's reference all come from its declaration."""

import math
from datetime import date, datetime
from typing import Any, NamedTuple

from bazin.errors import BazinError, quoted
from bazin.readers.dates import parse_date
from bazin.readers.mistakes import CommonMistake
from bazin.readers.numbers import plain, split_number, thousands_reading
from bazin.readers.units import factors_to, find_unit

Range = tuple[float, float]


class Field(NamedTuple):
    key: str
    label: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    allowed: Range | None = None  # given for numbers; beyond it a value is refused
    usual: Range | None = None  # beyond it a value gets a note
    words: tuple[str, ...] = ()  # the choices, or the words that a number field takes too
    default: Any = None
    required: bool = False
    scale_power: int = 0  # the model's value is the ship's over scale to this power
    common_mistakes: tuple[CommonMistake, ...] = ()
    is_date: bool = False
    is_whole: bool = False

    @property
    def is_choice(self) -> bool:
        return bool(self.words) and self.allowed is None

    def with_unit(self, value: float) -> str:
        return f"{value:.6g} {self.unit}".strip()

    def show(self, value: Any) -> str:
        if value is None:
            return ""
        return plain(value) if isinstance(value, float) else str(value)

    def parse(self, typed: Any) -> Any:
        """The value of what was typed or stored, None for nothing. Errors say what is wrong and what to do."""
        if typed is None or (isinstance(typed, str) and not typed.strip()):
            return None
        if isinstance(typed, (list, dict)):
            raise BazinError(f"{quoted(typed)} is a list or a table; give a single value")
        if self.is_date and isinstance(typed, date):
            return typed.date() if isinstance(typed, datetime) else typed
        if self.is_date:
            return parse_date(str(typed))
        if word := self._find_word(str(typed)):
            return word
        if self.is_choice:
            raise BazinError(f"{quoted(typed)} is not one of the choices; use {', '.join(self.words)}")
        if self.allowed is None:
            return str(typed)
        return self.check(self.read_number(str(typed)))

    def _find_word(self, typed: str) -> str | None:
        letters = "".join(filter(str.isalnum, typed.lower()))
        return next((word for word in self.words if "".join(filter(str.isalnum, word)) == letters), None)

    def read_number(self, typed: str, factor: float = 1.0) -> float:
        """The number times `factor`, in the field's unit and not yet held against the range."""
        if self.key == "scale":
            typed = typed.replace(" ", "").removeprefix("1:").removeprefix("1/")
        try:
            digits, unit = split_number(typed)
        except BazinError as error:
            raise BazinError(f"{error}{''.join(f', or {word}' for word in self.words)}") from None
        if unit:
            factors = factors_to(self.unit)
            if (known := find_unit(unit, factors)) is None:
                remedy = f"use {', '.join(factors)}" if self.unit else "give the number alone"
                raise BazinError(f"{quoted(typed)} has a unit that does not fit here; {remedy}")
            factor *= factors[known]
        value = float(digits) if factor == 1 else float(plain(float(digits) * factor))
        grouped = thousands_reading(typed)
        if grouped is not None and self.is_usual(grouped * factor):
            if self.is_allowed(value):
                raise BazinError(f"{quoted(typed)} may mean {grouped:g} or {digits}; write the one that you mean")
            return grouped * factor
        return value

    def is_allowed(self, value: float) -> bool:
        return self.allowed is None or self.allowed[0] <= value <= self.allowed[1]

    def is_usual(self, value: float) -> bool:
        return self.is_allowed(value) and (self.usual is None or self.usual[0] <= value <= self.usual[1])

    def check(self, value: float) -> float:
        if self.allowed and not self.is_allowed(value):
            remedy = self._likely_meaning(value) or "correct it"
            raise BazinError(
                f"{value:.10g} is outside {self.allowed[0]:g} to {self.with_unit(self.allowed[1])}; {remedy}"
            )
        if self.is_whole and value != round(value):
            raise BazinError(f"{value:.10g} is not a whole number; correct it")
        return round(value) if self.is_whole else value

    def doubt(self, value: Any) -> str | None:
        """Why an allowed value is unlikely, if it is."""
        if not isinstance(value, (int, float)) or self.usual is None or self.is_usual(value):
            return None
        remedy = self._likely_meaning(value) or "check it and its unit"
        return (
            f"{value:.10g} is outside the usual range of {self.usual[0]:g} to {self.with_unit(self.usual[1])}; {remedy}"
        )

    def _likely_meaning(self, value: float) -> str | None:
        for mistake in self.common_mistakes:
            if value and math.isfinite(meant := mistake.correct(value)) and self.is_usual(meant):
                return f"it is probably {mistake.description}, so write {self.with_unit(meant)}"
        return None
