import threading
import time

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
        await user.press("<enter>", "<enter>")
        await user.sees("Run 14: 17.04 kn")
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
