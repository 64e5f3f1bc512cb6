"""What Sabit's regressions of the BSRA series (1971) and of Series 60 (1972) share.

They give the total resistance of a 400 ft ship, Froude's skin friction included, so no friction line is added.
"""

from collections.abc import Sequence

import numpy as np

from bazin.engine.units import FOOT_M, KNOT_M_S, Array, Quantities, Values
from bazin.estimates import tables
from bazin.estimates.hull import Hull

_STANDARD_LENGTH_M = 122


def unit_speed_m_s(hull: Hull) -> Values:
    """The speed at which V [kn] / sqrt(L [ft]) is 1."""
    return KNOT_M_S * np.sqrt(hull.length_pp / FOOT_M)


def regression(table: str, speed_ratio: Array, parameters: Sequence[Values]) -> Array:
    """Y, from the hull's four parameters X2 to X5."""
    x2, x3, x4, x5 = parameters
    terms = [
        1,
        x2,
        x3,
        x4,
        x5,
        x2**2,
        x3**2,
        x4**2,
        x5**2,
        x2 * x3,
        x2 * x4,
        x2 * x5,
        x3 * x4,
        x3 * x5,
        x4 * x5,
        x5 * x4**2,
    ]
    return np.interp(speed_ratio, np.array(tables.headings(table)[1:], dtype=float), terms @ tables.numbers(table, 1))


def components_N(hull: Hull, speed_m_s: Array, cr_400: Array, volume_m3: Values) -> Quantities:
    """The resistance at the 400 ft ship's circle C, and Froude's correction for the length."""
    L = hull.length_pp
    correction = 0.54e-4 * (122 - L) ** 1.63 if L < _STANDARD_LENGTH_M else -0.10 * (L - 122) / (L + 66)
    force_N = 4 * np.pi / 1000 * hull.water.density_kg_m3 * volume_m3 ** (2 / 3) * speed_m_s**2
    return {"R_400": force_N * cr_400 / (2.4938 * L / volume_m3 ** (1 / 3)), "R_length": force_N * correction}


def correlation_remark(hull: Hull) -> str:
    factor = 1.2 - np.sqrt(hull.length_pp) / 48 if hull.length_pp >= _STANDARD_LENGTH_M else 1.0
    return f"the ship correlation factor, 1 + x = {factor:.3f}, is a separate step and is not applied"
