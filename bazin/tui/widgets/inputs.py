"""The one-line inputs of forms."""

from collections.abc import Sequence

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Input

_LONGEST_NUMBER = 24
_DIM = Style(dim=True)


def is_part_of_number(event: events.Key) -> bool:
    return event.is_printable and str(event.character) in "0123456789.,"


class TextInput(Input):
    """Always plain text: Textual's number input would turn a typed 1,25 into 125."""

    DEFAULT_CSS = """
    TextInput { height: 1; border: none; padding: 0 1; background: transparent; }
    TextInput:focus { border: none; background: $primary 35%; }
    TextInput.wrong { background: $error 40%; }
    TextInput > .input--placeholder { color: $foreground 60%; text-style: italic; }
    """
    virtual_size = Reactive(Size(0, 0))  # the box keeps its size, so a key need not lay the screen out again

    def __init__(self, id: str | None = None, is_number: bool = False, is_cell: bool = False) -> None:
        """A cell has others beside it, to which the arrow keys lead."""
        super().__init__(id=id)
        self.cursor_blink = False
        self._is_number, self._is_cell, self._is_widened = is_number, is_cell, False

    def render_lines(self, crop: Region) -> list[Strip]:
        """Brackets stand in the padding, so that fields in a column stay apart without a row between them."""
        width, style = self.outer_size.width, self.rich_style
        left, right = (Strip([Segment(bracket, style + _DIM)]) for bracket in "[]")
        lines = super().render_lines(Region(0, crop.y, width, crop.height))
        if not self.has_focus and cell_len(self.value or self.placeholder) > self.size.width:
            right = Strip([Segment("…]", style)])
        inner = (line.crop(1, width - right.cell_length) for line in lines)
        return [Strip.join([left, line, right]).crop(crop.x, crop.right) for line in inner]

    def make_room(self) -> None:
        """A number that is cut reads as another number, so its box grows."""
        if not self._is_number:
            return
        needed = 2 + min(_LONGEST_NUMBER, cell_len(self.value) + 1 if self.value else cell_len(self.placeholder))
        if self._is_widened or needed > self.outer_size.width:
            self._is_widened = needed > self.outer_size.width or bool(self.value)
            self.styles.min_width = needed

    def on_input_changed(self) -> None:
        self.make_room()

    def on_resize(self) -> None:
        if not self.has_focus or self.content_width <= self.size.width:
            self._show_start()

    def on_blur(self) -> None:
        self._show_start()

    def _show_start(self) -> None:
        if self.scroll_x or self.scroll_target_x:
            self.scroll_to(x=0, animate=False, force=True, immediate=True)

    def fill(self, text: str) -> None:
        """What the user did not type just now is replaced by typing, and never added to."""
        if text != self.value:
            self.value = text
            if self.has_focus:
                self.select_all()
            else:
                self.cursor_position = 0

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """An arrow key is left to the form at either end of the text, and in a cell that is selected whole."""
        if action not in ("cursor_left", "cursor_right") or parameters:
            return True
        if self.selection.is_empty:
            return not (self.cursor_at_start if action == "cursor_left" else self.cursor_at_end)
        return not (self._is_cell and self.selected_text == self.value)


class Choice(Widget, can_focus=True):
    """One of a few words, changed by the arrows, the space bar or a click."""

    ALLOW_SELECT = False
    DEFAULT_CSS = """
    Choice { height: 1; text-wrap: nowrap; text-overflow: ellipsis; }
    Choice:focus { background: $primary 35%; text-style: bold; }
    """
    BINDINGS = [
        Binding("right,space", "turn(1)", "Choose", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
    ]

    class Changed(Message):
        def __init__(self, choice: "Choice") -> None:
            super().__init__()
            self.choice = choice

    def __init__(self, words: Sequence[str]) -> None:
        super().__init__()
        self.words, self.value = words, ""

    def render(self) -> Text:
        return Text(f"‹ {self.value or '?'} ›")

    def fill(self, word: str) -> None:
        self.value = word
        self.refresh()

    def action_turn(self, step: int) -> None:
        position = self.words.index(self.value) + step if self.value in self.words else min(step, 0)
        self.fill(self.words[position % len(self.words)])
        self.post_message(self.Changed(self))

    def on_click(self) -> None:
        self.action_turn(1)
