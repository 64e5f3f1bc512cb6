import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bazin import open_project
from bazin.engine.screening import screen
from bazin.project.examples import example_path
from helpers import column, notes_of, set_keys, write_runs

PANAMAX = [np.array(column(example_path("panamax") / "bare_runs.csv", key)) for key in ("speed_m_s", "drag_kgf")]
DTC = [np.array([1.335, 1.401, 1.469, 1.535, 1.602, 1.668]), np.array([20.34, 22.06, 24.14, 26.46, 28.99, 31.83])]
KCS_SPEEDS = np.array([0.915, 1.281, 1.647, 1.922, 2.196, 2.379])
KCS = [KCS_SPEEDS, np.array([3.796, 3.641, 3.475, 3.467, 3.711, 4.501]) * KCS_SPEEDS**2]
SERIES = {"panamax": (*PANAMAX, 2.7614), "dtc": (*DTC, 5.976), "kcs": (*KCS, 7.2786)}


def named(speeds, drags, length_m, **factors):
    drags = drags * [factors.get(f"at{n}", 1) for n in range(len(drags))]
    found = screen(speeds / np.sqrt(9.81 * length_m), drags / speeds**2, drags)
    assert found.zero_step is None
    return [outlier.position for outlier in found.outliers]


@pytest.mark.parametrize("name", SERIES)
def test_published_series_raise_no_alarm_at_any_stage_of_the_day(name):
    speeds, drags, length_m = SERIES[name]
    assert not any(named(speeds[:count], drags[:count], length_m) for count in range(1, len(speeds) + 1))


@pytest.mark.parametrize("name", ["panamax", "dtc"])
@pytest.mark.parametrize("factor", [0.85, 1.15])
def test_15_per_cent_is_caught_in_an_inner_run_and_not_at_an_end(name, factor):
    count = len(SERIES[name][0])
    found = [named(*SERIES[name], **{f"at{n}": factor}) for n in range(count)]
    assert found == [[], *([n] for n in range(1, count - 1)), []]


@pytest.mark.parametrize("name", SERIES)
@pytest.mark.parametrize("factor", [0.1, 10])
def test_a_slipped_decimal_point_is_caught_anywhere(name, factor):
    count = len(SERIES[name][0])
    assert [named(*SERIES[name], **{f"at{n}": factor}) for n in range(count)] == [[n] for n in range(count)]


def test_two_bad_runs_do_not_hide_each_other():
    assert named(*SERIES["panamax"], at4=1.2, at9=0.8) == [4, 9]


@given(st.integers(0, 10**6), st.integers(6, 40))
def test_one_per_cent_of_noise_raises_no_alarm(seed, count):
    froude = np.linspace(0.12, 0.3, count)
    c_t = (4 * (froude / 0.12) ** -0.18 + 150 * froude**4) * np.random.default_rng(seed).normal(1, 0.01, count)
    assert named(froude, c_t * froude**2, 1 / 9.81) == []


def test_an_outlier_keeps_its_row_but_does_not_bend_the_curve(panamax):
    write_runs(panamax, [*zip(*PANAMAX, strict=True), (0.69, 0.32)], "speed_m_s,drag_kgf")
    tables = open_project(panamax).analyse().tables
    assert notes_of(panamax, "outlier")[0].runs == (14,)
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
