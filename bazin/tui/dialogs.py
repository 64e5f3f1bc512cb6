"""The three kinds of dialog: read a text, pick from a list, fill in a few fields."""

import re
from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from bazin.errors import BazinError, one_line
from bazin.project.field import Field
from bazin.readers.text import check_file, typed_path
from bazin.tui.shell import Shell
from bazin.tui.widgets.form import Form, Store
from bazin.tui.widgets.inputs import is_part_of_number

Answer = TypeVar("Answer")
Block = tuple[str, Sequence[str]]  # a heading and its lines


class Dialog(ModalScreen[Answer | None]):
    DEFAULT_CSS = """
    Dialog { align: center middle; }
    Dialog > #box {
        width: 100; max-width: 98%; height: auto; max-height: 100%; background: $surface;
        border: round $primary; border-title-style: bold; border-title-color: $foreground;
        border-subtitle-color: $foreground;
    }
    Dialog > #box.warning { border-subtitle-color: $text-error; border-subtitle-style: bold; }
    """
    BINDINGS = [("escape", "escape", "Close")]
    hint = "Esc closes"

    def __init__(self, title: str) -> None:
        super().__init__()
        self.heading = title
        self._warned_of: list[str] = []

    def box(self, box: Vertical | VerticalScroll) -> Vertical | VerticalScroll:
        box.border_title, box.border_subtitle = Text(one_line(self.heading)), self.hint
        return box

    def warn(self, text: str) -> None:
        """In the place of the hint, which no text brings back."""
        box = self.query_one("#box")
        box.border_subtitle = Text(one_line(text or self.hint))
        box.set_class(bool(text), "warning")

    def action_escape(self) -> None:
        """What is typed is named before it is discarded."""
        typed = [text for form in self.query(Form) for text in form.typed]
        if typed and typed != self._warned_of:
            self._warned_of = typed
            self.warn(f"Esc again discards what you typed: {', '.join(typed)}")
        else:
            self.action_close()

    def on_input_changed(self, event: Input.Changed) -> None:
        if self._warned_of:
            self._warned_of = []
            self.warn("")

    def action_close(self) -> None:
        if self.is_active:
            self.dismiss(None)

    def on_click(self, event: events.Click) -> None:
        """A click outside the box, or on the border that says how to close it, closes it."""
        box = self.query_one("#box").region
        if event.screen_offset not in box or event.screen_y == box.bottom - 1:
            self.action_escape()


class InputlessDialog(Dialog[Answer]):
    """A number that is typed ahead into it is named, and the Enter that ends the number answers nothing."""

    BINDINGS = [Binding("enter", "end_number", show=False, priority=True)]

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self._stray = ""

    def on_key(self, event: events.Key) -> None:
        if is_part_of_number(event):
            self._stray += str(event.character)
            self.warn(f"{self._stray} is not taken here · {self.hint}")
        elif event.key in ("up", "down"):
            self._stray = ""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "end_number" or bool(self._stray)

    def action_end_number(self) -> None:
        self._stray = ""


class TextDialog(InputlessDialog[None]):
    DEFAULT_CSS = "TextDialog > #box { padding: 0 1; scrollbar-size: 1 1; }"
    AUTO_FOCUS = "#box"
    hint = "↑↓ scroll · Esc closes"

    def __init__(self, title: str, blocks: Sequence[Block]) -> None:
        super().__init__(title)
        paragraphs = []
        for heading, lines in blocks:
            texts = [Text(one_line(line)) for line in lines]
            if heading:
                texts.insert(0, Text(heading, "bold"))
            paragraphs.append(Text("\n").join(texts))
        self.text = Text("\n\n").join(paragraphs)

    def compose(self) -> ComposeResult:
        yield self.box(VerticalScroll(Static(self.text), id="box"))

    def key_enter(self) -> None:
        self.action_close()


