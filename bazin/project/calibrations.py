"""A dynamometer's calibrations: read from a table of weights and readings, and kept in calibrations/."""

import re
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.records.calibration import CalibrationLine, calibrate
from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.project.examples import refuse_packaged_example
from bazin.project.lock import locked
from bazin.project.schema import CALIBRATIONS_FOLDER as FOLDER
from bazin.project.storage import free_name, write_atomically
from bazin.readers.columns import Wanted, read_columns
from bazin.readers.records.titles import READING_UNITS
from bazin.readers.run_schema import FORCE_UNITS

COLUMNS = {
    "load": Wanted("(?:applied|known)?(?:load|weights?|mass|force)|[fmw]", FORCE_UNITS, can_be_chosen=True),
    "reading": Wanted(
        "(?:mean)?(?:reading|output|signal|voltage|volts?|[uv]|vout)", tuple(READING_UNITS), can_be_chosen=True
    ),
}
_FEWEST_POINTS = 3
_OWN_NAME = re.compile(r"(\d{4}-[01]\d-[0-3]\d)(?:-([1-9]\d*))?\.csv")


class Calibration(NamedTuple):
    name: str  # of its file
    loads_N: Array
    readings: Array
    unit: str  # of the readings
    line: CalibrationLine

    def newtons_per(self, unit: str) -> float:
        (kind, worth), (own_kind, own_worth) = READING_UNITS[unit], READING_UNITS[self.unit]
        if kind != own_kind:
            raise BazinError(
                f"{self.name}: its readings are in {self.unit}, and the drag is in {unit}; calibrate in {unit}",
                file=self.name,
            )
        return self.line.slope_N * worth / own_worth


def read_calibration(path: Path, gravity_m_s2: float, answers: Mapping[str, str | None] | None = None) -> Calibration:
    numbers = read_columns(path, COLUMNS, answers)
    loads_N = numbers.in_unit("load", "N", gravity_m_s2)
    readings, unit = numbers.values["reading"], numbers.units["reading"]
    if len(loads_N) < _FEWEST_POINTS:
        raise BazinError(
            f"{path}: {len(loads_N)} points are too few to find the error of the line; apply {_FEWEST_POINTS} loads "
            "or more",
            file=path.name,
        )
    for what, values in (("load", loads_N), ("reading", readings)):
        if np.ptp(values) < 1e-12:
            raise BazinError(
                f"{path}: every {what} is {values[0]:g}, so there is no slope; check that column", file=path.name
            )
    return Calibration(path.name, loads_N, readings, unit, calibrate(loads_N, readings))


def kept_calibrations(project_path: Path) -> list[Path]:
    """The newest last. Each is named by its date, and by a count within the day. No other file counts."""
    names = filter(None, (_OWN_NAME.fullmatch(path.name) for path in (project_path / FOLDER).glob("*.csv")))
    return [project_path / FOLDER / name[0] for name in sorted(names, key=lambda name: (name[1], int(name[2] or 1)))]


def strays_since(kept: Path) -> list[str]:
    """The files beside a kept calibration that look as new as it, but whose names keep them from being applied."""
    dated = (path.name for path in kept.parent.glob("[0-9][0-9][0-9][0-9]-??-??*.csv"))
    return sorted(name for name in dated if name[:10] >= kept.name[:10] and not _OWN_NAME.fullmatch(name))


def newest_see_N(project_path: Path, gravity_m_s2: float) -> float | None:
    """None where there is no calibration that can be read. The intervals then say that it is not known."""
    try:
        kept = kept_calibrations(project_path)
        return read_calibration(kept[-1], gravity_m_s2).line.see_N if kept else None
    except BazinError:
        return None


def keep_calibration(project_path: Path, calibration: Calibration, day: date) -> Calibration:
    """As one of the project's own, of which the newest is applied."""
    refuse_packaged_example(project_path)
    with locked(project_path):
        same_day = [kept for kept in kept_calibrations(project_path) if kept.stem.startswith(str(day))]
        data = _as_file(calibration, day)
        if same_day and same_day[-1].read_bytes() == data:
            return calibration._replace(name=same_day[-1].name)
        # The count goes on from the last, since a gap that a deleted file left would make this one look older.
        name = f"{day}-{int(same_day[-1].stem[11:] or 1) + 1}.csv" if same_day else f"{day}.csv"
        write_atomically(project_path, f"{FOLDER}/{name}", data)
    return calibration._replace(name=name)


def keep_one_off(project_path: Path, calibration: Calibration, day: date) -> Calibration:
    """Call under the lock. It lets a run be traced, under a name that is never applied to other records."""
    folder, stem, data = project_path / FOLDER, f"one-off-{day}", _as_file(calibration, day)
    name = next((path.name for path in folder.glob(f"{stem}*.csv") if path.read_bytes() == data), None)
    if name is None:
        name = free_name(folder, stem, ".csv")
        write_atomically(project_path, f"{FOLDER}/{name}", data)
    return calibration._replace(name=name)


def _as_file(calibration: Calibration, day: date) -> bytes:
    """The results stand above the points as comments, and only the points are read back."""
    line = calibration.line
    hysteresis = "none measured" if line.hysteresis_N is None else f"{line.hysteresis_N:.4g} N"
    lines = [
        f"# Calibration of {day}: slope {line.slope_N:.10g} N per {calibration.unit}",
        f"# SEE {line.see_N:.4g} N and hysteresis {hysteresis}",
        f"load [N],reading [{calibration.unit}]",
        *(
            f"{load:.12g},{reading:.12g}"
            for load, reading in zip(calibration.loads_N, calibration.readings, strict=True)
        ),
    ]
    return "\n".join([*lines, ""]).encode()
