"""A Sheet on the screen: its facts, a tab for each table and diagram, and its notes."""

from collections.abc import Callable, Coroutine, Sequence
from typing import TYPE_CHECKING, Any

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.errors import BazinError, one_line
from bazin.output.diagram import Diagram
from bazin.output.results import characteristics_table
from bazin.output.sheet import Sheet
from bazin.output.sheets.overview import project_overview
from bazin.output.table import Table
from bazin.tui.run_actions import explain_run
from bazin.tui.views.view import View
from bazin.tui.widgets.bar import Bar
from bazin.tui.widgets.notes_line import NotesLine
from bazin.tui.widgets.plot import Plot
from bazin.tui.widgets.row_grid import SUSPECT, RowGrid

if TYPE_CHECKING:
    from bazin.tui.app import BazinApp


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
        Binding("f5", "take('f5')", "Save PNG"),
        Binding("f6", "take('f6')", "Copy"),
    ]

    def __init__(
        self,
        make: Callable[[], Sheet],
        menu: str,
        condition: str | None = None,
        page: int = 0,
        on_enter: tuple[str, Callable[[], Coroutine[Any, Any, None]]] | None = None,
    ) -> None:
        """`make` runs in a thread. Enter starts the named `on_enter`; or, with a `condition`, explains a row's run."""
        super().__init__()
        self._enter = on_enter
        if on_enter:
            self._bindings.key_to_bindings["enter"] = [Binding("enter", "enter", on_enter[0], priority=True)]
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
        self.bazin.start(self._remake(self._request))

    async def _remake(self, request: int) -> None:
        try:
            sheet = await self.bazin.session.run(self._make)
        except BazinError as error:
            sheet = Sheet({}, [f"No result yet. {error}."])
        if request == self._request and self.is_attached:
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
            suspects = {run for note in sheet.notes if note.code == "outlier" for run in note.runs}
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
        if action == "take":
            return (self.shown_diagram if parameters[0] == "f5" else self.shown_table) is not None
        return bool(self._runs) if action == "explain" else True

    def action_turn(self, step: int) -> None:
        self._open_page(self.page + step)

    def action_take(self, key: str) -> None:
        self.bazin.action_shortcut(key)

    def action_enter(self) -> None:
        if self._enter:
            self.bazin.start(self._enter[1]())

    def action_explain(self) -> None:
        if self._condition and self._runs:
            self.bazin.start(explain_run(self.bazin, self._condition, self._runs[self.grid.cursor]))

    def on_row_grid_chosen(self) -> None:
        self.action_explain()


async def show_characteristics(app: "BazinApp") -> None:
    def make() -> Sheet:
        analysis = app.session.current
        notes = [note for note in analysis.notes if note.condition is None]
        return Sheet({"Table 1": characteristics_table(analysis.project)}, notes=notes)

    await app.show(SheetView(make, "General Data"))


async def show_overview(app: "BazinApp") -> None:
    await app.show(SheetView(lambda: project_overview(app.session.current), "File"))
