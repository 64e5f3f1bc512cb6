"""Fast craft, against the worked examples of Molland, Turnock and Hudson (2011), chapter 17."""

import numpy as np
import pytest
from engine.by_hand import c_f, noted, runs_with
from pytest import approx

from bazin import Project, open_project
from bazin.engine.prediction import predict
from helpers import column, make_project, notes_of, set_keys, write_runs

TANK = {"density_kg_m3": 1000, "viscosity_m2_s": 1.14e-6}
SEA = {"density_kg_m3": 1025, "viscosity_m2_s": 1.19e-6}
# Speed, wetted area, wetted length and drag of a 1:8 model. They are computed back from Series 62, not measured.
SERIES_62 = np.array([
    (2.0822, 1.2911, 2.2721, 60.71), (3.1233, 1.2540, 1.9967, 106.32), (4.1644, 1.1759, 1.7901, 129.73),
    (5.2055, 0.9630, 1.5376, 139.80), (6.2467, 0.8985, 1.4000, 148.26), (7.2878, 0.8223, 1.3081, 135.12),
])  # fmt: skip
SERIES_62_KN = [29.80, 51.60, 61.38, 64.94, 66.72, 57.38]
RUNNING = "speed_m_s,running_surface_m2,running_length_m,drag_N"


@pytest.fixture
def planing(tmp_path):
    project = make_project(tmp_path / "planing", 2.2721 * 8, 1.2911 * 64, 8, **TANK)
    set_keys(project, "ship", volume_m3=44.2)
    set_keys(project, "sea", **SEA)
    set_keys(project, "extrapolation", correlation_allowance=0)
    write_runs(project, SERIES_62, RUNNING)
    return project


def test_the_running_area_gives_the_published_resistance_in_the_runs_and_on_the_curve(planing):
    analysis = open_project(planing).analyse()
    ship = analysis.tables["bare_ship"]
    assert ship.R_Ts_kN.tolist() == approx(SERIES_62_KN, rel=0.002)
    faired = analysis.at_speeds(ship.v_s_kn[1:-1])
    assert faired.R_Ts_kN.tolist() == approx(SERIES_62_KN[1:-1], rel=0.01)
    assert faired.S_s_m2.tolist() == approx(64 * SERIES_62[1:-1, 1])
    assert "C_A acts on them" in notes_of(planing, "fast-craft")[0].message
    # The last drag is 9 % under the one before it, which is worth a repeat. The steep fall of C_T is not.
    assert [note.runs for note in analysis.notes if note.code in ("check-run", "outlier")] == [(6,)]


def test_the_area_at_rest_is_9_per_cent_too_low_and_says_so(planing):
    write_runs(planing, SERIES_62[:, [0, 3]])
    assert open_project(planing).analyse().tables["bare_ship"].R_Ts_kN[5] == approx(0.91 * 57.38, rel=0.002)
    (note,) = notes_of(planing, "fast-craft")
    assert note.runs == (2, 3, 4, 5, 6) and "running wetted area" in note.message and "Prohaska" in note.message


def test_a_run_without_its_area_takes_its_neighbours_and_is_named(planing):
    runs = SERIES_62.tolist()
    runs[4][1] = ""
    write_runs(planing, runs, RUNNING)
    assert [note.runs for note in notes_of(planing, "running-area-partial")] == [(5,)]
    assert open_project(planing).analyse().tables["bare_ship"].R_Ts_kN.tolist() == approx(SERIES_62_KN, rel=0.005)


def test_the_fast_craft_table_has_the_published_ratios(bazin, planing):
    (record,) = bazin("show", planing, "fast-craft", "--json").records
    table = record["tables"]["bare_fast_craft"]
    assert table["Fr_V"] == approx([1, 1.5, 2, 2.5, 3, 3.5], rel=0.002)
    assert table["R_W_ship"] == approx([0.067, 0.116, 0.138, 0.146, 0.150, 0.129], abs=5e-4)


def test_wetted_lengths_give_a_prismatic_bottom(bazin, planing):
    write_runs(planing, [])
    bazin("add", planing, 5, 140, "--keel-length", "180 cm", "--chine-length", 1.2, "--no-plots")
    assert "chine_beam_m is missing" in bazin("compute", planing).err
    set_keys(planing, "ship", chine_beam_m=4, deadrise_deg=60)
    assert bazin("compute", planing, "--no-plots").status == 0
    assert column(planing / "bare_model.csv", "S_m_m2") == [approx(1.5 * 0.5 / 0.5)]
    assert "format = 2" in (planing / "project.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "header",
    ["V [m/s],S [m2],Lw [m],R [N]", "speed (m/s),Running wetted area (m²),Wetted length (m),drag (N)", RUNNING],
)
def test_running_areas_are_imported(bazin, planing, tmp_path, header):
    write_runs(planing, [])
    np.savetxt(tmp_path / "runs.csv", SERIES_62, "%.4f", ",", header=header, comments="", encoding="utf-8")
    assert bazin("import", planing, tmp_path / "runs.csv", "--no-plots").status == 0
    assert column(planing / "bare_ship.csv", "R_Ts_kN") == approx(SERIES_62_KN, rel=0.002)


def test_a_constant_area_in_an_imported_table_is_no_running_area(bazin, panamax, tmp_path):
    (tmp_path / "runs.csv").write_text("V [m/s],S [m2],R [N]\n0.7,11762,2.5\n0.8,11762,3.2\n", encoding="utf-8")
    assert "Columns not used: S [m2]" in bazin("import", panamax, tmp_path / "runs.csv", "--no-plots").out


