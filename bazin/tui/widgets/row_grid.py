"""A Table on the screen. Only the visible rows are formatted, so 10,000 runs draw as fast as ten.

Textual's DataTable measures every cell on every update, and reads units in brackets as markup.
"""

from typing import Any

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from bazin.errors import one_line
from bazin.output.readable import readable_table
from bazin.output.table import Table

SUSPECT, LEFT_OUT = "!", "x"
_MEASURED_ROWS = 60


class RowGrid(ScrollView, can_focus=True):
    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"grid--header", "grid--cursor", "grid--suspect", "grid--left-out"}
    DEFAULT_CSS = """
    RowGrid { height: 1fr; overflow: auto auto; scrollbar-size: 1 1; }
    RowGrid > .grid--header { color: $text-primary; text-style: bold; }
    RowGrid > .grid--cursor { background: $primary 25%; }
    RowGrid:focus > .grid--cursor { background: $primary; color: $text; text-style: bold; }
    RowGrid > .grid--suspect { color: $text-error; text-style: bold; }
    RowGrid > .grid--left-out { color: $foreground 55%; text-style: strike; }
    """
    BINDINGS = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "move(-12)", show=False),
        Binding("pagedown", "move(12)", show=False),
        Binding("home", "move(-99999)", show=False),
        Binding("end", "move(99999)", show=False),
        Binding("left", "slide(-1)", show=False),
        Binding("right", "slide(1)", show=False),
        Binding("enter", "choose", show=False),
    ]

    class Moved(Message):
        pass

    class Chosen(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.table = Table("", "", (), ())
        self.marks: dict[int, str] = {}
        self.cursor = 0
        self._header: list[list[str]] = []
        self._widths: list[int] = []
        self._gap, self._plain = " ", Style()

    def show(self, table: Table, marks: dict[int, str] | None = None, cursor: int | None = None) -> None:
        """`marks` holds SUSPECT or LEFT_OUT by row."""
        table = readable_table(table)
        self.table, self.marks = table, marks or {}
        self._header = [[one_line(column.terminal_symbol) for column in table.columns]]
        if any(column.unit for column in table.columns):
            self._header.append([f"[{column.terminal_unit}]" if column.unit else "" for column in table.columns])
        lines = self._header + [table.shown(row) for row in self._widest_rows()]
        self._widths = [min(120, max(map(cell_len, cells))) for cells in zip(*lines, strict=True)]
        self.cursor = max(0, min(self.cursor if cursor is None else cursor, len(table.rows) - 1))
        self._lay_out()

    def _widest_rows(self) -> Any:
        """Rows that between them hold each column's widest cell."""
        rows = self.table.rows
        if len(rows) <= _MEASURED_ROWS:
            return rows
        extremes = [rows[0]]
        for position in range(len(self.table.columns)):
            if filled := [row for row in rows if row[position] is not None]:
                cells = [row[position] for row in filled]
                sizes = [len(cell) if isinstance(cell, str) else cell for cell in cells]
                extremes += [filled[sizes.index(extreme(sizes))] for extreme in (min, max)]
        return extremes

    @property
    def natural_width(self) -> int:
        return sum(self._widths) + len(self._widths) + 1

    def _lay_out(self) -> None:
        self._gap = "  " if self.natural_width + len(self._widths) <= self.size.width else " "
        width = 1 + sum(self._widths) + len(self._gap) * (len(self._widths) - 1)
        self.virtual_size = Size(width, len(self._header) + len(self.table.rows))
        self._reveal_cursor()
        self.refresh()

    def on_resize(self) -> None:
        self._lay_out()

    def _reveal_cursor(self) -> None:
        if (visible := self.scrollable_content_region.height - len(self._header)) > 0:
            top = min(self.cursor, max(round(self.scroll_y), self.cursor - visible + 1))
            self.scroll_to(y=top, animate=False, force=True, immediate=True)

    def render_lines(self, crop: Region) -> list[Strip]:
        self._plain = self.rich_style  # it takes as long to work out as a line takes to draw
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        row, style = y - len(self._header) + self.scroll_offset.y, self._plain
        if y < len(self._header):
            cells, mark = self._header[y], " "
            style += self.get_component_rich_style("grid--header", partial=True)
        elif row < len(self.table.rows):
            cells, mark = self.table.shown(self.table.rows[row]), self.marks.get(row, " ")
            if mark != " ":
                style += self.get_component_rich_style("grid--suspect" if mark == SUSPECT else "grid--left-out")
            if row == self.cursor:
                cursor = self.get_component_rich_style("grid--cursor")
                style += cursor if self.has_focus else cursor.background_style
                mark = ">" if mark == " " and self.app.no_color else mark
        else:
            return Strip.blank(self.size.width, style)
        text = mark + self._gap.join(
            cell.rjust(width) if column.format else set_cell_size(cell, width)
            for cell, width, column in zip(cells, self._widths, self.table.columns, strict=True)
        )
        left = self.scroll_offset.x
        return Strip([Segment(text, style)]).crop_extend(left, left + self.size.width, style)

    def move_to(self, row: int) -> None:
        self.cursor = max(0, min(row, len(self.table.rows) - 1))
        self._reveal_cursor()
        self.refresh()
        self.post_message(self.Moved())

    def check_action(self, action: str, parameters: tuple[Any, ...]) -> bool:
        """At an edge, an arrow key is left to the view around the table."""
        if action == "slide":
            return bool(self.size) and (self.scroll_x > 0 if parameters[0] < 0 else self.scroll_x < self.max_scroll_x)
        return not (action == "move" and parameters[0] == 1 and self.cursor >= len(self.table.rows) - 1)

    def action_move(self, rows: int) -> None:
        self.move_to(self.cursor + rows)

    def action_slide(self, direction: int) -> None:
        self.scroll_relative(x=direction * self.size.width * 2 // 3, animate=False, immediate=True)

    def action_choose(self) -> None:
        if self.table.rows:
            self.post_message(self.Chosen())

    def on_click(self, event: events.Click) -> None:
        row = event.y - len(self._header) + self.scroll_offset.y
        if event.y >= len(self._header) and row < len(self.table.rows):
            self.move_to(row)
            if event.chain > 1:
                self.action_choose()
