"""Savitsky's planing method: its examples, its ranges, and a project that holds only a planing hull."""

from math import cos, degrees, pi, radians, sin, tan

import numpy as np
import pytest
from estimates.estimating import KNOT, SEA, G, at_knots, said
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from bazin.engine.water import Water
from bazin.estimates import savitsky
from bazin.project.examples import create_project
from helpers import set_keys
from published_hulls import SAVITSKY, SAVITSKY_GENERAL

FOOT, LBF = 0.3048, 4.448222
PAPER_WATER = Water(15, 1.94 * LBF / FOOT**4, 1e-5 * FOOT**2, 32.2 * FOOT)
PAPER_KNOTS = 67.5 * FOOT / KNOT
BOAT = {"volume_m3": 4, "chine_beam_m": 2.4, "deadrise_deg": 15, "lcg_m": 3}  # made up


@pytest.mark.parametrize(
    ("ship", "published", "recomputed"),
    [(SAVITSKY_GENERAL, (2.3, 9095), (2.263, 3.440, 8850)), (SAVITSKY, (2.23, 9010), (2.272, 3.426, 8838))],
)
def test_the_published_example_of_savitsky(ship, published, recomputed):
    found = at_knots("savitsky", ship, [PAPER_KNOTS], PAPER_WATER)
    trim_deg, drag_lbf = degrees(found.attitude.trim_rad[0]), found.resistance_N[0] / LBF
    assert (trim_deg, drag_lbf) == approx(published, rel=0.03)
    assert (trim_deg, found.attitude.mean_length_m[0] / (14 * FOOT), drag_lbf) == approx(recomputed, rel=5e-4)
    assert sum(part for part in vars(found.components).values() if part is not None) == approx(found.resistance_N)
    assert ("short form" in said(found, "method-remark")) == (ship is SAVITSKY)
    assert not found.outside and not found.assumed


def test_the_published_example_of_molland_turnock_and_hudson():
    """Section 10.3.3.2. The book simplifies the friction, so only the lift and the equilibrium are compared."""
    speed_coefficient, length_ratio = np.array(23.15 / (9.81 * 6.5) ** 0.5), np.array([3.8083, 2.6310, 1.8701])
    flat = savitsky.flat_lift_coefficient(np.array(686.7e3 / (512.5 * 23.15**2 * 6.5**2)), 20)
    assert flat == approx(0.0898, abs=1e-4)
    assert savitsky.trim_deg(flat, length_ratio, speed_coefficient) == approx([2, 3, 4], rel=2e-3)
    centre_m = 6.5 * savitsky.pressure_centre_ratio(length_ratio, speed_coefficient)
    assert centre_m == approx([13.989, 10.864, 8.301], rel=2e-4)
    ship = {"volume_m3": 70 / 1.025, "chine_beam_m": 6.5, "deadrise_deg": 20, "lcg_m": 10}
    found = at_knots("savitsky", ship, [45], Water(15, 1025, 1.19e-6, 9.81)).attitude
    assert (degrees(found.trim_rad[0]), found.mean_length_m[0] / 6.5) == approx((3.31, 2.3658), rel=4e-3)


def test_the_wetted_lengths_at_keel_and_chine():
    found = at_knots("savitsky", SAVITSKY, [PAPER_KNOTS], PAPER_WATER).attitude
    half_ft = 14 * tan(radians(10)) / (2 * pi * tan(radians(2.272)))
    expected_ft = (3.426 * 14 + half_ft, 3.426 * 14 - half_ft)
    assert (found.keel_length_m[0] / FOOT, found.chine_length_m[0] / FOOT) == approx(expected_ft, rel=5e-4)


