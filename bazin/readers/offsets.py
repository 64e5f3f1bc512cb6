"""A table of offsets, a row a point, as a grid of half-breadths."""

from pathlib import Path

import numpy as np

from bazin.engine.michell import Offsets
from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.readers.columns import LENGTH_UNITS, Wanted, read_columns

_MOST_LINES = 600  # of the grid in each direction; finer tables are interpolated on to it
_WANTED = {
    "x": Wanted("x|stationx?", LENGTH_UNITS, "m"),
    "z": Wanted("z|depthz?|zdepth", LENGTH_UNITS, "m"),
    "y": Wanted("y|halfbreadthy?|yhalfbreadth|halfbeam", LENGTH_UNITS, "m"),
}


def _grid(across: Array, along: Array, y_m: Array) -> tuple[Array, Array, Array]:
    """The points lie on lines of constant `across`. NaN marks where a line stops short and no neighbour can tell."""
    order = np.lexsort((along, across))
    lines, starts = np.unique(across[order], return_index=True)
    levels = np.unique(along)
    levels = levels[np.unique(np.linspace(0, len(levels) - 1, _MOST_LINES).round().astype(int))]
    # Beyond an end that lies on the centreline there is no hull. Beyond any other, the lines beside it say what is.
    grid = np.array(
        [
            np.interp(levels, along[line], y_m[line], *np.where(y_m[line[[0, -1]]] > 0, np.nan, 0))
            for line in np.split(order, starts[1:])
        ]
    )
    for level in grid.T:
        if (is_known := np.isfinite(level)).any():
            level[:] = np.interp(lines, lines[is_known], level[is_known], np.nan, np.nan)
    return lines, levels, grid


def read_offsets(path: Path) -> tuple[Offsets, list[str]]:
    """Also says what had to be done to the table."""
    table = read_columns(path, _WANTED)
    if len(table.lines) < 6:
        raise BazinError(
            f"{table.name}: {len(table.lines)} points are too few; give three stations at two depths or more",
            file=table.name,
        )
    x_m, z_m, y_m = (np.round(table.in_unit(key, "m"), 9) for key in "xzy")
    if (z_m <= 0).all():
        table.refuse(
            z_m < 0,
            "z",
            "is above the waterline, and no point is below it; give z as the depth below the waterline, as a "
            "positive number",
        )
    table.refuse(y_m < -1e-6 * np.abs(y_m).max(), "y", "is negative; give the half-breadths of one side")
    order, repeats = np.lexsort((z_m, x_m)), np.zeros(len(y_m), dtype=bool)
    repeats[order[1:]] = (np.diff(x_m[order]) == 0) & (np.diff(z_m[order]) == 0) & (np.diff(y_m[order]) != 0)
    # A flat bottom is often given as two points at the keel's depth, one of them on the centreline.
    is_keel = (y_m == 0) & np.isin(x_m + 1j * z_m, (x_m + 1j * z_m)[y_m > 0])
    table.refuse(
        repeats & ~np.isin(x_m + 1j * z_m, (x_m + 1j * z_m)[is_keel]),
        "y",
        "is a second half-breadth at the same x and z; remove one",
    )
    x_m, z_m, y_m = x_m[~is_keel], z_m[~is_keel], np.maximum(y_m[~is_keel], 0)
    stations, waterlines = len(np.unique(x_m)), len(np.unique(z_m))
    if min(stations, waterlines) > min(len(y_m) / 2, _MOST_LINES):
        raise BazinError(
            f"{table.name}: the points lie neither on stations nor on waterlines; give up to {_MOST_LINES} "
            "stations of several points each",
            file=table.name,
        )
    if stations <= waterlines or (stations <= _MOST_LINES and stations <= len(y_m) / 3):
        hull = Offsets(*_grid(x_m, z_m, y_m))
    else:
        levels, lines, grid = _grid(z_m, x_m, y_m)
        hull = Offsets(lines, levels, grid.T)
    remarks = []
    if stations * waterlines > len(np.unique(x_m + 1j * z_m)):
        remarks.append("Not every station has every depth, so the missing points are interpolated.")
    if len(unknown := np.argwhere(np.isnan(hull.y_m))):
        remarks.append(
            f"The hull is assumed to end where its points end, first at x {hull.x_m[unknown[0, 0]]:g}, z "
            f"{hull.z_m[unknown[0, 1]]:g}. If it continues there, add the point."
        )
        hull = hull._replace(y_m=np.nan_to_num(hull.y_m))
    if hull.z_m[0] < 0:
        remarks.append("Points with a negative z lie above the waterline, and are cut off.")
        wet_m = np.union1d([0.0], hull.z_m[hull.z_m > 0])
        hull = Offsets(hull.x_m, wet_m, np.array([np.interp(wet_m, hull.z_m, station) for station in hull.y_m]))
    if len(hull.x_m) < 3 or len(hull.z_m) < 2 or not hull.y_m.any():
        raise BazinError(
            f"{table.name}: it holds no hull; give three stations at two depths or more, with a y above 0",
            file=table.name,
        )
    areas_m2 = np.trapezoid(hull.y_m, hull.x_m, axis=0)
    if areas_m2[0] < 0.9 * areas_m2[-1]:
        remarks.append(
            "The hull is widest at its greatest z. If z is measured up from the keel, give the depth instead."
        )
    return hull, remarks
