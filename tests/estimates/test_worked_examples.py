"""Each method against the figures of its sources. Where a test's name does not say published, they are not."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from bazin.engine.water import Water
from bazin.estimates import bsra, fisher, guldhammer_harvald, hollenbach, holtrop, taylor_gertler
from bazin.estimates.catalogue import METHODS
from bazin.estimates.holtrop_propulsion import propulsion_factors
from bazin.estimates.hull import Hull
from bazin.estimates.method import estimate
from helpers import KNOT
from published_hulls import HELMORE, HOLLENBACH, HOLTROP_1982, HOLTROP_1984, SABIT

SEA = Water(15, 1025, 1.18831e-6, 9.80665)
PEER_SEA = Water(15, 1025, 1.189e-6, 9.81)


def kilo(name, particulars, knots, water=SEA, knot=KNOT):
    result = estimate(METHODS[name], Hull(particulars, water), np.array(knots) * knot)
    return {key: values / 1e3 for key, values in result.quantities.items()}


def test_the_published_example_of_holtrop_and_mennen():
    found = kilo("holtrop-1982", HOLTROP_1982, [25])
    printed = {"R_Ts": 1793.26, "R_F": 869.63, "R_W": 557.11, "R_A": 221.98, "R_APP": 8.83, "P_E": 23063}
    assert {key: found[key][0] for key in printed} == approx(printed, rel=1e-3)
    assert (found["R_B"][0], found["R_TR"][0]) == approx((0.049, 0), abs=5e-4)
    factors = propulsion_factors(Hull(HOLTROP_1982, SEA), np.array([25 * KNOT]), 0.6461, is_1982=True)
    assert [factors[key][0] for key in ("w", "t", "eta_R")] == approx([0.2584, 0.1747, 0.9931], abs=1e-4)


def test_the_published_example_of_holtrop():
    found = kilo("holtrop-1984", HOLTROP_1984, range(25, 36, 2))
    assert found["R_Ts"] == approx([662, 715, 756, 807, 864, 925], abs=1)
    assert found["R_W"] == approx([475, 512, 539, 564, 590, 618], abs=1)
    assert found["R_TR"] == approx([25, 16, 2, 0, 0, 0], abs=1)
    hull = Hull(HOLTROP_1984, SEA)
    assert (holtrop.form_factor_1984(hull), holtrop.surface_m2(hull)) == approx((1.297, 584.9), rel=5e-4)
    factors = propulsion_factors(hull, np.array([30 * KNOT]), 0.7, is_1982=False)
    assert [factors[key][0] for key in ("w", "t", "eta_R")] == approx([0.039, 0.054, 0.980], abs=1e-3)


def test_the_slower_branches_of_holtrop():
    assert kilo("holtrop-1984", HOLTROP_1984, [15, 20])["R_Ts"] == approx([136.74, 402.25], abs=0.01)
    assert kilo("holtrop-1984", HOLTROP_1982, [25])["R_Ts"] == approx([1815.57], abs=0.01)
    factors = propulsion_factors(Hull(HOLTROP_1982, SEA), np.array([25 * KNOT]), 0.6, is_1982=False)
    assert (factors["w"][0], factors["t"][0]) == approx((0.2752, 0.1984), abs=1e-4)


def test_hollenbach_gives_sintefs_values():
    found = kilo("hollenbach", HOLLENBACH, range(15, 20), PEER_SEA, knot=0.5144)
    assert found["R_Ts"] == approx([347.64, 409.18, 481.88, 567.70, 668.78], abs=0.01)
    assert found["R_max"] == approx([418.55, 492.65, 580.18, 683.51, 805.21], abs=0.01)
    # 19 kn is Fn 0.2556, and the minimum curve ends at 0.2540.
    assert found["R_min"] == approx([294.98, 349.74, 415.46, 494.14, np.nan], abs=0.01, nan_ok=True)
    least = hollenbach.residuary_coefficient(Hull(HOLLENBACH, PEER_SEA), np.array([19 * 0.5144]), "min")
    assert least == approx([0.23513], abs=1e-5)


def test_hollenbach_in_ballast_and_with_twin_screws():
    both = {"length_pp_m": 145, "breadth_m": 24}
    ballast = both | {"length_wl_m": 142, "length_over_surface_m": 146, "draught_aft_m": 6.5, "draught_fore_m": 4.5}
    ballast |= {"propeller_diameter_m": 4.9, "volume_m3": 0.62 * 145 * 24 * 5.5, "loading_condition": "Ballast"}
    twin = both | {"length_wl_m": 147.7, "length_over_surface_m": 151, "draught_aft_m": 6.5, "screws": 2}
    twin |= {"propeller_diameter_m": 4.5, "volume_m3": 0.6 * 145 * 24 * 6.5, "side_thrusters": 1}
    assert kilo("hollenbach", ballast, [12, 16, 20], PEER_SEA)["R_R"] == approx([76.23, 163.29, 365.99], abs=0.01)
    found = kilo("hollenbach", twin, [12, 16, 20], PEER_SEA)
    assert found["R_R"] == approx([47.07, 102.03, 240.80], abs=0.01)
    assert found["R_min"] - found["R_Ts"] + found["R_R"] == approx([27.58, 79.21, 230.73], abs=0.01)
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


def test_sabits_regressions():
    knots = [11.092, 13.310, 15.529, 17.747, 19.966]
    assert kilo("bsra", SABIT, knots)["P_E"] == approx([1065, 1892, 3217, 5702, np.nan], rel=1e-3, nan_ok=True)
    assert kilo("series-60", SABIT, knots)["P_E"] == approx([1113, 1963, 3271, 5794, 11271], rel=1e-3)


def test_bsra_at_a_smaller_draught():
    """By hand, for T/T_load 0.8 and C_B 0.7: p 1.116, u -1.5122, z 0.93541, and a power ratio of 0.87296 at 0.7."""
    assert bsra.draught_slopes(0.725)[:2] == approx((1.108, -0.900), abs=1e-3)
    assert bsra.draught_slopes(0.72501)[:2] == approx((1.108, -0.900), abs=2e-3)
    lighter = {"draught_fore_m": 6.72, "load_draught_m": 8.4, "volume_m3": 18522 * (1 - 0.2 * 1.116)}
    lighter["lcb_m"] = 75 + 1.5 * (0.5 + 0.2 * 1.5122)
    assert kilo("bsra", SABIT | lighter, [15.529])["P_E"] == approx([3217 * 0.87296], rel=1e-3)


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
    found = kilo("van-oortmerssen", HELMORE, [8, 10, 12, 13, 14])
    assert found["R_Ts"] == approx([10.8099, 26.2375, 50.7217, 93.3659, 143.6888], rel=2e-5)


def test_what_is_outside_and_what_is_assumed_is_said():
    result = estimate(METHODS["fisher"], Hull(SABIT | {"breadth_m": 32}, SEA), np.array([16, 25]) * KNOT)
    assert [limit.name for limit in result.outside] == ["C_P", "B/T"]
    assert set(result.assumed) == {"midship_coefficient", "wetted_surface_m2"}
    assert np.isnan(result.quantities["R_Ts"][1])


def share(least, most):
    return st.none() | st.floats(least, most)


@settings(max_examples=150)
@given(
    st.floats(0.1, 1000),
    st.fixed_dictionaries(
        {"breadth_m": st.floats(0.01, 1.5), "draught_fore_m": st.floats(0.002, 0.5), "lcb_m": share(0.001, 1.2)}
    ),
    st.fixed_dictionaries(
        {"block_coefficient": st.floats(0.05, 1.5), "screws": st.sampled_from([None, 1, 2])}
        | dict.fromkeys(["midship_coefficient", "waterplane_coefficient"], share(0.05, 1.5))
        | dict.fromkeys(["bulb_area_m2", "bulb_height_m", "transom_area_m2"], share(0, 40))
        | dict.fromkeys(["load_draught_m", "length_pp_m", "propeller_diameter_m"], share(0.1, 300))
    ),
)
def test_any_hull_gives_a_positive_resistance_or_a_note(length_m, proportions, rest):
    ship = {key: value and value * length_m for key, value in proportions.items()} | rest | {"length_wl_m": length_m}
    speeds = np.linspace(0, 1, 21) * np.sqrt(9.81 * length_m)
    for method in METHODS.values():
        result = estimate(method, Hull(ship, SEA), speeds)
        total = result.quantities["R_Ts"]
        assert total.dtype == float and (total[~np.isnan(total)] > 0).all() and not np.isinf(total).any()
        assert {"outside-speeds", "no-estimate"} & {note.code for note in result.notes}
        assert not any("nan" in note.message.split() for note in result.notes)
    assert not (propulsion_factors(Hull(ship, SEA), speeds, 0.6, is_1982=True)["eta_D"] <= 0).any()
