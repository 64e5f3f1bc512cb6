"""The methods' published coefficients, which ship with the package in data/. Each method names its source."""

from functools import cache
from importlib.resources import files

import numpy as np

from bazin.engine.units import Array


@cache
def _rows(name: str) -> list[list[str]]:
    text = (files("bazin.estimates") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return [line.split(",") for line in text.splitlines()]


def headings(name: str) -> list[str]:
    return _rows(name)[0]


def numbers(name: str, first_column: int = 0) -> Array:
    """An empty cell is NaN: no data, and never zero."""
    return np.array([[float(cell or "nan") for cell in row[first_column:]] for row in _rows(name)[1:]])


def named_column(name: str, heading: str) -> dict[str, float]:
    """One column, by the names in the table's first column."""
    row_names = [row[0] for row in _rows(name)[1:]]
    column = numbers(name, 1)[:, headings(name).index(heading) - 1]
    return dict(zip(row_names, column, strict=True))
