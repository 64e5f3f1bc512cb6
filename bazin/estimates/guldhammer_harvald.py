"""Guldhammer and Harvald's charts as a regression, with Kristensen and Lützen's additions.

The source is Kristensen and Lützen (2013), Prediction of Resistance and Propulsion Power of Ships, as the US EPA's
Marine Emissions Tools give it. A "full" ship is a tanker, a bulk carrier or a general cargo ship.
"""

import numpy as np

from bazin.engine.units import Array
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Components, Limit

_DEADWEIGHT_SHARE = 0.85  # of the displacement; it only chooses the step of the air allowance


def _steep_rise_froude(prismatic: float, slenderness: float) -> float:
    """Beyond this Fn the term H grows without bound."""
    return 0.04 + 0.59 * prismatic + 0.015 * (slenderness - 5)


def residuary_coefficient(Fn: Array, CP: float, breadth_ratio: float, M: float) -> Array:
    """1000 C_R = E + G + H + K + 0.16 (B/T - 2.5), with no bulb. All are without units.

        E = (1.35 - 0.23 M + 0.012 M^2 + 1.5 Fn^1.8 + 0.0011 M^9.1 Fn^(2 M - 3.7)) (0.98 + 2.5 / (M - 2)^4)
            + (M - 5)^4 (Fn - 0.1)^4
        G = (7 - 0.09 M^2) (5 C_P - 2.5)^2 / (600 (Fn - 0.315)^2 + 1)^1.5
        H = exp(80 (Fn - (0.04 + 0.59 C_P) - 0.015 (M - 5)))
        K = 180 Fn^3.7 exp(20 C_P - 16)

    For M = L/Vol^(1/3) from 4 to 8 and C_P from 0.5 to 0.8. Its highest Fn, 0.33, is not confirmed in print.
    """
    growth = 1.35 - 0.23 * M + 0.012 * M**2 + 1.5 * Fn**1.8 + 0.0011 * M**9.1 * Fn ** (2 * M - 3.7)
    E = growth * (0.98 + 2.5 / (M - 2) ** 4) + (M - 5) ** 4 * (Fn - 0.1) ** 4
    G = (7 - 0.09 * M**2) * (5 * CP - 2.5) ** 2 / (600 * (Fn - 0.315) ** 2 + 1) ** 1.5
    H = np.exp(80 * (Fn - _steep_rise_froude(CP, M)))
    K = 180 * Fn**3.7 * np.exp(20 * CP - 16)
    return (E + G + H + K + 0.16 * (breadth_ratio - 2.5)) / 1000


def with_bulb(c_r: Array, Fn: Array, is_full: bool) -> Array:
    """A full ship's 1000 C_R changes by max(-0.4, -0.1 - 1.6 Fn); another's by max(-50, 250 Fn - 90) per cent."""
    if is_full:
        return c_r + np.maximum(-0.4, -0.1 - 1.6 * Fn) / 1000
    return c_r * (1 + np.maximum(-50, 250 * Fn - 90) / 100)


def correlation_allowance(volume_m3: float, is_full: bool) -> float:
    """1000 C_A = 0.5 log Vol - 0.1 (log Vol)^2, and at least -0.1 for a full ship.

    It is not confirmed that the authors take m3 and not tonnes; the difference in 1000 C_A is about 0.005.
    """
    allowance = 0.5 * np.log10(volume_m3) - 0.1 * np.log10(volume_m3) ** 2
    if is_full:
        allowance = max(allowance, -0.1)
    return allowance / 1000


def air_allowance(deadweight_t: float, is_full: bool) -> float:
    """1000 C_AA. It falls in steps with a full ship's size. Other ships take the least value of container ships."""
    if not is_full:
        return 0.09
    if deadweight_t <= 55_000:
        return 0.07
    if deadweight_t <= 200_000:
        return 0.05
    return 0.04


def surface_m2(hull: Hull, load_volume_m3: float, is_full: bool) -> float:
    """S = a (Vol_load/T_load + 1.9 L T_load) - b (T_load - T)(L + B), in m.

    a and b are 0.99 and 2.0 for a full ship. Other ships take those of container ships, 0.995 and 2.4.
    """
    a, b = (0.99, 2.0) if is_full else (0.995, 2.4)
    load_m2 = a * (load_volume_m3 / hull.load_draught + 1.9 * hull.length * hull.load_draught)
    return load_m2 - b * (hull.load_draught - hull.draught) * (hull.length + hull.breadth)


def _load_volume_m3(hull: Hull) -> float:
    """The sides are taken as vertical between the present draught and the load draught."""
    rise_m = hull.load_draught - hull.draught
    if rise_m == 0:
        return hull.volume_m3
    return hull.volume_m3 + rise_m * hull.waterplane * hull.length * hull.breadth


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """R_T = rho V^2 S (C_F + C_R + C_A + C_AA) / 2 in SI units, for the standard LCB and normal sections."""
    CP, M = hull.prismatic, hull.slenderness
    reference_m_s = hull.speed_at_froude_one_m_s(hull.length)
    Fn = speed_m_s / reference_m_s
    likely_type = "tanker-bulk-cargo" if hull.block >= 0.7 else "other"
    is_full = hull.get_text("ship_type", likely_type) == "tanker-bulk-cargo"
    c_r = residuary_coefficient(Fn, CP, hull.breadth / hull.draught, M)
    if hull.has_bulb:
        c_r = with_bulb(c_r, Fn, is_full)
    load_m3 = _load_volume_m3(hull)
    air = air_allowance(_DEADWEIGHT_SHARE * load_m3 * hull.water.density_kg_m3 / 1000, is_full)

    force_N = hull.dynamic_pressure_Pa(speed_m_s) * hull.get("wetted_surface_m2", surface_m2(hull, load_m3, is_full))
    friction_N = force_N * hull.friction_coefficient(speed_m_s, hull.length)
    residuary_N = force_N * c_r
    allowances_N = force_N * correlation_allowance(hull.volume_m3, is_full)
    air_N = force_N * air / 1000
    return Calculation(
        friction_N + residuary_N + allowances_N + air_N,
        Components(friction_N=friction_N, residuary_N=residuary_N, allowances_N=allowances_N, air_N=air_N),
        speed_range_m_s=(0.1 * reference_m_s, min(0.33, _steep_rise_froude(CP, M)) * reference_m_s),
        limits=[Limit("L/Vol^(1/3)", M, 4, 8), Limit("C_P", CP, 0.5, 0.8)],
        remarks=[f"it is valid for the standard LCB and normal sections, with an assumed air allowance of {air:g}e-3"],
    )
