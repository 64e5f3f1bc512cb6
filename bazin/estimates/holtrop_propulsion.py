"""Holtrop's wake fraction, thrust deduction and relative rotative efficiency.

The sources, the symbols, the units and the range are those of `holtrop`. D is the propeller's diameter.
"""

from dataclasses import dataclass

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import holtrop
from bazin.estimates.hull import Hull


@dataclass(frozen=True)
class PropulsionFactors:
    """A value for each speed. All four are NaN where the formulas leave what is physically possible."""

    wake_fraction: Array
    """w."""
    thrust_deduction: Array
    """t."""
    relative_rotative_efficiency: Array
    """eta_R."""
    propulsive_efficiency: Array
    """eta_D = eta_O eta_R (1 - t) / (1 - w)."""


def propulsion_factors(hull: Hull, speed_m_s: Array, open_water_efficiency: float, is_1982: bool) -> PropulsionFactors:
    """By the formulas of 1982 or of 1984. What they assume is added to `hull.assumed`.

    One screw: eta_R = 0.9922 - 0.05908 A_E/A_0 + 0.07424 (C_P - 0.0225 lcb).
    Two screws: eta_R = 0.9737 + 0.111 (C_P - 0.0225 lcb) - 0.06325 P/D.
    """
    with np.errstate(all="ignore"):
        CV = _viscous_coefficient(hull, speed_m_s, is_1982)
        afterbody_fullness = hull.prismatic - 0.0225 * hull.lcb_percent(hull.length)
        if hull.is_twin_screw:
            w, t = _twin_screw(hull, CV)
            eta_r = 0.9737 + 0.111 * afterbody_fullness - 0.06325 * hull.get("pitch_ratio", 1.0)
        else:
            w, t = _single_screw_1982(hull, CV) if is_1982 else _single_screw_1984(hull, CV)
            eta_r = 0.9922 - 0.05908 * hull.get("blade_area_ratio", 0.6) + 0.07424 * afterbody_fullness
        eta_d = open_water_efficiency * eta_r * (1 - t) / (1 - w)
        is_possible = (np.abs(w) < 0.8) & (np.abs(t) < 0.6) & (eta_r > 0) & (eta_d < 1)
    return PropulsionFactors(
        wake_fraction=np.where(is_possible, w, np.nan),
        thrust_deduction=np.where(is_possible, t, np.nan),
        relative_rotative_efficiency=np.where(is_possible, eta_r, np.nan),
        propulsive_efficiency=np.where(is_possible, eta_d, np.nan),
    )


def _viscous_coefficient(hull: Hull, speed_m_s: Array, is_1982: bool) -> Array:
    """C_V = (1 + k) C_F + C_A. 1 + k is the mean by area of hull and appendages, which gives the printed example."""
    one_plus_k1 = holtrop.form_factor_1982(hull) if is_1982 else holtrop.form_factor_1984(hull)
    S = holtrop.surface_m2(hull)
    appendages_m2, weighted_appendages_m2 = hull.appendages_m2()
    one_plus_k = (one_plus_k1 * S + weighted_appendages_m2) / (S + appendages_m2)
    return one_plus_k * hull.friction_coefficient(speed_m_s, hull.length) + holtrop.correlation_allowance(hull)


def _twin_screw(hull: Hull, CV: Array) -> tuple[Array, float]:
    """w = 0.3095 C_B + 10 C_V C_B - 0.23 D / sqrt(B T), and t = 0.325 C_B - 0.1885 D / sqrt(B T)."""
    CB = hull.block
    diameter_ratio = hull.propeller_diameter / np.sqrt(hull.breadth * hull.draught)
    return 0.3095 * CB + 10 * CV * CB - 0.23 * diameter_ratio, 0.325 * CB - 0.1885 * diameter_ratio


def _cp1(hull: Hull) -> float:
    """C_P1 = 1.45 C_P - 0.315 - 0.0225 lcb."""
    return 1.45 * hull.prismatic - 0.315 - 0.0225 * hull.lcb_percent(hull.length)


