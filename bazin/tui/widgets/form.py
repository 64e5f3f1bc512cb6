"""A form made from field declarations. It validates as you type, and hands each accepted value to its store."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.message import Message
from textual.widgets import Button, Input, Static

from bazin.errors import BazinError, one_line
from bazin.project.field import Field
from bazin.tui import lettering
from bazin.tui.widgets.inputs import Choice, TextInput, is_part_of_number


class Store:
    """Where a form's values live. This one keeps them in memory, for dialogs and tools."""

    def __init__(self, values: dict[str, Any] | None = None) -> None:
        self.values = values or {}

    def get(self, field: Field) -> tuple[Any, str]:
        """The value, and whether it is typed, derived or a default."""
        if self.values.get(field.key) is not None:
            return self.values[field.key], "typed"
        return field.default, "" if field.default is None else "default"

    def get_of_model(self, field: Field) -> tuple[Any, str]:
        """The same for the model's column of a form that has one."""
        return None, ""

    def remark(self, field: Field) -> str:
        return ""

    async def put_of_model(self, field: Field, value: Any) -> None:
        raise NotImplementedError

    async def put(self, field: Field, value: Any) -> None:
        self.values[field.key] = value


@dataclass
class FormInput:
    field: Field
    widget: TextInput | Choice
    tail: Static
    is_model: bool = False
    shown: str = ""  # what the store gave; anything else in the widget is the user's typing
    typed: str = ""  # the last text that the user typed and the store took

    @property
    def is_edited(self) -> bool:
        return self.widget.value != self.shown


def _origin_label(field: Field, origin: str) -> str:
    if origin == "typed":
        return ""
    if not origin and field.required:
        return "needed"
    return origin


