"""Records as text. The table reader finds the layout in the file's head, and pandas reads the samples."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.readers.cells import ALIGNED, Row, split_rows
from bazin.readers.numbers import NumberError, is_number, split_number
from bazin.readers.records.blocks import Layout, parsed_blocks
from bazin.readers.records.channels import is_channel_header
from bazin.readers.records.clock import clock_seconds, is_clock
from bazin.readers.records.source import Progress, Samples, Source
from bazin.readers.sources import read_table
from bazin.readers.tables import TextTable, table_from_rows, with_units
from bazin.readers.text import decode

_MOST_WORKBOOK_ROWS = 1_048_576
_STATED_RATE = re.compile(r"(?:rate|sampling frequency|\bfs)\W+(\d+(?:[.,]\d+)?)\W*(k?)Hz", re.IGNORECASE)


def open_text(path: Path, head: bytes, size_bytes: int) -> Source:
    name, is_whole = str(path), len(head) == size_bytes
    text, encoding = decode(head, name, is_whole)
    lines = text.split("\n")[:-1] or [text]  # the last line may be cut short
    if text.startswith("LabVIEW Measurement"):
        table = _labview_table(lines, name)
    else:
        rows, delimiter = split_rows("\n".join(lines[:600]), name, is_channel_header)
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


def _labview_table(lines: list[str], name: str) -> TextTable:
    delimiter = "," if any(line.startswith("Separator,") for line in lines[:20]) else "\t"
    rows = [Row(number, [cell.strip() for cell in line.split(delimiter)]) for number, line in enumerate(lines, 1)]
    position = next((index for index, row in enumerate(rows) if row.cells[0] == "X_Value"), None)
    if position is None:
        raise BazinError(
            f"{name}: it has no X_Value line above its samples; save it from LabVIEW with a header", file=name
        )
    units = next((row.cells[1:] for row in rows[:position] if row.cells[0] == "Y_Unit_Label"), [])
    header = with_units(rows[position].cells, ["s", *units])
    body = [row._replace(cells=row.cells + [""] * len(header)) for row in rows[position + 1 :][:300] if any(row.cells)]
    return TextTable(name, rows[:position], header, body, [], delimiter)


def _stated_step_s(preamble: list[Row]) -> float | None:
    for row in preamble:
        if row.cells[0] == "Delta_X" and len(row.cells) > 1 and is_number(row.cells[1]):
            return _number(row.cells[1]) or None
        if found := _STATED_RATE.search(" ".join(row.cells)[:200]):
            rate_hz = _number(found[1]) * (1e3 if found[2] else 1)
            return 1 / rate_hz if rate_hz else None
    return None


def _source(table: TextTable, chunks: Callable[[Row, Progress], Iterable[Any]], expected_rows: int) -> Source:
    rows = [row for row in table.rows if row.comment is None][:100]

    def columns_where(test: Callable[[str], bool]) -> list[int]:
        filled = ([row.cells[column] for row in rows if row.cells[column]] for column in range(len(table.header)))
        return [column for column, cells in enumerate(filled) if sum(map(test, cells)) > len(cells) / 2]

    numeric, clocks = columns_where(is_number), columns_where(is_clock)
    if not numeric:
        raise BazinError(
            f"{table.name}: it holds no samples; a record needs a row of numbers for each", file=table.name
        )
    begins_with_words = 0 in columns_where(lambda cell: not is_number(cell) and not is_clock(cell))

    def read(progress: Progress) -> Samples:
        # Room is taken at once: joining the chunks afterwards would take as long as parsing them.
        room, count = int(1.2 * expected_rows), 0
        columns: dict[int, Array] = {
            column: np.empty(room, int if column < 0 else float) for column in (*numeric, *clocks, -1)
        }
        for chunk in chunks(rows[0], progress):
            for column, values in (found := _samples_of(chunk, numeric, clocks, begins_with_words)).items():
                if count + len(values) > len(columns[column]):
                    columns[column] = np.resize(columns[column], int(1.3 * (count + len(values))))
                columns[column][count : count + len(values)] = values
            count += len(found[-1])
        return Samples(
            {column: values[:count] for column, values in columns.items() if column >= 0}, columns[-1][:count]
        )

    return Source(table.name, table.header, numeric, clocks, _stated_step_s(table.preamble), read)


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
    values[odd] = [_number(str(cell)) for cell in cells[odd]]
    return values


def _number(cell: str) -> float:
    try:
        return float(split_number(cell)[0]) if is_number(cell.strip()) else np.nan
    except NumberError:
        return np.nan
