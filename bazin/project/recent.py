"""The projects that this user opened last. The list is a convenience, so no trouble with it is an error."""

from contextlib import suppress
from pathlib import Path

from bazin.project.examples import home_folder

_MOST_PROJECTS = 10


def recent_projects() -> list[Path]:
    try:
        lines = (home_folder() / "recent.txt").read_text(encoding="utf-8").splitlines()
        return [Path(line) for line in lines if line and Path(line, "project.toml").is_file()]
    except (OSError, ValueError):
        return []


def remember(path: Path) -> None:
    paths = list(dict.fromkeys([path.resolve(), *recent_projects()]))[:_MOST_PROJECTS]
    with suppress(OSError, ValueError):
        home_folder().mkdir(parents=True, exist_ok=True)
        (home_folder() / "recent.txt").write_text("".join(f"{path}\n" for path in paths), encoding="utf-8")
