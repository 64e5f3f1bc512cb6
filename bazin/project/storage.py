"""Writing so that nothing is lost: whole files or none."""

import errno
import os
import stat
import time
from contextlib import suppress
from pathlib import Path

from bazin.errors import BazinError
from bazin.readers.text import reason

HIDDEN_FOLDER = ".bazin"
SYSTEM_FILES = ("desktop.ini", "thumbs.db", "ehthumbs.db")  # Windows puts them into any folder
_REPLACE_PAUSES_S = (0.02, 0.05, 0.1, 0.2)
_ORPHAN_AGE_S = 3600


def write_error(path: Path, error: OSError) -> BazinError:
    remedy = "check the folder"
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = "free some disk space"
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        remedy = "close it in the program that locks it, such as Excel, or make it writable"
    return BazinError(
        f"{path}: cannot be written ({reason(error)}) and is unchanged; {remedy}, then try again", file=path.name
    )


def check_writable(path: Path) -> None:
    """Replacing a file would get round its read-only flag, which the user set on purpose."""
    if path.exists() and not path.stat().st_mode & stat.S_IWUSR:
        raise write_error(path, PermissionError(errno.EACCES, "it is read-only"))


def write_atomically(project_path: Path, name: str, data: bytes | Path, durable: bool = True) -> None:
    """A reader, or a crash, sees the old file or the new one.

    `data` is the content, or a file to copy. `durable` waits for the disk, as inputs must.
    """
    path = project_path / name
    target = path.resolve() if path.is_symlink() else path
    # Drafts stay out of the project's top, which holds its 15 files and nothing else.
    folder = project_path / HIDDEN_FOLDER if target == path else target.parent
    draft = folder / f"{os.urandom(8).hex()}.draft"
    try:
        check_writable(target)
        (project_path / HIDDEN_FOLDER).mkdir(exist_ok=True)  # fails, as it must, if the project's folder has gone
        for needed in {folder, target.parent}:
            needed.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            if isinstance(data, bytes):
                file.write(data)
            else:
                with data.open("rb") as source:
                    file.writelines(iter(lambda: source.read(1 << 20), b""))
            if durable:
                file.flush()
                os.fsync(file.fileno())
        with suppress(OSError):
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        _replace(draft, target)
        if durable:
            _sync_folder(target.parent)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise write_error(path, error) from None


def write_file(path: Path, data: bytes) -> Path:
    """An export to a place of the user's choice, outside any project."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    except OSError as error:
        raise write_error(path, error) from None
    return path


def free_name(folder: Path, stem: str, suffix: str) -> str:
    """With a count after the stem, where the plain name is taken."""
    name, number = f"{stem}{suffix}", 1
    while (folder / name).exists():
        number += 1
        name = f"{stem}-{number}{suffix}"
    return name


def _replace(draft: Path, target: Path) -> None:
    """On Windows a virus scanner or another reader holds a file for a moment, so a refusal is tried again."""
    for pause_s in _REPLACE_PAUSES_S:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause_s)
    draft.replace(target)


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and some network drives cannot sync one
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def remove_orphaned_drafts(project_path: Path) -> None:
    for draft in (project_path / HIDDEN_FOLDER).glob("*.draft"):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ORPHAN_AGE_S:
                draft.unlink()
