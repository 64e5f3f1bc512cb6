"""From text to rows of cells: finding the delimiter of CSV, TSV and aligned text."""

import csv
import io
import re
from collections.abc import Callable
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.readers.numbers import is_number

ALIGNED = " "
_DELIMITERS = ("\t", ";", "|", ",")
MOST_CELLS = 5_000_000
_MOST_COLUMNS = 2000
_MOST_LINE_CHARACTERS = 200_000
_SAMPLE_LINES = 300
_MOST_CELL_CHARACTERS = 100_000
_DECLARED = re.compile(r'"?sep=(.)"?[ ,;\t]*\n', re.IGNORECASE)
_UNIT_AT_END = re.compile(r" ?(?:m/s|ft/s|kn|N|kgf|gf|lbf)$")
_WORDS = re.compile(r'"(?:[^"]|"")*"|\S+(?: ?[\[(][^\[\]()]*[\])])?')


class Row(NamedTuple):
    line: int  # in the file, from 1
    cells: list[str]
    comment: str | None = None  # the whole line, if it begins with #


def split_rows(text: str, name: str, recognises: Callable[[str], bool]) -> tuple[list[Row], str]:
    """The rows that are not blank, and the delimiter."""
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > _MOST_LINE_CHARACTERS:
            raise BazinError(
                f"{name}, line {number}: {len(line):,} characters are over the limit of {_MOST_LINE_CHARACTERS:,} "
                "in a line; give each row a line of its own",
                file=name,
            )
    if declared := _DECLARED.match(text):
        text, delimiter = "\n" + text[declared.end() :], declared[1]
    else:
        lines = [line[:2000] for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES] if line.strip()]
        delimiter = _delimiter_of_header(lines, recognises) or _delimiter_of_numbers(lines)
    rows = _split_aligned(text) if delimiter == ALIGNED else _split_delimited(text, delimiter, name)
    rows = [row for row in rows if any(row.cells)]
    for row in rows:
        while len(row.cells) > _MOST_COLUMNS and not row.cells[-1]:  # a spreadsheet may write all its empty columns
            row.cells.pop()
    check_extent(name, len(rows), max((len(row.cells) for row in rows), default=0))
    return rows, delimiter


def check_extent(name: str, height: int, width: int) -> None:
    if width > _MOST_COLUMNS:
        problem = f"{width:,} columns are over the limit of {_MOST_COLUMNS:,}"
    elif height * width > MOST_CELLS:
        problem = f"{height:,} rows of {width:,} columns are over the limit of {MOST_CELLS:,} cells"
    else:
        return
    raise BazinError(f"{name}: {problem}; keep only the columns that are needed", file=name)


def has_two_numbers(cells: list[str]) -> bool:
    numbers = filter(holds_number, cells)
    return bool(next(numbers, "") and next(numbers, ""))


def holds_number(cell: str) -> bool:
    """With or without a unit after it."""
    return bool(cell) and (is_number(cell) or is_number(_UNIT_AT_END.sub("", cell)))


def count_numbers(cells: list[str]) -> int:
    return sum(map(holds_number, cells))


def _delimiter_of_header(lines: list[str], recognises: Callable[[str], bool]) -> str | None:
    """The mark between known names. It is surer than the numbers, which a note such as "1;2;3" can outvote."""
    for position, line in enumerate(lines[:30]):
        below = next((later for later in lines[position + 1 :] if not later.startswith("#")), line)
        for delimiter in _DELIMITERS:
            if delimiter in line and delimiter in below:
                cells = [cell.strip(' "') for cell in line.split(delimiter)[:100]]
                if sum(recognises(cell) for cell in cells if cell) > 1 and not any(map(is_number, cells)):
                    return delimiter
        names = _split_at_wide_gaps(line)
        is_aligned = not set(_DELIMITERS) & set(line + below.replace(",", "")) and not any(map(is_number, names))
        if is_aligned and len(names) == len(_split_at_wide_gaps(below)) and sum(map(recognises, names[:100])) > 1:
            return ALIGNED
    return None


