"""Fisher's (1972) approximation of the Taylor series."""

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import taylor_gertler
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation


def residuary_coefficient(froude: Array, prismatic: float, breadth_ratio: float, slenderness: float) -> Array:
    """1000 C_R = -1.83 + 14.02 s - 27 s^2 + 18.32 s^3 + b (B/T - 3) + 50 (Vol/L^3 - 0.007).

    s = 3.3613 Fn + C_P - 0.7, and b is 0.12 from B/T 3 on and 0.2533 below. All are without units.
    The range in `resistance` is ours: it is where the formula agrees with the series.
    Source, the only one found: Krishnankutty, Ship Resistance and Propulsion (course notes, NPTEL, IIT Madras).
    """
    base = np.polyval([18.32, -27, 14.02, -1.83], 3.3613 * froude + prismatic - 0.7)
    breadth_slope = 0.12 if breadth_ratio >= 3 else 0.2533
    return (base + breadth_slope * (breadth_ratio - 3) + 50 * (slenderness**-3.0 - 0.007)) / 1000


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """Taylor's procedure with Fisher's C_R, for Fn 0.16 to 0.28, C_P 0.6 to 0.8 and L/Vol^(1/3) 5.2 to 6.5."""
    return taylor_gertler.by_taylors_procedure(
        hull, speed_m_s, residuary_coefficient, froude=(0.16, 0.28), prismatic=(0.6, 0.8), slenderness=(5.2, 6.5)
    )
