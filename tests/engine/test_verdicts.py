import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from bazin import open_project
from bazin.project.examples import example_path
from helpers import column, make_project, measured, notes_of, rows, set_keys, write_runs
from replay import coverage, inner_runs, newest_runs, rms
from series import Series, delft_hulls, dtmb_5415, example

PANAMAX = [np.array(column(example_path("panamax") / "bare_runs.csv", key)) for key in ("speed_m_s", "drag_kgf")]
KGF = 9.81


def doubted(series, confirmed=()):
    verdicts = series.verdicts(confirmed)
    return {position: verdict for position, verdict in enumerate(verdicts) if verdict not in ("fits", "unchecked")}


def codes(series):
    return [note.code for note in series.results().notes if note.code != "low-reynolds"]


@pytest.mark.parametrize("name", ["panamax", "dtc"])
def test_published_series_raise_no_doubt_at_any_stage_of_the_day(name):
    series = example(name)
    assert not any(doubted(series.only(slice(count))) for count in range(1, len(series.drag_N) + 1))


def test_four_runs_cannot_be_checked_and_the_fifth_revises_them():
    four = example("dtc").only(slice(4)).results().test.judgement
    assert set(four.verdicts) == {"unchecked"} and np.isnan(four.expected).all()
    assert set(example("dtc").only(slice(5)).verdicts()) == {"fits"}


@pytest.mark.parametrize("name", ["panamax", "dtc"])
@pytest.mark.parametrize("factor", [0.8, 1.2])
def test_20_per_cent_is_an_outlier_in_an_inner_run_and_to_be_checked_in_the_last(name, factor):
    series, count = example(name), len(example(name).drag_N)
    assert [doubted(series.spoiled(n, factor)) for n in range(2, count - 1)] == [
        {n: "outlier"} for n in range(2, count - 1)
    ]
    assert doubted(series.spoiled(-1, factor)) == {count - 1: "check"}


@pytest.mark.parametrize("name", ["panamax", "dtc", "kcs"])
@pytest.mark.parametrize("factor", [0.1, 10])
def test_a_slipped_decimal_point_is_an_outlier_anywhere(name, factor):
    series = example(name)
    for position in range(len(series.drag_N)):
        assert np.flatnonzero(series.spoiled(position, factor).results().test.judgement.outliers) == [position]


def test_two_bad_runs_do_not_hide_each_other():
    assert doubted(example("panamax").spoiled(4, 1.2).spoiled(9, 0.8)) == {4: "outlier", 9: "outlier"}


@given(st.integers(0, 10**6), st.integers(6, 40))
def test_one_per_cent_of_noise_makes_no_outlier(seed, count):
    froude = np.linspace(0.12, 0.3, count)
    c_t = (4 * (froude / 0.12) ** -0.18 + 150 * froude**4) * np.random.default_rng(seed).normal(1e-3, 1e-5, count)
    speed_m_s = froude * np.sqrt(9.81 * 4)
    assert "outlier" not in Series(4, 3, speed_m_s, c_t * 1500 * speed_m_s**2).verdicts()


def test_what_follows_a_high_newest_run_settles_it():
    high = example("panamax").with_run(1.0, 0.61 * KGF)
    assert (doubted(high), codes(high)) == ({13: "check"}, ["check-run"])
    assert doubted(high, confirmed=[13]) == {13: "confirmed"}
    assert doubted(high.with_run(1.002, 0.615 * KGF)) == {13: "confirmed", 14: "confirmed"}
    assert doubted(high.with_run(1.0, 0.49 * KGF)) == {13: "outlier"}
    assert doubted(high.with_run(1.03, 0.52 * KGF)) == {13: "outlier"}
    assert doubted(high.with_run(1.03, 0.67 * KGF)) == {13: "check", 14: "check"}


def test_a_run_has_no_say_in_what_is_expected_of_it():
    ranges = [example("panamax").spoiled(6, factor).results().test.judgement.expected for factor in (1, 1.01, 1.3)]
    assert np.array(ranges)[1:, :, 6] == approx(np.array(ranges)[[0, 0], :, 6], rel=1e-3)


