"""LabVIEW's binary records, through the optional npTDMS."""

import logging
from pathlib import Path

import numpy as np

from bazin.errors import BazinError
from bazin.readers.records.source import Progress, Samples, Source


def open_tdms(path: Path) -> Source:
    try:
        from nptdms import TdmsFile, log
    except ImportError:
        raise BazinError(
            f"{path}: a TDMS record needs npTDMS; install it with pip install npTDMS", file=path.name
        ) from None
    log.log_manager.set_level(logging.ERROR)

    def broken(error: Exception) -> BazinError:
        return BazinError(
            f"{path}: this TDMS file cannot be read ({error}); export it from LabVIEW as text", file=path.name
        )

    try:
        groups = TdmsFile.read_metadata(path).groups()
        channels = [channel for group in groups for channel in group.channels() if channel.dtype.kind in "fiuM"]
    except Exception as error:  # npTDMS has no error class of its own
        raise broken(error) from None
    count = max(map(len, channels), default=0)
    channels = [channel for channel in channels if len(channel) >= 0.99 * count > 0]
    steps_s = {float(step) for channel in channels if (step := channel.properties.get("wf_increment"))}
    if not channels or len(steps_s) > 1:
        raise BazinError(
            f"{path}: it has no channels of one rate; export those that are needed as text", file=path.name
        )
    count = min(map(len, channels))

    def read(progress: Progress) -> Samples:
        columns = {}
        with TdmsFile.open(path) as file:
            for column, channel in enumerate(channels):
                progress(column / len(channels))
                try:
                    values = file[channel.group_name][channel.name][:count]
                except Exception as error:
                    raise broken(error) from None
                is_clock = values.dtype.kind == "M"
                columns[column] = (values - values[0]) / np.timedelta64(1, "s") if is_clock else values.astype(float)
        return Samples(columns, np.arange(1, count + 1))

    units = [channel.properties.get("unit_string") for channel in channels]
    header = [
        f"{channel.name} [{unit}]" if unit else channel.name for channel, unit in zip(channels, units, strict=True)
    ]
    clocks = [column for column, channel in enumerate(channels) if channel.dtype.kind == "M"]
    numeric = [column for column in range(len(channels)) if column not in clocks]
    return Source(str(path), header, numeric, clocks, next(iter(steps_s), None), read)
