"""Holtrop and Mennen's method, in its two editions. The symbols are the papers', and all units are SI.

The sources of every formula are Holtrop and Mennen (1982), Int. Shipbuilding Progress 29, 166-170, and Holtrop
(1984), Int. Shipbuilding Progress 31, 272-276. L is the waterline length, and lcb is in per cent of L, forward of its
middle. The papers give no range. We take C_P 0.55 to 0.85, L/B 3.9 to 15 and B/T 2.1 to 4, as others quote it.
"""

from collections.abc import Callable

import numpy as np

from bazin.engine.units import Array
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Components, Limit

_HIGHEST_FROUDE_1982 = 0.5
_HIGHEST_FROUDE_1984 = 0.82  # it is quoted as 0.8, but the paper's own example goes on to 0.813
# From Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, table 10.2.
_HIGHEST_FROUDE_BY_PRISMATIC = ((0.73, 0.24), (0.67, 0.30))


def surface_m2(hull: Hull) -> float:
    """The bare hull's wetted surface. If not given,

    S = L (2 T + B) sqrt(C_M) (0.453 + 0.4425 C_B - 0.2862 C_M - 0.003467 B/T + 0.3696 C_WP) + 2.38 A_BT / C_B.
    """
    if given_m2 := hull.given.get("wetted_surface_m2"):
        return np.float64(given_m2)
    B, T, CB, CM = hull.breadth, hull.draught, hull.block, hull.midship
    shape = 0.453 + 0.4425 * CB - 0.2862 * CM - 0.003467 * B / T + 0.3696 * hull.waterplane
    bare_m2 = hull.length * (2 * T + B) * np.sqrt(CM) * shape + 2.38 * hull.get("bulb_area_m2", 0) / CB
    return hull.get("wetted_surface_m2", bare_m2 if bare_m2 > 0 else np.nan)


def _run_length_m(hull: Hull) -> float:
    """L_R = L (1 - C_P + 0.06 C_P lcb / (4 C_P - 1))."""
    CP = hull.prismatic
    return hull.length * (1 - CP + 0.06 * CP * hull.lcb_percent(hull.length) / (4 * CP - 1))


def entrance_angle_deg(hull: Hull) -> float:
    """The waterline's half angle of entrance. If not given, i_E = 1 + 89 exp(-x), with

    x = (L/B)^0.80856 (1 - C_WP)^0.30484 (1 - C_P - 0.0225 lcb)^0.6367 (L_R/B)^0.34574 (100 Vol/L^3)^0.16302.
    """
    if given_deg := hull.given.get("entrance_angle_deg"):
        return np.float64(given_deg)
    L, B = hull.length, hull.breadth
    exponent = (
        (L / B) ** 0.80856
        * (1 - hull.waterplane) ** 0.30484
        * (1 - hull.prismatic - 0.0225 * hull.lcb_percent(L)) ** 0.6367
        * (_run_length_m(hull) / B) ** 0.34574
        * (100 * hull.volume_m3 / L**3) ** 0.16302
    )
    return hull.get("entrance_angle_deg", 1 + 89 * np.exp(-exponent))


def form_factor_1982(hull: Hull) -> float:
    """1 + k1 = c13 (0.93 + c12 (B/L_R)^0.92497 (0.95 - C_P)^-0.521448 (1 - C_P + 0.0225 lcb)^0.6906).

    c13 = 1 + 0.003 C_stern. c12 is (T/L)^0.2228446 above T/L 0.05, and 0.479948 up to T/L 0.02. Between them it is
    48.20 (T/L - 0.02)^2.078 + 0.479948.
    """
    CP, draught_ratio = hull.prismatic, hull.draught / hull.length
    if draught_ratio > 0.05:
        c12 = draught_ratio**0.2228446
    elif draught_ratio > 0.02:
        c12 = 48.20 * (draught_ratio - 0.02) ** 2.078 + 0.479948
    else:
        c12 = 0.479948
    c13 = 1 + 0.003 * hull.get("stern_coefficient", 0)
    run = (hull.breadth / _run_length_m(hull)) ** 0.92497
    lcb = hull.lcb_percent(hull.length)
    return c13 * (0.93 + c12 * run * (0.95 - CP) ** -0.521448 * (1 - CP + 0.0225 * lcb) ** 0.6906)


