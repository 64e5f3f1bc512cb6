"""Noticing the files in a folder that have stopped growing."""

import time
from collections.abc import Callable
from pathlib import Path

from bazin.errors import BazinError
from bazin.project.reducing import file_state

QUIET_S = 2.0
POLL_S = 0.25
RETRY_S = 3.0
_NO_RECORDS = (".tmp", ".part", ".swp", ".lock", ".tdms_index", ".png", ".db", ".ini")


def files_in(folder: Path) -> list[Path]:
    """Those that may be records, oldest first."""
    try:
        paths = [path for path in folder.iterdir() if path.name[0] not in ".~" and path.is_file()]
    except OSError as error:
        raise BazinError(f"{folder}: cannot be watched ({error.strerror}); name a folder that can be read") from None
    paths = [path for path in paths if path.suffix.lower() not in _NO_RECORDS]
    return sorted(paths, key=lambda path: ((file_state(path) or (0, 0))[1], path.name))


def _may_pass(error: BaseException, path: Path) -> bool:
    """Whether the trouble lies with the disk or the project, and not with what the record holds."""
    if not isinstance(error, BazinError) or error.file != path.name:
        return True
    cause = error.__context__
    while cause and not isinstance(cause, OSError):
        cause = cause.__context__
    return cause is not None


class Watcher:
    def __init__(
        self, folder: Path, new_only: bool, quiet_s: float = QUIET_S, now_s: Callable[[], float] = time.monotonic
    ) -> None:
        self.folder, self._quiet_s, self._now_s = folder, quiet_s, now_s
        self._taken = {path: file_state(path) for path in files_in(folder) if new_only}
        self._seen: dict[Path, tuple[tuple[int, int] | None, float]] = {}  # each file's state, and since when
        self._retries_s: dict[Path, float] = {}  # when each is due
        self._failures: dict[Path, tuple[object, str]] = {}  # the state in which each last failed, and why

    def ready(self) -> list[Path]:
        """The files that have been quiet for long enough. One that changes afterwards comes again."""
        for path in [path for path, due_s in self._retries_s.items() if due_s <= self._now_s()]:
            self.try_again(path)
        found = []
        for path in files_in(self.folder):
            state = file_state(path)
            if path not in self._seen or self._seen[path][0] != state:
                self._seen[path] = state, self._now_s()
            elif state and state[0] and self._taken.get(path) != state:
                unchanged_s = self._now_s() - self._seen[path][1]
                if unchanged_s >= self._quiet_s:
                    found.append(path)
        self._taken |= {path: self._seen[path][0] for path in found}
        return found

    def try_again(self, path: Path) -> None:
        self._taken.pop(path, None)
        self._retries_s.pop(path, None)

    def failed(self, path: Path, error: BazinError | OSError) -> bool:
        """No run was stored. The file comes again if the trouble may pass. Gives whether this failure is news."""
        if _may_pass(error, path):
            self._retries_s[path] = self._now_s() + RETRY_S
        failure = self._taken.get(path), str(error)
        is_news = self._failures.get(path) != failure
        self._failures[path] = failure
        return is_news
