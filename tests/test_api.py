"""The Python API, against the printed Panamax tables (Obreja, Domnisoru and Pacuraru, 2006) and the same files."""

import re
import shutil
import subprocess
import sys
import tomllib

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from pandas.testing import assert_frame_equal

from bazin import BazinError, Project, open_project, reduce_record
from helpers import KNOT, ROOT, column, set_keys, snapshot
from made_up import made_up_record, plain_record

PANAMAX = ROOT / "projects" / "panamax"
FILES = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in PANAMAX.glob("*.toml")}
SPEEDS, DRAGS_KGF = (column(PANAMAX / "bare_runs.csv", key) for key in ("speed_m_s", "drag_kgf"))
DRAGS_N = [9.81 * drag for drag in DRAGS_KGF]
PRINTED_R_TS_KN = {1: 531.664, 7: 693.061, 13: 1190.873}


def in_memory(**changes):
    return Project.from_runs(**{"speed_m_s": SPEEDS, "drag_N": DRAGS_N, **FILES, **changes})


def assert_same(one, other):
    for name, table in other.tables.items():
        assert_frame_equal(one.tables[name], table, check_exact=True)
    assert one.notes == other.notes


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series, lambda values: list(np.array(values)), iter])
def test_runs_of_any_kind_give_table_3(kind):
    ship = in_memory(speed_m_s=kind(SPEEDS), drag_N=kind(DRAGS_N)).analyse().tables["bare_ship"].set_index("run")
    assert {run: ship.R_Ts_kN[run] for run in PRINTED_R_TS_KN} == pytest.approx(PRINTED_R_TS_KN, abs=5e-4)


def test_one_run_and_numpy_scalars_give_its_row_of_table_3():
    extrapolation = {"scale": np.int64(80), "correlation_allowance": np.float64(1e-4)}
    analysis = in_memory(speed_m_s=np.float64(SPEEDS[-1]), drag_N=DRAGS_N[-1], extrapolation=extrapolation).analyse()
    assert analysis.tables["bare_ship"].P_E_kW.tolist() == pytest.approx([10151.9], abs=0.05)
    with pytest.raises(BazinError, match="no range of speeds"):
        analysis.at_speeds(16.57)


def test_tables_and_notes_are_those_of_the_files(example, tmp_path):
    folder = example("panamax-appended")
    set_keys(folder, "extrapolation", appendage_beta=0.2)
    files = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in folder.glob("*.toml")}
    bare, appended = (pd.read_csv(folder / f"{name}_runs.csv") for name in ("bare", "appended"))
    before = snapshot(tmp_path)
    analysis = Project.from_runs(**bare, appended=appended, **files).analyse()
    assert_same(analysis, open_project(folder).analyse())
    assert "unlikely-value" in {note.code for note in analysis.notes}
    even = analysis.tables["appended_speeds"]
    assert_frame_equal(analysis.at_speeds(even.v_s_kn, appended=True), even)
    assert "appendages" in analysis.plot("appended_ship_RT").axes[0].get_title()
    assert len(analysis.estimates()) > 0
    assert snapshot(tmp_path) == before


def test_optional_columns_take_one_value_or_one_for_each_run():
    model = in_memory(temperature_c=20, use=np.arange(13) != 2, run=range(101, 114)).analyse().tables["bare_model"]
    assert (model.run.tolist(), set(model.t_c)) == ([101, 102, *range(104, 114)], {20})
    assert in_memory(temperature_c=[np.nan, *[9] * 12]).analyse().tables["bare_model"].t_c[:2].tolist() == [7, 9]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"drag_N": DRAGS_N[1:]}, "speed_m_s has 13 values and drag_N has 12"),
        ({"drag_N": 4.0}, "drag_N has 1;"),
        ({"drag_N": None}, "either drag_N or drag_kgf"),
        ({"drag_kgf": DRAGS_KGF}, "either drag_N or drag_kgf"),
        ({"drag_N": [*DRAGS_N[:12], np.nan]}, r"drag_N\[12\] is nan"),
        ({"drag_N": pd.Series([None, *DRAGS_N[1:]], dtype="Float64")}, r"drag_N\[0\] is <NA>"),
        ({"drag_N": np.ma.masked_less(DRAGS_N, 1.7)}, r"drag_N\[0\] is None"),
        ({"drag_N": [np.inf, *DRAGS_N[1:]]}, "run 1, drag_N: .*not a number"),
        ({"drag_N": [1, -2, *DRAGS_N[2:]]}, "run 2, drag_N: -2 is not a positive drag"),
        ({"drag_N": np.ones((13, 2))}, "not one column"),
        ({"drag_N": set(DRAGS_N)}, "not one column"),
        ({"speed_m_s": pd.Series(SPEEDS), "drag_N": pd.Series(DRAGS_N)[::-1]}, "different indexes"),
        ({"run": 4}, "give each run its own"),
        ({"run": ["#1", *range(2, 14)]}, "run"),
        ({"shipp": {}}, "did you mean ship?"),
        ({"appended": {"speed": SPEEDS}}, 'appended runs: there is no column "speed"'),
        ({"ship": 220}, "not a dictionary"),
        ({"ship": {"length_wl": 220}}, "ship: .*did you mean length_wl_m"),
        ({"ship": {"scale": 80}}, "belongs in extrapolation"),
        ({"tank": {"temperature_c": np.nan}}, "tank, temperature_c: NaN"),
        ({"tank": {"temperature_c": np.array([7, 8])}}, "not a single"),
        ({"tank": {"temperature_c": 280}}, "tank, temperature_c: 280 is outside -2 to 45"),
        ({"extrapolation": {"method": "ittc"}}, "not one of the choices"),
    ],
)
def test_bad_input_is_refused_at_once(changes, message):
    with pytest.raises(BazinError, match=message):
        in_memory(**changes)