@pytest.mark.parametrize("settings", [{}, {"method": "ittc-1978", "form_factor_k": 0.1}])
def test_the_error_of_the_running_area_is_that_of_running_the_test_again_with_it(planing, settings):
    set_keys(planing, "extrapolation", **settings)
    set_keys(planing, "ship", frontal_area_m2=15)
    set_keys(planing, "tank", running_surface_accuracy_percent=3**0.5 / 2)  # so that U stands for one per cent
    before = open_project(planing).analyse().tables["bare_ship"]
    write_runs(planing, SERIES_62 * [1, 1.01, 1, 1], RUNNING)
    after = open_project(planing).analyse().tables["bare_ship"]
    assert before.U_R_Ts_kN.tolist() == approx((before.R_Ts_kN - after.R_Ts_kN).tolist(), rel=1e-3)


def one_run(length_m, surface_m2, scale, speed_m_s, drag_N, k, frontal_area_m2=None, air=0.8):
    settings = {"scale": scale, "method": "ittc-1978", "form_factor_k": k, "roughness_m": 0}
    settings |= {"correlation_allowance_1978": 0, "air_drag_coefficient": air, "air_density_kg_m3": 1.23}
    ship = {"length_wl_m": length_m, "wetted_surface_m2": surface_m2, "frontal_area_m2": frontal_area_m2}
    test = Project.from_runs(
        speed_m_s=[speed_m_s], drag_N=[drag_N], ship=ship, tank=TANK, sea=SEA, extrapolation=settings
    )
    return test.analyse().tables["bare_ship"].R_Ts_kN[0]


def test_example_8_a_ferry():
    scale = 40 / 2.54
    speed_m_s = 37 * 0.5144 / scale**0.5
    drag_N = (2.256e-3 + c_f(speed_m_s * 2.54 / 1.14e-6)) * 500 * 257.6 / scale**2 * speed_m_s**2
    assert one_run(40, 257.6, scale, speed_m_s, drag_N, 0) == approx(185.37, rel=0.003)
    k = 2.76 * 7.04**-0.4 - 1
    assert one_run(40, 257.6, scale, speed_m_s, drag_N, k, 52.56, 0.64) == approx(168.34 + 7.49, rel=0.003)


def test_example_10_a_catamaran():
    assert one_run(72, 1079.23, 45, 2.7606, 13.405, 0.274, 224.7, 0.55) == approx(782.86, rel=0.003)


def test_example_16_a_planing_craft_at_equal_froude_numbers():
    """The book gives the smaller craft the same speed, and so 192.42 kN. At equal Fn it is 191.49."""
    scale = 1.419
    test = Project.from_runs(
        speed_m_s=[35 * 0.5144 / scale**0.5],
        drag_N=[0.1528 * 1271e3 / scale**3],
        running_surface_m2=[4.805 * 126.4 ** (2 / 3) / scale**2],
        running_length_m=[0.717 * 25.5 / scale],
        ship={"length_wl_m": 25.5, "wetted_surface_m2": 160},
        tank=SEA,
        sea=SEA,
        extrapolation={"scale": scale, "correlation_allowance": 0},
    )
    assert test.analyse().tables["bare_ship"].R_Ts_kN[0] == approx(191.49, rel=0.003)


def test_other_drags_come_off_before_the_analysis(round_case):
    """At 2 m/s the stimulators drag 0.5 x 1000 x 4 x 2e-4 = 0.4 N, and the air 0.5 x 1.25 x 4 x 0.1 = 0.25 N."""
    settings = {"stimulator_drag_area_m2": 2e-4, "model_air_drag_area_m2": 0.1, "air_density_kg_m3": 1.25}
    case = round_case([(2, 33.65, 1), (1, 0.5, 0.6)], header="speed_m_s,drag_N,tare_N", extrapolation=settings)
    results = predict(case).bare
    assert np.array(results.model.runs.other_drags)[:, 0] == approx([1, 0.4, 0.25])
    assert results.model.c_tm[0] == approx(0.004)
    assert noted(results, "no-net-drag")[0].runs == (2,) and np.isnan(results.ship.resistance_N[1])


def test_the_expected_drag_is_what_the_dynamometer_would_read(round_case):
    runs = [(speed, drag + 3, 3) for speed, drag in runs_with(np.linspace(1, 2, 9))]
    judgement = predict(round_case(runs, header="speed_m_s,drag_N,tare_N")).bare.test.judgement
    assert judgement.expected.drag_N[4] == approx(runs[4][1], rel=0.003)


def test_bowden_and_davison_replace_both_allowances(round_case):
    settings = {"method": "ittc-1978", "form_factor_k": 0, "roughness_formula": "bowden-davison", "roughness_m": 125e-6}
    ship = predict(round_case([(2, 32)], extrapolation=settings)).bare.ship
    assert ship.c_ts == approx(c_f(1.25e9) + 0.001 + (105 * 0.01 - 0.64) / 1000)


def test_appendages_on_a_planing_hull_keep_beta_of_their_drag(planing):
    write_runs(planing, [(speed, drag + 10) for speed, _, _, drag in SERIES_62], condition="appended")
    tables = open_project(planing).analyse().tables
    added_kN = tables["appended_ship"].R_Ts_kN - tables["bare_ship"].R_Ts_kN
    assert added_kN.tolist() == approx([0.6 * 1.025 * 8**3 * 10 / 1e3] * 6, abs=0.25)
