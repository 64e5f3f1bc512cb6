"""The Python API: thin, stable wrappers over the internals. Nothing heavy is imported until it is used."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bazin.errors import BazinError, quoted

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure
    from numpy.typing import ArrayLike

    from bazin.engine.notes import Note
    from bazin.engine.prediction import ConditionResults
    from bazin.project import analysis, project


def _condition(appended: bool) -> str:
    return "appended" if appended else "bare"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


class Analysis:
    """The results of a project. Get one from `Project.analyse`."""

    def __init__(self, inner: analysis.Analysis) -> None:
        self._inner = inner

    def __repr__(self) -> str:
        from bazin.engine.units import KNOT_M_S

        facts = [self._inner.project.value("extrapolation", "method")]
        if self.form_factor_k is not None:
            facts.append(f"k = {self.form_factor_k:.3f}")
        for results in self._inner.all_results:
            speeds_kn = results.ship.speed_m_s / KNOT_M_S
            runs = _counted(len(speeds_kn), f"{results.condition} run")
            facts.append(f"{runs} from {speeds_kn.min():.2f} to {speeds_kn.max():.2f} kn")
        codes = ", ".join(dict.fromkeys(note.code for note in self.notes))
        facts.append(f"notes: {codes}" if codes else "no notes")
        return f"<Analysis of {self._inner.project.title!r}: {'; '.join(facts)}>"

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The seven result tables, named like their files without .csv, with the same columns and unrounded."""
        from bazin.output.frames import frames_of
        from bazin.output.results import result_tables

        return frames_of(result_tables(self._inner))

    def details(self, topic: str, appended: bool = False) -> dict[str, pd.DataFrame]:
        """The tables of one topic of `bazin show`, such as "form-factor", "methods", "power" or "uncertainty"."""
        from bazin.output.frames import frames_of
        from bazin.output.sheets.condition import TOPICS, condition_sheet

        if topic not in TOPICS:
            raise BazinError(f"there is no topic {topic!r}; choose from {', '.join(TOPICS)}")
        return frames_of(condition_sheet(self._inner, _condition(appended), TOPICS[topic]).tables)

    @property
    def notes(self) -> list[Note]:
        """Each has `code`, `condition`, `runs` and `message`."""
        return list(self._inner.notes)

    @property
    def form_factor_k(self) -> float | None:
        """The k that the results rest on, or None if the method has none or none could be fitted."""
        return self._inner.form_factor_k

    def explain(self, run: int, appended: bool = False) -> str:
        """One run, step by step."""
        from bazin.output.explain import explain_text

        return explain_text(self._inner, _condition(appended), run)

    def at_speeds(self, speeds_kn: ArrayLike, appended: bool = False) -> pd.DataFrame:
        """The ship on the faired curve, at one speed or several in knots, with the columns of bare_speeds.csv.

        Raises BazinError for a speed outside the tested range: the curve is never extended.
        """
        from bazin.output.frames import speeds_frame
        from bazin.project.in_memory import as_list
        from bazin.studies.speeds import ship_at_asked_speeds

        return speeds_frame(ship_at_asked_speeds(self._results(appended), as_list("speeds_kn", speeds_kn)))

    def plot(self, name: str, appended: bool = False) -> Figure:
        """A matplotlib Figure, by the name of its PNG file without "bare_".

        Every test has "model_RT", "model_CT", "CR", "ship_RT", "ship_CT", "ship_PE" and "components". A fitted k adds
        "form_factor", and gauges add "sinkage" and "trim". "appended_ship_PE" is "ship_PE" with `appended=True`.
        """
        from bazin.output.diagrams import standard_diagrams
        from bazin.output.pictures import figure_of
        from bazin.output.sheets.condition import TOPICS, condition_sheet
        from bazin.project.in_memory import check_names

        condition = self._results(appended or str(name).startswith("appended_")).condition
        prefix, sheet = f"{condition}_", condition_sheet(self._inner, condition, TOPICS["diagrams"])
        diagrams = {
            diagram.name.removeprefix(prefix): diagram
            for diagram in (*sheet.diagrams, *standard_diagrams(self._inner))
            if diagram.name.startswith(prefix)
        }
        name = str(name).removeprefix(prefix)
        check_names("plot", [name], diagrams)
        return figure_of(diagrams[name])

    def estimates(self) -> pd.DataFrame:
        """The empirical estimates of `bazin estimate`, with the columns method, v_s_kn, R_Ts_kN and P_E_kW.

        A method has rows only where it gives a value. Read `frame.attrs["notes"]`: they say what each method
        assumed, and where this ship is outside its range. Raises BazinError if a main dimension is missing.
        """
        from bazin.output.frames import estimates_frame
        from bazin.studies.estimates import study_estimates

        return estimates_frame(study_estimates(self._inner))

    def _results(self, appended: bool) -> ConditionResults:
        if results := self._inner.results(_condition(appended)):
            return results
        remedy = f"use appended={not appended}" if self._inner.all_results else "add runs"
        raise BazinError(f"there are no {_condition(appended)} runs in use; {remedy}")


