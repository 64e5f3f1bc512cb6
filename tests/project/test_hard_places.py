"""Folders that go away, shares without locks, read-only files, odd names, and the ways of Windows."""

import errno
import io
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from bazin.cli import main
from bazin.errors import BazinError
from bazin.project import examples
from bazin.project.changes import apply
from bazin.project.edits import add_typed_run, set_values
from bazin.project.project import read_project
from driver import running
from helpers import BAZIN, column, in_process, notes_of, rows, set_keys
from made_up import plain_record


async def test_a_folder_that_is_deleted_while_open_stays_deleted(panamax):
    async with running(panamax) as user:
        await user.until((panamax / "bare_speeds.csv").exists)
        await user.until(lambda: shutil.rmtree(panamax, ignore_errors=True) or not panamax.exists())
        await user.sees("· error")
        await user.enter(0.98, 0.47)
        await user.sees("no such directory")
    assert not panamax.exists()


async def test_the_status_recovers_when_a_renamed_folder_returns(panamax):
    async with running(panamax) as user:
        await user.until((panamax.parent / "home/recent.txt").exists)
        away = panamax.rename(panamax.with_name("away"))
        await user.sees("· error")
        away.rename(panamax)
        await user.sees("· saved")


@pytest.mark.posix_only("Windows does not delete a current folder")
async def test_the_current_folder_may_be_deleted(panamax, monkeypatch):
    monkeypatch.chdir(panamax)
    async with running() as user:
        await user.app.session.open(type(panamax)("."))
        await user.until((panamax.parent / "home/recent.txt").exists)
        shutil.rmtree(panamax)
        await user.sees("· error")


@pytest.mark.posix_only("it replaces flock")
@pytest.mark.parametrize("code", ["ENOTSUP", "ENOLCK", "ENOSYS"])
def test_a_share_without_flock_still_takes_one_writer_at_a_time(panamax, monkeypatch, code):
    def refuse(*arguments):
        raise OSError(getattr(errno, code), code)

    apply(panamax, set_values("project", {"title": "This leaves the usual lock file"}))
    monkeypatch.setattr("fcntl.flock", refuse)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: apply(panamax, add_typed_run("bare", "0.9", f"0.4{n}")), range(8)))
    assert sorted(column(panamax / "bare_runs.csv", "drag_kgf")[13:]) == [float(f"0.4{n}") for n in range(8)]


def test_compute_prints_though_a_result_is_locked(bazin, panamax):
    (panamax / "bare_ship.csv").write_text("old")
    (panamax / "bare_ship.csv").chmod(0o444)
    outcome = bazin("compute", panamax, "--no-plots")
    assert "R_Ts" in outcome.out and "Results are in" not in outcome.out
    assert (outcome.status, "bare_ship.csv: cannot be written" in outcome.err) == (1, True)


def test_compute_and_compare_print_where_nothing_can_be_written(bazin, example):
    project = example("panamax-appended")
    shutil.rmtree(project / ".bazin")
    for name in (".bazin", "report"):  # a file in a folder's place stops even the administrator
        (project / name).touch()
    for command in ("compute", "compare"):
        outcome = bazin(command, project)
        assert "P_E" in outcome.out and "cannot be written" in outcome.err


def test_new_takes_a_folder_with_only_windows_own_files(bazin, tmp_path):
    (tmp_path / "p").mkdir()
    for name in ("desktop.ini", "Thumbs.db"):
        (tmp_path / "p" / name).touch()
    assert bazin("new", "p").status == 0
    assert bazin("new", "p").status == 1


def test_new_finishes_its_own_work_and_overwrites_no_one_elses(bazin, tmp_path, monkeypatch):
    write = examples.write_atomically

    def stopped(path, name, data):
        if name == "ship.toml":
            raise KeyboardInterrupt
        write(path, name, data)

    command = ["--example", "panamax", "--no-plots"]
    with monkeypatch.context() as patch:
        patch.setattr(examples, "write_atomically", stopped)
        assert [bazin("new", name, *command).status for name in "ab"] == [130, 130]
    (tmp_path / "b/bare_runs.csv").write_text("speed_m_s,drag_N\n1,2\n")
    assert [bazin("new", name, *command).status for name in "ab"] == [0, 1]
    assert [len(rows(tmp_path / name / "bare_runs.csv")) for name in "ab"] == [13, 1]


