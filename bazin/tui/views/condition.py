"""Bare Hull and With Appendages: one screen with a parameter."""

from collections.abc import Sequence
from enum import StrEnum

from textual.app import ComposeResult
from textual.binding import Binding

from bazin.engine.notes import Note
from bazin.output.diagram import Diagram
from bazin.output.table import Table
from bazin.project.schema import CONDITION_TITLES
from bazin.tui.shell import Menu, View
from bazin.tui.views.runs import RunsView
from bazin.tui.widgets.bar import Bar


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


TABS = tuple(Tab)
_OF_THE_SHIP = (Tab.SHIP, Tab.EVEN_SPEEDS, Tab.METHODS, Tab.POWER)


class ConditionView(View):
    BINDINGS = [
        Binding("right", "turn(1)", "Page", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
    ]

    def __init__(self, condition: str, tab: Tab = Tab.RUNS, page: int = 0) -> None:
        super().__init__()
        self.condition, self.tab, self.menu, self._page = condition, tab, Menu(CONDITION_TITLES[condition]), page

    def compose(self) -> ComposeResult:
        tabs = Bar(self._open_tab)
        is_alone = self.analysis.project.is_model_alone
        self._tabs = [tab for tab in Tab if tab is self.tab or not (is_alone and tab in _OF_THE_SHIP)]
        tabs.show(self._tabs, self._tabs.index(self.tab))
        self.inner = RunsView(self.condition) if self.tab is Tab.RUNS else self._sheet_view()
        yield from (tabs, self.inner)

    def _sheet_view(self) -> View:
        from bazin.output.sheets.condition import condition_sheet
        from bazin.tui.views.sheet import SheetView

        session = self.shell.session
        return SheetView(
            lambda: condition_sheet(session.current, self.condition, self.tab), self.menu, self.condition, self._page
        )

    def _open_tab(self, index: int, page: int = 0) -> None:
        self.shell.start(self.shell.show(ConditionView(self.condition, self._tabs[index % len(self._tabs)], page)))

    def action_turn(self, step: int) -> None:
        self._open_tab(self._tabs.index(self.tab) + step, page=min(step, 0))

    def update_view(self) -> None:
        self.inner.update_view()

    def take_focus(self) -> None:
        self.inner.take_focus()

    async def flush(self) -> None:
        await self.inner.flush()

    @property
    def notes(self) -> Sequence[Note]:
        return self.inner.notes

    @property
    def shown_table(self) -> Table | None:
        return self.inner.shown_table

    @property
    def shown_diagram(self) -> Diagram | None:
        return self.inner.shown_diagram
