"""A grid of characters on which lines and points are drawn in braille dots, two across and four down in each cell."""

from itertools import groupby

import numpy as np

from bazin.engine.units import Array

_DOT_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])
_BLANK_BRAILLE = 0x2800
_MOST_BEYOND = 10  # in heights of the grid; it bounds the dots of a line that leaves it


class Raster:
    """Positions run from 0 to 1, rightwards and upwards."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._codes = np.full((height, width), _BLANK_BRAILLE)
        self._inks = np.zeros((height, width), int)
        self._holds_point = np.zeros((height, width), bool)

    def _dots(self, x: Array, y: Array) -> tuple[Array, Array]:
        columns = np.clip(x * 2 * self.width, 0, 2 * self.width - 1).astype(int)
        return columns, np.clip((1 - y) * 4 * self.height, 0, 4 * self.height - 1).astype(int)

    def cells(self, x: Array, y: Array) -> tuple[Array, Array]:
        columns, rows = self._dots(x, y)
        return columns // 2, rows // 4

    def line(self, x: Array, y: Array, ink: int, is_dashed: bool = False) -> None:
        """NaN breaks the line. Draw lines first."""
        joined = np.flatnonzero(np.isfinite(x[:-1] + y[:-1] + x[1:] + y[1:]))
        y = np.clip(y, -_MOST_BEYOND, 1 + _MOST_BEYOND)
        across, up = np.diff(x)[joined], np.diff(y)[joined]
        counts = 2 + np.maximum(np.abs(across) * 2 * self.width, np.abs(up) * 4 * self.height).astype(int)
        segment = np.repeat(np.arange(len(joined)), counts)
        along = (np.arange(counts.sum()) - (np.cumsum(counts) - counts)[segment]) / (counts[segment] - 1)
        columns, rows = self._dots(
            x[joined][segment] + along * across[segment], y[joined][segment] + along * up[segment]
        )
        heights = y[joined][segment] + along * up[segment]
        is_drawn = (heights >= 0) & (heights <= 1) & ((columns % 6 < 4) | (not is_dashed))
        self._set(columns[is_drawn], rows[is_drawn], ink)

    def _set(self, columns: Array, rows: Array, ink: int) -> None:
        np.bitwise_or.at(self._codes, (rows // 4, columns // 2), _DOT_BITS[rows % 4, columns % 2])
        self._inks[rows // 4, columns // 2] = ink

    def points(self, x: Array, y: Array, ink: int) -> None:
        """Each is a square of four dots. A cell has one ink, so the lines give way in it. Draw these before marks."""
        valid = np.isfinite(x) & (y >= 0) & (y <= 1)
        left = np.clip(np.rint(x[valid] * 2 * self.width) - 1, 0, max(0, 2 * self.width - 2)).astype(int)
        top = np.clip(np.rint((1 - y[valid]) * 4 * self.height) - 1, 0, 4 * self.height - 2).astype(int)
        columns, rows = np.concatenate([left, left + 1] * 2), np.concatenate([top, top, top + 1, top + 1])
        cells = rows // 4, columns // 2
        self._codes[cells] = np.where(self._holds_point[cells], self._codes[cells], _BLANK_BRAILLE)
        self._holds_point[cells] = True
        self._set(columns, rows, ink)

    def marks(self, x: Array, y: Array, character: str, ink: int) -> None:
        valid = np.isfinite(x + y)
        columns, rows = self.cells(x[valid], y[valid])
        self._codes[rows, columns], self._inks[rows, columns] = ord(character), ink

    def row(self, index: int) -> list[tuple[str, int]]:
        """Stretches of text, each with its ink."""
        text = "".join(map(chr, self._codes[index].tolist())).replace(chr(_BLANK_BRAILLE), " ")
        stretches, start = [], 0
        for ink, cells in groupby(self._inks[index].tolist()):
            end = start + len(list(cells))
            stretches.append((text[start:end], ink))
            start = end
        return stretches
