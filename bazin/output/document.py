"""A command's answer as sections of text and tables, before it takes a format."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bazin.engine.notes import Note
from bazin.errors import one_line
from bazin.output.readable import readable_table
from bazin.output.table import Table

_PAGE_CHARACTERS = 104


class Section(NamedTuple):
    title: str
    paragraphs: Sequence[str] = ()
    tables: Sequence[Table] = ()


def note_heading(note: Note) -> str:
    return f"{note.code}, appended" if note.condition == "appended" else note.code


def note_lines(notes: Iterable[Note]) -> list[str]:
    return [f"Note ({note_heading(note)}): {one_line(note.message)}" for note in notes]


def page_wide(table: Table) -> list[Table]:
    """The table in parts that fit across a page, each with the first column. Text wraps, so it needs no parts."""
    table = readable_table(table)
    lines = [[column.symbol for column in table.columns], *map(table.shown, table.rows)]
    widths = [2 + min(24, max(map(len, cells))) for cells in zip(*lines, strict=True)]
    groups: list[list[int]] = [[0]]
    for position in range(1, len(widths)):
        if sum(widths[n] for n in groups[-1]) + widths[position] > _PAGE_CHARACTERS:
            groups.append([0])
        groups[-1].append(position)
    return [
        table._replace(
            title=table.title if group is groups[0] else f"{table.title} (continued)",
            columns=[table.columns[n] for n in group],
            rows=[[row[n] for n in group] for row in table.rows],
        )
        for group in groups
    ]
