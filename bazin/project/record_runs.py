"""The edit that turns a reduced record into runs, each of which can be traced to its samples."""

from collections.abc import Sequence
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
from bazin.project.record_copies import FOLDER, ZEROS_FOLDER, copy_zero, earlier_copies, make_copy
from bazin.project.record_gauges import gauge_cells
from bazin.project.reducing import Reduction, Request, file_state
from bazin.project.runs_file import DOUBT_MARK, RECORD_MARK, Run
from bazin.project.schema import RUNS_FILES
from bazin.readers.records.channels import Channel
from bazin.readers.records.rig import Rig
from bazin.readers.records.sums import written
from bazin.readers.units import factors_to

_ESCAPED_SEPARATOR = "%3B "  # for a "; " within a value


def _description(reduction: Reduction, zero_copy: str | None) -> str:
    """All that is needed to reduce it again, whatever becomes of the project's rig."""
    request, channels = reduction.request, reduction.channels
    said = reduction.rig.given | {"speed": request.speed, "weight": request.weight, "group": reduction.group}
    said["zero_file"] = zero_copy
    chosen: dict[str, Sequence[Channel | None]] = {"speed": [channels.speed], "position": [channels.position]}
    chosen["drag"] = channels.drag
    if len(channels.times) == 1:
        chosen["time"] = channels.times
    for quantity, listed in chosen.items():
        if cells := [channel for channel in listed if channel]:
            terms = [(cell.sign, cell.column) for cell in cells]
            said[f"{quantity}_column"] = written(reduction.source.header, terms, by_number=True)
            if len(cells) == 1 and cells[0].gain is None:
                said[f"{quantity}_unit"] = cells[0].unit
    return "; ".join(
        f"{key}={one_line(value).replace('; ', _ESCAPED_SEPARATOR)}" for key, value in said.items() if value
    )


def _said(run: Run) -> dict[str, str]:
    items = (item.partition("=") for item in run.cells.get("channels", "").split("; "))
    return {key: value.replace(_ESCAPED_SEPARATOR, "; ") for key, _, value in items}


def _cells(reduction: Reduction, part: Steady, project: Project, drag_unit: str) -> Cells:
    start_s, end_s = reduction.seconds(part.window)
    cells = {
        "speed_m_s": f"{part.speed_m_s:.8g}",
        f"drag_{drag_unit}": f"{part.drag_N * factors_to(drag_unit, gravity_of(project))['N']:.8g}",
        "drag_error_N": f"{part.error_N:.4g}",
        "window_start_s": f"{start_s:.9g}",
        "window_end_s": f"{end_s:.9g}",
        "record_zero_N": f"{part.zero_N:.8g}",
        "as_read": f"{part.zero_N + part.sign * part.drag_N:.8g} N; zero {part.zero_N:.8g} N",
    }
    if part.sign < 0:
        cells["as_read"] += "; sign turned"
    if part.is_doubtful:
        cells["use"] = "no"
    cells |= gauge_cells(reduction, part)[0]
    check_cells(cells, reduction.source.name, reduction.path.name)
    return cells


def _keep_record(project_path: Path, reduction: Reduction, copies: dict[str, bool]) -> str:
    name = next((name for name, is_whole in copies.items() if is_whole), None)
    if name is None:
        name = make_copy(project_path, reduction.path)
    if file_state(reduction.path) != reduction.file_state:
        if name not in copies:
            (project_path / name).unlink()
        raise BazinError(
            f"{reduction.path}: it changed while it was being read, and no run was added; reduce it again",
            file=reduction.path.name,
        )
    return name


def _keep_sources(project_path: Path, reduction: Reduction) -> Cells:
    """Copy the calibration and the record at rest into the project, and name the copies."""
    calibration, given = reduction.calibration, reduction.request.calibration
    if calibration and given and given.resolve().parent != (project_path / calibrations.FOLDER).resolve():
        calibration = calibrations.keep_one_off(project_path, calibration, date.fromtimestamp(given.stat().st_mtime))
    zero_copy = copy_zero(project_path, reduction.zero.path) if reduction.zero and reduction.zero.path else None
    return {
        "calibration": f"{calibrations.FOLDER}/{calibration.name}" if calibration else "",
        "channels": _description(reduction, zero_copy),
    }


def _renewed(run: Run, part: Steady, cells: Cells) -> Run:
    """The user's own note stays, and so does the user's choice to leave a run out."""
    note = run.cells.get("note", "")
    own_note = note.partition(" | ")[2] if note.startswith(RECORD_MARK) else note
    codes = ", ".join(note.code for note in part.notes)
    if part.doubt:
        note = " | ".join(filter(None, [DOUBT_MARK + one_line(part.doubt.message), own_note]))
    else:
        note = own_note or (RECORD_MARK + codes if codes else "")
    taken_back = {"use": "yes"} if run.awaits_a_look else {}
    return run._replace(cells=run.cells | taken_back | cells | {"note": note})


