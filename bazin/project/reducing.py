"""A record taken to its runs, with what the project knows: its g, its calibration and its rig."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records import doubts
from bazin.engine.records.reduction import FEWEST_SAMPLES, Reducer, Steady
from bazin.engine.units import REST_SPEED_M_S, Array
from bazin.errors import BazinError, quoted
from bazin.project import record_notes
from bazin.project.calibrations import Calibration, kept_calibrations, read_calibration, strays_since
from bazin.project.edits import typed_number
from bazin.project.field import Field
from bazin.project.project import Project, gravity_of
from bazin.project.record_zeros import Zero, find_zero_file, open_zero_file, read_zero
from bazin.project.rig import check_rig, keep_rig
from bazin.project.rig_matching import layout_of, rig_for
from bazin.project.schema import RUN_FIELDS
from bazin.readers.records.channels import Channel, find_channels
from bazin.readers.records.files import open_record
from bazin.readers.records.groups import Take, takes_of
from bazin.readers.records.record import read_record
from bazin.readers.records.rig import TYPED_WEIGHT, ZERO_KEYS, Rig
from bazin.readers.records.source import Progress
from bazin.readers.records.titles import READING_UNITS, run_of
from bazin.readers.sources import Unclear
from bazin.readers.units import factors_to

RATE = Field(
    "rate",
    "Sampling rate",
    "",
    "Hz",
    "The number of samples per second, for a record with no time channel.",
    (0.1, 1e7),
)


class Request(NamedTuple):
    """What is asked for. The rig holds for every record like this one; the rest, for this one alone."""

    path: Path
    rig: Rig = Rig()
    speed: str | None = None  # typed
    weight: str | None = None  # typed
    group: str | None = None
    calibration: Path | None = None
    is_whole_rig: bool = False  # then the project's rig is neither consulted nor changed


def with_zero_file(rig: Rig, typed: str | None) -> Rig:
    """A typed name counts from the working folder if the file is there, and otherwise from the record's."""
    path = Path(typed).expanduser() if typed and typed.startswith(("~/", "~\\")) else Path(typed or "")
    return rig._replace(zero_file=str(path.resolve()) if path.is_file() else typed)


def open_takes(request: Request, project: Project | None) -> list[Take]:
    source, rig = open_record(request.path), request.rig
    is_run_named = any(run_of(wanted) or wanted.removeprefix("column ").isdecimal() for wanted in rig.columns.values())
    if is_run_named and not request.group and any(map(run_of, source.header)):
        return [Take(source, None)]  # the columns of one run were picked from among those of all
    zero_group = rig.zero_group
    if project and not request.is_whole_rig:
        kept = rig_for(project.path, takes_of(source, request.group, zero_group)[0].source)
        zero_group = kept.overridden_by(rig).zero_group
    return takes_of(source, request.group, zero_group)


