"""`bazin estimate` and `bazin plan`."""

import numpy as np
import pytest
from pytest import approx

from bazin.estimates.catalogue import METHODS
from bazin.project.examples import create_project
from helpers import KNOT, set_keys, snapshot, write_runs
from published_hulls import HOLTROP_1982


@pytest.fixture
def drawing(tmp_path):
    """A ship with no scale, no tank, no wetted surface and no runs."""
    create_project(tmp_path / "ship")
    set_keys(tmp_path / "ship", "ship", **HOLTROP_1982)
    set_keys(tmp_path / "ship", "sea", density_kg_m3=1025, viscosity_m2_s=1.18831e-6)
    set_keys(tmp_path / "ship", "speeds", min_kn=0, max_kn=30, step_kn=5)
    return tmp_path / "ship"


def codes(record):
    return {note["code"] for note in record["notes"]}


def test_estimates_need_no_test_and_write_nothing(bazin, drawing):
    before = snapshot(drawing)
    found = {record["method"]: record for record in bazin("estimate", drawing, "--json").records}
    assert [*found, "savitsky"] == list(METHODS) and snapshot(drawing) == before
    assert found["holtrop-1982"]["v_s_kn"] == [5, 10, 15, 20, 25, 30]
    assert found["holtrop-1982"]["R_Ts_kN"][4] == approx(1793.26, rel=1e-3)
    assert found["holtrop-1982"]["P_installed_kW"][4] == approx(23063 / 0.6 / 0.95 / 0.85, rel=1e-3)
    assert [value is None for value in found["fisher"]["R_Ts_kN"]] == [True, True, False, False, True, True]
    assert {"outside-range", "no-estimate"} <= codes(found["van-oortmerssen"])
    assert "assumed-input" in codes(found["holtrop-1984"])


def test_holtrops_factors_feed_the_power_chain(bazin, drawing):
    set_keys(drawing, "speeds", open_water_efficiency=0.6461)
    (found,) = bazin("estimate", drawing, "--method", "holtrop-1982", "--holtrop-factors", "--json").records
    assert found["P_D_kW"][4] == approx(23063 / (0.6461 * 0.9931 * (1 - 0.1747) / (1 - 0.2584)), rel=1e-3)


def test_what_an_estimate_lacks_is_named(bazin, drawing):
    set_keys(drawing, "ship", breadth_m=None)
    outcome = bazin("estimate", drawing)
    assert outcome.status == 1 and "ship.toml: breadth_m is missing" in outcome.err


def test_estimates_lie_over_the_test_in_a_picture_and_in_the_report(bazin, panamax, tmp_path):
    assert "less the measured one" in bazin("estimate", panamax, "--plots", tmp_path).out
    assert (tmp_path / "estimates.png").stat().st_size > 20_000
    bazin("report", panamax, "--format", "markdown")
    assert "plots/estimates.svg" in (panamax / "report/report.md").read_text(encoding="utf-8")


def test_the_panamax_plan(bazin, panamax):
    set_keys(panamax, "speeds", min_kn=6, max_kn=18, step_kn=2)
    set_keys(panamax, "tank", carriage_speed_m_s=1)
    (plan,) = bazin("plan", panamax, "--json").records
    fastest = 1.0353  # 18 kn is 1.035299 m/s, and the last speed is rounded up
    assert (plan["model_mass_kg"], plan["trip_wire_m"]) == approx((161.17, 0.05 * 217.3 / 80), abs=0.005)
    assert (plan["v_m_m_s"][-1], plan["Fr_h"][-1]) == approx((fastest, fastest / (9.81 * 3) ** 0.5))
    assert plan["steady_s"][-1] == approx((43 - 220.915 / 80 - fastest**2 / 0.5) / fastest)
    assert plan["blockage_percent"] == approx(100 * 32.2 * 13.83 * 0.995 / 6400 / 12)
    assert plan["least_scale"] == approx((18 * KNOT) ** 2)
    assert plan["greatest_scale"] == approx((6 * KNOT * 220.915 / 1.42667) ** (2 / 3))
    assert sum(0.1 <= froude <= 0.2 for froude in plan["Fn"]) >= 6 and "Prohaska" in plan["purpose"]
    assert {"low-reynolds", "carriage-speed"} <= codes(plan)


def test_a_plan_comes_before_the_scale(bazin, drawing):
    set_keys(drawing, "tank", length_m=100, breadth_m=8, depth_m=4)
    (plan,) = bazin("plan", drawing, "--json").records
    assert plan["scale"] == 32 and plan["least_scale"] == approx((32 * 10 * 0.98 / 0.32) ** 0.5)
    assert "assumed-input" in codes(plan) and all(drag > 0 for drag in plan["R_Tm_N"])


def test_runs_tick_the_plan_off(bazin, panamax):
    set_keys(panamax, "speeds", min_kn=12, max_kn=14)
    write_runs(panamax, [(0.69, 2.5), (0.806, 3.3)])
    (plan,) = bazin("plan", panamax, "--json").records
    assert [done for done, purpose in zip(plan["done"], plan["purpose"], strict=True) if purpose == "range"] == [
        "✓ 1",
        "",
        "✓ 2",
    ]
    assert plan["next_speed_m_s"] == approx(13 * KNOT / 80**0.5)


def test_only_the_appended_plan_expects_the_appendages_drag(bazin, drawing):
    def expected_N(*flags):
        return bazin("plan", drawing, "--json", *flags).records[0]["R_Tm_N"]

    bare, appended = expected_N(), expected_N("--appended")
    assert all(with_them > without for with_them, without in zip(appended, bare, strict=True))
    set_keys(drawing, "ship", appendage_surface_m2=None)
    assert expected_N() == approx(bare) == expected_N("--appended")


def test_the_plan_of_a_planing_hull_has_planing_speeds_and_drags(bazin, tmp_path):
    """The 1:8 model of a Series 62 hull needs 140 N at 5.2 m/s, by table 17.15 of Molland, Turnock and Hudson."""
    create_project(boat := tmp_path / "boat")
    planing = {"chine_beam_m": 4.5, "deadrise_deg": 12.5, "lcg_m": 7.34}
    set_keys(boat, "ship", length_wl_m=18.36, wetted_surface_m2=83, volume_m3=44.2, **planing)
    set_keys(boat, "extrapolation", scale=8)
    (plan,) = bazin("plan", boat, "--json").records
    assert set(plan["purpose"]) == {"range"} and plan["Fn"][-1] > 1.5
    assert np.interp(5.2, plan["v_m_m_s"], plan["R_Tm_N"]) == approx(140, rel=0.2)  # the beam is made up
