"""The branches that the worked examples do not reach, calculated here from the published formulas for made-up ships."""

from math import exp, log10, pi, sqrt

import numpy as np
import pytest
from estimates.estimating import KNOT, NU, RHO, SEA, G, at_froude, at_knots, ittc_1957, said, unlimited
from pytest import approx

from bazin.estimates import bsra, guldhammer_harvald, hollenbach, tables
from bazin.estimates.hull import Hull
from published_hulls import HELMORE, HOLLENBACH, textbook_ship


def taylor_ship(prismatic, breadth_ratio, slenderness):
    """100 m long, with C_M 0.925."""
    volume_m3, block = (100 / slenderness) ** 3, prismatic * 0.925
    draught_m = sqrt(volume_m3 / (100 * block * breadth_ratio))
    return textbook_ship(100, breadth_ratio * draught_m, draught_m, block, 0, midship_coefficient=0.925)


@pytest.mark.parametrize(("method", "c_r"), [("taylor-gertler", 0.54e-3), ("fisher", 0.66582e-3)])
def test_taylors_procedure(method, c_r):
    found, speed_m_s = at_froude(method, taylor_ship(0.6, 3, 6), [0.2]), 0.2 * sqrt(G * 100)
    force_N = RHO / 2 * speed_m_s**2 * 2.536 * sqrt((100 / 6) ** 3 * 100)
    c_f = found.components.friction_N[0] / force_N
    assert 0.242 / sqrt(c_f) == approx(log10(speed_m_s * 100 / NU * c_f))
    assert found.components.allowances_N == approx([force_N * 0.0004])
    assert found.resistance_N == approx([force_N * (c_f + c_r + 0.0004)], rel=1e-5)


@pytest.mark.parametrize(
    ("form", "c_s"),
    [((0.5, 2.1, 5.2), 2.589), ((0.8, 3.9, 9.8), 2.649), ((0.65, 3, 6.5), (2.536 + 2.560 + 2.532 + 2.554) / 4)],
)
def test_taylors_wetted_surface_within_its_table_and_beyond(form, c_s):
    found = at_froude("taylor-gertler", taylor_ship(*form), [0.2])
    assert found.assumed["wetted_surface_m2"] == approx(c_s * sqrt((100 / form[2]) ** 3 * 100))


def sabit_N(table, column, x2, x3, x4, x5, scale, offset, L, volume_m3, speed_m_s):
    X = [1, x2, x3, x4, x5, x2 * x2, x3 * x3, x4 * x4, x5 * x5]
    X += [x2 * x3, x2 * x4, x2 * x5, x3 * x4, x3 * x5, x4 * x5, x5 * x4 * x4]
    a = tables.named_column(table, column).values()
    cr_400 = scale * sum(ai * Xi for ai, Xi in zip(a, X, strict=True)) + offset
    correction = 0.54e-4 * (122 - L) ** 1.63 if L < 122 else -0.10 * (L - 122) / (L + 66)
    circle_c = cr_400 / (2.4938 * L / volume_m3 ** (1 / 3)) + correction
    return circle_c * 4 * pi / 1000 * RHO * volume_m3 ** (2 / 3) * speed_m_s**2


@pytest.mark.parametrize(("L", "factor"), [(80, "1.000"), (121, "1.000"), (122, "0.970"), (200, "0.905")])
def test_series_60_for_short_and_long_ships(L, factor):
    B, T, knots = L / 6.2, L / 6.2 / 3.3, 0.75 * sqrt(L / 0.3048)
    found = at_knots("series-60", textbook_ship(L, B, T, 0.64, -1.2), [knots])
    X = (-0.8 / 1.5, 0.6, -0.6, -1.715 / 2.995)
    expected_N = sabit_N("series_60", "0.75", *X, 8.3375, 17.3505, L, 0.64 * L * B * T, knots * KNOT)
    assert found.resistance_N == approx([expected_N], rel=1e-9)
    assert f"1 + x = {factor}" in said(found, "method-remark")


BSRA_DRAUGHTS = {  # T/T_load, then the middle and the half-range of M, B/T, C_B and LCB, then CR400's two constants
    "load": (1, 5.296, 1.064, 3.025, 0.905, 0.725, 0.075, 0.77, 2.77, 5.1635, 13.1035),
    "medium": (0.808, 5.7605, 1.1665, 3.745, 1.125, 0.7035, 0.0805, 1.20, 2.76, 6.449, 15.010),
    "light": (0.616, 6.4085, 1.3085, 4.915, 1.475, 0.679, 0.087, 1.615, 2.735, 7.826, 17.417),
}


