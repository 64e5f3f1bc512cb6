"""The application: a menu bar, one view at a time, and a line of hints. It only routes.

The menus' entries import every screen, so they are loaded at their first use and not at start-up.
"""

import asyncio
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.binding import Binding
from textual.filter import LineFilter
from textual.widgets import Input

from bazin.project.analysis import Analysis
from bazin.project.schema import SettingsSection
from bazin.tui import lettering
from bazin.tui.shell import Menu, Shell, View
from bazin.tui.views.first import first_view
from bazin.tui.widgets.hints import Hints
from bazin.tui.widgets.menu_bar import MenuBar

if TYPE_CHECKING:
    from bazin.tui.menus import MenuEntry

# Each belongs to an entry in menus.py.
SHORTCUT_KEYS = ("f1", "f2", "f5", "f6", "f8", "f9", "ctrl+o", "ctrl+p", "ctrl+q", "ctrl+y", "ctrl+z")
_HINTED = {"f1": "Keys", "ctrl+p": "Find"}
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
        Binding("escape", "level_up", "Back", key_display="Esc"),
        Binding("escape", "menu_from_top", "Menu", key_display="Esc"),
        Binding("f10", "menu", show=False),
        Binding("question_mark", "shortcut('f1')", "Keys", key_display="?"),
        Binding("q", "shortcut('ctrl+q')", "Quit"),
        Binding("ctrl+c", "interrupt", show=False, priority=True),
        Binding("ctrl+g", "go_to_fault", show=False),
        *(
            Binding(key, f"shortcut('{key}')", _HINTED.get(key, ""), show=key in _HINTED, priority=key == "ctrl+q")
            for key in SHORTCUT_KEYS
        ),
    ]

    def __init__(self, analysis: Analysis | None = None, with_plots: bool = True, campaign: Path | None = None) -> None:
        """With a `campaign`, its overview is shown first, and `analysis` is the test in use."""
        self._plain_filters = [lettering.AsciiOnly()] if lettering.is_plain() else []
        super().__init__(analysis, with_plots, _opening_view(analysis, campaign), campaign)
        self.animation_level = "none"
        self._menu_bar, self._hints = MenuBar(self.action_menu, list(Menu), id="menu-bar"), Hints()

    def compose(self) -> ComposeResult:
        yield from (self._menu_bar, self._body, self._flash, self._hints)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._plain_filters]

    def on_mount(self) -> None:
        self.screen_change_signal.subscribe(self, lambda _: self._hints.refresh())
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
        self._show_place()
        super().update_screen()

    def on_resize(self) -> None:
        self.call_later(self._show_place)

    def _show_place(self) -> None:
        project = self.session.project
        name, state = (project.path.absolute().name, self._project_state()) if project else ("", "")
        self._menu_bar.show_place(self.view.menu, name, state, bool(self.session.campaign))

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

    async def show_field(self, section: SettingsSection, key: str) -> None:
        from bazin.tui.views.settings import SettingsView

        await self.show(SettingsView(section, focus_key=key))

    async def open_project(self, path: Path) -> None:
        from bazin.tui.opening import open_path

        await open_path(self, path)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("level_up", "menu_from_top"):
            return self.view.is_top_level == (action == "menu_from_top")
        return True

    def action_level_up(self) -> None:
        if above := self.view.level_above():
            self.start(self.show(above))
        elif self.session.analysis is None or (self.session.campaign and not self.last_condition):
            self.start(self.show(_opening_view(None, self.session.campaign)))
        else:
            self.start(self.show_runs(self.last_condition or "bare"))

    def action_go_to_fault(self) -> None:
        if self.place_at_fault:
            self.start(self.show_field(*self.place_at_fault))

    def action_interrupt(self) -> None:
        """Many press Ctrl+C to copy. So it copies what the mouse selected, and never drops a dialog's typed text."""
        if text := self.screen.get_selected_text():
            self.copy_to_clipboard(text)
            self.screen.clear_selection()
        elif len(self.screen_stack) > 1 and self.screen.query(Input):
            self.notify("Ctrl+Q quits. Esc closes this dialog.")
        else:
            self.action_shortcut("ctrl+q")

    def action_shortcut(self, key: str) -> None:
        from bazin.tui.menus import SHORTCUTS

        self._perform(SHORTCUTS[key])

    def _perform(self, entry: "MenuEntry | None") -> None:
        if entry:
            self.start(entry.perform(self))

    def action_find(self) -> None:
        from bazin.tui.palette import Palette

        self.push_screen(Palette(self.view.menu), self._perform)

    def action_menu_from_top(self) -> None:
        self.action_menu()

    def action_menu(self, index: int | None = None) -> None:
        from bazin.tui.menu_screen import MenuScreen

        self.push_screen(MenuScreen(self._menu_bar, index, self.session.analysis is not None), self._perform)
