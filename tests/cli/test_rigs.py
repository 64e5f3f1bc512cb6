"""Made-up records as many rigs write them. Each holds one run of 10 N at 1 m/s, unless its test says otherwise."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter

from bazin import open_project, reduce_record
from bazin.project.project import read_project
from bazin.project.record_runs import request_of
from bazin.project.reducing import Reduction
from bazin.project.rig import RIG_FILES
from helpers import column, rows
from made_up import plain_record

T, V, F = (values[::4] for values in plain_record()[:3])  # 25 Hz; the force reads 1 N at rest
AT_SPEED, AT_REST = slice(350, 750), slice(0, 75)


def table(columns, name="r.csv", delimiter=",", above=""):
    """Columns may be of any length, and NaN is an empty cell."""
    pairs = list(columns.items() if isinstance(columns, dict) else columns)
    cells = [[cell if isinstance(cell, str) else f"{cell:.5f}".replace("nan", "") for cell in v] for _, v in pairs]
    lines = [[each[row] if row < len(each) else "" for each in cells] for row in range(max(map(len, cells)))]
    with Path(name).open("w", encoding="utf-8") as file:
        file.write(above + "".join(delimiter.join(line) + "\n" for line in [[title for title, _ in pairs], *lines]))
    return name


def tdms(*channels, name="r.tdms"):
    """Each is a group, a name, its values, and perhaps a step and more properties."""

    def channel(group, title, values, step_s=0.04, more=None):
        unit = {"Speed": "m/s", "Time": "s"}.get(title, "N")
        step = {"wf_increment": step_s} if step_s else {}
        return ChannelObject(group, title, np.array(values), {"unit_string": unit, **step, **(more or {})})

    with TdmsWriter(name) as writer:
        writer.write_segment([channel(*each) for each in channels])
    return name


def lvm(columns, steps):
    head = f"LabVIEW Measurement\t\nSeparator\tTab\nY_Unit_Label\tm/s\tN\nDelta_X\t{steps}\n***End_of_Header***\n"
    return table(columns, "r.lvm", "\t", head)


def every(count, values):
    return np.where(np.arange(len(values)) % count, np.nan, values)


def clock(time_s):
    return [f"10:{second // 60 + 7:02.0f}:{second % 60:06.3f}" for second in time_s]


def codes(run):
    return [note["code"] for note in run["notes"]]


PLAIN = {"time [s]": T, "speed [m/s]": V}
START = np.datetime64("2026-03-09T10:00:00")
CATMAN = "HBM_CATMAN_DATAFILE_40\n\n9.3.2026\n10:00\nCHANNELS: 2\nSEPARATOR: 59\nMAXLINES: 1000\n\nSpeed;Fx\nm/s;N\n"
LAYOUTS = {
    "times on the right": lambda: [table({"drag [N]": F, "t1 [s]": T, "speed [m/s]": V[::2], "t2 [s]": T[::2]})],
    "times first": lambda: [table({"Time 1 [s]": T[::5], "Time 2 [s]": T, "drag [N]": F, "speed [m/s]": V[::5]})],
    "times of one name": lambda: [
        table([("Time [s]", T[::2]), ("drag [N]", F[::2]), ("Time [s]", T), ("speed [m/s]", V)])
    ],
    "times in two units": lambda: [table({"t [ms]": T * 1e3, "drag [N]": F, "t [s]": T[::2], "v [m/s]": V[::2]})],
    "a speed that starts late": lambda: [table({"t1 [s]": T, "drag [N]": F, "t2 [s]": T[30:], "v [m/s]": V[30:]})],
    "two clocks": lambda: [table({"Time 1": clock(T), "drag [N]": F, "Time 2": clock(T[::4]), "v [m/s]": V[::4]})],
    "a clock and a constant besides": lambda: [
        table(PLAIN | {"Time of day": clock(T), "Settling time [s]": 0 * T + 600, "drag [N]": F})
    ],
    "a slow drag": lambda: [table(PLAIN | {"drag [N]": every(3, F)})],
    "rows in turn": lambda: [table(PLAIN | {"speed [m/s]": every(2, V), "drag [N]": np.roll(every(2, F), 1)})],
    "a slow position": lambda: [table({"t [s]": T, "x [m]": every(5, np.cumsum(V) * 0.04), "drag [N]": F})],
    "a position in counts": lambda: [
        table({"t [s]": T, "position [counts]": np.cumsum(V) * 40, "drag [N]": F}),
        *("--position-gain", "0,001"),
    ],
    "minutes, seconds and milliseconds": lambda: [
        table({"Time": [f"00:{t // 1:02.0f}:{t % 1 * 1e3:03.0f}" for t in T], "v [m/s]": V, "drag [N]": F})
    ],
    "a run's name first": lambda: [
        table({"Latest: Time (s)": T, "Latest: Velocity (m/s)": V, "Latest: Force (N)": F})
    ],
    "cells in two units": lambda: [
        table(PLAIN | {"A [N]": 0.4 * F, "B [kgf]": -0.6 * F / 9.81}),
        *("--drag-column", "A - B"),
    ],
    "cells with signs in their names": lambda: [
        table(PLAIN | {"CH - 1 [N]": -0.4 * F, "CH - 2 [N]": 0.6 * F}),
        *("--drag-column", "- CH - 1 + CH - 2"),
    ],
    "a gain for each cell": lambda: [
        table(PLAIN | {"a [V]": 0.4 * F / 2, "b [mV]": 0.6 * F / 0.5}),
        *("--drag-column", "3 + 4", "--drag-gain", "2; 0.5"),
    ],
    "a total beside its cells": lambda: [
        table(PLAIN | {"Drag L [N]": 0.4 * F, "Drag R [N]": 0.6 * F, "Drag total [N]": F})
    ],
    "catman with no time": lambda: [table({"dt =40 ms": V, "dt =40 ms ": F}, "r.asc", ";", CATMAN)],
    "catman's lines with no signature": lambda: [
        table({"CH 1": T, "CH 2": V, "CH 3": F}, "r.asc", "\t", "Time\tSpeed\tDrag\ns\tm/s\tN\n" + "a: 1\tb\tc\n" * 150)
    ],
    "lvm of two rates with no time": lambda: [lvm({"X_Value": [], "Speed": V[::2], "Drag": F}, "0.08\t0.04")],
    "lvm of two rates with one time": lambda: [lvm({"X_Value": T, "Speed": V, "Drag": F[::2]}, "0.04\t0.08")],
    "tdms with a time in each group": lambda: [
        tdms(("A", "Time", T, None), ("A", "Drag", F, None), ("B", "Time", T[::2], None), ("B", "Speed", V[::2], None))
    ],
    "tdms that start apart": lambda: [
        tdms(
            ("A", "Drag", F, 0.04, {"wf_start_time": START}),
            ("B", "Speed", V[25:], 0.04, {"wf_start_time": START + np.timedelta64(1, "s")}),
        )
    ],
    "tdms with a stale zero group": lambda: [
        tdms(("Zero", "Drag", F[AT_REST] + 3), ("Run", "Drag", F), ("Run", "Speed", V))
    ],
    "tdms with a tare and no speed": lambda: [
        tdms(("Run", "Drag", F[AT_SPEED]), ("Tare", "Drag", F[AT_REST])),
        *("--speed", 1),
    ],
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_made_up_run(bazin, layout):
    (run,) = bazin("reduce", *LAYOUTS[layout](), "--json").records
    assert (run["speed_m_s"], run["drag_N"], run["doubtful"]) == pytest.approx((1, 10, False), rel=0.005)
    assert run["window_s"][1] - run["window_s"][0] > 10


def binary(name, content):
    Path(name).write_bytes(content)
    return name


REFUSALS = {
    '"Drag + Drag 2"': lambda: [table(PLAIN | {"Drag [N]": F / 2, "Drag 2 [N]": F / 2})],
    '"Drag A + Drag B + Drag C"': lambda: [table(PLAIN | {f"Drag {cell} [N]": F / 3 for cell in "ABC"})],
    '"Load cell 1 + Cell 2"': lambda: [table(PLAIN | {"Load cell 1 [N]": F / 2, "Cell 2 [N]": F / 2})],
    '"Port Drag + Starboard Drag"': lambda: [
        tdms(("Port", "Drag", F / 2), ("Starboard", "Drag", F / 2), ("Carriage", "Speed", V))
    ],
    "given twice": lambda: [table(PLAIN | {"A [N]": F, "B [N]": F}), "--drag-column", "A", "--drag-column", "B"],
    "one channel twice": lambda: [table(PLAIN | {"A [N]": F}), "--drag-column", "A + 3"],
    "does not fit": lambda: [table(PLAIN | {"drag [V]": F}), "--drag-gain", "0"],
    "--drag-column": lambda: [table(PLAIN | {"Acceleration (g)": F})],
    "one rate does not fit": lambda: [table({"speed [m/s]": V[::2], "drag [N]": F}), "--rate", 25],
    "the number or the time is missing": lambda: [table(PLAIN | {"speed [m/s]": V[::2], "drag [N]": F})],
    "not forward": lambda: [table(PLAIN | {"time [s]": T % 0.48, "drag [N]": F})],
    "--rate": lambda: [lvm({"X_Value": np.arange(len(T)), "Speed": V, "Drag": F}, "1\t1")],
    "this is not a record at rest": lambda: [
        *(table(PLAIN | {"drag [N]": F}), "--zero-file", table(PLAIN | {"drag [N]": F}, "z.csv"))
    ],
    "as the zero it needs": lambda: [
        *(table(PLAIN | {"drag [N]": F}), "--zero-file", table({"t [s]": T, "drag [kgf]": F}, "z.csv"))
    ],
    "give only one": lambda: [table(PLAIN | {"drag [N]": F}), "--zero-file", "z.csv", "--zero", 0],
    "--group with one of: a, b": lambda: [tdms(("a", "Drag", F), ("b", "Drag", 2 * F)), "--speed", 1],
    "the speed is the result": lambda: [table(PLAIN), "--speed", 1, "--weight", 2],
    "MATLAB file": lambda: [binary("r.dat", b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM")],
    "catman binary": lambda: [binary("r.bin", (5012).to_bytes(2, "little") + bytes(200))],
}


@pytest.mark.parametrize("words", REFUSALS)
def test_what_would_give_a_wrong_number_is_refused(bazin, words):
    outcome = bazin("reduce", *REFUSALS[words]())
    assert outcome.status and words in outcome.err, outcome.out + outcome.err


NOTES = [
    ("unit-overridden", lambda: [table({"t [s]": T, "speed [V]": V, "drag [N]": F}), "--speed-unit", "m/s"]),
    ("unit-overridden", lambda: [table(PLAIN | {"drag [kgf]": F}), "--drag-unit", "N"]),
    ("unit-overridden", lambda: [table(PLAIN | {"drag [N]": F}), "--drag-gain", 2]),
    ("rate-overridden", lambda: [tdms(("a", "Drag", F), ("a", "Speed", V)), "--rate", 50]),
    ("opposed-cells", lambda: [table(PLAIN | {"A [N]": 0.6 * F, "B [N]": -0.4 * F}), "--drag-column", "A + B"]),
    ("zero-differs", lambda: [table(PLAIN | {"drag [N]": F}), "--zero", 0]),
    ("doubtful-zero", lambda: [table(PLAIN | {"drag [N]": F}), "--towing", "measured-weight"]),
    ("unequal-channels", lambda: [tdms(("a", "Drag", F, 0.08), ("a", "Speed", V))]),
    ("idle-group", lambda: [tdms(("a", "Drag", F), ("a", "Speed", V), ("b", "Drag", F), ("b", "Speed", 0 * V))]),
]


@pytest.mark.parametrize(("code", "arguments"), NOTES)
def test_what_is_obeyed_but_looks_wrong_gets_a_note(bazin, code, arguments):
    assert code in codes(bazin("reduce", *arguments(), "--json").records[0])


def test_each_group_is_a_run_with_its_own_zero_and_is_stored_once(bazin, panamax):
    groups = []
    for number in (1, 2):
        groups += [(f"Zero {number}", "Drag", number * F[AT_REST]), (f"Bridge {number}", "Drag", number * F[AT_SPEED])]
        groups.append((f"Carriage {number}", "Speed", number * V[AT_SPEED][::2], 0.08))
    into = [tdms(*groups), "--into", panamax, "--no-plots", "--json"]
    assert [run["run"] for run in bazin("reduce", *into, "--group", "bridge 2").records] == [14]
    assert [run["run"] for run in bazin("reduce", *into).records] == [15, None]
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == pytest.approx([20 / 9.81, 10 / 9.81], rel=0.005)
    again = Reduction(request_of(panamax, read_project(panamax).runs("bare").find(14)), None)
    assert again.parts[0].drag_N == pytest.approx(20, rel=0.005)


def test_a_teaching_logger_has_its_runs_side_by_side(bazin):
    columns = {}
    for number, rows_kept in ((1, slice(900)), (2, slice(None))):
        channels = {"Time (s)": T, "Velocity (m/s)": number * V, "Force (N)": number * F}
        columns |= {f"{title} Run #{number}": values[rows_kept] for title, values in channels.items()}
    assert list(reduce_record(table(columns))["drag_N"]) == pytest.approx([10, 20], rel=0.005)
    assert list(reduce_record("r.csv", group="Run #2")["speed_m_s"]) == pytest.approx([2], rel=0.005)
    picked = reduce_record("r.csv", time_column=4, speed_column=5, drag_column=6)
    assert list(picked["drag_N"]) == pytest.approx([20], rel=0.005)


def two_cells(name, factor=1.0, **more):
    return table({**more, **PLAIN, "DragL [V]": 0.2 * factor * F, "DragR [V]": 0.3 * factor * F}, name)


def test_the_rig_is_described_once_and_a_run_keeps_its_own(bazin, panamax):
    def reduced(name, *flags):
        return bazin("reduce", name, "--into", panamax, "--no-plots", "--json", *flags)

    reduced(two_cells("a.csv"), "--drag-column", "3 + 4", "--drag-gain", "2; 2", "--zero", 0.5)
    (second,) = reduced(two_cells("b.csv", 2)).records
    (moved,) = reduced(two_cells("c.csv", 3, wave=T)).records
    assert (second["drag_N"], moved["drag_N"]) == pytest.approx((20, 30), rel=0.005)
    assert "may each be the drag" in reduced(two_cells("d.csv", 4, **{"Drag 3 [V]": F})).err
    assert reduced(two_cells("e.csv", 5), "--drag-gain", 4).records[0]["drag_N"] == pytest.approx(100, rel=0.005)
    project = read_project(panamax)
    assert Reduction(request_of(panamax, project.runs("bare").find(14)), project).parts[0].drag_N == (
        pytest.approx(10, rel=0.005)
    )
    open_project(panamax).save("copy")
    assert Path("copy", RIG_FILES[0]).is_file()


def test_what_the_first_release_remembered_carries_over(bazin, panamax):
    (panamax / ".bazin").mkdir(exist_ok=True)
    memory = {"time [s]|speed [m/s]|a|b": {"drag_column": "b", "drag_unit": "kgf"}}
    (panamax / RIG_FILES[1]).write_text(json.dumps(memory))
    bazin("reduce", two_cells("other.csv"), "--drag-column", "3", "--drag-gain", 1, "--into", panamax, "--no-plots")
    (panamax / RIG_FILES[1]).unlink()
    (run,) = bazin("reduce", table(PLAIN | {"a": V, "b": F / 9.81}), "--into", panamax, "--no-plots", "--json").records
    assert run["drag_N"] == pytest.approx(10, rel=0.005)


@pytest.mark.parametrize("content", ["[[rig]]\ndrag_gian = 2", "[[rig]]\ntowing = 'horse'", "drag_gain = 2", "[["])
def test_a_damaged_rig_is_named(bazin, panamax, content):
    (panamax / "rig").mkdir()
    (panamax / RIG_FILES[0]).write_text(content)
    assert "rig.toml" in bazin("reduce", table(PLAIN | {"drag [N]": F}), "--into", panamax).err


def test_the_last_zero_file_before_the_run_is_used_and_kept(bazin, panamax):
    for saved_s, (name, offset_N) in enumerate({"zero1.csv": 5, "zero2.csv": 0, "r.csv": None, "zero3.csv": 7}.items()):
        samples = {"t [s]": T[AT_SPEED], "v [m/s]": V[AT_SPEED], "drag [N]": F[AT_SPEED]}
        table(samples if offset_N is None else {"drag [N]": F[AT_REST] + offset_N, "t [s]": T[AT_REST]}, name)
        os.utime(name, (1e9 + saved_s,) * 2)
    flags = ["--zero-file", "zero*.csv", "--into", panamax, "--no-plots", "--json"]
    (run,) = bazin("reduce", "zero2.csv", "r.csv", *flags).records
    Path("zero2.csv").unlink()
    again = Reduction(request_of(panamax, read_project(panamax).runs("bare").find(14)), None)
    assert (run["drag_N"], again.parts[0].drag_N) == pytest.approx((10, 10), rel=0.005)


def test_a_doubtful_run_is_left_out_until_it_is_read_anew(bazin, panamax):
    name = table({"t [s]": T[AT_SPEED], "v [m/s]": V[AT_SPEED], "drag [N]": F[AT_SPEED]})
    assert reduce_record(name).attrs["doubtful"] == [True]
    (run,) = bazin("reduce", name, "--into", panamax, "--no-plots", "--json").records
    stored = rows(panamax / "bare_runs.csv")[-1]
    assert (run["doubtful"], stored["use"], "zero is unknown" in stored["note"]) == (True, "no", True)
    bazin("reduce", name, "--into", panamax, "--no-plots", "--zero", 1, "--replace")
    stored = rows(panamax / "bare_runs.csv")[-1]
    assert (stored["run"], stored["use"], "doubtful" in stored["note"]) == ("14", "yes", False)


def test_a_weight_is_asked_for_each_record(bazin, panamax):
    (run,) = bazin("reduce", table(PLAIN), "--weight", "200 gf", "--into", panamax, "--no-plots", "--json").records
    assert (run["speed_m_s"], run["drag_N"]) == pytest.approx((1, 1.962), rel=0.002)
    assert "--weight" in bazin("reduce", table(PLAIN | {"speed [m/s]": 2 * V}), "--into", panamax).err


@pytest.mark.parametrize(
    ("channels", "flags", "expected"),
    [
        ({"Sinkage [mm]": 5 + 3 * V, "Trim [deg]": 1 + V / 2}, [], (3, 0.5)),
        ({"Heave [m]": -0.003 * V, "Trim [mm/m]": -10 * V}, ["--trim-counts", "bow-down"], (3, 0.573)),
        ({"Sinkage [mm]": -3 * V, "Pitch [rad]": 0.01 * V}, ["--sinkage-counts", "upward"], (3, 0.573)),
    ],
)
def test_sinkage_and_trim_come_as_channels(bazin, panamax, channels, flags, expected):
    bazin("reduce", table(PLAIN | {"drag [N]": 0.48 * F} | channels), "--into", panamax, "--no-plots", *flags)
    run = rows(panamax / "bare_runs.csv")[-1]
    assert (float(run["mean_sinkage_mm"]), float(run["running_trim_deg"])) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("columns", [{"Sinkage [cm]": [0.4], "Trim [deg]": [-0.25]}, {"Sinkage [cm]": [0.4]}])
def test_sinkage_and_trim_come_as_columns_of_a_table(bazin, panamax, columns):
    outcome = bazin("import", panamax, table({"speed [m/s]": [0.98], "drag [N]": [4.6]} | columns))
    assert "sinkage was taken as positive downward" in outcome.out, outcome.err
    last = bazin("show", panamax, "trim", "--format", "csv").out.strip().splitlines()
    (line,) = [line for line in last if line.startswith("14,")]
    numbers = [float(cell) for cell in line.split(",")[1:] if cell]
    assert 4 in numbers and (-0.25 in numbers) == ("Trim [deg]" in columns)
