"""The spline against scipy's, which minimises sum(w (y - f)^2) + lam * the integral of f''^2."""

import numpy as np
import pytest
from scipy.interpolate import make_smoothing_spline

from bazin.engine.spline import _FLEXIBILITIES, Spline


def noisy_hump(seed):
    generator = np.random.default_rng(seed)
    x = np.linspace(0.1, 0.4, 25) + generator.uniform(-0.004, 0.004, 25)
    scatter = generator.uniform(0.01, 0.04, 25)
    return x, 1 + 2 * x + 0.5 * np.exp(-(((x - 0.3) / 0.05) ** 2)) + generator.normal(0, scatter), scatter


def scipys(x, y, scatter, flexibility):
    """A flexibility is 1 / lam, with x scaled to a range of one."""
    return make_smoothing_spline(x, y, w=scatter**-2, lam=np.ptp(x) ** 3 / flexibility)


@pytest.mark.parametrize("seed", range(3))
def test_the_chosen_curve_is_scipys_at_the_same_stiffness(seed):
    x, y, scatter = noisy_hump(seed)
    shuffled, between = np.random.default_rng(seed).permutation(len(x)), np.linspace(x[0], x[-1], 200)
    spline = Spline(x[shuffled], y[shuffled], scatter[shuffled])
    outside = scipys(x, y, scatter, _FLEXIBILITIES[spline.log_evidence.argmax()])
    assert spline(between) == pytest.approx(outside(between), abs=1e-4)


def test_the_residuals_are_scipys_from_a_straight_line_to_a_close_fit():
    """They count in units of the scatter. The terms that the series leaves out cost up to about 0.01."""
    x, y, scatter = noisy_hump(0)
    for flexibility, residuals in zip(_FLEXIBILITIES, Spline(x, y, scatter).residuals, strict=True):
        assert residuals == pytest.approx((y - scipys(x, y, scatter, flexibility)(x)) / scatter, abs=0.02)
