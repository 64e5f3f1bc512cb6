"""The classical formulas for a flat plate, by hand."""

import numpy as np
import pytest
from pytest import approx

from bazin.engine.plate import admissible_roughness_m, boundary_layer_m, friction_coefficients


def c_f(title, *reynolds, transition=5e5, length_over_roughness=1e3):
    return friction_coefficients(np.array(reynolds), transition, length_over_roughness)[title]


def test_each_formula_at_a_reynolds_number_of_a_million():
    by_hand = {"Blasius, laminar": 0.001328, "Prandtl-von Karman": 0.074 / 10**1.2, "fully rough": 6.75**-2.5}
    assert {title: c_f(title, 1e6)[0] for title in by_hand} == approx(by_hand)


@pytest.mark.parametrize(("transition", "term"), [(3e5, 1050), (5e5, 1700), (1e6, 3300), (3e6, 8700)])
def test_the_laminar_part_is_taken_off(transition, term):
    assert c_f("laminar, then turbulent", 1e7, transition=transition) == approx(0.455 / 7**2.58 - term / 1e7)


@pytest.mark.parametrize(
    ("title", "lowest", "highest"),
    [
        ("ITTC-1957", 1e5, 1e10),
        ("Schoenherr", 1e5, 1e10),
        ("Hughes", 1e5, 1e10),
        ("Grigson", 1.5e6, 4e9),
        ("Katsui", 1e6, 7e9),
        ("Prandtl-Schlichting", 1e5, 1e9),
        ("Prandtl-von Karman", 1e5, 1e7),
        ("laminar, then turbulent", 5e5, 1e9),
    ],
)
def test_a_line_is_given_over_its_range_only(title, lowest, highest):
    assert np.isfinite(c_f(title, 0.99 * lowest, lowest, highest, 1.01 * highest)).tolist() == [0, 1, 1, 0]


@pytest.mark.parametrize(("transition", "last"), [(5e5, 2e6), (3e6, 3e6)])
def test_laminar_flow_lasts_to_the_latest_transition(transition, last):
    assert np.isfinite(c_f("Blasius, laminar", last, 1.01 * last, transition=transition)).tolist() == [1, 0]


def test_a_rough_plate_has_its_range_and_never_less_friction_than_a_smooth_one():
    found = [c_f("fully rough", 1e10, length_over_roughness=ratio)[0] for ratio in (99, 100, 1e6, 1.01e6)]
    assert found == approx([np.nan, 5.13**-2.5, 11.61**-2.5, np.nan], nan_ok=True)
    assert np.isnan(c_f("fully rough", 1e6, length_over_roughness=1e6))


def test_the_boundary_layer_and_the_admissible_roughness():
    assert boundary_layer_m(2, 1e10) == approx((1e-4, 0.0074))
    assert admissible_roughness_m(4, 1.2e-6) == approx(3e-5)
