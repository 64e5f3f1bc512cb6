"""The open menu, which hangs from the menu bar."""

from collections.abc import Sequence

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.screen import ModalScreen
from textual.widgets import OptionList

from bazin.tui.menus import MENUS, MenuEntry
from bazin.tui.widgets.bar import Bar


class MenuScreen(ModalScreen[MenuEntry | None]):
    DEFAULT_CSS = """
    MenuScreen { background: $background 30%; }
    MenuScreen > Bar { background: $panel; }
    MenuScreen > OptionList, MenuScreen > OptionList:focus {
        width: 38; height: auto; max-height: 95%; border: round $primary; background: $surface; scrollbar-size: 1 1;
    }
    """
    BINDINGS = [("left", "turn(-1)"), ("right", "turn(1)"), ("escape,f10", "close")]

    def __init__(self, index: int, has_project: bool) -> None:
        super().__init__()
        self.index, self._has_project = index, has_project
        self._bar, self._list = Bar(self._open), OptionList()

    @property
    def entries(self) -> Sequence[MenuEntry]:
        return list(MENUS.values())[self.index]

    def compose(self) -> ComposeResult:
        yield self._bar
        yield self._list

    def on_mount(self) -> None:
        self._open(self.index)

    def _open(self, index: int) -> None:
        self.index = index % len(MENUS)
        self._bar.show(list(MENUS), self.index)
        self._list.set_options(
            Text.assemble(
                f"{entry.label:<{34 - len(entry.key)}}",
                (entry.key, "italic"),
                style="dim" if entry.needs_project and not self._has_project else "",
            )
            for entry in self.entries
        )
        self._list.highlighted = 0
        self._list.styles.offset = (max(0, min(self._bar.start_of(self.index), self.app.size.width - 38)), 0)

    def action_turn(self, step: int) -> None:
        self._open(self.index + step)

    def action_close(self) -> None:
        if self.is_active:
            self.dismiss(None)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.is_active:
            self.dismiss(self.entries[event.option_index])

    def on_click(self, event: events.Click) -> None:
        if event.screen_y and event.screen_offset not in self._list.region:
            self.action_close()
