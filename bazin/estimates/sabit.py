"""What Sabit's regressions of the BSRA series (1971) and of Series 60 (1972) share.

They give the total resistance of a 400 ft ship, Froude's skin friction included, so no friction line is added.
The source of every formula is Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.
"""

import numpy as np

from bazin.engine.units import FOOT_M, KNOT_M_S, Array
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import Components

_STANDARD_LENGTH_M = 122  # 400 ft


def speed_at_ratio_one_m_s(hull: Hull) -> float:
    """The speed at which the speed-length ratio, V [kn] / sqrt(L [ft]), is 1."""
    return KNOT_M_S * np.sqrt(hull.length_pp / FOOT_M)


def regression(table: str, speed_length_ratio: Array, parameters: tuple[float, float, float, float]) -> Array:
    """Y = a1 X1 + ... + a16 X16, from the hull's parameters X2 to X5, which each run from about -1 to 1.

    The table has a column of coefficients for each speed-length ratio. Between them Y is interpolated linearly.
    """
    x2, x3, x4, x5 = parameters
    squares = [x2**2, x3**2, x4**2, x5**2]
    products = [x2 * x3, x2 * x4, x2 * x5, x3 * x4, x3 * x5, x4 * x5, x5 * x4**2]
    terms = np.array([1, x2, x3, x4, x5, *squares, *products])
    tabulated_ratios = np.array(tables.headings(table)[1:], dtype=float)
    return np.interp(speed_length_ratio, tabulated_ratios, terms @ tables.numbers(table, 1))


def length_correction(length_m: float) -> float:
    """What Froude's skin friction adds to circle C. It is a fit for speed-length ratios near 0.7.

    0.54e-4 (122 - L)^1.63 below 122 m, and -0.10 (L - 122) / (L + 66) from there on.
    """
    if length_m < _STANDARD_LENGTH_M:
        return 0.54e-4 * (_STANDARD_LENGTH_M - length_m) ** 1.63
    return -0.10 * (length_m - _STANDARD_LENGTH_M) / (length_m + 66)


def resistance_N(hull: Hull, speed_m_s: Array, cr_400: Array, volume_m3: float) -> tuple[Array, Components]:
    """R = C (4 pi / 1000) rho Vol^(2/3) V^2 in SI units, and its two parts.

    Froude's circle C is CR400 / (2.4938 L/Vol^(1/3)) plus the length correction. CR400 is R L / (displacement V^2)
    in lbf, ft, long tons and kn.
    """
    L = hull.length_pp
    force_N = 4 * np.pi / 1000 * hull.water.density_kg_m3 * volume_m3 ** (2 / 3) * speed_m_s**2
    at_400_ft_N = force_N * cr_400 / (2.4938 * L / volume_m3 ** (1 / 3))
    correction_N = force_N * length_correction(L)
    return at_400_ft_N + correction_N, Components(at_400_ft_N=at_400_ft_N, length_correction_N=correction_N)


def correlation_remark(hull: Hull) -> str:
    """States 1 + x, which is 1.2 - sqrt(L [m]) / 48 from 122 m on, and 1 below."""
    factor = 1.2 - np.sqrt(hull.length_pp) / 48 if hull.length_pp >= _STANDARD_LENGTH_M else 1.0
    return f"the ship correlation factor, 1 + x = {factor:.3f}, is a separate step and is not applied"
