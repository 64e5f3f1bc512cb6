import numpy as np
import pytest

from bazin.engine.case import Speeds
from bazin.engine.speeds import even_speeds_m_s, is_within, repeat_groups, spans_speeds


@pytest.mark.parametrize(
    ("speeds", "measured", "even"),
    [
        (Speeds(None, None, 0.5), (0.9, 2.2), [1, 1.5, 2]),
        (Speeds(None, None, 0.5), (0, 0.6), [0, 0.5]),
        (Speeds(1.2, 2, 0.3), (0.1, 9), [1.2, 1.5, 1.8]),
        (Speeds(0.2, 9, 0.5), (1, 2), [1.2, 1.7]),
        (Speeds(None, None, 0.1), (0.1 + 0.2, 0.6), [0.3, 0.4, 0.5, 0.6]),
        (Speeds(None, None, 0.5), (np.nan, np.nan), []),
    ],
)
def test_the_even_speeds_lie_within_the_measured_and_the_typed_range(speeds, measured, even):
    assert even_speeds_m_s(speeds, *measured).tolist() == pytest.approx(even)


def test_a_range_holds_its_ends_in_spite_of_rounding():
    assert is_within(np.array([0.0999, 0.3 - 0.2, 0.1 + 0.2, 0.3001]), 0.1, 0.3).tolist() == [0, 1, 1, 0]


def test_repeats_are_runs_in_use_within_0_4_per_cent():
    froude = np.array([0.2, 0.1, 0.20078, 0.10042, 0.3, 0.3, 0.2])
    groups = repeat_groups(froude, among=np.arange(7) != 5)
    assert [group.tolist() for group in groups] == [[0, 2, 6]]


def test_a_slope_needs_two_speeds():
    assert [spans_speeds(np.array(froude)) for froude in ([], [0.2], [0.2, 0.20038], [0.2, 0.20042])] == [0, 0, 0, 1]
