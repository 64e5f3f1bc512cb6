import numpy as np
import pytest

from bazin.engine.records import by_speed, phases, settling


@pytest.mark.parametrize("seed", range(4))
def test_a_transient_is_cut_until_it_is_lost_in_the_noise_but_wander_is_kept(seed):
    """An overshoot of 5 that decays over 40 samples is under 0.1 after 156 of them, and under 0.001 after 340."""
    noise, samples = 0.1 * np.random.default_rng(seed).standard_normal(1000), np.arange(1000)
    assert 156 < settling.transient(10 + 5 * np.exp(-samples / 40) + noise, 30, 10, 0.5) < 340
    assert settling.transient(10 + 0.8 * (samples > 450) + noise, 30, 10, 0.5) == 0
    assert settling.transient(10 + noise, 30, 10, 0.5) == 0


def test_a_rest_loses_a_second_before_motion_and_a_third_after_it():
    is_still = np.repeat([True, False, True, False, True, False, True], [50, 10, 60, 10, 5, 10, 30])
    assert phases.rests(is_still, 0.1) == [slice(0, 40), slice(80, 110), slice(155, 175)]


def test_a_plateau_is_level_for_a_second_or_more():
    speed = np.repeat([0, 1, 0, 3, 0, 2, 0], [10, 30, 10, 9, 10, 10, 10])
    assert by_speed.plateaus(speed, 0.1, 0.05, (0.01,)) == [slice(10, 40), slice(69, 79)]


@pytest.mark.parametrize(
    ("first", "second", "is_signed", "taken", "is_sure"),
    [
        ((100, 1.0), (120, -0.84), False, 0, True),  # a slower way back
        ((100, 1.0), (110, -0.9), False, 0, False),  # about as fast, and no sign tells
        ((100, 1.0), (110, -0.9), True, 0, True),
        ((100, -1.0), (110, 0.9), True, 0, False),
        ((150, -0.3), (100, 1.0), True, 1, True),  # backing up over less than half the distance
        ((180, -0.3), (100, 1.0), True, 1, False),
        ((100, 1.0), (80, -1.2), True, 0, False),  # a faster way back
        ((100, 1.0), (80, -1.2), False, 1, False),
        ((10, 1.0), (140, -0.5), True, 0, False),  # faster, but over a seventh of the distance
        ((10, 1.0), (120, -0.5), True, 0, True),
    ],
)
def test_which_of_two_directions_is_the_run(first, second, is_signed, taken, is_sure):
    legs = [phases.Leg(slice(start, start + count), speed) for start, (count, speed) in ((0, first), (500, second))]
    (run,) = phases.forward_runs(legs, is_signed)
    assert (run.blocks, run.doubt is None) == (legs[taken].blocks, is_sure)
    assert run.rivals == (() if is_sure else (legs[1 - taken].blocks,))


def test_a_rest_needs_a_fifth_of_a_second_whatever_the_rate():
    assert phases.rests(np.arange(1000) < 300, 0.001) == []
    assert phases.rests(np.arange(1000) < 500, 0.001) == [slice(0, 250)]
