"""The runs view, where the day is spent: the table, the live plot, the entry line and the verdict."""

from collections.abc import Callable, Coroutine, Sequence
from typing import Any

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Input, Static

from bazin.engine.notes import Note
from bazin.engine.verdict_notes import CHECK_RUN, OUTLIER
from bazin.errors import BazinError, one_line
from bazin.output.diagram import Diagram
from bazin.output.run_summary import run_summary
from bazin.output.runs_table import runs_diagram, runs_table
from bazin.output.table import Table
from bazin.output.verdicts import expectation_sentence
from bazin.project.edits import add_typed_run, check_cells, is_at_rest, typed_number
from bazin.project.rig import tows_by_gravity
from bazin.project.runs_file import Run
from bazin.studies.typed_run import Doubt, doubt_on_typed_run
from bazin.tui.shell import Shell, View
from bazin.tui.widgets.inputs import is_part_of_number
from bazin.tui.widgets.next_line import NextLine
from bazin.tui.widgets.notes_line import NotesLine
from bazin.tui.widgets.plot import Plot
from bazin.tui.widgets.row_grid import LEFT_OUT, SUSPECT, RowGrid
from bazin.tui.widgets.run_entry import RunEntry, TypedRun, is_table

_NOTES_COLUMN_FROM_WIDTH = 120
_LONGEST_NAME = 40
_GREY = 2  # the group of traces that has this ink


