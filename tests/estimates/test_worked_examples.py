"""Each method against the figures of its sources. Where a test's name does not say published, they are not."""

import numpy as np
import pytest
from estimates.estimating import KNOT, SEA, at_knots, said
from pytest import approx

from bazin.engine.water import Water
from bazin.estimates import bsra, fisher, guldhammer_harvald, hollenbach, holtrop, taylor_gertler
from bazin.estimates.holtrop_propulsion import propulsion_factors
from bazin.estimates.hull import Hull
from published_hulls import HELMORE, HOLLENBACH, HOLTROP_1982, HOLTROP_1984, MOLLAND, SABIT, textbook_ship

PEER_SEA = Water(15, 1025, 1.189e-6, 9.81)


def w_t_and_eta_r(ship, knots, is_1982):
    factors = propulsion_factors(Hull(ship, SEA), np.array([knots * KNOT]), 0.65, is_1982)
    return factors.wake_fraction[0], factors.thrust_deduction[0], factors.relative_rotative_efficiency[0]


def test_the_published_example_of_holtrop_and_mennen():
    found = at_knots("holtrop-1982", HOLTROP_1982, [25])
    parts = found.components
    found_kN = np.concatenate([found.resistance_N, parts.friction_N, parts.wave_N, parts.allowances_N]) / 1e3
    assert found_kN == approx([1793.26, 869.63, 557.11, 221.98], rel=1e-3)
    assert (parts.appendages_N[0], found.effective_power_W[0]) == approx((8830, 23063e3), rel=1e-3)
    assert (parts.bulb_N[0], parts.transom_N[0]) == approx((49, 0), abs=0.5)
    assert w_t_and_eta_r(HOLTROP_1982, 25, is_1982=True) == approx((0.2584, 0.1747, 0.9931), abs=1e-4)


def test_the_published_example_of_holtrop():
    found = at_knots("holtrop-1984", HOLTROP_1984, range(25, 36, 2))
    assert found.resistance_N / 1e3 == approx([662, 715, 756, 807, 864, 925], abs=1)
    assert found.components.wave_N / 1e3 == approx([475, 512, 539, 564, 590, 618], abs=1)
    assert found.components.transom_N / 1e3 == approx([25, 16, 2, 0, 0, 0], abs=1)
    hull = Hull(HOLTROP_1984, SEA)
    assert (holtrop.form_factor_1984(hull), holtrop.surface_m2(hull)) == approx((1.297, 584.9), rel=5e-4)
    assert w_t_and_eta_r(HOLTROP_1984, 30, is_1982=False) == approx((0.039, 0.054, 0.980), abs=1e-3)


@pytest.mark.parametrize(
    ("example", "knots", "method", "printed_kW", "tolerance"),
    [
        (4, 15, "holtrop-1984", 2866, 0.002),
        (5, 14.5, "holtrop-1984", 5012, 0.002),
        (6, 25, "holtrop-1984", 41422, 0.002),
        (7, 18, "holtrop-1984", 4304, 0.005),
        (4, 15, "bsra", 2838, 0.01),
        (7, 18, "taylor-gertler", 4231.5, 0.005),
        (11, 28, "taylor-gertler", 959.0 * 28 * KNOT, 0.04),  # the book reads this one from graphs
        (13, 14, "van-oortmerssen", 2904.8, 0.015),
        # The book does not print Hollenbach's other inputs. We lie 4 to 6.5 % above it.
        (4, 15, "hollenbach", 2543, 0.07),
        (5, 14.5, "hollenbach", 4899, 0.07),
        (6, 25, "hollenbach", 35352, 0.07),
        (7, 18, "hollenbach", 3509, 0.07),
    ],
)
def test_the_published_examples_of_molland_turnock_and_hudson(example, knots, method, printed_kW, tolerance):
    assert at_knots(method, MOLLAND[example], [knots]).effective_power_W / 1e3 == approx([printed_kW], rel=tolerance)


@pytest.mark.parametrize(("example", "knots", "printed_kW", "gap"), [(5, 14.5, 5051, 0.136), (6, 25, 43654, 0.055)])
def test_two_published_bsra_examples_keep_their_unexplained_gap(example, knots, printed_kW, gap):
    """This is no agreement. A second coding of the book's formulas has the same gap, so a change needs a reason."""
    found_kW = at_knots("bsra", MOLLAND[example], [knots]).effective_power_W / 1e3
    assert found_kW / printed_kW - 1 == approx([gap], abs=1e-3)