def test_a_missing_key_is_named_and_an_override_can_supply_it():
    test = in_memory(extrapolation={})
    with pytest.raises(BazinError, match=r"^extrapolation.toml: scale is missing"):
        test.analyse()
    assert_same(test.analyse(extrapolation=FILES["extrapolation"]), in_memory().analyse())


def test_overrides_equal_edited_files_and_last_for_one_call(panamax, example):
    changes = {"method": "ittc-1978", "form_factor_k": 0.2, "correlation_allowance": None}
    edited = example("panamax", "edited")
    set_keys(edited, "extrapolation", **changes)
    test, before = open_project(panamax), snapshot(panamax)
    overridden = test.analyse(extrapolation=changes)
    assert overridden.form_factor_k == 0.2
    assert_same(overridden, open_project(edited).analyse())
    assert test.analyse().tables["bare_ship"].R_Ts_kN.max() == pytest.approx(1190.873, abs=5e-4)
    assert snapshot(panamax) == before
    for overrides in ({"extrapolate": {}}, {"sea": {"salt": 1}}, {"extrapolation": {"scale": -1}}):
        with pytest.raises(BazinError):
            test.analyse(**overrides)


def test_an_override_does_not_hide_an_unreadable_file(panamax):
    (panamax / "sea.toml").unlink()
    (panamax / "sea.toml").mkdir()
    with pytest.raises(BazinError, match=r"sea.toml"):
        open_project(panamax).analyse(extrapolation={"scale": 70})


def test_at_speeds_gives_the_rows_of_the_even_speeds_file(bazin, panamax):
    set_keys(panamax, "speeds", step_kn=0.5)
    bazin("compute", panamax, "--no-plots")
    written = pd.read_csv(panamax / "bare_speeds.csv").set_index("v_s_kn", drop=False)
    found = in_memory().analyse().at_speeds([14, 13.5])
    assert_frame_equal(found, written.loc[[14, 13.5]].reset_index(drop=True), rtol=1e-9)
    assert found.v_s_kn.tolist() == [14, 13.5]


def test_at_speeds_takes_the_whole_tested_range_and_no_more():
    analysis = in_memory().analyse()
    ends_kn = np.array([SPEEDS[0], SPEEDS[-1]]) * 80**0.5 / KNOT
    assert analysis.at_speeds(ends_kn).R_Ts_kN.tolist() == pytest.approx([531.664, 1190.873], rel=0.01)
    for speeds in (7.99, [14, 16.58], -14):
        with pytest.raises(BazinError, match=r"outside the tested range of 7.998 to 16.57 kn"):
            analysis.at_speeds(speeds)
    for speeds in ([np.nan], "fast", None):
        with pytest.raises(BazinError, match="not a finite number"):
            analysis.at_speeds(speeds)
    with pytest.raises(BazinError, match="no appended runs"):
        analysis.at_speeds(14, appended=True)


def test_at_speeds_says_when_there_is_no_form_factor():
    analysis = in_memory().analyse(extrapolation={"method": "ittc-1978", "prohaska_min_fn": 0.19})
    with pytest.raises(BazinError, match="no form factor"):
        analysis.at_speeds(14)


def test_a_plot_holds_the_printed_points():
    analysis = in_memory().analyse()
    figure = analysis.plot("ship_PE")
    (points,) = (line.get_xydata() for line in figure.axes[0].lines if len(line.get_xdata()) == 13)
    assert isinstance(figure, Figure) and figure._repr_png_().startswith(b"\x89PNG")
    assert points[-1] == pytest.approx([16.57, 10151.9], abs=0.05)
    with pytest.raises(BazinError, match=r"did you mean ship_PE.*model_RT"):
        analysis.plot("ship_pe")


