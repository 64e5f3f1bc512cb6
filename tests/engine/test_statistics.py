import pytest
from scipy import stats

from bazin.engine.statistics import student_95, widening

FREEDOMS = [*range(1, 70), 200, 10_000]


def test_students_t_against_scipy():
    """The series is at its worst where it takes over from the table."""
    for freedom in FREEDOMS:
        tolerance = 5e-4 if freedom <= 5 else 2 / freedom**4 + 1e-5
        assert student_95(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), abs=tolerance), freedom


def test_twice_a_widened_error_is_students_interval_and_it_is_never_narrowed():
    expected = [max(2, stats.t.ppf(0.975, freedom)) for freedom in FREEDOMS]
    assert [2 * widening(freedom) for freedom in FREEDOMS] == pytest.approx(expected, rel=6e-4)
