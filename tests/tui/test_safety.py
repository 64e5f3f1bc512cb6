import warnings

import pytest
from textual import events

from bazin.project.changes import apply
from bazin.project.edits import add_typed_run
from bazin.project.project import read_project
from bazin.tui.menus import MENUS
from driver import running
from helpers import column, rows, set_keys

AWKWARD = "=1+1 [/b] $x^$ Galați 船模"


async def test_an_outlier_is_marked_at_once_and_one_key_leaves_it_out(panamax):
    async with running(panamax) as user:
        await user.enter(0.69, 0.32)
        assert "! 14 0.6900" in user.screen
        assert "OUTLIER" in user.screen
        await user.press("<f4>")
        assert "x 14 0.6900" in user.screen
    assert rows(panamax / "bare_runs.csv")[-1]["use"] == "no"


async def test_a_run_at_rest_is_the_zero_of_those_that_follow(panamax):
    async with running(panamax) as user:
        await user.enter(0, 0.1, 0.96, 0.555, 0.98, 0.57)
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == [0.455, 0.47]


async def test_a_read_only_file_keeps_the_typed_run_for_another_try(panamax):
    path = panamax / "bare_runs.csv"
    path.chmod(0o444)
    async with running(panamax) as user:
        await user.enter(0.98, 0.47)
        assert "Not stored" in user.screen
        await user.press("<ctrl+q>")
        assert "typed but not stored" in user.screen
        path.chmod(0o644)
        await user.press("<enter>", "<enter>")
    assert column(path, "speed_m_s")[13:] == [0.98]


async def test_undo_and_redo_keep_what_another_program_added_meanwhile(panamax):
    path = panamax / "bare_runs.csv"
    async with running(panamax) as user:
        await user.enter(0.96, 0.455)
        apply(panamax, add_typed_run("bare", "0.98", "0.47"))
        await user.sees("0.9800")
        await user.press("<ctrl+z>")
        assert column(path, "speed_m_s")[13:] == [0.98]
        await user.press("<ctrl+y>")
    assert sorted(column(path, "speed_m_s")[13:]) == [0.96, 0.98]


async def test_undo_covers_forms_and_an_earlier_version_comes_back_after_a_restart(panamax):
    before = {name: (panamax / name).read_bytes() for name in ("tank.toml", "bare_runs.csv")}
    async with running(panamax) as user:
        await user.press("<up>", "d")
        await user.menu("General Data", "Tank")
        await user.press("9", "<enter>", "<ctrl+z>")
        assert (panamax / "tank.toml").read_bytes() == before["tank.toml"]
    async with running(panamax) as user:
        await user.menu("File", "Earlier")
        await user.press("<end>", "<enter>")
    assert (panamax / "bare_runs.csv").read_bytes() == before["bare_runs.csv"]


async def test_pasted_rows_are_previewed_and_their_units_asked_for(panamax):
    async with running(panamax) as user:
        user.app.post_message(events.Paste("V\tR (kgf)\r0,96\t0,455\r0,98\t0,47\r"))
        await user.wait()
        assert "has no known unit" in user.screen
        await user.press("<right>")
        assert "2 new runs" in user.screen
        assert len(rows(panamax / "bare_runs.csv")) == 13
        await user.press(*["<enter>"] * 3)
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == [0.455, 0.47]


async def test_a_file_is_imported_from_the_menu(panamax, tmp_path):
    (tmp_path / "lab.csv").write_text("V (m/s);R (kgf)\n0,9;0,44\n")
    async with running(panamax) as user:
        await user.menu("With Appendages", "Import")
        await user.enter("lab.csv", "")
        assert "Imported 1 run" in user.screen
    assert column(panamax / "appended_runs.csv", "drag_kgf") == [0.44]


@pytest.mark.parametrize("menu", MENUS)
async def test_awkward_text_stays_text_on_every_screen(panamax, menu):
    set_keys(panamax, "project", title=AWKWARD)
    async with running(panamax) as user:
        await user.press("0.98", "<enter>", "0.47", "<tab>", "<tab>", AWKWARD, "<enter>")
        assert AWKWARD in user.screen
        for entry in MENUS[menu]:
            if not entry.key and entry.label != "Quit":
                await user.menu(menu, entry.label)
                while len(user.app.screen_stack) > 1:
                    await user.press("<escape>")
    assert rows(panamax / "bare_runs.csv")[-1]["note"] == f"'{AWKWARD}"
    assert read_project(panamax).runs("bare").runs[-1].cells["note"] == AWKWARD


def test_awkward_text_is_plotted_without_warnings(bazin, panamax):
    set_keys(panamax, "project", title=AWKWARD)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore", DeprecationWarning)  # old matplotlib causes them, and users see none
        outcome = bazin("compute", panamax)
    assert (outcome.status, outcome.err, caught) == (0, "", [])
    assert len(list(panamax.glob("plots/*.png"))) == 5
