"""The tables of a double-model test and of hull tappings, in SI units."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bazin.engine.units import Array
from bazin.errors import BazinError
from bazin.readers.columns import LENGTH_UNITS, Wanted, read_columns

_FORCE_UNITS = ("N", "kgf", "gf", "lbf")
_MOST_TAPPINGS = 5000
_DOUBLE_MODEL = {
    "speed": Wanted("speed|velocity|v|u|vm", ("m/s", "ft/s")),
    "one_strut": Wanted("(drag)?(one|1)strut|r1", _FORCE_UNITS),
    "two_struts": Wanted("(drag)?(two|2)struts?|r2", _FORCE_UNITS),
    "total": Wanted("total|rt|rtm", _FORCE_UNITS, is_needed=False),
}
_TAPPINGS = {
    "head": Wanted("(pressure)?head|h", LENGTH_UNITS),
    "area": Wanted("(projected)?area|a", ("m2", "cm2", "ft2"), is_needed=False),
    **{axis: Wanted(axis, LENGTH_UNITS, "m", is_needed=False) for axis in "xyz"},
}


@dataclass(frozen=True)
class DoubleModelTest:
    """The drag of a submerged double model: one value for each speed, the slowest first."""

    speed_m_s: Array
    one_strut_N: Array
    two_struts_N: Array  # with a second, dummy strut
    total_N: Array | None  # of the ordinary model at the surface, if the table gives it


@dataclass(frozen=True)
class Tappings:
    """Pressure tappings on a hull. They have areas, or positions, or both."""

    head_m: Array
    area_m2: Array | None  # seen from ahead; negative where the hull faces aft
    position_m: Array | None  # a row of x, y and z for each tapping


def read_double_model(path: Path, gravity_m_s2: float) -> DoubleModelTest:
    table = read_columns(path, _DOUBLE_MODEL)
    if not table.lines:
        raise BazinError(f"{table.name}: it has no rows; add one for each speed", file=table.name)
    speed_m_s = table.in_unit("speed", "m/s")
    one_strut_N = table.in_unit("one_strut", "N", gravity_m_s2)
    two_struts_N = table.in_unit("two_struts", "N", gravity_m_s2)
    table.refuse(speed_m_s < 1e-3, "speed", "is not a valid speed; correct it, or remove the row")
    table.refuse(two_struts_N < one_strut_N, "two_struts", "is less than with one strut; check the columns")
    table.refuse(two_struts_N >= 2 * one_strut_N, "two_struts", "leaves no drag for the body; check both drags")
    order = np.argsort(speed_m_s, kind="stable")
    total_N = table.in_unit("total", "N", gravity_m_s2)[order] if "total" in table.values else None
    return DoubleModelTest(speed_m_s[order], one_strut_N[order], two_struts_N[order], total_N)


def read_tappings(path: Path) -> Tappings:
    table = read_columns(path, _TAPPINGS)
    area_m2 = table.in_unit("area", "m2") if "area" in table.values else None
    position_m = None
    if all(axis in table.values for axis in "xyz"):
        position_m = np.column_stack([table.in_unit(axis, "m") for axis in "xyz"])
    if area_m2 is None and position_m is None:
        raise BazinError(
            f"{table.name}, header: it has neither an area nor x, y and z; add area [m2], or all three", file=table.name
        )
    if not 1 <= len(table.lines) <= _MOST_TAPPINGS:
        raise BazinError(
            f"{table.name}: it has {len(table.lines)} tappings; give 1 to {_MOST_TAPPINGS}", file=table.name
        )
    return Tappings(table.in_unit("head", "m"), area_m2, position_m)