@pytest.mark.parametrize(
    ("name", "draught_m", "volume_m3", "lcb_percent", "expected_kW"),
    [
        ("medium", 6.7872, 14553.3, 0.7903, [951, 1705, 2924, 5131]),
        ("light", 5.1744, 10584.5, 1.0807, [819, 1472, 2529, 4258]),
    ],
)
def test_bsra_at_its_smaller_draughts(name, draught_m, volume_m3, lcb_percent, expected_kW):
    ship = SABIT | {"load_draught_m": 8.4, "draught_fore_m": draught_m, "volume_m3": volume_m3}
    found = at_knots("bsra", ship | {"lcb_m": 75 + 1.5 * lcb_percent}, [11.092, 13.310, 15.529, 17.747])
    assert found.effective_power_W / 1e3 == approx(expected_kW, rel=1e-3)
    assert f"its table for {name} draught" in said(found, "method-remark") and not found.outside


def test_bsra_in_ballast_is_near_the_published_ratio_by_moor_and_oconnors_rule():
    """Example 5 of Molland, Turnock and Hudson prints 0.837 at T/T_load 0.7075. That is by another method."""
    p, u0, u1 = bsra.draught_slopes(0.8)
    block, lcb = 0.8 * (1 - 0.2925 * p) / 0.7075, 2 - 0.2925 * (u0 + 2 * u1)
    ballast = textbook_ship(175, 32.2, 0.7075 * 11, block, lcb, load_draught_m=11)
    ratio = at_knots("bsra", ballast, [14.5]).resistance_N / at_knots("bsra", MOLLAND[5], [14.5]).resistance_N
    assert ratio == approx([0.837], rel=0.02)
    assert ratio == approx([0.849], abs=1e-3)  # recomputed from Sabit's tables


@pytest.mark.parametrize(
    ("example", "knots", "printed_kW"), [(4, 15, 2543), (5, 14.5, 4899), (6, 25, 35352), (7, 18, 3509)]
)
def test_a_bulb_of_two_per_cent_would_close_the_gap_to_the_published_hollenbach_examples(example, knots, printed_kW):
    """The book does not print L_os, so this is a possible cause of the gap and no agreement."""
    ship = MOLLAND[example] | {"length_over_surface_m": 1.02 * MOLLAND[example]["length_wl_m"]}
    assert at_knots("hollenbach", ship, [knots]).effective_power_W / 1e3 == approx([printed_kW], rel=0.012)


def test_the_slower_branches_of_holtrop():
    assert at_knots("holtrop-1984", HOLTROP_1984, [15, 20]).resistance_N / 1e3 == approx([136.74, 402.25], abs=0.01)
    assert at_knots("holtrop-1984", HOLTROP_1982, [25]).resistance_N / 1e3 == approx([1815.57], abs=0.01)
    assert w_t_and_eta_r(HOLTROP_1982, 25, is_1982=False)[:2] == approx((0.2752, 0.1984), abs=1e-4)


def test_hollenbach_gives_sintefs_values():
    found = at_knots("hollenbach", HOLLENBACH, range(15, 20), PEER_SEA, knot=0.5144)
    assert found.resistance_N / 1e3 == approx([347.64, 409.18, 481.88, 567.70, 668.78], abs=0.01)
    assert found.maximum_N / 1e3 == approx([418.55, 492.65, 580.18, 683.51, 805.21], abs=0.01)
    # 19 kn is Fn 0.2556, and the minimum curve ends at 0.2540.
    assert found.minimum_N / 1e3 == approx([294.98, 349.74, 415.46, 494.14, np.nan], abs=0.01, nan_ok=True)
    least = hollenbach.residuary_coefficient(Hull(HOLLENBACH, PEER_SEA), np.array([19 * 0.5144]), "min")
    assert least == approx([0.23513], abs=1e-5)


def test_hollenbach_in_ballast_and_with_twin_screws():
    both = {"length_pp_m": 145, "breadth_m": 24}
    ballast = both | {"length_wl_m": 142, "length_over_surface_m": 146, "draught_aft_m": 6.5, "draught_fore_m": 4.5}
    ballast |= {"propeller_diameter_m": 4.9, "volume_m3": 0.62 * 145 * 24 * 5.5, "loading_condition": "Ballast"}
    twin = both | {"length_wl_m": 147.7, "length_over_surface_m": 151, "draught_aft_m": 6.5, "screws": 2}
    twin |= {"propeller_diameter_m": 4.5, "volume_m3": 0.6 * 145 * 24 * 6.5, "side_thrusters": 1}
    found = at_knots("hollenbach", ballast, [12, 16, 20], PEER_SEA)
    assert found.components.residuary_N / 1e3 == approx([76.23, 163.29, 365.99], abs=0.01)
    assert found.maximum_N == approx(1.194 * found.resistance_N) and np.isnan(found.minimum_N).all()
    found = at_knots("hollenbach", twin, [12, 16, 20], PEER_SEA)
    assert found.components.residuary_N / 1e3 == approx([47.07, 102.03, 240.80], abs=0.01)
    least_N = found.minimum_N - found.resistance_N + found.components.residuary_N
    assert least_N / 1e3 == approx([27.58, 79.21, 230.73], abs=0.01)
    surfaces = [hollenbach.surface_m2(Hull(ship, SEA)) for ship in (ballast, twin, twin | {"bulb_area_m2": 9})]
    assert surfaces == approx([3588.03, 4065.83, 4031.62], abs=0.01)


