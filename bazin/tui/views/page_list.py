"""A list of further pages, of which Enter opens one."""

from collections.abc import Callable, Sequence

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import OptionList

from bazin.tui.shell import View


class _Names(OptionList, inherit_bindings=False):
    """Without the keys for scrolling sideways, which turn the page here."""

    BINDINGS = [Binding("down", "cursor_down", "Select", key_display="↑↓"), Binding("up", "cursor_up", show=False)]


class PageList(View):
    DEFAULT_CSS = "PageList > OptionList { width: 44; max-width: 100%; margin: 1 2; background: $background; }"
    BINDINGS = [Binding("enter", "open", "Open", priority=True)]

    def __init__(self, names: Sequence[str], selected: int, on_open: Callable[[int], None]) -> None:
        super().__init__()
        self._list, self._on_open = _Names(*(Text(f" {name}") for name in names), compact=True), on_open
        self._list.highlighted = selected

    def compose(self) -> ComposeResult:
        yield self._list

    def take_focus(self) -> None:
        self.screen.set_focus(self._list)

    def action_open(self) -> None:
        self._on_open(self._list.highlighted or 0)

    def on_option_list_option_selected(self) -> None:
        self.action_open()
