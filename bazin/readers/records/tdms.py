"""LabVIEW's binary records, through the optional npTDMS."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from bazin.engine.records.reduction import FEWEST_SAMPLES
from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.readers.records.source import DEFAULT_LABVIEW_STEP_S, Progress, Samples, Source, Timing

_SECOND = np.timedelta64(1, "s")
_EARLIEST_START = np.datetime64("1971-01-01")  # a start that was never set is written as 1904 or 1970


def open_tdms(path: Path) -> Source:
    try:
        from nptdms import TdmsFile, log
    except ImportError:
        raise BazinError(
            f"{path}: a TDMS record needs npTDMS; install it with pip install npTDMS", file=path.name
        ) from None
    log.log_manager.set_level(logging.ERROR)

    def broken(error: object) -> BazinError:
        return BazinError(
            f"{path}: this TDMS file cannot be read ({error}); export it from LabVIEW as text", file=path.name
        )

    try:
        every = (channel for group in TdmsFile.read_metadata(path).groups() for channel in group.channels())
        channels = [channel for channel in every if len(channel) >= FEWEST_SAMPLES and channel.dtype.kind in "fiuM"]
        timings = _timings(channels)
    except Exception as error:  # npTDMS has no error class of its own
        raise broken(error) from None
    if not channels:
        raise broken(f"no channel has {FEWEST_SAMPLES} numbers or more")

    def read(wanted: Sequence[int], progress: Progress) -> Samples:
        columns: dict[int, Array] = {}
        origin = None
        with TdmsFile.open(path) as file:
            for column in wanted:
                progress(len(columns) / len(wanted))
                try:
                    values = file[channels[column].group_name][channels[column].name][:]
                except Exception as error:
                    raise broken(error) from None
                if values.dtype.kind == "M":
                    origin = values[0] if origin is None else origin
                    values = (values - origin) / _SECOND
                columns[column] = values.astype(float, copy=False)
        return Samples(columns, None)

    clocks = [column for column, channel in enumerate(channels) if channel.dtype.kind == "M"]
    numeric = [column for column in range(len(channels)) if column not in clocks]
    groups = [channel.group_name or "unnamed" for channel in channels]
    return Source(str(path), list(map(_title, channels)), numeric, clocks, timings, groups, read)


def _title(channel: Any) -> str:
    unit = channel.properties.get("unit_string") or channel.properties.get("NI_UnitDescription")
    return f"{channel.name} [{unit}]" if unit else channel.name


def _timings(channels: list[Any]) -> dict[int, Timing]:
    steps_s = {column: float(channel.properties.get("wf_increment") or 0) for column, channel in enumerate(channels)}
    stated = [column for column, step_s in steps_s.items() if 0 < step_s < np.inf and step_s != DEFAULT_LABVIEW_STEP_S]
    # Beside channels that last as long at their own steps, a step of 1 s is real.
    durations_s = [steps_s[column] * len(channels[column]) for column in stated]
    stated += [
        column
        for column, step_s in steps_s.items()
        if step_s == DEFAULT_LABVIEW_STEP_S and any(abs(len(channels[column]) - each) <= 2 for each in durations_s)
    ]
    starts = [channels[column].properties.get("wf_start_time") for column in stated]
    has_starts = all(isinstance(start, np.datetime64) and start > _EARLIEST_START for start in starts)
    return {
        column: Timing(
            steps_s[column],
            float(channels[column].properties.get("wf_start_offset") or 0)
            + (float((start - min(starts)) / _SECOND) if has_starts else 0.0),
        )
        for column, start in zip(stated, starts, strict=True)
    }
