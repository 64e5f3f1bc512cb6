"""The Taylor series, as re-analysed by Gertler (1954), DTMB Report 806.

The source is Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.7.
"""

from collections.abc import Callable

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import ROUNDING, Calculation, Components, Limit

Range = tuple[float, float]
_ROUGHNESS_ALLOWANCE = 0.0004
_SURFACE_PRISMATICS = np.array([0.5, 0.6, 0.7, 0.8])


def _weights(nodes: Array, value: float) -> Array:
    """Each node's share in a linear interpolation. A value within rounding of a node rests on that node alone."""
    grid = np.unique(nodes)
    nearest = grid[np.abs(grid - value).argmin()]
    if abs(value / nearest - 1) <= ROUNDING:
        value = nearest
    shares = np.array([np.interp(value, grid, grid == node, left=np.nan, right=np.nan) for node in grid])
    return shares[np.searchsorted(grid, nodes)]


def _weighted_sum(weights: Array, values: Array) -> Array:
    """An empty cell spoils the result only if it has a share in it."""
    has_share = weights != 0
    return weights[has_share] @ values[has_share]


def residuary_coefficient(froude: Array, prismatic: float, breadth_ratio: float, slenderness: float) -> Array:
    """C_R, interpolated linearly in tables A3.8 to A3.11 of the source. NaN outside them, and where they are empty.

    They cover Fn 0.16 to 0.58, C_P 0.5 to 0.8, B/T 2.25 to 3.75 and L/Vol^(1/3) 5.5 to 10.
    """
    table = tables.numbers("taylor_gertler_cr1000")
    tabulated_froude = np.array(tables.headings("taylor_gertler_cr1000")[3:], dtype=float)
    weights = (
        _weights(table[:, 0], prismatic) * _weights(table[:, 1], breadth_ratio) * _weights(table[:, 2], slenderness)
    )
    curve = _weighted_sum(weights, table[:, 3:])
    return np.array([_weighted_sum(_weights(tabulated_froude, one), curve) for one in froude]) / 1000


def _surface_m2(hull: Hull) -> float:
    """If not given, S = C_S sqrt(Vol L), with C_S from table 10.19 of the source.

    The table covers L/Vol^(1/3) 5.5 to 9. C_S hardly varies, so the table's edge serves for hulls beyond it.
    """
    table = tables.numbers("taylor_surface")
    weights = _weights(table[:, 0], np.clip(hull.slenderness, 5.5, 9))
    weights = weights * _weights(table[:, 1], np.clip(hull.breadth / hull.draught, 2.25, 3.75))
    coefficient = np.interp(hull.prismatic, _SURFACE_PRISMATICS, _weighted_sum(weights, table[:, 2:]))
    return hull.get("wetted_surface_m2", coefficient * np.sqrt(hull.volume_m3 * hull.length))


def by_taylors_procedure(
    hull: Hull,
    speed_m_s: Array,
    residuary: Callable[[Array, float, float, float], Array],
    froude: Range,
    prismatic: Range,
    slenderness: Range,
) -> Calculation:
    """R_T = rho V^2 S (C_F + C_R + 0.0004) / 2 in SI units, with C_F from Schoenherr's line.

    `residuary` gives C_R from Fn, C_P, B/T and L/Vol^(1/3), and holds over the given ranges.
    """
    reference_m_s = hull.speed_at_froude_one_m_s(hull.length)
    breadth_ratio = hull.breadth / hull.draught
    c_r = residuary(speed_m_s / reference_m_s, hull.prismatic, breadth_ratio, hull.slenderness)
    force_N = hull.dynamic_pressure_Pa(speed_m_s) * _surface_m2(hull)
    friction_N = force_N * hull.friction_coefficient(speed_m_s, hull.length, "schoenherr")
    residuary_N = force_N * c_r
    allowances_N = force_N * _ROUGHNESS_ALLOWANCE
    return Calculation(
        friction_N + residuary_N + allowances_N,
        Components(friction_N=friction_N, residuary_N=residuary_N, allowances_N=allowances_N),
        speed_range_m_s=(froude[0] * reference_m_s, froude[1] * reference_m_s),
        limits=[
            Limit("C_P", hull.prismatic, *prismatic),
            Limit("B/T", breadth_ratio, 2.25, 3.75),
            Limit("L/Vol^(1/3)", hull.slenderness, *slenderness),
        ],
    )


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """Taylor's procedure with C_R from Gertler's tables, over their range."""
    return by_taylors_procedure(
        hull, speed_m_s, residuary_coefficient, froude=(0.16, 0.58), prismatic=(0.5, 0.8), slenderness=(5.5, 10)
    )
