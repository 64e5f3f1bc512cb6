"""Versions of the inputs: snapshots of all eight files, in the hidden folder.

The newest holds what the last change stored. The next change takes that snapshot over as its state "before", unless
another program has altered the files meanwhile: then both states stay.
"""

import json
import os
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.project.schema import INPUT_FILES, Contents
from bazin.project.storage import HIDDEN_FOLDER, remove_orphaned_drafts, write_atomically

MOST_VERSIONS = 200
MOST_HISTORY_BYTES = 20_000_000
_TIME_FORMAT = "%Y-%m-%d %H:%M:%S"
_SUFFIX = ".snapshot"
_FOLDER = f"{HIDDEN_FOLDER}/history"


class Version(NamedTuple):
    number: int
    time: str
    label: str  # of a change
    relation: str = "before"  # to that change, or "after"; release 1.0.0 kept only the first kind

    @property
    def description(self) -> str:
        return f"{self.time}  {self.relation}: {self.label}"


def _snapshot_names(path: Path) -> list[str]:
    """Oldest first. Each change asks several times, and names are far cheaper than paths."""
    try:
        names = os.listdir(path / _FOLDER)  # noqa: PTH208
    except OSError:
        return []
    return sorted(name for name in names if name.endswith(_SUFFIX) and name.removesuffix(_SUFFIX).isdecimal())


def _write(path: Path, contents: Contents, version: Version) -> None:
    # Latin-1 gives every byte a character, so a file comes back exactly, whatever its encoding.
    files = {name: data.decode("latin-1") for name, data in contents.items() if data is not None}
    first_line = json.dumps(version[1:3] if version.relation == "before" else version[1:]).encode()
    data = first_line + b"\n" + zlib.compress(json.dumps(files).encode(), 1)
    write_atomically(path, f"{_FOLDER}/{version.number:09}.snapshot", data, durable=False)


def _next_number(path: Path) -> int:
    return max((int(name.removesuffix(_SUFFIX)) for name in _snapshot_names(path)), default=0) + 1


def _present(contents: Contents) -> dict[str, bytes]:
    return {name: data for name, data in contents.items() if data is not None}


def keep_original(path: Path, contents: Contents) -> None:
    """A project that was made with runs has them as version 0. It has no time, so that equal copies are equal."""
    with suppress(BazinError, OSError):
        _write(path, contents, Version(0, "at the start", "any change"))


@contextmanager
def keeping(path: Path, label: str, before: Contents, after: Contents) -> Iterator[None]:
    """Around a change, under the lock. The history is a safety net, so trouble with it never stops the change."""
    number, stored = last_stored(path)
    now = time.strftime(_TIME_FORMAT)
    is_taken_over = bool(stored) and stored == _present(before)
    if not is_taken_over:
        with suppress(BazinError, OSError):
            _write(path, before, Version(_next_number(path), now, label))
    yield
    with suppress(BazinError, OSError):
        _write(path, after, Version(_next_number(path), now, label, "after"))
        if is_taken_over:
            _write(path, before, Version(number, now, label))
        _drop_oldest(path)
        remove_orphaned_drafts(path)


def _drop_oldest(path: Path) -> None:
    """The newest two always stay, and the very newest is no earlier version yet."""
    total_bytes = 0
    folder = path / _FOLDER
    for age, name in enumerate(reversed(_snapshot_names(path))):
        snapshot = folder / name
        total_bytes += snapshot.stat().st_size
        if age > MOST_VERSIONS or (age > 1 and total_bytes > MOST_HISTORY_BYTES):
            snapshot.unlink()


def _each_version(path: Path) -> Iterator[Version]:
    """Newest first. A snapshot that a power cut spoilt is passed over."""
    for name in reversed(_snapshot_names(path)):
        snapshot = path / _FOLDER / name
        with suppress(OSError, ValueError, TypeError), snapshot.open("rb") as file:
            yield Version(int(snapshot.stem), *json.loads(file.readline()))


def exists(path: Path) -> bool:
    return bool(_snapshot_names(path))


def versions(path: Path, present: Contents) -> list[Version]:
    """Newest first, without the newest if that is the present state."""
    found = list(_each_version(path))
    with suppress(BazinError):
        if found and files_of(path, found[0].number) == _present(present):
            return found[1:]
    return found


def last_stored(path: Path) -> tuple[int, dict[str, bytes]]:
    """The version that the last change left, and its files. It has no files where the history does not hold it."""
    newest = next(_each_version(path), None)
    if newest and newest.relation == "after":
        with suppress(BazinError):
            return newest.number, files_of(path, newest.number)
    return 0, {}


def newest_with(path: Path, name: str) -> tuple[int, bytes] | None:
    """The last version that holds this file, and its content there."""
    for version in _each_version(path):
        with suppress(BazinError, KeyError):
            return version.number, files_of(path, version.number)[name]
    return None


def files_of(path: Path, number: int) -> dict[str, bytes]:
    try:
        data = (path / _FOLDER / f"{number:09}.snapshot").read_bytes().partition(b"\n")[2]
        files = json.loads(zlib.decompress(data))
        return {name: files[name].encode("latin-1") for name in INPUT_FILES if name in files}
    except (OSError, ValueError, zlib.error):
        raise BazinError(f"{path}: version {number} is not in the history; list them with bazin history") from None


def last_run_time_s(path: Path) -> float | None:
    """When a run was last typed or reduced here, in seconds since the epoch. An import does not count."""
    newest = next((version for version in _each_version(path) if version.label.startswith(("add run", "reduce"))), None)
    with suppress(ValueError):
        return time.mktime(time.strptime(newest.time, _TIME_FORMAT)) if newest else None
    return None