@pytest.mark.parametrize(
    ("froude", "hull", "by_fisher", "by_table"),
    [
        (0.20, (0.6, 3.00, 6), 0.66582, 0.54),
        (0.24, (0.7, 2.25, 5.5), 1.28740, 1.20),
        (0.22, (0.8, 3.75, 6), 1.72160, 1.85),
        (0.50, (0.6, 3.00, 10), 24.92146, 1.86),
    ],
)
def test_fisher_and_gertlers_table(froude, hull, by_fisher, by_table):
    assert 1000 * fisher.residuary_coefficient(froude, *hull) == approx(by_fisher, abs=1e-5)
    assert 1000 * taylor_gertler.residuary_coefficient(np.array([froude]), *hull) == approx([by_table])


def test_gertlers_table_is_interpolated_and_an_empty_cell_is_no_zero():
    """At C_P 0.5 and B/T 2.25, the rows for 6 and 7 hold 1.42, 2.71, nothing and 0.98, 1.78, 2.96."""
    found = 1000 * taylor_gertler.residuary_coefficient(np.array([0.33, 0.34, 0.35]), 0.5, 2.25, 6.5)
    assert found == approx([(1.42 + 2.71 + 0.98 + 1.78) / 4, (2.71 + 1.78) / 2, np.nan], nan_ok=True)
    found = 1000 * taylor_gertler.residuary_coefficient(np.array([0.3401, 0.3403]), 0.4999, 2.25, 6)
    assert found == approx([2.71, np.nan], nan_ok=True)


def test_sabits_regressions():
    knots = [11.092, 13.310, 15.529, 17.747, 19.966]
    by_bsra, by_series_60 = at_knots("bsra", SABIT, knots), at_knots("series-60", SABIT, knots)
    assert by_bsra.effective_power_W / 1e3 == approx([1065, 1892, 3217, 5702, np.nan], rel=1e-3, nan_ok=True)
    assert by_series_60.effective_power_W / 1e3 == approx([1113, 1963, 3271, 5794, 11271], rel=1e-3)
    assert by_bsra.components.draught_correction_N is None
    assert "1 + x = 0.945" in said(by_bsra, "method-remark")


def test_guldhammer_harvald_gives_the_us_epas_values():
    c_r = guldhammer_harvald.residuary_coefficient(0.1199268, 0.81, 32.25 / 12.48, 5.2)
    assert guldhammer_harvald.with_bulb(c_r, 0.1199268, is_full=True) == approx(4.176568e-4, rel=1e-6)
    assert guldhammer_harvald.correlation_allowance(73663.27, is_full=True) == approx(6.461227e-5, rel=1e-5)
    ship = {"length_wl_m": 218, "breadth_m": 32.25, "draught_fore_m": 12.5, "load_draught_m": 13.6, "volume_m3": 7e4}
    assert guldhammer_harvald.surface_m2(Hull(ship, SEA), 80097 / 1.025, is_full=True) == approx(10714.62, abs=0.01)
    cases = [(0.20, 0.6, 2.5, 6), (0.25, 0.7, 2.5, 5), (0.18, 0.8, 2.5, 5), (0.30, 0.6, 2.5, 7)]
    found = [1000 * guldhammer_harvald.residuary_coefficient(*case) for case in cases]
    assert found == approx([0.5444, 1.9003, 1.2018, 1.3096], abs=1e-4)


def test_van_oortmerssen_gives_freeships_values_for_helmores_ship():
    found = at_knots("van-oortmerssen", HELMORE, [8, 10, 12, 13, 14])
    assert found.resistance_N / 1e3 == approx([10.8099, 26.2375, 50.7217, 93.3659, 143.6888], rel=2e-5)
    assert found.components.residuary_N / 1e3 == approx([4.420, 16.506, 36.993, 77.396, 125.319], abs=1e-3)
