import tomllib

import pytest

from bazin.project.examples import example_path
from driver import running
from helpers import column, rows

TABLE_3_KN = [531.664, 536.218, 540.401, 566.795, 598.435, 630.489, 693.061]
TABLE_3_KN += [756.789, 839.689, 942.561, 1052.571, 1126.215, 1190.873]


def stored(project, section):
    return tomllib.loads((project / f"{section}.toml").read_text(encoding="utf-8"))


async def test_table_3_from_nothing_by_keys_alone(tmp_path):
    async with running() as user:
        await user.enter("", "mine")
        await user.enter("My Panamax", 80, "220,915", "11 762,4", *[""] * 10)
        await user.enter(7, 998.70, "1.42667E-0006", "")
        await user.until(lambda: "Extrapolation (step 3" in user.screen)
        await user.press("<down>", "<down>", "0.0001", "<pagedown>")
        await user.enter("", 15, "1.025 t/m3", "1.18831e-6", "")
        await user.menu("Bare Hull", "Drag in")
        await user.press("<down>", "<enter>")
        for run in rows(example_path("panamax") / "bare_runs.csv"):
            await user.enter(run["speed_m_s"], run["drag_kgf"])
        assert "Run 13: 16.57 kn, 1190.9 kN, 10152 kW" in user.screen
    assert column(tmp_path / "mine" / "bare_ship.csv", "R_Ts_kN") == pytest.approx(TABLE_3_KN, abs=5e-4)
    assert stored(tmp_path / "mine", "project")["title"] == "My Panamax"


async def test_runs_typed_far_ahead_of_the_screen_all_arrive_whole(panamax):
    async with running(panamax) as user:
        await user.press(
            "0.96", "<enter>", "0.459", "<backspace>", "5", "<enter>", "0.97", "<enter>", "0,46", "<enter>"
        )
    assert [(run["speed_m_s"], run["drag_kgf"]) for run in rows(panamax / "bare_runs.csv")[13:]] == [
        ("0.96", "0.455"),
        ("0.97", "0.46"),
    ]


async def test_a_wrong_entry_stays_to_be_mended(panamax):
    async with running(panamax) as user:
        await user.enter("0.96", "0.4.6")
        assert '"0.4.6" is not a number' in user.screen
        await user.press("<end>", "<backspace>", "<backspace>", "6", "<enter>")
    assert column(panamax / "bare_runs.csv", "drag_kgf")[13:] == [0.46]


async def test_a_run_is_edited_annotated_left_out_and_deleted(panamax):
    path = panamax / "bare_runs.csv"
    async with running(panamax) as user:
        await user.press("<up>", "e", "4.4145 N", "<enter>")
        assert column(path, "drag_kgf")[12] == pytest.approx(0.45)
        await user.press("n", "spray", "<enter>", "<up>", "x", "<up>", "d")
    assert [(run["run"], run["use"], run["note"]) for run in rows(path)[9:]] == [
        ("10", "yes", ""),
        ("12", "no", ""),
        ("13", "yes", "spray"),
    ]
    assert column(panamax / "bare_ship.csv", "run")[9:] == [10, 13]


async def test_particulars_can_be_typed_for_the_model(panamax):
    async with running(panamax) as user:
        await user.menu("General Data", "Ship")
        await user.press("<down>", "<tab>", "2.5", "<enter>", "1.5", "<enter>")
    assert (stored(panamax, "ship")["length_wl_m"], stored(panamax, "ship")["wetted_surface_m2"]) == (200, 9600)


async def test_a_form_validates_as_you_type_and_shows_what_is_derived(panamax):
    async with running(panamax) as user:
        await user.menu("General Data", "Tank")
        await user.press("<down>", "1.025")
        assert "probably in t/m3" in user.screen
        await user.press("<enter>")
        assert stored(panamax, "tank")["density_kg_m3"] == 998.7
        await user.press("<ctrl+u>", "<enter>")
        assert "999.904" in user.screen
        assert "derived" in user.screen
    assert "density_kg_m3" not in stored(panamax, "tank")


async def test_tables_have_the_papers_digits_and_enter_explains_a_row(panamax):
    async with running(panamax) as user:
        await user.press("<right>", "<right>")
        assert "9 13.75 1.3149E+09 0.0014799 0.0012043 0.0001 0.0027842  839.689  5939.2" in user.screen
        await user.press(*["<down>"] * 8, "<enter>")
        assert "Run 9, bare hull" in user.screen
        assert "= 0.0054868" in user.screen


async def test_a_diagram_is_saved_as_png(panamax):
    async with running(panamax) as user:
        await user.menu("Bare Hull", "Diagrams")
        await user.press(*["<right>"] * 5, "<f5>")
        await user.sees("Saved")
    assert (panamax / "plots" / "bare_CR.png").read_bytes().startswith(b"\x89PNG")


async def test_plots_follow_a_run_while_the_application_stays_open(panamax):
    async with running(panamax, with_plots=True) as user:
        await user.enter(0.98, 0.47)
        await user.until(lambda: len(list(panamax.glob("plots/*.png"))) == 5, seconds=90)


async def test_the_mouse_reaches_menus_tabs_and_rows(panamax):
    async with running(panamax) as user:
        for offset in ((9, 0), (12, 8)):
            await user.pilot.click(offset=offset)
            await user.wait()
        assert "Table 1" in user.screen
        for offset in ((24, 0), (24, 1), (15, 1)):
            await user.pilot.click(offset=offset)
            await user.wait()
        await user.pilot.click(offset=(5, 7), times=2)
        await user.sees("Run 3, bare hull")


async def test_the_start_screen_opens_the_example_and_then_remembers_it(tmp_path):
    async with running() as user:
        await user.press("<down>", "<down>", "<enter>")
        assert "Run 13: 16.57 kn" in user.screen
        await user.until((tmp_path / "home" / "recent.txt").exists)
    async with running() as user:
        assert "Recent: " in user.screen


async def test_the_table_gains_its_scrollbar_and_follows_the_newest_run(panamax):
    async with running(panamax) as user:
        grid = user.app.view.inner.grid
        assert not grid.show_vertical_scrollbar
        await user.enter(0.7, 0.257, 0.8, 0.33, 0.85, 0.378, 0.9, 0.415, 0.6, 0.209)
        assert grid.show_vertical_scrollbar and grid.vertical_scrollbar.window_virtual_size == 2 + 18
        assert " 18 0.6000 " in user.screen and "  1 0.4600 " not in user.screen
        await user.press(*["<ctrl+z>"] * 5, "<home>")
        await user.sees("  1 0.4600 ")
        assert not grid.show_vertical_scrollbar