def test_estimates_are_those_of_the_command(bazin, panamax):
    frame, records = in_memory().analyse().estimates(), bazin("estimate", panamax, "--json").records
    assert list(frame) == ["method", "v_s_kn", "R_Ts_kN", "P_E_kW"]
    rows = [(r["method"], *row) for r in records for row in zip(r["v_s_kn"], r["R_Ts_kN"], r["P_E_kW"], strict=True)]
    assert list(frame.itertuples(index=False, name=None)) == [row for row in rows if None not in row] != []
    assert {note.message for note in frame.attrs["notes"]} == {n["message"] for r in records for n in r["notes"]}


def test_save_writes_a_whole_project_and_overwrites_none(tmp_path):
    test = in_memory(note=["=1+1", 'a, "b"', *[None] * 11])
    folder = test.save("saved")
    assert sum(path.is_file() for path in folder.iterdir()) == 15
    assert column(folder / "bare_ship.csv", "R_Ts_kN")[-1] == pytest.approx(1190.873, abs=5e-4)
    assert column(folder / "bare_runs.csv", "drag_N") == DRAGS_N
    assert_same(open_project(folder).analyse(), test.analyse())
    for picture in (folder / "plots").glob("*.png"):
        assert test.analyse().plot(picture.stem.removeprefix("bare_")).axes
    before = snapshot(folder)
    assert "plots/bare_ship_PE.png" in before
    test.save(folder)
    for taken in (folder, folder / "ship.toml", tmp_path):
        with pytest.raises(BazinError, match="not an empty directory"):
            in_memory(drag_N=np.array(DRAGS_N) * 2).save(taken)
    assert snapshot(folder) == before


def test_an_opened_project_is_saved_as_it_was_opened_with_its_records(panamax):
    (panamax / "records").mkdir()
    (panamax / "records" / "one.csv").write_bytes(b"kept")
    test, before = open_project(panamax), snapshot(panamax)
    set_keys(panamax, "extrapolation", scale=70)
    assert before.items() <= snapshot(test.save("copy")).items()
    with pytest.raises(BazinError, match="not an empty directory"):
        test.save(panamax)


def test_reduce_record_finds_the_known_drag_of_each_steady_part(tmp_path):
    record = made_up_record(3, rate_hz=50, factors=(1, 1.5))
    runs = reduce_record(record.save(tmp_path / "steps.csv"))
    assert list(runs) == ["speed_m_s", "drag_N", "drag_error_N"]
    assert (runs.drag_N / record.true_drag_N).tolist() == pytest.approx([1, 2.25], rel=0.02)


def test_reduce_record_takes_the_flags_as_keywords(bazin, tmp_path):
    path = plain_record().save(tmp_path / "run.csv", header="a,b,c")
    runs = reduce_record(path, rate=100, speed=1.5, drag_column=3, drag_unit="N", zero=0, window=(10, 30))
    flags = "--rate 100 --speed 1.5 --drag-column 3 --drag-unit N --zero 0 --window 10 30 --json"
    (printed,) = bazin("reduce", path, *flags.split()).records
    assert runs.iloc[0].tolist() == [printed[key] for key in runs]
    assert runs.iloc[0, :2].tolist() == pytest.approx([1.5, 11], rel=1e-3)  # the zero of 1 N stays in the drag
    assert [note.as_json() for note in runs.attrs["notes"]] == printed["notes"]
    for keywords, message in (({}, "drag"), ({"drag_colum": 3}, "mean drag_column"), ({"window": 5}, "start and")):
        with pytest.raises(BazinError, match=message):
            reduce_record(path, **keywords)


def test_reprs_say_what_is_inside():
    test = in_memory()
    assert repr(test) == "<Project 'Panamax bulk carrier': 13 bare runs; scale 1:80; in memory>"
    assert "ittc-1957; 13 bare runs from 8.00 to 16.57 kn; notes: " in repr(test.analyse())


def test_importing_bazin_loads_nothing_heavy():
    code = "import sys, bazin; print(*{'numpy', 'pandas', 'matplotlib', 'textual'} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b""


def test_the_tutorial_prints_what_it_shows(capsys):
    shutil.copytree(ROOT / "docs" / "samples", "samples")
    page, names = (ROOT / "docs" / "notebook.md").read_text(encoding="utf-8"), {}
    for kind, text in re.findall(r"^```(\w+)\n(.*?)^```", page, re.M | re.S):
        if kind == "python":
            exec(text, names)
        else:
            assert capsys.readouterr().out == text
    assert len(names["at_14_kn"]) > 0 and names["notes"]
