"""The packaged example projects, and making new project directories."""

import os
from pathlib import Path

from bazin.errors import BazinError, quoted
from bazin.project.project import Contents, read_contents
from bazin.project.runs_file import EMPTY_RUNS_FILE
from bazin.project.schema import FORMAT, INPUT_FILES, RUNS_FILES
from bazin.project.storage import write_atomically, write_error

_PACKAGE = Path(__file__).parent.parent
_ATTACHMENTS = ("records", "calibrations", "hull")


def examples_folder() -> Path:
    """projects/ in a checkout; the wheel carries the same folder as bazin/examples."""
    return _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "projects"


def example_names() -> list[str]:
    names = (folder.name for folder in examples_folder().iterdir() if (folder / "project.toml").is_file())
    return sorted(names, key=lambda name: (not name.startswith("panamax"), name))


def example_path(name: str) -> Path:
    if name not in example_names():
        raise BazinError(f"there is no example {quoted(name)}; choose from {', '.join(example_names())}")
    return examples_folder() / name


def is_packaged_example(path: Path) -> bool:
    """Whether it is an example itself, in the installed package or in any checkout, and not a copy."""
    folder = path.resolve().parent
    in_checkout = folder.name == "projects" and (folder.parent / "bazin" / "project" / "examples.py").is_file()
    return (in_checkout or folder == examples_folder().resolve()) and path.resolve().name in example_names()


def refuse_packaged_example(path: Path) -> None:
    if is_packaged_example(path):
        name = path.resolve().name
        raise BazinError(f"{path}: this is the example itself; work on a copy, made by bazin new DIR --example {name}")


def blank_file(name: str) -> bytes:
    if name == "project.toml":
        return f"format = {FORMAT}\n".encode()
    return EMPTY_RUNS_FILE if name in RUNS_FILES.values() else b""


def create_project(path: Path, source: Path | None = None) -> None:
    """An empty project, or a copy of another's inputs with its records, calibrations and hull."""
    contents, failures = read_contents(source) if source else ({}, {})
    if failures:
        raise next(iter(failures.values()))
    write_new_project(path, contents, source)


def write_new_project(path: Path, contents: Contents, source: Path | None = None) -> None:
    """These inputs, in a new or empty directory, with the records, calibrations and hull of `source`."""
    try:
        if path.exists() and (not path.is_dir() or any(not entry.name.startswith(".") for entry in path.iterdir())):
            raise BazinError(f"{path}: it exists and is not an empty directory; choose another name")
        for folder in (source / name for name in _ATTACHMENTS if source and (source / name).is_dir()):
            import shutil

            shutil.copytree(folder, path / folder.name)
    except OSError as error:
        raise write_error(path, error) from None
    for name in reversed(INPUT_FILES):  # project.toml comes last, so that a half-made directory is no project
        write_atomically(path, name, contents.get(name) or blank_file(name))


def working_copy(name: str, path: Path | None = None) -> Path:
    """The user's own copy of an example, made on first use."""
    source = example_path(name)
    path = path or home_folder() / name
    if not (path / "project.toml").is_file():
        create_project(path, source)
    return path


def home_folder() -> Path:
    """Where the working copies of the examples and the list of recent projects are kept."""
    if chosen := os.environ.get("BAZIN_HOME"):
        return Path(chosen)
    from platformdirs import user_documents_path

    return user_documents_path() / "BAZIN"
