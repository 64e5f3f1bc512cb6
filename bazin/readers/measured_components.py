"""The tables of a double-model test and of hull tappings, in SI units."""

from pathlib import Path

import numpy as np

from bazin.engine.units import Quantities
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


def read_double_model(path: Path, gravity_m_s2: float) -> Quantities:
    table = read_columns(path, _DOUBLE_MODEL)
    if not table.lines:
        raise BazinError(f"{table.name}: it has no rows; add one for each speed", file=table.name)
    found = {key: table.in_unit(key, "m/s" if key == "speed" else "N", gravity_m_s2) for key in table.values}
    table.refuse(found["speed"] < 1e-3, "speed", "is no speed; correct it, or remove the row")
    table.refuse(
        found["two_struts"] < found["one_strut"], "two_struts", "is less than with one strut; check the columns"
    )
    table.refuse(
        found["two_struts"] >= 2 * found["one_strut"], "two_struts", "leaves no drag for the body; check both drags"
    )
    order = np.argsort(found["speed"], kind="stable")
    return {key: values[order] for key, values in found.items()}


def read_tappings(path: Path) -> Quantities:
    """With the head, and either the area or x, y and z."""
    table = read_columns(path, _TAPPINGS)
    if "area" not in table.values and not set("xyz") <= table.values.keys():
        raise BazinError(
            f"{table.name}, header: it has neither an area nor x, y and z; add area [m2], or all three", file=table.name
        )
    if not 1 <= len(table.lines) <= _MOST_TAPPINGS:
        raise BazinError(
            f"{table.name}: it has {len(table.lines)} tappings; give 1 to {_MOST_TAPPINGS}", file=table.name
        )
    return {key: table.in_unit(key, "m2" if key == "area" else "m") for key in table.values}
