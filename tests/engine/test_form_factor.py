"""Prohaska's fit against scipy's regression, and each reason to doubt it."""

import numpy as np
import pytest
from engine.by_hand import c_f, noted, runs_with
from pytest import approx
from scipy import stats

from bazin.engine.form_factor import DOUBTFUL, other_ranges, prohaska
from bazin.engine.prediction import predict

FITTED = {"method": "ittc-1978", "form_factor_k": "prohaska"}
FROUDE = np.linspace(0.105, 0.195, 7)


@pytest.fixture
def fitted(round_case):
    def results(froude=FROUDE, one_plus_k=1.2, slope=0.2):
        runs = runs_with(7 * froude, slope * froude**4, one_plus_k)
        return predict(round_case(runs, extrapolation=FITTED)).bare

    return results


def test_four_points_by_hand():
    """Each is 0.01 off the line 1.2 + 0.1 x. So s^2 = 4e-4 / (4 - 2), and var(k) = s^2 (1/4 + 2.5^2/5)."""
    x = np.array([1.0, 2, 3, 4])
    fit = prohaska(x, np.array([1.31, 1.39, 1.49, 1.61]), np.ones(4), 1, (1, 4))
    assert (fit.k, fit.slope, fit.scatter**2, fit.k_error**2) == approx((0.2, 0.1, 2e-4, 3e-4))
    assert fit.r_squared == approx(0.05 / 0.0504)


@pytest.mark.parametrize("count", [3, 4, 7])
def test_k_and_its_interval_have_two_degrees_of_freedom_fewer_than_runs(fitted, count):
    froude = np.linspace(0.105, 0.195, count)
    one_plus_k = np.random.default_rng(count).normal(1.2, 0.004, count)
    x = froude**4 / c_f(35e6 * froude)
    line = stats.linregress(x, one_plus_k + 0.2 * x)
    found = fitted(froude, one_plus_k).model.form_factor
    assert (1 + found.k, found.fit.k_error) == approx((line.intercept, line.intercept_stderr))
    assert 2 * found.error == approx(stats.t.ppf(0.975, count - 2) * line.intercept_stderr, rel=3e-4)


def test_k_without_each_run_is_that_of_a_new_fit():
    y = np.random.default_rng(1).normal(1.2, 0.01, 7)
    refitted = [stats.linregress(np.delete(FROUDE**4, n), np.delete(y, n)).intercept - 1 for n in range(7)]
    assert prohaska(FROUDE, y, np.ones(7), 4, (0.1, 0.2)).k_without == approx(refitted)


def test_each_end_of_the_range_is_moved_both_ways(fitted):
    results = fitted()
    ranges = [fit.froude_range for fit in other_ranges(results.model, results.case.extrapolation)]
    assert np.ravel(ranges) == approx([0.12, 0.2, 0.1, 0.18, 0.08, 0.2, 0.1, 0.22])


@pytest.mark.parametrize(
    ("doubt", "sound", "doubtful"),
    [
        ("fewer than 5", {"froude": FROUDE[:5]}, {"froude": FROUDE[:4]}),
        ("a fit needs 3", {"froude": FROUDE[:3]}, {"froude": FROUDE[:2]}),
        ("slope is negative", {"slope": -0.0045}, {"slope": -0.005}),
        ("outside the likely", {"one_plus_k": 1.021}, {"one_plus_k": 1.019}),
        ("outside the likely", {"one_plus_k": 1.59}, {"one_plus_k": 1.61}),
        ("which is negative", {"one_plus_k": 1.001}, {"one_plus_k": 0.999}),
    ],
)
def test_each_doubt_begins_at_its_limit(fitted, doubt, sound, doubtful):
    assert not any(doubt in note.message for note in fitted(**sound).notes)
    assert doubt in noted(fitted(**doubtful), DOUBTFUL)[0].message


@pytest.mark.parametrize(("scatter", "is_doubted"), [(0.019, False), (0.021, True)])
def test_a_scatter_of_over_2_per_cent_is_doubted(fitted, scatter, is_doubted):
    """Pairs of repeats lie d above and below the line, so that s = d sqrt(8/6)."""
    results = fitted(np.repeat(FROUDE[::2], 2), 1.2 * (1 + scatter * 0.75**0.5 * np.tile([1, -1], 4)))
    assert any("the scatter is" in note.message for note in results.notes) == is_doubted


@pytest.mark.parametrize(("k", "advice"), [(0.6, None), (0.61, "Check it."), (1, "type 0."), (1.05, "type 0.05.")])
def test_a_large_typed_k_is_questioned(round_case, k, advice):
    case = round_case(runs_with([1]), extrapolation={"method": "ittc-1978", "form_factor_k": k})
    assert [note.message.endswith(advice) for note in noted(predict(case).bare, DOUBTFUL)] == ([True] if advice else [])
