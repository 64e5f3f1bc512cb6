"""The packaged example projects, and making new project directories."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from bazin.errors import BazinError, quoted
from bazin.project import history
from bazin.project.campaign import CAMPAIGN_FILE, read_campaign
from bazin.project.file_format import with_needed_format
from bazin.project.project import Contents, project_from_contents, read_contents
from bazin.project.report_pictures import PHOTOS_FOLDER, logo_attachment
from bazin.project.runs_file import EMPTY_RUNS_FILE
from bazin.project.schema import FORMAT, INPUT_FILES, RUNS_FILES
from bazin.project.storage import SYSTEM_FILES, write_atomically, write_error

_PACKAGE = Path(__file__).parent.parent
_ATTACHMENTS = ("records", "calibrations", "hull", "rig", PHOTOS_FOLDER)


def examples_folder() -> Path:
    """projects/ in a checkout; the wheel carries the same folder as bazin/examples."""
    return _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "projects"


def example_names() -> list[str]:
    names = (
        folder.name
        for folder in examples_folder().iterdir()
        if (folder / "project.toml").is_file() or (folder / CAMPAIGN_FILE).is_file()
    )
    return sorted(names, key=lambda name: (not name.startswith("panamax"), name))


def example_path(name: str) -> Path:
    if name not in example_names():
        raise BazinError(f"there is no example {quoted(name)}; choose from {', '.join(example_names())}")
    return examples_folder() / name


def is_packaged_example(path: Path) -> bool:
    """Whether it is an example itself, in the installed package or in any checkout, and not a copy."""
    path = path.resolve()
    if (path.parent / CAMPAIGN_FILE).is_file():
        path = path.parent
    folder = path.parent
    in_checkout = folder.name == "projects" and (folder.parent / "bazin" / "project" / "examples.py").is_file()
    return (in_checkout or folder == examples_folder().resolve()) and path.name in example_names()


def refuse_packaged_example(path: Path) -> None:
    if is_packaged_example(path):
        name = next(folder.name for folder in (path.resolve(), path.resolve().parent) if folder.name in example_names())
        raise BazinError(f"{path}: this is the example itself; work on a copy, made by bazin new DIR --example {name}")


def blank_file(name: str) -> bytes:
    if name == "project.toml":
        return f"format = {FORMAT}\n".encode()
    return EMPTY_RUNS_FILE if name in RUNS_FILES.values() else b""


def create_project(path: Path, source: Path | None = None) -> None:
    """An empty project, or a copy of another's inputs with its records, calibrations, hull and pictures."""
    contents, failures = read_contents(source) if source else ({}, {})
    if failures:
        raise next(iter(failures.values()))
    if source and None in contents.values():
        project = project_from_contents(source, contents, failures)
        for condition in RUNS_FILES:
            project.runs(condition)  # raises for one that is lost, which must not become an empty one in the copy
    write_new_project(path, contents, attachments_of(source) if source else {})


def attachments_of(source: Path) -> dict[str, Path]:
    """What a whole copy takes besides the inputs."""
    return files_within(source, _ATTACHMENTS) | logo_attachment(source)


def _holds_only(path: Path, files: dict[str, bytes | Path]) -> bool:
    """Whether nothing in the folder would be lost or left over: it is empty, or an unfinished attempt at `files`."""
    from filecmp import cmp

    folders = {parent for name in files for parent in (path / name).parents}

    def is_harmless(entry: Path) -> bool:
        if entry.name.startswith(".") or entry.name.lower() in SYSTEM_FILES:
            return True
        if entry.is_dir():
            return entry in folders and all(map(is_harmless, entry.iterdir()))
        name = entry.relative_to(path).as_posix()
        if name == "project.toml" or name not in files:
            return False
        data = files[name]
        return cmp(entry, data, shallow=False) if isinstance(data, Path) else entry.read_bytes() == data

    return path.is_dir() and all(map(is_harmless, path.iterdir()))


def files_within(path: Path, folders: Iterable[str]) -> dict[str, Path]:
    """By their names from `path`."""
    try:
        files = [file for name in folders for file in (path / name).rglob("*") if file.is_file()]
    except OSError as error:
        raise write_error(path, error) from None
    return {file.relative_to(path).as_posix(): file for file in files}


def write_new_project(path: Path, contents: Contents, attachments: Mapping[str, bytes | Path]) -> None:
    """These inputs and further files, in a new or empty directory."""
    inputs = {name: contents.get(name) or blank_file(name) for name in INPUT_FILES}
    inputs |= with_needed_format(project_from_contents(path, dict(inputs), {}), {})
    # project.toml comes last, so that a half-made directory is no project.
    files = {**attachments, **dict(reversed(inputs.items()))}
    try:
        if path.exists() and not _holds_only(path, files):
            raise BazinError(f"{path}: it exists and is not an empty directory; choose another name")
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_error(path, error) from None
    for name, data in files.items():
        write_atomically(path, name, data)
    if any(len(inputs[name].splitlines()) > 1 for name in RUNS_FILES.values()):
        history.keep_original(path, dict(inputs))


def working_copy(name: str, path: Path | None = None) -> Path:
    """The user's own copy of an example, made on first use."""
    source = example_path(name)
    path = path or home_folder() / name
    if not (path / "project.toml").is_file() and not (path / CAMPAIGN_FILE).is_file():
        copy_example(source, path)
    return path


def own_copy_of(path: Path) -> Path:
    """The working copy in place of a packaged example or one of its tests. Any other path stays."""
    if not is_packaged_example(path):
        return path
    path = path.resolve()
    return (
        working_copy(path.parent.name) / path.name
        if (path.parent / CAMPAIGN_FILE).is_file()
        else working_copy(path.name)
    )


def copy_example(source: Path, path: Path) -> None:
    if not (source / CAMPAIGN_FILE).is_file():
        create_project(path, source)
        return
    if path.exists() and not _holds_only(path, {}):
        raise BazinError(f"{path}: it exists and is not an empty directory; choose another name")
    for name in read_campaign(source).tests:
        create_project(path / name, source / name)
    write_atomically(path, CAMPAIGN_FILE, source / CAMPAIGN_FILE)


def home_folder() -> Path:
    """Where the working copies of the examples and the list of recent projects are kept."""
    if chosen := os.environ.get("BAZIN_HOME"):
        return Path(chosen)
    from platformdirs import user_documents_path

    return user_documents_path() / "BAZIN"
