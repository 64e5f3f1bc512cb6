"""The line in which a run is typed: speed, Enter, drag, Enter."""

from typing import NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.message import Message
from textual.widgets import Input, Static

from bazin.tui.widgets.inputs import TextInput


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


class RunEntry(Horizontal):
    DEFAULT_CSS = """
    RunEntry { height: 1; }
    RunEntry > Static { width: auto; padding: 0 1; }
    RunEntry > #number { text-style: bold; padding: 0 0 0 1; }
    RunEntry > TextInput { width: 9; }
    RunEntry > #zero { width: 7; }
    RunEntry > #note { width: 1fr; }
    """
    BINDINGS = [Binding("left", "side(-1)", show=False), Binding("right", "side(1)", show=False)]

    class Entered(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.inputs = {name: _EntryInput(id=name) for name in TypedRun._fields}
        self._number, self._unit = Static(id="number", markup=False), Static()
        self._labels = ("", "")

    def compose(self) -> ComposeResult:
        yield self._number
        labels = (Static("speed"), Static("m/s drag"), self._unit, Static("note"))
        for label, box in zip(labels, self.inputs.values(), strict=True):
            yield from (label, box)

    @property
    def typed(self) -> TypedRun:
        return TypedRun(*(box.value for box in self.inputs.values()))

    def fill(self, typed: TypedRun) -> None:
        for box, text in zip(self.inputs.values(), typed, strict=True):
            box.value = text

    def show(self, number: int, drag_unit: str, where: str) -> None:
        labels = (f"{where}: Run {number}", f"{drag_unit} zero")
        for widget, old, new in zip((self._number, self._unit), self._labels, labels, strict=True):
            widget.update(new, layout=len(old) != len(new))
        self._labels = labels

    def go_to(self, name: str) -> None:
        self.screen.set_focus(self.inputs[name], scroll_visible=False)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        typed = self.typed
        if not typed.speed.strip():
            self.go_to("speed")
        elif event.input.id == "speed" or not typed.drag.strip():
            self.go_to("drag")
        else:
            self.post_message(self.Entered())

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """With nothing typed, the arrows are left to the tabs."""
        return action != "side" or any(self.typed[:2]) or not self.inputs["speed"].has_focus

    def action_side(self, step: int) -> None:
        position = step + next((n for n, box in enumerate(self.inputs.values()) if box.has_focus), 0)
        self.go_to(TypedRun._fields[max(0, min(position, len(TypedRun._fields) - 1))])
