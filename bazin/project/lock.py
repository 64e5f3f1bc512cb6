"""One writer at a time: by the system's lock, which a kill frees, or else by a file.

The usual case calls flock itself, because importing filelock would be a tenth of the time of a command.
"""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from bazin.errors import BazinError
from bazin.project.storage import HIDDEN_FOLDER, write_error

_PATIENCE_S = 60
_PAUSE_S = 0.01
_NO_SYSTEM_LOCK = (errno.ENOTSUP, errno.EOPNOTSUPP, errno.ENOLCK, errno.ENOSYS)


def _still_locked(lock_path: Path) -> BazinError:
    return BazinError(
        f"{lock_path.parent.parent}: another BAZIN has kept it locked for a minute; close that one, and try again. "
        f"If none is running, delete {lock_path}"
    )


def _hold_by_flock(path: Path, held: ExitStack) -> bool:
    """False where there is no flock, as on Windows and on some network shares."""
    if sys.platform == "win32":
        return False
    import fcntl

    deadline_s = time.monotonic() + _PATIENCE_S
    while time.monotonic() < deadline_s:
        with ExitStack() as attempt, suppress(BlockingIOError):
            file = attempt.enter_context(path.open("a+b"))
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                if error.errno in _NO_SYSTEM_LOCK:
                    return False
                raise
            attempt.callback(fcntl.flock, file, fcntl.LOCK_UN)  # a forked child may still have the file open
            # An earlier release may delete the file as it lets go, and a lock on a deleted file keeps nobody out.
            with suppress(FileNotFoundError):
                if os.path.samestat(os.fstat(file.fileno()), path.stat()):
                    held.push(attempt.pop_all())
                    return True
        time.sleep(_PAUSE_S)
    raise _still_locked(path)


def _hold_without_flock(folder: Path, held: ExitStack) -> None:
    """The lock file has a name of its own, since filelock would wait for ever on one that flock has left."""
    from filelock import FileLock, SoftFileLock, Timeout

    lock = FileLock(folder / "lock") if sys.platform == "win32" else SoftFileLock(folder / "held")
    try:
        lock.acquire(timeout=_PATIENCE_S, poll_interval=_PAUSE_S)
    except Timeout as error:
        raise _still_locked(Path(error.lock_file)) from None
    held.callback(lock.release)


@contextmanager
def locked(project_path: Path) -> Iterator[None]:
    """Hold the project against other BAZIN processes."""
    folder = project_path / HIDDEN_FOLDER
    with ExitStack() as held:
        try:
            folder.mkdir(exist_ok=True)
            if not _hold_by_flock(folder / "lock", held):
                _hold_without_flock(folder, held)
        except OSError as error:
            raise write_error(project_path, error) from None
        yield
