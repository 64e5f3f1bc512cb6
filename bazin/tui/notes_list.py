"""The list of notes, which leads to the field or the run that a note is about."""

from collections.abc import Sequence

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.widgets import OptionList, Static

from bazin.engine.notes import Note, name_runs
from bazin.output.screen_notes import field_of, screen_notes
from bazin.project.analysis import Analysis
from bazin.tui.dialogs import InputlessDialog, TextDialog
from bazin.tui.shell import Shell
from bazin.tui.views.runs import RunsView
from bazin.tui.views.settings import SettingsView


def _run_of(note: Note, analysis: Analysis | None) -> int | None:
    """The first of the note's runs that the open project has."""
    file = analysis.project.runs_files.get(note.condition or "") if analysis else None
    numbers = {run.number for run in file.runs} if file else set()
    return next((number for number in note.runs if number in numbers), None)


def _heading(note: Note) -> str:
    parts = [note.code.replace("-", " ").capitalize().replace("reynolds", "Reynolds number")]
    if found := field_of(note):
        parts += [] if note.subject else [found[1].label]
    elif note.runs:
        parts.append(name_runs(note.runs))
    if note.condition == "appended":
        parts.append("with appendages")
    if further := note.message.count("\n"):
        parts.append(f"{further + 1} remarks")
    return " · ".join(parts)


class NotesDialog(InputlessDialog[Note]):
    DEFAULT_CSS = """
    NotesDialog OptionList { max-height: 8; background: $surface; scrollbar-size: 1 1; }
    NotesDialog VerticalScroll { height: 12; padding: 0 1; border-top: solid $primary; scrollbar-size: 1 1; }
    """
    BINDINGS = [
        Binding("pagedown", "read(1)", show=False, priority=True),
        Binding("pageup", "read(-1)", show=False, priority=True),
    ]

    def __init__(self, notes: Sequence[Note], analysis: Analysis | None) -> None:
        super().__init__("Notes")
        self._notes, self._analysis, self._text = notes, analysis, Static()
        self._page = VerticalScroll(self._text, can_focus=False)

    def compose(self) -> ComposeResult:
        headings = OptionList(*(Text(f" {_heading(note)}") for note in self._notes), compact=True)
        yield self.box(Vertical(headings, self._page, id="box"))

    def _destination(self, note: Note) -> str:
        if self._analysis and field_of(note):
            return "Enter goes to the field · "
        run = _run_of(note, self._analysis)
        return "" if run is None else f"Enter goes to run {run} · "

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        note = self._notes[event.option_index]
        self._text.update(Text(note.message.replace("\n", "\n\n")))
        self._page.scroll_home(animate=False)
        self.hint = f"↑↓ choose · PgDn reads on · {self._destination(note)}Esc closes"
        self.warn("")

    def action_read(self, pages: int) -> None:
        self._page.scroll_relative(y=pages * (self._page.size.height - 1), animate=False)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.is_active:
            self.dismiss(self._notes[event.option_index])


async def show_notes(app: Shell) -> None:
    analysis = app.session.analysis
    if not (notes := screen_notes(app.view.notes)):
        await app.push_screen(TextDialog("Notes", [("", ["There is nothing to note."])]))
        return
    note = await app.ask(NotesDialog(notes, analysis))
    if note is None or analysis is None:
        return
    if found := field_of(note):
        await app.show(SettingsView(found[0], focus_key=found[1].key))
    elif note.condition and (run := _run_of(note, analysis)) is not None:
        await app.show_runs(note.condition)
        app.view.query_one(RunsView).select_run(run)
