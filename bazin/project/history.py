"""Earlier versions of the inputs: a snapshot of all eight files before each change, in the hidden folder."""

import json
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.project.project import Contents
from bazin.project.schema import INPUT_FILES
from bazin.project.storage import HIDDEN_FOLDER, remove_orphaned_drafts, write_atomically

MOST_VERSIONS = 200
MOST_HISTORY_BYTES = 20_000_000
_TIME_FORMAT = "%Y-%m-%d %H:%M:%S"
_FOLDER = f"{HIDDEN_FOLDER}/history"


class Version(NamedTuple):
    number: int
    time: str
    label: str  # of the change that replaced it


def _snapshots(path: Path) -> list[Path]:
    """Oldest first."""
    return sorted(
        (file for file in (path / _FOLDER).glob("*.snapshot") if file.stem.isdecimal()), key=lambda file: file.name
    )


def keep(path: Path, label: str, contents: Contents) -> None:
    """Call under the lock. The history is a safety net, so trouble with it never stops a run from being stored."""
    with suppress(BazinError, OSError):
        snapshots = _snapshots(path)
        number = int(snapshots[-1].stem) + 1 if snapshots else 1
        heading = json.dumps([time.strftime(_TIME_FORMAT), label]).encode()
        # Latin-1 gives every byte a character, so a file comes back exactly, whatever its encoding.
        files = {name: data.decode("latin-1") for name, data in contents.items() if data is not None}
        data = heading + b"\n" + zlib.compress(json.dumps(files).encode(), 1)
        write_atomically(path, f"{_FOLDER}/{number:09}.snapshot", data, durable=False)
        total = len(data)
        for age, snapshot in enumerate(reversed(snapshots), 2):
            total += snapshot.stat().st_size
            if age > MOST_VERSIONS or total > MOST_HISTORY_BYTES:
                snapshot.unlink()
        remove_orphaned_drafts(path)


def _each_version(path: Path) -> Iterator[Version]:
    for snapshot in reversed(_snapshots(path)):
        with suppress(OSError, ValueError, TypeError), snapshot.open("rb") as file:
            yield Version(int(snapshot.stem), *json.loads(file.readline()))


def versions(path: Path) -> list[Version]:
    """Newest first. A snapshot that a power cut spoilt is passed over."""
    return list(_each_version(path))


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
