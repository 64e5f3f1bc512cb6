"""Holtrop's wake fraction, thrust deduction and relative rotative efficiency. The symbols are the papers'."""

import numpy as np

from bazin.engine.units import Array, Quantities, Values
from bazin.estimates import holtrop
from bazin.estimates.hull import Hull


def propulsion_factors(hull: Hull, speed_m_s: Array, open_water_efficiency: float, is_1982: bool) -> Quantities:
    """With eta_D = eta_O eta_R (1 - t)/(1 - w). All are NaN where the formulas leave what is physically possible."""
    with np.errstate(all="ignore"):
        one_plus_k = holtrop.form_factor_1982(hull) if is_1982 else holtrop.form_factor_1984(hull)
        S, (appendages_m2, weighted_m2) = holtrop.surface_m2(hull), hull.appendages_m2()
        CV = (one_plus_k * S + weighted_m2) / (S + appendages_m2) * hull.friction(speed_m_s, hull.length)
        CV = CV + holtrop.correlation_allowance(hull)
        fullness = hull.prismatic - 0.0225 * hull.lcb_percent(hull.length)
        if hull.is_twin_screw:
            size = hull.propeller_diameter / np.sqrt(hull.breadth * hull.draught)
            w, t = 0.3095 * hull.block + 10 * CV * hull.block - 0.23 * size, 0.325 * hull.block - 0.1885 * size
            eta_r = 0.9737 + 0.111 * fullness - 0.06325 * hull.get("pitch_ratio", 1.0)
        else:
            w, t = _single_screw(hull, CV, S + appendages_m2, is_1982)
            eta_r = 0.9922 - 0.05908 * hull.get("blade_area_ratio", 0.6) + 0.07424 * fullness
        factors = {"w": w, "t": t, "eta_R": eta_r, "eta_D": open_water_efficiency * eta_r * (1 - t) / (1 - w)}
        is_possible = (np.abs(w) < 0.8) & (np.abs(t) < 0.6) & (eta_r > 0) & (factors["eta_D"] < 1)
    return {key: np.where(is_possible, values, np.nan) for key, values in factors.items()}


def _single_screw(hull: Hull, CV: Array, surface_m2: Values, is_1982: bool) -> tuple[Values, Values]:
    L, B, T, TA, D = hull.length, hull.breadth, hull.draught, hull.draught_aft, hull.propeller_diameter
    CB, CP, lcb, stern = hull.block, hull.prismatic, hull.lcb_percent(L), hull.get("stern_coefficient", 0)
    CP1 = 1.45 * CP - 0.315 - 0.0225 * lcb
    c8 = surface_m2 / (L * D) * (B / TA if B / TA < 5 else (7 * B / TA - 25) / (B / TA - 3))
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = TA / D if TA / D < 2 else 0.0833333 * (TA / D) ** 3 + 1.33333
    viscous, boundary, potential = c9 * CV * L / TA, c11 * CV / (1 - CP1), np.sqrt(B / (L * (1 - CP1)))
    if is_1982:
        c10 = B / L if L / B > 5.2 else 0.25 - 0.003328402 / (B / L - 0.134615385)
        w = viscous * (0.0661875 + 1.21756 * boundary) + 0.24558 * potential
        w = w - 0.09726 / (0.95 - CP) + 0.11434 / (0.95 - CB) + (0.75 * CV + 0.002) * stern
        return w, 0.001979 * L / (B - B * CP1) + 1.0585 * c10 - 0.00524 - 0.1418 * D**2 / (B * T) + 0.0015 * stern
    if CP < 0.7:
        c19 = 0.12997 / (0.95 - CB) - 0.11056 / (0.95 - CP)
    else:
        c19 = 0.18567 / (1.3571 - hull.midship) - 0.71276 + 0.38648 * CP
    w = (1 + 0.015 * stern) * (viscous * (0.050776 + 0.93405 * boundary) + 0.27915 * potential + c19)
    t = 0.25014 * (B / L) ** 0.28956 * (np.sqrt(B * T) / D) ** 0.2624 / (1 - CP + 0.0225 * lcb) ** 0.01762
    return w, t + 0.0015 * stern
