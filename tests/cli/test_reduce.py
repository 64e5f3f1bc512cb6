"""Raw records as people have them, taken to runs."""

import os
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bazin import BazinError, open_project
from bazin.project.reducing import Reduction, Request
from bazin.project.watching import Watcher
from helpers import BAZIN, ROOT, column, measured, rows, snapshot
from made_up import plain_record

RECORD = plain_record()
T, V, F = RECORD[:3]


def text(header, *columns, delimiter=",", decimal="."):
    cells = (
        [value if isinstance(value, str) else f"{value:.5f}".replace(".", decimal) for value in row]
        for row in zip(*columns, strict=True)
    )
    return header + "\n" + "".join(delimiter.join(row) + "\n" for row in cells)


def clock(start_s, digits=3):
    return [
        f"{s // 3600 % 24:02.0f}:{s // 60 % 60:02.0f}:{s % 60:06.3f}"[: 8 + digits + bool(digits)]
        for s in (T + start_s).round(3)
    ]


HEADER = "time [s],speed [m/s],drag [N]"
CLEAN = text(HEADER, T, V, F)
LVM = (
    "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\nTime\t11:14:08,6\n***End_of_Header***\t\n\t\n"
    "Channels\t2\t\t\nSamples\t4000\t4000\t\nY_Unit_Label\tm/s\tNewtons\t\nX_Dimension\tTime\tTime\t\n"
    "Delta_X\t0,01\t0,01\t\n***End_of_Header***\t\t\t\nX_Value\tCarriage speed\tLoad cell\tComment"
)
FORMS = {
    "clean": (CLEAN, []),
    "utf-16": (CLEAN.replace("\n", "\r\n").encode("utf-16"), []),
    "old Mac": (CLEAN.replace("\n", "\r"), []),
    "units row": (
        text('Tank "2, 15 °C\n\nt\tU\tFx\ns\tm/s\tN'.replace('"', ""), T, V, F, delimiter="\t").encode("cp1252"),
        [],
    ),
    "decimal commas": (text("Fx (N);t (s);V (m/s)", F, T, V, delimiter=";", decimal=","), []),
    "aligned": (text("# t_s   speed_m_s   force_N", T, V, F, delimiter="   "), []),
    "comments and blanks": (CLEAN.replace("\n20.0", f"\n\n# mark\n{HEADER}\n20.0", 1) + "End of data\n", []),
    "cut short": (CLEAN + "40.0,0.", []),
    "midnight": (text("Time,speed [m/s],drag [N]", clock(86380), V, F), []),
    "whole seconds": (text("Time,speed [m/s],drag [N]", clock(100, 0), V, F), []),
    "milliseconds": (text("t [ms],speed [mm/s],drag [kgf]", T * 1e3, V * 1e3, F / 9.81), []),
    "lvm": (text(LVM, T, V, F, delimiter="\t", decimal=","), []),
    "lvm with no time": (text(LVM, [""] * 4000, V, F, delimiter="\t", decimal=","), []),
    "rate": (text("speed [m/s],drag [N]", V, F), ["--rate", "100"]),
    "stated rate": (text("Sample rate: 100 Hz\nspeed [m/s],drag [N]", V, F), []),
    "position": (text("time [s],position [mm],drag [N]", T, np.cumsum(V) * 10, F), []),
    "typed speed": (text("time [s],drag [N]", T, F), ["--speed", "1,0"]),
    "backward": (text(HEADER, T, -V, -F), []),
    "side force": (text("time [s],Side force [N],u [m/s],Drag force [N]", T, 3 * F, V, F), []),
    "no header": (
        text("", T, V, F),
        ["--time-column", "1", "--speed-column", "2", "--drag-column", "3", "--speed-unit", "m/s", "--drag-unit", "N"],
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_made_up_drag(bazin, tmp_path, form):
    content, flags = FORMS[form]
    (tmp_path / "r.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
    (run,) = bazin("reduce", "r.txt", "--json", *flags).records
    assert (run["speed_m_s"], run["drag_N"]) == pytest.approx((1, 10), rel=1e-3)
    assert 6.5 < run["window_s"][0] < 12 < 28 < run["window_s"][1] < 33.5


def test_tdms(bazin, monkeypatch):
    from nptdms import ChannelObject, TdmsWriter

    with TdmsWriter("r.tdms") as writer:
        channels = (("Speed", V, "m/s"), ("Drag", F, "N"))
        writer.write_segment(
            [ChannelObject("run", n, v, {"unit_string": u, "wf_increment": 0.01}) for n, v, u in channels]
        )
    assert bazin("reduce", "r.tdms", "--json").records[0]["drag_N"] == pytest.approx(10, rel=1e-3)
    monkeypatch.setitem(sys.modules, "nptdms", None)
    assert "pip install npTDMS" in bazin("reduce", "r.tdms").err


def test_the_two_real_records(bazin):
    (dtc,) = bazin("reduce", measured("record-dtc-c2.dat"), "--json").records
    assert (dtc["speed_m_s"], dtc["drag_N"]) == pytest.approx((0.872, 5.57), rel=0.015)
    teaching = measured("record-teaching-tank.csv")
    assert all(flag in bazin("reduce", teaching).err for flag in ("--speed-unit", "--drag-unit"))
    (run,) = bazin("reduce", teaching, "--speed-unit", "m/s", "--drag-unit", "N", "--json").records
    assert run["speed_m_s"] == pytest.approx(1, abs=5e-4)
    assert 1.47 <= run["drag_N"] <= 1.57


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (text("time [s],speed [m/s],Force 1 [N],Force 2 [N]", T, V, F, F), "--drag-column"),
        (text("speed [m/s],drag [N]", V, F), "--rate"),
        (text("time [s],drag [N]", T, F), "--speed"),
        (text("time,speed [m/s],drag [N]", T * 1e3, V, F), "--time-unit"),
        (text(HEADER, T, T / 40, F), "no steady part"),
        (text(HEADER, T % 20, V, F), "line 2002"),
        (text(HEADER, T, V, ["ERR" if 10 <= t < 12 else f for t, f in zip(T, F, strict=True)]), "line 1002"),
        (CLEAN.replace("\n30.0", "\n1,2,3,4,5,6,30.0", 1), "line 3002"),
        (text("time [s],speed [m/s],drag [V]", T, V, F), "no calibration"),
        (HEADER, "no samples"),
    ],
    ids=lambda value: value[-16:],
)
def test_a_refusal_names_the_cause_and_changes_nothing(bazin, panamax, tmp_path, content, words):
    (tmp_path / "r.csv").write_text(content)
    before = snapshot(panamax)
    outcome = bazin("reduce", "r.csv", "--into", panamax)
    assert (outcome.status, words in outcome.err, "r.csv" in outcome.err) == (1, True, True), outcome.err
    assert snapshot(panamax) == before


@pytest.mark.parametrize("flags", [[], ["--time-column", "1", "--speed-column", "2", "--drag-column", "3"]])
@pytest.mark.parametrize("units", [("s", "", ""), ("", "m/s", ""), ("", "", "N"), ("s", "", "N"), ("s", "m/s", "N")])
def test_units_in_the_cells_are_named_as_the_cause(bazin, tmp_path, units, flags):
    columns = [
        [f"{value:.4f} {unit}".strip() for value in values] for values, unit in zip((T, V, F), units, strict=True)
    ]
    (tmp_path / "r.csv").write_text(text(HEADER, *columns))
    outcome = bazin("reduce", "r.csv", *flags)
    assert outcome.status == 1
    assert any(
        f'r.csv, line 2, column "{title}": "{cells[0]}" has a unit after the number' in outcome.err
        for title, cells, unit in zip(HEADER.split(","), columns, units, strict=True)
        if unit
    ), outcome.err


def test_units_in_a_column_that_is_not_used_do_no_harm(bazin, tmp_path):
    (tmp_path / "r.csv").write_text(text(f"{HEADER},water", T, V, F, ["15.2 C"] * len(T)))
    assert bazin("reduce", "r.csv").status == 0


@pytest.mark.skipif(os.name == "nt", reason="it needs a sparse file")
def test_a_record_over_2_gb_is_refused(bazin, tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(2_100_000_000)
    assert "limit of 2 GB" in bazin("reduce", "big.csv").err


@given(st.lists(st.tuples(st.integers(0, 5000), st.text('0123456789,;.-e\t\n" a#:', max_size=6)), max_size=6))
def test_a_damaged_record_is_read_or_refused(tmp_path, damage):
    content = text(HEADER, T[::20], V[::20], F[::20])
    for place, piece in damage:
        content = content[:place] + piece + content[place + 2 :]
    (tmp_path / "r.csv").write_text(content)
    try:
        parts = Reduction(Request(tmp_path / "r.csv"), None).parts
    except BazinError as error:
        assert "r.csv" in str(error)
    else:
        assert all(np.isfinite([part.speed_m_s, part.drag_N, part.error_N]).all() for part in parts)


def test_a_run_can_be_traced_and_is_never_added_twice(bazin, panamax, tmp_path):
    content = text("time,speed,drag,z_fore [mm],z_aft [mm]", T, 0.98 * V, 0.46 * F, 5 - 2 * V, V)
    (tmp_path / "a.csv").write_text(content)
    outcome = bazin("reduce", "a.csv", "--into", panamax, "--speed-unit", "m/s", "--drag-unit", "N")
    assert "Run 14: 17.04 kn" in outcome.out
    run = rows(panamax / "bare_runs.csv")[-1]
    assert [float(run[key]) for key in ("drag_kgf", "record_zero_N", "sinkage_fore_mm", "sinkage_aft_mm")] == (
        pytest.approx([4.6 / 9.81, 0.46, -2, 1], rel=0.01)
    )
    assert (panamax / run["record"]).read_text() == content
    assert (panamax / "plots/records/a.png").is_file()
    assert "records" in list(open_project(panamax).analyse().details("uncertainty")["bare_budget"]["source"])

    (tmp_path / "b.csv").write_text(content)
    (tmp_path / "c.csv").write_bytes(content.replace(",", ";").encode("utf-16"))
    for again in (["b.csv"], ["c.csv"], ["a.csv", "--appended"]):  # the units are remembered
        assert "already, as run 14" in bazin("reduce", *again, "--into", panamax, "--no-plots").out
    bazin("reduce", panamax / run["record"], "--into", panamax, "--window", 10, 20, "--replace", "--no-plots")
    assert column(panamax / "bare_runs.csv", "window_end_s")[13:] == [pytest.approx(20, abs=0.02)]
    assert [path.name for path in (panamax / "records").iterdir()] == ["a.csv"]


def test_a_grown_record_renews_its_run_and_a_reused_name_adds_one(bazin, panamax, tmp_path):
    for content in (CLEAN[: len(CLEAN) // 2], CLEAN, text(HEADER, T, V, 2 * F)):
        (tmp_path / "a.csv").write_text(content)
        bazin("reduce", "a.csv", "--into", panamax, "--no-plots")
    assert [run["record"] for run in rows(panamax / "bare_runs.csv")[13:]] == ["records/a-2.csv", "records/a-3.csv"]


def test_a_calibration_is_kept_and_applied_to_volts(bazin, panamax, tmp_path):
    """0.5 kg is 4.905 N and gives 0.25 V, so the slope is 19.62 N/V."""
    (tmp_path / "cal.csv").write_text("Mass (kg);Output (V)\n0;0,1\n0,25;0,225\n0,5;0,35\n0,25;0,225\n0;0,1\n")
    (line,) = bazin("calibrate", "cal.csv", "--into", panamax, "--date", "9 June 2006", "--json").records
    assert (line["slope_N_per_unit"], line["see_N"], line["hysteresis_N"]) == pytest.approx((19.62, 0, 0), abs=1e-9)
    (tmp_path / "r.csv").write_text(text("time [s],speed [m/s],drag [mV]", T, V, F / 19.62 * 1e3))
    (run,) = bazin("reduce", "r.csv", "--into", panamax, "--json", "--no-plots").records
    assert run["drag_N"] == pytest.approx(10, rel=1e-3)
    assert "beyond-calibration" in [note["code"] for note in run["notes"]]
    assert rows(panamax / "bare_runs.csv")[-1]["calibration"] == "calibrations/2006-06-09.csv"


def test_a_file_is_ready_once_it_has_stopped_growing(tmp_path):
    now, path = [0.0], tmp_path / "r.csv"
    watcher = Watcher(tmp_path, new_only=False, now_s=lambda: now[0])
    seen = []
    for content in ("a", "ab", "abc", None, None, None, "abcd", None, None):
        if content:
            path.write_text(content)
        now[0] += 1.5
        seen.append(len(watcher.ready()))
    assert seen == [0, 0, 0, 0, 1, 0, 0, 0, 1]


@pytest.mark.posix_only("it sends SIGINT")
def test_the_watch_reports_a_bad_file_and_goes_on(panamax, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "bad.csv").write_text("nothing here\n")
    command = [*BAZIN, "reduce", "--watch", folder, "--into", panamax, "--no-plots"]
    # A shell starts a background job with SIGINT ignored, and children inherit that. A handler is not inherited.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        watch = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    finally:
        signal.signal(signal.SIGINT, before)
    with watch:
        try:
            assert "bad.csv" in watch.stderr.readline() + watch.stderr.readline()
            plain_record(4.6, 0.98).save(folder / "good.csv")
            assert "Run 14" in watch.stdout.readline() + watch.stdout.readline()
            time.sleep(0.3)
            watch.send_signal(signal.SIGINT)
            assert watch.wait(timeout=30) == 0
        finally:
            watch.kill()
    assert len(rows(panamax / "bare_runs.csv")) == 14


def test_a_quiet_record_keeps_most_of_its_plateau(bazin):
    """The tutorial's records are level from 7 to 29 s, and were made with a drag of 4.35 v^1.85 + 0.75 v^6."""
    samples = ROOT / "docs" / "samples"
    files = sorted((samples / "records").iterdir())
    for found in bazin("reduce", *files, "--calibration", samples / "calibration.csv", "--json").records:
        assert found["window_s"][1] - found["window_s"][0] > 14 and not found["notes"]
        speed = found["speed_m_s"]
        assert found["drag_N"] == pytest.approx(4.35 * speed**1.85 + 0.75 * speed**6, rel=0.004)
