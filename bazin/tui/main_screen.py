"""The screen under the dialogs."""

from textual import events
from textual.reactive import Reactive
from textual.screen import Screen
from textual.widget import Widget


class MainScreen(Screen[None]):
    focused: Reactive[Widget | None] = Reactive(None, repaint=False)  # the two widgets concerned redraw themselves

    def __init__(self) -> None:
        super().__init__(id="_default")
        self._has_been_shown = False

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        """Each widget was styled as it was mounted. Textual would do it all again before the first picture."""
        if not self._has_been_shown:
            self._has_been_shown, event.refresh_styles = True, False
