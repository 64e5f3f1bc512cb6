"""A Sheet on the screen: its facts, a tab for each table and diagram, and diagrams beside a table that leaves room."""

from collections.abc import Callable, Coroutine, Sequence
from typing import Any, Literal, get_args

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Vertical
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.engine.verdict_notes import CHECK_RUN, OUTLIER
from bazin.errors import BazinError, one_line
from bazin.output.diagram import Diagram
from bazin.output.results import shown_characteristics
from bazin.output.screen_notes import screen_notes
from bazin.output.sheet import Sheet
from bazin.output.sheets.overview import project_overview
from bazin.output.table import Table
from bazin.tui import lettering
from bazin.tui.dialogs import TextDialog
from bazin.tui.export_actions import copy_table, save_diagram
from bazin.tui.messages import without_file_keys
from bazin.tui.shell import Menu, Shell, View
from bazin.tui.step_by_step import explain_run
from bazin.tui.viewer import open_results
from bazin.tui.widgets.bar import TabBar
from bazin.tui.widgets.plot import Plot
from bazin.tui.widgets.row_grid import SUSPECT, RowGrid

EnterLabel = Literal["Change", "Keep", "Add another"]  # what the hints may say that Enter does
EnterAction = tuple[EnterLabel, Callable[[], Coroutine[Any, Any, None]]]

_LEAST_PLOT_WIDTH, _LEAST_PLOT_HEIGHT = 50, 14
_ROWS_KEPT_FROM_FACTS = 13  # for the tabs, the title and the table or diagram
_LEAST_WIDE = 110  # a narrower terminal shows one thing at a time


def _lettered(diagram: Diagram) -> Diagram:
    x_label, y_label = (lettering.sentence(lettering.symbol(label)) for label in (diagram.x_label, diagram.y_label))
    return diagram._replace(x_label=x_label, y_label=y_label)