class Project:
    """A test's inputs, which never change. Get one from `open_project` or `Project.from_runs`."""

    def __init__(self, inner: project.Project, is_on_disk: bool = True) -> None:
        self._inner, self._is_on_disk = inner, is_on_disk
        self._source = inner.path.resolve() if is_on_disk else None  # a notebook may change its directory later

    @classmethod
    def from_runs(
        cls,
        speed_m_s: ArrayLike | None = None,
        drag_N: ArrayLike | None = None,
        *,
        appended: Mapping[str, ArrayLike] | pd.DataFrame | None = None,
        **columns_and_files: Any,
    ) -> Project:
        """A project in memory, from the bare model's runs. Nothing is written.

        speed_m_s, drag_N: the model's speed and net drag, as lists, numpy arrays or pandas Series of one length.
        appended: the runs with appendages, as a dictionary or a DataFrame of such columns.
        project, ship, tank, extrapolation, sea, speeds: dictionaries with the keys of those TOML files.

        Any other column of a runs file is a keyword too, such as drag_kgf (in place of drag_N), temperature_c or use.
        In an optional column one value holds for all runs, and None or NaN is an empty cell.

        Raises BazinError for an unknown name, and for a value that the files would refuse.
        """
        from bazin.project.in_memory import check_names, project_from_values
        from bazin.project.schema import RUN_FIELDS, SECTIONS

        check_names("keyword", columns_and_files, [*SECTIONS, "appended", *RUN_FIELDS])
        settings: dict[str, Any] = {name: keys for name, keys in columns_and_files.items() if name in SECTIONS}
        columns = {"speed_m_s": speed_m_s, "drag_N": drag_N} | columns_and_files
        bare = {key: values for key, values in columns.items() if key in RUN_FIELDS and values is not None}
        runs: dict[str, Any] = {} if appended is None else {"appended": appended}
        if bare or appended is None:
            runs["bare"] = bare
        return cls(project_from_values(runs, settings), is_on_disk=False)

    def __repr__(self) -> str:
        files = self._inner.runs_files.items()
        facts = [_counted(len(file.runs), f"{condition} run") for condition, file in files if file.runs]
        if scale := self._inner.typed("extrapolation", "scale"):
            facts.append(f"scale 1:{scale:g}")
        if self._inner.errors:
            facts.append(_counted(len(self._inner.errors), "error"))
        facts.append(f"from {self.path}" if self._is_on_disk else "in memory")
        return f"<Project {self.title!r}: {'; '.join(facts)}>"

    @property
    def path(self) -> Path:
        """The directory that it was opened from. A project made by `from_runs` has none, and raises AttributeError."""
        if not self._is_on_disk:
            raise AttributeError(
                "a project made by from_runs has no path; save(folder) writes it, and returns a project that has a path"
            )
        return self._inner.path

    @property
    def title(self) -> str:
        """The typed title, or else the directory's name."""
        return self._inner.title

    def analyse(self, **overrides: Mapping[str, Any]) -> Analysis:
        """Calculate, without writing anything. Raises BazinError if the project is incomplete or broken.

        Each keyword names a TOML file, and its dictionary replaces single keys for this call alone. None removes a key:

            test.analyse(extrapolation={"method": "ittc-1978", "form_factor_k": 0.2})
        """
        from bazin.project.analysis import analyse
        from bazin.project.in_memory import with_settings

        inner = analyse(with_settings(self._inner, overrides) if overrides else self._inner)
        if inner.obstacles and not self._is_on_disk:
            raise inner.obstacles[0]
        inner.complete()
        return Analysis(inner)

    def save(self, folder: str | PathLike[str]) -> Path:
        """Write the inputs, result files and plots as a project directory, and return its path.

        The folder must be new or empty, or hold these very inputs already. Otherwise it raises BazinError and changes
        nothing. An opened project takes its records, calibrations and hull along. Overrides are never saved.
        """
        from bazin.output.publish import publish
        from bazin.project.analysis import analyse
        from bazin.project.examples import attachments_of, refuse_packaged_example, write_new_project
        from bazin.project.file_format import with_needed_format
        from bazin.project.project import read_contents, read_project

        path = Path(folder).expanduser()
        if self._inner.errors:
            raise self._inner.errors[0].at("not saved")
        refuse_packaged_example(path)
        if read_contents(path)[0] != self._inner.contents | with_needed_format(self._inner, {}):
            write_new_project(path, self._inner.contents, attachments_of(self._source) if self._source else {})
        publish(analyse(read_project(path)))
        return path


