"""The reduction, on made-up records whose drag is known."""

import numpy as np
import pytest

from bazin.engine.records.calibration import calibrate
from bazin.engine.records.reduction import Reducer
from bazin.engine.records.signals import low_pass, standard_error
from made_up import made_up_record, plain_record


def reduce(record):
    return Reducer(record.time_s[1], record.speed_m_s, record.force_N).steady_parts()


def test_200_made_up_records_give_their_drag_and_an_honest_error():
    records = [made_up_record(seed) for seed in range(200)]
    parts = [part for record in records for part in reduce(record)]
    truth_N = np.array([record.true_drag_N for record in records])
    miss_N = np.abs([part.drag_N for part in parts] - truth_N)
    assert (miss_N < 0.005 * truth_N).mean() >= 0.95
    assert 0.92 <= (miss_N < 2 * np.array([part.error_N for part in parts])).mean() <= 0.98
    assert [part.speed_m_s for part in parts] == pytest.approx([record.true_speed_m_s for record in records], rel=1e-3)


def test_speed_steps_give_a_run_each():
    record = made_up_record(3, factors=(0.6, 0.8, 1))
    assert [part.drag_N / record.true_drag_N for part in reduce(record)] == pytest.approx([0.36, 0.64, 1], rel=0.01)


@pytest.mark.parametrize("shape", [np.zeros_like, lambda t: t / 40, lambda t: np.sin(np.pi * t / 40)])
def test_rest_a_ramp_and_a_crest_have_no_steady_part(shape):
    record = plain_record()
    speed = shape(record.time_s)
    assert reduce(record._replace(speed_m_s=speed, force_N=10 * speed**2)) == []


def test_the_window_holds_whole_periods_of_the_swing():
    record = plain_record()
    (part,) = reduce(record._replace(force_N=record.force_N + 3 * record.speed_m_s * np.sin(record.time_s * 2)))
    periods = (part.window.stop - part.window.start) * record.time_s[1] / np.pi
    assert periods == pytest.approx(round(periods), abs=0.02)
    assert part.drag_N == pytest.approx(10, abs=0.01)


FAULTS = {
    "zero-shift": lambda t, v, f: (t, v, f + 0.5 * (t > 34)),
    "drift": lambda t, v, f: (t, v, f + 0.05 * v * (t - 20)),
    "spikes": lambda t, v, f: (t, v, f + 200 * np.isin(np.arange(len(t)), [1500, 2000, 2500])),
    "clipping": lambda t, v, f: (t, v, np.minimum(f + v * np.sin(7 * t), 11.5)),
    "missing-zero": lambda t, v, f: (t[:2000], v[900:2900], f[900:2900]),
    "unsteady-speed": lambda t, v, f: (t, v * (1 + 0.015 * np.sin(t)), f),
    "short-window": lambda t, v, f: (t[:1800], *(np.delete(x, slice(900, 3100)) for x in (v, f))),
}


@pytest.mark.parametrize("code", FAULTS)
def test_each_fault_gets_its_note_and_a_clean_record_none(code):
    clean = plain_record()
    assert reduce(clean)[0].notes == []
    (part,) = reduce(type(clean)(*FAULTS[code](*clean[:3]), 1, 10))
    assert code in [note.code for note in part.notes]


def test_the_standard_error_is_that_of_correlated_samples():
    """A moving sum of m white samples has a mean whose deviation is m / sqrt(N)."""
    white = np.random.default_rng(1).standard_normal((100, 5000))
    errors = [standard_error(np.convolve(row, np.ones(25), "valid")) for row in white]
    assert np.mean(errors) == pytest.approx(25 / 5000**0.5, rel=0.15)


def test_the_filter_has_a_first_order_gain():
    wave = np.cos(2 * np.pi * 0.02 * np.arange(5000))
    assert low_pass(wave, 0.01)[1000:4000].max() == pytest.approx(5**-0.5, rel=1e-3)


def test_a_calibration_against_numpys_line():
    """On the way down, 10 N reads 0.1 V more."""
    loads, volts = np.array([0, 10, 20, 10, 0.0]), np.array([0, 1, 2, 1.1, 0])
    slope, intercept = np.polyfit(volts, loads, 1)
    line = calibrate(loads, volts)
    assert (line.slope_N, line.intercept_N) == pytest.approx((slope, intercept))
    assert line.see_N == pytest.approx((((loads - slope * volts - intercept) ** 2).sum() / 3) ** 0.5)
    assert line.hysteresis_N == pytest.approx(0.1 * slope)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("has_speed_channel", [True, False])
def test_the_sign_and_the_zero_are_found_with_or_without_a_speed_channel(sign, has_speed_channel):
    record = plain_record()
    (part,) = Reducer(0.01, record.speed_m_s if has_speed_channel else 1.0, sign * record.force_N).steady_parts()
    assert (part.sign, part.drag_N, part.zero_N, part.speed_m_s) == pytest.approx((sign, 10, sign, 1), abs=0.01)
    assert part.zero_window.stop <= 400 and 700 <= part.window.start < part.window.stop <= 3300
    assert part.notes == []


def test_a_typed_zero_and_a_chosen_window_are_taken_as_they_are():
    record = plain_record()
    part = Reducer(0.01, record.speed_m_s, record.force_N, zero_N=3).over(slice(1000, 2000))
    assert (part.window, part.zero_window) == (slice(1000, 2000), None)
    assert part.drag_N == pytest.approx(record.force_N[1000:2000].mean() - 3)


def test_spikes_are_left_out_of_the_mean():
    record = plain_record()
    (part,) = reduce(type(record)(*FAULTS["spikes"](*record[:3]), 1, 10))
    assert part.drag_N == pytest.approx(10, abs=0.01) and part.notes[0].message.startswith("3 spikes")


def test_a_speed_channel_that_is_noisy_under_way_still_has_its_plateau():
    record = plain_record()
    noise = 1 + 0.15 * np.random.default_rng(2).standard_normal(4000)
    (part,) = reduce(record._replace(speed_m_s=record.speed_m_s * noise))
    assert (part.speed_m_s, part.drag_N) == pytest.approx((1, 10), rel=0.01)
    assert part.window.stop - part.window.start > 1500


def test_the_way_back_is_passed_over():
    record = plain_record()
    speed_m_s, force_N = np.r_[record.speed_m_s, -0.5 * record.speed_m_s], np.r_[record.force_N, 2 - record.force_N]
    (part,) = Reducer(0.01, speed_m_s, force_N).steady_parts()
    assert part.speed_m_s == pytest.approx(1) and "return-trip" in [note.code for note in part.notes]


def test_with_no_rest_before_the_run_the_zero_after_it_is_used():
    record = plain_record()
    (part,) = Reducer(0.01, record.speed_m_s[900:], record.force_N[900:]).steady_parts()
    assert (part.drag_N, part.zero_N) == pytest.approx((10, 1), abs=0.01)
    assert [note.code for note in part.notes] == ["missing-zero"]
