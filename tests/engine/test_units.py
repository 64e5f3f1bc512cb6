import pytest

from bazin.engine.units import FOOT_M, KNOT_M_S, in_suitable_unit


def test_a_knot_is_6076_feet_an_hour():
    feet_an_hour = 3600 * KNOT_M_S / FOOT_M
    assert feet_an_hour == pytest.approx(6076.115, abs=1e-3)


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (1_190_873, None, "1190.9 kN"),
        (10_000, 300, "10.0 ± 0.3 kN"),
        (9_999, None, "9999.0 N"),
        (4.4126, None, "4.41 N"),
        (0.012345, None, "0.0123 N"),
        (42.123, 0.03, "42.12 ± 0.03 N"),
        (42.123, 0.004, "42.123 ± 0.004 N"),
        (0, 0, "0.0 ± 0.0 N"),
    ],
)
def test_a_force_shows_three_digits_at_least_and_its_error_one(value, error, text):
    assert in_suitable_unit(value, "N", 1, error) == text
