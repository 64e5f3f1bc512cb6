"""The tools for signals, by hand and on pure waves."""

import numpy as np
import pytest
from pytest import approx
from scipy import fft, stats

from bazin.engine.records import signals


def test_means_over_blocks_and_over_a_moving_window():
    values = np.array([1.0, 2, 6, 4, 8])
    assert signals.block_means(values, 2) == approx([1.5, 5])
    assert signals.moving_mean(values, 3) == approx([1.5, 3, 4, 6, 6])


def test_stretches_with_and_without_their_gaps():
    mask = np.array([1, 1, 0, 0, 1, 0, 1], dtype=bool)
    assert signals.stretches(mask) == [slice(0, 2), slice(4, 5), slice(6, 7)]
    assert signals.stretches(mask, bridged=1) == [slice(0, 2), slice(4, 7)]


def test_the_robust_deviation_against_scipys():
    values = np.random.default_rng(1).normal(5, 2, 101)
    assert signals.robust_deviation(values) == approx(stats.median_abs_deviation(values, scale="normal"), rel=1e-5)


@pytest.mark.parametrize("period", [11.3, 97.0, 430.0])
def test_a_pure_swing_is_found_and_continued(period):
    swing = 3 * np.sin(2 * np.pi * np.arange(1000) / period + 1)
    assert 1000 / signals.swing_period(7 + swing) == approx(1000 / period, abs=0.004)
    assert signals.sinusoid(7 + swing, period, fitted=slice(0, 600)) == approx(swing, abs=1e-9)


@pytest.mark.parametrize("terms", [32, 16, 8, 4])
def test_the_standard_error_against_scipys_cosine_transform(terms):
    """The values are made of cosines. Only the slowest count, as far as they are equally strong."""
    amplitudes = np.r_[5, np.ones(terms), np.full(99 - terms, 0.1)]
    error = signals.standard_error(fft.idct(amplitudes, norm="ortho"))
    assert error == approx(100**-0.5 * stats.t.ppf(0.975, terms) / 2, rel=3e-4)


def test_a_window_that_is_wider_than_the_signal_gives_its_mean():
    assert signals.moving_mean(np.array([1.0, 2, 6]), 50) == approx([3, 3, 3])
    assert signals.moving_mean(np.array([0.0, 0, 10, 0, 0, 0, 0]), 5) == approx([10 / 3, 2.5, 2, 2, 2, 0, 0])


def test_roughness_is_the_noise_whatever_the_steps():
    noise = np.random.default_rng(1).normal(0, 0.2, 20_000)
    assert signals.roughness(noise + 50 * (np.arange(20_000) // 1000)) == approx(0.2, rel=0.02)


def test_fading_treats_both_ends_alike_and_removes_what_a_cut_swing_adds():
    """Ten and a half periods of a sine have the mean 2 / (21 pi), which is 0.03."""
    values = 7 + np.sin(21 * np.pi * (np.arange(1000) + 0.5) / 1000)
    assert signals.faded(values).mean() == approx(7, abs=0.006)
    assert signals.faded(values[:900][::-1])[::-1] == approx(signals.faded(values[:900]))


@pytest.mark.parametrize("multiple", [0.2, 1, 3])
def test_the_filter_has_the_gain_of_a_resistor_and_a_capacitor(multiple):
    wave = np.cos(2 * np.pi * 0.01 * multiple * (np.arange(1000) + 0.5))
    assert signals.low_pass(wave, 0.01) == approx(wave / (1 + multiple**2) ** 0.5, abs=1e-9)
