"""Fisher's (1972) approximation of the Taylor series. Its range is ours: where it agrees with the series."""

import numpy as np

from bazin.engine.units import Array, Values
from bazin.estimates import taylor_gertler
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer


def residuary_coefficient(froude: Values, prismatic: Values, breadth_ratio: Values, slenderness: Values) -> Values:
    base = np.polyval([18.32, -27, 14.02, -1.83], 3.3613 * froude + prismatic - 0.7)
    breadth_term = (0.12 if breadth_ratio >= 3 else 0.2533) * (breadth_ratio - 3)
    return (base + breadth_term + 50 * (slenderness**-3.0 - 0.007)) / 1000


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    return taylor_gertler.by_taylors_procedure(
        hull, speed_m_s, residuary_coefficient, froude=(0.16, 0.28), prismatic=(0.6, 0.8), slenderness=(5.2, 6.5)
    )
