"""Van Oortmerssen (1971), Int. Shipbuilding Progress 18, for tugs and trawlers, with Helmore's (2008) corrections."""

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Components, Limit

_ALLOWANCES = 0.00051  # roughness, steering, bilge keels and air


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """R_T = R_R + rho V^2 S (C_F + 0.00051) / 2 in SI units, with

        R_R / (rho g Vol) = c1 exp(-m u / 9) + exp(-m u) (c2 + c3 sin u + c4 cos u)
        u = 1 / Fn^2,  m = 0.14347 C_P^-2.1976
        S = 3.223 Vol^(2/3) + 0.5402 L_D Vol^(1/3)  and  i_E = 120 C_B - 50 degrees, where they are not given

    c1 to c4 are regressions on the hull's form. Fn, Rn, C_B, C_P and LCB are on L_D, the mean of L_WL and L_BP.
    It holds up to Fn 0.5, within the limits below.
    Source: Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.4.1.
    """
    LD = (hull.length + hull.length_pp) / 2
    B, T, volume_m3 = hull.breadth, hull.draught, hull.volume_m3
    CP = hull.prismatic * hull.length / LD
    lcb = hull.lcb_percent(LD)
    iE = hull.get("entrance_angle_deg", 120 * np.clip(hull.block * hull.length / LD, 0.5, 0.7) - 50)
    terms = [term**power for term in (lcb, CP, LD / B, iE * LD / B, B / T) for power in (1, 2)]
    c1, c2, c3, c4 = np.array([1, *terms, hull.midship]) @ tables.numbers("van_oortmerssen", 1) / 1000
    reference_m_s = hull.speed_at_froude_one_m_s(LD)
    m = 0.14347 * CP**-2.1976
    u = (reference_m_s / speed_m_s) ** 2
    residuary_N = hull.weight_N * (c1 * np.exp(-m * u / 9) + np.exp(-m * u) * (c2 + c3 * np.sin(u) + c4 * np.cos(u)))

    surface_m2 = hull.get("wetted_surface_m2", 3.223 * volume_m3 ** (2 / 3) + 0.5402 * LD * volume_m3 ** (1 / 3))
    force_N = hull.dynamic_pressure_Pa(speed_m_s) * surface_m2
    friction_N = force_N * hull.friction_coefficient(speed_m_s, LD)
    allowances_N = force_N * _ALLOWANCES

    remarks = []
    if (speed_m_s < 0.2 * reference_m_s).any():
        remarks.append("few of its data lie below Fn 0.2")
    return Calculation(
        friction_N + residuary_N + allowances_N,
        Components(friction_N=friction_N, residuary_N=residuary_N, allowances_N=allowances_N),
        speed_range_m_s=(0, 0.5 * reference_m_s),
        limits=[
            Limit("L", LD, 15, 75),
            Limit("L/B", LD / B, 3, 6.2),
            Limit("B/T", B / T, 1.9, 4),
            Limit("C_P", CP, 0.5, 0.725),
            Limit("C_M", hull.midship, 0.73, 0.97),
            Limit("LCB %", lcb, -8, 2.8),
            Limit("i_E", iE, 10, 46),
        ],
        remarks=remarks,
    )
