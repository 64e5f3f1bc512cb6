"""A project from Python's values. They become the files' contents, so the files' own readers validate them."""

import math
from collections.abc import Collection, Iterable, Mapping, Set
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from numbers import Real
from typing import Any

from bazin.errors import BazinError, quoted
from bazin.project.examples import blank_file
from bazin.project.project import UNSAVED_PATH, Contents, Project, project_from_contents
from bazin.project.runs_file import Run, RunsFile, read_runs
from bazin.project.schema import INPUT_FILES, RUNS_FILES, SECTIONS, SettingsSection
from bazin.project.settings_file import write_settings
from bazin.readers.run_schema import RUN_COLUMNS


def project_from_values(runs: Mapping[str, Any], settings: Mapping[str, Any]) -> Project:
    """`runs` holds each condition's columns, and `settings` each section's keys. A wrong value raises at once."""
    contents: Contents = {name: blank_file(name) for name in INPUT_FILES}
    for condition, columns in runs.items():
        contents[RUNS_FILES[condition]] = _runs_file(condition, columns)
    return with_settings(project_from_contents(UNSAVED_PATH, contents, {}), settings)


def with_settings(project: Project, settings: Mapping[str, Any]) -> Project:
    """The project as if these keys stood in its files. None removes a key. A wrong value raises at once."""
    check_names("keyword", settings, SECTIONS)
    contents = dict(project.contents)
    changes = {
        section: _keys(section, settings[name]) for name, section in SECTIONS.items() if settings.get(name) is not None
    }
    for section, keys in changes.items():
        contents[section.file] = write_settings(section, contents[section.file] or b"", keys)
    unreadable = {
        name: errors[0] for name, errors in project.file_errors.items() if errors and project.contents[name] is None
    }
    changed = project_from_contents(project.path, contents, unreadable)
    for section, keys in changes.items():
        for key, error in changed.settings[section.name].errors.items():
            if key in keys:
                raise BazinError(error.problem).at(f"{section.name}, {key}", file=section.file, key=key)
    return changed


def check_names(kind: str, given: Iterable[object], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            spellings = {choice.lower(): choice for choice in known}
            nearest = get_close_matches(str(name).lower(), spellings, n=1)
            remedy = f"did you mean {spellings[nearest[0]]}? Choose" if nearest else "choose"
            raise BazinError(f"there is no {kind} {quoted(name)}; {remedy} from {', '.join(known)}", key=str(name))


def as_python(value: Any) -> Any:
    """Python's own number or list, in place of one of numpy or pandas."""
    return value.tolist() if hasattr(value, "tolist") else value


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def as_list(name: str, given: Any) -> list[Any]:
    """The items of a list, an array or a Series. A single value gives a list of one."""
    values = as_python(given)
    if not _is_collection(values):
        return [values]
    items = [as_python(item) for item in values]
    if isinstance(values, Mapping | Set) or hasattr(values, "columns") or any(map(_is_collection, items)):
        raise BazinError(f"{name}: this is not one column of values; give a flat list, an array or a Series", key=name)
    return items


def _is_missing(value: Any) -> bool:
    """None, NaN, or the NA of pandas, which is known by its name so that pandas need not be loaded."""
    return value is None or type(value).__name__ == "NAType" or (isinstance(value, float) and math.isnan(value))


def _dictionary(name: str, given: Any) -> dict[Any, Any]:
    if not hasattr(given, "items"):
        raise BazinError(f'{name}: {quoted(given)} is not a dictionary; write {name}={{"key": value}}', key=name)
    return dict(given.items())


def _keys(section: SettingsSection, given: Any) -> dict[str, Any]:
    """An unknown key is only noted in a file, which a later release may have written. Here it is a mistake."""
    keys = _dictionary(section.name, given)
    known = [*section.fields, "format"] if section.name == "project" else list(section.fields)
    for key in keys:
        try:
            homes = [other.name for other in SECTIONS.values() if key in other.fields]
            if homes and key not in known:
                raise BazinError(f"the key {key} belongs in {' or '.join(homes)}; move it there", key=key)
            check_names("key", [key], known)
        except BazinError as error:
            raise error.at(section.name, file=section.file) from None
    return {key: _toml_value(section, key, as_python(value)) for key, value in keys.items()}


def _toml_value(section: SettingsSection, key: str, value: Any) -> Any:
    if value is not None and _is_missing(value):
        problem = "NaN is not a value; give one, or None for the default"
    elif value is None or isinstance(value, str | int | date):
        return value
    elif isinstance(value, Real | Decimal):
        return float(value)
    else:
        problem = f"{quoted(value)} is not a single number or text; give one value"
    raise BazinError(problem).at(f"{section.name}, {key}", file=section.file, key=key)


def _columns(given: dict[str, Any]) -> dict[str, list[Any]]:
    """All of one length. A single value of an optional column holds for every run."""
    check_names("column", given, RUN_COLUMNS)
    if "speed_m_s" not in given or ("drag_N" in given) == ("drag_kgf" in given):
        raise BazinError("the runs need speed_m_s, and either drag_N or drag_kgf; give these two columns")
    columns = {key: as_list(key, values) for key, values in given.items()}
    count = len(columns["speed_m_s"])
    for key, values in given.items():
        if not RUN_COLUMNS[key].required and not _is_collection(as_python(values)):
            columns[key] *= count
        if len(columns[key]) != count:
            raise BazinError(
                f"speed_m_s has {count} values and {key} has {len(columns[key])}; give one of each for every run",
                key=key,
            )
    indexes = [(key, values.index) for key, values in given.items() if hasattr(values, "iloc")]
    for key, index in indexes[1:]:
        if not index.equals(indexes[0][1]):
            raise BazinError(
                f"the Series {indexes[0][0]} and {key} have different indexes, so it is unclear which values belong "
                "together; align them, or pair them by position with .to_numpy()",
                key=key,
            )
    return columns


def _cell(key: str, value: Any, position: int) -> str:
    if not _is_missing(value):
        return str(value)
    if RUN_COLUMNS[key].required:
        raise BazinError(f"{key}[{position}] is {value}, not a number; give its value, or remove that run", key=key)
    return ""


def _runs_file(condition: str, given: Any) -> bytes:
    name = RUNS_FILES[condition]
    try:
        columns = _columns({key: values for key, values in _dictionary(condition, given).items() if values is not None})
        count = len(columns["speed_m_s"])
        columns.setdefault("run", list(range(1, count + 1)))
        runs = tuple(
            Run({key: _cell(key, values[position], position) for key, values in columns.items()})
            for position in range(count)
        )
    except BazinError as error:
        raise error.at(f"{condition} runs", file=name) from None
    header = {
        key: key
        for key, column in RUN_COLUMNS.items()
        if key in columns or (column.in_new_file and not column.required)
    }
    try:
        file = read_runs(name, RunsFile(name, header, runs).to_bytes())
    except BazinError as error:
        if not error.runs or error.problem == str(error):
            raise
        place = f"{condition} runs, run {error.runs[0]}, {error.key}"  # the user has seen no file and no line
        raise BazinError(error.problem, runs=error.runs).at(place, file=name, key=error.key) from None
    if len(file.runs) != count:  # a file's reader takes a row that begins with # for a comment
        raise BazinError(
            f"{condition} runs, run: some values are not numbers; give whole numbers", file=name, key="run"
        )
    return file.to_bytes()