def test_two_bad_runs_do_not_confirm_each_other_against_three_good_ones():
    series = example("panamax")
    for drag_kgf in (0.32, 0.321, 0.251, 0.252, 0.25):
        series = series.with_run(0.69, drag_kgf * KGF)
    assert doubted(series) == {13: "outlier", 14: "outlier"}


def test_a_typing_error_is_not_confirmed_by_typing_it_twice():
    assert doubted(example("panamax").with_run(1, 48).with_run(1, 48)) == {13: "outlier", 14: "outlier"}


@pytest.mark.parametrize(
    ("speed_m_s", "drag_kgf", "words"),
    [
        (11, 0.6, "decimal point in the speed: 1.1 m/s"),
        (0.11, 0.6, "decimal point in the speed: 1.1 m/s"),
        (1, 4.9, "decimal point in the drag"),
        (1, 0.049, "decimal point in the drag"),
        (0.49, 1, "are swapped: 1 m/s"),
        (17.4, 0.49, "speed in knots"),
        (0.7, 0.066, "Check the speed, the drag"),
    ],
)
def test_an_impossible_run_gets_its_one_cause(panamax, speed_m_s, drag_kgf, words):
    set_keys(panamax, "tank", breadth_m=40, depth_m=3)
    write_runs(panamax, [*zip(*PANAMAX, strict=True), (speed_m_s, drag_kgf)], "speed_m_s,drag_kgf")
    (note,) = [note for note in open_project(panamax).analyse().notes if 14 in note.runs]
    assert note.code == "outlier" and words in note.message


def of_file(tmp_path, name, length_m, surface_m2, scale, temperature_c):
    runs = [tuple(row.values()) for row in rows(measured(f"series/{name}"))]
    project = make_project(tmp_path / "p", length_m, surface_m2, scale, runs, temperature_c=temperature_c)
    set_keys(project, "extrapolation", correlation_allowance=0)
    return project


def test_a_real_hollow_stays_in_the_curve(tmp_path):
    project = of_file(tmp_path, "hollow.csv", 10, 22, 5.85, 17)
    assert not notes_of(project, "outlier")
    assert open_project(project).analyse().at_speeds([6.72]).R_Ts_kN[0] == approx(0.727, rel=0.01)


def test_slow_runs_that_are_far_too_high(tmp_path):
    (note,) = notes_of(of_file(tmp_path, "slow_runs_far_too_high.csv", 100, 2000, 25, 15), "slow-runs-high")
    assert note.runs == (1, 2, 3) and all(words in note.message for words in ("9.9 times", "falls", "tare"))


def test_dtmb_5415s_form_factor_is_doubted_since_a_wider_range_moves_it(tmp_path):
    series, scale = dtmb_5415(), 24.824
    runs = list(zip(series.speed_m_s, series.drag_N, strict=True))
    project = make_project(tmp_path / "p", 5.72 * scale, 4.786 * scale**2, scale, runs, temperature_c=20)
    set_keys(project, "extrapolation", method="ittc-1978", prohaska_min_fn=0.15)
    assert "range is changed" in notes_of(project, "form-factor-doubtful")[0].message


def test_the_targets_on_the_delft_hulls_that_were_not_tuned_on():
    hulls = delft_hulls()[1::2]
    clean, spoiled, within = newest_runs(hulls)
    assert np.mean(spoiled == "fits") <= 0.02 and np.mean(clean == "check") <= 0.03 and "outlier" not in clean
    assert 0.9 <= within.mean() <= 0.99
    froude, is_caught, ours, pchip = inner_runs(hulls)
    assert is_caught.mean() >= 0.8 and rms(ours) <= rms(pchip) and rms(ours[(froude > 0.199) & (froude < 0.331)]) < 0.03
    assert not any("outlier" in hull.verdicts() for hull in hulls)


@pytest.mark.parametrize("repeats", [1, 2])
def test_the_intervals_cover_a_known_truth(repeats):
    assert 0.92 <= coverage(range(100), repeats) <= 0.98


