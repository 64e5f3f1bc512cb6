"""Edits that go back: undoing one change, restoring an earlier version, and recovering vanished runs."""

from typing import NamedTuple

from bazin.engine.notes import name_runs
from bazin.errors import BazinError
from bazin.project import history
from bazin.project.changes import Change, Edit, Proposal
from bazin.project.edits import propose_runs
from bazin.project.examples import blank_file
from bazin.project.project import Project, gravity_of
from bazin.project.runs_file import read_runs
from bazin.project.schema import SECTIONS
from bazin.project.settings_file import read_settings, write_settings
from bazin.project.vanished import renumbered, vanished_runs
from bazin.readers.units import factors_to

_NONE_VANISHED = "No run has vanished."


class UndoStep(NamedTuple):
    label: str
    files: dict[str, tuple[bytes, bytes]]  # before and after

    @classmethod
    def of(cls, change: Change, label: str = "") -> "UndoStep":
        files = {name: (change.before[name] or blank_file(name), data) for name, data in change.proposal.files.items()}
        return cls(label or change.proposal.label, files)

    @property
    def size_bytes(self) -> int:
        return sum(len(before) + len(after) for before, after in self.files.values())


def reverse(step: UndoStep, verb: str) -> Edit:
    """Take one change back, and keep what other programs have changed since."""

    def edit(project: Project) -> Proposal:
        files = {}
        for name, (before, after) in step.files.items():
            now = project.contents[name] or b""
            merge = _merge_runs if name.endswith(".csv") else _merge_settings
            if (merged := before if now == after else merge(name, before, after, now)) is None:
                raise BazinError(
                    f"Cannot {verb} '{step.label}': another program has changed the same part of {name}; "
                    "see File, Earlier versions",
                    file=name,
                )
            files[name] = merged
        return Proposal(f"{verb} {step.label}", files)

    return edit


def _merge_settings(name: str, *versions: bytes) -> bytes | None:
    section = next(section for section in SECTIONS.values() if section.file == name)
    before, after, now = (read_settings(section.name, data).stored for data in versions)
    keys = [key for key in before | after if before.get(key) != after.get(key)]
    if any(now.get(key) != after.get(key) for key in keys):
        return None
    return write_settings(section, versions[-1], {key: before.get(key) for key in keys})


def _merge_runs(name: str, *versions: bytes) -> bytes | None:
    files = [read_runs(name, data) for data in versions]
    before, after, now = (
        {run.number: {key: cell for key, cell in run.cells.items() if cell} for run in file.runs} for file in files
    )
    numbers = {number for number in before | after if before.get(number) != after.get(number)}
    has_same_columns = all(files[2].header.get(key) == title for key, title in files[0].header.items())
    if not has_same_columns or any(now.get(number) != after.get(number) for number in numbers):
        return None
    old = {run.number: run for run in files[0].runs if run.number in numbers}
    runs = [old.pop(run.number, run) for run in files[2].runs if run.number not in numbers or run.number in old]
    return files[2]._replace(runs=(*runs, *old.values())).to_bytes()


def restore(number: int) -> Edit:
    """The present state goes into the history too, so a restore can itself be taken back."""
    return lambda project: Proposal(f"restore version {number}", history.files_of(project.path, number))


def recover_vanished(project: Project) -> Proposal:
    """Put them back beside the runs that were added since."""
    entries, remarks = vanished_runs(project), []
    files: dict[str, bytes] = {}
    for condition in dict.fromkeys(entry.condition for entry in entries):
        file = project.runs(condition)
        runs = renumbered(file, [entry for entry in entries if entry.condition == condition])
        for position, run in enumerate(runs):
            if file.drag_key not in run.cells:
                cells, unit = dict(run.cells), "N" if "drag_N" in run.cells else "kgf"
                drag = float(cells.pop(f"drag_{unit}")) * factors_to(file.drag_unit, gravity_of(project))[unit]
                runs[position] = run._replace(cells=cells | {file.drag_key: f"{drag:.11g}"})
        files |= propose_runs("", file, [*file.runs, *runs], ()).files
        remarks.append(f"{name_runs(run.number for run in runs)}: back in {file.name}.")
    return Proposal("recover vanished runs", files, (), tuple(remarks) or (_NONE_VANISHED,), bool(entries))


def dismiss_vanished(project: Project) -> Proposal:
    """They were removed on purpose."""
    has_any = bool(vanished_runs(project))
    remark = "The vanished runs stay deleted. The history still holds them." if has_any else _NONE_VANISHED
    return Proposal("dismiss vanished runs", {}, (), (remark,), has_any)
