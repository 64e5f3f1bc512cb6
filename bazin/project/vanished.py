"""Runs that BAZIN stored and another program took away, as when an editor saves its older copy of a runs file."""

import json
from collections import Counter
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from bazin.engine.notes import Note, note_on_runs
from bazin.errors import BazinError
from bazin.project import history
from bazin.project.project import UNSAVED_PATH, Project
from bazin.project.runs_file import Run, RunsFile, read_runs
from bazin.project.schema import RUNS_FILES
from bazin.project.storage import HIDDEN_FOLDER, write_atomically

_MEMORY = f"{HIDDEN_FOLDER}/vanished.json"


class Vanished(NamedTuple):
    condition: str
    version: int  # of the history, which holds the run
    cells: dict[str, str]
    twins: int  # how many other runs have its speed and drag, so that none of them passes for it


def _gone(before: RunsFile, now: RunsFile) -> list[Run]:
    """A run is still there if it kept two of its number, speed and drag: it was then corrected or renumbered."""
    unmatched = {run.number: run.reading for run in now.runs}
    changed = []
    for run in before.runs:
        if unmatched.get(run.number) == run.reading:
            del unmatched[run.number]
        else:
            changed.append(run)
    spare, gone = Counter(unmatched.values()), []
    for run in changed:
        if spare[run.reading]:
            spare[run.reading] -= 1
        else:
            gone.append(run)

    def is_corrected(run: Run) -> bool:
        if not (reading := unmatched.get(run.number)) or not spare[reading]:
            return False
        return any(old == new for old, new in zip(run.reading, reading, strict=True))

    return [run for run in gone if not is_corrected(run)]


def _remembered(project: Project) -> list[Vanished]:
    with suppress(OSError, ValueError, TypeError):
        return [Vanished(*entry) for entry in json.loads((project.path / _MEMORY).read_bytes())]
    return []


def vanished_runs(project: Project) -> list[Vanished]:
    """Since the last change that BAZIN made, and those from earlier that are neither back nor dismissed."""
    if project.path == UNSAVED_PATH:
        return []
    earlier = _remembered(project)
    number, stored = history.last_stored(project.path)
    found = [entry for entry in earlier if entry.condition not in project.runs_files]
    for condition, file in project.runs_files.items():
        entries = [entry for entry in earlier if entry.condition == condition]
        is_changed = file.name in stored and stored[file.name] != project.contents[file.name]
        if not entries and not is_changed:
            continue
        present = Counter(run.reading for run in file.runs)
        found += [entry for entry in entries if present[Run(entry.cells).reading] <= entry.twins]
        if is_changed and not any(entry.version == number for entry in entries):
            with suppress(BazinError):
                for run in _gone(read_runs(file.name, stored[file.name]), file):
                    found.append(Vanished(condition, number, run.cells, present[run.reading]))
                    present[run.reading] += 1
    return found


def remember(project: Project, entries: list[Vanished]) -> None:
    """Call under the lock. Like the history, it never stops a run from being stored."""
    if entries != _remembered(project):
        with suppress(BazinError):
            write_atomically(project.path, _MEMORY, json.dumps(entries).encode())


def vanished_notes(project: Project) -> list[Note]:
    notes, entries = [], vanished_runs(project)
    for condition, version in dict.fromkeys((entry.condition, entry.version) for entry in entries):
        numbers = [Run(entry.cells).number for entry in entries if entry[:2] == (condition, version)]
        text = (
            f"stored earlier, but another program has saved {RUNS_FILES[condition]} without "
            f"{'it' if len(numbers) == 1 else 'them'}. See File, Earlier versions, or use bazin history DIR: "
            f"--recover brings back only the runs, --restore {version} brings back all the inputs of that time, and "
            "--dismiss removes this note."
        )
        notes.append(note_on_runs("runs-vanished", condition, numbers, text)._replace(file=RUNS_FILES[condition]))
    return notes


def renumbered(file: RunsFile, entries: list[Vanished]) -> list[Run]:
    """Each keeps its number, unless another run has it by now."""
    taken, runs = {run.number for run in file.runs}, []
    free = count(max([file.next_number, *(Run(entry.cells).number + 1 for entry in entries)]))
    for entry in entries:
        run = Run(entry.cells)
        if run.number in taken:
            run = Run(entry.cells | {"run": str(next(free))})
        taken.add(run.number)
        runs.append(run)
    return runs
