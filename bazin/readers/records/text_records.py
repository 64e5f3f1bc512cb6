"""Records as text. The table reader finds the layout in the file's head, and pandas reads the samples."""

import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.readers.cells import ALIGNED, Row, split_rows
from bazin.readers.numbers import NumberError, is_number, split_number
from bazin.readers.records.channels import is_channel_header
from bazin.readers.records.clock import clock_seconds, is_clock
from bazin.readers.records.source import Progress, Samples, Source
from bazin.readers.sources import read_table
from bazin.readers.tables import TextTable, table_from_rows, with_units
from bazin.readers.text import decode

_CHUNK_CELLS = 1_000_000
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
        import pandas as pd

        first_line, delimiter = lines[first.line - 1], table.delimiter
        width = max(len(table.header), first_line.count(delimiter) + 1 if delimiter != ALIGNED else 0) + 1
        if delimiter == ALIGNED:
            delimiter = r"\s+" if len(first_line.split()) == len(table.header) else r"\s{2,}"
        has_commas = any("," in cell and is_number(cell) for row in table.rows[:50] for cell in row.cells)
        with path.open("rb") as raw, io.TextIOWrapper(raw, encoding, errors="replace") as file:
            for _ in filter(str.strip, lines[: first.line - 1]):
                while (line := file.readline()) and not line.strip():
                    pass
            for chunk in pd.read_csv(
                file,
                sep=delimiter,
                decimal="," if has_commas and delimiter != "," else ".",
                names=range(width),
                index_col=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                chunksize=_CHUNK_CELLS // width,
                **({"engine": "python"} if delimiter == r"\s{2,}" else {"low_memory": False}),
            ):
                progress(raw.tell() / size_bytes)
                chunk.index += first.line
                yield chunk

    return _source(table, chunks)


def open_workbook(path: Path) -> Source:
    table = read_table(path, is_channel_header, _MOST_WORKBOOK_ROWS)

    def chunks(first: Row, progress: Progress) -> Iterator[Any]:
        import pandas as pd

        rows = [row for row in table.rows if row.comment is None]
        yield pd.DataFrame([row.cells for row in rows], index=[row.line for row in rows])

    return _source(table, chunks)


def _labview_table(lines: list[str], name: str) -> TextTable:
    delimiter = "," if any(line.startswith("Separator,") for line in lines[:20]) else "\t"
    rows = [Row(number, [cell.strip() for cell in line.split(delimiter)]) for number, line in enumerate(lines, 1)]
    position = next((index for index, row in enumerate(rows) if row.cells[0] == "X_Value"), None)
    if position is None:
        raise BazinError(f"{name}: it has no X_Value line above its samples; save it from LabVIEW with a header")
    units = next((row.cells[1:] for row in rows[:position] if row.cells[0] == "Y_Unit_Label"), [])
    header = with_units(rows[position].cells, ["s", *units])
    body = [row._replace(cells=row.cells + [""] * len(header)) for row in rows[position + 1 :][:300] if any(row.cells)]
    return TextTable(name, rows[:position], header, body, [], delimiter)


def _stated_step_s(preamble: list[Row]) -> float | None:
    for row in preamble:
        if row.cells[0] == "Delta_X" and len(row.cells) > 1 and is_number(row.cells[1]):
            return _number(row.cells[1]) or None
        if found := _STATED_RATE.search(" ".join(row.cells)[:200]):
            return 1 / (_number(found[1]) * (1e3 if found[2] else 1) or np.inf) or None
    return None


def _source(table: TextTable, chunks: Callable[[Row, Progress], Iterable[Any]]) -> Source:
    rows = [row for row in table.rows if row.comment is None][:100]

    def columns_where(test: Callable[[str], bool]) -> list[int]:
        filled = ([row.cells[column] for row in rows if row.cells[column]] for column in range(len(table.header)))
        return [column for column, cells in enumerate(filled) if sum(map(test, cells)) > len(cells) / 2]

    numeric, clocks = columns_where(is_number), columns_where(is_clock)
    if not numeric:
        raise BazinError(f"{table.name}: it holds no samples; a record needs a row of numbers for each")
    begins_with_words = 0 in columns_where(lambda cell: not is_number(cell) and not is_clock(cell))

    def read(progress: Progress) -> Samples:
        import pandas as pd

        parts: dict[int, list[Array]] = {column: [] for column in (*numeric, *clocks, -1)}
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error", pd.errors.ParserWarning)
                for chunk in chunks(rows[0], progress):
                    for column, values in _samples_of(chunk, numeric, clocks, begins_with_words).items():
                        parts[column].append(values)
        except (pd.errors.ParserError, pd.errors.ParserWarning) as error:
            found = re.search(r"(?:line|row) (\d+)", str(error))
            place = f"near line {int(found[1]) + rows[0].line - 1}" if found else "a line"
            problem = f"it does not fit the {len(table.header)} columns, or leaves a quotation mark open"
            raise BazinError(f"{table.name}, {place}: {problem}; mend or remove it") from None
        columns = {column: np.concatenate(parts.pop(column)) for column in list(parts)}
        lines = columns.pop(-1)
        return Samples(columns, lines)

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
