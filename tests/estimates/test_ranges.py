"""The range of each method, as published or as the manual states it, and the ship's own value of each parameter."""

from math import sqrt

import numpy as np
import pytest
from estimates.estimating import KNOT, G, unlimited
from pytest import approx

from published_hulls import textbook_ship

# A made-up ship with L_WL 150 and L_BP 144. Its centre of buoyancy is 70 m aft of the forward perpendicular.
SHIP = {"length_wl_m": 150, "length_pp_m": 144, "breadth_m": 24, "draught_fore_m": 7.5, "draught_aft_m": 8.5}
SHIP |= {"volume_m3": 18000, "midship_coefficient": 0.96, "lcb_m": 74, "length_over_surface_m": 153}
SHIP |= {"propeller_diameter_m": 5.1, "entrance_angle_deg": 20}
CP, CB_PP, M, M_PP = 0.625 / 0.96, 18000 / (144 * 24 * 8), 150 / 18000 ** (1 / 3), 144 / 18000 ** (1 / 3)
FN, FN_D, RATIO = sqrt(G * 150), sqrt(G * 147), KNOT * sqrt(144 / 0.3048)

# fmt: off
HOLTROP = {"C_P": (CP, 0.55, 0.85), "L/B": (6.25, 3.9, 15), "B/T": (3, 2.1, 4)}
RANGES = {
    "holtrop-1982": (0, 0.5 * FN, HOLTROP),
    "holtrop-1984": (0, 0.82 * FN, HOLTROP),
    "taylor-gertler": (0.16 * FN, 0.58 * FN,
                       {"C_P": (CP, 0.5, 0.8), "B/T": (3, 2.25, 3.75), "L/Vol^(1/3)": (M, 5.5, 10)}),
    "fisher": (0.16 * FN, 0.28 * FN, {"C_P": (CP, 0.6, 0.8), "B/T": (3, 2.25, 3.75), "L/Vol^(1/3)": (M, 5.2, 6.5)}),
    "bsra": (0.5 * RATIO, 0.8 * RATIO,
             {"L/Vol^(1/3)": (M_PP, 4.2, 6.4), "B/T": (3, 2.2, 4), "C_B": (CB_PP, 0.65, 0.8),
              "LCB %": (200 / 144, -2, 3.5), "T/T_load": (1, 0.616, 1)}),
    "series-60": (0.5 * RATIO, 0.9 * RATIO,
                  {"L/B": (6, 5.5, 8.5), "B/T": (3, 2.5, 3.5), "C_B": (CB_PP, 0.6, 0.8),
                   "LCB %": (200 / 144, -2.5, 3.5)}),
    "guldhammer-harvald": (0.1 * FN, 0.33 * FN, {"L/Vol^(1/3)": (M, 4, 8), "C_P": (CP, 0.5, 0.8)}),
    "van-oortmerssen": (0, 0.5 * FN_D,
                        {"L": (147, 15, 75), "L/B": (147 / 24, 3, 6.2), "B/T": (3, 1.9, 4),
                         "C_P": (CP * 150 / 147, 0.5, 0.725), "C_M": (0.96, 0.73, 0.97), "LCB %": (350 / 147, -8, 2.8),
                         "i_E": (20, 10, 46)}),
}
HOLLENBACH = {  # the ship's value, and the ranges at design draught, in ballast and with twin screws
    "L_BP": (144, (42, 205), (50.2, 224.8), (30.5, 206.8)),
    "L/Vol^(1/3)": (M_PP, (4.49, 6.01), (5.45, 7.05), (4.41, 7.27)),
    "C_B": (CB_PP, (0.60, 0.83), (0.56, 0.79), (0.51, 0.78)),
    "L/B": (6, (4.71, 7.11), (4.95, 6.62), (3.96, 7.13)),
    "B/T": (3, (1.99, 4.00), (2.97, 6.12), (2.31, 6.11)),
    "L_os/L_WL": (1.02, (1, 1.05), (1, 1.05), (1, 1.05)),
    "L_WL/L_BP": (150 / 144, (1, 1.06), (0.95, 1), (1, 1.07)),
    "D/T_A": (0.6, (0.43, 0.84), (0.66, 1.05), (0.50, 0.86)),
}
# fmt: on


def assert_range(found, lowest_m_s, highest_m_s, limits):
    assert found.speed_range_m_s == approx((lowest_m_s, highest_m_s))
    assert [limit.name for limit in found.limits] == list(limits)
    np.testing.assert_allclose([(x.value, x.lowest, x.highest) for x in found.limits], list(limits.values()))


@pytest.mark.parametrize("name", RANGES)
def test_the_range(name):
    assert_range(unlimited(name, SHIP, [8]), *RANGES[name])


@pytest.mark.parametrize(
    ("column", "more", "lowest", "highest"),
    [
        (1, {}, 0.17 + 0.20 * (0.60 - CB_PP), 0.642 - 0.635 * CB_PP + 0.150 * CB_PP**2),
        (2, {"load_draught_m": 11}, 0.15 + 0.10 * (0.50 - CB_PP), 0.42 - 0.20 * CB_PP),
        (3, {"screws": 2}, 0.16 + 0.24 * (0.60 - CB_PP), 0.83 - 0.66 * CB_PP),
    ],
)
def test_the_ranges_of_hollenbach(column, more, lowest, highest):
    limits = {name: (row[0], *row[column]) for name, row in HOLLENBACH.items()}
    assert_range(unlimited("hollenbach", SHIP | more, [8]), lowest * FN, highest * FN, limits)


def test_hollenbachs_lowest_speed_rises_no_further_for_a_fine_hull():
    assert unlimited("hollenbach", textbook_ship(150, 24, 8, 0.55, 0), [8]).speed_range_m_s[0] == approx(0.17 * FN)


def test_guldhammer_harvald_stops_where_its_term_h_takes_over():
    ship = textbook_ship(150, 24, 8, 0.45, 0, midship_coefficient=1)
    highest = 0.04 + 0.59 * 0.45 + 0.015 * (150 / (0.45 * 150 * 24 * 8) ** (1 / 3) - 5)
    assert unlimited("guldhammer-harvald", ship, [8]).speed_range_m_s[1] == approx(highest * FN)
