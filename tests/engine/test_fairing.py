import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import PchipInterpolator
from scipy.special import logsumexp
from scipy.stats import multivariate_t

from bazin.engine.curve.fit import CurveFit
from bazin.engine.curve.pins import monotone_cubic
from bazin.engine.curve.prior import HULL
from series import Series, example


def of_coefficients(froude, c_t):
    speed_m_s = np.array(froude) * np.sqrt(9.81 * 4)
    return Series(4, 3, speed_m_s, np.array(c_t) * 0.5 * 999 * 3 * speed_m_s**2)


def faired_c_t(series, froude):
    return series.results().test.faired_model(np.array(froude)).c_tm


@given(st.permutations([0.1, 0.15, 0.2, 0.3, 0.4]), st.integers(1, 4))
def test_the_curve_passes_through_up_to_four_speeds_in_any_order(froude, count):
    froude = np.array(froude[:count])
    c_t = 0.0045 + 0.0002 * np.sin(40 * froude) + 0.1 * froude**4
    assert faired_c_t(of_coefficients(froude, c_t), froude) == approx(c_t)


def test_it_never_reaches_beyond_the_runs():
    assert np.isnan(faired_c_t(of_coefficients([0.1, 0.2, 0.3], [4e-3, 5e-3, 6e-3]), [0.0999, 0.3001])).all()


def test_repeats_at_one_speed_give_their_mean():
    assert faired_c_t(of_coefficients([0.2, 0.2], [5e-3, 5.04e-3]), [0.2]) == approx(5.02e-3, rel=1e-5)


@pytest.mark.parametrize("count", [60, 2000])
def test_a_hump_is_kept_and_noise_is_not(count):
    froude = np.linspace(0.15, 0.4, count)
    truth = 0.005 + 0.001 * np.exp(-(((froude - 0.3) / 0.03) ** 2))
    noise = 5e-5 * np.random.default_rng(1).standard_normal(count)
    error = faired_c_t(of_coefficients(froude, truth + noise), froude) - truth
    assert error.std() < 0.6 * noise.std()
    assert abs(error[np.argmax(truth)]) < 5e-5


@pytest.mark.parametrize("step", [2, 3])
def test_the_curve_keeps_within_one_per_cent_of_runs_that_cannot_be_checked(step):
    series = example("panamax").only(slice(None, None, step))
    assert series.results().test.faired_model(series.froude).drag_N == approx(series.drag_N, rel=0.0101)


def test_a_run_to_check_bends_the_curve_only_beside_it_and_widens_its_interval():
    plain = example("panamax")
    results = plain.with_run(1.0, 0.61 * 9.81).results()
    curve = results.test.faired_model(results.model.froude)
    assert curve.drag_N == approx([*plain.results().test.faired_model(plain.froude).drag_N, 0.61 * 9.81])
    last = results.ship_at(results.ship.speed_m_s[-1:])
    assert last.uncertainty.resistance_N > 0.25 * last.resistance_N


def test_the_drag_of_a_power_law_has_its_exponent():
    froude = np.linspace(0.2, 0.3, 12)
    curve = of_coefficients(froude, 0.004 * (froude / 0.2) ** 1.5).results().test.curve
    assert curve.drag_exponent(froude[2:-2]) == approx(3.5, abs=0.05)


def test_the_monotone_cubic_is_scipys_between_evenly_spaced_inner_points():
    known_x, known_y, x = np.arange(7.0), np.array([0, 0, 1, 4, 3, 3.5, 6]), np.linspace(1, 5, 41)
    assert monotone_cubic(x, known_x, known_y) == approx(PchipInterpolator(known_x, known_y)(x))


def textbook_candidates(froude, count):
    """The prior's log weight, mean and covariance for each candidate. The first `count` speeds are runs."""
    terms = HULL.terms(froude)
    for mean, covariance, growth in zip(terms.mean, terms.covariance(terms), terms.scatter_growth, strict=True):
        for ratio in 0.003 * 2.0 ** np.arange(-3, 6):
            scatter = ratio * growth * (np.arange(len(froude)) < count)
            yield -0.5 * (np.log(ratio / 0.005) / 1.1) ** 2, mean, covariance + np.diag(scatter**2)


def test_the_fit_is_the_textbook_gaussian_process():
    """With whole covariance matrices, and scipy's multivariate t for the evidence."""
    series = example("kcs")
    values, froude = np.log(series.drag_N / series.speed_m_s**2), np.append(series.froude, 0.24)
    level = np.sort(values)[3]
    centred, log_weights, means, variances = values - level, [], [], []
    for log_prior, mean, covariance in textbook_candidates(froude, 6):
        of_runs, across, own = covariance[:6, :6], covariance[6, :6], covariance[6, 6]
        log_weights.append(log_prior + multivariate_t(mean[:6], of_runs, df=4).logpdf(centred))
        pull = np.linalg.solve(of_runs, centred - mean[:6])
        means.append(level + mean[6] + across @ pull)
        variances.append((4 + (centred - mean[:6]) @ pull) / 8 * (own - across @ np.linalg.solve(of_runs, across)))
    weights, means = np.exp(log_weights - logsumexp(log_weights)), np.array(means)
    found = CurveFit(HULL, series.froude, values).at(froude[6:])
    assert found.mean == approx(weights @ means, abs=1e-6)
    assert found.spread**2 == approx(weights @ (variances + (means - weights @ means) ** 2), rel=1e-4)


@pytest.mark.parametrize("position", [0, 6, 12])
def test_leaving_a_run_out_is_the_same_as_fitting_without_it(position):
    series = example("panamax")
    froude, values = series.froude, np.log(series.drag_N / series.speed_m_s**2)
    without = CurveFit(HULL, np.delete(froude, position), np.delete(values, position)).at(froude[[position]]).of_a_run
    expected = CurveFit(HULL, froude, values).left_out.expected
    assert expected.mean[position] == approx(without.mean[0], abs=2e-4)
    assert expected.spread[position] == approx(without.spread[0], rel=0.01)


def test_the_density_of_a_run_given_the_others_adds_up_to_one():
    series = example("panamax")
    values, shifts = np.log(series.drag_N / series.speed_m_s**2), np.linspace(-0.06, 0.06, 121)
    is_moved = np.arange(len(values)) == 9
    densities = [CurveFit(HULL, series.froude, values + shift * is_moved).left_out.log_density[9] for shift in shifts]
    assert np.trapezoid(np.exp(densities), shifts) == approx(1, abs=0.01)
