"""Bare Hull and With Appendages: one screen with a parameter."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.binding import Binding

from bazin.engine.notes import Note
from bazin.output.diagram import Diagram
from bazin.output.table import Table
from bazin.project.schema import CONDITION_TITLES
from bazin.tui.views.runs import RunsView
from bazin.tui.views.view import View
from bazin.tui.widgets.bar import Bar

if TYPE_CHECKING:
    from bazin.tui.app import BazinApp

TABS = (
    "Runs",
    "Model",
    "Ship",
    "Even speeds",
    "Diagrams",
    "Form factor",
    "Methods",
    "Power",
    "Uncertainty",
    "Water",
    "Trim",
)


class ConditionView(View):
    BINDINGS = [
        Binding("right", "turn(1)", "Page", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
    ]

    def __init__(self, condition: str, tab: str = "Runs", page: int = 0) -> None:
        super().__init__()
        self.condition, self.tab, self.menu, self._page = condition, tab, CONDITION_TITLES[condition], page

    def compose(self) -> ComposeResult:
        tabs = Bar(self._open_tab)
        tabs.show(TABS, TABS.index(self.tab))
        self.inner = RunsView(self.condition) if self.tab == "Runs" else self._sheet_view()
        yield from (tabs, self.inner)

    def _sheet_view(self) -> View:
        from bazin.output.sheets.condition import condition_sheet
        from bazin.tui.views.sheet import SheetView

        session = self.bazin.session
        return SheetView(
            lambda: condition_sheet(session.current, self.condition, self.tab), self.menu, self.condition, self._page
        )

    def _open_tab(self, index: int, page: int = 0) -> None:
        self.bazin.start(self.bazin.show(ConditionView(self.condition, TABS[index % len(TABS)], page)))

    def action_turn(self, step: int) -> None:
        self._open_tab(TABS.index(self.tab) + step, page=min(step, 0))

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


async def show_condition(app: "BazinApp", condition: str, tab: str) -> None:
    await app.show(ConditionView(condition, tab))
