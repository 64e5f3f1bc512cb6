"""Holtrop and Mennen, Int. Shipbuilding Progress 29 (1982), and Holtrop, 31 (1984). The symbols are the papers'."""

from collections.abc import Callable

import numpy as np

from bazin.engine.units import Array, Quantities, Values
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer, Limit

# The later range is quoted as Fn 0.8, but the paper's own example goes on to 0.813.
_HIGHEST_FROUDE_1982, _HIGHEST_FROUDE_1984 = 0.5, 0.82
_HIGHEST_FROUDE_BY_PRISMATIC = ((0.73, 0.24), (0.67, 0.30))  # Molland, Turnock and Hudson (2011), table 10.2


def surface_m2(hull: Hull) -> Values:
    if hull.given.get("wetted_surface_m2"):
        return hull.get("wetted_surface_m2", None)
    B, T, CB, CM = hull.breadth, hull.draught, hull.block, hull.midship
    shape = 0.453 + 0.4425 * CB - 0.2862 * CM - 0.003467 * B / T + 0.3696 * hull.waterplane
    bare_m2 = hull.length * (2 * T + B) * np.sqrt(CM) * shape + 2.38 * hull.get("bulb_area_m2", 0) / CB
    return hull.get("wetted_surface_m2", bare_m2 if bare_m2 > 0 else np.nan)


def _run_length_m(hull: Hull) -> Values:
    CP = hull.prismatic
    return hull.length * (1 - CP + 0.06 * CP * hull.lcb_percent(hull.length) / (4 * CP - 1))


def entrance_angle_deg(hull: Hull) -> Values:
    if hull.given.get("entrance_angle_deg"):
        return hull.get("entrance_angle_deg", None)
    L, B = hull.length, hull.breadth
    exponent = (
        (L / B) ** 0.80856
        * (1 - hull.waterplane) ** 0.30484
        * (1 - hull.prismatic - 0.0225 * hull.lcb_percent(L)) ** 0.6367
        * (_run_length_m(hull) / B) ** 0.34574
        * (100 * hull.volume_m3 / L**3) ** 0.16302
    )
    return hull.get("entrance_angle_deg", 1 + 89 * np.exp(-exponent))


def form_factor_1982(hull: Hull) -> Values:
    """1 + k1."""
    CP, ratio = hull.prismatic, hull.draught / hull.length
    c12 = ratio**0.2228446 if ratio > 0.05 else 48.20 * max(ratio - 0.02, 0) ** 2.078 + 0.479948
    c13 = 1 + 0.003 * hull.get("stern_coefficient", 0)
    run = (hull.breadth / _run_length_m(hull)) ** 0.92497
    return c13 * (
        0.93 + c12 * run * (0.95 - CP) ** -0.521448 * (1 - CP + 0.0225 * hull.lcb_percent(hull.length)) ** 0.6906
    )


def form_factor_1984(hull: Hull) -> Values:
    """1 + k1."""
    L, c14 = hull.length, 1 + 0.011 * hull.get("stern_coefficient", 0)
    proportions = (hull.breadth / L) ** 1.06806 * (hull.draught / L) ** 0.46106 * (L / _run_length_m(hull)) ** 0.121563
    return 0.93 + 0.487118 * c14 * proportions * (L**3 / hull.volume_m3) ** 0.36486 * (1 - hull.prismatic) ** -0.604247


def _bulb(hull: Hull) -> tuple[Values, Values]:
    """Its section, and the height of that section's centre."""
    if not hull.has_bulb:
        return 0.0, 0.0
    return hull.get("bulb_area_m2", 0), min(hull.get("bulb_height_m", 0.4 * hull.draught_fore), 0.6 * hull.draught_fore)


def _c2(hull: Hull) -> Values:
    ABT, hB = _bulb(hull)
    c3 = 0.56 * ABT**1.5 / (hull.breadth * hull.draught * (0.31 * np.sqrt(ABT) + hull.draught_fore - hB))
    return np.exp(-1.89 * np.sqrt(c3))


def correlation_allowance(hull: Hull) -> Values:
    L, c4 = hull.length, min(hull.draught_fore / hull.length, 0.04)
    return 0.006 * (L + 100) ** -0.16 - 0.00205 + 0.003 * np.sqrt(L / 7.5) * hull.block**4 * _c2(hull) * (0.04 - c4)


