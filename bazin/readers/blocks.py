"""The structure of a sheet: its tables, above and beside each other, each with its own header and caption."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import one_line
from bazin.readers.block_headers import Heading, cell_at, find_headings, is_word, numeric_columns, words_in
from bazin.readers.cells import ALIGNED, Row, count_numbers, has_two_numbers, holds_number
from bazin.readers.column_roles import (
    DRAG_ROLES,
    SPEED_ROLES,
    columns_with,
    force_unit,
    names_condition,
    names_runs,
    role_of,
    split_unit,
)
from bazin.readers.numbers import is_number, value_or_nan
from bazin.readers.tables import Sheet, TextTable, column_letters, fit_row, without_false_comments, without_rules

_CAPTION_ROWS = 3


class Block(NamedTuple):
    """One table of a sheet."""

    sheet: Sheet  # cut down to the table's own columns
    header: list[str]
    rows: list[Row]
    caption: str  # what stands above it
    place: str = ""  # where tables stand side by side
    line_word: str = "line"

    @property
    def description(self) -> str:
        rows = _number_rows(self.rows)
        lines = f"{self.line_word}s {rows[0].line} to {rows[-1].line}" if rows else "no rows"
        return one_line(" ".join(filter(None, [self.caption[:28], f"({lines}{self.place})"])))

    @property
    def may_hold_runs(self) -> bool:
        """Its speed and its drag are named, or may hide under titles that tell nothing."""
        if names_runs(self.header):
            return True
        named = sum(bool(columns_with(self.header, roles)) for roles in (SPEED_ROLES, DRAG_ROLES))
        titles = [cell_at(self.header, column) for column in _key_columns([], self.rows)]
        unknown = sum(not role_of(title).role and not split_unit(title)[1] for title in titles)
        return named + unknown >= 2

    def table(self) -> TextTable:
        name, delimiter, width = self.sheet.name, self.sheet.delimiter, len(self.header)
        keys = _key_columns(self.header, self.rows)
        rows = [fit_row(_tidied(row, width, keys, delimiter), width, name, delimiter) for row in self.rows]
        header = _without_side_titles(self.header, rows)
        return TextTable(name, [], header, rows, [], delimiter, self.sheet.first_column, self.line_word)


def find_blocks(sheet: Sheet) -> list[Block]:
    """From top to bottom, and then from left to right. There is at least one."""
    sheet = sheet._replace(rows=without_rules(sheet.rows, sheet.name))
    if turned := _transposed_blocks(sheet):
        return turned
    cuts, blocks = _cuts_between_tables(sheet), []
    for start, end in pairwise([0, *cuts, None]):
        strip = sheet
        if cuts:
            rows = [row._replace(cells=row.cells[start:end]) for row in sheet.rows if any(row.cells[start:end])]
            strip = sheet._replace(rows=rows, first_column=sheet.first_column + (start or 0))
        place = f", from column {column_letters(strip.first_column)}" if cuts else ""
        blocks += [block._replace(place=place) for block in _stacked_blocks(strip)]
    # A single row under unknown titles is a list of particulars.
    tables = [block for block in blocks if names_runs(block.header) or len(_number_rows(block.rows)) > 1]
    return sorted(tables or blocks[-1:], key=lambda block: block.rows[0].line if block.rows else 0)


def _number_rows(rows: list[Row]) -> list[Row]:
    return [row for row in rows if row.comment is None and has_two_numbers(row.cells)]


def _key_columns(header: list[str], rows: list[Row]) -> list[int]:
    """The speed and the drag, as far as the structure can tell; else the columns that begin with numbers."""
    if names_runs(header):
        return [columns_with(header, SPEED_ROLES)[0], columns_with(header, DRAG_ROLES)[0]]
    return next((found for row in rows if row.comment is None and len(found := numeric_columns(row)) > 1), [0])


def _stacked_blocks(sheet: Sheet) -> list[Block]:
    rows, blocks = sheet.rows, []
    headings = find_headings(sheet) or [_no_heading(rows)]
    for heading, end in zip(headings, [*(later.start for later in headings[1:]), len(rows)], strict=True):
        body = without_false_comments(rows[heading.end : end], heading.titles)
        caption = _caption(rows[max(0, heading.start - _CAPTION_ROWS) : heading.start])
        blocks += _series(Block(sheet, heading.titles, body, caption))
    return [block for block in blocks if _number_rows(block.rows)] or blocks[-1:]


def _no_heading(rows: list[Row]) -> Heading:
    """The table begins with the first row of numbers that has no more words than most rows have."""
    words = {n: sum(map(is_word, row.cells)) for n, row in enumerate(rows) if _number_rows([row])}
    if not words:
        top = next((n for n, row in enumerate(rows) if names_runs(row.cells)), 0)
        return Heading(top, top + 1, rows[top].cells)
    usual = sorted(words.values())[len(words) // 2]
    start = next(n for n, count in words.items() if count <= usual or is_number(rows[n].cells[0]))
    return Heading(start, start, [""] * len(rows[start].cells))


def _caption(rows: list[Row]) -> str:
    last_numbers = max((n for n, row in enumerate(rows) if count_numbers(row.cells) > 1), default=-1)
    return " ".join(cell for row in rows[last_numbers + 1 :] for cell in row.cells if cell).lstrip("# ")


def _series(block: Block) -> list[Block]:
    """Under one header, a new table begins after a gap or a caption if it goes over the same speeds again."""
    keys = _key_columns(block.header, block.rows)
    groups: list[tuple[list[Row], list[Row]]] = []  # the rows with no speed above each group, and its own rows
    between: list[Row] = []
    for row in block.rows:
        if row.comment is not None or not holds_number(cell_at(row.cells, keys[0])):
            between.append(row)
            continue
        if not groups or between or row.line > groups[-1][1][-1].line + 1:
            groups.append((between, []))
        groups[-1][1].append(row)
        between = []
    if len(groups) < 2:
        return [block]

    blocks = [block._replace(rows=[], caption=_caption(groups[0][0]) or block.caption)]
    seen: set[float] = set()
    for above, rows in groups:
        speeds = {speed for row in rows if (speed := value_or_nan(row.cells[keys[0]])) >= REST_SPEED_M_S}
        starts_again = min(len(speeds), len(seen)) > 1 and min(speeds) < max(seen) and min(seen) < max(speeds)
        leaps = len(seen) > 2 and len(speeds) > 1 and min(speeds) > 2 * max(seen)  # as from the model to the ship
        captions = [row for row in above if row.comment is None and count_numbers(row.cells) < 2]
        header = _under_caption(blocks[-1].header, _caption(above))
        if seen and (
            starts_again or leaps or header != blocks[-1].header or any(_begins_table(row, keys) for row in captions)
        ):
            blocks[-1].rows.extend(above)
            blocks.append(block._replace(header=header, rows=list(rows), caption=_caption(above)))
            seen = set()
        else:
            blocks[-1].rows.extend(above + rows)
        seen |= speeds
    blocks[-1].rows.extend(between)
    return blocks


def _under_caption(header: list[str], caption: str) -> list[str]:
    """A caption that speaks of another unit of force leaves the drag's unit open."""
    units = {force_unit(word) for word in re.findall(r"\b(?:[km]?N|kgf|gf|lbf)\b", caption)}
    drags = [column for column in columns_with(header, DRAG_ROLES) if units - {role_of(header[column]).unit}]
    return [split_unit(title)[0] if column in drags else title for column, title in enumerate(header)]


