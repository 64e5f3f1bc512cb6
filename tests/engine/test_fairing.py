import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bazin.engine.fairing import FairedCurve


def fair(froude, c_r):
    return FairedCurve(np.array(froude), np.array(c_r), np.array(c_r) + 0.004)


@given(st.lists(st.floats(0.05, 0.5), min_size=2, max_size=30).filter(lambda x: max(x) - min(x) > 0.01))
def test_a_straight_line_comes_back_from_any_speeds_in_any_order(froude):
    between = np.linspace(min(froude), max(froude), 7)
    assert fair(froude, 0.001 + 0.004 * np.array(froude))(between) == pytest.approx(0.001 + 0.004 * between)


def test_it_never_reaches_beyond_the_runs():
    assert np.isnan(fair([0.1, 0.2, 0.3], [1e-3, 2e-3, 4e-3])(np.array([0.0999, 0.3001]))).all()


def test_repeats_at_one_speed_give_their_mean():
    assert fair([0.2, 0.2], [1e-3, 1.2e-3])(np.array([0.2])) == pytest.approx(1.1e-3)


def test_a_hump_is_kept_and_noise_is_not():
    froude = np.linspace(0.15, 0.4, 60)
    truth = 0.001 + 0.001 * np.exp(-(((froude - 0.3) / 0.03) ** 2))
    noise = 5e-5 * np.random.default_rng(1).standard_normal(60)
    error = fair(froude, truth + noise)(froude) - truth
    assert error.std() < 0.6 * noise.std()
    assert abs(error[np.argmax(truth)]) < 5e-5