@pytest.mark.parametrize("CB", [0.655, 0.72, 0.73, 0.795])
@pytest.mark.parametrize(
    ("TR", "shares"),
    [
        (0.952, {"load": 0.75, "medium": 0.25}),
        (0.76, {"medium": 0.75, "light": 0.25}),
        (0.568, {"medium": -0.25, "light": 1.25}),
    ],
)
def test_bsra_between_its_draughts(CB, TR, shares):
    L, B, T, lcb, knots = 150, 22, 9, 1.5, 0.65 * sqrt(150 / 0.3048)
    if CB < 0.725:
        p = 3.776 - 7.16 * CB + 4.8 * CB**2
        u = -124.335 + 328.98 * CB - 218.93 * CB**2 + lcb * (-10.553 + 27.42 * CB - 18.4 * CB**2)
    else:
        p = -1.1245 + 6.366 * CB - 4.533 * CB**2
        u = -169.975 + 449.74 * CB - 298.667 * CB**2 + lcb * (3.855 - 12.56 * CB + 9.333 * CB**2)
    by_hand_N = {}
    for name, (ratio, *scales, slope, offset) in BSRA_DRAUGHTS.items():
        volume_m3 = CB * L * B * T * (1 + (ratio - 1) * p)
        form = (L / volume_m3 ** (1 / 3), B / (ratio * T), volume_m3 / (L * B * ratio * T), lcb + (ratio - 1) * u)
        X = [(value - scales[2 * n]) / scales[2 * n + 1] for n, value in enumerate(form)]
        by_hand_N[name] = sabit_N(f"bsra_{name}", "0.65", *X, slope, offset, L, volume_m3, knots * KNOT)
    expected_N = sum(share * by_hand_N[name] for name, share in shares.items())
    ship = textbook_ship(L, B, TR * T, CB * (1 + (TR - 1) * p) / TR, lcb + (TR - 1) * u, load_draught_m=T)
    found = at_knots("bsra", ship, [knots])
    assert found.resistance_N == approx([expected_N], rel=1e-7)
    assert found.components.draught_correction_N == approx([expected_N - by_hand_N["load"]], rel=1e-3)
    assert f"a straight line through its tables for {' and '.join(shares)} draught" in said(found, "method-remark")
    assert ("T/T_load" in said(found, "outside-range")) == (TR < 0.616)


def test_the_slopes_of_bsra_stay_level_beyond_the_series():
    assert bsra.draught_slopes(0.6)[0] == approx(3.776 - 7.16 * 0.65 + 4.8 * 0.65**2)
    assert bsra.draught_slopes(0.85)[0] == approx(-1.1245 + 6.366 * 0.8 - 4.533 * 0.8**2)


@pytest.mark.parametrize("Fn", [0.12, 0.2, 0.32])
@pytest.mark.parametrize(
    ("L", "CB", "ship_type", "bulb_m2", "air"),
    [
        (150, 0.71, None, 0, 0.07),
        (150, 0.69, None, 9, 0.09),
        (250, 0.8, None, 30, 0.05),
        (350, 0.6, "tanker-bulk-cargo", 30, 0.04),
        (350, 0.8, "other", 0, 0.09),
    ],
)
def test_guldhammer_harvald(Fn, L, CB, ship_type, bulb_m2, air):
    B, T, Td, CP, V, is_full = L / 6, L / 18, L / 16, CB / 0.99, Fn * sqrt(G * L), air != 0.09
    volume_m3 = CB * L * B * T
    M = L / volume_m3 ** (1 / 3)
    E = 1.35 - 0.23 * M + 0.012 * M**2 + 1.5 * Fn**1.8 + 0.0011 * M**9.1 * Fn ** (2 * M - 3.7)
    c_r = E * (0.98 + 2.5 / (M - 2) ** 4) + (M - 5) ** 4 * (Fn - 0.1) ** 4
    c_r += (7 - 0.09 * M**2) * (5 * CP - 2.5) ** 2 / (600 * (Fn - 0.315) ** 2 + 1) ** 1.5
    c_r += exp(80 * (Fn - (0.04 + 0.59 * CP) - 0.015 * (M - 5))) + 180 * Fn**3.7 * exp(20 * CP - 16) + 0.16 * 0.5
    c_a = 0.5 * log10(volume_m3) - 0.1 * log10(volume_m3) ** 2
    girth_m2 = (volume_m3 + (Td - T) * 0.85 * L * B) / Td + 1.9 * L * Td
    if is_full:
        S, c_a = 0.99 * girth_m2 - 2.0 * (Td - T) * (L + B), max(c_a, -0.1)
        bulb = max(-0.4, -0.1 - 1.6 * Fn)
    else:
        S = 0.995 * girth_m2 - 2.4 * (Td - T) * (L + B)
        bulb = c_r * max(-50, 250 * Fn - 90) / 100
    if bulb_m2:
        c_r += bulb
    ship = textbook_ship(L, B, T, CB, 0, midship_coefficient=0.99, waterplane_coefficient=0.85, load_draught_m=Td)
    found = unlimited("guldhammer-harvald", ship | {"ship_type": ship_type, "bulb_area_m2": bulb_m2}, [V])
    expected_N = RHO / 2 * V**2 * S * (ittc_1957(V, L) + (c_r + c_a + air) / 1000)
    assert found.resistance_N == approx([expected_N], rel=1e-9)


