"""The shapes that real rigs give their records, made up with a known answer, and the doubts that they may leave."""

import re

import numpy as np
import pytest
from replay_records import reduce_mixed, replay

from bazin.engine.records.reduction import Reducer, zero_of
from made_up import SHAPES, mixed_record, plain_record

STEP_S = 0.05


def piecewise(*corners, noise=0.01, seed=0):
    """Straight lines through (time, value) corners, with the same noise at rest as under way."""
    times_s, values = zip(*corners, strict=True)
    line = np.interp(np.arange(0, times_s[-1], STEP_S), times_s, values)
    return line + noise * np.random.default_rng(seed).standard_normal(len(line))


def levels(*pieces, **options):
    """Each piece is a duration and a value."""
    ends_s = np.cumsum([0, *(duration_s for duration_s, _ in pieces)])
    corners = [(ends_s[i + side] - 0.01 * side, piece[1]) for i, piece in enumerate(pieces) for side in (0, 1)]
    return piecewise(*corners, **options)


def seconds(window):
    return window.start * STEP_S, window.stop * STEP_S


def codes(part):
    return [note.code for note in part.notes]


def test_mixed_records_meet_the_targets():
    shares = replay(range(100))
    assert shares.right >= 0.95 and shares.silently_wrong == 0 and shares.doubtful <= 0.05
    assert 0.9 <= shares.covered <= 0.99


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "force only"])
@pytest.mark.parametrize("besides", [(), ("force only",)])
def test_each_shape_alone(shape, besides):
    record = mixed_record(1, shapes=(shape, *besides))
    (part,) = reduce_mixed(record)
    assert part.drag_N == pytest.approx(record.true_drag_N, rel=0.015) and not part.is_doubtful
    assert part.speed_m_s == pytest.approx(record.true_speed_m_s, rel=0.005)


FORCES = {
    "a long acceleration is inertia": [(5, 0.3), (12, 38), (4, 4.3), (12, -33), (5, 0.3)],
    "also if the record ends at speed": [(5, 0.3), (12, 38), (6, 4.3)],
    "a shifted zero is not a run": [(5, 0.3), (3, 8), (15, 4.3), (3, -3), (30, 0.6)],
    "a longer way back": [(5, 0.3), (3, 8), (9, 4.3), (3, -3), (5, 0.3), (2, -2), (60, -0.4), (2, 2), (3, 0.3)],
    "a clamp that is open only while braking": [(9, 0.3), (12, 4.3), (6, -12), (5, 0.3)],
}


@pytest.mark.parametrize("name", FORCES)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_run_is_found_by_the_force_alone(name, sign):
    (part,) = Reducer(STEP_S, 1.0, sign * levels(*FORCES[name])).steady_parts()
    assert part.drag_N == pytest.approx(4, rel=0.005) and part.sign == sign and not part.is_doubtful


def test_two_steady_levels_with_one_typed_speed_are_doubtful_and_both_are_marked():
    force_N = levels((5, 0), (2, 6), (14, 2), (2, 9), (12, 4), (3, -5), (5, 0))
    (part,) = Reducer(STEP_S, 1.0, force_N).steady_parts()
    assert part.is_doubtful and part.notes[0] == part.doubt
    middles_s = sorted(np.mean(seconds(window)) for window in (part.window, *part.candidates))
    assert middles_s == pytest.approx([14, 29], abs=2)


def test_a_record_that_ends_while_accelerating_is_doubtful():
    (part,) = Reducer(STEP_S, 1.0, piecewise((0, 0), (5, 0), (5.1, 36), (15, 39))).steady_parts()
    assert part.doubt.code == "doubtful-inertia"


@pytest.mark.parametrize(("back_m_s", "is_doubtful"), [(0.5, False), (1, False), (2, True)])
def test_a_way_back_that_is_faster_than_the_run_leaves_a_doubt(back_m_s, is_doubtful):
    speed_m_s = levels((5, 0), (20, 1), (5, 0), (20 / back_m_s, -back_m_s), (5, 0), noise=0.001)
    (part,) = Reducer(STEP_S, speed_m_s, 4 * speed_m_s * np.abs(speed_m_s)).steady_parts()
    assert (part.speed_m_s, part.is_doubtful) == (pytest.approx(1, rel=0.002), is_doubtful)
    assert [seconds(window) for window in part.candidates] == [pytest.approx((30, 40), abs=0.5)] * is_doubtful


def test_a_drag_that_is_lost_in_the_noise_is_doubtful_and_no_repeat_is_advised():
    speed_m_s = levels((10, 0), (20, 1), (5, 0), noise=0.001)
    (part,) = Reducer(STEP_S, speed_m_s, levels((35, 0), noise=0.5, seed=1)).steady_parts()
    assert part.doubt.code == "doubtful-drag" and not any("epeat" in note.message for note in part.notes)


def test_a_step_of_the_force_at_one_speed_is_doubtful():
    speed_m_s = levels((5, 0), (30, 1), (5, 0), noise=0.001)
    (part,) = Reducer(STEP_S, speed_m_s, levels((5, 0), (19, 4), (11, 6), (5, 0))).steady_parts()
    assert part.doubt.code == "doubtful-step" and seconds(part.candidates[0])[1] == pytest.approx(24, abs=0.2)


