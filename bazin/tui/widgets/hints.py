"""The bottom line: the keys that work here, each of which can be clicked."""

from rich.text import Text
from textual.binding import Binding

from bazin.tui.widgets.bar import Bar

_ALWAYS = ("Quit", "Menu", "Back", "Keys", "Page")
_ORDER = ("Page", "", "Find", "Menu", "Back", "Keys", "Quit")  # "" stands for the view's own keys


def _label(binding: Binding) -> Text:
    key = binding.key if len(binding.key) == 1 else binding.key.title()
    return Text.assemble((binding.key_display or key, "bold"), f" {binding.description}")


def _need(binding: Binding) -> int:
    """0 is kept first where the line is too short for all. A page's own keys have no other place to be seen."""
    if binding.description in _ALWAYS:
        return _ALWAYS.index(binding.description)
    is_in_a_menu = binding.key in ("f5", "f6", "ctrl+o", "ctrl+p")
    return len(_ALWAYS) + is_in_a_menu


def _place(binding: Binding) -> int:
    return _ORDER.index(binding.description if binding.description in _ORDER else "")


class Hints(Bar):
    """Textual's Footer rebuilds its children at each move of the focus, which is too slow between two fields."""

    def __init__(self) -> None:
        super().__init__(lambda index: self.app.simulate_key(self._keys[index]), id="hints")
        self._keys: list[str] = []

    def render(self) -> Text:
        """A hint is shown whole or not at all. Under a dialog or a menu, the view's keys do not work."""
        offered: dict[str, Binding] = {}
        if self.screen is self.app.screen:
            for active in self.screen.active_bindings.values():
                if active.binding.show and active.enabled:
                    offered.setdefault(active.binding.description, active.binding)
        offered.setdefault("Quit", Binding("ctrl+q", "", "Quit"))
        room, shown = self.size.width, []
        for binding in sorted(offered.values(), key=_need):
            if (width := _label(binding).cell_len + 2) <= room:
                room -= width
                shown.append(binding)
        shown.sort(key=_place)
        self._keys, self.labels = [binding.key for binding in shown], [_label(binding) for binding in shown]
        return super().render()
