"""The open menu, which hangs from the menu bar."""

from collections.abc import Sequence
from string import ascii_lowercase

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.screen import ModalScreen
from textual.widgets import OptionList

from bazin.tui.menus import MENU_GROUPS, MENUS, MenuEntry
from bazin.tui.widgets.bar import Bar

_WIDTH = 42


def letters_of(labels: Sequence[str]) -> list[str]:
    """A letter for each entry: its first if that is free, else the first of a later word, else any. Only Quit has q."""
    letters = ["q" if label == "Quit" else "" for label in labels]
    words = [label.lower().split() for label in labels]
    for wishes in (
        [own[0][0] for own in words],
        ["".join(word[0] for word in own if len(word) > 3) for own in words],
        ["".join(own) + ascii_lowercase for own in words],
    ):
        for position, wished in enumerate(wishes):
            free = (letter for letter in wished if letter in ascii_lowercase and letter not in ("q", *letters))
            letters[position] = letters[position] or next(free, "")
    return letters


class MenuScreen(ModalScreen[MenuEntry | None]):
    DEFAULT_CSS = """
    MenuScreen { background: $background 30%; }
    MenuScreen > Bar { background: $panel; }
    MenuScreen > OptionList, MenuScreen > OptionList:focus {
        width: 42; height: auto; max-height: 100%; background: $surface; scrollbar-size: 1 1;
        border: round $primary; border-top: none;
    }
    """
    BINDINGS = [("left", "turn(-1)"), ("right", "turn(1)"), ("escape,f10", "close")]

    def __init__(self, menu_bar: Bar, index: int | None, has_project: bool) -> None:
        """With no `index`, the menu of the view in use opens."""
        super().__init__()
        self.index, self._has_project = (menu_bar.active or 0) if index is None else index, has_project
        self._bar, self._list = Bar(self._open), OptionList()
        self._bar.show(menu_bar.labels)
        self._bar.show_status(menu_bar.status)
        self._letters: list[str] = []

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
        self._bar.show(self._bar.labels, self.index)
        self._letters = letters_of([entry.label for entry in self.entries])
        letters = iter(self._letters)
        lines: list[Text | None] = []
        for group in list(MENU_GROUPS.values())[self.index]:
            lines += [*(self._line(entry, next(letters)) for entry in group), None]
        self._list.set_options(lines[:-1])
        self._list.highlighted = 0
        self._list.styles.max_height = max(2, self.app.size.height - 1)
        self._list.styles.offset = (max(0, min(self._bar.start_of(self.index), self.app.size.width - _WIDTH)), 0)

    def _line(self, entry: MenuEntry, letter: str) -> Text:
        return Text.assemble(
            (letter or " ", "underline"),
            f"  {entry.label:<{_WIDTH - 8 - len(entry.key)}}",
            (entry.key, "italic"),
            style="dim" if entry.needs_project and not self._has_project else "",
        )

    def on_key(self, event: events.Key) -> None:
        if (letter := (event.character or "").lower()) and letter in self._letters and self.is_active:
            event.stop()
            self.dismiss(self.entries[self._letters.index(letter)])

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
