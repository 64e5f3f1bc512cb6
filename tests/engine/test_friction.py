import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from bazin.engine.case import Body
from bazin.engine.friction import FROUDE_FRICTION, LINES, froude_factor
from bazin.engine.water import Water


def test_froudes_friction_drops_by_4_3_per_cent_for_10_degrees_of_warming():
    """With L = 2.48 m, f at 15 C is 0.1392 + 0.258 / 5.16 = 0.1892."""
    assert froude_factor(2.48, np.array([5, 15, 25])) == approx([0.1892 * 1.043, 0.1892, 0.1892 * 0.957])


def test_froudes_coefficient_gives_his_force_in_warm_water():
    c_f = FROUDE_FRICTION.coefficient(3.0, Body(9, 2.48, 4), Water(25, 1000, 1e-6, 9.8))
    assert c_f * 500 * 3**2 * 4 == approx(9.8 * 0.1892 * 0.957 * 4 * 3**1.825)


@pytest.mark.parametrize("reynolds", [1e5, 1e7, 1e10])
def test_schoenherrs_line_against_scipys_root(reynolds):
    root = brentq(lambda c_f: 0.242 / c_f**0.5 - np.log10(reynolds * c_f), 1e-4, 0.1, xtol=1e-16)
    assert LINES["schoenherr"](reynolds) == approx(root, rel=1e-10)


def test_a_line_is_held_level_near_its_pole():
    assert LINES["ittc-1957"](np.array([1, 100, 1000])) == approx(0.075)
    assert LINES["katsui"](10.0) == approx(0.0066577 / 0.6238**0.78031)
    assert LINES["grigson"](10.0) == approx(10 ** (2.98651 - 10.8843 * 0.69897 + 5.15283 * 0.69897**2))