def form_factor_1984(hull: Hull) -> float:
    """1 + k1 = 0.93 + 0.487118 c14 (B/L)^1.06806 (T/L)^0.46106 (L/L_R)^0.121563 (L^3/Vol)^0.36486 (1-C_P)^-0.604247.

    c14 = 1 + 0.011 C_stern.
    """
    L = hull.length
    c14 = 1 + 0.011 * hull.get("stern_coefficient", 0)
    proportions = (hull.breadth / L) ** 1.06806 * (hull.draught / L) ** 0.46106 * (L / _run_length_m(hull)) ** 0.121563
    return 0.93 + 0.487118 * c14 * proportions * (L**3 / hull.volume_m3) ** 0.36486 * (1 - hull.prismatic) ** -0.604247


def _bulb(hull: Hull) -> tuple[float, float]:
    """A_BT, its section at the stem, and h_B, the height of that section's centre, which is at most 0.6 T_F."""
    if not hull.has_bulb:
        return 0.0, 0.0
    height_m = hull.get("bulb_height_m", 0.4 * hull.draught_fore)
    return hull.get("bulb_area_m2", 0), min(height_m, 0.6 * hull.draught_fore)


def _c2(hull: Hull) -> float:
    """The share of the wave resistance that the bulb leaves: exp(-1.89 sqrt(c3)).

    c3 = 0.56 A_BT^1.5 / (B T (0.31 sqrt(A_BT) + T_F - h_B)).
    """
    ABT, hB = _bulb(hull)
    c3 = 0.56 * ABT**1.5 / (hull.breadth * hull.draught * (0.31 * np.sqrt(ABT) + hull.draught_fore - hB))
    return np.exp(-1.89 * np.sqrt(c3))


def correlation_allowance(hull: Hull) -> float:
    """C_A = 0.006 (L + 100)^-0.16 - 0.00205 + 0.003 sqrt(L / 7.5) C_B^4 c2 (0.04 - c4), for roughness and still air.

    c4 = min(T_F/L, 0.04).
    """
    L = hull.length
    c4 = min(hull.draught_fore / L, 0.04)
    return 0.006 * (L + 100) ** -0.16 - 0.00205 + 0.003 * np.sqrt(L / 7.5) * hull.block**4 * _c2(hull) * (0.04 - c4)


def _c7(L: float, B: float) -> float:
    """0.229577 (B/L)^0.33333 below B/L 0.11; B/L up to 0.25; and 0.5 - 0.0625 L/B beyond."""
    if B / L < 0.11:
        return 0.229577 * (B / L) ** 0.33333
    if B / L <= 0.25:
        return B / L
    return 0.5 - 0.0625 * L / B


def _c16(CP: float) -> float:
    """8.07981 C_P - 13.8673 C_P^2 + 6.984388 C_P^3 below C_P 0.8, and 1.73014 - 0.7067 C_P from there on."""
    if CP < 0.8:
        return 8.07981 * CP - 13.8673 * CP**2 + 6.984388 * CP**3
    return 1.73014 - 0.7067 * CP


