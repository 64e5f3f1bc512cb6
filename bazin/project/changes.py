"""Applying an edit to a project's inputs: always to what is on disk now, never to a copy that may be stale."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.project import history, vanished
from bazin.project.examples import refuse_packaged_example
from bazin.project.file_format import with_needed_format
from bazin.project.lock import locked
from bazin.project.project import Contents, Project, project_from_contents, read_contents, read_project, read_remains
from bazin.project.record_copies import unmark_stored_copies
from bazin.project.storage import check_writable, write_atomically


class Proposal(NamedTuple):
    label: str  # such as "add run 14"
    files: dict[str, bytes]  # the new content of the files that change
    runs: tuple[int, ...] = ()  # the runs that were added or altered
    remarks: tuple[str, ...] = ()  # what was done that the user should hear of
    settles_vanished_runs: bool = False


Edit = Callable[[Project], Proposal]


class Change(NamedTuple):
    proposal: Proposal  # without the files that it left as they were
    before: Contents
    project: Project  # afterwards


def apply(path: Path, edit: Edit, is_repair: bool = False) -> Change:
    """When this returns, the edit is on the disk. A repair needs no project.toml."""
    read = read_remains if is_repair else read_project
    refuse_packaged_example(path)
    read(path)  # a directory that is no project, or a newer one, must not even get a lock file
    with locked(path):
        for _ in range(5):
            project = read(path)
            unmark_stored_copies(project)  # in case the last change was killed just before it did so
            proposal = edit(project)
            files = {name: data for name, data in proposal.files.items() if data != project.contents[name]}
            if files:
                files = with_needed_format(project_from_contents(path, project.contents | files, {}), files)
            for name in files:
                if project.contents[name] is None and project.file_errors[name] and (path / name).exists():
                    raise project.file_errors[name][0]
                check_writable(path / name)
            # An editor or a spreadsheet takes no lock, so look once more at the last moment.
            now, failures = read_contents(path)
            if now == project.contents:
                if files or proposal.settles_vanished_runs:
                    _store(project, proposal._replace(files=files))
                changed = project_from_contents(path, now | files, failures)
                unmark_stored_copies(changed)
                return Change(proposal._replace(files=files), now, changed)
    raise BazinError(f"{path}: another program keeps changing its files, so nothing was saved; try again")


def _store(project: Project, proposal: Proposal) -> None:
    vanished.remember(project, vanished.vanished_runs(project))
    with history.keeping(project.path, proposal.label, project.contents, project.contents | proposal.files):
        for name, data in proposal.files.items():
            write_atomically(project.path, name, data)
    if proposal.settles_vanished_runs:
        vanished.remember(project, [])