class Form(Vertical):
    DEFAULT_CSS = """
    Form > VerticalScroll { scrollbar-size: 1 1; }
    Form Horizontal { height: 1; }
    Form .heading { height: 1; padding-left: 1; color: $text-primary; text-style: bold; }
    Form .label { width: 38; padding-left: 1; text-wrap: nowrap; }
    Form.narrow .label { width: 24; }
    Form TextInput, Form Choice { width: 24; }
    Form.scaled TextInput { width: 13; }
    Form.scaled Choice { width: 26; }
    Form Horizontal.text TextInput, Form.narrow Choice { width: 1fr; max-width: 80; }
    Form .tail { width: 17; padding-left: 1; text-wrap: nowrap; }
    Form Horizontal.text .tail { width: auto; margin-right: 1; }
    Form Button { margin-left: 1; min-width: 8; }
    Form #help { height: 3; padding: 0 1; background: $panel; }
    Form #help.wrong { color: $text-error; }
    """
    BINDINGS = [
        Binding("enter", "step(1, True)", "Accept", priority=True),
        Binding("down", "step(1)", show=False, priority=True),  # or a long form would scroll instead
        Binding("up", "step(-1)", show=False, priority=True),
        Binding("left", "side(-1)", show=False),
        Binding("right", "side(1)", show=False),
    ]

    class Finished(Message):
        """Enter on the last field, or a button; `button` is its place in the row."""

        def __init__(self, button: int) -> None:
            super().__init__()
            self.button = button

    def __init__(
        self,
        groups: Mapping[str, Sequence[Field]],
        store: Store,
        buttons: Sequence[str] = (),
        is_scaled: bool = False,
        enter_finishes: bool = False,
    ) -> None:
        """With `is_scaled`, lengths, areas and volumes get a second column for the model.

        With `enter_finishes`, Enter in any field finishes the form. That suits one whose fields are filled already.
        """
        is_narrow = all(len(f"{field.label}{field.symbol}") < 21 for group in groups.values() for field in group)
        super().__init__(classes="scaled" if is_scaled else "narrow" if is_narrow else "")
        self.store, self._groups, self._is_scaled = store, groups, is_scaled
        self._buttons = [
            Button(label, compact=True, variant="default" if n else "primary") for n, label in enumerate(buttons)
        ]
        self._help = Static(id="help", markup=False)
        self._rows = [self._row(field) for group in groups.values() for field in group]
        self.entries = [entry for row in self._rows for entry in row]
        self._column, self._enter_finishes = 0, enter_finishes
        self._stray = ""  # digits that were typed at a choice or a button
        self._unit_width = 1 + max(len(lettering.unit(entry.field.unit)) for entry in self.entries)

    def _row(self, field: Field) -> list[FormInput]:
        tail = Static(classes="tail")
        if field.is_choice:
            return [FormInput(field, Choice(field.words), tail)]
        is_number = field.allowed is not None
        row = [FormInput(field, TextInput(is_number=is_number, is_cell=is_number and self._is_scaled), tail)]
        if self._is_scaled and field.scale_power:
            row.append(FormInput(field, TextInput(is_number=True, is_cell=True), tail, is_model=True))
        return row

    def compose(self) -> ComposeResult:
        rows, width = iter(self._rows), 22 if self.has_class("narrow") else 36
        if self._is_scaled:
            yield Static(f"{'Type either column; End edits a cell':<38}{'ship':<13}model", classes="heading")
        with VerticalScroll(can_focus=False):
            for heading, fields in self._groups.items():
                if heading:
                    yield Static(heading, classes="heading")
                for field, row in zip(fields, rows, strict=False):
                    symbol = lettering.symbol(field.symbol)
                    label = Text.assemble(field.label.ljust(width - len(symbol)), (symbol, "italic"))
                    with Horizontal(classes="text" if field.allowed is None and not field.words else ""):
                        yield Static(label, classes="label")
                        yield from (entry.widget for entry in row)
                        yield row[0].tail
        if self._buttons:
            yield Horizontal(*self._buttons)
        yield self._help

    def on_mount(self) -> None:
        self.update_values()

    def focus_field(self, key: str | None = None) -> None:
        self._go_to(next((entry for entry in self.entries if entry.field.key == key), self.entries[0]))

    def _go_to(self, entry: FormInput) -> None:
        self.screen.set_focus(entry.widget)
        if isinstance(entry.widget, TextInput):
            entry.widget.select_all()

    def refuse(self, key: str | None, text: str) -> None:
        """Say what is wrong, with the field at fault selected, so that retyping replaces its value."""
        named = (entry for entry in self.entries if key in (entry.field.key, entry.field.label.lower()))
        if entry := next(named, self._entry_of(self.screen.focused)):
            self._go_to(entry)
        self.call_after_refresh(self.say, text, True)  # after the help that the move brings

    @property
    def typed(self) -> list[str]:
        """What the user has typed since the form was opened."""
        texts = (e.widget.value if e.is_edited else e.typed for e in self.entries if isinstance(e.widget, TextInput))
        return list(filter(None, texts))

    def focus_first_open(self) -> None:
        """The first needed field that has no value; else the first button."""
        widgets = [e.widget for e in self.entries if e.field.required and self.store.get(e.field)[0] is None]
        self.screen.set_focus([*widgets, *self._buttons, self.entries[0].widget][0])

    def update_values(self) -> None:
        """Show the store's values, except where the user is still typing."""
        for entry in self.entries:
            field, widget = entry.field, entry.widget
            value, origin = self.store.get_of_model(field) if entry.is_model else self.store.get(field)
            text = f"{value:.6g}" if isinstance(value, float) and origin != "typed" else field.show(value)
            if isinstance(widget, TextInput):
                widget.placeholder, text = ("", one_line(text)) if origin == "typed" else (text, "")
                widget.make_room()
            if not entry.is_edited:
                widget.fill(text)
            entry.shown = text
            state = self.store.remark(field) or _origin_label(field, origin)
            style = "italic dim" if state in ("default", "derived", "unused") else "bold"
            unit = lettering.unit(field.unit).ljust(self._unit_width) if field.allowed or field.words else ""
            entry.tail.update(Text.assemble(unit, (state, style)), layout=False)

    def _parse(self, entry: FormInput) -> Any:
        typed = entry.widget.value
        if isinstance(entry.widget, Choice) and typed in entry.field.words:
            return typed
        return entry.field.parse(typed)

    def _entry_of(self, widget: object) -> FormInput | None:
        return next((entry for entry in self.entries if entry.widget is widget), None)

    def say(self, text: str, is_error: bool = False) -> None:
        self._help.update(one_line(text), layout=False)
        self._help.set_class(is_error, "wrong")

    def _judge(self, entry: FormInput) -> None:
        field, is_wrong = entry.field, False
        try:
            doubt = field.doubt(self._parse(entry))
            text = f"Unlikely: {doubt}." if doubt else field.help
        except BazinError as error:
            text, is_wrong = f"{field.label}: {error}.", entry.is_edited
        entry.widget.set_class(is_wrong, "wrong")
        self.say(text, is_wrong)

    async def _accept(self, entry: FormInput) -> bool:
        if entry.is_edited:
            typed, shown = entry.widget.value, entry.shown
            try:
                value = self._parse(entry)
                entry.shown = typed
                await (self.store.put_of_model if entry.is_model else self.store.put)(entry.field, value)
            except BazinError as error:
                entry.shown = shown
                entry.widget.add_class("wrong")
                self.say(f"{entry.field.label} is not saved: {error}.", is_error=True)
                return False
            entry.typed = typed
            self.update_values()
        return True

    async def flush(self) -> bool:
        """Accept whatever is typed and valid. False if something could not be accepted."""
        refused = [entry for entry in self.entries if not await self._accept(entry)]
        if refused:
            self._go_to(refused[0])
        return not refused

    def on_key(self, event: events.Key) -> None:
        """A text input keeps its digits, so these were typed elsewhere."""
        if is_part_of_number(event):
            event.stop()
            self._stray += str(event.character)
            self.say(f"{self._stray} is not taken, as no number goes here. ↑ and ↓ lead to the other fields.", True)

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.input.has_focus and (entry := self._entry_of(event.input)):
            self._judge(entry)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        self._stray = ""
        if entry := self._entry_of(event.widget):
            self._column = entry.is_model if entry.field.scale_power else self._column
            self._judge(entry)

    async def on_descendant_blur(self, event: events.DescendantBlur) -> None:
        if entry := self._entry_of(event.widget):
            await self._accept(entry)

    async def on_choice_changed(self, event: Choice.Changed) -> None:
        if entry := self._entry_of(event.choice):
            await self._accept(entry)

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        button = self._buttons.index(event.button)
        if await self.flush() or button:
            self.post_message(self.Finished(button))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return bool(self._stray) or not (parameters == (1, True) and self.screen.focused in self._buttons)

    async def _may_leave(self, entry: FormInput | None) -> bool:
        """Whether its value is taken or refused, it is left selected."""
        if entry is None:
            return True
        is_accepted = await self._accept(entry)
        if isinstance(entry.widget, TextInput):
            entry.widget.select_all()
        return is_accepted

    async def finish(self) -> None:
        if await self.flush():
            self.post_message(self.Finished(0))

    async def action_step(self, rows: int, is_enter: bool = False) -> None:
        entry, stray, self._stray = self._entry_of(self.screen.focused), self._stray, ""
        if (is_enter and stray) or not await self._may_leave(entry):
            return
        position = rows + next((n for n, row in enumerate(self._rows) if entry in row), len(self._rows))
        if is_enter and (self._enter_finishes or position >= len(self._rows)):
            await self.finish()
        elif 0 <= position < len(self._rows):
            self._go_to(self._rows[position][-1 if self._column else 0])
        elif rows > 0 and self._buttons:
            self.screen.set_focus(self._buttons[0])

    async def action_side(self, step: int) -> None:
        focused = self.screen.focused
        lines: list[Sequence[Any]] = [self._buttons, *([entry.widget for entry in row] for row in self._rows)]
        for line in lines:
            has_neighbour = focused in line and 0 <= line.index(focused) + step < len(line)
            if has_neighbour and await self._may_leave(self._entry_of(focused)):
                self.screen.set_focus(line[line.index(focused) + step])