class _Waves:
    """The constants of the wave resistance, which both editions share."""

    def __init__(self, hull: Hull) -> None:
        L, B, T, CP = hull.length, hull.breadth, hull.draught, hull.prismatic
        c7 = 0.229577 * (B / L) ** 0.33333 if B / L < 0.11 else B / L if B / L <= 0.25 else 0.5 - 0.0625 * L / B
        c16 = 8.07981 * CP - 13.8673 * CP**2 + 6.984388 * CP**3 if CP < 0.8 else 1.73014 - 0.7067 * CP
        c5 = 1 - 0.8 * hull.get("transom_area_m2", 0) / (B * T * hull.midship)
        self.c1 = 2223105 * c7**3.78613 * (T / B) ** 1.07961 * (90 - entrance_angle_deg(hull)) ** -1.37565
        self.m1 = 0.0140407 * L / T - 1.75254 / hull.slenderness - 4.79323 * B / L - c16
        self.c15 = min(0, -1.69385 + max(hull.slenderness - 8, 0) / 2.36)
        self._lambda = 1.446 * CP - 0.03 * min(L / B, 12)
        self._force_N = _c2(hull) * c5 * hull.weight_N

    def resistance_N(self, Fn: Values, size: Values, growth: Values, humps: Values) -> Values:
        return size * self._force_N * np.exp(growth * Fn**-0.9 + humps * np.cos(self._lambda / Fn**2))


def _waves_1982_N(hull: Hull, Fn: Array) -> Array:
    waves = _Waves(hull)
    return waves.resistance_N(Fn, waves.c1, waves.m1, waves.c15 * hull.prismatic**2 * np.exp(-0.1 / Fn**2))


def _waves_1984_N(hull: Hull, Fn: Array) -> Array:
    L, B, waves = hull.length, hull.breadth, _Waves(hull)
    c17 = 6919.3 * hull.midship**-1.3346 * (hull.volume_m3 / L**3) ** 2.00977 * (L / B - 2) ** 1.40692
    m3 = -7.2035 * (B / L) ** 0.326869 * (hull.draught / B) ** 0.605375
    slow, fast = (
        waves.resistance_N(froude, size, growth, 0.4 * waves.c15 * np.exp(-0.034 * froude**-3.29))
        for froude, size, growth in ((np.minimum(Fn, 0.4), waves.c1, waves.m1), (np.maximum(Fn, 0.55), c17, m3))
    )
    return np.where(Fn <= 0.4, slow, np.where(Fn >= 0.55, fast, slow + (10 * Fn - 4) * (fast - slow) / 1.5))


def _bulb_and_transom_N(hull: Hull, speed_m_s: Array) -> Quantities:
    (ABT, hB), AT, TF, g = _bulb(hull), hull.get("transom_area_m2", 0), hull.draught_fore, hull.water.gravity_m_s2
    forces = {"R_B": 0 * speed_m_s, "R_TR": 0 * speed_m_s}
    if ABT:
        PB = 0.56 * np.sqrt(ABT) / (TF - 1.5 * hB)
        Fni = speed_m_s / np.sqrt(g * (TF - hB - 0.25 * np.sqrt(ABT)) + 0.15 * speed_m_s**2)
        forces["R_B"] = 0.11 * np.exp(-3 / PB**2) * Fni**3 * ABT**1.5 * hull.water.density_kg_m3 * g / (1 + Fni**2)
    if AT:
        FnT = speed_m_s / np.sqrt(2 * g * AT / (hull.breadth * (1 + hull.waterplane)))
        forces["R_TR"] = hull.pressure_Pa(speed_m_s) * AT * 0.2 * np.maximum(1 - 0.2 * FnT, 0)
    return forces


def _answer(
    hull: Hull, speed_m_s: Array, one_plus_k: Values, waves_N: Callable[[Hull, Array], Array], top: float
) -> Answer:
    unit_m_s, q, S = hull.unit_speed_m_s(hull.length), hull.pressure_Pa(speed_m_s), surface_m2(hull)
    CF, (appendages_m2, weighted_m2) = hull.friction(speed_m_s, hull.length), hull.appendages_m2()
    components = {
        "R_F": q * S * CF,
        "R_form": q * S * CF * (one_plus_k - 1),
        "R_APP": q * weighted_m2 * CF,
        "R_W": waves_N(hull, speed_m_s / unit_m_s),
        **_bulb_and_transom_N(hull, speed_m_s),
        # The 1982 text has S alone here, but both papers' examples need the appendages too.
        "R_A": q * (S + appendages_m2) * correlation_allowance(hull),
    }
    limits = [
        Limit("C_P", hull.prismatic, 0.55, 0.85),
        Limit("L/B", hull.length / hull.breadth, 3.9, 15),
        Limit("B/T", hull.breadth / hull.draught, 2.1, 4),
    ]
    tested = next((froude for least, froude in _HIGHEST_FROUDE_BY_PRISMATIC if hull.prismatic > least), np.inf)
    remark = f"hulls this full were tested only up to Fn {tested}, which is {tested * unit_m_s:.2f} m/s"
    return Answer(
        components, (0, top * unit_m_s), limits, remarks=[remark] * bool((speed_m_s > tested * unit_m_s).any())
    )


def resistance_1982(hull: Hull, speed_m_s: Array) -> Answer:
    return _answer(hull, speed_m_s, form_factor_1982(hull), _waves_1982_N, _HIGHEST_FROUDE_1982)


def resistance_1984(hull: Hull, speed_m_s: Array) -> Answer:
    return _answer(hull, speed_m_s, form_factor_1984(hull), _waves_1984_N, _HIGHEST_FROUDE_1984)
