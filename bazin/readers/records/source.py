"""A record's file, whatever its format: first its header, and on demand its samples."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from bazin.engine.units import Array
from bazin.errors import BazinError

MOST_RECORD_BYTES = 2_000_000_000
DEFAULT_LABVIEW_STEP_S = 1.0  # what LabVIEW writes when it was never told the rate
Progress = Callable[[float], None]  # gets the share that is done, and may raise to cancel


class Samples(NamedTuple):
    columns: dict[int, Array]  # of any lengths; NaN where a cell has no number
    lines: Array | None  # where each row stands in a text


class Timing(NamedTuple):
    """As a file states it for a channel."""

    step_s: float
    start_s: float = 0.0


class Source(NamedTuple):
    name: str  # of the file, for messages
    header: list[str]
    numeric: list[int]  # the columns that hold numbers
    clocks: list[int]  # and clock times, which are read as seconds
    timings: dict[int, Timing]
    groups: list[str]  # of each column; empty where it has none
    read: Callable[[Sequence[int], Progress], Samples]  # these columns
    group: str = ""  # its name, where this is one of a file's several runs
    unit_errors: Mapping[int, BazinError] = {}  # for each column whose cells have a unit after the number

    def only(self, columns: list[int], group: str) -> "Source":
        """These columns, as a record of their own."""
        places = {column: place for place, column in enumerate(columns)}

        def read(wanted: Sequence[int], progress: Progress) -> Samples:
            samples = self.read([columns[place] for place in wanted], progress)
            return Samples({places[column]: values for column, values in samples.columns.items()}, samples.lines)

        return Source(
            f"{self.name}, group {group}" if group else self.name,
            [self.header[column] for column in columns],
            [places[column] for column in self.numeric if column in places],
            [places[column] for column in self.clocks if column in places],
            {places[column]: timing for column, timing in self.timings.items() if column in places},
            [self.groups[column] for column in columns],
            read,
            group,
            {places[column]: error for column, error in self.unit_errors.items() if column in places},
        )
