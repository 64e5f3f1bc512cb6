"""One line of clickable labels, with a status at its right: the menu bar, a row of tabs, the key hints."""

from collections.abc import Callable, Sequence

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.widget import Widget

from bazin.errors import one_line

_LEAST_STATUS = 20


def without_middle(name: str, width: int) -> str:
    """The names of a campaign's tests, or of a day's records, often differ only at one end."""
    kept, shown = min(len(name), width), name
    while cell_len(shown) > width:
        kept -= 1
        shown = f"{name[: kept // 2]}…{name[len(name) - (kept + 1) // 2 :]}"
    return shown


def width_of(labels: Sequence[str | Text]) -> int:
    return sum(cell_len(str(label)) + 2 for label in labels)


class Bar(Widget):
    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"bar--active", "bar--status"}
    DEFAULT_CSS = """
    Bar { height: 1; text-wrap: nowrap; text-overflow: clip; }
    Bar > .bar--active { background: $primary; color: $text; text-style: bold; }
    """

    def __init__(self, on_choose: Callable[[int], object], labels: Sequence[str] = (), id: str | None = None) -> None:
        super().__init__(id=id)
        self._on_choose = on_choose
        self.labels: Sequence[str | Text] = labels
        self.active: int | None = None
        self.status, self._status_key = "", ""

    def show(self, labels: Sequence[str | Text], active: int | None = None) -> None:
        if (labels, active) != (self.labels, self.active):
            self.labels, self.active = labels, active
            self.refresh()

    def show_status(self, text: str, key: str = "") -> None:
        """A click on it presses `key`."""
        if (status := one_line(text), key) != (self.status, self._status_key):
            self.status, self._status_key = status, key
            self.refresh()

    def start_of(self, index: int) -> int:
        return width_of(self.labels[:index])

    @property
    def _shown_status(self) -> str:
        return without_middle(self.status, max(_LEAST_STATUS, self.size.width - self.start_of(len(self.labels)) - 1))

    @property
    def _room(self) -> int:
        """For the labels. The status has its place first, unless that leaves too little."""
        room = self.size.width - cell_len(self._shown_status) - 1
        return room if self.status and room >= self.size.width // 3 else self.size.width

    @property
    def _shown(self) -> range:
        """Whole labels only. If not all fit, they scroll, so that the active one and the next stay in sight."""
        count, active = len(self.labels), self.active or 0
        if self.start_of(count) <= self._room:
            return range(count)
        room = self._room - 2  # for the signs that there are more
        first = next((n for n in range(active) if self.start_of(active + 2) - self.start_of(n) <= room), active)
        ends = [n for n in range(active + 1, count + 1) if self.start_of(n) - self.start_of(first) <= room]
        return range(first, max(ends, default=active + 1))

    def render(self) -> Text:
        shown = self._shown
        line = Text("‹" if shown.start else "")
        for index in shown:
            is_active = index == self.active
            left, right = "[]" if is_active and self.app.no_color else "  "
            style = self.get_component_rich_style("bar--active") if is_active else ""
            line.append(Text.assemble(left, self.labels[index], right, style=style))
        line.append("›" if shown.stop < len(self.labels) else "")
        line.truncate(self._room, pad=True)
        return line.append(self._shown_status, self.get_component_rich_style("bar--status", partial=True))

    def on_click(self, event: events.Click) -> None:
        event.stop()
        shown = self._shown
        x = event.x + self.start_of(shown.start) - bool(shown.start)
        if event.x >= self._room:
            if self._status_key:
                self.app.simulate_key(self._status_key)
            return
        for index in range(len(self.labels)):
            if self.start_of(index) <= x < self.start_of(index + 1):
                self._on_choose(index)
                return


class TabBar(Bar):
    DEFAULT_CSS = "TabBar > .bar--status { color: $text-warning; } TabBar:light > .bar--status { color: #7a4500; }"

    def count_notes(self, count: int) -> None:
        self.show_status(f"{count} {'note' if count == 1 else 'notes'} (F2)" if count else "", "f2")