def test_the_forces_balance_about_the_centre_of_gravity():
    """From the three equations of equilibrium themselves, for a boat with a high centre and a steep shaft."""
    found = at_knots("savitsky", BOAT | {"vcg_m": 1.1, "shaft_angle_deg": 14, "thrust_offset_m": 0.5}, [25])
    tau, weight_N, ratio = found.attitude.trim_rad[0], 1025 * G * 4, found.attitude.mean_length_m[0] / 2.4
    friction_N = (found.components.friction_N[0] + found.components.allowances_N[0]) * cos(tau)
    thrust_N = (weight_N * sin(tau) + friction_N) / cos(radians(14))
    normal_N = weight_N * cos(tau) - thrust_N * sin(radians(14))
    centre_m = 2.4 * ratio * (0.75 - 1 / (5.21 * (25 * KNOT) ** 2 / (G * 2.4) / ratio**2 + 2.39))
    moment_Nm = normal_N * (3 - centre_m) + friction_N * (1.1 - 0.6 * tan(radians(15))) - thrust_N * 0.5
    assert abs(moment_Nm) < 0.05 * thrust_N * 0.5  # Savitsky takes cos epsilon as 1


def test_what_is_assumed_or_unused_is_said():
    assert at_knots("savitsky", BOAT | {"vcg_m": 0}, [25]).assumed == {"shaft_angle_deg": 0, "thrust_offset_m": 0}
    unused = at_knots("savitsky", BOAT | {"shaft_angle_deg": 8}, [25])
    assert "type vcg_m to use shaft_angle_deg" in said(unused, "method-remark")


def test_it_holds_for_speed_coefficients_from_1_to_13():
    reference_kn = (G * 2.4) ** 0.5 / KNOT
    found = at_knots("savitsky", BOAT, np.array([0, 0.99, 1, 13, 13.1]) * reference_kn)
    assert np.isfinite(found.resistance_N).tolist() == [False, False, True, True, False]
    assert np.isfinite(found.attitude.trim_rad).tolist() == [False, False, True, True, False]
    assert said(found, "outside-speeds")


@pytest.mark.parametrize(
    ("change", "knots", "name", "words"),
    [
        ({}, [25, 50, 55], "trim", "at 50 to 55 kn the trim"),
        ({"lcg_m": 1.2, "volume_m3": 6}, [18], "trim", "at 18 kn the trim"),
        ({"lcg_m": 5.5, "volume_m3": 12}, [15], "L_M/b", "mean wetted length is too great"),
        ({"length_wl_m": 5}, [25], "L_K/L_WL", "bow is in the water"),
        ({"deadrise_deg": 28, "lcg_m": 1.2, "volume_m3": 1.5}, [40], "L_C/L_K", "chines are dry"),
        ({"deadrise_deg": 33}, [25], "deadrise", "deadrise 33 (range 0 to 30)"),
    ],
)
def test_outside_a_range_there_is_a_value_and_a_note(change, knots, name, words):
    found = at_knots("savitsky", BOAT | change, knots)
    assert np.isfinite(found.resistance_N).all() and (found.attitude.chine_length_m >= 0).all()
    assert name in [limit.name for limit in found.outside] and words in said(found, "outside-range")


@pytest.mark.parametrize("change", [{"lcg_m": 20}, {"lcg_m": 0.2, "volume_m3": 20}, {"lcg_m": 20, "vcg_m": 1}])
def test_no_equilibrium_is_said(change):
    found = at_knots("savitsky", BOAT | change, [15, 20])
    assert not found.has_values and np.isnan(found.attitude.trim_rad).all()
    assert "no equilibrium" in said(found, "no-estimate")


def test_the_hump_of_a_planing_hull_is_not_called_a_fault():
    found = at_knots("savitsky", BOAT | {"lcg_m": 2}, range(12, 30))
    assert (np.diff(found.resistance_N) < 0).any() and not said(found, "false-hump")


@settings(max_examples=60, derandomize=True)
@given(st.floats(0.01, 40), st.floats(0.001, 5), st.floats(0, 60), st.floats(0.01, 8), st.none() | st.floats(0, 3))
def test_any_hull_gives_a_positive_resistance_or_a_note(beam_m, load, deadrise_deg, lcg, vcg):
    ship = {"chine_beam_m": beam_m, "volume_m3": load * beam_m**3, "deadrise_deg": deadrise_deg, "lcg_m": lcg * beam_m}
    found = at_knots("savitsky", ship | {"vcg_m": vcg and vcg * beam_m}, [1, 3, 12], SEA, knot=(G * beam_m) ** 0.5)
    is_missing = np.isnan(found.resistance_N)
    assert (found.resistance_N[~is_missing] > 0).all() and is_missing.any() == bool(said(found, "no-estimate"))
    assert not any("nan" in note.message.split() for note in found.notes)