class RunsView(View):
    DEFAULT_CSS = """
    RunsView > Horizontal#work { height: 1fr; }
    RunsView RowGrid { width: 50; }
    RunsView Plot { width: 1fr; }
    RunsView > #verdict { height: 2; padding: 0 1; text-style: bold; text-wrap: nowrap; text-overflow: ellipsis; }
    """
    BINDINGS = [
        Binding("up", "to_table", "Select", key_display="↑", priority=True),
        Binding("down", "to_entry", "New run", key_display="↓"),
        Binding("f3,e", "edit_run", "Edit"),
        Binding("f4,x,space", "toggle_run", "Leave out"),
        Binding("f7,c", "confirm_run", "Confirm"),
        Binding("ctrl+r,r", "open_record", show=False),
        Binding("n", "annotate_run", show=False),
        Binding("delete,d", "remove_run", show=False),
    ]

    def __init__(self, condition: str) -> None:
        super().__init__()
        self.condition = condition
        self.grid, self.plot, self.entry = RowGrid(), Plot(with_legend=False), RunEntry()
        self._verdict, self._next, self._notes = Static(id="verdict"), NextLine(), NotesLine()
        self._runs: Sequence[Run] = ()
        self._verdict_lines: list[str] = []
        self._diagram: Diagram | None = None
        self._laid_out_for = 0  # the width of the terminal

    def compose(self) -> ComposeResult:
        yield Horizontal(self.grid, self.plot, id="work")
        yield from (self.entry, self._verdict, self._next, self._notes)

    def on_mount(self) -> None:
        self.entry.fill(TypedRun(*self.shell.session.drafts.get(self.condition, ())))

    async def flush(self) -> None:
        self.shell.session.drafts[self.condition] = self.entry.typed

    @property
    def notes(self) -> list[Note]:
        return self.analysis.notes_on(self.condition)

    @property
    def shown_table(self) -> Table:
        return self.grid.table

    @property
    def shown_diagram(self) -> Diagram | None:
        """It is saved under the name of a standard plot, so it must be that plot."""
        return self._diagram._replace(lower=None) if self._diagram else None

    @property
    def selected(self) -> Run | None:
        return self._runs[self.grid.cursor] if self._runs else None

    def take_focus(self) -> None:
        self.entry.begin()

    def on_resize(self) -> None:
        if self._diagram and self._laid_out_for != self.app.size.width:
            self.update_view()

    @property
    def _has_room_for_notes(self) -> bool:
        return self.app.size.width >= _NOTES_COLUMN_FROM_WIDTH

    def update_view(self) -> None:
        analysis, file = self.analysis, self.analysis.project.runs_files.get(self.condition)
        has_grown = file is not None and len(file.runs) > len(self._runs)
        self._runs = file.runs if file else ()
        self._laid_out_for = self.app.size.width
        table = runs_table(analysis, self.condition, file, self._has_room_for_notes) if file else Table("", "", (), ())
        suspects = {run for note in self.notes if note.code in (OUTLIER, CHECK_RUN) for run in note.runs}
        marks = {
            row: SUSPECT if run.is_used else LEFT_OUT
            for row, run in enumerate(self._runs)
            if not run.is_used or run.number in suspects
        }
        newest = max(range(len(self._runs)), key=lambda row: self._runs[row].number) if has_grown else None
        self.grid.show(table, marks, newest)
        self.grid.styles.width = (
            self.app.size.width // 2 if self._has_room_for_notes else max(48, self.grid.natural_width)
        )
        if file:
            name = one_line(analysis.project.path.name)
            name = name if len(name) <= _LONGEST_NAME else f"…{name[1 - _LONGEST_NAME :]}"
            where = f"{name}, {self.condition}" if self.shell.session.campaign else self.condition.capitalize()
            self.entry.show(file.next_number, file.drag_unit, where)
        self.entry.set_weight_first(tows_by_gravity(analysis.project.path))
        self._diagram = runs_diagram(analysis, self.condition)
        self._next.show(analysis, self.condition)
        self.on_row_grid_moved()

    def on_row_grid_moved(self) -> None:
        run = self.selected
        self._show_verdict()
        self._show_notes()
        if self._diagram:
            # Without the friction line, the few rows of this plot all go to the runs. They stand out from a grey curve.
            traces = [
                trace._replace(group=_GREY) if trace.kind == "line" and not trace.group else trace
                for trace in self._diagram.traces
                if trace.kind != "guide"
            ]
            self.plot.show(self._diagram._replace(traces=traces), run.number if run else None)

    def _show_notes(self) -> None:
        """A note on many runs counts as the selected run's only while the user is looking through the table."""
        run, notes = self.selected, self.notes
        own = [n for n in notes if run and run.number in n.runs and (self.grid.has_focus or len(n.runs) == 1)]
        self._notes.show(notes, own, run.cells.get("note", "") if run else "")

    def select_run(self, number: int) -> None:
        self.grid.move_to(next((row for row, run in enumerate(self._runs) if run.number == number), self.grid.cursor))
        self.action_to_table()

    def on_key(self, event: events.Key) -> None:
        """The entry line keeps its own digits, so these were typed in the table."""
        if is_part_of_number(event):
            event.stop()
            self._begin_run(str(event.character))

    def _begin_run(self, text: str) -> None:
        if unfinished := " and ".join(filter(None, self.entry.typed[:2])):
            self.shell.tell(f"A new run takes the place of {unfinished}, which was not stored.", is_error=True)
        self.entry.begin_with(text)

    def _expectation(self) -> str | None:
        try:
            speed_m_s = typed_number("speed", self.entry.typed.speed, "m/s")[0]
            check_cells({"speed_m_s": speed_m_s})
        except BazinError:
            return None
        return expectation_sentence(self.analysis, self.condition, float(speed_m_s))

    def _show_verdict(self) -> None:
        """Once a speed is typed, the drag to expect takes the place of the last verdict."""
        run, lines = self.selected, [self.entry.instruction]
        if run:
            lines = run_summary(self.analysis, self.condition, run.number)
        if run and run.awaits_a_look:
            lines = [f"Run {run.number} is doubtful, so it is left out. Ctrl+R opens its record."]
        if not self.grid.has_focus and (expectation := self._expectation()):
            lines[1:] = [expectation]
        if lines != self._verdict_lines:
            self._verdict_lines = lines
            self._verdict.update(Text("\n".join(lines)), layout=False)

    def on_descendant_focus(self) -> None:
        self._show_verdict()
        self._show_notes()

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.input is self.entry.inputs["speed"]:
            self._show_verdict()

    async def on_run_entry_entered(self) -> None:
        typed = self.entry.typed
        try:
            if is_at_rest(typed.speed):
                typed_number("drag", typed.drag, "N", gravity_m_s2=1.0)
                self.entry.fill(TypedRun(zero=typed.drag, note=typed.note))
                self.entry.begin()
                self.shell.tell(f"{typed.drag} is the zero, and will be taken off the runs that follow.")
                return
            doubt = doubt_on_typed_run(self.analysis, self.condition, typed.speed, typed.drag, typed.zero)
        except BazinError as error:
            self._refuse(error)
            return
        if doubt:
            self.shell.start(self._ask_before_storing(typed, doubt))
        else:
            await self._store(typed)

    def _refuse(self, error: BazinError) -> None:
        self.shell.tell(f"Not stored: {error}.", is_error=True)
        self.entry.go_to(error.key if error.key in self.entry.inputs else "drag")

    async def _ask_before_storing(self, typed: TypedRun, doubt: Doubt) -> None:
        from bazin.tui.dialogs import ListDialog

        options = ["Go back and correct it", "Store it as it is"]
        if await self.shell.ask(ListDialog("This run cannot be right", options, doubt.message)) == 1:
            await self._store(typed)
        else:
            self.entry.go_to(doubt.field)
            self.shell.tell(f"Not stored yet: {typed.speed} and {typed.drag} are still in the entry line.")

    async def _store(self, typed: TypedRun) -> None:
        try:
            change = await self.shell.session.change(add_typed_run(self.condition, *typed))
        except BazinError as error:
            self._refuse(error)
            return
        self.entry.fill(TypedRun(zero=typed.zero))  # a zero holds until the next one is read
        self.entry.begin()
        if change.proposal.remarks:
            self.shell.tell(" ".join(change.proposal.remarks))

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        if is_table(event.text):
            from bazin.tui.import_dialog import import_pasted

            self.shell.start(import_pasted(self.shell, self.condition, event.text))
        elif self.grid.has_focus:
            self._begin_run(event.text.strip())

    def on_row_grid_chosen(self) -> None:
        from bazin.tui.run_actions import offer_actions

        self._start_on_selected(offer_actions)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "to_entry":
            return self.grid.has_focus
        return bool(self._runs) and not (action == "to_table" and self.grid.has_focus)

    def action_to_table(self) -> None:
        self.screen.set_focus(self.grid)

    def action_to_entry(self) -> None:
        self.take_focus()

    # The actions on a run bring the dialogs with them, so they are imported at their first use and not at start-up.

    def action_edit_run(self) -> None:
        from bazin.tui.run_actions import edit_run

        self._start_on_selected(edit_run)

    def action_toggle_run(self) -> None:
        from bazin.tui.run_actions import toggle_run

        self._start_on_selected(toggle_run)

    def action_confirm_run(self) -> None:
        from bazin.tui.run_actions import confirm_run

        self._start_on_selected(confirm_run)

    def action_open_record(self) -> None:
        from bazin.tui.record_actions import reopen_record

        self._start_on_selected(reopen_record)

    def action_annotate_run(self) -> None:
        from bazin.tui.run_actions import annotate_run

        self._start_on_selected(annotate_run)

    def action_remove_run(self) -> None:
        from bazin.tui.run_actions import remove_run

        self._start_on_selected(remove_run)

    def _start_on_selected(self, action: Callable[[Shell, str, Run], Coroutine[Any, Any, None]]) -> None:
        if run := self.selected:
            self.shell.start(action(self.shell, self.condition, run))
