"""A campaign: a folder whose sub-folders are projects, each one test."""

from pathlib import Path
from typing import Any, NamedTuple

from bazin.engine.notes import Note
from bazin.errors import BazinError, one_line, quoted
from bazin.project import history
from bazin.project.lock import locked
from bazin.project.settings_file import load_toml, rewritten_toml
from bazin.project.storage import write_atomically, write_error
from bazin.readers.text import read_bytes

CAMPAIGN_FILE = "campaign.toml"
TEXT_KEYS = ("title", "client", "conclusion", "prepared_by", "approved_by")


class Campaign(NamedTuple):
    path: Path
    texts: dict[str, str]  # those of TEXT_KEYS that are given
    tests: list[str]  # the names of the folders, in their order
    baseline: str
    notes: list[Note]

    @property
    def title(self) -> str:
        return self.texts.get("title") or self.path.resolve().name

    def with_baseline(self, name: str | None) -> "Campaign":
        if name is None:
            return self
        if (found := Path(name).name) not in self.tests:
            raise BazinError(f"{self.path}: it has no test {quoted(name)}; choose from {', '.join(self.tests)}")
        return self._replace(baseline=found)


def names_of_tests(path: Path) -> list[str]:
    """A test that has lost its project.toml is still one, so that the loss is noticed."""
    try:
        folders = [folder for folder in path.iterdir() if not folder.name.startswith(".")]
    except OSError:
        return []

    def is_test(folder: Path) -> bool:
        try:
            return (folder / "project.toml").is_file() or (folder / "ship.toml").is_file() or history.exists(folder)
        except OSError:
            return False

    return sorted((folder.name for folder in folders if is_test(folder)), key=str.casefold)


def is_campaign(path: Path) -> bool:
    if (path / "project.toml").is_file() or (path / "ship.toml").is_file():
        return False
    return (path / CAMPAIGN_FILE).is_file() or bool(names_of_tests(path))


def campaign_around(project_path: Path) -> Path | None:
    """Only a folder that has a campaign.toml: any folder may happen to hold unrelated projects."""
    parent = project_path.resolve().parent
    return parent if (parent / CAMPAIGN_FILE).is_file() else None


def _note(problem: str, key: str | None = None, code: str = "campaign-file") -> Note:
    return Note(
        code, f"{CAMPAIGN_FILE}{f', {one_line(key)[:60]}' if key else ''}: {problem}", file=CAMPAIGN_FILE, key=key
    )


def _stored(path: Path, notes: list[Note]) -> dict[str, Any]:
    """The tests do not depend on this file, so a fault in it is only a note."""
    if not (path / CAMPAIGN_FILE).exists():
        return {}
    try:
        return load_toml(read_bytes(path / CAMPAIGN_FILE), CAMPAIGN_FILE)[2]
    except BazinError as error:
        notes.append(Note("campaign-file", f"{error}. Until then the file has no effect.", file=CAMPAIGN_FILE))
        return {}


def _name_among(typed: object, names: list[str]) -> str | None:
    """Windows does not tell capitals apart in a folder's name, so neither do its users."""
    text = str(typed).strip().rstrip("/\\")
    return text if text in names else next((name for name in names if name.casefold() == text.casefold()), None)


def read_campaign(path: Path) -> Campaign:
    notes: list[Note] = []
    stored, found = _stored(path, notes), names_of_tests(path)
    if not found:
        raise BazinError(f"{path}: the campaign has no tests; make one in it with bazin new")
    known = (*TEXT_KEYS, "tests", "baseline")
    for key in stored.keys() - set(known):
        notes.append(
            _note(f"this key is unknown and has no effect. The keys are {', '.join(known)}.", key, "unknown-key")
        )
    listed = stored.get("tests", [])
    if not isinstance(listed, list):
        listed = str(listed).split(",")
    for typed in listed:
        if _name_among(typed, found) is None:
            notes.append(
                _note(f"there is no test {quoted(typed)}. Correct its name, or remove it from the list.", "tests")
            )
    tests = list(dict.fromkeys([*filter(None, (_name_among(typed, found) for typed in listed)), *found]))
    baseline = _name_among(stored.get("baseline", tests[0]), tests)
    if baseline is None:
        problem = f"there is no test {quoted(stored['baseline'])}, so {tests[0]} is used. Correct its name."
        notes.append(_note(problem, "baseline"))
    texts = {key: str(stored[key]) for key in TEXT_KEYS if key in stored}
    return Campaign(path, texts, tests, baseline or tests[0], notes)


def project_paths(path: Path) -> list[Path]:
    """The tests of a campaign, or else the path itself."""
    return [path / name for name in read_campaign(path).tests] if is_campaign(path) else [path]


def write_campaign(path: Path, changes: dict[str, Any]) -> None:
    """Set keys of campaign.toml, or remove them by None. Comments and other keys stay."""
    with locked(path):
        data = read_bytes(path / CAMPAIGN_FILE) if (path / CAMPAIGN_FILE).exists() else b""
        write_atomically(path, CAMPAIGN_FILE, rewritten_toml(data, CAMPAIGN_FILE, changes))


def move_into_new_campaign(project_path: Path, campaign_path: Path) -> Path:
    """Gives the project's new place."""
    moved = campaign_path / project_path.name
    if campaign_path.exists():
        raise BazinError(f"{campaign_path}: it exists already; choose another name for the campaign")
    try:
        campaign_path.mkdir()
        try:
            project_path.rename(moved)
        except OSError:
            campaign_path.rmdir()
            raise
    except OSError as error:
        raise write_error(project_path, error) from None
    write_campaign(campaign_path, {"tests": [moved.name], "baseline": moved.name})
    return moved
