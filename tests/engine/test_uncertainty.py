"""Each source of uncertainty by hand. A plain limit a has the standard uncertainty a / sqrt(3)."""

import numpy as np
import pytest
from engine.by_hand import c_f, runs_with
from pytest import approx

from bazin.engine.prediction import predict
from bazin.engine.results import Source

SPEEDS = np.array([1, 1.5, 2])


@pytest.mark.parametrize("beta", [0.6, 1])
def test_the_appended_ship_takes_beta_of_its_own_error_and_the_rest_of_the_bare_hulls(round_case, beta):
    """A dynamometer that reads 1 % high does so for both hulls, and R_Ts holds R_bare + beta (R_appended - R_bare)."""
    bare, appended = runs_with(SPEEDS, 0.001), runs_with(SPEEDS, 0.002)
    case = round_case(bare, appended, tank={"dynamometer_accuracy_percent": 1}, extrapolation={"appendage_beta": beta})
    limit_N = 0.01 * 25**3 * (bare[:, 1] + beta * (appended[:, 1] - bare[:, 1]))
    results = predict(case).appended
    for ship in (results.ship, results.ship_at(5 * SPEEDS)):
        assert ship.uncertainty.resistance_N == approx(2 * limit_N / 3**0.5)
        assert ship.uncertainty.effective_power_W == approx(2 * limit_N / 3**0.5 * 5 * SPEEDS)
        assert ship.uncertainty.c_ts == approx(2 * limit_N / 3**0.5 / (500 * 2500 * (5 * SPEEDS) ** 2))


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
