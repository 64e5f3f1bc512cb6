"""Each note on a record begins at the limit that its message states."""

import numpy as np
import pytest

from bazin.engine.records import doubts, quality


def codes(notes):
    return [note.code for note in notes]


@pytest.mark.parametrize(("period_s", "enough_s"), [(None, 5), (1, 5), (4, 12)])
def test_a_window_needs_5_seconds_and_3_periods(period_s, enough_s):
    assert codes(quality.of_window(enough_s, period_s, 10, 0)) == []
    assert codes(quality.of_window(0.99 * enough_s, period_s, 10, 0)) == ["short-window"]


@pytest.mark.parametrize("times_limit", [0.97, 1.03])
def test_the_limits_of_the_error_the_speed_the_drift_and_the_zero(times_limit):
    found = [
        quality.of_window(20, None, 10, 0.2 * times_limit),
        quality.of_speed(2 + 0.01 * times_limit * np.repeat([1, -1], 1000), 0.1),
        quality.of_drift(10 - 0.2 * times_limit * np.linspace(0, 1, 500), 10),
        quality.of_zero_after(-0.1 * times_limit, 0, 10),
        quality.of_zero_after(0.6 * times_limit, 0.2, 10),
    ]
    expected = ["large-error", "unsteady-speed", "drift", "zero-shift", "zero-shift"]
    assert [note.code for notes in found for note in notes] == (expected if times_limit > 1 else [])


@pytest.mark.parametrize(("level_N", "limit_N"), [(10, 8 * 1.4826), (1000, 50)])
def test_a_spike_is_8_deviations_and_5_per_cent_away_and_rare(level_N, limit_N):
    force_N = level_N + np.tile([-1.0, 0, 1], 100)
    force_N[[2, 5]] = level_N + limit_N * np.array([0.98, 1.02])
    assert np.flatnonzero(quality.spikes(force_N)).tolist() == [5]
    force_N[2:20:3] = level_N + 2 * limit_N
    assert not quality.spikes(force_N).any()


@pytest.mark.parametrize(("count", "expected"), [(19, []), (21, ["clipping"])])
def test_a_signal_is_clipped_if_over_1_per_cent_of_it_stops_at_one_value(count, expected):
    force_N = np.minimum(np.arange(2000.0), 2000 - count)
    assert codes(quality.of_samples(force_N, 0, True)) == expected


def test_a_doubtful_record_is_repeated_only_for_a_fault_of_the_measurement():
    """A misplaced window also makes the speed vary and the zero shift, but it cannot clip the signal."""
    clipped_N = np.minimum(np.random.default_rng(1).normal(5, 0.5, 2000), 5.2)
    notes = quality.of_speed(np.repeat([1.0, 2.0], 1000), 0.1) + quality.of_zero_after(1, 0.01, 5)
    notes += quality.of_samples(clipped_N, 0, True)
    assert ["repeat" in note.message for note in notes] == [True] * 3
    shown = doubts.with_doubt(doubts.TWO_LEVELS, notes)
    assert [note.code for note in shown if "repeat" in note.message] == ["clipping"]


@pytest.mark.parametrize(("period_s", "is_noted"), [(0.1, False), (5, True)])
def test_a_ripple_of_the_speed_signal_is_no_unsteady_speed_but_a_slow_surge_is(period_s, is_noted):
    speed_m_s = 1 + 0.02 * np.sin(2 * np.pi * np.arange(0, 20, 0.01) / period_s)
    assert bool(quality.of_speed(speed_m_s, 0.01)) == is_noted
