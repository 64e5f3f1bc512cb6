"""What a run that is about to be stored is held against. The Duisburg Test Case has 20.34 N at 1.335 m/s."""

import pytest
from pytest import approx

from bazin.engine.expecting import Mistake, is_grossly_off, likely_mistake
from series import example


@pytest.fixture(scope="module")
def dtc():
    return example("dtc").results().test


@pytest.mark.parametrize(("factor", "is_off"), [(0.1, True), (0.7, False), (1, False), (1.4, False), (10, True)])
def test_only_a_drag_that_is_several_times_wrong_is_grossly_off(dtc, factor, is_off):
    assert is_grossly_off(dtc, 1.335, 20.34 * factor) == is_off


@pytest.mark.parametrize(
    ("speed_m_s", "drag_N", "mistake"),
    [
        *((1.335 * factor, 20.34, Mistake.SPEED_POINT) for factor in (0.1, 10, 100)),
        *((1.335, 20.34 * factor, Mistake.DRAG_POINT) for factor in (1e-3, 0.01, 0.1, 10, 100, 1e3)),
        (20.34, 1.335, Mistake.SWAPPED),
    ],
)
def test_a_slip_of_the_hand_is_traced_back(dtc, speed_m_s, drag_N, mistake):
    assert likely_mistake(dtc, speed_m_s, drag_N) == (mistake, approx(1.335), approx(20.34))
