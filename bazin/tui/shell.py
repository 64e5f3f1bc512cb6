"""What views and actions may ask of the application, and what it asks of a view.

Nothing here knows a particular view, action or menu entry, so all of them can import it. app.py puts them together.
"""

import asyncio
from collections.abc import Awaitable, Coroutine, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar, cast

from textual.containers import Container, Vertical
from textual.screen import Screen
from textual.widgets import Static

from bazin.engine.notes import Note
from bazin.errors import BazinError, disk_trouble, one_line
from bazin.output.diagram import Diagram
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES, SettingsSection
from bazin.tui.main_screen import MainScreen
from bazin.tui.messages import Place, in_screen_words, place_at_fault
from bazin.tui.session import Session
from bazin.tui.typeahead import TypeaheadApp

Result = TypeVar("Result")


class Menu(StrEnum):
    """The titles of the menu bar, in their order."""

    FILE = "File"
    GENERAL_DATA = "General Data"
    BARE_HULL = CONDITION_TITLES["bare"]
    WITH_APPENDAGES = CONDITION_TITLES["appended"]
    TOOLS = "Tools"
    HELP = "Help"


class View(Vertical):
    menu: Menu | None = None  # the menu that it belongs to
    is_top_level = False  # there Esc opens the menu, and elsewhere it goes back

    @property
    def shell(self) -> "Shell":
        return cast("Shell", self.app)

    @property
    def analysis(self) -> Analysis:
        return self.shell.session.current

    @property
    def notes(self) -> Sequence[Note]:
        return self.analysis.notes if self.shell.session.analysis else ()

    @property
    def shown_table(self) -> Table | None:
        return None

    @property
    def shown_diagram(self) -> Diagram | None:
        return None

    @property
    def unsaved(self) -> str:
        """What leaving would lose even after `flush`, as the subject of a sentence."""
        return ""

    def level_above(self) -> "View | None":
        """Where Esc leads, if not to the top level."""
        return None

    def update_view(self) -> None:
        """Show the session's present analysis."""

    def take_focus(self) -> None:
        """Put the cursor where typing begins."""

    async def flush(self) -> None:
        """Store what is typed but not yet accepted."""


class Shell(TypeaheadApp):
    """The session, the view that is shown, and the means to run an action."""

    def __init__(self, analysis: Analysis | None, with_plots: bool, view: View, campaign: Path | None) -> None:
        super().__init__()
        self.session = Session(analysis, with_plots, self.update_screen, campaign)
        self.view = view
        self.last_condition: str | None = "bare"  # whose runs Esc goes back to; None for the campaign's overview
        self.place_at_fault: Place | None = None  # the field that the last message named
        self._body, self._flash = Container(view, id="body"), Static(id="flash", markup=False)
        self._switching = asyncio.Lock()
        self._acting = 0  # actions under way that wait neither for the user nor for long work

    @property
    def is_busy(self) -> bool:
        return self._acting > 0 or bool(self.session.unfinished)

    def get_default_screen(self) -> Screen:
        return MainScreen()

    def before_key(self) -> None:
        self._flash.display = False

    def tell(self, text: str, is_error: bool = False) -> None:
        """Show a line above the hints until the next key."""
        self._flash.update(one_line(text))
        self._flash.set_class(is_error, "wrong")
        self._flash.display = True

    def explain(self, error: BazinError) -> str:
        """The error in the screen's words. Ctrl+G then leads to the field that it names."""
        self.place_at_fault = place_at_fault(error)
        return in_screen_words(error)

    def update_screen(self) -> None:
        if not self.is_running:
            return
        if self.session.trouble:
            self.tell(self.session.trouble, is_error=True)
        if self.view.is_mounted and not self._switching.locked():
            self.view.update_view()

    async def show_runs(self, condition: str) -> None:
        """Go to the runs view. Actions that start there also end there, so they cannot import it."""
        raise NotImplementedError

    async def show_field(self, section: SettingsSection, key: str) -> None:
        """Go to a field in its form."""
        raise NotImplementedError

    async def open_project(self, path: Path) -> None:
        """Open a project, or the overview of a campaign."""
        raise NotImplementedError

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
                self.tell(self.explain(error), is_error=True)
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
