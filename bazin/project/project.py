"""A project as it stands on disk at one moment: its values, its runs, and what is wrong or missing."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from bazin.engine import water
from bazin.engine.notes import Note
from bazin.errors import BazinError, one_line, quoted
from bazin.project import history
from bazin.project.campaign import is_campaign, names_of_tests
from bazin.project.runs_file import EMPTY_RUNS_FILE, RunsFile, read_runs
from bazin.project.schema import FORMAT, INPUT_FILES, NEWEST_FORMAT, RUNS_FILES, SECTIONS, SHIP, Contents, SectionName
from bazin.project.settings_file import Settings, read_settings
from bazin.readers.text import read_bytes

UNSAVED_PATH = Path("untitled")  # of a project in memory: it gives a title, and is never read or written


@dataclass(frozen=True, eq=False, repr=False)
class Project:
    path: Path
    contents: Contents
    settings: dict[SectionName, Settings]
    runs_files: dict[str, RunsFile]  # by condition; absent where the file cannot be read
    file_errors: dict[str, list[BazinError]]  # by file

    @property
    def title(self) -> str:
        return self.typed("project", "title") or one_line(self.path.resolve().name)

    @property
    def errors(self) -> list[BazinError]:
        return [error for errors in self.file_errors.values() for error in errors]

    @property
    def notes(self) -> list[Note]:
        notes = [note for settings in self.settings.values() for note in settings.notes]
        return notes + [note._replace(condition=name) for name, file in self.runs_files.items() for note in file.notes]

    @property
    def has_lost_a_runs_file(self) -> bool:
        return any(self.contents[name] is None and self.file_errors[name] for name in RUNS_FILES.values())

    def runs(self, condition: str) -> RunsFile:
        if condition not in self.runs_files:
            raise self.file_errors[RUNS_FILES[condition]][0].with_traceback(None)
        return self.runs_files[condition]

    @property
    def dimensions_of(self) -> Literal["ship", "model"]:
        return self.settings["ship"].values.get("dimensions_of", "ship")

    @property
    def is_model_alone(self) -> bool:
        return self.dimensions_of == "model" and "scale" not in self.settings["extrapolation"].values

    def as_given(self, section: SectionName, key: str) -> Any:
        """What the file holds, or None. Like the methods below, it raises KeyError for an undeclared key."""
        _check_key(section, key)
        return self.settings[section].values.get(key)

    def typed(self, section: SectionName, key: str) -> Any:
        """What is typed, or None. A dimension is always the ship's, which for a model alone is the model itself."""
        value = self.as_given(section, key)
        if value and section == "ship" and self.dimensions_of == "model" and (power := SHIP.fields[key].scale_power):
            return value * (self.as_given("extrapolation", "scale") or 1) ** power
        return value

    def value(self, section: SectionName, key: str) -> Any:
        """What is typed, else what follows from other values, else the default, else None."""
        return self.value_and_origin(section, key)[0]

    def value_and_origin(self, section: SectionName, key: str) -> tuple[Any, str]:
        if (value := self.typed(section, key)) is not None:
            return value, "typed"
        if (value := self.derived(section, key)) is not None:
            return value, "derived"
        default = SECTIONS[section].fields[key].default
        return default, "" if default is None else "default"

    def derived(self, section: SectionName, key: str) -> float | None:
        _check_key(section, key)
        if key in ("density_kg_m3", "viscosity_m2_s"):
            temperature_c = self.value(section, "temperature_c")
            kind = "fresh" if section == "tank" else self.value("sea", "water")
            return None if temperature_c is None else float(getattr(water, key)(kind, temperature_c))
        if key == "scale" and self.is_model_alone:
            return 1.0
        if key == "length_reynolds_m":
            return self.typed("ship", "length_wl_m")
        if key == "block_coefficient":
            length_m, breadth_m, volume_m3 = (self.typed("ship", k) for k in ("length_wl_m", "breadth_m", "volume_m3"))
            if length_m and breadth_m and volume_m3 and (draught_m := self.draught_mean_m):
                return volume_m3 / (length_m * breadth_m * draught_m)
        return None

    @property
    def draught_mean_m(self) -> float | None:
        """With one draught typed, the ship floats on an even keel."""
        draughts_m = [value for key in ("draught_fore_m", "draught_aft_m") if (value := self.typed("ship", key))]
        return sum(draughts_m) / len(draughts_m) if draughts_m else None


def _check_key(section: SectionName, key: str) -> None:
    if key not in SECTIONS[section].fields:
        raise KeyError(f"{SECTIONS[section].file} has no key {key}")