@pytest.fixture
def boat(tmp_path):
    """Savitsky's boat, with no length, breadth or draught."""
    path = tmp_path / "boat"
    create_project(path)
    set_keys(path, "ship", **SAVITSKY_GENERAL)
    water = {key: getattr(PAPER_WATER, key) for key in ("density_kg_m3", "viscosity_m2_s", "gravity_m_s2")}
    set_keys(path, "sea", **water)
    return path


def messages(record):
    return " ".join(note["message"] for note in record["notes"])


def test_a_planing_hull_needs_only_its_own_inputs_and_gets_its_own_speeds(bazin, boat):
    (found,) = bazin("estimate", boat, "--json").records
    assert (found["method"], found["v_s_kn"][0], found["v_s_kn"][-1]) == ("savitsky", 13, 50)  # C_V 1 to 4
    at_40_kn = found["v_s_kn"].index(40)
    assert (found["trim_deg"][at_40_kn], found["R_Ts_kN"][at_40_kn]) == approx((2.263, 8.850 * LBF), rel=1e-3)
    assert "displacement ships are left out" in messages(found)


def test_the_models_lengths_are_scaled_and_its_angles_are_not(bazin, boat):
    (full_size,) = bazin("estimate", boat, "--json").records
    powers = {"m": 1, "m3": 3, "deg": 0}
    model = {key: value / 10 ** powers[key.rpartition("_")[2]] for key, value in SAVITSKY_GENERAL.items()}
    set_keys(boat, "ship", dimensions_of="model", **model)
    set_keys(boat, "extrapolation", scale=10)
    (found,) = bazin("estimate", boat, "--json").records
    assert found["R_Ts_kN"] == approx(full_size["R_Ts_kN"]) and found["trim_deg"] == approx(full_size["trim_deg"])


def test_holtrops_factors_are_not_applied_to_a_planing_hull(bazin, boat):
    (found,) = bazin("estimate", boat, "--holtrop-factors", "--json").records
    assert found["P_D_kW"] == approx([power / 0.6 for power in found["P_E_kW"]])
    assert "not for planing hulls" in messages(found)


def test_a_missing_input_is_named(bazin, boat, panamax):
    assert "breadth_m is missing" in bazin("estimate", boat, "--method", "bsra").err
    set_keys(boat, "ship", lcg_m=None)
    outcome = bazin("estimate", boat)
    assert outcome.status == 1 and "lcg_m is missing" in outcome.err and "draught" not in outcome.err
    assert "chine_beam_m is missing" in bazin("estimate", panamax, "--method", "savitsky").err
    assert "Savitsky" not in bazin("estimate", panamax).out
    set_keys(panamax, "ship", deadrise_deg=0)
    assert "it needs chine_beam_m, lcg_m." in messages(bazin("estimate", panamax, "--json").records[0])


def test_with_a_shaft_along_the_keel_the_moments_balance_exactly():
    found = at_knots("savitsky", BOAT | {"vcg_m": 1.1}, [25])
    tau, ratio = found.attitude.trim_rad[0], found.attitude.mean_length_m[0] / 2.4
    friction_N = (found.components.friction_N[0] + found.components.allowances_N[0]) * cos(tau)
    centre_m = 2.4 * ratio * (0.75 - 1 / (5.21 * (25 * KNOT) ** 2 / (G * 2.4) / ratio**2 + 2.39))
    assert 1025 * G * 4 * cos(tau) * (centre_m - 3) == approx(friction_N * (1.1 - 0.6 * tan(radians(15))), rel=1e-6)


def test_a_keel_that_is_wetted_over_less_than_the_hulls_length_gets_no_note():
    assert not at_knots("savitsky", BOAT | {"length_wl_m": 9}, [25]).outside


def test_speeds_outside_a_range_are_named_in_stretches():
    found = at_knots("savitsky", BOAT | {"lcg_m": 1.2, "volume_m3": 6}, [17, 18, 40, 45, 110, 120])
    assert "at 17 to 18 and 110 to 120 kn the trim" in said(found, "outside-range")
