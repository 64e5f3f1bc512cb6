"""Series 60, in Sabit's (1972) regression. Its coefficients come from a single transcription."""

from bazin.engine.units import Array
from bazin.estimates import sabit
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Limit


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """CR400 = 8.3375 Y + 17.3505, with Y from L/B, B/T, C_B and LCB (per cent of L_BP, positive forward).

    For single-screw merchant ships, at V [kn] / sqrt(L [ft]) from 0.5 to 0.9 and within the limits below.
    Source: Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.
    """
    L, B, T, CB = hull.length_pp, hull.breadth, hull.draught, hull.block_pp
    reference_m_s = sabit.speed_at_ratio_one_m_s(hull)
    lcb = hull.lcb_percent(L)
    parameters = ((L / B - 7) / 1.5, 2 * (B / T - 3), 10 * (CB - 0.7), (lcb - 0.515) / 2.995)
    cr_400 = 8.3375 * sabit.regression("series_60", speed_m_s / reference_m_s, parameters) + 17.3505
    total_N, components = sabit.resistance_N(hull, speed_m_s, cr_400, hull.volume_m3)
    limits = [
        Limit("L/B", L / B, 5.5, 8.5),
        Limit("B/T", B / T, 2.5, 3.5),
        Limit("C_B", CB, 0.6, 0.8),
        Limit("LCB %", lcb, -2.5, 3.5),
    ]
    speed_range_m_s = (0.5 * reference_m_s, 0.9 * reference_m_s)
    return Calculation(total_N, components, speed_range_m_s, limits, remarks=[sabit.correlation_remark(hull)])
