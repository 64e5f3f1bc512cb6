"""Records as text. The table reader finds the layout in the file's head, and pandas reads the samples."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from bazin.engine.units import Array
from bazin.errors import BazinError, quoted
from bazin.readers.cells import ALIGNED, Row, split_rows
from bazin.readers.numbers import NumberError, is_number, split_number
from bazin.readers.records.blocks import Layout, parsed_blocks
from bazin.readers.records.clock import clock_seconds, is_clock
from bazin.readers.records.headings import HEAD_ROWS, catman_table, is_sample, labview_table, number_in, stated_timings
from bazin.readers.records.source import Progress, Samples, Source
from bazin.readers.records.titles import is_channel_header, run_of
from bazin.readers.sources import read_table
from bazin.readers.tables import TextTable, table_from_rows
from bazin.readers.text import decode

_MOST_WORKBOOK_ROWS = 1_048_576


def open_text(path: Path, head: bytes, size_bytes: int) -> Source:
    name, is_whole = str(path), len(head) == size_bytes
    text, encoding = decode(head, name, is_whole)
    lines = text.split("\n")[:-1] or [text]  # the last line may be cut short
    if text.startswith("LabVIEW Measurement"):
        table = labview_table(lines, name)
    elif text.startswith("HBM_CATMAN"):
        table = catman_table(lines, name)
    else:
        rows, delimiter = split_rows("\n".join(lines[:HEAD_ROWS]), name, is_channel_header)
        table = table_from_rows(rows, name, is_channel_header, delimiter)

    def chunks(first: Row, progress: Progress) -> Iterator[Any]:
        first_line, delimiter = lines[first.line - 1], table.delimiter
        width = max(len(table.header), first_line.count(delimiter) + 1 if delimiter != ALIGNED else 0) + 1
        if delimiter == ALIGNED:
            delimiter = r"\s+" if len(first_line.split()) == len(table.header) else r"\s{2,}"
        has_commas = any("," in cell and is_number(cell) for row in table.rows[:50] for cell in row.cells)
        layout = Layout(name, len(table.header), width, delimiter, "," if has_commas and delimiter != "," else ".")
        with path.open("rb") as raw, io.TextIOWrapper(raw, encoding, errors="replace") as file:
            for _ in filter(str.strip, lines[: first.line - 1]):
                while (line := file.readline()) and not line.strip():
                    pass
            for chunk in parsed_blocks(file, layout, first.line):
                progress(raw.tell() / size_bytes)
                yield chunk

    characters = max(len(line) + 1 for line in lines[-5:]) if not is_whole else 0
    return _source(table, chunks, size_bytes // max(characters, 2 * len(table.header)) if characters else len(lines))


def open_workbook(path: Path) -> Source:
    table = read_table(path, is_channel_header, _MOST_WORKBOOK_ROWS)

    def chunks(first: Row, progress: Progress) -> Iterator[Any]:
        import pandas as pd

        rows = [row for row in table.rows if row.comment is None]
        yield pd.DataFrame([row.cells for row in rows], index=[row.line for row in rows])

    return _source(table, chunks, len(table.rows))


def _source(table: TextTable, chunks: Callable[[Row, Progress], Iterable[Any]], expected_rows: int) -> Source:
    start = next((index for index, row in enumerate(table.rows) if is_sample(row)), 0)
    table = table._replace(preamble=table.preamble + table.rows[:start], rows=table.rows[start:])
    rows = [row for row in table.rows if row.comment is None][:HEAD_ROWS]

    def columns_where(test: Callable[[str], bool]) -> list[int]:
        filled = ([row.cells[column] for row in rows if row.cells[column]][:100] for column in range(len(table.header)))
        return [column for column, cells in enumerate(filled) if sum(map(test, cells)) > len(cells) / 2]

    numeric, clocks = columns_where(is_number), columns_where(is_clock)
    unit_errors = {
        column: _unit_error(table, rows, column) for column in columns_where(_has_unit) if column not in clocks
    }
    if unit_errors and not numeric:
        raise unit_errors[min(unit_errors)]
    if not numeric:
        raise BazinError(
            f"{table.name}: it holds no samples; a record needs one row of numbers for each sample", file=table.name
        )
    begins_with_words = 0 in columns_where(lambda cell: not is_number(cell) and not is_clock(cell))

    def read(wanted: Sequence[int], progress: Progress) -> Samples:
        # Room is taken at once: joining the chunks afterwards would take as long as parsing them.
        room, count = int(1.2 * expected_rows), 0
        columns: dict[int, Array] = {column: np.empty(room, int if column < 0 else float) for column in (*wanted, -1)}
        wanted_clocks = [column for column in clocks if column in wanted]
        for chunk in chunks(rows[0], progress):
            found = _samples_of(chunk, numeric, wanted_clocks, begins_with_words)
            for column in columns:
                values = found[column]
                if count + len(values) > len(columns[column]):
                    columns[column] = np.resize(columns[column], int(1.3 * (count + len(values))))
                columns[column][count : count + len(values)] = values
            count += len(found[-1])
        return Samples(
            {column: values[:count] for column, values in columns.items() if column >= 0}, columns[-1][:count]
        )

    groups = [run_of(title) for title in table.header]
    return Source(
        table.name, table.header, numeric, clocks, stated_timings(table), groups, read, unit_errors=unit_errors
    )


def _has_unit(cell: str) -> bool:
    try:
        return bool(split_number(cell)[1])
    except NumberError:
        return False


def _unit_error(table: TextTable, rows: list[Row], column: int) -> BazinError:
    row = next(row for row in rows if _has_unit(row.cells[column]))
    return BazinError(
        f"{table.name}, {table.line_word} {row.line}, column {quoted(table.header[column])}: "
        f"{quoted(row.cells[column])} has a unit after the number, but a record needs plain numbers; "
        "remove the unit from the cells of this column, and write it in the header",
        file=table.name,
    )


def _samples_of(chunk: Any, numeric: list[int], clocks: list[int], begins_with_words: bool) -> dict[int, Array]:
    """By column, with the line numbers under -1. Blank lines, comments and repeated headers are no samples."""
    if not begins_with_words and chunk[0].dtype.kind not in "fiu":
        chunk = chunk[~chunk[0].astype(str).str.match(r"(?!nan$)\s*[#%*A-Za-z]", na=False)]
    columns = {column: _numbers(chunk[column]) for column in numeric}
    is_blank = np.logical_and.reduce([np.isnan(values) for values in columns.values()])
    kept = ~is_blank if is_blank.any() else slice(None)
    columns = {column: values[kept] for column, values in columns.items()}
    columns |= {column: clock_seconds(chunk[column].to_numpy()[kept]) for column in clocks}
    return columns | {-1: chunk.index.to_numpy()[kept]}


def _numbers(cells: Any) -> Array:
    import pandas as pd

    if cells.dtype.kind in "fiu":
        return cells.to_numpy(float)
    values = pd.to_numeric(cells.astype(str).str.replace(",", "."), errors="coerce").to_numpy(float, copy=True)
    odd = np.isnan(values) & cells.notna().to_numpy()
    values[odd] = [number_in(str(cell)) for cell in cells[odd]]
    return values
