"""The most pressing note, and how many more there are."""

from collections.abc import Sequence

from rich.text import Text
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.errors import one_line


class NotesLine(Static):
    DEFAULT_CSS = "NotesLine { height: 2; padding: 0 1; color: $text-warning; &:light { color: #7a4500; } }"

    def show(self, notes: Sequence[Note], lead: str = "") -> None:
        """`lead` is text of the user's that goes first."""
        ordered = sorted(notes, key=lambda note: note.code == "low-reynolds")
        noun = "note" if len(notes) == 1 else "notes"
        count = f"F2: {len(notes)} {noun}. " if notes else ""
        message = one_line(ordered[0].message) if notes else ""
        room = 2 * (self.app.size.width - 5) - len(count) - len(lead)
        message = message if len(message) <= room else message[: max(room, 0)] + "…"
        self.update(Text.assemble((one_line(lead), "italic"), (count, "bold"), message), layout=False)

    def on_click(self) -> None:
        self.app.simulate_key("f2")
