"""Each channel with its own time: from a time column beside it, from the step that the file states, or from a rate."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.reduction import FEWEST_SAMPLES
from bazin.engine.units import Array
from bazin.errors import BazinError, quoted
from bazin.readers.headers import words_of
from bazin.readers.records import clock
from bazin.readers.records.channels import Channel, Channels
from bazin.readers.records.source import Samples, Source, Timing
from bazin.readers.records.titles import SECONDS, short_name
from bazin.readers.sources import Unclear

LARGEST_VALUE = 1e15  # loggers write 9.9e37 for an overload
_MOST_MISSING = 0.01
_MOST_STEP_BACK_S = 1.0
_SAME_LENGTH = 0.01


class Signal(NamedTuple):
    time_s: Array
    values: Array
    step_s: float


class _Timeline(NamedTuple):
    rows: Array | slice
    time_s: Array
    step_s: float


def is_valid(values: Array) -> Array:
    return np.abs(values) < LARGEST_VALUE


def _rows(is_kept: Array) -> Array | slice:
    """A slice where that will do, since it copies no samples."""
    count = int(is_kept.sum())
    return slice(0, count) if is_kept[:count].all() else np.flatnonzero(is_kept)


class Timelines:
    def __init__(self, source: Source, samples: Samples, channels: Channels, rate_hz: float | None) -> None:
        self._source, self._samples, self._rate_hz = source, samples, rate_hz
        self._measured = [channel.column for channel in channels.measured]
        self._made: dict[object, _Timeline] = {}
        self.notes: list[Note] = []
        for column in self._measured:
            self._check_count(int(is_valid(samples.columns[column]).sum()))
        self._times = [
            *channels.times[:1],
            *(time for time in channels.times[1:] if self._is_own(time, channels.times[0])),
        ]
        self._timings = {} if self._times else self._stated_timings()

    def _check_count(self, count: int) -> None:
        if count < FEWEST_SAMPLES:
            name = self._source.name
            raise BazinError(
                f"{name}: {count} samples are too few for a record; for a table, use bazin import", file=name
            )

    def _note(self, code: str, message: str) -> None:
        self.notes.append(Note(code, message, file=Path(self._source.name).name))

    def _place(self, row: int, column: int) -> str:
        lines = self._samples.lines
        return (
            f"{f'sample {row + 1}' if lines is None else f'line {lines[row]}'}, {quoted(self._source.header[column])}"
        )

    def _length(self, column: int) -> int:
        """Without the empty cells under a column that is shorter than the others."""
        is_filled = ~np.isnan(self._samples.columns[column])
        return len(is_filled) - int(is_filled[::-1].argmax()) if is_filled.any() else 0

    def _seconds(self, time: Channel) -> Array:
        values = self._samples.columns[time.column]
        values = values[_rows(is_valid(values) if time.column in self._source.clocks else np.isfinite(values))]
        return clock.unwrapped(values) if time.column in self._source.clocks else values * SECONDS[time.unit or "s"]

    def _is_own(self, time: Channel, first: Channel) -> bool:
        """Whether a further time column is the time of other channels, and not a constant or the first time again."""
        own_s, first_s = self._seconds(time), self._seconds(first)
        if min(len(own_s), len(first_s)) < FEWEST_SAMPLES or not np.all(np.diff(own_s[:: 1 + len(own_s) // 8]) > 0):
            return False
        if len(own_s) != len(first_s):
            return True
        ratio = np.ptp(own_s) / (np.ptp(first_s) or np.inf)
        is_clock = [each.column in self._source.clocks for each in (time, first)]
        if any(is_clock) and abs(np.ptp(own_s) - np.ptp(first_s)) <= 1.5 and not all(is_clock):
            return False
        if not time.unit and any(abs(ratio / factor - 1) < _SAME_LENGTH for factor in (1e3, 1e6)):
            return False
        return bool(abs(ratio - 1) > _SAME_LENGTH or 0 < abs(own_s[0] - first_s[0]) < np.ptp(first_s))

    def _time_of(self, column: int) -> Channel:
        """That of its group, of its length and of its name; else the nearest on the side where the times stand."""
        source, times = self._source, self._times
        if len(times) == 1:
            return times[0]
        length, words = self._length(column), set(words_of(short_name(source.header[column])))
        places = [time.column for time in times]
        side = -1 if min(places) > 0 and max(places) == max(self._samples.columns, default=0) else 1

        def misfit(time: Channel) -> tuple[bool, bool, bool, bool, int]:
            return (
                source.groups[time.column] != source.groups[column],
                abs(self._length(time.column) - length) > _SAME_LENGTH * length,
                not words & set(words_of(short_name(source.header[time.column]))),
                side * (column - time.column) < 0,
                abs(column - time.column),
            )

        return min(times, key=misfit)

    def _stated_timings(self) -> dict[int, Timing]:
        """A channel with no step of its own shares that of the measured channels which are as long."""
        stated, rate_hz = self._source.timings, self._rate_hz
        lengths = {column: self._length(column) for column in self._samples.columns}

        def is_as_long(column: int, other: int) -> bool:
            return abs(lengths[column] - lengths[other]) <= max(_SAME_LENGTH * lengths[other], self._stride(other), 2)

        timings = dict(stated)
        if rate_hz:
            lacking = [column for column in self._measured if column not in stated]
            model = (lacking or self._measured)[0]
            ruled = [column for column in lengths if is_as_long(column, model) or is_as_long(model, column)]
            if model in stated:
                ruled = [column for column in lengths if stated.get(column, stated[model]) == stated[model]]
            timings |= dict.fromkeys(ruled, Timing(1 / rate_hz))
            for column in self._measured:
                if column in ruled and column in stated and abs(stated[column].step_s * rate_hz - 1) > _SAME_LENGTH:
                    stated_hz = 1 / stated[column].step_s
                    message = f"The file states {stated_hz:g} Hz, but it was read at {rate_hz:g} Hz, as you asked."
                    self._note("rate-overridden", message)
                    break
        for column in lengths.keys() - timings.keys():
            if peers := [other for other in self._measured if other in timings and is_as_long(column, other)]:
                timings[column] = timings[peers[0]]
        if lacking := [column for column in self._measured if column not in timings]:
            counts = ", ".join(
                f"{quoted(self._source.header[column])} has {lengths[column]}" for column in self._measured
            )
            problem = f"{self._source.name}: the channels differ in their number of samples ({counts})"
            if rate_hz:
                raise BazinError(
                    f"{problem}, so one rate does not fit; export each channel with its own time",
                    file=self._source.name,
                )
            raise Unclear(f"{problem}, and {quoted(self._source.header[lacking[0]])} states no usable step", "rate", ())
        return timings

    def _stride(self, column: int) -> int:
        rows = np.flatnonzero(~np.isnan(self._samples.columns[column][:5000]))
        return int(np.median(np.diff(rows))) if len(rows) > 1 else 1

    def _timeline(self, column: int) -> _Timeline | None:
        if self._times:
            time = self._time_of(column)
            if time not in self._made:
                self._made[time] = self._read_time(time)
            timeline = self._made[time]
            count, own_count = len(self._samples.columns[time.column]), len(self._samples.columns[column])
            if count == own_count:
                return timeline
            if abs(count - own_count) <= _SAME_LENGTH * count and isinstance(timeline.rows, slice):
                count = min(timeline.rows.stop, own_count)
                return _Timeline(slice(0, count), timeline.time_s[:count], timeline.step_s)
        if (timing := (self._timings or self._source.timings).get(column)) is None:
            return None
        rows: Array | slice = slice(0, count := self._length(column))
        if self._samples.lines is not None and len({each.step_s for each in self._timings.values()}) > 1:
            is_filled = ~np.isnan(self._samples.columns[column])  # a slow channel's cells are empty in each segment
            rows, count = _rows(is_filled), int(is_filled.sum())
        if (timing, count) not in self._made:
            self._made[timing, count] = _Timeline(
                rows, timing.start_s + timing.step_s * np.arange(count), timing.step_s
            )
        return self._made[timing, count]._replace(rows=rows)

    def _read_time(self, time: Channel) -> _Timeline:
        source, values = self._source, self._samples.columns[time.column]
        is_clock, title = time.column in source.clocks, quoted(source.header[time.column])
        rows, time_s = _rows(is_valid(values) if is_clock else np.isfinite(values)), self._seconds(time)
        self._check_count(len(time_s))
        start_s, time_s = time_s[0], time_s - time_s[0]
        step_s, steps_s = clock.usual_step_s(time_s), np.diff(time_s)
        if -steps_s.min() > min(_MOST_STEP_BACK_S, np.ptp(time_s) / 3) or not 1e-9 < step_s < LARGEST_VALUE:
            row = int(np.arange(len(values))[rows][steps_s.argmin() + 1])
            raise BazinError(
                f"{source.name}, {self._place(row, time.column)}: the time moves by {steps_s.min():.3g} s, not "
                "forward; keep one record in a file, or give --rate",
                file=source.name,
            )
        if step_s >= 1 and not time.unit and not is_clock:
            raise Unclear(
                f"{source.name}: {title} steps by {step_s:g}, which may not be seconds", "time_unit", tuple(SECONDS)
            )
        if is_clock or steps_s.min() <= 0:
            time_s = clock.smoothed(time_s, step_s)
        # A clock and a count of seconds have no common origin, so they are taken to begin together.
        first = self._times[0]
        if time != first and is_clock == (first.column in source.clocks):
            time_s = time_s + (start_s - self._seconds(first)[0])
        return _Timeline(rows, time_s, step_s)

    def as_recorded(self, column: int) -> Signal | None:
        """None for a channel whose time is unknown."""
        try:
            timeline = self._timeline(column)
        except BazinError:  # a fault in the time of a channel that is not needed
            return None
        return timeline and Signal(timeline.time_s, self._samples.columns[column][timeline.rows], timeline.step_s)

    def complete(self, column: int) -> Signal:
        """A measured channel, without the few samples that lack a number."""
        source, values, timeline = self._source, self._samples.columns[column], self._timeline(column)
        if timeline is None:
            raise Unclear(f"{source.name}: no time channel is as long as {quoted(source.header[column])}", "rate", ())
        is_good = is_valid(values)
        has_time = np.zeros(len(values), bool)
        has_time[timeline.rows] = True
        is_lacking, kept = is_good != has_time, is_good[timeline.rows]
        if not is_lacking.any():
            return Signal(timeline.time_s, values[timeline.rows], timeline.step_s)
        self._check_count(int(kept.sum()))
        time_s = timeline.time_s[kept]
        signal = Signal(time_s, values[timeline.rows][kept], timeline.step_s)
        gaps = np.diff(np.flatnonzero(kept), prepend=-1, append=len(kept))
        if (stride := gaps.mean()) > 1.2 and gaps.max() <= 3 * stride + 1 and not np.any(is_good & ~has_time):
            return signal._replace(step_s=clock.usual_step_s(time_s))  # a slower channel, with empty cells between
        count, place = int(is_lacking.sum()), self._place(int(is_lacking.argmax()), column)
        if count > max(1, _MOST_MISSING * len(kept)):
            raise BazinError(
                f"{source.name}, {place}: the number or the time is missing here and in {count - 1:,} more samples, "
                f"which is more than {_MOST_MISSING * 100:.0f} % of the record; correct the file, or choose another "
                "channel",
                file=source.name,
            )
        if all(note.code != "missing-samples" for note in self.notes):
            self._note(
                "missing-samples", f"{count} of the samples had no number and were left out; the first is {place}."
            )
        return signal