class _WaveResistance:
    """The constants and the equation of the wave resistance, which both editions share.

    c1 = 2223105 c7^3.78613 (T/B)^1.07961 (90 - i_E)^-1.37565
    c5 = 1 - 0.8 A_T / (B T C_M)
    m1 = 0.0140407 L/T - 1.75254 Vol^(1/3)/L - 4.79323 B/L - c16
    c15 = -1.69385 + (L/Vol^(1/3) - 8) / 2.36, held between -1.69385 and 0
    lambda = 1.446 C_P - 0.03 min(L/B, 12)
    """

    def __init__(self, hull: Hull) -> None:
        L, B, T, CP = hull.length, hull.breadth, hull.draught, hull.prismatic
        c5 = 1 - 0.8 * hull.get("transom_area_m2", 0) / (B * T * hull.midship)
        self.c1 = 2223105 * _c7(L, B) ** 3.78613 * (T / B) ** 1.07961 * (90 - entrance_angle_deg(hull)) ** -1.37565
        self.m1 = 0.0140407 * L / T - 1.75254 / hull.slenderness - 4.79323 * B / L - _c16(CP)
        self.c15 = min(0, -1.69385 + max(hull.slenderness - 8, 0) / 2.36)
        self._lambda = 1.446 * CP - 0.03 * min(L / B, 12)
        self._force_N = _c2(hull) * c5 * hull.weight_N

    def force_N(self, Fn: Array, c: float, m: float, m_humps: Array) -> Array:
        """R_W = c c2 c5 Vol rho g exp(m Fn^-0.9 + m_humps cos(lambda / Fn^2))."""
        return c * self._force_N * np.exp(m * Fn**-0.9 + m_humps * np.cos(self._lambda / Fn**2))


def _wave_1982_N(hull: Hull, Fn: Array) -> Array:
    """R_W with c1, m1 and m2 = c15 C_P^2 exp(-0.1 / Fn^2)."""
    waves = _WaveResistance(hull)
    m2 = waves.c15 * hull.prismatic**2 * np.exp(-0.1 / Fn**2)
    return waves.force_N(Fn, waves.c1, waves.m1, m2)


def _wave_1984_N(hull: Hull, Fn: Array) -> Array:
    """R_W with c1 and m1 up to Fn 0.4, with c17 and m3 from Fn 0.55, and a straight line between them.

    c17 = 6919.3 C_M^-1.3346 (Vol/L^3)^2.00977 (L/B - 2)^1.40692
    m3 = -7.2035 (B/L)^0.326869 (T/B)^0.605375
    m4 = 0.4 c15 exp(-0.034 Fn^-3.29), for the humps of both branches
    """
    L, B = hull.length, hull.breadth
    waves = _WaveResistance(hull)
    c17 = 6919.3 * hull.midship**-1.3346 * (hull.volume_m3 / L**3) ** 2.00977 * (L / B - 2) ** 1.40692
    m3 = -7.2035 * (B / L) ** 0.326869 * (hull.draught / B) ** 0.605375

    def branch_N(froude: Array, c: float, m: float) -> Array:
        m4 = 0.4 * waves.c15 * np.exp(-0.034 * froude**-3.29)
        return waves.force_N(froude, c, m, m4)

    slow_N = branch_N(np.minimum(Fn, 0.4), waves.c1, waves.m1)
    fast_N = branch_N(np.maximum(Fn, 0.55), c17, m3)
    between_N = slow_N + (10 * Fn - 4) * (fast_N - slow_N) / 1.5
    return np.select([Fn <= 0.4, Fn >= 0.55], [slow_N, fast_N], between_N)


def _bulb_N(hull: Hull, speed_m_s: Array) -> Array:
    """R_B = 0.11 exp(-3 / P_B^2) Fn_i^3 A_BT^1.5 rho g / (1 + Fn_i^2).

    P_B = 0.56 sqrt(A_BT) / (T_F - 1.5 h_B), and Fn_i = V / sqrt(g (T_F - h_B - 0.25 sqrt(A_BT)) + 0.15 V^2).
    """
    ABT, hB = _bulb(hull)
    if not ABT:
        return np.zeros(len(speed_m_s))
    TF, g = hull.draught_fore, hull.water.gravity_m_s2
    PB = 0.56 * np.sqrt(ABT) / (TF - 1.5 * hB)
    Fni = speed_m_s / np.sqrt(g * (TF - hB - 0.25 * np.sqrt(ABT)) + 0.15 * speed_m_s**2)
    return 0.11 * np.exp(-3 / PB**2) * Fni**3 * ABT**1.5 * hull.water.density_kg_m3 * g / (1 + Fni**2)


