"""Finding any page, action or field by its name.

Textual's own palette searches in the background, so an Enter typed ahead would choose from a list that is not ready.
"""

from collections.abc import Iterator
from typing import NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Input, OptionList

from bazin.output.notation import terminal_symbol
from bazin.project.schema import SECTIONS, SettingsSection
from bazin.tui import lettering
from bazin.tui.dialogs import Dialog
from bazin.tui.menus import MENUS, MenuEntry
from bazin.tui.shell import Menu
from bazin.tui.widgets.inputs import TextInput

_LABEL_WIDTH = 42


class Findable(NamedTuple):
    entry: MenuEntry
    where: str
    other_names: tuple[str, ...] = ()  # a field's key and symbol

    def rank(self, query: str) -> int | None:
        """0 is the best match, and None is no match."""
        label, others = self.entry.label.lower(), [name.lower() for name in self.other_names]
        matches = [
            query == label or query in others,
            label.startswith(query),
            f" {query}" in label.replace("(", " "),
            all(word in label for word in query.split()),
            all(word in " ".join([label, self.where.lower(), *others]) for word in query.split()),
        ]
        return matches.index(True) if any(matches) else None


def _field(section: SettingsSection, key: str) -> Findable:
    field = section.fields[key]
    entry = MenuEntry(
        f"{field.label}  {lettering.symbol(field.symbol)}".strip(), lambda app: app.show_field(section, key)
    )
    return Findable(entry, f"field in {section.title}", (field.label, key, field.symbol, terminal_symbol(field.symbol)))


def _everything(first: Menu | None) -> Iterator[Findable]:
    """Both hulls have pages of the same names, so the menu in use goes first."""
    for title in sorted(MENUS, key=lambda title: title is not first):
        yield from (Findable(entry, f"{title}  {entry.key}") for entry in MENUS[title])
    yield from (_field(section, key) for section in SECTIONS.values() for key in section.fields)


class Palette(Dialog[MenuEntry]):
    DEFAULT_CSS = """
    Palette > #box { width: 78; height: 18; }
    Palette OptionList { height: 1fr; background: $surface; scrollbar-size: 1 1; }
    """
    BINDINGS = [
        Binding("down", "move(1)", priority=True),
        Binding("up", "move(-1)", priority=True),
        Binding("enter", "choose", priority=True),
    ]
    hint = "↑↓ select · Enter goes there · Esc closes"

    def __init__(self, menu: Menu | None) -> None:
        super().__init__("Find a page, an action or a field")
        self._all = self._found = list(_everything(menu))
        self._list = OptionList(compact=True)
        self._list.can_focus = False

    def compose(self) -> ComposeResult:
        yield self.box(Vertical(TextInput(), self._list, id="box"))

    def on_mount(self) -> None:
        self._search("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._search(" ".join(event.value.lower().split()))

    def _search(self, query: str) -> None:
        ranked = [(rank, item) for item in self._all if (rank := item.rank(query) if query else 0) is not None]
        self._found = [item for _, item in sorted(ranked, key=lambda pair: pair[0])]
        lines = [Text.assemble(f" {item.entry.label:<{_LABEL_WIDTH}}", (item.where, "italic")) for item in self._found]
        self._list.set_options(lines or [Text(" Nothing has that name.")])
        self._list.highlighted = 0 if lines else None

    def action_move(self, step: int) -> None:
        if self._found:
            self._list.highlighted = ((self._list.highlighted or 0) + step) % len(self._found)

    def action_choose(self) -> None:
        if self._found and self.is_active:
            self.dismiss(self._found[self._list.highlighted or 0].entry)

    def on_option_list_option_selected(self) -> None:
        self.action_choose()
