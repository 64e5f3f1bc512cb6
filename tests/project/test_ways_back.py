"""Runs and files that other programs took away are noticed, and can be had again."""

import json
import shutil
import zlib

import pytest

from bazin.project.changes import apply
from bazin.project.edits import delete_run
from bazin.project.project import read_project
from bazin.project.schema import INPUT_FILES
from driver import running
from helpers import column, notes_of, rows, snapshot


@pytest.fixture
def overwritten(bazin, panamax):
    """An editor has saved the copy that it opened before run 14 was added."""
    older = (panamax / "bare_runs.csv").read_bytes()
    bazin("add", panamax, 0.98, 0.47, "--no-plots")
    (panamax / "bare_runs.csv").write_bytes(older)
    return panamax


def vanished(project):
    return [(note.condition, note.runs) for note in notes_of(project, "runs-vanished")]


def test_the_newest_run_is_in_the_version_that_the_note_names(bazin, overwritten):
    (note,) = notes_of(overwritten, "runs-vanished")
    assert (note.runs, "--restore 2 " in note.message) == ((14,), True)
    assert "after: add run 14" in bazin("history", overwritten).out.splitlines()[0]
    bazin("history", overwritten, "--restore", 2, "--no-plots")
    assert (column(overwritten / "bare_runs.csv", "speed_m_s")[13:], vanished(overwritten)) == ([0.98], [])


def test_the_note_outlasts_later_runs_and_recovery_keeps_them(bazin, overwritten):
    for drag in (0.471, 0.472):
        assert "runs-vanished" in bazin("add", overwritten, 0.98, drag, "--no-plots").out
    assert "Run 16: back in" in bazin("history", overwritten, "--recover", "--no-plots").out
    assert column(overwritten / "bare_runs.csv", "drag_kgf")[13:] == [0.471, 0.472, 0.47]
    apply(overwritten, delete_run("bare", read_project(overwritten).runs("bare").find(16)))
    assert vanished(overwritten) == []


def test_a_deletion_by_hand_can_be_dismissed(bazin, overwritten):
    bazin("history", overwritten, "--dismiss", "--no-plots")
    assert (vanished(overwritten), len(rows(overwritten / "bare_runs.csv"))) == ([], 13)


async def test_the_application_brings_them_back(overwritten):
    async with running(overwritten) as user:
        await user.menu("File", "Earlier")
        await user.press("<enter>")
        await user.sees("Run 14: back in")
    assert column(overwritten / "bare_runs.csv", "speed_m_s")[13:] == [0.98]


@pytest.mark.parametrize(
    ("saved", "gone"),
    [
        ("1,1.0,8\n2,1.2,12.5\n3,1.2,12\n", ()),  # a drag is corrected
        ("1,1.2,12\n2,1.2,12\n7,1.00,8.0\n", ()),  # sorted and renumbered
        ("1,1.0,8\n2,1.2,12\n", (3,)),  # its twin does not pass for it
        ("1,1.0,8\n2,1.2,12\n3,1.5,20\n", (3,)),  # another run has its number
        ("1,1.2,12\n2,1.2,12\n", (1,)),
    ],
)
def test_only_a_run_that_is_gone_has_vanished(bazin, panamax, saved, gone):
    (panamax / "bare_runs.csv").write_text("run,speed_m_s,drag_N\n1,1.0,8\n2,1.2,12\n")
    bazin("add", panamax, 1.2, 12, "--no-plots")
    (panamax / "bare_runs.csv").write_text(f"run,speed_m_s,drag_N\n{saved}")
    assert vanished(panamax) == ([("bare", gone)] if gone else [])


def test_the_first_releases_history_goes_on(bazin, panamax):
    """It holds only the state before each change, so a run that its last change deleted has not vanished."""
    files = {name: (panamax / name).read_bytes().decode("latin-1") for name in INPUT_FILES}
    shutil.rmtree(panamax / ".bazin")
    (panamax / ".bazin/history").mkdir(parents=True)
    old = b'["2026-01-05 10:00:00", "delete run 13"]\n' + zlib.compress(json.dumps(files).encode())
    (panamax / ".bazin/history/000000001.snapshot").write_bytes(old)
    (panamax / "bare_runs.csv").write_text("\n".join(files["bare_runs.csv"].splitlines()[:-1]) + "\n")
    assert "runs-vanished" not in bazin("add", panamax, 0.98, 0.47, "--no-plots").out
    listed = [line.split("  ")[-1] for line in bazin("history", panamax).out.splitlines()]
    assert listed == ["before: add run 13", "before: delete run 13"]
    bazin("history", panamax, "--restore", 1, "--no-plots")
    assert (panamax / "bare_runs.csv").read_bytes().decode("latin-1") == files["bare_runs.csv"]


@pytest.mark.parametrize("has_history", [True, False])
def test_a_missing_runs_file_is_no_empty_one(bazin, panamax, has_history):
    bazin("compute", panamax, "--no-plots")
    if not has_history:
        shutil.rmtree(panamax / ".bazin/history")
    (panamax / "bare_runs.csv").unlink()
    before = snapshot(panamax)
    for words in (["compute", panamax], ["add", panamax, 1, 0.5]):
        outcome = bazin(*words)
        assert (outcome.status, "bare_runs.csv: it is missing" in outcome.err) == (1, True)
    assert snapshot(panamax) == before
    bazin("add", panamax, 1, 5, "--appended", "--no-plots")
    assert len(rows(panamax / "bare_ship.csv")) == 13


def test_a_runs_file_that_never_had_runs_may_be_absent(bazin, panamax):
    (panamax / "appended_runs.csv").unlink()
    assert bazin("compute", panamax, "--no-plots").status == 0


def test_the_history_works_with_every_input_gone(bazin, panamax):
    bazin("add", panamax, 0.98, 0.47, "--no-plots")
    inputs = read_project(panamax).contents
    for name in INPUT_FILES:
        (panamax / name).unlink()
    assert "--restore 2" in bazin("compute", panamax).err
    assert bazin("history", panamax).out.split()[0] == "2"
    assert bazin("history", panamax, "--restore", 2, "--no-plots").status == 0
    assert read_project(panamax).contents == inputs
