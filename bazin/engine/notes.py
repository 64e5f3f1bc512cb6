"""A remark on a result. The screens, the command line and the report all show the same ones."""

from collections.abc import Iterable
from typing import NamedTuple

_MOST_RUNS_NAMED = 8
MOST_SINGLE_NOTES = 8  # more of one kind are folded into one


class Note(NamedTuple):
    code: str
    message: str
    condition: str | None = None  # "bare", "appended", or None for the project as a whole
    runs: tuple[int, ...] = ()
    file: str | None = None  # the input file that the note is about
    key: str | None = None  # the key or column in that file
    subject: str | None = None  # the method with whose title the message begins

    def as_json(self) -> dict[str, object]:
        return {"code": self.code, "condition": self.condition, "runs": list(self.runs), "message": self.message}


def name_runs(numbers: Iterable[int]) -> str:
    """'Run 3', or 'Runs 1, 2 and 5'."""
    names = [str(number) for number in numbers]
    if len(names) == 1:
        return f"Run {names[0]}"
    if len(names) > _MOST_RUNS_NAMED:
        names[_MOST_RUNS_NAMED - 1 :] = [f"{len(names) - _MOST_RUNS_NAMED + 1} more"]
    return f"Runs {', '.join(names[:-1])} and {names[-1]}"


def note_on_runs(code: str, condition: str, numbers: Iterable[int], text: str) -> Note:
    """One note for many runs, whose message begins with their numbers."""
    runs = tuple(int(number) for number in numbers)
    return Note(code, f"{name_runs(runs)}: {text}", condition, runs)