class ListDialog(InputlessDialog[int]):
    """An option that ends in a letter in brackets, such as "Delete (d)", is chosen by that letter."""

    DEFAULT_CSS = """
    ListDialog > #box { width: 76; }
    ListDialog #lead { padding: 0 1 1 1; }
    ListDialog OptionList { max-height: 20; background: $surface; scrollbar-size: 1 1; }
    """
    hint = "Enter chooses · Esc closes"

    def __init__(self, title: str, options: Sequence[str], lead: str = "") -> None:
        super().__init__(title)
        self.options, self.lead = options, lead

    def compose(self) -> ComposeResult:
        options = OptionList(*(Text(f" {one_line(option)}") for option in self.options), compact=True)
        lead = [Static(Text(one_line(self.lead)), id="lead")] if self.lead else []
        yield self.box(Vertical(*lead, options, id="box"))

    def on_key(self, event: events.Key) -> None:
        for position, option in enumerate(self.options):
            if (letter := re.search(r" \(([a-z])\)$", option)) and letter[1] == event.character and self.is_active:
                event.stop()
                self.dismiss(position)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.is_active:
            self.dismiss(event.option_index)


class FormDialog(Dialog[bool]):
    """`accept` gets the values. If it raises BazinError the dialog stays, with the error and all that was typed."""

    DEFAULT_CSS = """
    FormDialog Form, FormDialog Form > VerticalScroll { height: auto; max-height: 21; }
    FormDialog Form > VerticalScroll { max-height: 16; margin-bottom: 1; }
    """
    BINDINGS = [Binding("pagedown", "accept", show=False, priority=True)]

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        values: dict[str, Any],
        accept: Callable[[dict[str, Any]], Awaitable[object]],
        browse: str = "",
        mend_key: str | None = None,
    ) -> None:
        """`browse` is "file" or "directory" where the first field is a path that can be picked.

        With `mend_key` the cursor starts in that field, and Enter accepts the whole dialog at once.
        """
        super().__init__(title)
        self._fields, self._accept, self._browse = fields, accept, browse
        buttons = ["OK", "Cancel"]
        if browse:
            buttons.append("Browse")
        self.form, self._mend_key = Form({"": fields}, Store(values), buttons, enter_finishes=bool(mend_key)), mend_key
        if len(fields) == 1:
            self.hint = "Enter accepts · Esc cancels"
        elif mend_key:
            self.hint = "↑↓ other fields · Enter accepts · Esc cancels"
        else:
            self.hint = "Enter moves on · PgDn accepts · Esc cancels"

    def compose(self) -> ComposeResult:
        yield self.box(Vertical(self.form, id="box"))

    def on_mount(self) -> None:
        lacking = (f.key for f in self._fields if f.required and self.form.store.get(f)[0] is None)
        self.form.focus_field(next(lacking, self._mend_key))

    async def action_accept(self) -> None:
        await self.form.finish()

    async def on_form_finished(self, event: Form.Finished) -> None:
        values = {field.key: self.form.store.get(field)[0] for field in self._fields}
        if event.button == 2:
            self._pick_path()
        elif event.button == 1:
            self.action_close()
        elif lacking := [field for field in self._fields if field.required and values[field.key] is None]:
            self.form.refuse(lacking[0].key, f"{lacking[0].label} is needed. {lacking[0].help}")
        else:
            try:
                await self._accept(values)
            except BazinError as error:
                self.form.refuse(error.key, f"{error}.")
            else:
                if self.is_active:
                    self.dismiss(True)

    def _pick_path(self) -> None:
        from textual_fspicker import FileOpen, SelectDirectory

        def picked(path: Path | None) -> None:
            if path:
                self.form.entries[0].widget.value = str(path)
            self.form.focus_field()

        self.app.push_screen(FileOpen(".") if self._browse == "file" else SelectDirectory("."), picked)


async def ask_path(
    app: Shell, title: str, help: str, kind: str = "file", check: Callable[[Path], object] = check_file
) -> Path | None:
    """Ask until `check`, which runs in a thread, accepts the path. `kind` is file or directory."""
    paths = []

    async def accept(values: dict[str, Any]) -> None:
        paths.append(typed_path(values["path"]))
        await app.session.run(check, paths[-1])

    field = Field("path", kind.title(), help=f"{help} A short name counts from {Path.cwd()}.", required=True)
    return paths[-1] if await app.ask(FormDialog(title, [field], {}, accept, browse=kind)) else None
