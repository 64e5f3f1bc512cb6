"""The narrow table with which a comparison opens on a screen."""

from collections.abc import Sequence

from bazin.output.columns import Column
from bazin.output.table import Table
from bazin.studies.comparison import LETTERS, ComparedTest
from bazin.studies.differences import CANNOT_TELL

_LONGEST_HEADING = 16


def _headings(tests: Sequence[ComparedTest]) -> list[str]:
    """The shortest names that tell the tests apart."""
    for names in ([test.short_name for test in tests], [test.results.condition for test in tests]):
        if len(set(names)) == len(names) and max(map(len, names)) <= _LONGEST_HEADING:
            return names
    return list(LETTERS[: len(tests)])


def brief_table(full: Table, tests: Sequence[ComparedTest]) -> tuple[Table, list[str]]:
    """Each test's value and its change, from the full table. With it comes the key, where the headings are letters."""
    declared, headings = {column.key: column for column in full.columns}, _headings(tests)
    columns, cells = [full.columns[0]], [full.values(full.columns[0].key)]
    for letter, heading in zip(LETTERS, headings, strict=False):
        columns.append(declared[letter]._replace(symbol=heading))
        cells.append(full.values(letter))
        if letter != LETTERS[0]:
            columns += [declared[f"{letter}_percent"]._replace(symbol="", format="+.1f"), Column(f"{letter}_is", "")]
            doubts = ["?" if answer in (CANNOT_TELL, "", None) else "" for answer in full.values(f"{letter}_is")]
            cells += [full.values(f"{letter}_percent"), doubts]
    title = f"{full.title}, and % more than {headings[0]}"
    if any("?" in column for column in cells):
        title += " (? cannot tell)"
    key = [f"{letter}: {test.name}" for letter, test in zip(headings, tests, strict=True) if headings[0] == LETTERS[0]]
    return Table(f"{full.name}_brief", title, columns, list(zip(*cells, strict=True))), key
