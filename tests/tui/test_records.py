import threading
import time

import numpy as np
import pytest

from bazin.tui import record_reduction
from driver import running
from helpers import column, rows
from made_up import plain_record


async def test_a_record_is_asked_about_moved_accepted_and_reopened(panamax, tmp_path):
    plain_record(4.6, 0.98).save(tmp_path / "r.csv", header="time,speed [m/s],drag")
    async with running(panamax) as user:
        await user.menu("Tools", "Records")
        await user.enter("r.csv")
        await user.sees("The drag has no known unit")
        await user.press("N", "<ctrl+s>")
        await user.sees("Accept…")
        await user.sees("0.9800 m/s, 4.6")
        reduction = user.app.view.reduction
        found_s = reduction.seconds(reduction.parts[0].window)
        await user.press("<down>", "<right>", "<right>", "<down>", "<down>", "<right>")
        assert "Filter 5 Hz" in user.screen
        await user.press("<escape>")
        assert "The window that you moved is not saved" in user.screen
        await user.press("<enter>", "<enter>")
        await user.sees("Run 14: 17.04 kn")
        assert user.screen.count("Run 14: 17.04 kn") == 1
        start_s, end_s = (column(panamax / "bare_runs.csv", f"window_{end}_s")[-1] for end in ("start", "end"))
        assert (start_s > found_s[0] + 2, end_s) == (True, pytest.approx(found_s[1]))

        await user.press("<up>", "<enter>", "<end>", "<enter>")
        await user.sees(f"from {start_s:.1f} to {end_s:.1f} s")
        await user.press("<left>", "<enter>", "<enter>")
        await user.sees("reduced again")
        assert column(panamax / "bare_runs.csv", "window_end_s")[13:] < [end_s]


async def test_a_long_reading_shows_progress_and_can_be_cancelled(panamax, tmp_path, monkeypatch):
    stopped = threading.Event()

    def endless(request, project, progress):
        try:
            while True:
                progress(0.5)
                time.sleep(0.01)
        finally:
            stopped.set()

    monkeypatch.setattr(record_reduction, "reduce_file", endless)
    plain_record().save(tmp_path / "r.csv")
    async with running(panamax) as user:
        await user.menu("Tools", "Records")
        await user.enter("r.csv")
        await user.sees("50%")
        await user.press("<escape>")
        await user.sees("Cancelled")
        assert stopped.is_set()


async def test_a_watched_folder_gives_runs_and_survives_a_bad_file(panamax, tmp_path):
    (folder := tmp_path / "in").mkdir()
    async with running(panamax) as user:
        await user.menu("Tools", "Watch")
        await user.enter("in", "")
        (folder / "bad.csv").write_text("nothing here\n")
        await user.sees("bad.csv")
        plain_record(4.6, 0.98).save(folder / "good.csv")
        await user.sees("good.csv, into panamax, bare. Run 14: 17.04 kn")
        assert "1 refused" in user.screen
    assert rows(panamax / "bare_runs.csv")[-1]["record"] == "records/good.csv"


async def test_a_calibration_is_shown_and_kept(panamax, tmp_path):
    (tmp_path / "cal.csv").write_text("load [N],reading\n0,0\n5,1\n10,2\n5,1\n")
    async with running(panamax) as user:
        await user.menu("Tools", "Calibration")
        await user.enter("cal.csv", "")
        await user.sees("Slope 5 N per V")
        await user.enter("", "2006-06-09")
        await user.sees("Kept as")
    assert (panamax / "calibrations/2006-06-09.csv").is_file()


def two_cells(path, drag_N):
    time_s, speed_m_s, force_N = plain_record(drag_N, 0.98)[:3]
    header = "time [s],speed [V],DragL [N],DragR [N]"
    samples = np.column_stack([time_s, 2 * speed_m_s, 0.4 * force_N, 0.6 * force_N])
    np.savetxt(path, samples, "%.5f", ",", header=header, comments="")


async def test_the_first_unclear_record_leads_to_the_form_and_the_next_needs_no_typing(panamax, tmp_path):
    (folder := tmp_path / "in").mkdir()
    async with running(panamax) as user:
        await user.menu("Tools", "Watch")
        await user.enter("in", "")
        two_cells(folder / "a.csv", 4.6)
        await user.sees("The speed is in V")
        assert "DragL + DragR" in user.screen
        await user.press("<ctrl+s>")
        await user.sees("Not kept")
        await user.enter("0,5")
        await user.sees("0.9800 m/s, 4.")
        assert "column 4." in user.screen  # the end of the sum, however long the names are
        await user.press("<ctrl+s>")
        await user.sees("a.csv, into panamax, bare. Run 14")
        two_cells(folder / "b.csv", 4.7)
        await user.sees("b.csv, into panamax, bare. Run 15")
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == pytest.approx([4.6 / 9.81, 4.7 / 9.81], rel=0.002)


async def test_a_gravity_tank_asks_for_the_weight_first(panamax, tmp_path):
    (folder := tmp_path / "in").mkdir()
    async with running(panamax) as user:
        await user.menu("Tools", "Rig")
        await user.sees("Name a sample record")
        await user.press("<down>", "<left>", "<ctrl+s>")
        await user.sees("The rig is kept")
        await user.menu("Bare Hull", "Runs")
        await user.sees("Run 14 weight")
        await user.enter("0.47", "0.98")
        await user.sees("Run 14: 17.04 kn")
        await user.menu("Tools", "Watch")
        await user.enter("in", "")
        plain_record(4.6, 0.99).save(folder / "a.csv")
        await user.sees("Of this record")
        await user.enter("480 gf")
        await user.sees("a.csv, into panamax, bare. Run 15")
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == pytest.approx([0.47, 0.48])


async def test_one_key_opens_a_doubtful_run_and_a_candidate_puts_it_in_use(bazin, panamax):
    """One speed is typed, and the force has two levels: 4.6 N from 7 to 21 s, and 9 N from 23 to 35 s."""
    time_s = np.arange(0, 43, 0.05)
    force_N = np.repeat([0, 12, 4.6, 18, 9, -10, 0], [100, 40, 280, 40, 240, 60, 100])
    force_N += 0.02 * np.random.default_rng(0).standard_normal(len(time_s))
    np.savetxt("r.csv", np.column_stack([time_s, force_N]), "%.4f", ",", header="t [s],drag [N]", comments="")
    (run,) = bazin("reduce", "r.csv", "--speed", 0.98, "--into", panamax, "--no-plots", "--json").records
    assert run["doubtful"]
    async with running(panamax) as user:
        await user.sees("Run 14 is doubtful")
        await user.press("<ctrl+r>")
        await user.sees("other candidate")
        await user.press("<left>")
        await user.sees("Candidate 2 of 2")
        await user.press("<enter>", "<enter>")
        await user.sees("reduced again")
    stored = rows(panamax / "bare_runs.csv")[-1]
    assert stored["use"] == "yes"
    assert sorted([run["drag_N"], 9.81 * float(stored["drag_kgf"])]) == pytest.approx([4.6, 9], rel=0.01)
