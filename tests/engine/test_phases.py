import numpy as np
import pytest

from bazin.engine.records import phases


@pytest.mark.parametrize("seed", range(4))
def test_the_transient_ends_where_the_marginal_standard_error_is_least(seed):
    values = 7 + 10 * np.exp(-np.arange(300) / 12) + np.random.default_rng(seed).standard_normal(300)
    cut = np.argmin([values[d:].var() / (300 - d) for d in range(151)])
    assert phases.transient(values, 0.5, smoothing=1) == cut > 0
    sides = values[cut:] > values[cut:].mean()
    assert phases.transient(values, 0.5, smoothing=1, decays=True) == cut + np.argmax(sides != sides[0])
    assert phases.transient(values[100:], 0.5, smoothing=1, decays=True) == 0


def test_a_rest_loses_a_second_before_motion_and_a_third_after_it():
    is_still = np.repeat([True, False, True, False, True, False, True], [50, 10, 60, 10, 5, 10, 30])
    assert phases.rests(is_still, 0.1) == [slice(0, 40), slice(80, 110), slice(155, 175)]


def test_a_plateau_is_level_for_a_second_or_more():
    speed = np.repeat([0, 1, 0, 3, 0, 2, 0], [10, 30, 10, 9, 10, 10, 10])
    assert phases.plateaus(speed, 0.1, 0.05, (0.01,)) == [slice(10, 40), slice(69, 79)]