class Reduction:
    """`parts` holds a run for each steady part, and is empty where the record has none."""

    def __init__(
        self,
        request: Request,
        project: Project | None,
        progress: Progress = lambda share: None,
        take: Take | None = None,
    ) -> None:
        """Without a `take`, the request must leave only one."""
        self.request, self.path = request, request.path
        self.file_state = file_state(self.path)
        take = take or _only(open_takes(request, project), request)
        self.source, self.group = take.source, take.source.group
        self._kept = rig_for(project.path, self.source) if project and not request.is_whole_rig else Rig()
        self.rig = rig = self._rig_in_force()
        zero_path = find_zero_file(self.path, rig.zero_file) if rig.zero_file and not request.weight else None

        self._gravity_m_s2 = gravity_of(project)
        self._calibrations = kept_calibrations(project.path) if project else []
        has_calibration = bool(request.calibration or self._calibrations)
        self.channels = find_channels(self.source, rig, bool(request.speed), bool(request.weight), has_calibration)
        self.calibration: Calibration | None = None
        self.notes: list[Note] = []  # on the record as a whole
        newtons = [self._newtons_per_unit(channel) * channel.sign for channel in self.channels.drag]
        speed_m_s = _parsed("speed", RUN_FIELDS["speed_m_s"], request.speed)

        self.record = record = read_record(self.source, self.channels, _parsed("rate", RATE, rig.rate), progress)
        self._cells_N = [cell * factor for cell, factor in zip(record.cells, newtons, strict=True)]
        self._speeds = speed_m_s if record.speed_m_s is None else record.speed_m_s
        self.zero = self._typed_zero(newtons)
        if zero_path:
            zero = read_zero(open_zero_file(zero_path), self.source, self.channels, newtons, progress)
            self.zero = zero._replace(path=zero_path, name=zero_path.name)
        parts = self._reduce()
        if take.zero and self.zero is None and newtons and (rig.zero_group or not self._has_own_zero(parts)):
            self.zero = read_zero(take.zero, self.source, self.channels, newtons, progress)
            parts = self._reduce()
        if not rig.towing and self.zero is None and any(part.doubt == doubts.SAME_AS_AT_REST for part in parts):
            raise _towing_question(self.source.name)
        self.parts = [self._with_notes(part) for part in parts]

    def _rig_in_force(self) -> Rig:
        request, given = self.request, check_rig(self.request.rig)
        if len(zeros := [key for key in ZERO_KEYS if key in given.given]) > 1:
            raise BazinError(f"{' and '.join(zeros)} each give the zero; give only one", key=zeros[0])
        if request.calibration and given.drag_gain:
            raise BazinError("a gain and a calibration both convert the reading to N; give only one", key="drag_gain")
        rig = self._kept.overridden_by(given)
        if request.speed and (request.weight or rig.is_gravity):
            raise BazinError(
                f"{self.path}: in gravity towing the speed is the result, so it cannot be typed; name its channel, "
                "or type the run with bazin add",
                file=self.path.name,
                key="speed",
            )
        rig = rig._replace(drag_gain=None) if request.calibration else rig
        return rig._replace(towing=TYPED_WEIGHT) if request.weight else rig

    def _newtons_per_unit(self, channel: Channel) -> float:
        if channel.gain is not None:
            if self._calibrations and not self.request.rig.drag_gain and not self.notes:
                message = f"The rig's gain was applied, and not the calibration {self._calibrations[-1].name}."
                self.notes.append(
                    Note("unused-calibration", f"{message} To apply the calibration, clear the gain in Tools, Rig.")
                )
            return channel.gain
        if channel.unit not in READING_UNITS:
            return factors_to("N", self._gravity_m_s2)[channel.unit]
        if self.calibration is None:
            path = self.request.calibration or self._calibrations[-1]
            self.calibration = read_calibration(path, self._gravity_m_s2)
            if not self.request.calibration and (strays := strays_since(path)):
                message = (
                    f"{path.name} was applied, and not {', '.join(strays)}, whose name is not a plain date. Remove "
                    "that file, or store it with bazin calibrate if it is the right one."
                )
                self.notes.append(Note("stray-calibration", message, file=strays[0]))
        return self.calibration.newtons_per(channel.unit)

    def _typed_zero(self, newtons: list[float]) -> Zero | None:
        """The reading of the whole sum: in the unit of its cells, or in N if they differ."""
        cells = self.channels.drag
        if not self.rig.zero or not cells:
            return None
        factors = {factor * cell.sign for factor, cell in zip(newtons, cells, strict=True)}
        unit, factor = (cells[0].unit, factors.pop()) if len(factors) == 1 else ("N", 1.0)
        return Zero(float(typed_number("zero", self.rig.zero, unit)[0]) * factor)

    def _force_N(self) -> Array | float:
        if not (typed := self.request.weight):
            return sum(self._cells_N[1:], self._cells_N[0])
        weight_N = float(typed_number("weight", typed, "N", self._gravity_m_s2)[0])
        if not RUN_FIELDS["drag_N"].is_allowed(weight_N):
            raise BazinError(
                f"weight: {quoted(typed)} cannot tow a model; give its force, such as 2 or 200 gf", key="weight"
            )
        return weight_N

    def _reduce(self) -> list[Steady]:
        zero_N, error_N = self.zero[:2] if self.zero else (None, 0.0)
        self.reducer = Reducer(
            self.record.step_s,
            self._speeds,
            self._force_N(),
            zero_N,
            zero_error_N=error_N,
            is_gravity=self.rig.is_gravity,
        )
        return self.reducer.steady_parts()

    def _has_own_zero(self, parts: list[Steady]) -> bool:
        """A rest just before the run is better than a group from earlier in the day."""
        is_sure = self.record.speed_m_s is not None and bool(parts)
        return is_sure and all(
            part.zero_window and part.zero_window.stop <= part.window.start and not part.doubt for part in parts
        )

    def _with_notes(self, part: Steady) -> Steady:
        notes = part.notes + self.record.notes + self.notes + record_notes.of_cells(self._cells_N, part)
        if self.zero and not self.reducer.is_gravity:
            notes += record_notes.of_given_zero(self.reducer, part)
        if self.rig.is_gravity and not self.zero and (doubt := record_notes.doubt_on_weight(self.reducer, part)):
            part, notes = part._replace(doubt=part.doubt or doubt), [doubt, *notes]
        if self.calibration and part.drag_N > (most_N := np.abs(self.calibration.loads_N).max()):
            message = (
                f"The drag, {part.drag_N:.4g} N, is above the largest calibration load, {most_N:.4g} N. Calibrate "
                "with more weight."
            )
            notes.append(Note("beyond-calibration", message, file=self.path.name))
        return part._replace(notes=notes)

    @property
    def name(self) -> str:
        return f"{self.path.name}, {self.group}" if self.group else self.path.name

    def steady_parts(self) -> list[Steady]:
        if not self.parts:
            raise BazinError(
                "there is no steady part, in which the speed is constant for a second or more; check the channels, "
                "or choose a window (--window START END)"
            ).at(self.source.name, file=self.path.name)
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
            ).at(self.source.name, file=self.path.name)
        part = self.reducer.over(slice(first, last + 1))
        if part.speed_m_s < REST_SPEED_M_S:
            raise BazinError(f"the model is at rest from {start_s:g} to {end_s:g} s; choose another window").at(
                self.source.name, file=self.path.name
            )
        return self._with_notes(part)

    def seconds(self, samples: slice) -> tuple[float, float]:
        return float(self.record.time_s[samples.start]), float(self.record.time_s[samples.stop - 1])

    def zero_means(self, part: Steady) -> dict[str, float]:
        """Of every channel at rest, in its own unit."""
        if part.zero_window:
            return self.record.means(part.zero_window)
        return (self.zero and self.zero.means) or {}

    def remember_rig(self, project_path: Path) -> None:
        """Call under the lock. A zero that was given for one call would be stale in the next, so it is not kept."""
        rig = self.rig._replace(**{key: getattr(self._kept, key) for key in ZERO_KEYS})
        if self.request.calibration:
            rig = rig._replace(drag_gain=self._kept.overridden_by(self.request.rig).drag_gain)
        if not self.request.is_whole_rig and rig != self._kept:
            keep_rig(project_path, layout_of(self.source), rig)


