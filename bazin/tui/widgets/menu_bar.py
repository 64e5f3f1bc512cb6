"""The top line: the menus, and the name and state of the test in use."""

from rich.cells import cell_len

from bazin.errors import one_line
from bazin.tui.shell import Menu
from bazin.tui.widgets.bar import Bar, width_of, without_middle

_SHORT_TITLES = {Menu.GENERAL_DATA: "Data", Menu.WITH_APPENDAGES: "Appended"}
_LEAST_NAME = 8


class MenuBar(Bar):
    def show_place(self, menu: Menu | None, name: str, state: str, is_in_campaign: bool) -> None:
        """A run stored in the wrong test is the worst fault, so the titles give way before the name does."""
        name, tail = one_line(name), f" {'▾' if is_in_campaign else '·'} {state}" if name else ""
        active = list(Menu).index(menu) if menu else None
        for titles in ([str(title) for title in Menu], [_SHORT_TITLES.get(title, title) for title in Menu]):
            room = self.app.size.width - width_of(titles) - len(tail) - 1
            if cell_len(name) <= room:
                break
        self.show(titles, active)
        self.show_status(without_middle(name, max(room, _LEAST_NAME)) + tail, "f8" if is_in_campaign else "")
