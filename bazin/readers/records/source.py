"""A record's file, whatever its format: first its header, and on demand its samples."""

from collections.abc import Callable
from typing import NamedTuple

from bazin.engine.units import Array

MOST_RECORD_BYTES = 2_000_000_000
Progress = Callable[[float], None]  # gets the share that is done, and may raise to cancel


class Samples(NamedTuple):
    columns: dict[int, Array]  # those that hold numbers or clock times; NaN where a cell has none
    lines: Array  # where each sample stands in the file


class Source(NamedTuple):
    name: str  # of the file, for messages
    header: list[str]
    numeric: list[int]  # the columns that hold numbers
    clocks: list[int]  # and clock times, which are read as seconds
    step_s: float | None  # where the file states it
    read: Callable[[Progress], Samples]