def _begins_table(row: Row, keys: list[int]) -> bool:
    """It names a condition, or has words of its own in place of the speed and the drag."""
    words = {cell for column in keys if is_word(cell := cell_at(row.cells, column))}
    return names_condition(" ".join(row.cells)) or (len(words) > 1 and not count_numbers(row.cells))


def _cuts_between_tables(sheet: Sheet) -> list[int]:
    """The first column of each further table: after an empty column, or where a header's titles begin again."""
    if sheet.delimiter == ALIGNED and len({len(row.cells) for row in _number_rows(sheet.rows)}) > 1:
        return []  # a short row cannot be given to either table
    filled = {column for row in _number_rows(sheet.rows) for column, cell in enumerate(row.cells) if cell}
    headers = [row.cells for row in sheet.rows if names_runs(words_in(row), True)]
    headers = [*headers[:50], *(heading.titles for heading in find_headings(sheet)[:50])]
    if all(len(columns_with(header, SPEED_ROLES)) < 2 for header in headers) and len(set(map(tuple, headers))) < 2:
        return []
    cuts = [0]
    for column in sorted(filled - {min(filled, default=0)}):
        left, right = slice(cuts[-1], column), slice(column, None)
        repeats = any(
            (title := split_unit(cell_at(header, column))[0])
            and title in (split_unit(earlier)[0] for earlier in header[left])
            for header in headers
        )
        if (repeats or column - 1 not in filled) and all(
            any(names_runs(header[side], True) for header in headers) for side in (left, right)
        ):
            cuts.append(column)
    return cuts[1:]