def test_appended_runs_are_held_against_the_bare_hull(bazin, panamax):
    def verdicts(*factors):
        write_runs(panamax, zip(PANAMAX[0][5::2], PANAMAX[1][5::2] * KGF * factors, strict=False), condition="appended")
        (record,) = bazin("compute", panamax, "--json", "--no-plots").records
        return [run["verdict"] for run in record["verdicts"] if run["condition"] == "appended"]

    assert verdicts(1.05, 1.05, 1.05, 1.05) == ["fits"] * 4
    assert verdicts(1.05, 1.05, 1.05, 1.26) == ["fits"] * 3 + ["check"]


def test_add_prints_the_verdict_and_what_to_do(bazin, panamax):
    assert "CHECK: +26 %, expected 0.4" in bazin("add", panamax, 1, 0.61, "--no-plots").out
    (record,) = bazin("add", panamax, 1, 0.49, "--json", "--no-plots").records
    assert (record["condition"], record["run"], record["verdict"]) == ("bare", 15, "fits")
    assert record["low_N"] < 0.49 * KGF < record["high_N"] < 1.1 * record["expected_N"]
    assert [note["runs"] for note in record["notes"] if note["code"] == "outlier"] == [[14]]


def test_an_outlier_keeps_its_row_but_does_not_bend_the_curve(panamax):
    write_runs(panamax, [*zip(*PANAMAX, strict=True), (0.69, 0.32)], "speed_m_s,drag_kgf")
    tables = open_project(panamax).analyse().tables
    (note,) = notes_of(panamax, "outlier")
    assert note.runs == (14,) and "ignores this run: at 12.00 kn it gives 64" in note.message
    assert len(tables["bare_ship"]) == 14
    assert tables["bare_speeds"].R_Ts_kN[4] == pytest.approx(647.7, rel=0.003)


def test_repeats_that_disagree(panamax):
    write_runs(panamax, [(0.8, 3.2), (0.8, 3.21), (0.9, 4.1), (0.9, 4.4)])
    assert [note.runs for note in notes_of(panamax, "repeats-disagree")] == [(3, 4)]


def test_kgf_taken_for_newtons_and_the_reverse(panamax):
    write_runs(panamax, zip(*PANAMAX, strict=True))
    assert "kgf and labelled N" in notes_of(panamax, "below-friction-line")[0].message
    write_runs(panamax, zip(PANAMAX[0], PANAMAX[1] * 9.81, strict=True), "speed_m_s,drag_kgf")
    assert "N and labelled kgf" in notes_of(panamax, "far-above-friction-line")[0].message


@pytest.mark.parametrize(
    ("section", "key", "value", "code", "words"),
    [
        ("sea", "viscosity_m2_s", 1.883e-6, "unlikely-value", "58 %"),
        ("ship", "wetted_surface_m2", 1.838, "unlikely-value", "model's area"),
        ("ship", "block_coefficient", 0.81, "unlikely-value", "0.840"),
        ("extrapolation", "corelation_allowance", 0.0002, "unknown-key", "correlation_allowance"),
        ("ship", "scale", 80, "unknown-key", "extrapolation.toml"),
    ],
)
def test_unlikely_general_data(panamax, section, key, value, code, words):
    set_keys(panamax, section, **{key: value})
    assert words in notes_of(panamax, code)[0].message


@pytest.mark.parametrize("position", [0, -1])
def test_nothing_beyond_an_end_run_can_rule_out_a_hump_so_it_stays_in_the_curve(position):
    assert list(doubted(example("dtc").spoiled(position, 1.3)).values()) == ["check"]


@pytest.mark.parametrize("position", [3, 6, 10])
def test_a_zero_that_jumps_is_placed_with_three_runs_or_more_on_each_side(position):
    """Made up: a smooth curve with 0.1 % of scatter, towed in mixed order, and 2 N more from one run on."""
    generator = np.random.default_rng(3)
    speed_m_s = generator.permutation(np.linspace(0.7, 1.2, 13))
    drag_N = 7 * speed_m_s**1.85 * generator.normal(1, 0.001, 13) + 2 * (np.arange(13) >= position)
    step = Series(4, 3, speed_m_s, drag_N).results().test.judgement.zero_step
    assert (step.position, step.size_N) == (position, approx(2, rel=0.02))
