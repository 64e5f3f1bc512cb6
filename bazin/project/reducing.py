"""A record taken to its runs, with what the project knows: its g, its calibration, and earlier answers."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.reduction import FEWEST_SAMPLES, Reducer, Steady
from bazin.engine.units import REST_SPEED_M_S, Array
from bazin.errors import BazinError
from bazin.project.calibrations import Calibration, kept_calibrations, read_calibration, strays_since
from bazin.project.edits import typed_number
from bazin.project.field import Field
from bazin.project.project import Project, gravity_of
from bazin.project.schema import RUN_FIELDS
from bazin.project.storage import HIDDEN_FOLDER, write_atomically
from bazin.readers.records.channels import READING_UNITS, Choices, find_channels
from bazin.readers.records.files import open_record
from bazin.readers.records.record import read_record
from bazin.readers.records.source import Progress
from bazin.readers.units import factors_to

RATE = Field("rate", "Sampling rate", "", "Hz", "Samples a second, for a record with no time.", (0.1, 1e7))
_MEMORY = f"{HIDDEN_FOLDER}/channels.json"


class Request(NamedTuple):
    """What is asked for. The choices hold for every record with this header; the rest, for this one alone."""

    path: Path
    choices: Choices = Choices()
    speed: str | None = None  # typed
    zero: str | None = None  # typed, in the drag channel's unit
    calibration: Path | None = None


def remembered(project_path: Path) -> dict[str, dict[str, str]]:
    """Earlier choices, by the header that they were made for. Without them, BAZIN only asks again."""
    with suppress(OSError, ValueError, TypeError, AttributeError):
        memory = json.loads((project_path / _MEMORY).read_bytes())
        return {header: Choices(**{k: str(v) for k, v in given.items()}).given for header, given in memory.items()}
    return {}


def _overridden(earlier: dict[str, str], given: dict[str, str]) -> Choices:
    """A newly chosen channel drops what was said about the one whose place it takes."""
    rivals = {"speed": "position", "position": "speed", "time": "rate", "rate": "time"}
    chosen = {key.removesuffix("_column") for key in given if given[key] != earlier.get(key)}
    dropped = chosen | {rivals.get(quantity) for quantity in chosen}
    return Choices(**{key: value for key, value in earlier.items() if key.split("_")[0] not in dropped} | given)


class Reduction:
    """`parts` holds a run for each steady part, and is empty where the record has none."""

    def __init__(self, request: Request, project: Project | None, progress: Progress = lambda share: None) -> None:
        self.request, self.path = request, request.path
        self.file_state = file_state(self.path)
        source = open_record(self.path)
        self._header = "|".join(source.header)
        self.choices = _overridden(
            remembered(project.path).get(self._header, {}) if project else {}, request.choices.given
        )
        self.channels = find_channels(source, self.choices, bool(request.speed))
        self.calibration: Calibration | None = None
        self._calibration_notes: list[Note] = []
        newtons = self._newtons_per_unit(project)
        speed_m_s, rate_hz = (
            _parsed("speed", RUN_FIELDS["speed_m_s"], request.speed),
            _parsed("rate", RATE, self.choices.rate),
        )
        zero_N = (
            float(typed_number("zero", request.zero, self.channels["drag"].unit)[0]) * newtons if request.zero else None
        )
        self.record = record = read_record(source, self.channels, rate_hz, progress)
        speeds = speed_m_s if record.speed_m_s is None else record.speed_m_s
        self.reducer = Reducer(record.step_s, speeds, record.drag * newtons, zero_N)
        self.parts = [self._with_notes(part) for part in self.reducer.steady_parts()]

    def _newtons_per_unit(self, project: Project | None) -> float:
        unit = self.channels["drag"].unit
        if unit not in READING_UNITS:
            return factors_to("N", gravity_of(project))[unit]
        paths = []
        if self.request.calibration:
            paths = [self.request.calibration]
        elif project:
            paths = kept_calibrations(project.path)
        if not paths:
            raise BazinError(
                f"{self.path}: the drag is in {unit}, and there is no calibration; keep one in the project "
                "(Tools, Calibration, or bazin calibrate FILE --into DIR), or give --calibration FILE",
                file=self.path.name,
            )
        self.calibration = read_calibration(paths[-1], gravity_of(project))
        if not self.request.calibration and (strays := strays_since(paths[-1])):
            message = (
                f"{paths[-1].name} was applied, and not {', '.join(strays)}, whose name is not a plain date. "
                "Remove that file, or keep it with bazin calibrate if it is the right one."
            )
            self._calibration_notes = [Note("stray-calibration", message, file=strays[0])]
        return self.calibration.newtons_per(unit)

    def _with_notes(self, part: Steady) -> Steady:
        notes = part.notes + self.record.notes + self._calibration_notes
        if self.calibration and part.drag_N > (most_N := np.abs(self.calibration.loads_N).max()):
            message = (
                f"The drag, {part.drag_N:.4g} N, is beyond the calibrated {most_N:.4g} N. Calibrate with more weight."
            )
            notes.append(Note("beyond-calibration", message, file=self.path.name))
        return part._replace(notes=notes)

    def steady_parts(self) -> list[Steady]:
        if not self.parts:
            raise BazinError(
                "there is no steady part, with the speed level for a second or more; repeat the run, "
                "check the channels, or choose a window (--window START END)"
            ).at(self.path, file=self.path.name)
        return self.parts

    def use_window(self, start: str, end: str) -> None:
        """One run over a typed window, in place of the parts that were found."""
        self.parts = [self.over(*(float(typed_number("window", typed, "s")[0]) for typed in (start, end)))]

    def over(self, start_s: float, end_s: float) -> Steady:
        """The reduction over a chosen window."""
        time_s, step_s = self.record.time_s, self.record.step_s
        first, last = np.searchsorted(time_s, np.array([start_s, end_s]) - step_s / 2).tolist()
        if start_s < 0 or end_s > time_s[-1] + 2 * step_s or last - first < FEWEST_SAMPLES * self.reducer.block:
            raise BazinError(
                f"the window {start_s:g} to {end_s:g} s is too short, or not within the record's 0 to "
                f"{time_s[-1]:.4g} s; choose another"
            ).at(self.path, file=self.path.name)
        part = self.reducer.over(slice(first, last + 1))
        if part.speed_m_s < REST_SPEED_M_S:
            raise BazinError(f"the model is at rest from {start_s:g} to {end_s:g} s; choose another window").at(
                self.path, file=self.path.name
            )
        return self._with_notes(part)

    def seconds(self, samples: slice) -> tuple[float, float]:
        return float(self.record.time_s[samples.start]), float(self.record.time_s[samples.stop - 1])

    def means(self, samples: slice | None) -> dict[str, float]:
        """Of every channel that has numbers there, in its own unit."""

        def valid(values: Array) -> Array:
            return values[samples][np.isfinite(values[samples])]

        channels = ((title, valid(values)) for title, values in self.record.others.items()) if samples else ()
        return {title: float(values.mean()) for title, values in channels if len(values)}

    def remember_choices(self, project_path: Path) -> None:
        memory = remembered(project_path)
        if self.choices.given != memory.get(self._header, {}):
            write_atomically(project_path, _MEMORY, json.dumps(memory | {self._header: self.choices.given}).encode())


def file_state(path: Path) -> tuple[int, int] | None:
    """What changes when a file does."""
    with suppress(OSError):
        status = path.stat()
        return status.st_size, status.st_mtime_ns
    return None


def _parsed(name: str, field: Field, typed: str | None) -> float:
    try:
        return field.parse(typed)
    except BazinError as error:
        raise error.at(name, key=name) from None