def _is_of(run: Run, reduction: Reduction, cells: Cells, copies: dict[str, bool]) -> bool:
    if run.cells.get("record") not in copies:
        # The same samples may come in another file, as after a save from a spreadsheet.
        keys = ("speed_m_s", "drag_error_N", "window_start_s", "window_end_s", "record_zero_N")
        return all(run.value(key) == float(cells[key]) for key in keys)
    if not reduction.group or (group := _said(run).get("group")) == reduction.group:
        return True
    # A run with no group was stored while the file had only one, or by release 1.0.0.
    return not group and abs(run.value("speed_m_s") / float(cells["speed_m_s"]) - 1) < 0.005 and _overlaps(run, cells)


def add_record(condition: str, reductions: Sequence[Reduction], replaces: bool = False) -> Edit:
    """The reductions are those of one file.

    With `replaces`, or when the record has grown since, the runs that it gave before take the new values.
    """

    def edit(project: Project) -> Proposal:
        file, copies = project.runs(condition), earlier_copies(project.path, reductions[0].path)
        remarks, pending, claimed = [], [], set[tuple[str, int]]()
        for reduction in reductions:
            new = [_cells(reduction, part, project, file.drag_unit) for part in reduction.steady_parts()]
            found = [
                (other, run)
                for other, runs_file in project.runs_files.items()
                for run in runs_file.runs
                if (other, run.number) not in claimed and _is_of(run, reduction, new[0], copies)
            ]
            claimed.update((other, run.number) for other, run in found)
            other = next((other for other, _ in found if other != condition), condition)
            old = [run for where, run in found if where == other]
            if old and (other != condition or (not replaces and copies.get(old[0].cells.get("record", ""), True))):
                runs = name_runs(run.number for run in old).lower()
                remarks.append(f"{reduction.name} is in {RUNS_FILES[other]} already, as {runs}; nothing was added.")
            else:
                pending.append((reduction, new, old))
        if not pending:
            return Proposal("add nothing", {}, (), tuple(remarks))

        record = _keep_record(project.path, reductions[0], copies)
        reductions[0].remember_rig(project.path)
        by_number, numbers, free = {run.number: run for run in file.runs}, [], count(file.next_number)
        for reduction, new, old in pending:
            sources = _keep_sources(project.path, reduction) | {"record": record}
            for cells, part in zip(new, reduction.parts, strict=True):
                run = next((run for run in old if _overlaps(run, cells) and run.number not in numbers), None)
                run = run or (old[0] if len(old) == len(new) == 1 else Run({"run": str(next(free)), "use": "yes"}))
                by_number[run.number] = _renewed(run, part, cells | sources)
                numbers.append(run.number)
                if part.is_doubtful:
                    remarks.append(f"Run {run.number} is doubtful, and is left out until you have looked at it.")
            if old:
                remarks.append(f"{name_runs(run.number for run in old)}: reduced again.")
            remarks += gauge_cells(reduction, reduction.parts[0])[1]
        proposal = propose_runs(f"reduce {record}", file, list(by_number.values()), tuple(numbers))
        return proposal._replace(remarks=tuple(dict.fromkeys(remarks)))

    return edit


def numbers_given(project: Project, condition: str, proposal: Proposal, reduction: Reduction) -> list[int]:
    """The runs that one reduction gave in this change, in the order of its parts."""
    file = project.runs(condition)
    return [
        number for number in proposal.runs if _said(file.find(number)).get("group", "") == one_line(reduction.group)
    ]


def _overlaps(run: Run, cells: Cells) -> bool:
    start_s, end_s = float(cells["window_start_s"]), float(cells["window_end_s"])
    return run.value("window_start_s") < end_s and start_s < run.value("window_end_s")


def request_of(project_path: Path, run: Run) -> Request:
    """How a run was reduced. Only files within the project's own folders are followed."""
    said = _said(run)
    rig = Rig(*map(said.get, Rig._fields))
    if rig.zero_file:
        rig = rig._replace(zero_file=f"{ZEROS_FOLDER}/{Path(rig.zero_file).name}")
    record, calibration = (Path(run.cells.get(key, "")).name for key in ("record", "calibration"))
    kept = project_path / calibrations.FOLDER / calibration if calibration else None
    path = project_path / FOLDER / record
    return Request(path, rig, said.get("speed"), said.get("weight"), said.get("group"), kept, is_whole_rig=True)
