"""Parsing a long text on all cores, a block of whole lines at a time. pandas frees the interpreter while it parses."""

import io
import os
import re
import warnings
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, NamedTuple, TextIO

import numpy as np

from bazin.errors import BazinError

_BLOCK_CHARACTERS = 4_000_000
_REUSED_BYTES = 31_000_000
_MOST_THREADS = 8


class Layout(NamedTuple):
    name: str  # of the file, for messages
    columns: int
    width: int  # the most cells that a line may have
    delimiter: str
    decimal: str


def _parse(block: bytes, layout: Layout) -> Any:
    import pandas as pd

    return pd.read_csv(
        io.BytesIO(block),
        sep=layout.delimiter,
        decimal=layout.decimal,
        names=range(layout.width),
        index_col=False,
        skip_blank_lines=False,
        skipinitialspace=b" " in block,
        **({"engine": "python"} if layout.delimiter == r"\s{2,}" else {"low_memory": False}),
    )


def parsed_blocks(file: TextIO, layout: Layout, line: int) -> Iterator[Any]:
    """DataFrames in the file's order, indexed by their lines, which count on from `line`."""
    import pandas as pd

    # Freeing one large block makes glibc keep such memory, instead of asking the system afresh for every block.
    np.empty(_REUSED_BYTES, np.uint8)
    threads = min(_MOST_THREADS, os.cpu_count() or 1)
    pending: deque[Future] = deque()
    with ThreadPoolExecutor(threads) as pool, warnings.catch_warnings():
        warnings.simplefilter("error", pd.errors.ParserWarning)
        while True:
            while len(pending) <= threads and (text := file.read(_BLOCK_CHARACTERS)):
                pending.append(pool.submit(_parse, (text + file.readline()).encode("utf-8", "replace"), layout))
            if not pending:
                return
            try:
                chunk = pending.popleft().result()
            except (pd.errors.ParserError, pd.errors.ParserWarning) as error:
                found = re.search(r"(?:line|row) (\d+)", str(error))
                problem = f"it does not fit the {layout.columns} columns, or leaves a quotation mark open"
                place = f"near line {line + (int(found[1]) - 1 if found else 0)}"
                raise BazinError(
                    f"{layout.name}, {place}: {problem}; correct or remove that line", file=layout.name
                ) from None
            chunk.index += line
            line += len(chunk)
            yield chunk
