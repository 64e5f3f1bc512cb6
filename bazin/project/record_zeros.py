"""A zero that was recorded apart from the run: in a file of its own, or in a group of the same file."""

from collections.abc import Sequence
from fnmatch import fnmatch
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.records.reduction import FEWEST_SAMPLES, zero_of
from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, quoted
from bazin.readers.records.channels import Channel, Channels
from bazin.readers.records.files import open_record
from bazin.readers.records.groups import takes_of
from bazin.readers.records.record import means_of
from bazin.readers.records.source import Progress, Source
from bazin.readers.records.timelines import is_valid
from bazin.readers.records.titles import plain_title, short_name, stated_unit
from bazin.readers.sources import column_options
from bazin.readers.units import factors_to

_MOST_SPEED_AT_REST_M_S = 10 * REST_SPEED_M_S  # a tachometer has a zero of its own


class IsTheZero(BazinError):
    """The file is the record at rest, so it gives no run."""


class Zero(NamedTuple):
    force_N: float
    error_N: float = 0.0
    means: dict[str, float] | None = None  # of every channel
    path: Path | None = None  # of its own file
    name: str = ""  # of that file, or of its group


def find_zero_file(record: Path, wanted: str) -> Path:
    """With a * in its name: the newest such file that is not newer than the record."""
    pattern = record.parent / wanted
    if pattern.resolve() == record.resolve() or ("*" in pattern.name and fnmatch(record.name, pattern.name)):
        raise IsTheZero(f"{record}: this is the record at rest, so it gives no run", file=record.name)
    if "*" not in pattern.name:
        return pattern
    saved = {path: path.stat().st_mtime for path in pattern.parent.glob("*") if fnmatch(path.name, pattern.name)}
    earlier = [path for path, saved_s in saved.items() if saved_s <= record.stat().st_mtime]
    if not earlier:
        raise BazinError(
            f"{record}: no file {quoted(wanted)} was saved before it; record the zero, or name its file",
            file=record.name,
            key="zero_file",
        )
    return max(earlier, key=lambda path: (saved[path], path.name))


def open_zero_file(path: Path) -> Source:
    take, *more = takes_of(open_record(path))
    if more and not take.zero:
        raise BazinError(f"{path}: it holds several groups, and none is called Zero; name another file", file=path.name)
    return take.zero or take.source


def _same_column(zero: Source, source: Source, channel: Channel, quantity: str) -> int | None:
    """By its title, as the columns may stand in another order. A unit may be left out, but must not differ."""
    titles, title = list(map(plain_title, zero.header)), source.header[channel.column]
    if titles == list(map(plain_title, source.header)):
        return channel.column if channel.column in zero.numeric else None
    found = [
        column
        for column in zero.numeric
        if title and short_name(titles[column]) == short_name(title)
        if stated_unit(titles[column], quantity) in (None, stated_unit(title, quantity))
    ]
    return found[0] if len(found) == 1 else None


def read_zero(zero: Source, source: Source, channels: Channels, newtons: Sequence[float], progress: Progress) -> Zero:
    """`newtons` is the worth of each cell's unit, with its sign in the sum."""
    columns, cells_N = zero.read(zero.numeric, progress).columns, []
    for channel, factor in zip(channels.drag, newtons, strict=True):
        column = _same_column(zero, source, channel, "drag")
        if column is None or is_valid(columns[column]).sum() < FEWEST_SAMPLES:
            raise BazinError(
                f"{zero.name}: as the zero it needs {FEWEST_SAMPLES} samples or more of the channel "
                f"{quoted(source.header[channel.column] or channel.column + 1)}; name another zero, or type it",
                file=zero.name,
            )
        cells_N.append(factor * columns[column][is_valid(columns[column])])
    if (speed := channels.speed) and (column := _same_column(zero, source, speed, "speed")) is not None:
        speeds = np.abs(columns[column][is_valid(columns[column])])
        factor = abs(speed.gain or factors_to("m/s").get(speed.unit, 1.0))
        if len(speeds) and (speed_m_s := np.quantile(speeds, 0.9) * factor) > _MOST_SPEED_AT_REST_M_S:
            raise BazinError(
                f"{zero.name}: the model moves at {speed_m_s:.3g} m/s, so this is not a record at rest; name another "
                "file, or type the zero",
                file=zero.name,
            )
    count = min(map(len, cells_N))
    error_N = zero_of(np.sum([cell_N[:count] for cell_N in cells_N], axis=0))[1]
    titles = column_options(list(map(plain_title, zero.header)))
    means = means_of({titles[column]: values for column, values in columns.items()})
    return Zero(float(sum(cell_N.mean() for cell_N in cells_N)), error_N, means, name=zero.group)
