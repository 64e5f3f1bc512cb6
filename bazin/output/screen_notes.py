"""Notes as a screen shows them: those of one cause as one, and in the words of the forms."""

import re
from collections.abc import Iterable

from bazin.engine.notes import Note
from bazin.errors import one_line
from bazin.project.field import Field
from bazin.project.schema import SECTIONS, SettingsSection
from bazin.readers.run_schema import RUN_COLUMNS

Cause = tuple[object, ...]
_BY_FILE = {section.file: section for section in SECTIONS.values()}
_FILES = "|".join(map(re.escape, _BY_FILE))
# In turn: what the user wrote; a missing key; a file with its line and its keys; a key by itself.
_NAMES = (
    r'"[^"]*"'
    r"|(?P<missing>\w+) is missing \([^;)]*\)"
    rf"|(?P<file>{_FILES})(?:, line \d+)?(?P<keys>(?:, \w+)+(?=:))?"
    r"|(?P<key>\b[a-z]+(?:_\w+)+)"
)


def cause_of(note: Note) -> Cause:
    """It stays the same while the note's figures change, or later runs join it."""
    return note.code, note.condition, note.file, note.key, note.runs[:1]


def is_routine(note: Note) -> bool:
    """Nearly every small model has it, or every use of a method, so it is never news."""
    return note.code in ("low-reynolds", "power-chain") or note.subject is not None


def field_of(note: Note) -> tuple[SettingsSection, Field] | None:
    section = _BY_FILE.get(note.file or "")
    return (section, section.fields[note.key]) if section and note.key in section.fields else None


def in_form_words(note: Note) -> str:
    """A fault that no form can mend keeps the names of the file, where it has to be mended."""
    if note.file and not note.subject and not field_of(note):
        return note.message
    return with_labels(note.message, _BY_FILE.get(note.file or ""))


def with_labels(text: str, section: SettingsSection | None) -> str:
    """The forms' titles and labels in place of files and keys. A key that several forms have is that of `section`."""

    def label(key: str) -> str:
        labels = [home.fields[key].label for home in (section, *SECTIONS.values()) if home and key in home.fields]
        labels += [RUN_COLUMNS[key].label] if key in RUN_COLUMNS else []
        return f"“{labels[0]}”" if labels else key

    def reworded(found: re.Match[str]) -> str:
        nonlocal section
        if found["file"]:
            section = _BY_FILE[found["file"]]
            return ", ".join([section.title, *map(label, (found["keys"] or "").split(", ")[1:])])
        if found["missing"]:
            return f"{label(found['missing'])} is missing"
        return label(found["key"]) if found["key"] else found[0]

    return re.sub(_NAMES, reworded, text).replace(" to the file, or under General Data", " under General Data")


def screen_notes(notes: Iterable[Note]) -> list[Note]:
    """One for each cause, with a line for each thing that is said of it. The routine ones come last."""
    by_cause: dict[Cause, list[Note]] = {}
    for note in sorted(notes, key=is_routine):
        # What several methods say under one code is one matter, whichever field each of them names first.
        by_cause.setdefault((note.code,) if note.subject else cause_of(note), []).append(note)
    return [_folded(group) for group in by_cause.values()]


def _folded(notes: list[Note]) -> Note:
    subjects: dict[str, list[str]] = {}
    for note in notes:
        text = one_line(in_form_words(note))
        if note.subject:
            subjects.setdefault(text.removeprefix(f"{note.subject}: "), []).append(note.subject)
        else:
            subjects.setdefault(text, [])
    lines = (f"{', '.join(names)}: {text}" if names else text for text, names in subjects.items())
    return notes[0]._replace(message="\n".join(lines))