def test_no_worker_outlives_a_killed_compute(panamax):
    """Every worker inherits the pipe, so it reaches its end only when all of them have gone."""
    command = [*BAZIN, "compute", *["panamax"] * 2000, "--no-plots", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as compute:
        assert compute.stdout.readline()
        compute.kill()
        assert compute.communicate(timeout=60)[0].count(b"\n") < 1999


@pytest.mark.posix_only("Windows allows no such name")
async def test_control_characters_in_a_name_never_reach_the_terminal(bazin, tmp_path):
    path = tmp_path / "a\x1b]0;x\x07\x9b"
    outcomes = [bazin("new", path, "--example", "panamax", "--no-plots")]
    set_keys(path, "project", title=None)
    outcomes += [bazin("compute", path, "--no-plots"), bazin("compute", path / "x"), bazin("history", path, path)]
    async with running(path) as user:
        shown = user.app.query_one("#menu-bar").status + "".join(outcome.out + outcome.err for outcome in outcomes)
    assert "a ]0;x" in shown and not set(shown) & set("\x1b\x07\x9b")


def test_redirected_output_is_utf_8(panamax):
    set_keys(panamax, "project", title="Galați")
    as_on_windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert "Galați" in in_process("compute", panamax, "--no-plots", "--format", "latex", env=as_on_windows).out


def test_wildcards_are_expanded(bazin, tmp_path):
    (folder := tmp_path / "day [1]").mkdir()
    for name, speed_m_s in (("b.csv", 1.2), ("a.csv", 1.0), ("c.txt", 1.4)):
        plain_record(10, speed_m_s).save(folder / name)
    assert [round(run["speed_m_s"], 3) for run in bazin("reduce", folder / "*.csv", "--json").records] == [1.0, 1.2]
    assert "*.lvm" in bazin("reduce", "*.lvm").err


def test_add_succeeds_though_windows_calls_a_closed_pipe_invalid(panamax, tmp_path, monkeypatch):
    class Closed(io.TextIOWrapper):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    with Closed((tmp_path / "pipe").open("wb")) as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert main(["add", str(panamax), "0.98", "0.47", "--no-plots"]) == 0
    assert len(rows(panamax / "bare_ship.csv")) == 14


def test_add_succeeds_with_a_real_closed_pipe(panamax):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*BAZIN, "add", panamax, "0.98", "0.47", "--no-plots"], stdout=writer, stderr=writer)
    os.close(writer)
    assert (done.returncode, len(rows(panamax / "bare_ship.csv"))) == (0, 14)


def test_thousands_of_unknown_keys_fold_into_a_few_notes(panamax):
    with (panamax / "tank.toml").open("a") as file:
        file.writelines(f"key_{n} = {n}\n" for n in range(20_000))
    notes = notes_of(panamax, "unknown-key")
    assert (len(notes), "19,980" in notes[-1].message) == (21, True)


@pytest.mark.parametrize(
    "text",
    [
        "x = " + "[" * 5000 + "]" * 5000,
        "title = " + "[" * 300 + "]" * 300,
        "x = " + "{a = " * 200 + "1" + "}" * 200,
        "title" + ".a" * 100_000 + " = 1",
        "[x" + '. "a b"' * 5000 + "]",
        "# " + "x" * 1_000_000,
    ],
    ids=["arrays", "fewer arrays", "tables", "dotted key", "heading", "size"],
)
def test_a_settings_file_beyond_the_limits_is_refused_by_name(bazin, panamax, text):
    (panamax / "project.toml").write_text(f"format = 1\n{text}\n")
    assert "the limit of" in bazin("compute", panamax).err
    assert [error.file for error in read_project(panamax).errors] == ["project.toml"]
    with pytest.raises(BazinError, match="the limit of"):
        apply(panamax, set_values("project", {"client": "A"}))
