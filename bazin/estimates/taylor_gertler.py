"""The Taylor series as re-analysed by Gertler (DTMB Report 806, 1954), in the tables of Molland, Turnock and Hudson."""

from collections.abc import Callable

import numpy as np

from bazin.engine.units import Array, Values
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import ROUNDING, Answer, Limit

Range = tuple[float, float]
_ROUGHNESS_ALLOWANCE = 0.0004
_SURFACE_PRISMATICS = np.array([0.5, 0.6, 0.7, 0.8])


def _weights(nodes: Array, value: Values) -> Array:
    """Each node's share in a linear interpolation. A value within rounding of a node rests on that node alone."""
    grid = np.unique(nodes)
    nearest = grid[np.abs(grid - value).argmin()]
    value = nearest if abs(value / nearest - 1) <= ROUNDING else value
    shares = np.array([np.interp(value, grid, grid == node, left=np.nan, right=np.nan) for node in grid])
    return shares[np.searchsorted(grid, nodes)]


def _blend(weights: Array, values: Array) -> Values:
    """An empty cell spoils the result only if it has a share in it."""
    return weights[weights != 0] @ values[weights != 0]


def residuary_coefficient(froude: Array, prismatic: Values, breadth_ratio: Values, slenderness: Values) -> Array:
    """NaN outside the table, and where it has no data."""
    table = tables.numbers("taylor_gertler_cr1000")
    columns = np.array(tables.headings("taylor_gertler_cr1000")[3:], dtype=float)
    weights = (
        _weights(table[:, 0], prismatic) * _weights(table[:, 1], breadth_ratio) * _weights(table[:, 2], slenderness)
    )
    curve = _blend(weights, table[:, 3:])
    return np.array([_blend(_weights(columns, one), curve) for one in froude]) / 1000


def _surface_m2(hull: Hull) -> Values:
    """The coefficient hardly varies, so the table's edge serves for hulls beyond it."""
    table = tables.numbers("taylor_surface")
    weights = _weights(table[:, 0], np.clip(hull.slenderness, 5.5, 9))
    weights = weights * _weights(table[:, 1], np.clip(hull.breadth / hull.draught, 2.25, 3.75))
    coefficient = np.interp(hull.prismatic, _SURFACE_PRISMATICS, _blend(weights, table[:, 2:]))
    return hull.get("wetted_surface_m2", coefficient * np.sqrt(hull.volume_m3 * hull.length))


def by_taylors_procedure(
    hull: Hull, speed_m_s: Array, residuary: Callable[..., Array], froude: Range, prismatic: Range, slenderness: Range
) -> Answer:
    """For a `residuary` coefficient of Fn, C_P, B/T and L/Vol^(1/3), which holds over the given ranges."""
    unit_m_s = hull.unit_speed_m_s(hull.length)
    limits = [
        Limit("C_P", hull.prismatic, *prismatic),
        Limit("B/T", hull.breadth / hull.draught, 2.25, 3.75),
        Limit("L/Vol^(1/3)", hull.slenderness, *slenderness),
    ]
    c_r = residuary(speed_m_s / unit_m_s, *(limit.value for limit in limits))
    force_N = hull.pressure_Pa(speed_m_s) * _surface_m2(hull)
    c_f = hull.friction(speed_m_s, hull.length, "schoenherr")
    components = {"R_F": force_N * c_f, "R_R": force_N * c_r, "R_A": force_N * _ROUGHNESS_ALLOWANCE}
    return Answer(components, (froude[0] * unit_m_s, froude[1] * unit_m_s), limits)


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    return by_taylors_procedure(
        hull, speed_m_s, residuary_coefficient, froude=(0.16, 0.58), prismatic=(0.5, 0.8), slenderness=(5.5, 10)
    )
