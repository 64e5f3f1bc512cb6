"""The overview of a campaign: each test with its draught, its runs, its notes and its power against the baseline."""

from collections.abc import Awaitable, Callable
from pathlib import Path

from textual.binding import Binding

from bazin.output.sheet import Sheet
from bazin.output.sheets.campaign import overview_sheet
from bazin.project.campaign import read_campaign, write_campaign
from bazin.studies.campaign import study_campaign
from bazin.tui.shell import Menu, Shell
from bazin.tui.views.sheet import SheetView


class CampaignView(SheetView):
    BINDINGS = [
        Binding("enter", "open_test", "Open", priority=True),
        Binding("c", "on_campaign('compare')", "Compare"),
        Binding("b", "make_baseline", "Baseline"),
        Binding("n", "on_campaign('new')", "New"),
        Binding("a", "on_campaign('agree')", "Agree"),
        Binding("f6", "copy_table", "Copy", show=False),
    ]
    is_top_level = True

    def __init__(self, path: Path) -> None:
        super().__init__(lambda: overview_sheet(study_campaign(read_campaign(path))), Menu.FILE)
        self.path = path

    def on_mount(self) -> None:
        self.shell.last_condition = None

    def show_sheet(self, sheet: Sheet) -> None:
        is_first, project = not self.sheet.pages, self.shell.session.project
        super().show_sheet(sheet)
        if is_first and project and (table := self.shown_table) and project.path.name in table.values("test"):
            self.grid.move_to(table.values("test").index(project.path.name))

    @property
    def _selected(self) -> str | None:
        table = self.shown_table
        return table.values("test")[self.grid.cursor] if table and table.rows else None

    def action_open_test(self) -> None:
        if name := self._selected:
            self.shell.start(self.shell.open_project(self.path / name))

    def on_row_grid_chosen(self) -> None:
        self.action_open_test()

    def action_make_baseline(self) -> None:
        async def store(name: str) -> None:
            await self.shell.session.run(write_campaign, self.path, {"baseline": name})
            self.update_view()
            self.shell.tell(f"Differences are now taken from {name}.")

        if name := self._selected:
            self.shell.start(store(name))

    def action_on_campaign(self, what: str) -> None:
        from bazin.tui import campaign_actions, compare, new_test  # not at start-up, as they bring the dialogs

        actions: dict[str, Callable[[Shell], Awaitable[None]]] = {
            "compare": compare.compare,
            "new": new_test.new_test,
            "agree": campaign_actions.agree_settings,
        }

        async def act() -> None:
            await actions[what](self.shell)

        self.shell.start(act())
