"""Reading and rewriting one of the six TOML files."""

import re
import tomllib
from functools import lru_cache
from typing import Any, NamedTuple

from bazin.engine.notes import Note
from bazin.errors import BazinError, one_line, quoted
from bazin.project.schema import SECTIONS, SectionName, SettingsSection
from bazin.readers.text import WINDOWS_ENCODING, code_page_remark, decode

MOST_SETTINGS_BYTES = 1_000_000
MOST_NESTING = 50
_MOST_UNKNOWN_KEYS_NAMED = 20
# The parser needs memory by the square of a dotted key's length, so such a key is refused before it is parsed.
_LONG_DOTTED_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{MOST_NESTING}}}""")


class Settings(NamedTuple):
    values: dict[str, Any]  # what is typed and valid
    stored: dict[str, Any]  # everything in the file, as TOML gave it
    errors: dict[str, BazinError]  # by key; under "" if the file as a whole cannot be read
    notes: list[Note]
    misspelt: dict[str, str]  # known key: the unknown one that resembles it


def _check_size(data: bytes, name: str) -> bytes:
    if len(data) > MOST_SETTINGS_BYTES:
        raise BazinError(
            f"{name}: {len(data):,} bytes are over the limit of {MOST_SETTINGS_BYTES:,}; "
            "keep long texts and tables in other files",
            file=name,
        )
    return data


def _nesting_error(name: str) -> BazinError:
    return BazinError(
        f"{name}: its keys or brackets are nested beyond the limit of {MOST_NESTING} levels; "
        'write each key at the top level, as key = 1.25 or key = "text"',
        file=name,
    )


def _parse(text: str, name: str) -> dict[str, Any]:
    if _LONG_DOTTED_KEY.search(text):
        raise _nesting_error(name)
    try:
        content = tomllib.loads(text)
    except RecursionError:
        raise _nesting_error(name) from None
    level: list[Any] = [content]
    for _ in range(MOST_NESTING + 1):
        nests = (item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list))
        level = [inner for nest in nests for inner in nest]
    if level:
        raise _nesting_error(name)
    return content


def load_toml(data: bytes, name: str) -> tuple[str, str, dict[str, Any]]:
    """The text, its encoding and its content."""
    text, encoding = decode(_check_size(data, name), name)
    # A date that is typed without quotes in any spelling but TOML's own is still a date.
    with_quoted_date = re.sub(r"""(?m)^([ \t]*date\s*=\s*)([^\s"'#][^"#\n]*?)(\s*(?:#.*)?)$""", r'\1"\2"\3', text)
    for attempt in (text, with_quoted_date, with_quoted_date.replace("\xa0", " ")):  # the last, if pasted from the web
        try:
            return attempt, encoding, _parse(attempt, name)
        except ValueError as error:
            problem = str(error)
    found, cause = re.search(r"at line (\d+)", problem), problem.split(" (at ")[0][:60]
    lines = text.rstrip("\n").split("\n")
    number = min(int(found[1]), len(lines)) if found else len(lines)
    raise BazinError(
        f"{name}, line {number}: {quoted(lines[number - 1].strip())} cannot be read ({cause}); "
        'write each key once, as key = 1.25 or key = "text", with a decimal point and straight quotes',
        file=name,
    )


@lru_cache(maxsize=24)
def read_settings(section_name: SectionName, data: bytes) -> Settings:
    section = SECTIONS[section_name]
    try:
        text, encoding, stored = load_toml(data, section.file)
    except BazinError as error:
        return Settings({}, {}, {"": error}, [], {})
    settings, fields = Settings({}, stored, {}, [], {}), section.fields
    if encoding == WINDOWS_ENCODING:
        settings.notes.append(Note("encoding", code_page_remark(section.file), file=section.file))

    def place(key: str) -> str:
        found = re.search(rf"""(?m)^[ \t]*[\["']*{re.escape(key)}\b""", text)
        line = f", line {text.count(chr(10), 0, found.start()) + 1}" if found else ""
        return f"{section.file}{line}, {one_line(key)[:60]}"

    known = [*fields, "format"] if section.name == "project" else fields
    unknown = [key for key in stored if key not in known]
    for key in unknown[:_MOST_UNKNOWN_KEYS_NAMED]:
        settings.notes.append(_unknown_key(section, key, stored[key], place(key), settings.misspelt))
    if rest := unknown[_MOST_UNKNOWN_KEYS_NAMED:]:
        message = f"{place(rest[0])}: the number of further unknown keys, starting with this one, is {len(rest):,}."
        settings.notes.append(Note("unknown-key", f"{message} They have no effect.", file=section.file, key=rest[0]))
    for key, typed in stored.items():
        if key not in fields:
            continue
        try:
            value = fields[key].parse(typed)
        except BazinError as error:
            if not fields[key].is_date:
                settings.errors[key] = error.at(place(key), file=section.file, key=key)
                continue
            value = str(typed)  # no result rests on the date, so an unclear one stays as text
            settings.notes.append(Note("unclear-date", f"{place(key)}: {error}.", file=section.file, key=key))
        if value is not None:
            settings.values[key] = value
            if doubt := fields[key].doubt(value):
                settings.notes.append(Note("unlikely-value", f"{place(key)}: {doubt}.", file=section.file, key=key))
    return settings


def _unknown_key(section: SettingsSection, key: str, value: Any, place: str, misspelt: dict[str, str]) -> Note:
    from difflib import get_close_matches

    homes = [other.file for other in SECTIONS.values() if key in other.fields]
    nearest = get_close_matches(key.lower()[:80], section.fields, n=1, cutoff=0)[0]
    if isinstance(value, dict):
        remedy = f"Keys must be at the top level: remove the line [{one_line(key)}]."
    elif homes:
        remedy = f"It belongs in {' or '.join(homes)}; the nearest key here is {nearest}."
    else:
        remedy = f"The nearest known key is {nearest}; correct the spelling if you meant that."
        if get_close_matches(key.lower()[:80], [nearest]):
            misspelt[nearest] = one_line(key)
    return Note("unknown-key", f"{place}: this key is unknown and has no effect. {remedy}", file=section.file, key=key)


def write_settings(section: SettingsSection, data: bytes, changes: dict[str, Any]) -> bytes:
    return rewritten_toml(data, section.file, changes)


def rewritten_toml(data: bytes, name: str, changes: dict[str, Any]) -> bytes:
    """The file with some keys changed, or removed by None. Comments and unknown keys stay."""
    return _check_size(_rewritten(data, name, changes), name)


def _rewritten(data: bytes, name: str, changes: dict[str, Any]) -> bytes:
    text, _, stored = load_toml(data, name)
    if "#" not in text:
        import tomli_w

        merged = stored | changes
        return tomli_w.dumps({key: value for key, value in merged.items() if value is not None}).encode("utf-8")

    import tomlkit

    document = tomlkit.parse(text if text.endswith("\n") else text + "\n")
    for key, value in changes.items():
        if value is not None:
            document[key] = value
        elif key in document:
            comment = getattr(getattr(document.item(key), "trivia", None), "comment", "")
            del document[key]
            if comment:
                document.add(tomlkit.comment(f"{key}: {comment.lstrip('# ')}"))
    return tomlkit.dumps(document).encode("utf-8")
