"""The edit that turns a reduced record into runs, each of which can be traced to its samples."""

from datetime import date
from itertools import count
from pathlib import Path

from bazin.engine.notes import name_runs
from bazin.engine.records.reduction import Steady
from bazin.errors import BazinError, one_line
from bazin.project import calibrations
from bazin.project.changes import Edit, Proposal
from bazin.project.edits import Cells, check_cells, propose_runs
from bazin.project.project import Project, gravity_of
from bazin.project.record_copies import FOLDER, earlier_copies, make_copy
from bazin.project.reducing import Reduction, Request, file_state
from bazin.project.runs_file import Run
from bazin.project.schema import RUNS_FILES
from bazin.readers.headers import meaning_of
from bazin.readers.records.channels import Choices
from bazin.readers.run_schema import RUN_COLUMNS
from bazin.readers.units import factors_to

_NOTE_MARK = "record: "
_GAUGES = {column.role: column for column in RUN_COLUMNS.values() if column.is_gauge}


def _cells(reduction: Reduction, part: Steady, project: Project, drag_unit: str) -> Cells:
    start_s, end_s = reduction.seconds(part.window)
    said = {"rate": reduction.choices.rate, "speed": reduction.request.speed, "zero": reduction.request.zero}
    for quantity, channel in reduction.channels.items():
        said |= {f"{quantity}_column": f"column {channel.column + 1}", f"{quantity}_unit": channel.unit}
    cells = {
        "speed_m_s": f"{part.speed_m_s:.8g}",
        f"drag_{drag_unit}": f"{part.drag_N * factors_to(drag_unit, gravity_of(project))['N']:.8g}",
        "drag_error_N": f"{part.error_N:.4g}",
        "window_start_s": f"{start_s:.9g}",
        "window_end_s": f"{end_s:.9g}",
        "record_zero_N": f"{part.zero_N:.8g}",
        "channels": "; ".join(f"{key}={one_line(value)}" for key, value in said.items() if value),
        "as_read": f"{part.zero_N + part.sign * part.drag_N:.8g} N; zero {part.zero_N:.8g} N",
    }
    if part.sign < 0:
        cells["as_read"] += "; sign turned"
    zeros = reduction.means(part.zero_window)
    for title, mean in reduction.means(part.window).items():
        role, unit = meaning_of(title) or ("", None)
        if role in _GAUGES and unit and title in zeros:
            gauge = _GAUGES[role]
            cells.setdefault(gauge.key, f"{(mean - zeros[title]) * factors_to(gauge.unit)[unit]:.6g}")
    check_cells(cells, str(reduction.path), reduction.path.name)
    return cells


def _keep_sources(project_path: Path, reduction: Reduction, copies: dict[str, bool]) -> Cells:
    """Copy the record and its calibration into the project, and name the copies."""
    name = next((name for name, is_whole in copies.items() if is_whole), None)
    if name is None:
        name = make_copy(project_path, reduction.path)
    if file_state(reduction.path) != reduction.file_state:
        if name not in copies:
            (project_path / name).unlink()
        raise BazinError(
            f"{reduction.path}: it changed while it was read, and no run was added; reduce it again",
            file=reduction.path.name,
        )
    calibration, given = reduction.calibration, reduction.request.calibration
    if calibration and given and given.resolve().parent != (project_path / calibrations.FOLDER).resolve():
        calibration = calibrations.keep_one_off(project_path, calibration, date.fromtimestamp(given.stat().st_mtime))
    return {"record": name, "calibration": f"{calibrations.FOLDER}/{calibration.name}" if calibration else ""}


def add_record(condition: str, reduction: Reduction, replaces: bool = False) -> Edit:
    """With `replaces`, or when the record has grown since, the runs that it gave before take the new values."""

    def edit(project: Project) -> Proposal:
        file, copies = project.runs(condition), earlier_copies(project.path, reduction.path)
        new = [_cells(reduction, part, project, file.drag_unit) for part in reduction.steady_parts()]

        def is_of_it(run: Run) -> bool:
            """The same samples may come in another file, as after a save from a spreadsheet."""
            keys = ("speed_m_s", "drag_error_N", "window_start_s", "window_end_s", "record_zero_N")
            return run.cells.get("record") in copies or all(run.value(key) == float(new[0][key]) for key in keys)

        for other, runs_file in project.runs_files.items():
            old = [run for run in runs_file.runs if is_of_it(run)]
            if old and (other != condition or (not replaces and copies.get(old[0].cells.get("record", ""), True))):
                runs = name_runs(run.number for run in old).lower()
                remark = f"{reduction.path.name} is in {RUNS_FILES[other]} already, as {runs}; nothing was added."
                return Proposal("add nothing", {}, (), (remark,))

        sources, old = _keep_sources(project.path, reduction, copies), [run for run in file.runs if is_of_it(run)]
        reduction.remember_choices(project.path)
        by_number, numbers, free = {run.number: run for run in file.runs}, [], count(file.next_number)
        for cells, part in zip(new, reduction.parts, strict=True):
            run = next((run for run in old if _overlaps(run, cells) and run.number not in numbers), None)
            run = run or (old[0] if len(old) == len(new) == 1 else Run({"run": str(next(free)), "use": "yes"}))
            if run.cells.get("note", "").startswith(_NOTE_MARK) or not run.cells.get("note"):
                codes = ", ".join(note.code for note in part.notes)
                cells["note"] = _NOTE_MARK + codes if codes else ""
            by_number[run.number] = run._replace(cells=run.cells | cells | sources)
            numbers.append(run.number)
        label = f"reduce {sources['record']}"
        proposal = propose_runs(label, file, list(by_number.values()), tuple(numbers))
        remarks = [f"{name_runs(run.number for run in old)}: reduced again."] if old else []
        if "sinkage_fore_mm" in new[0]:
            remarks.append("The sinkage gauges were taken as counting upward.")
        return proposal._replace(remarks=tuple(remarks))

    return edit


def _overlaps(run: Run, cells: Cells) -> bool:
    start_s, end_s = float(cells["window_start_s"]), float(cells["window_end_s"])
    return run.value("window_start_s") < end_s and start_s < run.value("window_end_s")


def request_of(project_path: Path, run: Run) -> Request:
    """How a run was reduced. Only files within the project's own folders are followed."""
    said = dict(item.partition("=")[::2] for item in run.cells.get("channels", "").split("; "))
    choices = Choices(*map(said.get, Choices._fields))
    record, calibration = (Path(run.cells.get(key, "")).name for key in ("record", "calibration"))
    kept = project_path / calibrations.FOLDER / calibration if calibration else None
    return Request(project_path / FOLDER / record, choices, said.get("speed"), said.get("zero"), kept)