def reduce_file(
    request: Request,
    project: Project | None,
    progress: Progress = lambda share: None,
    window: tuple[str, str] | None = None,
) -> list[Reduction]:
    """One for each of the file's runs. A group with no steady part is left out with a note, unless all are so."""
    state, takes = file_state(request.path), open_takes(request, project)
    if request.speed or request.weight or window:
        _only(takes, request)
    reductions = [Reduction(request, project, progress, take) for take in takes]
    for reduction in reductions:
        reduction.file_state = state
        if window:
            reduction.use_window(*window)
    steady = [reduction for reduction in reductions if reduction.parts]
    if steady and (idle := [quoted(reduction.group) for reduction in reductions if not reduction.parts]):
        message = f"No steady part was found in the group {' or '.join(idle)}. If it is the zero, give --zero-group."
        first = steady[0].parts[0]
        steady[0].parts[0] = first._replace(notes=[*first.notes, Note("idle-group", message, file=request.path.name)])
    return steady or reductions[:1]


def _only(takes: list[Take], request: Request) -> Take:
    if len(takes) > 1:
        problem = (
            f"{request.path}: it holds {len(takes)} runs, and a typed speed, weight or window can apply to only one"
        )
        raise Unclear(problem, "group", [take.source.group for take in takes])
    return takes[0]


def _towing_question(name: str) -> Unclear:
    problem = f"{name}: the force is the same at rest and during the run, as when a weight tows the model"
    question = Unclear(problem, "towing", ())
    question.file = Path(name).name
    question.args = (
        f"{problem}; if so, give --weight, or --zero with the reading under no load. "
        "If not, check the channel and the clamp, and give --towing carriage",
    )
    return question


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
