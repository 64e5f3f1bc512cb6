import tomllib

import pytest
from pytest import approx

from bazin import open_project
from helpers import ROOT, column, notes_of, rows, set_keys, snapshot, write_runs


@pytest.fixture
def bulbs(bazin, tmp_path):
    assert bazin("new", tmp_path / "bulbs", "--example", "bulbs", "--no-plots").status == 0
    return tmp_path / "bulbs"


def test_a_new_test_takes_the_general_data_and_the_calibration_but_no_runs(bazin, example, tmp_path):
    old, new = example("panamax-appended"), tmp_path / "ballast"
    bazin("calibrate", ROOT / "docs/samples/calibration.csv", "--into", old)
    bazin("reduce", ROOT / "docs/samples/records/12kn.csv", "--into", old, "--no-plots")
    assert list((old / "records").iterdir())
    (old / "rig").mkdir(exist_ok=True)
    (old / "rig" / "rig.toml").write_text("# the rig\n", encoding="utf-8")
    before = snapshot(old)
    assert bazin("new", new, "--like", old, "--no-plots").status == 0
    assert snapshot(old) == before and not (new / "records").exists()
    assert (new / "ship.toml").read_bytes() == before["ship.toml"]
    assert snapshot(new / "rig") == snapshot(old / "rig")
    assert snapshot(new / "calibrations") == snapshot(old / "calibrations")
    assert rows(new / "bare_runs.csv") == rows(new / "appended_runs.csv") == rows(new / "bare_ship.csv") == []
    assert "drag_kgf" in (new / "bare_runs.csv").read_text(encoding="utf-8")


def test_a_note_stays_while_a_new_draught_has_the_old_area_or_volume(bazin, panamax, tmp_path):
    new = tmp_path / "ballast"
    bazin("new", new, "--like", panamax, "--no-plots")
    assert not notes_of(new, "old-draught-values")
    set_keys(new, "ship", draught_fore_m=7, draught_aft_m=8)
    assert notes_of(new, "old-draught-values")[0].key == "length_wl_m"
    set_keys(new, "ship", length_wl_m=212, wetted_surface_m2=8700)
    assert notes_of(new, "old-draught-values")[0].key == "volume_m3"
    set_keys(new, "ship", volume_m3=42000)
    assert not notes_of(new, "old-draught-values")


def test_compute_goes_on_past_a_broken_test(bazin, bulbs):
    (bulbs / "design-b" / "ship.toml").write_text("length_wl_m = = 3", encoding="utf-8")
    (bulbs / "ballast-a" / "project.toml").unlink()
    outcome = bazin("compute", bulbs, "--no-plots")
    assert outcome.status == 1 and "design-b" in outcome.err and "ballast-a" in outcome.err
    assert "Bulb B, ballast draught" in outcome.out and "P_E at 17.00 kn, the service speed" in outcome.out
    (record,) = bazin("compare", bulbs, "--json", "--no-plots").records
    assert [note["code"] for note in record["notes"]].count("test-left-out") == 2


def test_the_answer_is_a_sentence_with_the_known_difference(bazin, panamax, tmp_path):
    """A tenth less drag on the model is 0.1 C_Tm / C_Ts less power."""
    better = tmp_path / "better"
    bazin("new", better, "--like", panamax, "--no-plots")
    runs = zip(*(column(panamax / "bare_runs.csv", key) for key in ("speed_m_s", "drag_kgf")), strict=True)
    write_runs(better, [(speed, 0.9 * drag) for speed, drag in runs], "speed_m_s,drag_kgf")
    (record,) = bazin("compare", tmp_path, "--baseline", panamax.name, "--json", "--no-plots").records
    tables = open_project(panamax).analyse().tables
    assert record["tables"]["compare_P_E"]["B_percent"][0] == approx(
        -10 * tables["bare_model"].C_Tm[0] / tables["bare_ship"].C_Ts[0], rel=0.02
    )
    assert record["facts"][0].startswith(f"better is better than {panamax.name}: its power is 1")
    assert "% less from 8 to 16 kn" in record["facts"][0]
    (record,) = bazin("compare", tmp_path, "--baseline", "better", "--json", "--no-plots").records
    assert "is worse than better" in record["facts"][0]
    assert "choose from better" in bazin("compare", tmp_path, "--baseline", "best").err