def test_a_record_with_no_rest_is_doubtful_until_it_is_given_a_zero():
    force_N = levels((20, 4.3))
    assert Reducer(STEP_S, 1.0, force_N).steady_parts()[0].doubt.code == "missing-zero"
    zero_N, error_N = zero_of(levels((20, 0.3), noise=0.2, seed=1))
    assert error_N == pytest.approx(0.2 / 400**0.5, rel=0.4)
    (part,) = Reducer(STEP_S, 1.0, force_N, zero_N, zero_error_N=error_N).steady_parts()
    assert part.drag_N == pytest.approx(4, rel=0.01) and part.error_N >= error_N and not part.is_doubtful


def test_the_speed_channels_own_zero_is_taken_off_with_a_note():
    record = plain_record()
    (part,) = Reducer(0.01, record.speed_m_s + 0.03, record.force_N).steady_parts()
    assert part.speed_m_s == pytest.approx(1, rel=1e-4) and codes(part) == ["speed-zero"]


def falling_weight(duration_s):
    """The closed form for a drag that goes as the speed squared: 0.9 m/s in the end."""
    return 0.9 * np.tanh(np.maximum(np.arange(0, 4 + duration_s, STEP_S) - 4, 0) / 4)


@pytest.mark.parametrize(
    ("duration_s", "is_noted", "is_doubtful"), [(25, False, False), (12, True, False), (7, True, True)]
)
def test_gravity_towing_says_when_the_model_is_still_accelerating(duration_s, is_noted, is_doubtful):
    (part,) = Reducer(STEP_S, falling_weight(duration_s), 2.0).steady_parts()
    assert (part.drag_N, "still-accelerating" in codes(part), part.is_doubtful) == (2, is_noted, is_doubtful)
    assert (part.speed_m_s == pytest.approx(0.9, rel=0.003)) != is_noted


@pytest.mark.parametrize("duration_s", [14, 17, 20])
def test_the_note_gives_the_terminal_speed_of_an_exponential_approach(duration_s):
    speed_m_s = 0.9 * -np.expm1(-np.maximum(np.arange(0, 4 + duration_s, STEP_S) - 4, 0) / 4)
    (part,) = Reducer(STEP_S, speed_m_s, 2.0).steady_parts()
    (note,) = [note for note in part.notes if note.code == "still-accelerating"]
    said_percent = float(re.search(r"about ([\d.]+) %", note.message)[1])
    assert said_percent == pytest.approx(100 * (0.9 / part.speed_m_s - 1), rel=0.1)


@pytest.mark.parametrize("back_m_s", [-0.4, 0.4])
def test_drawing_the_model_back_against_the_weight_is_no_run(back_m_s):
    speed_m_s = np.concatenate([falling_weight(25), levels((5, 0), (50, back_m_s), (3, 0), noise=0)])
    (part,) = Reducer(STEP_S, speed_m_s, 2.0).steady_parts()
    assert part.speed_m_s == pytest.approx(0.9, rel=0.003) and codes(part) == ["return-trip"]


@pytest.mark.parametrize(
    ("options", "doubt"), [({}, "same-as-at-rest"), ({"zero_N": 0}, None), ({"is_gravity": True}, None)]
)
def test_a_measured_weight_never_gives_a_drag_near_nothing(options, doubt):
    (part,) = Reducer(STEP_S, falling_weight(26), levels((30, 2)), **options).steady_parts()
    assert (part.speed_m_s, part.drag_N) == pytest.approx((0.9, 2), rel=0.003)
    assert (part.doubt and part.doubt.code) == doubt


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_any_signal_gives_finite_runs_or_none(seed):
    generator = np.random.default_rng(seed)
    count, step_s = generator.choice([8, 13, 40, 300, 2000]), generator.choice([0.001, 0.05, 1, 5])

    def signal():
        noise = generator.standard_normal(count)
        steps = np.repeat(generator.integers(-1, 3, 6), count // 6 + 1)[:count].astype(float)
        return [0 * noise, 0 * noise + 1, noise, noise.cumsum(), steps, steps + 0.01 * noise][generator.integers(6)]

    for speed, force in ((signal(), signal()), (1.0, signal()), (signal(), 2.0)):
        for part in Reducer(step_s, speed, force, [None, 0.0][seed % 2]).steady_parts():
            assert np.isfinite([part.speed_m_s, part.drag_N, part.error_N]).all()
            assert 0 <= part.window.start < part.window.stop <= count


@pytest.mark.parametrize(("drag_N", "count"), [(0.25, 2), (0.009, 2), (0.006, 1)])
def test_a_slow_step_is_a_run_unless_its_drag_is_next_to_nothing_for_its_speed(drag_N, count):
    """4 N at 1 m/s would be 0.25 N at 0.25 m/s. Under 3 % of that, the clamp is taken to be closed."""
    speed_m_s = levels((5, 0), (15, 0.25), (15, 1), (5, 0), noise=0.0005)
    force_N = levels((5, 0), (15, drag_N), (15, 4), (5, 0), noise=0.0005)
    assert len(Reducer(STEP_S, speed_m_s, force_N).steady_parts()) == count
