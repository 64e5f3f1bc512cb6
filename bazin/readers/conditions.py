"""Columns that tell several hulls or conditions apart within one table."""

from collections import defaultdict
from functools import lru_cache
from itertools import pairwise

import numpy as np

from bazin.engine.units import REST_SPEED_M_S
from bazin.readers.cells import Row
from bazin.readers.column_roles import role_of
from bazin.readers.numbers import is_number, value_or_nan
from bazin.readers.tables import TextTable

_LEAST_DIFFERENCE = 0.02  # between the drags of two groups, as a share
Points = list[tuple[float, float]]  # speeds and drags, as written


def values_by_line(table: TextTable, column: int) -> dict[int, str]:
    """A value that is written only where it changes holds for the rows below it."""
    cells = {row.line: row.cells[column] for row in table.rows if row.comment is None}
    is_repeated = any(one and one == other for one, other in pairwise(cells.values()))
    if is_repeated or role_of(table.header[column]).role == "note":
        return cells
    value = ""
    return {line: (value := cell or value) for line, cell in cells.items()}


@lru_cache(maxsize=1024)
def value_key(value: str) -> str | float:
    """The same for "Ballast" and "ballast", and for 0.25 and 0,250."""
    return value_or_nan(value) if is_number(value) and np.isfinite(value_or_nan(value)) else value.strip().casefold()


def is_run(row: Row, speed: int) -> bool:
    return row.comment is None and abs(value_or_nan(row.cells[speed])) >= REST_SPEED_M_S


def condition_columns(table: TextTable, speed: int, drag: int) -> dict[int, list[str]]:
    """Each such column with its values. Those whose title says what they are come first."""
    runs = [row for row in table.rows if is_run(row, speed)]
    points = [(value_or_nan(row.cells[speed]), value_or_nan(row.cells[drag])) for row in runs]
    found = {}
    for column, title in enumerate(table.header):
        role = role_of(title).role
        if column in (speed, drag) or role not in ("condition", "trim", "note", "run", "other", ""):
            continue
        values = values_by_line(table, column)
        count = len({values[row.line] for row in runs})
        if count < 2 or (role != "condition" and 2 * count > len(runs)):
            continue
        groups: dict[str | float, Points] = defaultdict(list)
        spellings: dict[str | float, str] = {}
        for row, point in zip(runs, points, strict=True):
            key = value_key(values[row.line])
            groups[key].append(point)
            spellings.setdefault(key, values[row.line])
        is_text = any(isinstance(key, str) and key for key in groups)
        if len(groups) > 1 and _tells_apart(role, is_text, list(groups.values())):
            found[column] = list(spellings.values())
    return dict(sorted(found.items(), key=lambda item: role_of(table.header[item[0]]).role != "condition"))


def unmarked_series(table: TextTable, speed: int, drag: int) -> list[int]:
    """The lines at which the speeds begin again, if the drags then follow another curve."""
    groups: list[Points] = []
    starts = []
    for row in (row for row in table.rows if is_run(row, speed)):
        point = value_or_nan(row.cells[speed]), value_or_nan(row.cells[drag])
        if not groups or point[0] < 0.9 * groups[-1][-1][0]:
            groups.append([])
            starts.append(row.line)
        groups[-1].append(point)
    return starts[1:] if len(groups) > 1 and _tells_apart("", False, groups) else []


def _tells_apart(role: str, is_text: bool, groups: list[Points]) -> bool:
    speeds = [{speed for speed, _ in group} for group in groups]
    counts = [len(own) for own in speeds]
    if role == "condition":  # unless it only labels each run, or is measured in each
        shares_speed = sum(counts) > len(set().union(*speeds))
        return (max(counts) > 1 or shares_speed) if is_text else sum(counts) >= 2 * len(groups)
    ranges = sorted((min(own), max(own)) for own in speeds)
    overlaps = any(later[0] < earlier[1] for earlier, later in pairwise(ranges))
    if not overlaps or min(counts) < (2 if is_text else 3):
        return False
    return role == "trim" or _lie_on_separate_curves(groups)


def _lie_on_separate_curves(groups: list[Points]) -> bool:
    """Fit one curve to all the drags, with a factor for each group, and see if the factors stand out of the scatter."""
    points = np.abs([(number, *point) for number, group in enumerate(groups) for point in group])
    number, speed, drag = points[points[:, 2] > 0].T
    if len(set(number)) < len(groups) or len(groups) > 200:
        return len(groups) > 200
    degree = min(3, max(1, len(speed) - len(groups) - 2))
    terms = [number == n for n in range(len(groups))] + [np.log(speed) ** power for power in range(1, degree + 1)]
    matrix = np.column_stack(terms).astype(float)
    factors = np.linalg.lstsq(matrix, np.log(drag))[0]
    scatter = np.sqrt(np.sum((np.log(drag) - matrix @ factors) ** 2) / max(1, len(speed) - len(terms)))
    standard_error = scatter * np.sqrt(2 / min(map(len, groups)))
    return bool(np.ptp(factors[: len(groups)]) > max(_LEAST_DIFFERENCE, 3 * standard_error))
