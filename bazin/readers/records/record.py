"""A record's samples, checked, on one time, and with its speed in SI units."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.reduction import FEWEST_SAMPLES
from bazin.engine.records.signals import moving_mean
from bazin.engine.units import KNOT_M_S, Array
from bazin.errors import BazinError, quoted
from bazin.readers.records.channels import Channels
from bazin.readers.records.source import Progress, Source
from bazin.readers.records.timelines import Signal, Timelines, is_valid
from bazin.readers.sources import column_options
from bazin.readers.units import factors_to

_POSITION_SMOOTHING_S = 0.4
_LEAST_OVERLAP = 0.9


class Record(NamedTuple):
    time_s: Array  # from the first sample
    step_s: float
    speed_m_s: Array | None
    cells: list[Array]  # of the drag, each in its channel's unit
    others: dict[str, Signal]  # every channel but the times, as it was recorded, by its header
    notes: list[Note]
    origin_s: float  # the first sample's time among the others

    def means(self, samples: slice) -> dict[str, float]:
        """Of every channel that has numbers there, in its own unit."""
        margin_s = self.step_s / 4
        ends_s = self.origin_s + np.array(
            [self.time_s[samples.start] - margin_s, self.time_s[samples.stop - 1] + margin_s]
        )
        within = {
            title: signal.values[slice(*np.searchsorted(signal.time_s, ends_s))]
            for title, signal in self.others.items()
        }
        return means_of(within)


def means_of(channels: dict[str, Array]) -> dict[str, float]:
    valid = ((title, values[is_valid(values)]) for title, values in channels.items())
    return {title: float(values.mean()) for title, values in valid if len(values)}


def read_record(source: Source, channels: Channels, rate_hz: float | None, progress: Progress) -> Record:
    """On the time of the drag, over the stretch that all measured channels cover."""
    times = [time.column for time in channels.times]
    samples = source.read(sorted({*source.numeric, *times}), progress)
    timelines = Timelines(source, samples, channels, rate_hz)
    signals = [timelines.complete(channel.column) for channel in channels.measured]
    if motion := channels.speed:
        factor = motion.gain or (factors_to("m/s") | {"model-kn": KNOT_M_S})[motion.unit]
        signals[-1] = signals[-1]._replace(values=signals[-1].values * factor)
    elif motion := channels.position:
        signals[-1] = _speed_from(signals[-1], motion.gain or factors_to("m")[motion.unit])
    time_s, notes = _common_time(source, channels, signals)
    values = [
        signal.values if signal.time_s is time_s else np.interp(time_s, signal.time_s, signal.values)
        for signal in signals
    ]
    titles = column_options(source.header)
    recorded = ((column, timelines.as_recorded(column)) for column in source.numeric if column not in times)
    others = {titles[column]: signal for column, signal in recorded if signal}
    speed_m_s = values.pop() if motion else None
    notes = [*channels.notes, *timelines.notes, *notes]
    return Record(time_s - time_s[0], signals[0].step_s, speed_m_s, values, others, notes, float(time_s[0]))


def _speed_from(position: Signal, metres_per_unit: float) -> Signal:
    def steps(values: Array) -> Array:
        """From sample to sample, smoothed twice: an encoder is often read less often than the force."""
        width = _POSITION_SMOOTHING_S / position.step_s
        return moving_mean(moving_mean(np.gradient(values), width), width)

    travel_m = steps(position.values) * metres_per_unit
    return position._replace(values=travel_m / np.maximum(steps(position.time_s), position.step_s / 100))


def _common_time(source: Source, channels: Channels, signals: list[Signal]) -> tuple[Array, list[Note]]:
    time_s = signals[0].time_s
    if all(signal.time_s is time_s for signal in signals):
        return time_s, []
    start_s = max(signal.time_s[0] - signal.step_s for signal in signals)
    end_s = min(signal.time_s[-1] + signal.step_s for signal in signals)
    common_s = time_s[(time_s >= start_s) & (time_s <= end_s)]
    spans = ", ".join(
        f"{quoted(source.header[channel.column])} from {signal.time_s[0]:.4g} to {signal.time_s[-1]:.4g} s"
        for channel, signal in zip(channels.measured, signals, strict=True)
    )
    if len(common_s) < FEWEST_SAMPLES:
        raise BazinError(
            f"{source.name}: the channels were not recorded together ({spans}); check their times, or choose others",
            file=source.name,
        )
    if end_s - start_s >= _LEAST_OVERLAP * max(np.ptp(signal.time_s) for signal in signals):
        return common_s, []
    message = f"The channels cover different times ({spans}), so only their common part was used. Check their rates."
    return common_s, [Note("unequal-channels", message, file=Path(source.name).name)]
