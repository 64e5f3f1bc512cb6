"""The application: a menu bar, one view at a time, and a line of hints. It only routes.

The menus' entries import every screen, so they are loaded at their first use and not at start-up.
"""

import asyncio
from pathlib import Path
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.binding import Binding

from bazin.errors import one_line
from bazin.project.analysis import Analysis
from bazin.tui.shell import Menu, Shell, View
from bazin.tui.views.first import first_view
from bazin.tui.widgets.bar import Bar
from bazin.tui.widgets.hints import Hints

if TYPE_CHECKING:
    from bazin.tui.menus import MenuEntry

SHORTCUT_KEYS = (
    "ctrl+z",
    "ctrl+y",
    "f5",
    "f6",
    "f8",
    "f9",
    "ctrl+q",
    "f1",
    "f2",
)  # each belongs to an entry in menus.py
_WATCH_INTERVAL_S = 0.3


def _opening_view(analysis: Analysis | None, campaign: Path | None) -> View:
    if campaign:
        from bazin.tui.views.campaign import CampaignView

        return CampaignView(campaign)
    if analysis:
        return first_view(analysis)
    from bazin.tui.views.start import StartView

    return StartView()


class BazinApp(Shell):
    TITLE = "BAZIN"
    ENABLE_COMMAND_PALETTE = False
    CSS = """
    #menu-bar, #hints { background: $panel; }
    #body { height: 1fr; }
    #flash { display: none; max-height: 3; padding: 0 1; background: $success 25%; }
    #flash.wrong { background: $error 25%; }
    TextInput:nocolor:focus, Choice:nocolor:focus { text-style: bold reverse; }
    """
    BINDINGS = [
        Binding("escape,f10", "menu", "Menu", key_display="Esc"),
        *(
            Binding(key, f"shortcut('{key}')", "Help", show=key == "f1", priority=key == "ctrl+q")
            for key in SHORTCUT_KEYS
        ),
    ]

    def __init__(self, analysis: Analysis | None = None, with_plots: bool = True, campaign: Path | None = None) -> None:
        """With a `campaign`, its overview is shown first, and `analysis` is the test in use."""
        super().__init__(analysis, with_plots, _opening_view(analysis, campaign), campaign)
        self.animation_level = "none"
        self._menu_bar, self._hints = Bar(self.action_menu, list(Menu), id="menu-bar"), Hints()

    def compose(self) -> ComposeResult:
        yield from (self._menu_bar, self._body, self._flash, self._hints)

    def on_mount(self) -> None:
        self.theme_changed_signal.subscribe(self, lambda _: self.update_screen())
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self._hints.refresh())
        self.update_screen()
        self.view.take_focus()
        self.run_worker(self._watch_files())
        if self.session.analysis:
            self.session.publish_soon(delay_s=0.4)

    async def _watch_files(self) -> None:
        while True:
            await asyncio.sleep(_WATCH_INTERVAL_S)
            await self.session.notice_outside_changes()

    async def on_unmount(self) -> None:
        await self.session.close()

    def update_screen(self) -> None:
        if not self.is_running:
            return
        if project := self.session.project:
            name = one_line(project.path.absolute().name) + (" ▾" if self.session.campaign else "")
            self._menu_bar.status = f"{name} · {self._project_state()}"
        self._menu_bar.show(list(Menu), list(Menu).index(self.view.menu) if self.view.menu else None)
        super().update_screen()

    def _project_state(self) -> str:
        watch = self.session.watch
        if watch and watch.refused:
            return f"{len(watch.refused)} refused"
        if self.session.current.project.errors or self.session.trouble:
            return "error"
        return "watching" if watch else "saved"

    async def show_runs(self, condition: str) -> None:
        from bazin.tui.views.condition import ConditionView

        await self.show(ConditionView(condition))

    async def open_project(self, path: Path) -> None:
        from bazin.tui.opening import open_path

        await open_path(self, path)

    def action_shortcut(self, key: str) -> None:
        from bazin.tui.menus import SHORTCUTS

        self.start(SHORTCUTS[key].perform(self))

    def action_menu(self, index: int | None = None) -> None:
        from bazin.tui.menu_screen import MenuScreen

        def chosen(entry: "MenuEntry | None") -> None:
            if entry:
                self.start(entry.perform(self))

        if index is None:
            index = self._menu_bar.active or 0
        self.push_screen(MenuScreen(index, self.session.analysis is not None), chosen)