def test_pairs_are_the_tests_at_each_draught(bazin, bulbs):
    (record,) = bazin("compare", bulbs, "--pairs", "--json", "--no-plots").records
    assert [fact.split(": ")[1] for fact in record["facts"]] == [
        "design-b is better than design-a",
        "ballast-b is worse than ballast-a",
    ]


def test_settings_that_differ_and_faults_in_campaign_toml_get_notes(bazin, bulbs):
    set_keys(bulbs / "ballast-b", "sea", temperature_c=10)
    (bulbs / "campaign.toml").write_text('tests = ["Ballast-B", "lost"]\nbase = "x"\n', encoding="utf-8")
    out = bazin("compute", bulbs, "--no-plots").out
    assert out.count("settings-differ") == 1 and "10 in ballast-b; 15 in ballast-a" in out
    assert 'no test "lost"' in out and "campaign.toml, base" in out and "against ballast-b" in out


@pytest.fixture
def model_alone(panamax):
    (panamax / "ship.toml").write_bytes(b"")
    set_keys(panamax, "ship", dimensions_of="model", length_wl_m=220.915 / 80, wetted_surface_m2=11762.4 / 6400)
    set_keys(panamax, "extrapolation", scale=None)
    return panamax


def test_a_model_alone_gives_table_2_and_no_ship(bazin, model_alone):
    out = bazin("compute", model_alone).out
    assert "Table 2" in out and "Table 3" not in out and "Ship" not in out
    assert column(model_alone / "bare_model.csv", "C_Tm")[0] == approx(0.0083352, abs=1e-7)
    assert rows(model_alone / "bare_ship.csv") == rows(model_alone / "bare_speeds.csv") == []
    assert sorted(path.stem for path in (model_alone / "plots").iterdir()) == ["bare_model_CT", "bare_model_RT"]
    set_keys(model_alone, "extrapolation", scale=80)
    assert open_project(model_alone).analyse().tables["bare_ship"].R_Ts_kN[12] == approx(1190.873, abs=5e-4)


@pytest.mark.parametrize("topic", ["ship", "diagrams", "form-factor", "methods", "power", "uncertainty", "verdicts"])
def test_no_topic_of_a_model_alone_shows_an_empty_ship(bazin, model_alone, topic):
    set_keys(model_alone, "tank", dynamometer_see_N=0.01)
    set_keys(model_alone, "extrapolation", method="ittc-1978")
    outcome = bazin("show", model_alone, topic)
    assert outcome.status == 0 and "nan" not in outcome.out.split() and "R_Ts" not in outcome.out


def test_a_model_alone_is_explained_reported_and_compared(bazin, model_alone, tmp_path):
    assert "C_Ts" not in bazin("explain", model_alone, 1).out
    assert bazin("report", model_alone).status == 0
    assert "needs a ship" in bazin("estimate", model_alone).err
    assert "We cannot tell" in bazin("compare", model_alone, model_alone, "--no-plots").out


def test_the_format_rises_only_with_what_the_first_release_would_misread(bazin, model_alone, example):
    for project, version in ((example("dtc"), 1), (model_alone, 2)):
        assert bazin("add", project, 1.0, 0.49, "--no-plots").status == 0
        assert tomllib.loads((project / "project.toml").read_text(encoding="utf-8"))["format"] == version


def test_a_small_craft_is_shown_in_newtons_and_watts(bazin, model_alone):
    set_keys(model_alone, "extrapolation", scale=1.5)
    set_keys(model_alone, "speeds", service_kn=2)
    out = bazin("compute", model_alone, "--no-plots").out
    assert "[W]" in out and "kN" not in out and "kW" not in out
    assert column(model_alone / "bare_ship.csv", "R_Ts_kN")[0] < 0.01


def test_a_command_for_one_test_names_a_test_of_the_campaign(bazin):
    bazin("new", "study", "--example", "bulbs", "--no-plots")
    outcome = bazin("add", "study", 1.2, 16)
    assert outcome.status == 1 and "a campaign" in outcome.err and "ballast-a" in outcome.err
