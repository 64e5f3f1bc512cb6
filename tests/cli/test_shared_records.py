"""Records of many rigs, real and made up, with the answers that their README gives."""

import pytest

from helpers import measured

SURGE = ["--drag-column", "Fx8111 - Fx8113", "--zero", "0"]
SWAY = ["--drag-column", "F8114 + F8116 - F8111 - F8113", "--zero-file", "ntnu_sway_at_rest.asc"]
FOUR_NEWTONS = [
    *("tacho_offset.csv", "reposition_first.csv", "return_unsigned.csv", "run_suffix.csv"),
    *("clamp_opens_late.csv", "clamp_closes_early.csv", "slow_speed_channel.csv", "own_time_columns.csv"),
    *("x_multi_two_rates.lvm", "segments_x_no_short.lvm", "segments_x_one_short.lvm"),
    *("two_rates.tdms", "slow_drag_fast_side.tdms", "one_plain_array.tdms", "zero_group.tdms"),
]
FORCE_ONLY = ["return_force_only.csv", "force_only_long_ramp.csv", "force_only_stops_late.csv"]
ANSWERS = {  # flags, and the speed and the drag of each run
    "ntnu_surge_pos_024.asc": (SURGE, [(0.228, 0.188)]),
    "ntnu_surge_pos_040.asc": (SURGE, [(0.398, 0.498)]),
    "ntnu_surge_neg_045.asc": (SURGE, [(0.455, 0.753)]),
    "ntnu_surge_neg_060.asc": (SURGE, [(0.601, 1.266)]),
    "ntnu_sway_020_pos.asc": ([*SWAY, "--speed", 0.2], [(0.2, 0.953)]),
    "ntnu_sway_010_neg.asc": ([*SWAY, "--speed", 0.1], [(0.1, 0.234)]),
    "two_cells.csv": (["--drag-column", "DragL + DragR"], [(1, 4)]),
    "gravity_tow.csv": (["--zero", 0], [(0.9, 2)]),
    "gravity_no_force.csv": (["--weight", 2], [(0.9, 2)]),
    "volts_with_gains.dat": (["--speed-gain", 0.5, "--drag-gain", 2], [(1, 4)]),
    "tacho_small_offset.csv": ([], [(0.5, 4)]),
    "ends_at_the_stop.csv": ([], [(0.33, 0.8)]),
    "force_only_heavy_model.csv": (["--speed", 0.33], [(0.33, 0.8)]),
    "force_only_short_rest.csv": (["--speed", 0.5], [(0.5, 0.2)]),
    "force_only_at_speed.csv": (["--speed", 0.2, "--zero", 0], [(0.2, 0.5)]),
    "group_per_run.tdms": ([], [(0.5, 1), (1, 4), (1.5, 9)]),
    "default_increment.tdms": (["--rate", 20], [(1, 4)]),
    **{name: ([], [(1, 4)]) for name in FOUR_NEWTONS},
    **{name: (["--speed", 1], [(1, 4)]) for name in [*FORCE_ONLY, "grams.csv", "seconds_colon_ms.csv"]},
}


def reduced(bazin, name, *flags):
    return bazin("reduce", measured(f"records/{name}"), "--json", *flags)


@pytest.mark.parametrize("name", ANSWERS)
def test_each_record_gives_its_answer(bazin, name):
    flags, answers = ANSWERS[name]
    runs = reduced(bazin, name, *flags).records
    tolerance = 0.04 if name.startswith("ntnu") or "heavy" in name else 0.015
    assert [run["speed_m_s"] for run in runs] == pytest.approx([speed for speed, _ in answers], rel=0.005)
    assert [run["drag_N"] for run in runs] == pytest.approx([drag for _, drag in answers], rel=tolerance)
    assert not any(run["doubtful"] for run in runs)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("two_cells.csv", ['--drag-column "DragL + DragR"']),
        ("gravity_tow.csv", ["--weight", "--zero"]),
        ("gravity_no_force.csv", ["--weight"]),
        ("volts_with_gains.dat", ["--speed-gain", "--drag-gain"]),
        ("default_increment.tdms", ["--rate"]),
    ],
)
def test_without_its_flags_it_asks(bazin, name, words):
    outcome = reduced(bazin, name)
    assert outcome.status == 1 and all(word in outcome.err for word in words), outcome.err
    assert "--speed-unit" not in outcome.err


def test_slow_wander_is_right_or_within_its_error(bazin):
    (run,) = reduced(bazin, "slow_wander.csv", "--zero", 0).records
    assert run["speed_m_s"] == pytest.approx(0.3, rel=0.005)
    assert abs(run["drag_N"] - 1) <= max(0.015, 2 * run["drag_error_N"])


def test_braking_is_no_shifted_zero(bazin):
    (run,) = reduced(bazin, "ends_at_the_stop.csv").records
    assert "zero-shift" not in [note["code"] for note in run["notes"]]


def test_a_late_stop_leaves_the_window_in_the_run(bazin):
    (run,) = reduced(bazin, "force_only_stops_late.csv", "--speed", 1).records
    assert run["window_s"][1] <= 15
