"""A note takes rows only while it is new, or is about the selected run. Otherwise it is only counted."""

import textwrap
from collections.abc import Sequence
from typing import cast

from rich.text import Text
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.errors import one_line
from bazin.output.screen_notes import Cause, cause_of, is_routine, screen_notes
from bazin.tui.shell import Shell

_MOST_ROWS = 4


class NotesLine(Static):
    """A note is new from its first showing until the project changes again, or the view is left."""

    DEFAULT_CSS = """
    NotesLine { height: 0; padding: 0 1; text-wrap: nowrap; color: $text-warning; &:light { color: #7a4500; } }
    """

    def __init__(self, shows_every_note: bool = False) -> None:
        super().__init__()
        self._shows_every_note = shows_every_note
        self._analysis: object = None
        self._new: set[Cause] = set()
        self._text = self._lead = ""
        self._further = 0

    def show(self, notes: Sequence[Note], selected: Sequence[Note] = (), lead: str = "") -> None:
        """`selected` are those about the selected run. `lead` is text of the user's that goes first."""
        session = cast(Shell, self.app).session
        if session.analysis is not self._analysis:
            self._analysis, self._new = session.analysis, set()
        self._new |= {cause_of(note) for note in notes if not is_routine(note)} - session.seen_notes
        session.seen_notes |= self._new
        pressing = [n for n in notes if self._shows_every_note or n.code == "no-result" or cause_of(n) in self._new]
        shown = screen_notes(dict.fromkeys([*selected, *pressing]))
        lines = [line for note in shown for line in note.message.split("\n")]
        content = (lines[0] if lines else "", one_line(lead), len(lines[1:]))
        if content != (self._text, self._lead, self._further):
            self._text, self._lead, self._further = content
            self._wrap()

    def on_resize(self) -> None:
        if self._text or self._lead:
            self._wrap()

    def _wrap(self) -> None:
        width, more = max(30, self.app.size.width - 2), " (F2 has more.)"
        text = f"{self._lead}  {self._text}{more if self._further else ''}".strip()
        lines = textwrap.wrap(text, width, max_lines=_MOST_ROWS, placeholder=f" …{more}")
        shown = Text("\n".join(lines))
        shown.stylize("italic", 0, len(self._lead))
        self.update(shown, layout=False)
        self.styles.height = len(lines)

    def on_click(self) -> None:
        self.app.simulate_key("f2")
