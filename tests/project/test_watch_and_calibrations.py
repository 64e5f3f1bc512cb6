"""A watched record is done only once its run is stored, and the calibration in use is never a surprise."""

import shutil
from pathlib import Path

import pytest

from bazin.cli import records
from bazin.errors import BazinError
from bazin.project import calibrations, changes, watching
from bazin.project.changes import apply
from bazin.project.edits import delete_run
from bazin.project.project import read_project
from bazin.project.record_runs import request_of
from driver import running
from helpers import column, rows
from made_up import plain_record, write_table


@pytest.fixture
def watch(bazin, monkeypatch):
    """Runs the command for six looks at the folder. `meanwhile` happens after the third."""
    monkeypatch.setattr(watching, "RETRY_S", 0)
    monkeypatch.setattr(watching, "POLL_S", 0)

    def run(folder, project, meanwhile=lambda: None):
        looks = iter(range(7))

        class Hasty(watching.Watcher):
            def ready(self):
                if (look := next(looks)) == 6:
                    raise KeyboardInterrupt
                if look == 3:
                    meanwhile()
                return super().ready()

        monkeypatch.setattr(records, "Watcher", lambda folder, new_only: Hasty(folder, new_only, quiet_s=0))
        return bazin("reduce", folder, "--watch", "--into", project, "--no-plots")

    return run


@pytest.fixture
def arrivals(tmp_path):
    (tmp_path / "in").mkdir()
    return plain_record(4.6, 0.98).save(tmp_path / "in" / "a.csv").parent


def records_of(project):
    return [run["record"] for run in rows(project / "bare_runs.csv") if run.get("record")]


def delete_last_run(project):
    apply(project, delete_run("bare", read_project(project).runs("bare").runs[-1]))


def test_a_record_waits_for_a_locked_runs_file(watch, arrivals, panamax):
    (panamax / "bare_runs.csv").chmod(0o444)
    outcome = watch(arrivals, panamax, meanwhile=lambda: (panamax / "bare_runs.csv").chmod(0o644))
    assert outcome.err.count("cannot be written") == 1
    assert records_of(panamax) == ["records/a.csv"]


async def test_the_application_too_waits_for_a_locked_runs_file(arrivals, panamax):
    (panamax / "bare_runs.csv").chmod(0o444)
    async with running(panamax) as user:
        await user.menu("Tools", "Watch")
        await user.enter(arrivals, "", "")
        await user.sees("1 refused")
        (panamax / "bare_runs.csv").chmod(0o644)
        await user.until(lambda: records_of(panamax) == ["records/a.csv"])


@pytest.mark.parametrize("is_stored", [False, True])
def test_a_kill_on_either_side_of_the_storing_gives_one_run(bazin, watch, arrivals, panamax, monkeypatch, is_stored):
    write = changes.write_atomically

    def killed(*arguments):
        if is_stored:
            write(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(changes, "write_atomically", killed)
        bazin("reduce", arrivals / "a.csv", "--into", panamax)
    assert (panamax / "records/a.csv").is_file()
    watch(arrivals, panamax)
    assert records_of(panamax) == ["records/a.csv"]
    delete_last_run(panamax)
    assert watch(arrivals, panamax).err.count("a.csv was skipped") == 1
    assert records_of(panamax) == []


def test_the_first_releases_records_do_not_come_back(watch, tmp_path):
    old = shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "old")
    apply(old, delete_run("bare", read_project(old).runs("bare").find(2)))
    before = (old / "bare_runs.csv").read_bytes()
    outcome = watch(shutil.copytree(old / "records", tmp_path / "in"), old)
    assert (old / "bare_runs.csv").read_bytes() == before
    assert (outcome.err.count("skipped"), "13kn.csv" in outcome.err) == (1, True)


def test_a_bad_record_is_not_read_again_and_a_held_one_is(tmp_path, arrivals):
    now, path = [0.0], arrivals / "a.csv"
    watcher = watching.Watcher(arrivals, False, quiet_s=0, now_s=lambda: now[0])
    assert [watcher.ready(), watcher.ready()] == [[], [path]]
    held = BazinError("held", file="a.csv")
    held.__context__ = PermissionError()
    for error, expected in ((held, [path]), (BazinError("no steady part", file="a.csv"), [])):
        watcher.failed(path, error)
        now[0] += 100
        assert watcher.ready() == expected


def calibration(path, newtons_per_volt):
    return write_table(path, "load [N],reading [V]", [(volts * newtons_per_volt, volts) for volts in (0, 5, 10)])


def in_volts(path, speed_m_s=1.0):
    return plain_record(2.0, speed_m_s).save(path, "time [s],speed [m/s],drag [V]")


def test_a_one_off_calibration_is_traced_and_never_applied_again(bazin, panamax, tmp_path):
    bazin("calibrate", calibration(tmp_path / "own.csv", 2), "--into", panamax, "--date", "2020-01-01", "--no-plots")
    once = ["--calibration", calibration(tmp_path / "other.csv", 4)]
    first = bazin("reduce", in_volts(tmp_path / "a.csv"), "--into", panamax, "--no-plots", *once)
    second = bazin("reduce", in_volts(tmp_path / "b.csv", 0.9), "--into", panamax, "--no-plots")
    assert "calibration other.csv" in first.out and "calibration 2020-01-01.csv" in second.out
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == pytest.approx([8 / 9.81, 4 / 9.81], rel=0.002)
    traced = request_of(panamax, read_project(panamax).runs("bare").find(14)).calibration
    assert calibrations.read_calibration(traced, 9.81).line.slope_N == pytest.approx(4)


def test_the_newest_calibration_beats_a_stray_copy_and_a_gap(bazin, panamax, tmp_path):
    def keep(slope):
        bazin("calibrate", calibration(tmp_path / "c.csv", slope), "--into", panamax, "--date", "2020-01-01")

    keep(4)
    keep(3)
    (panamax / "calibrations/2020-01-01.csv").rename(panamax / "calibrations/2020-01-01 - Copy.csv")
    keep(2)
    (run,) = bazin("reduce", in_volts(tmp_path / "a.csv"), "--into", panamax, "--no-plots", "--json").records
    assert (run["calibration"], run["drag_N"]) == ("2020-01-01-3.csv", pytest.approx(4, rel=0.002))
    assert "stray-calibration" in [note["code"] for note in run["notes"]]