def _wake_terms(hull: Hull, CV: Array) -> tuple[Array, Array, float]:
    """The terms of a single screw's wake: c9 C_V L/T_A, c11 C_V / (1 - C_P1) and sqrt(B / (L (1 - C_P1))).

    c8 = S B / (L D T_A) below B/T_A 5, and S (7 B/T_A - 25) / (L D (B/T_A - 3)) from there on
    c9 = c8 below 28, and 32 - 16 / (c8 - 24) from there on
    c11 = T_A/D below 2, and 0.0833333 (T_A/D)^3 + 1.33333 from there on
    """
    L, B, TA, D = hull.length, hull.breadth, hull.draught_aft, hull.propeller_diameter
    appendages_m2, _ = hull.appendages_m2()
    breadth_term = B / TA if B / TA < 5 else (7 * B / TA - 25) / (B / TA - 3)
    c8 = (holtrop.surface_m2(hull) + appendages_m2) / (L * D) * breadth_term
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = TA / D if TA / D < 2 else 0.0833333 * (TA / D) ** 3 + 1.33333
    CP1 = _cp1(hull)
    return c9 * CV * L / TA, c11 * CV / (1 - CP1), np.sqrt(B / (L * (1 - CP1)))


def _single_screw_1982(hull: Hull, CV: Array) -> tuple[Array, float]:
    """The wake fraction and the thrust deduction of 1982.

    w = c9 C_V L/T_A (0.0661875 + 1.21756 c11 C_V / (1 - C_P1)) + 0.24558 sqrt(B / (L (1 - C_P1)))
        - 0.09726 / (0.95 - C_P) + 0.11434 / (0.95 - C_B) + (0.75 C_V + 0.002) C_stern
    t = 0.001979 L / (B - B C_P1) + 1.0585 c10 - 0.00524 - 0.1418 D^2 / (B T) + 0.0015 C_stern
    c10 = B/L above L/B 5.2, and otherwise 0.25 - 0.003328402 / (B/L - 0.134615385)
    """
    L, B, T, D = hull.length, hull.breadth, hull.draught, hull.propeller_diameter
    stern = hull.get("stern_coefficient", 0)
    c9_term, c11_term, form_term = _wake_terms(hull, CV)
    w = c9_term * (0.0661875 + 1.21756 * c11_term) + 0.24558 * form_term
    w = w - 0.09726 / (0.95 - hull.prismatic) + 0.11434 / (0.95 - hull.block) + (0.75 * CV + 0.002) * stern
    c10 = B / L if L / B > 5.2 else 0.25 - 0.003328402 / (B / L - 0.134615385)
    t = 0.001979 * L / (B - B * _cp1(hull)) + 1.0585 * c10 - 0.00524 - 0.1418 * D**2 / (B * T) + 0.0015 * stern
    return w, t


def _single_screw_1984(hull: Hull, CV: Array) -> tuple[Array, float]:
    """The wake fraction and the thrust deduction of 1984. No published example checks these two.

    w = c20 (c9 C_V L/T_A (0.050776 + 0.93405 c11 C_V / (1 - C_P1)) + 0.27915 sqrt(B / (L (1 - C_P1))) + c19)
    t = 0.25014 (B/L)^0.28956 (sqrt(B T) / D)^0.2624 / (1 - C_P + 0.0225 lcb)^0.01762 + 0.0015 C_stern
    c19 = 0.12997 / (0.95 - C_B) - 0.11056 / (0.95 - C_P) below C_P 0.7,
        and 0.18567 / (1.3571 - C_M) - 0.71276 + 0.38648 C_P from there on
    c20 = 1 + 0.015 C_stern
    """
    L, B, T, D = hull.length, hull.breadth, hull.draught, hull.propeller_diameter
    CP, lcb, stern = hull.prismatic, hull.lcb_percent(L), hull.get("stern_coefficient", 0)
    c9_term, c11_term, form_term = _wake_terms(hull, CV)
    if CP < 0.7:
        c19 = 0.12997 / (0.95 - hull.block) - 0.11056 / (0.95 - CP)
    else:
        c19 = 0.18567 / (1.3571 - hull.midship) - 0.71276 + 0.38648 * CP
    c20 = 1 + 0.015 * stern
    w = c20 * (c9_term * (0.050776 + 0.93405 * c11_term) + 0.27915 * form_term + c19)
    t = 0.25014 * (B / L) ** 0.28956 * (np.sqrt(B * T) / D) ** 0.2624 / (1 - CP + 0.0225 * lcb) ** 0.01762
    return w, t + 0.0015 * stern
