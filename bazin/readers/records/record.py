"""A record's samples, checked, with its time and its speed in SI units."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.reduction import FEWEST_SAMPLES
from bazin.engine.records.signals import moving_mean
from bazin.engine.units import KNOT_M_S, Array
from bazin.errors import BazinError, quoted
from bazin.readers.records import clock
from bazin.readers.records.channels import SECONDS, Channel
from bazin.readers.records.source import Progress, Samples, Source
from bazin.readers.sources import Unclear, column_options
from bazin.readers.units import factors_to

_MOST_MISSING = 0.01
_LARGEST_VALUE = 1e15  # loggers write 9.9e37 for an overload
_MOST_STEP_BACK_S = 1.0
_POSITION_SMOOTHING_S = 0.4


class Record(NamedTuple):
    time_s: Array  # from the first sample
    step_s: float
    speed_m_s: Array | None
    drag: Array  # in its channel's unit
    others: dict[str, Array]  # every channel but the time, as it was recorded, by its header
    notes: list[Note]


def read_record(source: Source, channels: dict[str, Channel], rate_hz: float | None, progress: Progress) -> Record:
    samples, notes = _complete(source, source.read(progress), [channel.column for channel in channels.values()])
    count, columns = len(samples.lines), samples.columns
    if count < FEWEST_SAMPLES:
        raise BazinError(
            f"{source.name}: {count} samples are too few for a record; for a table, use bazin import", file=source.name
        )
    if "time" in channels:
        time_s, step_s = _time(source, samples, channels["time"])
        del columns[channels["time"].column]
    else:
        step_s = 1 / rate_hz if rate_hz else source.step_s or 1.0
        time_s = step_s * np.arange(count)
    speed_m_s = None
    if speed := channels.get("speed"):
        speed_m_s = columns[speed.column] * (factors_to("m/s") | {"model-kn": KNOT_M_S})[speed.unit]
    elif position := channels.get("position"):
        travel_m = _steps(columns[position.column], step_s) * factors_to("m")[position.unit]
        speed_m_s = travel_m / np.maximum(_steps(time_s, step_s), step_s / 100)
    titles = column_options(source.header)
    others = {titles[column]: values for column, values in columns.items() if column in source.numeric}
    return Record(time_s, step_s, speed_m_s, columns[channels["drag"].column], others, notes)


def _steps(values: Array, step_s: float) -> Array:
    """From sample to sample, smoothed twice: an encoder is often read less often than the force."""
    width = _POSITION_SMOOTHING_S / step_s
    return moving_mean(moving_mean(np.gradient(values), width), width)


def _complete(source: Source, samples: Samples, needed: list[int]) -> tuple[Samples, list[Note]]:
    """Without the few samples that lack a number in a needed channel."""
    lacking = {column: ~(np.abs(samples.columns[column]) < _LARGEST_VALUE) for column in needed}
    is_lacking = np.logical_or.reduce(list(lacking.values()))
    if not (count := int(is_lacking.sum())):
        return samples, []
    first = int(is_lacking.argmax())
    title = next(source.header[column] for column in needed if lacking[column][first])
    place = f"line {samples.lines[first]}, {quoted(title)}"
    if count > max(1, _MOST_MISSING * len(is_lacking)):
        raise BazinError(
            f"{source.name}, {place}: no number here and in {count - 1:,} more samples, over {_MOST_MISSING * 100:.0f} "
            "% of the record; mend the file, or choose another channel",
            file=source.name,
        )
    message = f"{count} of the samples had no number and were left out; the first is {place}."
    note = Note("missing-samples", message, file=Path(source.name).name)
    columns = {column: samples.columns.pop(column)[~is_lacking] for column in list(samples.columns)}
    return Samples(columns, samples.lines[~is_lacking]), [note]


def _time(source: Source, samples: Samples, channel: Channel) -> tuple[Array, float]:
    values, is_clock = samples.columns[channel.column], channel.column in source.clocks
    time_s = clock.unwrapped(values) if is_clock else (values - values[0]) * SECONDS[channel.unit or "s"]
    step_s, steps_s, title = clock.usual_step_s(time_s), np.diff(time_s), quoted(source.header[channel.column])
    if steps_s.min() < -_MOST_STEP_BACK_S or step_s < 1e-9:
        raise BazinError(
            f"{source.name}, line {samples.lines[steps_s.argmin() + 1]}, {title}: the time moves by "
            f"{steps_s.min():.3g} s, not forward; keep one record in a file, or give --rate",
            file=source.name,
        )
    if step_s >= 1 and not channel.unit and not is_clock:
        raise Unclear(
            f"{source.name}: {title} steps by {step_s:g}, which may not be seconds", "time_unit", tuple(SECONDS)
        )
    if is_clock or steps_s.min() <= 0:
        time_s = clock.smoothed(time_s, step_s)
    return time_s - time_s[0], step_s