def read_contents(path: Path) -> tuple[Contents, dict[str, BazinError]]:
    """The input files' bytes, and why some could not be had."""
    contents: Contents = dict.fromkeys(INPUT_FILES)
    failures = {}
    for name in INPUT_FILES:
        try:
            contents[name] = read_bytes(path / name)
        except BazinError as error:
            if (path / name).exists():
                failures[name] = error
    return contents, failures


def read_project(path: Path) -> Project:
    """Raises only if this is no project that we may touch. Faults within its files are kept in `file_errors`."""
    if not (path / "project.toml").is_file():
        if history.exists(path):
            raise BazinError(f"{path / 'project.toml'}: it is missing; {_way_back(path, 'project.toml')}")
        if is_campaign(path) and (tests := names_of_tests(path)):
            problem = f"this is not a BAZIN project, but a campaign; name one of its tests, such as {path / tests[0]}"
            raise BazinError(f"{path}: {problem}")
        problem = "it has no project.toml" if path.is_dir() else "there is no such directory"
        raise BazinError(
            f"{path}: this is not a BAZIN project, because {problem}; check the name, or make one with bazin new"
        )
    return project_from_contents(path, *read_contents(path))


def read_remains(path: Path) -> Project:
    """For the history's sake, a folder that has one is a project even without its project.toml."""
    return project_from_contents(path, *read_contents(path)) if history.exists(path) else read_project(path)


def _way_back(path: Path, name: str) -> str:
    if kept := history.newest_with(path, name):
        return f"put it back, or restore the inputs from the history, with bazin history DIR --restore {kept[0]}"
    return "put it back yourself, because the history (bazin history DIR) has no version of it"


def _readings(name: str, data: bytes | None) -> set[tuple[float, float]]:
    with suppress(BazinError):
        return {run.reading for run in read_runs(name, data or EMPTY_RUNS_FILE).runs}
    return set()


def _has_lost_runs(path: Path, condition: str, contents: Contents) -> bool:
    """For an absent runs file: by its last version, else by its results. It may have become the other condition's."""
    name = RUNS_FILES[condition]
    if (kept := history.newest_with(path, name)) and (readings := _readings(name, kept[1])):
        return not any(readings <= _readings(other, contents[other]) for other in RUNS_FILES.values())
    with suppress(BazinError):
        return len(read_bytes(path / f"{condition}_model.csv", head_bytes=10_000).splitlines()) > 1
    return False


def _missing_runs_error(path: Path, name: str) -> BazinError:
    return BazinError(
        f"{name}: it is missing, though the project had runs; {_way_back(path, name)}. "
        "To start again, make the file with the line speed_m_s,drag_N",
        file=name,
    )


def project_from_contents(path: Path, contents: Contents, failures: dict[str, BazinError]) -> Project:
    errors = {name: [failures[name]] if name in failures else [] for name in INPUT_FILES}
    settings = {name: read_settings(name, contents[section.file] or b"") for name, section in SECTIONS.items()}
    for section in SECTIONS.values():
        errors[section.file] += settings[section.name].errors.values()
    if "" not in settings["project"].errors and "project.toml" not in failures:
        errors["project.toml"] += _check_format(path, settings["project"].stored.get("format"))
    runs_files = {}
    for condition, name in RUNS_FILES.items():
        try:
            if name not in failures:
                data = contents[name]
                if data is None and _has_lost_runs(path, condition, contents):
                    raise _missing_runs_error(path, name)
                runs_files[condition] = read_runs(name, EMPTY_RUNS_FILE if data is None else data)
        except BazinError as error:
            errors[name].append(error)
    return Project(path, contents, settings, runs_files, errors)


def _check_format(path: Path, stated: Any) -> list[BazinError]:
    if stated is None:
        return [_format_error("project.toml", f"the key format is missing; add the line format = {FORMAT}")]
    try:
        version = float(str(stated))
    except ValueError:
        version = 0
    if version > NEWEST_FORMAT:
        raise _format_error(
            f"{path / 'project.toml'}, format",
            f"{stated} is newer than this release, which reads up to format {NEWEST_FORMAT}; "
            "upgrade BAZIN. Nothing was changed",
        )
    if version not in range(FORMAT, NEWEST_FORMAT + 1):
        return [_format_error("project.toml, format", f"{quoted(stated)} is unknown; write format = {FORMAT}")]
    return []


def _format_error(place: str, problem: str) -> BazinError:
    return BazinError(problem).at(place, file="project.toml", key="format")


def gravity_of(project: Project | None) -> float:
    """The tank's g, which turns weights into forces."""
    return project.value("tank", "gravity_m_s2") if project else SECTIONS["tank"].fields["gravity_m_s2"].default
