"""The line in which a run is typed: speed, Enter, drag, Enter. In gravity towing the weight comes first."""

import re
from contextlib import suppress
from typing import NamedTuple

from rich.cells import cell_len
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.message import Message
from textual.widgets import Input, Static

from bazin.errors import BazinError
from bazin.project.edits import typed_number
from bazin.tui.widgets.inputs import TextInput

_BEFORE_A_NUMBER = re.compile(r"(?:,?\s+|\s*;\s*)(?=[-+.,]?\d)")
_BOXES_WIDTH = 32  # the three numbers, and a note of five letters


class TypedRun(NamedTuple):
    speed: str = ""
    drag: str = ""
    zero: str = ""
    note: str = ""


class _EntryInput(TextInput):
    def on_paste(self, event: events.Paste) -> None:
        """An Input would keep the first line alone, so rows are left to the view."""
        if is_table(event.text):
            event.prevent_default()


def is_table(pasted: str) -> bool:
    return any(mark in pasted.strip() for mark in "\t\r\n")


def split_pair(typed: str) -> list[str]:
    """The quantities in text such as "0.40 0.51". A speed such as "1 200 mm/s" is one."""
    with suppress(BazinError):
        if typed_number("speed", typed, "m/s")[1]:
            return [typed]
    return _BEFORE_A_NUMBER.split(typed.strip())


class RunEntry(Horizontal):
    DEFAULT_CSS = """
    RunEntry { height: 1; }
    RunEntry > Static { width: auto; padding: 0 1; }
    RunEntry > #number { text-style: bold; padding: 0 0 0 1; }
    RunEntry.two-rows { height: 2; }
    RunEntry.two-rows > #number { dock: top; }
    RunEntry > TextInput { width: 9; }
    RunEntry > #zero { width: 7; }
    RunEntry > #note { width: 1fr; }
    """
    BINDINGS = [Binding("left", "side(-1)", show=False), Binding("right", "side(1)", show=False)]

    class Entered(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.inputs = {
            name: _EntryInput(name, is_number=name != "note", is_cell=name != "note") for name in TypedRun._fields
        }
        self._number, self._captions = Static(id="number", markup=False), [Static() for _ in range(3)]
        self._order: tuple[str, ...] = TypedRun._fields
        self._labels, self._shown = ["", "", "", ""], (0, "", "")

    def compose(self) -> ComposeResult:
        yield self._number
        for label, box in zip((*self._captions, Static("note")), self.inputs.values(), strict=True):
            yield from (label, box)

    @property
    def typed(self) -> TypedRun:
        return TypedRun(*(box.value for box in self.inputs.values()))

    def fill(self, typed: TypedRun) -> None:
        for box, text in zip(self.inputs.values(), typed, strict=True):
            box.fill(text)

    def show(self, number: int, drag_unit: str, where: str) -> None:
        captions = ["speed", "m/s drag", f"{drag_unit} zero"]
        if self._order[0] == "drag":
            captions = ["weight", f"{drag_unit} speed", "m/s zero"]
        labels = [f"{where}: Run {number}", *captions]
        for widget, old, new in zip((self._number, *self._captions), self._labels, labels, strict=True):
            if old != new:
                widget.update(new, layout=len(old) != len(new))
        self._labels, self._shown = labels, (number, drag_unit, where)
        self.on_resize()

    def on_resize(self) -> None:
        """Where the line is too short, the name of the test goes above it."""
        needed = sum(cell_len(label) + 2 for label in (*self._labels, "note")) - 1 + _BOXES_WIDTH
        self.set_class(needed > self.app.size.width, "two-rows")

    def set_weight_first(self, is_weight_first: bool) -> None:
        if is_weight_first == (self._order[0] == "drag"):
            return
        self._order = (self._order[1], self._order[0], *self._order[2:])
        for caption, name in zip(self._captions[:2], self._order, strict=False):
            self.move_child(self.inputs[name], after=caption)
        self.show(*self._shown)
        if self.inputs[self._order[1]].has_focus and not any(self.typed[:2]):
            self.begin()

    @property
    def instruction(self) -> str:
        first, second = ("weight", "speed") if self._order[0] == "drag" else ("speed", "drag")
        return f"Type the {first}, Enter, the {second}, Enter."

    def begin(self) -> None:
        self.go_to(self._order[0])

    def begin_with(self, text: str) -> None:
        """A new run, whose first characters were typed while the cursor was elsewhere."""
        self.fill(self.typed._replace(speed="", drag=""))
        self.begin()
        box = self.inputs[self._order[0]]
        box.call_later(box.insert_text_at_cursor, text)  # after the focus has come, which selects what is there

    def go_to(self, name: str) -> None:
        self.screen.set_focus(self.inputs[name], scroll_visible=False)
        self.inputs[name].select_all()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        first, second = self._order[:2]
        if len(pair := split_pair(self.inputs[first].value)) == 2:
            self.inputs[first].fill(pair[0])
            self.inputs[second].fill(pair[1])
            self.post_message(self.Entered())
        elif not self.inputs[first].value.strip():
            self.go_to(first)
        elif event.input.id == first or not self.inputs[second].value.strip():
            self.go_to(second)
        else:
            self.post_message(self.Entered())

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """With nothing typed, the arrows are left to the tabs."""
        return action != "side" or any(self.typed[:2]) or not self.inputs[self._order[0]].has_focus

    def action_side(self, step: int) -> None:
        position = step + next((n for n, name in enumerate(self._order) if self.inputs[name].has_focus), 0)
        self.go_to(self._order[max(0, min(position, len(self._order) - 1))])
