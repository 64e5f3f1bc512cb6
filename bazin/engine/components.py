"""Components of the resistance that can be measured: by a double model, and by pressure tappings."""

import numpy as np

from bazin.engine.units import Array
from bazin.engine.water import Water

Polygon = list[tuple[float, float]]
_WIDEST_SHARE = 0.98  # tappings this far out lie on the largest section
_NEAR_SURFACE_SHARE = 0.3  # of the depth; a hull whose top tapping is this shallow pierces the surface
_ROUNDING = 1e-6


def viscous_resistance_N(one_strut_N: Array, two_struts_N: Array) -> Array:
    """R_V = (R_2 - 2 (R_2 - R_1)) / 2: half the drag of a deeply submerged double model, without its struts'."""
    return (two_struts_N - 2 * (two_struts_N - one_strut_N)) / 2


def _convex_hull(points: Polygon) -> Polygon:
    def half(ordered: Polygon) -> Polygon:
        chain: Polygon = []
        for y, z in ordered:
            while len(chain) > 1:
                (y0, z0), (y1, z1) = chain[-2:]
                if (y1 - y0) * (z - z0) > (z1 - z0) * (y - y0):
                    break
                chain.pop()
            chain.append((y, z))
        return chain[:-1]

    return half(sorted(set(points))) + half(sorted(set(points), reverse=True))


def _area_m2(polygon: Polygon) -> float:
    return (
        abs(sum(y0 * z1 - y1 * z0 for (y0, z0), (y1, z1) in zip(polygon, polygon[1:] + polygon[:1], strict=True))) / 2
    )


def _clipped(polygon: Polygon, y: float, z: float) -> Polygon:
    """The part that is nearer to the origin than to the point (y, z)."""
    sides = [corner[0] * y + corner[1] * z - (y * y + z * z) / 2 for corner in polygon]
    kept = []
    for n, (end, side) in enumerate(zip(polygon, sides, strict=True)):
        start, before = polygon[n - 1], sides[n - 1]
        if (side > 0) != (before > 0):
            share = before / (before - side)
            kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        if side <= 0:
            kept.append(end)
    return kept


def _nearest_areas_m2(points: Array, section: Polygon) -> Array:
    """Each point's share of the section. Points that coincide, as along a parallel body, share theirs."""
    step = _ROUNDING * np.ptp(section)
    _, first, owner, counts = np.unique(
        np.round(points / step), axis=0, return_index=True, return_inverse=True, return_counts=True
    )
    areas = []
    for point in points[first]:
        others, cell = points[first] - point, (np.array(section) - point).tolist()
        for y, z in others[np.argsort((others**2).sum(axis=1))[1:]].tolist():
            if y * y + z * z > 4 * max((a * a + b * b for a, b in cell), default=0):
                break
            cell = _clipped(cell, y, z)
        areas.append(_area_m2(cell))
    return (np.array(areas) / counts)[owner.ravel()]


def pierces_surface(z_m: Array) -> bool:
    return bool(0 <= z_m.min() <= _NEAR_SURFACE_SHARE * z_m.max())


def projected_areas_m2(x_m: Array, y_m: Array, z_m: Array) -> tuple[Array, Array]:
    """What each tapping stands for on the bow and on the stern, for both sides. x counts forward, and z is the depth.

    The section is the outline of all the tappings, seen from ahead, up to the waterline.
    """
    points = np.column_stack([np.abs(y_m), z_m])
    outline = [(y, z) for y, z in points.tolist()] + [(0.0, z) for z in (z_m.min(), z_m.max())]
    if pierces_surface(z_m):
        outline += [(0.0, 0.0), (points[:, 0].max(), 0.0)]
    section, areas = _convex_hull(outline), np.zeros((2, len(x_m)))
    widest_m = x_m[points[:, 0] >= _WIDEST_SHARE * points[:, 0].max()]
    ahead_m, slack_m = x_m - (widest_m.min() + widest_m.max()) / 2, _ROUNDING * np.ptp(x_m)
    # Where the tappings stop at the largest section, that section is the widest one and not the middle of a band.
    for end in (x_m.min(), x_m.max()):
        if end in widest_m and points[x_m == end, 0].max() == points[:, 0].max() and np.ptp(widest_m) < np.ptp(x_m) / 2:
            ahead_m = x_m - end
    for part, sign in zip(areas, (1, -1), strict=True):
        if (sign * ahead_m > slack_m).any() and _area_m2(section):
            own = sign * ahead_m >= -slack_m
            part[own] = 2 * _nearest_areas_m2(points[own], section)
    return areas[0], areas[1]


def pressure_forces_N(head_m: Array, bow_m2: Array, stern_m2: Array, water: Water) -> tuple[float, float]:
    """rho g sum(h a) over the parts that face forward and those that face aft, both positive aftward.

    h is a tapping's head above the still water, and a its area as seen from ahead. The two add up to R_P.
    """
    pressure_Pa = water.density_kg_m3 * water.gravity_m_s2 * head_m
    return float(pressure_Pa @ bow_m2), -float(pressure_Pa @ stern_m2)