def _transom_N(hull: Hull, speed_m_s: Array) -> Array:
    """R_TR = rho V^2 A_T 0.2 (1 - 0.2 Fn_T) / 2 up to Fn_T = 5, and 0 beyond.

    Fn_T = V / sqrt(2 g A_T / (B + B C_WP)).
    """
    AT = hull.get("transom_area_m2", 0)
    if not AT:
        return np.zeros(len(speed_m_s))
    FnT = speed_m_s / np.sqrt(2 * hull.water.gravity_m_s2 * AT / (hull.breadth * (1 + hull.waterplane)))
    return hull.dynamic_pressure_Pa(speed_m_s) * AT * 0.2 * np.maximum(1 - 0.2 * FnT, 0)


def _untested_speed_remarks(hull: Hull, speed_m_s: Array) -> list[str]:
    for least_prismatic, froude in _HIGHEST_FROUDE_BY_PRISMATIC:
        tested_m_s = froude * hull.speed_at_froude_one_m_s(hull.length)
        if hull.prismatic > least_prismatic and (speed_m_s > tested_m_s).any():
            return [f"hulls as full as this one were tested only up to Fn {froude}, which is {tested_m_s:.2f} m/s"]
    return []


def _resistance(
    hull: Hull, speed_m_s: Array, one_plus_k: float, wave: Callable[[Hull, Array], Array], highest_froude: float
) -> Calculation:
    """R_T = R_F (1 + k1) + R_APP + R_W + R_B + R_TR + R_A, with R_F from the ITTC-1957 line."""
    reference_m_s = hull.speed_at_froude_one_m_s(hull.length)
    q = hull.dynamic_pressure_Pa(speed_m_s)
    S = surface_m2(hull)
    CF = hull.friction_coefficient(speed_m_s, hull.length)
    appendages_m2, weighted_appendages_m2 = hull.appendages_m2()
    friction_N = q * S * CF
    form_N = friction_N * (one_plus_k - 1)
    appendages_N = q * weighted_appendages_m2 * CF
    wave_N = wave(hull, speed_m_s / reference_m_s)
    bulb_N = _bulb_N(hull, speed_m_s)
    transom_N = _transom_N(hull, speed_m_s)
    # The 1982 text has S alone here, but both papers' examples need the appendages too.
    allowances_N = q * (S + appendages_m2) * correlation_allowance(hull)
    return Calculation(
        friction_N + form_N + appendages_N + wave_N + bulb_N + transom_N + allowances_N,
        Components(
            friction_N=friction_N,
            form_N=form_N,
            appendages_N=appendages_N,
            wave_N=wave_N,
            bulb_N=bulb_N,
            transom_N=transom_N,
            allowances_N=allowances_N,
        ),
        speed_range_m_s=(0, highest_froude * reference_m_s),
        limits=[
            Limit("C_P", hull.prismatic, 0.55, 0.85),
            Limit("L/B", hull.length / hull.breadth, 3.9, 15),
            Limit("B/T", hull.breadth / hull.draught, 2.1, 4),
        ],
        remarks=_untested_speed_remarks(hull, speed_m_s),
    )


def resistance_1982(hull: Hull, speed_m_s: Array) -> Calculation:
    """The first edition, up to Fn 0.5."""
    return _resistance(hull, speed_m_s, form_factor_1982(hull), _wave_1982_N, _HIGHEST_FROUDE_1982)


def resistance_1984(hull: Hull, speed_m_s: Array) -> Calculation:
    """The second edition, with a new form factor and a new wave resistance, up to Fn 0.82."""
    return _resistance(hull, speed_m_s, form_factor_1984(hull), _wave_1984_N, _HIGHEST_FROUDE_1984)
