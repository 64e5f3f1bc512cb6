"""An error in the words of the screen: it names the form and the label, where a command names the file and the key."""

import re
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.output.screen_notes import with_labels
from bazin.project.case import MissingValues
from bazin.project.schema import SECTIONS, SettingsSection

_FIRST_WORD = re.compile(r"^[a-z]+ ")  # a name, such as a file's, is followed by a dot or a colon
_KEY_IN_BRACKETS = re.compile(rf" \((?:{'|'.join(key for s in SECTIONS.values() for key in s.fields if '_' in key)})\)")


def without_file_keys(text: str) -> str:
    """A sentence for both screens and commands names a field, and then its key in brackets."""
    return _KEY_IN_BRACKETS.sub("", text)


class Place(NamedTuple):
    form: SettingsSection
    key: str

    @property
    def name(self) -> str:
        return f"“{self.form.fields[self.key].label}” under {self.form.title}"


def place_at_fault(error: BazinError) -> Place | None:
    form = next((section for section in SECTIONS.values() if section.file == error.file), None)
    return Place(form, error.key) if form and error.key and error.key in form.fields else None


def in_screen_words(error: BazinError) -> str:
    """A fault that no form can mend, such as a file's syntax, keeps the file's name and line."""
    if (place := place_at_fault(error)) is None:
        return _FIRST_WORD.sub(lambda word: word[0].capitalize(), f"{error}.")
    if isinstance(error, MissingValues):
        text = f"Please type {'; '.join(Place(SECTIONS[name], key).name for name, key in error.missing)}"
    else:
        text = f"{place.name}: {with_labels(error.problem, place.form)}"
    return f"{text}. Ctrl+G goes there."
