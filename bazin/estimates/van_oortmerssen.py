"""Van Oortmerssen, Int. Shipbuilding Progress 18 (1971), for tugs and trawlers, with Helmore's (2008) corrections."""

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer, Limit

_ALLOWANCES = 0.00051  # roughness, steering, bilge keels and air


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    LD, B, T, volume_m3 = (hull.length + hull.length_pp) / 2, hull.breadth, hull.draught, hull.volume_m3
    CP, lcb, unit_m_s = hull.prismatic * hull.length / LD, hull.lcb_percent(LD), hull.unit_speed_m_s(LD)
    iE = hull.get("entrance_angle_deg", 120 * np.clip(hull.block * hull.length / LD, 0.5, 0.7) - 50)
    squared = [term**power for term in (lcb, CP, LD / B, iE * LD / B, B / T) for power in (1, 2)]
    c1, c2, c3, c4 = np.array([1, *squared, hull.midship]) @ tables.numbers("van_oortmerssen", 1) / 1000
    m, u = 0.14347 * CP**-2.1976, (unit_m_s / speed_m_s) ** 2
    surface_m2 = hull.get("wetted_surface_m2", 3.223 * volume_m3 ** (2 / 3) + 0.5402 * LD * volume_m3 ** (1 / 3))
    force_N = hull.pressure_Pa(speed_m_s) * surface_m2
    components = {
        "R_F": force_N * hull.friction(speed_m_s, LD),
        "R_R": hull.weight_N * (c1 * np.exp(-m * u / 9) + np.exp(-m * u) * (c2 + c3 * np.sin(u) + c4 * np.cos(u))),
        "R_A": force_N * _ALLOWANCES,
    }
    limits = [
        Limit("L", LD, 15, 75),
        Limit("L/B", LD / B, 3, 6.2),
        Limit("B/T", B / T, 1.9, 4),
        Limit("C_P", CP, 0.5, 0.725),
        Limit("C_M", hull.midship, 0.73, 0.97),
        Limit("LCB %", lcb, -8, 2.8),
        Limit("i_E", iE, 10, 46),
    ]
    remarks = ["few of its data lie below Fn 0.2"] * bool((speed_m_s < 0.2 * unit_m_s).any())
    return Answer(components, (0, 0.5 * unit_m_s), limits, remarks=remarks)
