import os
import random
import subprocess
import sys
import time

import pytest

from bazin.project import history
from bazin.project.changes import apply
from bazin.project.edits import add_typed_run, set_values
from bazin.project.project import read_project
from driver import running
from helpers import BAZIN, column, in_process, rows, set_keys, snapshot

ADD_FOREVER = """
import itertools, sys
from bazin.cli import main
for count in itertools.count():
    main(["add", sys.argv[1], "0.9", "0.41", "--no-plots"])
"""


def test_killed_at_any_moment_every_acknowledged_run_is_there(panamax):
    generator = random.Random(7)
    for _ in range(8):
        with subprocess.Popen([sys.executable, "-c", ADD_FOREVER, panamax], stdout=subprocess.PIPE, text=True) as adder:
            printed = adder.stdout.readline()
            time.sleep(generator.uniform(0, 0.08))
            adder.kill()
            printed += adder.stdout.read()
        acknowledged = {int(line.split()[1].rstrip(":")) for line in printed.splitlines() if line.startswith("Run ")}
        assert acknowledged
        assert read_project(panamax).errors == []
        assert acknowledged <= set(column(panamax / "bare_runs.csv", "run"))
        assert len([entry for entry in panamax.iterdir() if entry.is_file()]) <= 15


def with_full_disk(*arguments):
    """Runs a command whose files stop at 200 bytes. Python would cut its own bytecode short too, so it writes none."""
    import resource

    return in_process(
        *arguments,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
    )


@pytest.mark.posix_only("a limit on the size of files stands in for the full disk")
def test_a_full_disk_leaves_the_old_file(panamax):
    before = (panamax / "bare_runs.csv").read_bytes()
    outcome = with_full_disk("add", panamax, 1, 0.5)
    assert (outcome.status, outcome.out) == (1, "")
    assert "free some disk space" in outcome.err
    assert (panamax / "bare_runs.csv").read_bytes() == before


@pytest.mark.posix_only("a limit on the size of files stands in for the full disk")
def test_the_full_disk_spoils_no_bytecode(panamax, tmp_path, monkeypatch):
    """An empty cache with bytecode on is what a fresh clone has."""
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    monkeypatch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path / "bytecode"))
    assert "free some disk space" in with_full_disk("add", panamax, 1, 0.5).err
    assert list((tmp_path / "bytecode").rglob("*.pyc")) == []


async def test_twenty_adds_at_once_with_the_application_open(panamax):
    speeds = [f"{0.6 + n / 100:.2f}" for n in range(20)]
    async with running(panamax) as user:
        commands = ([*BAZIN, "add", panamax, speed, "0.3", "--no-plots"] for speed in speeds)
        adders = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for command in commands]
        await user.enter(0.98, 0.47)
        await user.until(lambda: all(adder.poll() == 0 for adder in adders), seconds=120)
        await user.sees("Run 35 speed")
    added = rows(panamax / "bare_runs.csv")[13:]
    assert sorted(run["speed_m_s"] for run in added) == [*speeds, "0.98"]
    assert column(panamax / "bare_ship.csv", "run") == list(range(1, 35))


def test_comments_unknown_keys_and_extra_columns_survive(panamax):
    (panamax / "tank.toml").write_text("# read at 9:00\ntemperature_c = 7 # by the door\nwho = 'A'\n")
    (panamax / "bare_runs.csv").write_text("Day 1\nSpeed_m_s;drag_N;Wave\n# calm\n0,50;1,70;2,5 cm\n# end\n")
    apply(panamax, set_values("tank", {"temperature_c": 8.0}))
    apply(panamax, add_typed_run("bare", "0.6", "2"))
    assert (panamax / "tank.toml").read_text() == "# read at 9:00\ntemperature_c = 8.0 # by the door\nwho = 'A'\n"
    assert (panamax / "bare_runs.csv").read_text() == (
        'Day 1\nrun,speed_m_s,drag_N,Wave\n# calm\n1,0.50,1.70,"2,5 cm"\n2,0.6,2,\n# end\n'
    )


def test_a_runs_file_that_does_not_parse_is_named_and_left(bazin, panamax):
    (panamax / "bare_runs.csv").write_text("speed_m_s,drag_N\n0.5,1.7\n0.6,two\n")
    assert "bare_runs.csv, line 3" in bazin("add", panamax, 1, 5).err
    assert (panamax / "bare_runs.csv").read_text().endswith("0.6,two\n")


def test_a_run_is_stored_though_another_file_is_broken(bazin, panamax):
    bazin("compute", panamax, "--no-plots")
    (panamax / "ship.toml").write_text("length_wl_m = 220,9\n")
    outcome = bazin("add", panamax, 1, 0.5)
    assert (outcome.status, "ship.toml, line 1" in outcome.out) == (0, True)
    assert (len(rows(panamax / "bare_runs.csv")), rows(panamax / "bare_ship.csv")) == (14, [])


def test_a_newer_format_is_refused_untouched(bazin, panamax):
    set_keys(panamax, "project", format=3)
    before = snapshot(panamax)
    assert ["newer" in bazin(*words).err for words in (["compute", panamax], ["add", panamax, 1, 1])] == [True] * 2
    assert snapshot(panamax) == before


def test_add_takes_a_zero_and_a_unit(bazin, panamax):
    bazin("add", panamax, "0,98", "-4,405 N", "--zero", "0,5", "--no-plots")
    run = rows(panamax / "bare_runs.csv")[-1]
    assert (run["drag_kgf"], run["as_read"]) == ("0.5", "0.98 m/s; -4.405 N; zero 0.5 N; sign turned")


def test_the_history_is_bounded_and_restores_exact_bytes(bazin, panamax, monkeypatch):
    monkeypatch.setattr(history, "MOST_VERSIONS", 3)
    states = []
    for count in range(5):
        states.append((panamax / "bare_runs.csv").read_bytes())
        apply(panamax, add_typed_run("bare", "0.9", f"0.41{count}"))
    assert [version.number for version in history.versions(panamax, read_project(panamax).contents)] == [5, 4, 3]
    bazin("history", panamax, "--restore", 3, "--no-plots")
    assert (panamax / "bare_runs.csv").read_bytes() == states[2]


def test_too_many_even_speeds_are_refused(bazin, panamax):
    set_keys(panamax, "speeds", step_kn=0.0005)
    assert "limit of 10,000" in bazin("compute", panamax).err
