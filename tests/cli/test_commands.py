import json
import subprocess
import sys

import pytest

from bazin import BazinError, open_project
from bazin.project.examples import example_path
from helpers import column, in_process, rows, set_keys, snapshot

FIFTEEN = {f"{name}.toml" for name in ("project", "ship", "tank", "extrapolation", "sea", "speeds")} | {
    "model.csv",
    *(f"{hull}_{part}.csv" for hull in ("bare", "appended") for part in ("runs", "model", "ship", "speeds")),
}


def top_files(path):
    return {entry.name for entry in path.iterdir() if entry.is_file()}


def test_compute_writes_15_files_and_5_plots_and_the_same_bytes_again(bazin, panamax):
    outcome = bazin("compute", panamax)
    assert "1190.873" in outcome.out
    assert top_files(panamax) == FIFTEEN
    assert {path.stem for path in (panamax / "plots").iterdir()} == {
        f"bare_{plot}" for plot in ("model_RT", "model_CT", "ship_RT", "ship_CT", "ship_PE")
    }
    assert (panamax / "bare_ship.csv").read_text().startswith("run,v_s_kn,Rn_s,C_Fs,C_R,C_A,C_Ts,R_Ts_kN,P_E_kW\n")
    assert (panamax / "appended_speeds.csv").read_text().count("\n") == 1
    before = snapshot(panamax)
    (panamax / "bare_ship.csv").write_text("spoilt")
    bazin("compute", panamax)
    assert snapshot(panamax) == before


def test_no_plots_sets_outdated_plots_aside(bazin, panamax):
    bazin("compute", panamax)
    bazin("compute", panamax, "--no-plots")
    assert len(list(panamax.glob("plots/*.png"))) == 5
    bazin("add", panamax, "0.98", "0.47", "--no-plots")
    assert (len(list(panamax.glob("plots/*.png"))), len(list(panamax.glob("plots/stale/*.png")))) == (0, 5)


@pytest.mark.parametrize(
    ("value", "words"), [(None, "missing"), ("long", '"long" is not a number'), (-220.9, "-220.9 is outside")]
)
def test_bad_input_gets_one_line_and_changes_nothing(bazin, panamax, value, words):
    set_keys(panamax, "ship", length_wl_m=value)
    before = snapshot(panamax)
    outcome = bazin("compute", panamax)
    assert (outcome.status, outcome.err.count("\n")) == (1, 1)
    assert all(part in outcome.err for part in ("ship.toml", "length_wl_m", words))
    assert snapshot(panamax) == before


def test_a_directory_that_is_no_project_is_left_empty(bazin, tmp_path):
    for command in (["compute", tmp_path], ["add", tmp_path, 1, 1]):
        outcome = bazin(*command)
        assert (outcome.status, "not a BAZIN project" in outcome.err) == (1, True)
    assert not list(tmp_path.iterdir())


def test_bad_usage_is_status_2(bazin):
    assert [bazin(*words).status for words in (["compute"], ["add", "x", "1"], ["--nonsense"], [])] == [2] * 4


def test_add_keeps_the_typed_digits_and_says_what_the_run_means(bazin, panamax):
    assert "Run 14: 15.70 kn, 1126.2 kN, 9098 kW" in bazin("add", panamax, "0.90320", "0.4177", "--no-plots").out
    assert rows(panamax / "bare_runs.csv")[-1]["speed_m_s"] == "0.90320"
    assert column(panamax / "bare_ship.csv", "R_Ts_kN")[-1] == pytest.approx(1126.215, abs=5e-4)


def test_an_incomplete_project_stores_a_run_and_says_what_is_missing(bazin, tmp_path):
    bazin("new", "fresh")
    assert top_files(tmp_path / "fresh") == FIFTEEN
    outcome = bazin("add", "fresh", "1", "5")
    assert outcome.status == 0
    assert all(key in outcome.out for key in ("length_wl_m", "wetted_surface_m2", "scale", "temperature_c"))
    assert column("fresh/bare_runs.csv", "drag_N") == [5]


def test_new_does_not_overwrite(bazin, panamax):
    before = snapshot(panamax)
    assert bazin("new", panamax).status == 1
    assert snapshot(panamax) == before


def test_explain_shows_the_papers_numbers(bazin, panamax):
    text = bazin("explain", panamax, 9).out
    assert all(number in text for number in ("0.0054868", "1.5307E+06", "0.0012043", "839.689 kN", "5939.2 kW"))
    assert "no run 99" in bazin("explain", panamax, 99).err


def test_an_example_is_never_changed_and_opens_as_a_copy(bazin, tmp_path):
    assert bazin("add", example_path("panamax"), 1, 1).status == 1
    assert "1190.873" in in_process("--example", "panamax", "--no-plots").out
    assert top_files(tmp_path / "home" / "panamax") == FIFTEEN


def test_the_api_refuses_an_incomplete_project(panamax):
    set_keys(panamax, "extrapolation", scale=None)
    with pytest.raises(BazinError, match="scale is missing"):
        open_project(panamax).analyse()


def packages_loaded_by(code):
    script = f"import sys\nbefore = set(sys.modules)\n{code}\nprint(*set(sys.modules) - before, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr.split()
    return {name if name.startswith("bazin.") else name.split(".")[0] for name in loaded} - sys.stdlib_module_names


def test_the_engine_and_the_estimates_load_nothing_but_numpy():
    code = "import importlib, pkgutil, bazin.engine as e, bazin.estimates.catalogue\n"
    code += "[importlib.import_module(m.name) for m in pkgutil.walk_packages(e.__path__, 'bazin.engine.')]"
    loaded = {
        name for name in packages_loaded_by(code) if not name.startswith(("bazin.engine", "bazin.estimates", "_"))
    }
    assert loaded == {"numpy", "bazin", "bazin.api", "bazin.errors", "bazin.version"}


def test_start_up_loads_neither_pandas_nor_matplotlib(panamax):
    slow = {"pandas", "matplotlib"}
    assert not slow & packages_loaded_by("import bazin.cli.application, bazin.tui.app, bazin.tui.menus")
    command = f"from bazin.cli import main\nmain(['compute', {str(panamax)!r}, '--no-plots'])"
    assert not (slow | {"textual"}) & packages_loaded_by(command)


def test_one_bad_project_does_not_stop_an_archive(example):
    first, broken, last = (example("panamax", name) for name in "abc")
    (broken / "ship.toml").write_text("length_wl_m = long", encoding="utf-8")
    outcome = in_process("compute", first, broken, last, "--json")
    assert [json.loads(line)["project"] for line in outcome.out.splitlines()] == [str(first), str(last)]
    assert (outcome.status, outcome.err.count("\n"), len(list((last / "plots").iterdir()))) == (1, 1, 5)


def test_the_measured_range_of_a_single_speed_does_not_read_backward(bazin, panamax):
    """0.9 m/s at 1:80 is 15.648 kn."""
    (panamax / "bare_runs.csv").write_text("speed_m_s,drag_N\n0.9,4.1\n", encoding="utf-8")
    set_keys(panamax, "speeds", service_kn=14)
    assert "the measured 15.64 to 15.65 kn" in bazin("compute", panamax, "--no-plots").out
