"""Applying an edit to a project's inputs: always to what is on disk now, never to a copy that may be stale."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.project import history
from bazin.project.examples import refuse_packaged_example
from bazin.project.project import Contents, Project, project_from_contents, read_contents, read_project
from bazin.project.record_copies import unmark_stored_copies
from bazin.project.storage import check_writable, locked, write_atomically


class Proposal(NamedTuple):
    label: str  # such as "add run 14"
    files: dict[str, bytes]  # the new content of the files that change
    runs: tuple[int, ...] = ()  # the runs that were added or altered
    remarks: tuple[str, ...] = ()  # what was done that the user should hear of


Edit = Callable[[Project], Proposal]


class Change(NamedTuple):
    proposal: Proposal  # without the files that it left as they were
    before: Contents
    project: Project  # afterwards


def apply(path: Path, edit: Edit) -> Change:
    """When this returns, the edit is on the disk."""
    refuse_packaged_example(path)
    read_project(path)  # a directory that is no project, or a newer one, must not even get a lock file
    with locked(path):
        for _ in range(5):
            project = read_project(path)
            unmark_stored_copies(project)  # in case the last change was killed just before it did so
            proposal = edit(project)
            files = {name: data for name, data in proposal.files.items() if data != project.contents[name]}
            for name in files:
                if project.contents[name] is None and project.file_errors[name] and (path / name).exists():
                    raise project.file_errors[name][0]
                check_writable(path / name)
            # An editor or a spreadsheet takes no lock, so look once more at the last moment.
            now, failures = read_contents(path)
            if now == project.contents:
                if files:
                    history.keep(path, proposal.label, now)
                for name, data in files.items():
                    write_atomically(path, name, data)
                changed = project_from_contents(path, now | files, failures)
                unmark_stored_copies(changed)
                return Change(proposal._replace(files=files), now, changed)
    raise BazinError(f"{path}: another program keeps changing its files, so nothing was saved; try again")
