"""Bare Hull and With Appendages: one screen with a parameter."""

from collections.abc import Sequence
from enum import StrEnum

from textual.app import ComposeResult
from textual.binding import Binding

from bazin.engine.notes import Note
from bazin.output.diagram import Diagram
from bazin.output.screen_notes import screen_notes
from bazin.output.table import Table
from bazin.project.schema import CONDITION_TITLES
from bazin.tui.shell import Menu, View
from bazin.tui.views.runs import RunsView
from bazin.tui.widgets.bar import TabBar


class Tab(StrEnum):
    """The pages of a condition, in their order. All but the first are named as `condition_sheet` names them."""

    RUNS = "Runs"
    MODEL = "Model"
    SHIP = "Ship"
    EVEN_SPEEDS = "Even speeds"
    DIAGRAMS = "Diagrams"
    FORM_FACTOR = "Form factor"
    METHODS = "Methods"
    POWER = "Power"
    UNCERTAINTY = "Uncertainty"
    WATER = "Water"
    TRIM = "Trim"
    VERDICTS = "Verdicts"
    FAST_CRAFT = "Fast craft"

    @property
    def full_name(self) -> str:
        return _FULL_NAMES.get(self, self.value)


_FULL_NAMES = {
    Tab.MODEL: "Model analysis (Table 2)",
    Tab.SHIP: "Ship extrapolation (Table 3)",
    Tab.EVEN_SPEEDS: "Table at even speeds",
    Tab.DIAGRAMS: "Diagrams of R_T, C_T and P_E",
    Tab.METHODS: "Methods side by side",
    Tab.POWER: "Power chain",
    Tab.WATER: "Water and blockage",
    Tab.TRIM: "Sinkage and trim",
    Tab.VERDICTS: "Verdicts on the runs",
}
IN_FRONT = (Tab.RUNS, Tab.MODEL, Tab.SHIP, Tab.EVEN_SPEEDS, Tab.DIAGRAMS)  # the paper's pages
BEHIND = tuple(tab for tab in Tab if tab not in IN_FRONT)
MORE = None  # in place of a tab: the list of those behind
_OF_THE_SHIP = (Tab.SHIP, Tab.EVEN_SPEEDS, Tab.METHODS, Tab.POWER)


class ConditionView(View):
    BINDINGS = [
        Binding("right", "turn(1)", "Page", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
    ]

    def __init__(self, condition: str, tab: Tab | None = Tab.RUNS, page: int = 0) -> None:
        """`page` is one of the tab's own pages, or a line in the list of More."""
        super().__init__()
        self.condition, self.tab, self.menu, self._page = condition, tab, Menu(CONDITION_TITLES[condition]), page
        self.is_top_level = tab is Tab.RUNS
        self._bar = TabBar(lambda index: self._open([*self._offered(IN_FRONT), MORE][index]))

    def _offered(self, tabs: Sequence[Tab]) -> list[Tab]:
        is_alone = self.analysis.project.is_model_alone
        return [tab for tab in tabs if tab is self.tab or not (is_alone and tab in _OF_THE_SHIP)]

    def compose(self) -> ComposeResult:
        self.shell.last_condition, front = self.condition, self._offered(IN_FRONT)
        more = f"More ▸ {self.tab}" if self.tab in BEHIND else "More ▾"
        self._bar.show([*front, more], front.index(self.tab) if self.tab in front else len(front))
        self.inner = RunsView(self.condition) if self.tab is Tab.RUNS else self._further_view()
        yield from (self._bar, self.inner)

    def _further_view(self) -> View:
        """They are loaded at their first use and not at start-up."""
        from bazin.output.sheet import Sheet
        from bazin.output.sheets.condition import condition_sheet
        from bazin.tui.views.form_factor import FormFactorView
        from bazin.tui.views.page_list import PageList
        from bazin.tui.views.sheet import SheetView

        if (tab := self.tab) is None:
            behind = self._offered(BEHIND)
            return PageList([tab.full_name for tab in behind], self._page, lambda line: self._open(behind[line]))
        session = self.shell.session

        def make() -> Sheet:
            if session.current.obstacles:
                raise session.current.obstacles[0].with_traceback(None)
            return condition_sheet(session.current, self.condition, tab)

        kind = FormFactorView if tab is Tab.FORM_FACTOR else SheetView
        return kind(make, self.menu, self.condition, self._page, on_notes=self._count_notes)

    def _open(self, tab: Tab | None, page: int = 0) -> None:
        self.shell.start(self.shell.show(ConditionView(self.condition, tab, page)))

    def action_turn(self, step: int) -> None:
        tabs = [*self._offered(IN_FRONT), MORE, *self._offered(BEHIND)]
        tab = tabs[(tabs.index(self.tab) + step) % len(tabs)]
        self._open(tab, page=-1 if tab and step < 0 else 0)

    def level_above(self) -> View | None:
        if self.tab and self.tab in BEHIND:
            return ConditionView(self.condition, MORE, self._offered(BEHIND).index(self.tab))
        return None

    def _count_notes(self) -> None:
        self._bar.count_notes(len(screen_notes(self.notes)))

    def update_view(self) -> None:
        self.inner.update_view()
        self._count_notes()

    def take_focus(self) -> None:
        self.inner.take_focus()

    async def flush(self) -> None:
        await self.inner.flush()

    @property
    def notes(self) -> Sequence[Note]:
        return self.inner.notes if self.tab else self.analysis.notes_on(self.condition)

    @property
    def shown_table(self) -> Table | None:
        return self.inner.shown_table

    @property
    def shown_diagram(self) -> Diagram | None:
        return self.inner.shown_diagram
