"""Series 60, in Sabit's (1972) regression. Its coefficients come from a single transcription."""

from bazin.engine.units import Array
from bazin.estimates import sabit
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer, Limit


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    L, B, T, CB, unit_m_s = hull.length_pp, hull.breadth, hull.draught, hull.block_pp, sabit.unit_speed_m_s(hull)
    lcb = hull.lcb_percent(L)
    parameters = ((L / B - 7) / 1.5, 2 * (B / T - 3), 10 * (CB - 0.7), (lcb - 0.515) / 2.995)
    cr_400 = 8.3375 * sabit.regression("series_60", speed_m_s / unit_m_s, parameters) + 17.3505
    limits = [
        Limit("L/B", L / B, 5.5, 8.5),
        Limit("B/T", B / T, 2.5, 3.5),
        Limit("C_B", CB, 0.6, 0.8),
        Limit("LCB %", lcb, -2.5, 3.5),
    ]
    components = sabit.components_N(hull, speed_m_s, cr_400, hull.volume_m3)
    return Answer(components, (0.5 * unit_m_s, 0.9 * unit_m_s), limits, remarks=[sabit.correlation_remark(hull)])