def _transposed_blocks(sheet: Sheet) -> list[Block]:
    """Tables that have a row for each quantity, and a column for each run."""

    def title_of(row: Row) -> str:
        first = next((n for n, cell in enumerate(row.cells) if holds_number(cell)), 0)
        words = [cell for cell in row.cells[:first] if cell]
        if not 0 < len(words) < 4 or count_numbers(row.cells) < 2 or any(map(is_word, row.cells[first:])):
            return ""
        return words[0] if len(words) == 1 else f"{' '.join(words[:-1])} [{words[-1].strip('[]()')}]"

    if not names_runs([title_of(row) for row in sheet.rows[:200]]) or any(
        names_runs(heading.titles) for heading in find_headings(sheet)
    ):
        return []
    groups: list[list[tuple[str, Row]]] = [[]]
    for title, row in ((title, row) for row in sheet.rows if (title := title_of(row))):
        if title in dict(groups[-1]) and names_runs([earlier for earlier, _ in groups[-1]]):
            groups.append([])
        groups[-1].append((title, row))
    blocks = []
    for group in groups:
        first = min(numeric_columns(row)[0] for _, row in group)
        width = max(len(row.cells) for _, row in group)
        if len(groups) == 1:  # rows of words, such as each run's hull
            labels = [row for row in sheet.rows if not title_of(row) and any(row.cells[:first])]
            group += [(next(filter(None, row.cells)), row) for row in labels if cell_at(row.cells, width - 1)]
        columns = range(first, width)
        rows = [Row(sheet.first_column + n + 1, [cell_at(row.cells, n) for _, row in group]) for n in columns]
        place = f", from line {group[0][1].line}"
        blocks.append(
            Block(sheet, [title for title, _ in group], [r for r in rows if any(r.cells)], "", place, "column")
        )
    return blocks


def _tidied(row: Row, width: int, keys: list[int], delimiter: str) -> Row:
    """Prose becomes a comment, and cells past the header are dropped where they cannot have shifted the others."""
    cells = row.cells
    if len(cells) == width or row.comment is not None:
        return row
    if is_word(cells[0]) and count_numbers(cells) <= len(cells) / 2 and not holds_number(cell_at(cells, keys[0])):
        return row._replace(comment=" ".join(cells))
    if not any(cells[width:]):
        return row
    inside, has_points = cells[:width], any("." in cell and is_number(cell) for cell in cells[:width])
    may_be_decimal_commas = any(re.fullmatch(r"-?\d+,\d+", f"{one},{other}") for one, other in pairwise(cells))
    if delimiter == "," and may_be_decimal_commas and not has_points:
        return row
    if inside[-1] and not holds_number(inside[-1]) and all(is_number(cell_at(cells, column)) for column in keys):
        return row._replace(cells=[*inside[:-1], f"{delimiter} ".join(filter(None, cells[width - 1 :]))])
    is_apart = not cells[width] or (is_word(cells[width]) and not any(map(is_word, inside)))
    return row._replace(cells=inside) if is_apart and delimiter != ALIGNED else row


def _without_side_titles(header: list[str], rows: list[Row]) -> list[str]:
    """A list of particulars beside the table has no titles, whatever stands in the header's row."""
    if not names_runs(header):
        return header
    body, titles = [row for row in rows if row.comment is None], list(header)
    is_used = [bool(title) or any(row.cells[column] for row in body) for column, title in enumerate(header)]
    for _, group in groupby(range(len(header)), is_used.__getitem__):
        columns = list(group)
        own = [header[column] for column in columns]
        has_labels = any(is_word(row.cells[columns[0]]) for row in body)
        if has_labels and not names_runs(own) and not all(map(is_word, own[:2])):
            titles[columns[0] : columns[-1] + 1] = [""] * len(columns)
    return titles
