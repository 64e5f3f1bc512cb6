"""Michell's integral against closed forms."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import simpson

from bazin.engine.michell import Offsets, _depth_weights, wave_resistance_N, wigley_hull

# 1000 C_W on S = 0.1488 L^2, from the closed form of the inner integrals.
WIGLEY = {0.2: 0.887507, 0.25: 1.063853, 0.3: 2.141532, 0.35: 1.247843, 0.4: 2.733756, 0.5: 4.516964, 0.8: 2.595128}


def test_the_wigley_hull():
    speed_m_s = np.array(list(WIGLEY)) * np.sqrt(9.81 * 4)
    resistance_N = wave_resistance_N(wigley_hull(4), speed_m_s, 1025, 9.81)
    assert 1000 * resistance_N / (512.5 * speed_m_s**2 * 0.1488 * 16) == approx(list(WIGLEY.values()), rel=1e-3)


def test_the_wigley_hulls_particulars():
    hull = wigley_hull(4)
    assert (hull.length_m, hull.breadth_m, hull.draught_m) == approx((4, 0.4, 0.25))
    assert (hull.volume_m3, hull.surface_m2) == approx((4 / 9 * 4 * 0.4 * 0.25, 0.14879063 * 16), rel=3e-4)


def test_a_wedge_within_empty_stations_and_waterlines():
    """Two pyramids, base to base: 8 m long, 6 m wide and 2 m deep."""
    y_m = np.outer([0, 0, 3, 0, 0], [1, 0, 0])
    hull = Offsets(np.array([-7.0, -4, 0, 4, 9]), np.array([0.0, 2, 5]), y_m)
    assert (hull.length_m, hull.breadth_m, hull.draught_m, hull.volume_m3) == approx((8, 6, 2, 24))


def test_a_hull_that_fills_its_offsets():
    """A box of 8 by 6 by 2 m has two sides and a bottom. Its ends do not count."""
    box = Offsets(np.array([1.0, 4, 9]), np.array([0.0, 0.5, 2]), np.full((3, 3), 3.0))
    assert (box.length_m, box.draught_m, box.volume_m3, box.surface_m2) == approx((8, 2, 96, 32 + 48))


def test_the_area_of_a_plane_side_that_slopes_both_ways_and_of_none():
    x_m, z_m = np.array([0.0, 3, 4]), np.array([0.0, 0.5, 2])
    hull = Offsets(x_m, z_m, 4 + 2 * x_m[:, None] - 2 * z_m)
    assert hull.surface_m2 == approx(2 * 4 * 2 * np.sqrt(1 + 4 + 4) + 2 * 16)
    diamond = Offsets(np.array([-9.0, -4, 0, 4, 9]), z_m, np.outer([0, 0, 3, 0, 0], np.ones(3)))
    assert diamond.surface_m2 == approx(4 * 5 * 2 + 24)


@pytest.mark.parametrize("draught_m", [0.05, 0.5])
@pytest.mark.parametrize("froude", [0.1, 0.3, 0.6, 1.5])
def test_a_wall_sided_diamond_for_which_the_offsets_are_exact(froude, draught_m):
    """With slopes of +-s, |F| = 2 s (1 - cos(k0 l L/2)) / (k0 l) * (1 - exp(-k0 l^2 T)) / (k0 l^2)."""
    length_m, slope, speed_m_s = 4, 0.1, froude * np.sqrt(9.81 * 4)
    k0, u = 9.81 / speed_m_s**2, np.linspace(0, 7, 40_001)
    sec = np.cosh(u)
    along = 2 * slope * (1 - np.cos(k0 * sec * length_m / 2)) / (k0 * sec)
    down = -np.expm1(-k0 * sec**2 * draught_m) / (k0 * sec**2)
    exact_N = 4 * 1000 * 9.81**2 / (np.pi * speed_m_s**2) * simpson((along * down * sec) ** 2, x=u)
    hull = Offsets(np.array([0.0, 2, 4]), draught_m * np.array([0, 0.1, 1]), np.outer([0, 0.2, 0], np.ones(3)))
    assert wave_resistance_N(hull, np.array([speed_m_s]), 1000, 9.81) == approx(exact_N, rel=2e-3)


@pytest.mark.parametrize("decay", [1e-6, 0.049, 0.09, 0.3, 4])
def test_the_weights_of_the_waterlines_against_simpsons_rule(decay):
    """The small decays take the series, and the others the exact form."""
    waterlines, z = np.array([0.0, 1, 3]), np.linspace(0, 3, 3001)
    expected = [simpson(np.interp(z, waterlines, hat) * np.exp(-decay * z), x=z) for hat in np.eye(3)]
    assert _depth_weights(np.array([decay]), waterlines)[:, 0] == approx(expected, rel=2e-6)
