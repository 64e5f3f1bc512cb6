"""A table from any kind of file, and the questions that only the user can answer about it."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from bazin.errors import BazinError, one_line, quoted
from bazin.readers.cells import count_numbers
from bazin.readers.tables import Recogniser, Sheet, TextTable, only_table, sheet_from_bytes
from bazin.readers.text import read_bytes


class Unclear(BazinError):
    """Something that must not be guessed. A screen offers the options; a command names the flag."""

    def __init__(self, problem: str, flag: str, options: Sequence[str], short_problem: str = "") -> None:
        """`short_problem` is the problem without the file's name, where `problem` begins with it."""
        self.flag, self.options, self.short_problem = flag, options, short_problem or problem
        super().__init__(f"{problem}; give {self.remedy}", key=flag, problem=problem)

    @property
    def remedy(self) -> str:
        listed = ", ".join(one_line(option[:60]) for option in self.options[:24])
        return f"--{self.flag.replace('_', '-')}" + (f" with one of: {listed}" if listed else "")


def raise_together(name: str, questions: Sequence[Unclear]) -> None:
    """One error that names every flag which is still needed, so that one more try is enough."""
    if questions:
        first = questions[0]
        error = Unclear(f"{name}: {first.problem}", first.flag, first.options, first.short_problem)
        error.args = (f"{name}: " + ". Also, ".join(map(str, questions)),)
        error.file = Path(name).name
        raise error


def choose_column(titles: Sequence[str], wanted: str, flag: str) -> int:
    """By its header, in any case and with or without its unit; else by its number, from 1."""
    tests = (
        lambda title: wanted in (title, one_line(title)),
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
    counts = Counter(titles)
    return [title if title and counts[title] == 1 else f"{n}: {title}".strip(": ") for n, title in enumerate(titles, 1)]


def read_table(path: Path, recognises: Recogniser, most_rows: int) -> TextTable:
    return only_table(read_sheet(path, recognises, most_rows), recognises)


def read_sheet(path: Path, recognises: Recogniser, most_rows: int, wanted: str | None = None) -> Sheet:
    """`wanted` is a workbook's tab: its name, or its number among those that the user sees."""
    from bazin.readers.workbooks import is_workbook, read_tabs

    data, name = read_bytes(path), str(path)
    if not is_workbook(data):
        return sheet_from_bytes(data, name, recognises, most_rows)
    tabs = read_tabs(data, name, most_rows)
    filled = [tab for tab in tabs if isinstance(tab.sheet, BazinError) or tab.sheet.rows]
    if not filled:
        raise BazinError(f"{name}: the workbook is empty; it needs a header, and a row for each measurement", file=name)
    if wanted is not None:
        found = [tab for tab in tabs if tab.title.casefold() == wanted.casefold()]
        if not found and wanted.isdecimal():
            found = [tab for tab in tabs if tab.is_visible][int(wanted[:9]) - 1 : int(wanted[:9])]
    else:  # a cover sheet is no rival
        visible = [tab for tab in filled if tab.is_visible]
        found = [tab for tab in visible if _may_hold_table(tab.sheet, recognises)] or visible
    if len(found) != 1:
        problem = f"there is no sheet {quoted(wanted)}" if wanted else "it is unclear which sheet is meant"
        titles = [tab.title for tab in filled if tab.is_visible] or [tab.title for tab in filled]
        raise Unclear(f"{name}: {problem}", "sheet", titles, short_problem=problem)
    if isinstance(sheet := found[0].sheet, BazinError):
        raise sheet
    remarks = [f"Read the sheet {quoted(found[0].title)}."] if len(filled) > 1 else []
    return sheet._replace(remarks=remarks + sheet.remarks)


def _may_hold_table(sheet: Sheet | BazinError, recognises: Recogniser) -> bool:
    if isinstance(sheet, BazinError):
        return True
    rows = sheet.rows[:200]
    has_names = any(sum(map(recognises, row.cells[:200])) > 1 for row in rows)
    return has_names and any(count_numbers(row.cells) > 1 for row in sheet.rows)
