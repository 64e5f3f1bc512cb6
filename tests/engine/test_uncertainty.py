"""Each source of uncertainty by hand. A plain limit a has the standard uncertainty a / sqrt(3)."""

import numpy as np
import pytest
from engine.by_hand import c_f, runs_with
from pytest import approx

from bazin.engine.prediction import predict
from bazin.engine.results import Source
from bazin.studies.repeats import repeat_means
from helpers import ROOT

SPEEDS = np.array([1, 1.5, 2])


@pytest.mark.parametrize("beta", [0.6, 1])
def test_the_appended_ship_takes_beta_of_its_own_error_and_the_rest_of_the_bare_hulls(round_case, beta):
    """A dynamometer that reads 1 % high does so for both hulls, and R_Ts holds R_bare + beta (R_appended - R_bare)."""
    bare, appended = runs_with(SPEEDS, 0.001), runs_with(SPEEDS, 0.002)
    case = round_case(bare, appended, tank={"dynamometer_accuracy_percent": 1}, extrapolation={"appendage_beta": beta})
    limit_N = 0.01 * 25**3 * (bare[:, 1] + beta * (appended[:, 1] - bare[:, 1]))
    results = predict(case).appended
    faired = results.ship_at(5 * SPEEDS)
    assert faired.uncertainty.sources[Source.DYNAMOMETER] * faired.resistance_N == approx(limit_N / 3**0.5)
    assert results.ship.uncertainty.sources[Source.DYNAMOMETER] * faired.resistance_N == approx(limit_N / 3**0.5)


def test_typed_appended_runs_are_no_surer_than_the_recorded_bare_runs_under_them(round_case):
    speeds = np.linspace(1, 2, 8)
    bare = [(speed, drag, 0.02 * drag) for speed, drag in runs_with(speeds)]
    appended = [(speed, drag, "") for speed, drag in runs_with(speeds, 0.0012)]
    found = predict(round_case(bare, appended, header="speed_m_s,drag_N,drag_error_N"))
    assert (found.appended.even.uncertainty.resistance_N >= 0.9999 * found.bare.even.uncertainty.resistance_N).all()
    assert (found.appended.ship.uncertainty.resistance_N > 0.02 * found.appended.ship.resistance_N).all()


@pytest.mark.parametrize("speeds", [[2, 2], [1, 1.2, 1.4, 1.6, 1.8, 2, 2]])
def test_an_identical_repeat_does_not_make_a_result_exact(round_case, speeds):
    results = predict(round_case(runs_with(speeds))).bare
    for ship in (results.ship, results.even):
        assert (ship.uncertainty.resistance_N > 5e-4 * ship.resistance_N).all()


def test_the_speeds_share_follows_the_slope_of_the_curve(round_case):
    speeds = np.linspace(2, 2.6, 9)
    case = round_case(np.column_stack([speeds, 2 * speeds**4]), tank={"speed_accuracy_percent": 0.3})
    assert predict(case).bare.model.uncertainty.sources[Source.SPEED][4] == approx(4 * 0.003 / 3**0.5, rel=0.02)


def test_the_mean_of_repeats_has_its_own_uncertainty(round_case):
    """s = 0.4 N and t = 4.303 for three runs; the dynamometer's 0.1 N is common to them."""
    means = repeat_means(predict(round_case([(2, 31.6), (2, 32), (2, 32.4)], tank={"dynamometer_see_N": 0.1})).bare)
    assert (means.run_count, means.drag_N, means.deviation_N) == (3, approx(32), approx(0.4))
    assert means.half_width_N == approx(np.hypot(4.303 * 0.4 / 3**0.5, 2 * 0.1), rel=1e-3)


def test_it_is_a_95_per_cent_interval_only_with_the_dynamometer_known(bazin, panamax):
    before = bazin("compute", panamax, "--no-plots").out
    assert "scatter only" in before and "dynamometer_see_N" in before and "95 %" not in before
    bazin("calibrate", ROOT / "docs/samples/calibration.csv", "--into", panamax)
    assert "half-width of a 95 % interval" in bazin("compute", panamax, "--no-plots").out


def test_the_sources_on_the_model_and_their_root_sum_of_squares(round_case):
    """At 2 m/s, Rn is 1e7 and C_F 0.003; 32 N is a C_T of 0.004. The ITTC's nu falls 2.63 % for a kelvin at 15 C."""
    tank = {"dynamometer_accuracy_percent": 0.3, "dynamometer_accuracy_N": 0.128, "speed_accuracy_percent": 0.2}
    tank |= {"temperature_c": 15, "temperature_accuracy_c": 0.5, "displacement_accuracy_percent": 0.9}
    found = predict(round_case([(2, 32, 0.08)], header="speed_m_s,drag_N,drag_error_N", tank=tank)).bare.model
    limits = {
        Source.DYNAMOMETER: 0.005,
        Source.SPEED: 0.004,
        Source.TEMPERATURE: 0.75 * 0.8686 / 5 * 0.0263 * 0.5,
        Source.DISPLACEMENT: 0.006,
    }
    by_hand = {source: limit / 3**0.5 for source, limit in limits.items()} | {Source.RECORDS: 0.0025}
    assert {source: share[0] for source, share in found.uncertainty.sources.items()} == approx(by_hand, rel=2e-3)
    assert found.uncertainty.drag_N == approx(2 * 32 * np.linalg.norm(list(by_hand.values())), rel=1e-4)


@pytest.mark.parametrize(("key", "limit_N"), [("dynamometer_accuracy_percent", 0.16), ("dynamometer_accuracy_N", 0.5)])
def test_either_accuracy_of_the_dynamometer_will_do(round_case, key, limit_N):
    assert predict(round_case([(2, 32)], tank={key: 0.5})).bare.model.uncertainty.drag_N == approx(2 * limit_N / 3**0.5)


def test_an_error_in_k_counts_by_the_friction_that_the_ship_does_not_have(round_case):
    settings = {"method": "ittc-1978", "form_factor_k": 0.2, "form_factor_k_error": 0.01}
    case = round_case(runs_with(SPEEDS, 0.001, 1.2), extrapolation=settings, ship={"bilge_keel_surface_m2": 100})
    per_k = c_f(5e6 * SPEEDS) - 1.04 * c_f(625e6 * SPEEDS)
    assert predict(case).bare.ship.uncertainty.c_ts == approx(2 * 0.01 * per_k)


def test_more_equal_repeats_make_the_least_scatter_smaller(round_case):
    """With four times the degrees of freedom, the floor under their scatter is half as high."""
    two, five = (predict(round_case(runs_with([2] * count))).bare.model.uncertainty for count in (2, 5))
    assert five.sources[Source.SCATTER][0] == approx(two.sources[Source.SCATTER][0] / 2)
