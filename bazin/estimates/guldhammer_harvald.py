"""Guldhammer and Harvald's charts as a regression, with the additions of Kristensen and Lützen (2013)."""

import numpy as np

from bazin.engine.units import Array, Values
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer, Limit

_DEADWEIGHT_SHARE = 0.85  # of the displacement; it only chooses the step of the air allowance


def _runaway_froude(prismatic: Values, slenderness: Values) -> Values:
    """Beyond it the term H grows without bound."""
    return 0.04 + 0.59 * prismatic + 0.015 * (slenderness - 5)


def residuary_coefficient(Fn: Values, CP: Values, breadth_ratio: Values, M: Values) -> Values:
    """With no bulb. M is L / Vol^(1/3)."""
    growth = 1.35 - 0.23 * M + 0.012 * M**2 + 1.5 * Fn**1.8 + 0.0011 * M**9.1 * Fn ** (2 * M - 3.7)
    E = growth * (0.98 + 2.5 / (M - 2) ** 4) + (M - 5) ** 4 * (Fn - 0.1) ** 4
    G = (7 - 0.09 * M**2) * (5 * CP - 2.5) ** 2 / (600 * (Fn - 0.315) ** 2 + 1) ** 1.5
    H = np.exp(80 * (Fn - _runaway_froude(CP, M)))
    K = 180 * Fn**3.7 * np.exp(20 * CP - 16)
    return (E + G + H + K + 0.16 * (breadth_ratio - 2.5)) / 1000


def with_bulb(c_r: Values, Fn: Values, is_full: bool) -> Values:
    if is_full:
        return c_r + np.maximum(-0.4, -0.1 - 1.6 * Fn) / 1000
    return c_r * (1 + np.maximum(-50, 250 * Fn - 90) / 100)


def correlation_allowance(volume_m3: Values, is_full: bool) -> Values:
    return max(0.5 * np.log10(volume_m3) - 0.1 * np.log10(volume_m3) ** 2, -0.1 if is_full else -np.inf) / 1000


def surface_m2(hull: Hull, load_volume_m3: Values, is_full: bool) -> Values:
    factor, loss = (0.99, 2.0) if is_full else (0.995, 2.4)
    load_m2 = factor * (load_volume_m3 / hull.load_draught + 1.9 * hull.length * hull.load_draught)
    return load_m2 - loss * (hull.load_draught - hull.draught) * (hull.length + hull.breadth)


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    unit_m_s, CP, M = hull.unit_speed_m_s(hull.length), hull.prismatic, hull.slenderness
    is_full = hull.get("ship_type", "tanker-bulk-cargo" if hull.block >= 0.7 else "other") == "tanker-bulk-cargo"
    c_r = residuary_coefficient(speed_m_s / unit_m_s, CP, hull.breadth / hull.draught, M)
    c_r = with_bulb(c_r, speed_m_s / unit_m_s, is_full) if hull.has_bulb else c_r
    load_m3, rise_m = hull.volume_m3, hull.load_draught - hull.draught
    load_m3 += rise_m and rise_m * hull.waterplane * hull.length * hull.breadth
    deadweight_t = _DEADWEIGHT_SHARE * load_m3 * hull.water.density_kg_m3 / 1000
    air = 0.09 if not is_full else 0.07 if deadweight_t <= 55_000 else 0.05 if deadweight_t <= 200_000 else 0.04
    force_N = hull.pressure_Pa(speed_m_s) * hull.get("wetted_surface_m2", surface_m2(hull, load_m3, is_full))
    components = {
        "R_F": force_N * hull.friction(speed_m_s, hull.length),
        "R_R": force_N * c_r,
        "R_A": force_N * correlation_allowance(hull.volume_m3, is_full),
        "R_air": force_N * air / 1000,
    }
    speed_range_m_s = (0.1 * unit_m_s, min(0.33, _runaway_froude(CP, M)) * unit_m_s)
    remark = f"it holds for the standard LCB and normal sections, with an assumed air allowance of {air:g}e-3"
    return Answer(
        components, speed_range_m_s, [Limit("L/Vol^(1/3)", M, 4, 8), Limit("C_P", CP, 0.5, 0.8)], remarks=[remark]
    )