class SheetView(View, can_focus=True):
    DEFAULT_CSS = """
    SheetView > Static { padding: 0 1; }
    SheetView > #title { text-style: bold; }
    SheetView Plot { width: 1fr; }
    SheetView > #work { height: 1fr; }
    SheetView > #foot { color: $text-warning; &:light { color: #7a4500; } }
    SheetView > TabBar > .bar--active { background: $primary 35%; color: $foreground; }
    """
    BINDINGS = [
        Binding("right", "turn(1)", "Page", key_display="←→"),
        Binding("left", "turn(-1)", "Page", key_display="←→"),
        Binding("enter", "explain", "Step by step", priority=True),
        *(Binding("enter", f"enter({label!r})", label, priority=True) for label in get_args(EnterLabel)),
        Binding("i", "read_facts", "All the text"),
        Binding("f5", "save_diagram", "Save PNG"),
        Binding("f6", "copy_table", "Copy"),
        Binding("ctrl+o", "open_plots", "Open plots"),
    ]

    def __init__(
        self,
        make: Callable[[], Sheet],
        menu: Menu | None,
        condition: str | None = None,
        page: int = 0,
        on_enter: EnterAction | None = None,
        on_notes: Callable[[], None] | None = None,
    ) -> None:
        """`make` runs in a thread. Enter starts the named `on_enter`; or, with a `condition`, explains a row's run.

        `on_notes` is for a view around this one that shows the count of the notes itself.
        """
        super().__init__()
        self._enter, self._on_notes = on_enter, on_notes
        self._make, self.menu, self._condition, self.page = make, menu, condition, page
        self.sheet = Sheet({})
        self._tabs, self._facts, self._title = TabBar(self._open_page), Static(id="facts"), Static(id="title")
        self.grid, self.plot, self._second_plot, self._foot = RowGrid(), Plot(), Plot(), Static(id="foot")
        self._plots = Vertical(self.plot, self._second_plot)
        self._work = Container(self.grid, self._plots, id="work")
        self._request, self._are_facts_cut, self._notes_below = 0, False, Text()
        self._diagrams: list[Diagram] = []  # those on the screen

    def compose(self) -> ComposeResult:
        for widget in (self._tabs, self._facts, self._title, self._work, self._foot):
            widget.display = False
            yield widget

    def update_view(self) -> None:
        self._request += 1
        self.shell.start(self._remake(self._request))

    async def _remake(self, request: int) -> None:
        try:
            sheet = await self.shell.session.run(self._make)
        except BazinError as error:
            sheet = Sheet({}, [f"No result yet. {self.shell.explain(error)}"])
        if request == self._request and self.is_attached:
            self.show_sheet(sheet)

    def show_sheet(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._open_page(min(self.page, len(sheet.pages) - 1) % max(1, len(sheet.pages)))
        if self._on_notes:
            self._on_notes()
        else:
            self._tabs.count_notes(len(screen_notes(sheet.notes)))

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

    @property
    def _tab(self) -> str:
        return list(self.sheet.pages)[self.page] if self.sheet.pages else ""

    @property
    def _page_facts(self) -> list[str]:
        facts = self.sheet.page_facts.get(self._tab, self.sheet.facts)
        return [lettering.sentence(without_file_keys(one_line(fact))) for fact in facts]

    def _open_page(self, page: int) -> None:
        self.page, sheet, had_focus = page, self.sheet, self.screen.focused in (self, self.grid, None)
        self._tabs.show([lettering.sentence(tab) for tab in sheet.pages], page)
        self._tabs.display = len(sheet.pages) > 1 or (bool(sheet.notes) and not self._on_notes)
        self._title.display = self._work.display = bool(sheet.pages)
        self.grid.display = self.shown_table is not None
        if table := self.shown_table:
            suspects = {run for note in sheet.notes if note.code in (OUTLIER, CHECK_RUN) for run in note.runs}
            self.grid.show(table, {row: SUSPECT for row, run in enumerate(self._runs) if run in suspects})
        self._arrange()
        if had_focus:
            self.take_focus()

    def on_resize(self) -> None:
        self._arrange()

    def _wrapped(self, texts: Sequence[str]) -> list[Text]:
        width = max(1, self.app.size.width - 2)
        return [line for text in texts for line in Text(text).wrap(self.app.console, width)]

    def _arrange(self) -> None:
        """The rows go to the facts, then to the page, then to the page's own notes, then to a table's diagrams."""
        facts, title = self._wrapped(self._page_facts), self._content.title if self._content else ""
        most = max(2, self.size.height - (_ROWS_KEPT_FROM_FACTS if self._content else 1))
        self._are_facts_cut = len(facts) > most
        if self._are_facts_cut:
            facts[most - 1 :] = [Text("The key i shows all of this text.", "italic")]
        titles = self._wrapped([lettering.sentence(one_line(title))])
        for widget, lines in ((self._facts, facts), (self._title, titles)):
            widget.update(Text("\n").join(line[: len(line.plain.rstrip())] for line in lines))
        self._facts.display = bool(facts)
        spare = self.size.height - self._tabs.display - len(facts) - len(titles)
        self._notes_below = self._own_notes(spare - self.grid.natural_height - 1)
        self._place_diagrams(spare - len(self._notes_below.split()) * bool(self._notes_below))
        self._show_selection()
        self.refresh_bindings()

    def _own_notes(self, room: int) -> Text:
        """Those that no other page has, on the first page, if they fit under its table. Otherwise they are a count."""
        of_project = self.analysis.notes if self.shell.session.analysis else ()
        lines = self._wrapped([without_file_keys(one_line(n.message)) for n in self.sheet.notes if n not in of_project])
        return Text("\n").join(lines) if self.shown_table and not self.page and len(lines) <= room else Text()

    def _place_diagrams(self, height: int) -> None:
        """A table's diagrams stand beside it or under it, if it stays whole."""
        self._diagrams = [self.shown_diagram] if self.shown_diagram else []
        table_width, width = self.grid.natural_width + len(self.grid.table.columns) + 2, self.app.size.width
        if width - table_width < _LEAST_PLOT_WIDTH:
            table_width = self.grid.natural_width + 1
        is_beside = width >= _LEAST_WIDE and width - table_width >= _LEAST_PLOT_WIDTH
        is_under = not is_beside and height - self.grid.natural_height >= _LEAST_PLOT_HEIGHT + 2
        if self.shown_table and (is_beside or is_under):
            has_room_for_two = height >= 2 * _LEAST_PLOT_HEIGHT if is_beside else width >= 2 * _LEAST_PLOT_WIDTH
            self._diagrams = list(self.sheet.beside.get(self._tab, self.sheet.diagrams[:1]))[: 1 + has_room_for_two]
        self._work.styles.layout = "horizontal" if is_beside else "vertical"
        self._plots.styles.layout = "vertical" if is_beside else "horizontal"
        self.grid.styles.width = table_width if self._diagrams and is_beside else "1fr"
        self.grid.styles.height = self.grid.natural_height + 1 if self._diagrams and is_under else "1fr"
        self._plots.display, self._second_plot.display = bool(self._diagrams), len(self._diagrams) > 1

    def _show_selection(self) -> None:
        run = self._runs[self.grid.cursor] if self._diagrams and self._runs else None
        for plot, diagram in zip((self.plot, self._second_plot), self._diagrams, strict=False):
            plot.show(_lettered(diagram), run)
        foot = Text(self.grid.shortened_text if self.shown_table else "") or self._notes_below
        if foot or self._foot.display:
            self._foot.update(foot)
            self._foot.display = bool(foot)

    def on_row_grid_moved(self) -> None:
        self._show_selection()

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
        if action == "read_facts":
            return self._are_facts_cut
        if action == "save_diagram":
            return self.shown_diagram is not None
        if action == "open_plots":
            return self.shown_diagram is not None and self._condition is not None
        if action == "copy_table":
            return self.shown_table is not None
        if action == "enter":
            return self._enter is not None and self._enter[0] == parameters[0]
        return bool(self._runs) if action == "explain" else True

    def action_turn(self, step: int) -> None:
        self._open_page(self.page + step)

    def action_read_facts(self) -> None:
        self.app.push_screen(TextDialog(self._tab, [("", [fact]) for fact in self._page_facts]))

    def action_save_diagram(self) -> None:
        self.shell.start(save_diagram(self.shell))

    def action_open_plots(self) -> None:
        self.shell.start(open_results(self.shell))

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
