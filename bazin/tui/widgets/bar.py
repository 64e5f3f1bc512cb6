"""One line of clickable labels: the menu bar, a row of tabs, the key hints."""

from collections.abc import Callable, Sequence

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.widget import Widget

from bazin.errors import one_line


class Bar(Widget):
    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"bar--active"}
    DEFAULT_CSS = """
    Bar { height: 1; text-wrap: nowrap; text-overflow: ellipsis; }
    Bar > .bar--active { background: $primary; color: $text; text-style: bold; }
    """

    def __init__(self, on_choose: Callable[[int], object], labels: Sequence[str] = (), id: str | None = None) -> None:
        super().__init__(id=id)
        self._on_choose = on_choose
        self.labels: Sequence[str | Text] = labels
        self.active: int | None = None
        self.status = ""

    def show(self, labels: Sequence[str | Text], active: int | None = None) -> None:
        self.labels, self.active = labels, active
        self.refresh()

    def start_of(self, index: int) -> int:
        return sum(cell_len(str(label)) + 2 for label in self.labels[:index])

    @property
    def _first_shown(self) -> int:
        """Labels that do not fit scroll, so that the active one and the next stay in sight."""
        end = self.start_of((self.active or 0) + 2)
        return next((i for i in range(self.active or 0) if end - self.start_of(i) <= self.size.width), self.active or 0)

    def render(self) -> Text:
        line = Text()
        for index, label in list(enumerate(self.labels))[self._first_shown :]:
            is_active = index == self.active
            left, right = "[]" if is_active and self.app.no_color else "  "
            style = self.get_component_rich_style("bar--active") if is_active else ""
            line.append(Text.assemble(left, label, right, style=style))
        line.truncate(self.size.width, overflow="ellipsis")
        status, room = one_line(self.status), self.size.width - line.cell_len - 2
        while status and cell_len(status) > room:
            status = "…" + status[2:] if len(status) > 2 else ""
        return line.append(" " * (room + 1 - cell_len(status)) + status) if status else line

    def on_click(self, event: events.Click) -> None:
        x = event.x + self.start_of(self._first_shown)
        for index in range(len(self.labels)):
            if self.start_of(index) <= x < self.start_of(index + 1):
                event.stop()
                self._on_choose(index)
                return
