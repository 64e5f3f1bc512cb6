"""A table from any kind of file, and the questions that only the user can answer about it."""

from collections.abc import Sequence
from pathlib import Path

from bazin.errors import BazinError, quoted
from bazin.readers.tables import Recogniser, TextTable, table_from_bytes, table_from_rows
from bazin.readers.text import read_bytes


class Unclear(BazinError):
    """Something that must not be guessed. A screen offers the options; a command names the flag."""

    def __init__(self, problem: str, flag: str, options: Sequence[str]) -> None:
        self.flag, self.options = flag, options
        super().__init__(f"{problem}; give {self.remedy}", key=flag, problem=problem)

    @property
    def remedy(self) -> str:
        listed = ", ".join(option[:40] for option in self.options[:24])
        return f"--{self.flag.replace('_', '-')}" + (f" with one of: {listed}" if listed else "")


def raise_together(name: str, questions: Sequence[Unclear]) -> None:
    """One error that names every flag which is still needed, so that one more try is enough."""
    if questions:
        first = questions[0]
        error = Unclear(f"{name}: {first.problem}", first.flag, first.options)
        error.args = (f"{name}: " + ". Also, ".join(map(str, questions)),)
        error.file = Path(name).name
        raise error


def choose_column(titles: Sequence[str], wanted: str, flag: str) -> int:
    """By its header, in any case and with or without its unit; else by its number, from 1."""
    tests = (
        lambda title: title == wanted,
        lambda title: title.split(" [")[0] == wanted,
        lambda title: (
            wanted.casefold().strip() in (title.casefold(), title.casefold().split("[")[0].split("(")[0].strip())
        ),
    )
    for test in tests:
        if len(found := [column for column, title in enumerate(titles) if test(title)]) == 1:
            return found[0]
    number = wanted.split(":")[0].removeprefix("column ")
    if number.isdecimal() and 1 <= int(number[:9]) <= len(titles):
        return int(number) - 1
    raise Unclear(f"no single column is called {quoted(wanted)}", flag, column_options(titles))


def column_options(titles: Sequence[str]) -> list[str]:
    return [
        title if title and titles.count(title) == 1 else f"{n}: {title}".strip(": ")
        for n, title in enumerate(titles, 1)
    ]


def read_table(path: Path, recognises: Recogniser, most_rows: int, sheet: str | None = None) -> TextTable:
    from bazin.readers.workbooks import is_workbook, read_sheets

    data, name = read_bytes(path), str(path)
    if not is_workbook(data):
        return table_from_bytes(data, name, recognises, most_rows)
    sheets = read_sheets(data, name, most_rows)
    titles = list(sheets)
    if sheet is not None:
        titles = [title for title in titles if title.casefold() == sheet.casefold()]
        if not titles and sheet.isdecimal():
            titles = list(sheets)[int(sheet) - 1 : int(sheet)]
    elif len(titles) > 1:  # a cover sheet is no rival
        titles = [
            title
            for title, rows in sheets.items()
            if isinstance(rows, BazinError) or any(sum(map(recognises, row.cells[:200])) > 1 for row in rows[:200])
        ]
    if len(titles) != 1:
        problem = f"there is no sheet {quoted(sheet)}" if sheet else "it is unclear which sheet is meant"
        raise Unclear(f"{name}: {problem}", "sheet", list(sheets))
    if isinstance(rows := sheets[titles[0]], BazinError):
        raise rows
    table = table_from_rows(rows, f"{name}, sheet {titles[0]}", recognises, delimiter="")
    return table._replace(remarks=[f"Read the sheet {quoted(titles[0])}."] if len(sheets) > 1 else [])
