"""The application: a menu bar, one view at a time, and a line of hints. It only routes."""

import asyncio
from collections.abc import Awaitable, Coroutine
from importlib import import_module
from typing import Any, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.screen import Screen
from textual.widgets import Static

from bazin.errors import BazinError, disk_trouble, one_line
from bazin.project.analysis import Analysis
from bazin.tui.menus import MENUS, Entry
from bazin.tui.session import Session
from bazin.tui.typeahead import TypeaheadApp
from bazin.tui.views.view import View, first_view
from bazin.tui.widgets.bar import Bar
from bazin.tui.widgets.hints import Hints

Result = TypeVar("Result")
_WATCH_INTERVAL_S = 0.3
_SHORTCUTS = {entry.key.lower(): entry for entries in MENUS.values() for entry in entries if entry.key}


class BazinApp(TypeaheadApp):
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
        *(Binding(key, f"shortcut('{key}')", "Help", show=key == "f1", priority=key == "ctrl+q") for key in _SHORTCUTS),
    ]

    def __init__(self, analysis: Analysis | None = None, with_plots: bool = True) -> None:
        super().__init__()
        self.animation_level = "none"
        self.session = Session(analysis, with_plots, self.update_screen)
        self.view: View = first_view(analysis)
        self._menu_bar = Bar(self.action_menu, list(MENUS), id="menu-bar")
        self._body, self._flash, self._hints = (
            Container(self.view, id="body"),
            Static(id="flash", markup=False),
            Hints(),
        )
        self._switching = asyncio.Lock()
        self._acting = 0  # actions under way that wait neither for the user nor for long work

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

    @property
    def is_busy(self) -> bool:
        return self._acting > 0 or bool(self.session.unfinished)

    def before_key(self) -> None:
        self._flash.display = False

    def tell(self, text: str, is_error: bool = False) -> None:
        """Show a line above the hints until the next key."""
        self._flash.update(one_line(text))
        self._flash.set_class(is_error, "wrong")
        self._flash.display = True

    def update_screen(self) -> None:
        if not self.is_running:
            return
        if analysis := self.session.analysis:
            state = "error" if analysis.project.errors or self.session.trouble else "saved"
            if watch := self.session.watch:
                state = f"{len(watch.refused)} refused" if watch.refused else state.replace("saved", "watching")
            self._menu_bar.status = f"{analysis.project.path.absolute().name} · {state}"
        self._menu_bar.show(list(MENUS), list(MENUS).index(self.view.menu) if self.view.menu else None)
        if self.session.trouble:
            self.tell(self.session.trouble, is_error=True)
        if self.view.is_mounted and not self._switching.locked():
            self.view.update_view()

    async def show(self, view: View) -> None:
        async with self._switching:
            await self.view.flush()
            with self.batch_update():
                await self._body.remove_children()
                self.view = view
                await self._body.mount(view)
        self.update_screen()
        view.take_focus()

    def start(self, work: Coroutine[Any, Any, object]) -> None:
        """Run an action that may wait for dialogs. Bad input ends it with a message, never with a traceback."""

        async def guarded() -> None:
            try:
                await work
            except BazinError as error:
                self.tell(f"{error}.", is_error=True)
            except OSError as error:
                self.tell(f"{disk_trouble(error)}.", is_error=True)
            finally:
                self._acting -= 1

        self._acting += 1
        self.run_worker(guarded())

    async def idle(self, waiting: Awaitable[Result]) -> Result:
        """Within an action: wait for something slow, and let keys through meanwhile."""
        self._acting -= 1
        try:
            return await waiting
        finally:
            self._acting += 1

    async def ask(self, dialog: Screen[Result]) -> Result:
        """Within an action: show a dialog and wait for its answer."""
        answer: asyncio.Future[Any] = asyncio.get_running_loop().create_future()
        await self.push_screen(dialog, answer.set_result)
        return await self.idle(answer)

    async def perform(self, entry: Entry) -> None:
        await self.view.flush()
        if entry.needs_project and self.session.analysis is None:
            raise BazinError("No project is open; choose New, Open or an example in the File menu")
        module, function = entry.target.split(":")
        await getattr(import_module(f"bazin.tui.{module}"), function)(self, *entry.arguments)

    def action_shortcut(self, key: str) -> None:
        self.start(self.perform(_SHORTCUTS[key]))

    def action_menu(self, index: int | None = None) -> None:
        from bazin.tui.menu_screen import MenuScreen

        def chosen(entry: Entry | None) -> None:
            if entry:
                self.start(self.perform(entry))

        index = self._menu_bar.active or 0 if index is None else index
        self.push_screen(MenuScreen(index, self.session.analysis is not None), chosen)
