"""The BSRA series at load draught, in Sabit's (1971) regression, with Moor and O'Connor's rule for smaller draughts."""

import numpy as np

from bazin.engine.units import Array, Values
from bazin.estimates import sabit
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer, Limit


def draught_slopes(load_block: Values) -> tuple[Values, Values, Values]:
    """p in Vol/Vol_load = 1 + (T/T_load - 1) p, and u0 and u1 in LCB = LCB_load - (1 - T/T_load)(u0 + u1 LCB_load)."""
    fine = ((4.8, -7.16, 3.776), (-218.93, 328.98, -124.335), (-18.4, 27.42, -10.553))
    full = ((-4.533, 6.366, -1.1245), (-298.667, 449.74, -169.975), (9.333, -12.56, 3.855))
    p, u0, u1 = (np.polyval(terms, np.clip(load_block, 0.65, 0.8)) for terms in (fine if load_block <= 0.725 else full))
    return p, u0, u1


def _at_load_draught(hull: Hull, share: Values) -> tuple[Values, Values]:
    """C_B and LCB, from those at the present draught."""
    block = hull.block_pp
    for _ in range(12):
        p, u0, u1 = draught_slopes(block)
        block = hull.block_pp * share / (1 + (share - 1) * p)
    return block, (hull.lcb_percent(hull.length_pp) + (1 - share) * u0) / (1 - (1 - share) * u1)


def power_ratio(share: Values, fullness: Values, speed_ratio: Values) -> Values:
    """P_E over that at load draught. `share` is T/T_load, and `fullness` is C_B sqrt(L / (10 T_load))."""
    x, z = share - 1, fullness
    terms = [-2.056 - 1.485 * x + 3.798 * z, 2.336 + 1.439 * x - 4.605 * z, 0.789 - 0.270 * x + 0.529 * z]
    return 1 + x * np.polyval(terms, speed_ratio)


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    L, B, T, unit_m_s = hull.length_pp, hull.breadth, hull.load_draught, sabit.unit_speed_m_s(hull)
    share, speed_ratio = hull.draught / T, speed_m_s / unit_m_s
    CB, lcb = _at_load_draught(hull, share)
    M = L / (CB * L * B * T) ** (1 / 3)
    parameters = ((M - 5.296) / 1.064, (B / T - 3.025) / 0.905, (CB - 0.725) / 0.075, (lcb - 0.77) / 2.77)
    cr_400 = 5.1635 * sabit.regression("bsra", speed_ratio, parameters) + 13.1035
    components, remarks = sabit.components_N(hull, speed_m_s, cr_400, CB * L * B * T), [sabit.correlation_remark(hull)]
    if share < 1:
        ratio = power_ratio(share, CB * np.sqrt(L / (10 * T)), speed_ratio)
        components["R_draught"] = (ratio - 1) * sum(components.values())
        remarks.append(
            f"it is worked at load draught (C_B {CB:.3f}) and corrected by Moor and O'Connor's unconfirmed rule"
        )
    limits = [Limit("L/Vol^(1/3)", M, 4.2, 6.4), Limit("B/T", B / T, 2.2, 4), Limit("C_B", CB, 0.65, 0.8)]
    limits += [Limit("LCB %", lcb, -2, 3.5), Limit("T/T_load", share, 0.616, 1)]
    return Answer(components, (0.5 * unit_m_s, 0.8 * unit_m_s), limits, remarks=remarks)
