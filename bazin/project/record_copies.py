"""The copies in records/, and whether each one's run was ever stored.

A copy is made before its run is stored, so it carries a mark until then. A copy with no mark has given a run, even if
that run has been deleted since. Release 1.0.0 made no marks, so its copies all count as stored.
"""

import filecmp
from contextlib import suppress
from pathlib import Path

from bazin.errors import one_line
from bazin.project.project import Project
from bazin.project.storage import HIDDEN_FOLDER, free_name, write_atomically

FOLDER = "records"
ZEROS_FOLDER = "zeros"  # within it
_MARKS = f"{HIDDEN_FOLDER}/unstored"
_BLOCK_BYTES = 1 << 20


def _begins_with(path: Path, copy: Path) -> bool:
    with path.open("rb") as file, copy.open("rb") as copied:
        while block := copied.read(_BLOCK_BYTES):
            if file.read(len(block)) != block:
                return False
    return True


def earlier_copies(project_path: Path, path: Path) -> dict[str, bool]:
    """Those in records/ that hold this record (True), or its beginning from when it was still growing (False)."""
    size_bytes = path.stat().st_size
    sizes = {copy: copy.stat().st_size for copy in (project_path / FOLDER).glob("*") if copy.is_file()}
    return {
        f"{FOLDER}/{copy.name}": size == size_bytes
        for copy, size in sorted(sizes.items())
        if (size == size_bytes or (size and copy.stem.startswith(path.stem))) and _begins_with(path, copy)
    }


def _plain_stem(path: Path) -> str:
    return one_line(path.stem).encode("utf-8", "replace").decode().strip()


def make_copy(project_path: Path, path: Path) -> str:
    """Call under the lock. Gives the copy's name as a run holds it."""
    name = free_name(project_path / FOLDER, _plain_stem(path), path.suffix.strip())
    write_atomically(project_path, f"{_MARKS}/{name}", b"")
    write_atomically(project_path, f"{FOLDER}/{name}", path)
    return f"{FOLDER}/{name}"


def copy_zero(project_path: Path, path: Path) -> str:
    """Call under the lock. Gives the name of the copy of a record at rest, which many runs may share."""
    folder = project_path / FOLDER / ZEROS_FOLDER
    name = next((copy.name for copy in sorted(folder.glob("*")) if filecmp.cmp(copy, path, shallow=False)), None)
    if name is None:
        name = free_name(folder, _plain_stem(path), path.suffix.strip())
        write_atomically(project_path, f"{FOLDER}/{ZEROS_FOLDER}/{name}", path)
    return name


def _copies_in_use(project: Project) -> set[str]:
    return {run.cells.get("record", "") for file in project.runs_files.values() for run in file.runs}


def unmark_stored_copies(project: Project) -> None:
    """Call under the lock."""
    for mark in (project.path / _MARKS).glob("*"):
        if f"{FOLDER}/{mark.name}" in _copies_in_use(project):
            with suppress(OSError):
                mark.unlink()


def reason_to_pass_over(project: Project, path: Path) -> str | None:
    """Why a watch leaves this record alone: None if it is to be taken, and "" if its run is simply there."""
    copies = [name for name, is_whole in earlier_copies(project.path, path).items() if is_whole]
    if _copies_in_use(project).intersection(copies):
        return ""
    for name in copies:
        if not (project.path / _MARKS / Path(name).name).exists():
            return (
                f"{path.name} was skipped: it was reduced before, as {name}, and has no run now. If you want its run, "
                "add it with bazin reduce, or under Tools, Records."
            )
    return None
