"""The BSRA series at load draught, in Sabit's (1971) regression, with Moor and O'Connor's rule for smaller draughts.

The source of every formula is Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.
"""

from dataclasses import replace

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import sabit
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Limit


def draught_slopes(load_block: float) -> tuple[float, float, float]:
    """p in Vol/Vol_load = 1 + (T/T_load - 1) p, and u0 and u1 in LCB = LCB_load - (1 - T/T_load)(u0 + u1 LCB_load).

    Each is a parabola in C_B at load draught, for C_B 0.65 to 0.80. LCB is in per cent of L_BP, positive forward.
    """
    if load_block <= 0.725:
        parabolas = ((4.8, -7.16, 3.776), (-218.93, 328.98, -124.335), (-18.4, 27.42, -10.553))
    else:
        parabolas = ((-4.533, 6.366, -1.1245), (-298.667, 449.74, -169.975), (9.333, -12.56, 3.855))
    p, u0, u1 = (np.float64(np.polyval(terms, np.clip(load_block, 0.65, 0.8))) for terms in parabolas)
    return p, u0, u1


def _at_load_draught(hull: Hull, draught_ratio: float) -> tuple[float, float]:
    """C_B and LCB, from those at the present draught. The slopes depend on the C_B that is sought, so it iterates."""
    block = hull.block_pp
    for _ in range(12):
        p, u0, u1 = draught_slopes(block)
        block = hull.block_pp * draught_ratio / (1 + (draught_ratio - 1) * p)
    lcb = (hull.lcb_percent(hull.length_pp) + (1 - draught_ratio) * u0) / (1 - (1 - draught_ratio) * u1)
    return block, lcb


def power_ratio(draught_ratio: float, z: float, speed_length_ratio: Array) -> Array:
    """P_E over that at load draught, by Moor and O'Connor's rule (equations 10.22 and 10.23 of the source).

        1 + x [(0.789 - 0.270 x + 0.529 z) + v (2.336 + 1.439 x - 4.605 z) + v^2 (-2.056 - 1.485 x + 3.798 z)]

    x = T/T_load - 1, z = C_B sqrt(L / (10 T_load)) and v = V [kn] / sqrt(L [ft]). We use it down to T/T_load 0.616,
    the series' light draught.
    """
    x = draught_ratio - 1
    terms = [-2.056 - 1.485 * x + 3.798 * z, 2.336 + 1.439 * x - 4.605 * z, 0.789 - 0.270 * x + 0.529 * z]
    return 1 + x * np.polyval(terms, speed_length_ratio)


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """CR400 = 5.1635 Y + 13.1035, with Y from M = L/Vol^(1/3), B/T, C_B and LCB at load draught.

    For single-screw merchant ships, at V [kn] / sqrt(L [ft]) from 0.5 to 0.8 and within the limits below.
    """
    L, B, T = hull.length_pp, hull.breadth, hull.load_draught
    reference_m_s = sabit.speed_at_ratio_one_m_s(hull)
    speed_length_ratio = speed_m_s / reference_m_s
    draught_ratio = hull.draught / T
    CB, lcb = _at_load_draught(hull, draught_ratio)
    load_volume_m3 = CB * L * B * T
    M = L / load_volume_m3 ** (1 / 3)
    parameters = ((M - 5.296) / 1.064, (B / T - 3.025) / 0.905, (CB - 0.725) / 0.075, (lcb - 0.77) / 2.77)
    cr_400 = 5.1635 * sabit.regression("bsra", speed_length_ratio, parameters) + 13.1035
    total_N, components = sabit.resistance_N(hull, speed_m_s, cr_400, load_volume_m3)
    remarks = [sabit.correlation_remark(hull)]
    if draught_ratio < 1:
        correction_N = (power_ratio(draught_ratio, CB * np.sqrt(L / (10 * T)), speed_length_ratio) - 1) * total_N
        total_N = total_N + correction_N
        components = replace(components, draught_correction_N=correction_N)
        remarks.append(
            f"it is worked at load draught (C_B {CB:.3f}) and corrected by Moor and O'Connor's unconfirmed rule"
        )
    limits = [
        Limit("L/Vol^(1/3)", M, 4.2, 6.4),
        Limit("B/T", B / T, 2.2, 4),
        Limit("C_B", CB, 0.65, 0.8),
        Limit("LCB %", lcb, -2, 3.5),
        Limit("T/T_load", draught_ratio, 0.616, 1),
    ]
    return Calculation(total_N, components, (0.5 * reference_m_s, 0.8 * reference_m_s), limits, remarks=remarks)