def test_the_steps_of_the_air_allowance():
    sizes_t = [55_000, 55_001, 200_000, 200_001]
    assert [guldhammer_harvald.air_allowance(size, True) for size in sizes_t] == [0.07, 0.05, 0.05, 0.04]
    for deadweight_t, step in [(54_900, "0.07e-3"), (55_100, "0.05e-3")]:
        ship = {"length_wl_m": 210, "breadth_m": 32, "draught_fore_m": 12, "volume_m3": deadweight_t / 0.85 / 1.025}
        assert step in said(at_knots("guldhammer-harvald", ship, [14]), "method-remark")


@pytest.mark.parametrize(("over_surface_m", "expected_m"), [(144, 144), (148, 147), (159.1, 154.4), (160, 154.6715)])
def test_hollenbachs_length_for_the_froude_number(over_surface_m, expected_m):
    hull = Hull(HOLLENBACH | {"length_over_surface_m": over_surface_m}, SEA)
    assert hollenbach.froude_length_m(hull) == approx(expected_m)


def test_hollenbach_above_the_critical_speed():
    """The worked example's factors, at Fn 0.28, where its Fn_crit is 0.25925."""
    Fn, CB, r = 0.28, 0.66134, 0.28 / 0.25925
    standard = -0.57424 + 13.3893 * Fn + 90.5960 * Fn**2 + CB * (4.6614 - 39.721 * Fn - 351.483 * Fn**2)
    standard += CB**2 * (-1.14215 - 12.3296 * Fn + 459.254 * Fn**2)
    found = hollenbach.residuary_coefficient(Hull(HOLLENBACH, SEA), np.array([Fn * sqrt(G * 149)]))
    assert found == approx([standard * r**r * 0.31899 / 1.19426], rel=1e-4)


def test_hollenbach_with_bossings_in_place_of_brackets():
    twin = HOLLENBACH | {"screws": 2}
    brackets, bossings = (at_knots("hollenbach", twin | more, [16]) for more in ({}, {"shaft_bossings": 2}))
    assert bossings.components.residuary_N == approx(brackets.components.residuary_N * 3 ** (0.1699 - 0.0481))
    more_m2 = bossings.assumed["wetted_surface_m2"] - brackets.assumed["wetted_surface_m2"]
    assert more_m2 == approx(2 * (0.0049 + 0.0036) * 145 * (24 + 2 * 8.2))


def test_hollenbach_adds_nothing_for_a_long_bare_ship():
    parts = at_knots("hollenbach", textbook_ship(180, 28, 10, 0.7, 0), [18]).components
    assert (parts.allowances_N[0], parts.appendages_N[0], parts.air_N[0]) == (0, 0, 0)


@pytest.mark.parametrize(
    ("position", "inside", "outside"),
    [(0, 0.526, 0.524), (0, 0.824, 0.826), (1, 5, 4.99), (1, 7.5, 7.51), (2, 2.5, 2.49), (2, 4.5, 4.51)],
)
def test_where_hollenbach_has_a_minimum(position, inside, outside):
    for value in (inside, outside):
        form = [0.7, 6, 3]
        form[position] = value
        CB, L, B = form[0], 8 * form[2] * form[1], 8 * form[2]
        found = at_froude("hollenbach", textbook_ship(L, B, 8, CB, 0), [0.18])
        assert found.has_values and np.isfinite(found.minimum_N[0]) == (value == inside)
        assert ("its minimum curve needs" in said(found, "method-remark")) == (value == outside)


@pytest.mark.parametrize(("block", "angle_deg"), [(0.45, 10), (0.55, 16), (0.75, 34)])
def test_what_van_oortmerssen_assumes(block, angle_deg):
    volume_m3 = block * 29 * HELMORE["breadth_m"] * HELMORE["draught_fore_m"]
    ship = HELMORE | {"wetted_surface_m2": None, "entrance_angle_deg": None, "volume_m3": volume_m3}
    surface_m2 = 3.223 * volume_m3 ** (2 / 3) + 0.5402 * 29 * volume_m3 ** (1 / 3)
    expected = {"entrance_angle_deg": angle_deg, "wetted_surface_m2": surface_m2}
    assert at_knots("van-oortmerssen", ship, [10]).assumed == approx(expected)


def test_van_oortmerssen_remarks_on_low_speeds():
    """Fn 0.2 is 6.556 kn for this ship."""
    assert "below Fn 0.2" in said(at_knots("van-oortmerssen", HELMORE, [6.5, 10]), "method-remark")
    assert not said(at_knots("van-oortmerssen", HELMORE, [6.6, 10]), "method-remark")
