"""A Sheet on the screen: its facts, a tab for each table and diagram, and its notes."""

from collections.abc import Callable, Coroutine, Sequence
from typing import Any, Literal, get_args

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.engine.verdict_notes import CHECK_RUN, OUTLIER
from bazin.errors import BazinError, one_line
from bazin.output.diagram import Diagram
from bazin.output.results import shown_characteristics
from bazin.output.sheet import Sheet
from bazin.output.sheets.overview import project_overview
from bazin.output.table import Table
from bazin.tui.export_actions import copy_table, save_diagram
from bazin.tui.shell import Menu, Shell, View
from bazin.tui.step_by_step import explain_run
from bazin.tui.widgets.bar import Bar
from bazin.tui.widgets.notes_line import NotesLine
from bazin.tui.widgets.plot import Plot
from bazin.tui.widgets.row_grid import SUSPECT, RowGrid

EnterLabel = Literal["Change", "Keep", "Add another"]  # what the hints may say that Enter does
EnterAction = tuple[EnterLabel, Callable[[], Coroutine[Any, Any, None]]]


class SheetView(View, can_focus=True):
    DEFAULT_CSS = """
    SheetView > Static { padding: 0 1; }
    SheetView > #facts { max-height: 8; }
    SheetView > #title { height: 1; text-style: bold; text-wrap: nowrap; text-overflow: ellipsis; }
    SheetView > Bar > .bar--active { background: $primary 35%; color: $foreground; }
    """
    BINDINGS = [
        Binding("right", "turn(1)", "Page", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
        Binding("enter", "explain", "Step by step", priority=True),
        *(Binding("enter", f"enter({label!r})", label, priority=True) for label in get_args(EnterLabel)),
        Binding("f5", "save_diagram", "Save PNG"),
        Binding("f6", "copy_table", "Copy"),
    ]

    def __init__(
        self,
        make: Callable[[], Sheet],
        menu: Menu | None,
        condition: str | None = None,
        page: int = 0,
        on_enter: EnterAction | None = None,
    ) -> None:
        """`make` runs in a thread. Enter starts the named `on_enter`; or, with a `condition`, explains a row's run."""
        super().__init__()
        self._enter = on_enter
        self._make, self.menu, self._condition, self.page = make, menu, condition, page
        self.sheet = Sheet({})
        self._tabs, self._facts, self._title = Bar(self._open_page), Static(id="facts"), Static(id="title")
        self.grid, self.plot, self._notes = RowGrid(), Plot(), NotesLine()
        self._request = 0

    def compose(self) -> ComposeResult:
        for widget in (self._tabs, self._facts, self._title, self.grid, self.plot, self._notes):
            widget.display = False
            yield widget

    def update_view(self) -> None:
        self._request += 1
        self.shell.start(self._remake(self._request))

    async def _remake(self, request: int) -> None:
        try:
            sheet = await self.shell.session.run(self._make)
        except BazinError as error:
            sheet = Sheet({}, [f"No result yet. {error}."])
        if request == self._request and self.is_attached:
            self.show_sheet(sheet)

    def show_sheet(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._open_page(min(self.page, len(sheet.pages) - 1) % max(1, len(sheet.pages)))

    @property
    def _content(self) -> Table | Diagram | None:
        return list(self.sheet.pages.values())[self.page] if self.sheet.pages else None

    @property
    def shown_table(self) -> Table | None:
        return self._content if isinstance(self._content, Table) else None

    @property
    def shown_diagram(self) -> Diagram | None:
        return self._content if isinstance(self._content, Diagram) else None

    @property
    def notes(self) -> Sequence[Note]:
        return self.sheet.notes

    def _open_page(self, page: int) -> None:
        self.page, sheet, had_focus = page, self.sheet, self.screen.focused in (self, self.grid, None)
        self._tabs.show(list(sheet.pages), page)
        self._facts.update(Text("\n".join(map(one_line, sheet.facts))))
        self._title.update(Text(one_line(self._content.title) if self._content else ""))
        self._notes.show(sheet.notes)
        self._tabs.display, self._facts.display = len(sheet.pages) > 1, bool(sheet.facts)
        self._title.display, self._notes.display = bool(sheet.pages), bool(sheet.notes)
        self.grid.display, self.plot.display = self.shown_table is not None, self.shown_diagram is not None
        if table := self.shown_table:
            suspects = {run for note in sheet.notes if note.code in (OUTLIER, CHECK_RUN) for run in note.runs}
            self.grid.show(table, {row: SUSPECT for row, run in enumerate(self._runs) if run in suspects})
        if diagram := self.shown_diagram:
            self.plot.show(diagram)
        if had_focus:
            self.take_focus()
        self.refresh_bindings()

    @property
    def _runs(self) -> list[int]:
        table = self.shown_table
        return table.values("run") if self._condition and table and table.columns[0].key == "run" else []

    def take_focus(self) -> None:
        self.screen.set_focus(self.grid if self.shown_table else self)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Past the last page, an arrow key is left to the tabs above."""
        if action == "turn":
            return 0 <= self.page + int(str(parameters[0])) < len(self.sheet.pages)
        if action == "save_diagram":
            return self.shown_diagram is not None
        if action == "copy_table":
            return self.shown_table is not None
        if action == "enter":
            return self._enter is not None and self._enter[0] == parameters[0]
        return bool(self._runs) if action == "explain" else True

    def action_turn(self, step: int) -> None:
        self._open_page(self.page + step)

    def action_save_diagram(self) -> None:
        self.shell.start(save_diagram(self.shell))

    def action_copy_table(self) -> None:
        self.shell.start(copy_table(self.shell))

    def action_enter(self, label: EnterLabel) -> None:
        if self._enter:
            self.shell.start(self._enter[1]())

    def action_explain(self) -> None:
        if self._condition and self._runs:
            self.shell.start(explain_run(self.shell, self._condition, self._runs[self.grid.cursor]))

    def on_row_grid_chosen(self) -> None:
        self.action_explain()


async def show_characteristics(app: Shell) -> None:
    def make() -> Sheet:
        analysis = app.session.current
        notes = [note for note in analysis.notes if note.condition is None]
        return Sheet({"Table 1": shown_characteristics(analysis.project)}, notes=notes)

    await app.show(SheetView(make, Menu.GENERAL_DATA))


async def show_overview(app: Shell) -> None:
    await app.show(SheetView(lambda: project_overview(app.session.current), Menu.FILE))
