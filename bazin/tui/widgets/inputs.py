"""The one-line inputs of forms."""

from collections.abc import Sequence

from rich.text import Text
from textual.binding import Binding
from textual.geometry import Size
from textual.message import Message
from textual.reactive import Reactive
from textual.widget import Widget
from textual.widgets import Input


class TextInput(Input):
    """Always plain text: Textual's number input would turn a typed 1,25 into 125."""

    DEFAULT_CSS = """
    TextInput { height: 1; border: none; padding: 0 1; background: $foreground 10%; }
    TextInput:focus { border: none; background: $primary 35%; }
    TextInput.wrong { background: $error 40%; }
    TextInput > .input--placeholder { color: $foreground 60%; text-style: italic; }
    """
    virtual_size = Reactive(Size(0, 0))  # the box keeps its size, so a key need not lay the screen out again

    def __init__(self, value: str = "", id: str | None = None) -> None:
        super().__init__(value, id=id)
        self.cursor_blink = False

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """At either end of the text, an arrow key is left to the form around it."""
        if action in ("cursor_left", "cursor_right") and not parameters and self.selection.is_empty:
            return not (self.cursor_at_start if action == "cursor_left" else self.cursor_at_end)
        return True


class Choice(Widget, can_focus=True):
    """One of a few words, changed by the arrows, the space bar or a click."""

    ALLOW_SELECT = False
    DEFAULT_CSS = """
    Choice { height: 1; background: $foreground 10%; text-wrap: nowrap; text-overflow: ellipsis; }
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

    def action_turn(self, step: int) -> None:
        position = self.words.index(self.value) + step if self.value in self.words else min(step, 0)
        self.value = self.words[position % len(self.words)]
        self.refresh()
        self.post_message(self.Changed(self))

    def on_click(self) -> None:
        self.action_turn(1)
