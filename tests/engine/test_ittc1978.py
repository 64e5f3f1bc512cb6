"""The check case and the tables that go with ITTC 7.5-02-03-01.4, and published benchmarks."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bazin import open_project
from bazin.engine import statistics, water
from bazin.engine.case import Body
from bazin.engine.friction import FROUDE_FRICTION, LINES
from bazin.engine.methods.catalogue import method_of
from bazin.output.sheets.condition import TOPICS
from helpers import column, make_project, measured, notes_of, set_keys, write_runs

SCALE = 24.824
DOUBTFUL = "form-factor-doubtful"


def tables(project):
    return open_project(project).analyse().tables


def fitted_k(project, **settings):
    set_keys(project, "extrapolation", method="ittc-1978", form_factor_k="prohaska", **settings)
    return open_project(project).analyse().form_factor_k


@pytest.fixture
def check_case(tmp_path):
    path = make_project(tmp_path / "c", 5.72 * SCALE, 4.786 * SCALE**2, SCALE, [(2.1, 45)], temperature_c=18)
    set_keys(path, "extrapolation", method="ittc-1978", form_factor_k=0.15)
    set_keys(path, "ship", frontal_area_m2=400)
    for section in ("tank", "sea"):
        set_keys(path, section, gravity_m_s2=9.80665)
    return path


def test_the_check_case(check_case):
    found = tables(check_case)
    model, ship = found["bare_model"].iloc[0], found["bare_ship"].iloc[0]
    assert 1e3 * model[["C_Tm", "C_Fm", "C_R", "C_Tm_15C"]].values == pytest.approx(
        [4.27012, 2.93311, 0.89705, 4.31519], abs=5e-5
    )
    assert 1e3 * ship[["C_Fs", "dC_F", "C_A", "C_AAS", "C_Ts"]].values == pytest.approx(
        [1.48920, 0.16458, 0.22200, 0.12954, 3.12575], abs=5e-5
    )
    assert (ship.R_Ts_kN, ship.P_E_kW) == pytest.approx((517.734, 5417.04), rel=2e-5)
    assert "C_DA rho_A A_VS" in open_project(check_case).analyse().explain(1)


def test_bilge_keels_and_switching_allowances_off(check_case):
    set_keys(check_case, "ship", bilge_keel_surface_m2=0.02 * 4.786 * SCALE**2, frontal_area_m2=None)
    set_keys(check_case, "extrapolation", roughness_m=0, correlation_allowance_1978=0)
    assert 1e3 * tables(check_case)["bare_ship"].C_Ts[0] == pytest.approx(1.02 * 1.15 * 1.48920 + 0.89705, abs=1e-4)


@pytest.fixture
def in_a_tank(check_case):
    set_keys(check_case, "tank", breadth_m=10, depth_m=5)
    set_keys(check_case, "ship", breadth_m=0.76 * SCALE, draught_aft_m=0.25 * SCALE, volume_m3=0.549 * SCALE**3)
    set_keys(check_case, "ship", midship_coefficient=0.155 / 0.19)
    return check_case


@pytest.mark.parametrize(("method", "change"), [("schuster", 3.4188e-3), ("tamura", 1.5011e-3), ("scott", 2.1684e-3)])
def test_blockage(in_a_tank, method, change):
    set_keys(in_a_tank, "extrapolation", blockage=method, scott_k1=1)
    model = tables(in_a_tank)["bare_model"].iloc[0]
    assert model.dV_V == pytest.approx(change, abs=6e-8)
    assert model.C_Tm == pytest.approx(4.27012e-3 / (1 + change) ** 2, rel=1e-5)
    write_runs(in_a_tank, [(2.1, 45), (6.9, 900)])
    assert tables(in_a_tank)["bare_ship"].R_Ts_kN.isna().tolist() == [False, True]
    assert notes_of(in_a_tank, "near-critical")[0].runs == (2,)


def test_a_narrow_tank_asks_for_a_correction(in_a_tank):
    assert not notes_of(in_a_tank, "blockage")
    set_keys(in_a_tank, "tank", breadth_m=3, depth_m=1)
    assert "5.17 %" in notes_of(in_a_tank, "blockage")[0].message


@pytest.mark.parametrize(
    ("name", "values"),
    {
        "ittc-1957": [4.0543, 3.3967, 3.0000, 2.0833, 1.5306],
        "schoenherr": [3.8722, 3.2938, 2.9343, 2.0720, 1.5309],
        "hughes": [3.6181, 3.0276, 2.6720, 1.8518, 1.3586],
        "grigson": [3.7882, 3.2487, 2.9398, 2.1589, 1.6150],
        "katsui": [3.8516, 3.2451, 2.8889, 2.0679, 1.5526],
        "prandtl-schlichting": [3.9403, 3.3644, 3.0037, 2.1283, 1.5706],
    }.items(),
)
def test_friction_lines(name, values):
    assert 1e3 * LINES[name](np.array([2e6, 5e6, 1e7, 1e8, 1e9])) == pytest.approx(values, abs=5.1e-5)


@given(st.floats(0, 11), st.sampled_from(list(LINES)))
def test_no_line_gives_nan(exponent, name):
    assert 0 < LINES[name](10**exponent) < 0.1


@pytest.mark.parametrize(("length_m", "factor"), [(3, 1.867), (10, 1.604), (100, 1.428)])
def test_froudes_formula_against_his_table(length_m, factor):
    c_f = FROUDE_FRICTION.coefficient(2.0, Body(length_m, length_m, 1), water.Water(15, 1025, 1e-6, 9.81))
    assert c_f * 0.5 * 1025 * 4 == pytest.approx(factor * 2**1.825, rel=0.01)


def test_a_line_outside_its_range_gets_a_note(panamax):
    set_keys(panamax, "extrapolation", friction_line="katsui")
    assert notes_of(panamax, "friction-line-range")[0].runs == (1, 2)


def test_dtc_as_published(example):
    project = example("dtc")
    model = tables(project)["bare_model"]
    assert 1e3 * model.C_Tm.values == pytest.approx([3.661, 3.605, 3.588, 3.602, 3.623, 3.670], abs=0.002)
    assert 1e3 * model.C_Fm.values == pytest.approx([3.170, 3.142, 3.116, 3.092, 3.069, 3.047], abs=0.002)
    assert 1e4 * model.C_R.values == pytest.approx([1.932, 1.672, 1.791, 2.194, 2.660, 3.360], abs=0.002)
    assert open_project(project).analyse().notes == []
    assert (fitted_k(project), fitted_k(project, prohaska_max_fn=0.201)) == pytest.approx((0.159, 0.135), abs=0.001)


def test_kcs_as_published(example):
    assert open_project(example("kcs")).analyse().form_factor_k == pytest.approx(0.133, abs=0.001)


def leave_out(project, start):
    path = project / "bare_runs.csv"
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join(line.replace(",yes,", ",no,") if start in line[:12] else line for line in lines))


def test_labrax_with_and_without_its_outlier(bazin, tmp_path):
    project = make_project(tmp_path / "l", 117.7, 2661, 50, density_kg_m3=998.6536, viscosity_m2_s=1.0621e-6)
    bazin("import", project, measured("runs-labrax.csv"), "--no-plots")
    assert fitted_k(project) == pytest.approx(0.269, abs=0.001)
    assert "outlier (run 508)" in notes_of(project, DOUBTFUL)[0].message
    leave_out(project, "508,")
    assert fitted_k(project) == pytest.approx(0.300, abs=0.001)


def test_p1_with_and_without_its_outlier(bazin, tmp_path):
    project = make_project(
        tmp_path / "p", 1.662, 1.058, 1, density_kg_m3=997.96, viscosity_m2_s=9.869e-7, gravity_m_s2=9.807
    )
    set_keys(project, "ship", length_reynolds_m=1.740)
    bazin("import", project, measured("runs-p1.csv"), "--no-plots")
    assert fitted_k(project) == pytest.approx(0.02, abs=0.005)
    assert fitted_k(project, prohaska_min_fn=0.15, prohaska_max_fn=0.24) == pytest.approx(0.213, abs=0.001)
    leave_out(project, ",0.92,")
    assert fitted_k(project) == pytest.approx(0.252, abs=0.001)


def straight_line(path, one_plus_k):
    froude = np.linspace(0.105, 0.195, 7)
    speeds = froude * (9.81 * 6) ** 0.5
    c_t = one_plus_k * 0.075 / (np.log10(speeds * 6e6) - 2) ** 2 + 0.15 * froude**4
    return make_project(
        path, 150, 3750, 25, np.c_[speeds, c_t * 3000 * speeds**2], density_kg_m3=1000, viscosity_m2_s=1e-6
    )


def test_a_clean_line_gives_its_k_with_no_doubt_and_another_line_refits(tmp_path):
    project = straight_line(tmp_path / "s", 1.2)
    assert fitted_k(project) == pytest.approx(0.2)
    assert not notes_of(project, DOUBTFUL)
    assert 1 + fitted_k(project, friction_line="hughes") == pytest.approx(1.2 * 3.3967 / 3.0276, rel=0.002)


@pytest.mark.parametrize(("one_plus_k", "highest"), [(0.95, 0.2), (1.2, 0.125)])
def test_with_no_usable_fit_the_model_is_written_and_the_ship_is_empty(bazin, tmp_path, one_plus_k, highest):
    project = straight_line(tmp_path / "s", one_plus_k)
    fitted_k(project, prohaska_max_fn=highest)
    (record,) = bazin("compute", project, "--json").records
    assert record["form_factor_k"] is None
    assert [note["code"] for note in record["notes"] if "Type a k" in note["message"]] == [DOUBTFUL]
    assert None not in column(project / "bare_model.csv", "C_Tm")
    assert column(project / "bare_ship.csv", "R_Ts_kN") == [None] * 7
    assert [bazin("show", project, topic).status for topic in TOPICS] == [0] * len(TOPICS)


def test_panamax_is_doubtful_for_both_hulls_and_hears_of_the_ignored_allowance(example):
    project = example("panamax-appended")
    fitted_k(project)
    assert [note.condition for note in notes_of(project, DOUBTFUL) if "negative" in note.message] == [
        "bare",
        "appended",
    ]
    assert "correlation_allowance" in notes_of(project, "ignored-setting")[0].message


def test_a_typed_1_2_is_probably_one_plus_k(check_case):
    set_keys(check_case, "extrapolation", form_factor_k=1.2)
    assert "probably 1 + k" in notes_of(check_case, DOUBTFUL)[0].message


def test_the_sensitivity_table_agrees_with_really_leaving_a_run_out(panamax):
    fitted_k(panamax)
    before = open_project(panamax).analyse()
    row = before.details("form-factor")["bare_form_factor"].set_index("fit").loc["without run 3"]
    leave_out(panamax, "3,0.55")
    after = open_project(panamax).analyse()
    assert row.one_plus_k == pytest.approx(1 + after.form_factor_k)
    ratio = after.tables["bare_ship"].P_E_kW.iloc[-1] / before.tables["bare_ship"].P_E_kW.iloc[-1]
    assert row.P_E_change_percent == pytest.approx(100 * (ratio - 1), rel=0.01)


def test_methods_side_by_side_equal_each_method_alone(example):
    project = example("dtc")
    side_by_side = open_project(project).analyse().details("methods")["bare_methods"]
    for method in ("ittc-1957", "ittc-1978", "froude"):
        set_keys(project, "extrapolation", method=method)
        assert side_by_side[f"P_E_{method.replace('-', '_')}_kW"].values == pytest.approx(
            tables(project)["bare_speeds"].P_E_kW.values
        )


def test_the_power_chain_and_the_speed_that_an_engine_reaches(bazin, panamax):
    needed_kW = 893.1 * 14 * 1852 / 3600 * 1.15 / 0.65 / 0.95 / 0.85
    set_keys(
        panamax,
        "speeds",
        propulsive_efficiency=0.65,
        sea_margin_percent=15,
        installed_power_kW=needed_kW,
        service_kn=20,
    )
    assert tables(panamax)["bare_speeds"].P_installed_kW[6] == pytest.approx(needed_kW, rel=0.003)
    printed = bazin("compute", panamax, "--no-plots").out
    assert all(words in printed for words in ("gives 14.00 kn", "Assumed, not measured", "20 kn: no result"))


def test_sinkage_is_positive_downward_and_trim_bow_up(panamax):
    write_runs(panamax, [(0.9, 4, -10, -4)], "speed_m_s,drag_N,sinkage_fore_mm,sinkage_aft_mm")
    set_keys(panamax, "tank", gauge_spacing_m=2)
    assert tables(panamax)["bare_model"].loc[0, ["sinkage_mm", "trim_deg"]].tolist() == pytest.approx(
        [7, -0.171887], rel=1e-5
    )


def test_student_against_its_table():
    assert [statistics.student_95(n) for n in (6, 10, 30)] == pytest.approx([2.447, 2.228, 2.042], abs=0.003)


def test_repeats_give_their_standard_deviation_times_student(panamax):
    write_runs(panamax, [(0.9, 4.0), (0.9, 4.02), (0.9, 4.04)])
    assert tables(panamax)["bare_model"].U_R_Tm_N[1] == pytest.approx(4.303 * 0.02)


@pytest.mark.parametrize(
    "limits",
    [
        (1, 0, 0, 0, 0),
        (0, 0.5, 0, 0, 0),
        (0, 0, 2, 0, 0),
        (0, 0, 0, 1, 0),
        (0, 0, 0, 0, 0.02),
        (0.5, 0.2, 1, 0.5, 0.005),
    ],
)
def test_the_intervals_against_a_monte_carlo_run(check_case, limits):
    """Each trial tows a model whose true speed, water, area and k are off, and is reduced with the nominal values."""
    keys = (
        "dynamometer_accuracy_percent",
        "speed_accuracy_percent",
        "temperature_accuracy_c",
        "displacement_accuracy_percent",
    )
    set_keys(check_case, "tank", **dict(zip(keys, limits, strict=False)))
    set_keys(check_case, "extrapolation", form_factor_k_error=limits[4])
    generator, count = np.random.default_rng(3), 40_000
    force, speed, warmth, weight = (generator.uniform(-limit, limit, count) for limit in limits[:4])
    k = generator.normal(0.15, limits[4], count)
    c_f = 0.075 / (np.log10(2.1 * 5.72 / water.viscosity_m2_s("fresh", 18 + warmth)) - 2) ** 2
    c_tm = (0.89705e-3 + 1.15 * c_f) * (1 + force / 100) * (1 + speed / 100) ** 2 * (1 + weight / 100) ** (2 / 3)
    c_ts = c_tm + (1 + k) * (1.48920e-3 - 2.93311e-3) + 0.51612e-3

    found = tables(check_case)
    assert found["bare_model"].U_C_Tm[0] == pytest.approx(2 * c_tm.std(), rel=0.05, abs=1e-12)
    assert found["bare_model"].U_R_Tm_N[0] == pytest.approx(2 * 45 * c_tm.std() / c_tm.mean(), rel=0.05, abs=1e-9)
    assert found["bare_ship"].U_R_Ts_kN[0] == pytest.approx(2 * 517.734 * c_ts.std() / c_ts.mean(), rel=0.05)
    assert found["bare_ship"].U_P_E_kW[0] == pytest.approx(2 * 5417.04 * c_ts.std() / c_ts.mean(), rel=0.05)
    budget = open_project(check_case).analyse().details("uncertainty")["bare_budget"].U_percent[:-1]
    assert budget.is_monotonic_decreasing


def test_the_equations_for_the_report_are_those_in_use(round_case):
    def left_sides(**sections):
        case = round_case([(1, 8), (2, 32)], **sections)
        return [equation.partition(" =")[0] for equation in method_of(case).equations(case)]

    assert left_sides(extrapolation={"method": "ittc-1978"}) == ["C_Tm / C_Fm", "C_R", "C_Ts", "dC_F", "C_A"]
    settings = {"method": "ittc-1978", "form_factor_k": 0.2, "roughness_formula": "bowden-davison"}
    ship = {"bilge_keel_surface_m2": 30, "frontal_area_m2": 200}
    assert left_sides(extrapolation=settings, ship=ship) == ["C_R", "C_Ts", "dC_F", "C_BK", "C_AAS"]
