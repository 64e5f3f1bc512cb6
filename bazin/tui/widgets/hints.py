"""The bottom line: the keys that work here, each of which can be clicked."""

from rich.text import Text
from textual.binding import Binding

from bazin.tui.widgets.bar import Bar


class Hints(Bar):
    """Textual's Footer rebuilds its children at each move of the focus, which is too slow between two fields."""

    def __init__(self) -> None:
        super().__init__(lambda index: self.app.simulate_key(self._keys[index]), id="hints")
        self._keys: list[str] = []

    def render(self) -> Text:
        shown: dict[str, Binding] = {}
        for active in self.screen.active_bindings.values():
            if active.binding.show and active.enabled:
                shown.setdefault(active.binding.description, active.binding)
        self._keys = [binding.key for binding in shown.values()]
        self.labels = [
            Text.assemble((binding.key_display or binding.key.title(), "bold"), f" {description}")
            for description, binding in shown.items()
        ]
        return super().render()