def open_project(path: str | PathLike[str]) -> Project:
    """Read a project directory. Raises BazinError if it is none."""
    from bazin.project.project import read_project

    return Project(read_project(Path(path).expanduser()))


def reduce_record(
    path: str | PathLike[str],
    *,
    speed: float | str | None = None,
    zero: float | str | None = None,
    window: tuple[float, float] | None = None,
    calibration: str | PathLike[str] | None = None,
    weight: float | str | None = None,
    group: str | None = None,
    **channels: float | str | PathLike[str] | None,
) -> pd.DataFrame:
    """A raw record's runs, one for each steady part, with the columns speed_m_s, drag_N and drag_error_N.

    The keywords are the flags of `bazin reduce` that say how to read a record, with _ for -:

    speed: in m/s, for a record that has none.
    zero: the reading at rest, in the drag channel's unit.
    window: its start and end, in seconds from the first sample.
    calibration: a table of loads and readings, for a drag in volts or counts.
    rate: samples a second, for a record with no time.
    time_column, speed_column, position_column, drag_column: a header, or a column's number from 1.
    drag_column may also be a sum, such as "A + B - C".
    time_unit, speed_unit, position_unit, drag_unit: where the header states none.
    drag_gain, speed_gain, position_gain: N, m/s and m for each unit read.
    zero_file, zero_group: a record at rest, in a file of its own or in a group of this one.
    weight: the force of gravity towing, in N unless a unit follows. towing: "measured-weight" if a cell measures it.
    group: only this one of the file's runs.

    The notes are in `frame.attrs["notes"]`, and `frame.attrs["doubtful"]` says of each row whether a person must look
    at it. Nothing is written. Raises BazinError if the record is unclear or has no steady part.
    """
    from bazin.output.frames import record_frame
    from bazin.project.in_memory import as_list, check_names
    from bazin.project.reducing import Request, reduce_file, with_zero_file
    from bazin.readers.records.rig import Rig

    def typed(value: object) -> str | None:
        return None if value is None else str(value)

    check_names("keyword", channels, [*Rig._fields, "speed", "weight", "group", "window", "calibration"])
    if window is not None and len(ends := as_list("window", window)) != 2:
        raise BazinError(f"window: {quoted(window)} is not a start and an end; write window=(10, 25)", key="window")
    rig = Rig(zero=typed(zero), **{key: typed(value) for key, value in channels.items()})
    rig = with_zero_file(rig, rig.zero_file)
    calibration_path = None if calibration is None else Path(calibration).expanduser()
    request = Request(Path(path).expanduser(), rig, typed(speed), typed(weight), typed(group), calibration_path)
    reductions = reduce_file(request, None, window=None if window is None else (str(ends[0]), str(ends[1])))
    return record_frame([part for reduction in reductions for part in reduction.steady_parts()])
