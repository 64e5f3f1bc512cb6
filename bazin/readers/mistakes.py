"""Mistakes that people often make with a number, such as a wrong unit, so that a message can name the likely one."""

from collections.abc import Callable
from typing import NamedTuple


class CommonMistake(NamedTuple):
    correct: Callable[[float], float]  # from the number that was typed to the one that was meant
    description: str  # it follows "it is probably"


WRONG_TEMPERATURE_SCALES = (
    CommonMistake(lambda value: value - 273.15, "in kelvin"),
    CommonMistake(lambda value: (value - 32) / 1.8, "in Fahrenheit"),
)