def _delimiter_of_numbers(lines: list[str]) -> str:
    def numeric_shares(delimiter: str) -> list[float]:
        """For each line that splits into two numbers or more, the share of its cells that are numbers."""
        rows = (
            line.split() if delimiter == ALIGNED else next(csv.reader([line], delimiter=delimiter)) for line in lines
        )
        filled = ([cell.strip() for cell in row if cell.strip()] for row in rows)
        return [count / len(cells) for cells in filled if (count := count_numbers(cells)) > 1]

    present = [delimiter for delimiter in _DELIMITERS if any(delimiter in line for line in lines)]
    shares = {delimiter: numeric_shares(delimiter) for delimiter in (*present, ALIGNED)}
    most_lines = max(map(len, shares.values()))
    # Commas and spaces also occur inside numbers and notes, so they count only when nothing plainer does.
    for delimiter in present:
        if delimiter != "," and len(shares[delimiter]) >= max(1, most_lines / 2):
            return delimiter
    commonest = max(present, key=lambda mark: sum(mark in line for line in lines), default=ALIGNED)
    if not most_lines:
        return commonest
    if "," in present and len(shares[","]) >= len(shares[ALIGNED]):
        is_in_header = any("," in line and not any(map(is_number, line.replace(",", " ").split())) for line in lines)
        if sum(shares[","]) >= sum(shares[ALIGNED]) or (is_in_header and min(shares[ALIGNED]) < 1):
            return ","
    return ALIGNED


def _split_delimited(text: str, delimiter: str, name: str) -> list[Row]:
    lines = io.StringIO(text).readlines()
    rows, position = [], 0
    while position < len(lines):
        start, line = position, lines[position]
        position += 1
        is_comment = line.startswith("#")
        if '"' not in line:
            cells = line.split(delimiter)
        elif is_comment:
            cells = next(csv.reader([line[:_MOST_CELL_CHARACTERS]], delimiter=delimiter))
        else:
            cells, used = _read_quoted(lines, start, delimiter, name)
            position = start + used
        rows.append(Row(start + 1, [cell.strip() for cell in cells], line.rstrip("\n") if is_comment else None))
    return rows


def _read_quoted(lines: list[str], start: int, delimiter: str, name: str) -> tuple[list[str], int]:
    """One row that holds quotes, and how many lines it takes. A quote left open must not swallow the runs below."""

    def read(strict: bool) -> tuple[list[str], int]:
        rest = (lines[index] for index in range(start, len(lines) if strict else start + 1))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=strict)
        return next(reader), reader.line_num

    try:
        return read(strict=True)
    except csv.Error:
        if lines[start].count('"') % 2 == 0 and len(lines[start]) < _MOST_CELL_CHARACTERS:
            return read(strict=False)
    raise BazinError(
        f'{name}, line {start + 1}: a quotation mark (") is never closed; close it or remove it', file=name
    )


def _split_aligned(text: str) -> list[Row]:
    """Try the ways to cut aligned text, and take the one under which most lines agree with the first line of data."""
    lines = [(number, line.expandtabs()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    sample = [line for _, line in lines[:_SAMPLE_LINES]]
    numeric = [
        index for index, line in enumerate(sample) if count_numbers(line.split()) > max(1, len(line.split()) / 3)
    ]
    first = numeric[0] if numeric else 0
    table = sample[max(0, first - 1) : (numeric[-1] if numeric else 0) + 1]

    def agreement(split: Callable[[str], list[str]]) -> int:
        if not table or count_numbers(model := split(sample[first])) < 2:
            return 0
        return sum(len(split(line)) == len(model) for line in table) + any(
            len(split(line)) == len(model) for line in sample[:first]
        )

    split = max((_split_at_wide_gaps, _split_words, _split_at_each_space, _gutter_splitter(table)), key=agreement)
    return [Row(number, split(line), line if line.startswith("#") else None) for number, line in lines]


def _split_at_wide_gaps(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.removeprefix("#").strip())


def _split_words(line: str) -> list[str]:
    """A unit in brackets stays with the word before it, unless the whole line is units."""
    line = line.removeprefix("#").strip()
    words = line.split() if line[:1] in "[(" else _WORDS.findall(line)
    return [word[1:-1].replace('""', '"') if word[0] == word[-1] == '"' else word for word in words]


def _split_at_each_space(line: str) -> list[str]:
    return next(csv.reader([line[:_MOST_CELL_CHARACTERS]], delimiter=" "))


def _gutter_splitter(lines: list[str]) -> Callable[[str], list[str]]:
    """Cut where every line has a blank, which keeps empty cells in their columns."""
    width = min(2000, max(map(len, lines), default=0))
    ink = "".join(" x"[any(line[column : column + 1].strip() for line in lines)] for column in range(width))
    starts = [0, *[found.start() for found in re.finditer("x+", ink)][1:]]
    # A unit in brackets belongs to the name before it.
    starts = [
        n for n in starts if not any(re.fullmatch(r"\w [\[(]", line[n - 2 : n + 1]) for line in lines[:1] if n > 1)
    ]

    def split(line: str) -> list[str]:
        if any(line[start - 1 : start].strip() and line[start : start + 1].strip() for start in starts[1:]):
            return _split_at_wide_gaps(line)  # a line that ignores the columns must not have its numbers cut in two
        return [line[start:end].strip() for start, end in zip(starts, [*starts[1:], len(line)], strict=True)]

    return split
