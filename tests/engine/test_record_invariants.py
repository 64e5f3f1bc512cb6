"""What must not change a reduction: the unit, sign and zero of the force, its swing, and the rate of sampling."""

import numpy as np
import pytest
from pytest import approx

from bazin.engine.records.reduction import Reducer
from made_up import mixed_record


def reduced(record, factor=1.0):
    options = {key: factor * value if key == "zero_N" else value for key, value in record.options.items()}
    return Reducer(record.step_s, record.speed_m_s, factor * record.force_N, **options).steady_parts()


def outline(parts):
    return [(part.window, part.zero_window, part.candidates, [note.code for note in part.notes]) for part in parts]


@pytest.mark.parametrize("seed", range(40))
def test_a_force_in_other_units_or_with_the_other_sign_gives_the_same_run(seed):
    """The factors are powers of two, so that rounding cannot differ."""
    record = mixed_record(seed)
    parts = reduced(record)
    for factor in (1024, -1 / 1024):
        scaled = reduced(record, factor)
        assert outline(scaled) == outline(parts)
        expected = [abs(factor) * value for part in parts for value in (part.drag_N, part.error_N)]
        assert [value for part in scaled for value in (part.drag_N, part.error_N)] == approx(expected)


def carriage_trip(rate_hz, overshoot=0.0):
    """Made up: 4 N at 1 m/s from 8 to 38 s, with a zero of 0.3 N and an overshoot that decays over 2 s."""
    time_s, generator = np.arange(0, 47, 1 / rate_hz), np.random.default_rng(2)
    speed_m_s = np.clip(np.minimum(time_s - 5, 41 - time_s) / 3, 0, 1)
    force_N = 0.3 + 4 * speed_m_s**2 + 20 * np.gradient(speed_m_s, time_s)
    force_N += overshoot * np.exp(-np.abs(time_s - 8) / 2) * (speed_m_s == 1)
    return speed_m_s, force_N + generator.normal(0, 0.01 * rate_hz**0.5, len(time_s))


@pytest.mark.parametrize("has_speed", [True, False])
@pytest.mark.parametrize("rate_hz", [5, 50, 2000])
def test_any_rate_gives_the_same_window_and_the_error_of_its_noise(rate_hz, has_speed):
    """The overshoot is under 2 % of the drag after 14.4 s. Noise of 0.01 N in a second is 0.005 N in a zero of 4 s."""
    speed_m_s, force_N = carriage_trip(rate_hz, overshoot=2)
    (part,) = Reducer(1 / rate_hz, speed_m_s if has_speed else 1.0, force_N).steady_parts()
    assert 14 < part.window.start / rate_hz < 24 and 35 < part.window.stop / rate_hz <= 38
    assert 3 < part.zero_window.stop / rate_hz <= 5 and not part.notes
    assert (part.drag_N, part.zero_N) == approx((4, 0.3), abs=0.025) and 0.003 < part.error_N < 0.015


@pytest.mark.parametrize("rate_hz", [50, 2000])
def test_a_spike_is_left_out_of_the_mean(rate_hz):
    speed_m_s, force_N = carriage_trip(rate_hz)
    force_N[25 * rate_hz] += 20 * rate_hz  # it would add about 0.7 N to the mean
    part = Reducer(1 / rate_hz, speed_m_s, force_N).over(slice(10 * rate_hz, 37 * rate_hz))
    assert part.drag_N == approx(4, abs=0.02) and "spikes" in [note.code for note in part.notes]


@pytest.mark.parametrize("drag_N", [0.04, 400])
@pytest.mark.parametrize(("opens_s", "closes_s"), [(20, 47), (0, 24), (16, 30)])
def test_time_with_the_clamp_closed_is_no_part_of_the_window(opens_s, closes_s, drag_N):
    speed_m_s, force_N = carriage_trip(50)
    time_s = np.arange(len(force_N)) / 50
    force_N = np.where((time_s > opens_s) & (time_s < closes_s), force_N, 0.3) * drag_N / 4
    (part,) = Reducer(0.02, speed_m_s, force_N).steady_parts()
    assert opens_s <= time_s[part.window.start] and time_s[part.window.stop] <= closes_s
    assert part.drag_N == approx(drag_N, rel=0.01) and not part.is_doubtful


@pytest.mark.parametrize("has_speed", [True, False])
@pytest.mark.parametrize("offset_N", [-50, -4.3, -0.3, 50])
def test_any_zero_gives_the_same_drag(offset_N, has_speed):
    speed_m_s, force_N = carriage_trip(50)
    (part,) = Reducer(0.02, speed_m_s if has_speed else 1.0, force_N + offset_N).steady_parts()
    assert (part.drag_N, part.zero_N) == approx((4, 0.3 + offset_N), abs=0.025) and not part.notes


@pytest.mark.parametrize(("decay_s", "least_window_s"), [(8, 10), (np.inf, 20)])
@pytest.mark.parametrize("period_s", [0.7, 2.3, 5.5])
def test_a_swing_as_large_as_the_drag_leaves_the_mean(period_s, decay_s, least_window_s):
    speed_m_s, force_N = carriage_trip(50)
    time_s = np.arange(len(force_N)) / 50 - 8
    force_N += 4 * np.sin(2 * np.pi * time_s / period_s) * np.exp(-time_s / decay_s) * (speed_m_s == 1)
    (part,) = Reducer(0.02, speed_m_s, force_N).steady_parts()
    assert part.period_s == approx(period_s, rel=0.03) and part.drag_N == approx(4, abs=0.03)
    assert (part.window.stop - part.window.start) / 50 > least_window_s


@pytest.mark.parametrize("weight_N", [0.02, 200])
@pytest.mark.parametrize(("friction", "doubt"), [(0.05, "same-as-at-rest"), (0.5, None)])
def test_a_weight_of_any_size_is_recognised_in_spite_of_the_pulleys_friction(weight_N, friction, doubt):
    time_s = np.arange(0, 30, 0.05)
    speed_m_s = 0.9 * np.tanh(np.maximum(time_s - 4, 0) / 4)
    force_N = weight_N * (1 - friction * (time_s > 4) + np.random.default_rng(1).normal(0, 0.002, len(time_s)))
    (part,) = Reducer(0.05, speed_m_s, force_N).steady_parts()
    assert (part.doubt and part.doubt.code) == doubt


def test_a_rising_force_is_inertia_only_if_the_record_ends_in_it():
    """Here the drag creeps up by 4 %, and braking and a rest follow."""
    time_s = np.arange(0, 40, 0.05)
    force_N = np.interp(time_s, [0, 5, 5.1, 30, 30.1, 33, 33.1, 40], [0, 0, 4, 4.16, -4, -4, 0, 0])
    force_N += np.random.default_rng(0).normal(0, 0.01, len(time_s))
    (part,) = Reducer(0.05, 1.0, force_N).steady_parts()
    assert not part.is_doubtful and part.drag_N == approx(4.08, rel=0.015)
