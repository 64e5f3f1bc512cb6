"""A Table on the screen. Only the visible rows are formatted, so 10,000 runs draw as fast as ten.

Textual's DataTable measures every cell on every update, and reads units in brackets as markup.
"""

from collections.abc import Sequence
from typing import Any

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.reactive import Reactive
from textual.scroll_view import ScrollView
from textual.strip import Strip

from bazin.errors import one_line
from bazin.output.readable import readable_table
from bazin.output.table import Table
from bazin.tui import lettering
from bazin.tui.widgets.column_layout import ColumnLayout, lay_out_columns

SUSPECT, LEFT_OUT = "!", "x"
_MEASURED_ROWS = 60
_LETTERED_CELLS = {"symbol": lettering.symbol, "unit": lettering.unit}  # by the column's key


def _fitted(text: str, width: int) -> str:
    return set_cell_size(text, width) if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


class RowGrid(ScrollView, can_focus=True, inherit_bindings=False):
    ALLOW_SELECT = False
    COMPONENT_CLASSES = {"grid--header", "grid--cursor", "grid--suspect", "grid--left-out"}
    DEFAULT_CSS = """
    RowGrid { height: 1fr; overflow: hidden auto; scrollbar-size: 1 1; }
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
        Binding("shift+right,greater_than_sign", "slide(1)", "Columns", key_display="< >"),
        Binding("shift+left,less_than_sign", "slide(-1)", "Columns", key_display="< >"),
        Binding("enter", "choose", show=False),
    ]
    virtual_size = Reactive(Size(0, 0))  # a new row need not lay the whole screen out again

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
        self._visible: dict[int, list[str]] = {}  # the cells, by row
        self._skipped, self._plain = 0, Style()
        self._in_view = ColumnLayout({}, 1, 0, False, False)

    def show(self, table: Table, marks: dict[int, str] | None = None, cursor: int | None = None) -> None:
        """`marks` holds SUSPECT or LEFT_OUT by row."""
        table = readable_table(table)
        if table.name != self.table.name:
            self._skipped = 0
        self.table, self.marks = table, marks or {}
        # A column of text may be headed by the user's own words, which stay as they are.
        self._header = [[one_line(lettering.symbol(c.symbol) if c.format else c.symbol) for c in table.columns]]
        if any(column.unit for column in table.columns):
            self._header.append([f"[{lettering.unit(c.unit)}]" if c.unit else "" for c in table.columns])
        lines = self._header + [self._cells(row) for row in self._widest_rows()]
        self._widths = [max(map(cell_len, cells)) for cells in zip(*lines, strict=True)]
        self.cursor = max(0, min(self.cursor if cursor is None else cursor, len(table.rows) - 1))
        self._lay_out()

    def _cells(self, row: Sequence[Any]) -> list[str]:
        pairs = zip(self.table.shown(row), self.table.columns, strict=True)
        return [_LETTERED_CELLS.get(column.key, str)(cell) for cell, column in pairs]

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

    @property
    def natural_height(self) -> int:
        return len(self._header) + len(self.table.rows)

    @property
    def shortened_text(self) -> str:
        """In full, the text of the selected row that there was no room for."""
        cells = self._cells(self.table.rows[self.cursor]) if self.table.rows else None
        widths = self._columns(self._skipped).widths
        return " ".join(cells[n] for n, width in widths.items() if cells and cell_len(cells[n]) > width)

    def _columns(self, skipped: int) -> ColumnLayout:
        """The first column stays in view, and with the number of a run its speed stays too."""
        columns = self.table.columns
        fixed = 2 if columns and columns[0].key == "run" else 1
        is_text, room = [not column.format for column in columns], self.scrollable_content_region.width
        return (
            lay_out_columns(self._widths, is_text, fixed, skipped, room)
            if columns
            else self._in_view._replace(widths={})
        )

    def _lay_out(self) -> None:
        self.virtual_size = Size(1, self.natural_height)
        needs_scrollbar = self.natural_height > self.size.height
        if needs_scrollbar:
            self.vertical_scrollbar.window_virtual_size = self.natural_height
        self._reveal_cursor()
        self.refresh(layout=needs_scrollbar != self.show_vertical_scrollbar)

    def on_resize(self) -> None:
        self._lay_out()
        if self.shortened_text:
            self.post_message(self.Moved())

    def _reveal_cursor(self) -> None:
        if (visible := self.scrollable_content_region.height - len(self._header)) > 0:
            top = min(self.cursor, max(round(self.scroll_y), self.cursor - visible + 1))
            self.scroll_to(y=top, animate=False, force=True, immediate=True)

    def render_lines(self, crop: Region) -> list[Strip]:
        self._plain = self.rich_style  # it takes as long to work out as a line takes to draw
        top = self.scroll_offset.y
        self._visible = {
            n: self._cells(row) for n, row in enumerate(self.table.rows[top : top + self.size.height], top)
        }
        # Among many rows, the longest number need not be the largest or the smallest.
        self._widths = [
            max([width, *(len(cells[n]) for cells in self._visible.values())]) for n, width in enumerate(self._widths)
        ]
        before, self._in_view = self._in_view, self._columns(self._skipped)
        if before.has_more_right != self._in_view.has_more_right:
            self.refresh_bindings()
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        row, style = y - len(self._header) + self.scroll_offset.y, self._plain
        if y < len(self._header):
            cells, mark = self._header[y], " "
            style += self.get_component_rich_style("grid--header", partial=True)
        elif row in self._visible:
            cells, mark = self._visible[row], self.marks.get(row, " ")
            if mark != " ":
                style += self.get_component_rich_style("grid--suspect" if mark == SUSPECT else "grid--left-out")
            if row == self.cursor:
                cursor = self.get_component_rich_style("grid--cursor")
                style += cursor if self.has_focus else cursor.background_style
                mark = ">" if mark == " " and self.app.no_color else mark
        else:
            return Strip.blank(self.size.width, style)
        return Strip([Segment(self._line(mark, cells, y == 0), style)]).crop_extend(0, self.size.width, style)

    def _line(self, mark: str, cells: list[str], has_signs: bool) -> str:
        """The first line has a sign on each side where there are more columns."""
        layout, text = self._in_view, ""
        for place, (position, width) in enumerate(layout.widths.items()):
            gap = " " * layout.gap if place else mark
            text += "‹" if has_signs and layout.has_more_left and place == layout.fixed else gap
            cell = cells[position]
            text += cell.rjust(width) if self.table.columns[position].format else _fitted(cell, width)
        if has_signs and layout.has_more_right:
            text = set_cell_size(text, self.scrollable_content_region.width - 1) + "›"
        return text

    def move_to(self, row: int) -> None:
        self.cursor = max(0, min(row, len(self.table.rows) - 1))
        self._reveal_cursor()
        self.refresh()
        self.post_message(self.Moved())

    def check_action(self, action: str, parameters: tuple[Any, ...]) -> bool:
        """At an edge, an arrow key is left to the view around the table."""
        if action == "slide":
            layout = self._columns(self._skipped)
            return layout.has_more_left or layout.has_more_right
        return not (action == "move" and parameters[0] == 1 and self.cursor >= len(self.table.rows) - 1)

    def action_move(self, rows: int) -> None:
        self.move_to(self.cursor + rows)

    def action_slide(self, direction: int) -> None:
        """By one column."""
        tried = range(self._skipped + direction, -1 if direction < 0 else len(self._widths), direction)
        now = self._columns(self._skipped)
        self._skipped = next((skipped for skipped in tried if self._columns(skipped) != now), self._skipped)
        self.refresh()
        self.post_message(self.Moved())

    def on_mouse_scroll_right(self) -> None:
        self.action_slide(1)

    def on_mouse_scroll_left(self) -> None:
        self.action_slide(-1)

    def action_choose(self) -> None:
        if self.table.rows:
            self.post_message(self.Chosen())

    def on_click(self, event: events.Click) -> None:
        row = event.y - len(self._header) + self.scroll_offset.y
        if event.y == 0 and self.check_action("slide", ()):
            self.action_slide(1 if event.x > self.size.width // 2 else -1)
        elif event.y >= len(self._header) and row < len(self.table.rows):
            self.move_to(row)
            if event.chain > 1:
                self.action_choose()
