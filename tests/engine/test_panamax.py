"""Against Obreja, Domnisoru and Pacuraru (2006)."""

import numpy as np
import pytest

from bazin import open_project
from bazin.engine import ittc1957
from bazin.output.verification import verify_panamax
from helpers import measured, notes_of, rows, set_keys, write_runs


def test_verify_finds_153_of_156_and_explains_the_rest(bazin):
    outcome = bazin("verify")
    assert outcome.status == 0
    assert "153 of 156" in outcome.out
    assert {(cell.run, cell.column) for cell in verify_panamax() if not cell.matches} == {
        (1, "v_s_kn"),
        (8, "v_s_kn"),
        (10, "P_E_kW"),
    }


def test_verify_fails_when_the_engine_is_changed(bazin, monkeypatch):
    monkeypatch.setattr(
        ittc1957,
        "force_per_coefficient_N",
        lambda v, body, water: 0.50001 * water.density_kg_m3 * v**2 * body.surface_m2,
    )
    outcome = bazin("verify")
    assert outcome.status == 1
    assert "UNEXPLAINED" in outcome.out


def test_the_printed_cells_are_transcribed_rightly():
    printed = [a | b for a, b in zip(*(rows(measured(f"panamax-table{n}.csv")) for n in (2, 3)), strict=True)]
    assert all(cell.printed == printed[cell.run - 1][cell.column] for cell in verify_panamax())


def test_even_speeds_agree_with_a_cross_validated_spline(panamax):
    even = open_project(panamax).analyse().tables["bare_speeds"]
    assert even.v_s_kn.tolist() == pytest.approx(range(8, 17))
    assert even.R_Ts_kN[[2, 4, 6, 8]].tolist() == pytest.approx([552.7, 647.7, 893.1, 1150.1], rel=0.006)


def test_a_speed_range_is_cut_to_the_measured_speeds(panamax):
    set_keys(panamax, "speeds", min_kn=4.5, max_kn=30, step_kn=2)
    assert open_project(panamax).analyse().tables["bare_speeds"].v_s_kn.tolist() == pytest.approx(np.arange(8.5, 17, 2))


def test_only_the_two_slowest_runs_get_a_note(panamax):
    assert [(note.code, note.runs) for note in open_project(panamax).analyse().notes] == [("low-reynolds", (1, 2))]


def test_five_per_cent_of_appendages_give_889_kn(example):
    ship = open_project(example("panamax-appended")).analyse().tables["appended_ship"]
    assert ship.R_Ts_kN[8] == pytest.approx(889.3, rel=0.005)


def test_appendages_follow_the_formula_in_forces(panamax):
    write_runs(panamax, [(0.5, 1.7), (0.9, 4.0)])
    write_runs(panamax, [(0.9, 4.5)], condition="appended")
    set_keys(panamax, "sea", gravity_m_s2=9.78)
    tables = open_project(panamax).analyse().tables
    added_kN = 0.6 * (1025 * 9.78) / (998.7 * 9.81) * 80**3 * 0.5 / 1e3
    assert tables["appended_ship"].R_Ts_kN[0] == pytest.approx(tables["bare_ship"].R_Ts_kN[1] + added_kN)


def test_warmer_water_is_not_taken_for_an_appendage(panamax):
    """The same hull at 20 C instead of 10 C, worked by hand from the ITTC water table."""
    length_m, half_area_v2 = 220.915 / 80, 0.5 * 11762.4 / 6400 * 0.81
    c_f = [0.075 / (np.log10(0.9 * length_m / nu) - 2) ** 2 for nu in (1.3063e-6, 1.0034e-6)]
    header = "speed_m_s,drag_N,temperature_c"
    write_runs(panamax, [(0.9, (c_f[0] + 0.0013) * 999.7025 * half_area_v2, 10)], header)
    write_runs(panamax, [(0.9, (c_f[1] + 0.0013) * 998.2072 * half_area_v2, 20)], header, "appended")
    assert open_project(panamax).analyse().tables["appended_model"].R_APPm_N[0] == pytest.approx(0, abs=1e-4)


def test_an_appended_run_beyond_the_bare_speeds_gets_no_guess(panamax):
    write_runs(panamax, [(0.9, 4.3), (1.1, 6.5)], condition="appended")
    assert open_project(panamax).analyse().tables["appended_ship"].R_Ts_kN.isna().tolist() == [False, True]
    assert notes_of(panamax, "beyond-bare-speeds")[0].runs == (2,)


def test_a_model_towed_whole_is_a_bare_hull_on_the_larger_area(panamax):
    (panamax / "bare_runs.csv").replace(panamax / "appended_runs.csv")
    assert "whole" in notes_of(panamax, "no-bare-runs")[0].message
    set_keys(panamax, "extrapolation", appendage_method="whole")
    set_keys(panamax, "ship", wetted_surface_m2=11000, appendage_surface_m2=762.4)
    assert open_project(panamax).analyse().tables["appended_ship"].R_Ts_kN[8] == pytest.approx(839.689, abs=5e-4)
