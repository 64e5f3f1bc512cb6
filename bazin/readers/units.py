"""The spellings of units, and their factors."""

import math
import re
import unicodedata

from bazin.engine.units import FOOT_M, KNOT_M_S

_LBF_N = 4.4482216152605

# For each unit of a field: what else may be typed after a number there, and its worth in the field's unit.
_CONVERSIONS: dict[str, dict[str, float]] = {
    "m": {"cm": 0.01, "mm": 1e-3, "um": 1e-6, "ft": FOOT_M, "in": 0.0254},
    "mm": {"m": 1e3, "cm": 10, "in": 25.4},
    "m2": {"cm2": 1e-4, "ft2": FOOT_M**2},
    "m3": {"l": 1e-3, "dm3": 1e-3, "ft3": FOOT_M**3},
    "kg/m3": {"t/m3": 1e3, "g/cm3": 1e3, "kg/l": 1e3, "kg/dm3": 1e3},
    "m2/s": {"mm2/s": 1e-6, "cSt": 1e-6, "ft2/s": FOOT_M**2},
    "m/s2": {"ft/s2": FOOT_M},
    "m/s": {"ft/s": FOOT_M, "cm/s": 0.01, "mm/s": 1e-3, "km/h": 1 / 3.6},
    "kn": {"m/s": 1 / KNOT_M_S, "km/h": 1 / 1.852},
    "deg": {"rad": math.degrees(1), "mm/m": math.degrees(1e-3)},  # a slope is taken for its small angle
    "kW": {"MW": 1e3, "W": 1e-3},
    "N": {"kN": 1e3, "mN": 1e-3, "lbf": _LBF_N},
    "": {"%": 0.01},
}
_WEIGHTS_KG = {"kgf": 1.0, "gf": 1e-3}
_SYNONYMS = {
    spelling: key
    for key, spellings in {
        "ms": "ms1 mps msec mpers мс мсек",
        "fts": "fts1 fps ftsec",
        "m2s": "m2s1",
        "kn": "kt kts knot knots кн",
        "n": "newton newtons н",
        "kgf": "kg kp kgs кгс кг",
        "gf": "g gram grams",
        "lbf": "lb lbs",
        "c": "degc celsius oc",
        "deg": "degree degrees",
        "m": "metre metres meter meters",
        "s": "sec secs second seconds",
        "v": "volt volts",
        "%": "percent",
    }.items()
    for spelling in spellings.split()
}


def unit_key(spelling: str) -> str:
    """One key for all ways to write a unit: m/s, [m s-1] and M_S give the same."""
    text = unicodedata.normalize("NFKC", spelling).lower().replace("μ", "u")
    key = "deg" if text.strip() == "°" else re.sub(r"[^\w%]|_", "", text)
    return _SYNONYMS.get(key, key)


def factors_to(unit: str, gravity_m_s2: float | None = None) -> dict[str, float]:
    """The worth in `unit` of each unit that may stand for it. Forces take kgf and gf at the given gravity."""
    if gravity_m_s2 is None or unit not in ("N", "kgf"):
        return {unit: 1.0, **_CONVERSIONS.get(unit, {})}
    newtons = factors_to("N") | {name: mass_kg * gravity_m_s2 for name, mass_kg in _WEIGHTS_KG.items()}
    return {name: worth / newtons[unit] for name, worth in newtons.items()}


def find_unit(spelling: str, names: "dict[str, float] | tuple[str, ...]") -> str | None:
    key = unit_key(spelling)
    return next((name for name in names if unit_key(name) == key), None)
