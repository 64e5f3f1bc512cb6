"""Tabs, menus, the palette, hints and the way back."""

import re
import shutil

import pytest

from bazin.project.examples import copy_example, example_path
from bazin.project.project import read_project
from bazin.tui.menu_screen import letters_of
from bazin.tui.menus import MENUS
from bazin.tui.viewer import launch
from bazin.tui.views.condition import MORE, Tab
from driver import running
from helpers import set_keys


def line(user, number):
    return user.screen.splitlines()[number]


async def test_the_arrows_reach_every_page_and_each_says_how_to_quit(example):
    async with running(example("panamax-appended")) as user:
        seen = []
        while len(seen) < 2 or seen[-1] is not Tab.RUNS:
            await user.press("<right>")
            seen.append(user.app.view.tab)
            assert "Quit" in line(user, -1) and "←→ Page" in line(user, -1)
            assert re.match(r" Runs  Model  Ship  Even speeds  Diagrams  More .* \d notes? \(F2\)", line(user, 1))
        assert set(seen) == {*Tab, MORE}


async def test_escape_goes_back_level_by_level_and_then_opens_the_menu(panamax):
    async with running(panamax) as user:
        await user.menu("With Appendages", "Power")
        await user.press("<escape>")
        assert user.app.view.tab is MORE
        await user.press("<down>", "<enter>")
        assert user.app.view.tab is Tab.UNCERTAINTY
        await user.menu("Tools", "Water")
        await user.press("<escape>")
        assert (user.app.view.condition, user.app.view.tab) == ("appended", Tab.RUNS)
        await user.press("<escape>", "s")
        assert user.app.view.tab is Tab.SHIP


@pytest.mark.parametrize("menu", MENUS)
async def test_a_menu_shows_every_entry_with_a_letter_of_its_own(menu):
    labels = [entry.label for entry in MENUS[menu]]
    assert len(set(letters_of(labels)) - {""}) == len(labels)
    async with running() as user:
        await user.press("<escape>", *["<right>"] * list(MENUS).index(menu))
        screen = user.screen
        assert all(f"{letter}  {label}" in screen for letter, label in zip(letters_of(labels), labels, strict=True))


async def test_the_palette_finds_a_page_an_action_and_a_field(panamax):
    async with running(panamax) as user:
        await user.press("<ctrl+p>", "table 3", "<enter>")
        assert (user.app.view.condition, user.app.view.tab) == ("bare", Tab.SHIP)
        await user.press("<ctrl+p>", "tank depth_m", "<enter>", "4.5", "<enter>")
        assert read_project(panamax).typed("tank", "depth_m") == 4.5
        await user.press("<ctrl+p>", "undo", "<enter>")
        assert read_project(panamax).typed("tank", "depth_m") == 3
        await user.press("<ctrl+p>", "[/b]", "<enter>")
        assert "Nothing has that name" in user.screen


@pytest.mark.parametrize("keys", [["<ctrl+c>"], ["<right>", "q"], ["<escape>", "<ctrl+c>"]])
async def test_ways_to_quit(panamax, keys):
    async with running(panamax) as user:
        await user.press(*keys)
        assert user.app.return_code == 0


async def test_ctrl_c_drops_nothing_that_is_typed(panamax):
    async with running(panamax) as user:
        await user.press("<ctrl+p>", "q?", "<ctrl+c>")
        assert user.app.return_code is None and user.app.focused.value == "q?"
        await user.press("<escape>", "0.98", "<enter>", "0.47", "<ctrl+c>")
        assert "A run is typed but not stored" in user.screen


async def test_the_question_mark_shows_the_keys(panamax):
    async with running(panamax) as user:
        await user.press("<right>", "?")
        assert "find any page" in user.screen


async def test_a_message_names_the_label_and_leads_to_the_field(panamax):
    set_keys(panamax, "speeds", min_kn=16, max_kn=12)
    async with running(panamax) as user:
        await user.menu("Bare Hull", "Ship")
        said = " ".join(user.screen.split())
        assert "“Lowest speed” under Speed range and power: 16 is above “Highest speed”" in said
        await user.press("<ctrl+g>", "9", "<enter>")
    assert read_project(panamax).typed("speeds", "min_kn") == 9


async def test_every_missing_value_is_named_by_its_label(panamax):
    (panamax / "ship.toml").write_text("", encoding="utf-8")
    async with running(panamax) as user:
        await user.menu("Bare Hull", "Ship")
        said = " ".join(user.screen.split())
        assert "“Length of waterline”" in said and "“Wetted surface, bare hull”" in said and ".toml" not in said


@pytest.mark.parametrize("name", ["ballast-a", "scantling-draught-bulb-b"])
async def test_the_name_of_the_test_in_use_is_whole(tmp_path, name):
    copy_example(example_path("bulbs"), campaign := tmp_path / "bulbs")
    shutil.copytree(campaign / "design-a", campaign / name, dirs_exist_ok=True)
    async with running(campaign / name) as user:
        assert f"{name} ▾ saved" in line(user, 0) and "Help" in line(user, 0)
        await user.menu("File", "Overview")
        assert "c Compare" in line(user, -1) and "a Agree" in line(user, -1)
        await user.press("c", "<escape>")
        assert "which is" in user.screen


async def test_a_key_opens_the_plots_or_the_report(panamax):
    (panamax / "plots").mkdir(exist_ok=True)
    async with running(panamax) as user:
        await user.press("<ctrl+o>")
        assert user.opened == [panamax.resolve() / "plots"]
        (panamax / "report").mkdir()
        (panamax / "report" / "report.html").write_text("", encoding="utf-8")
        await user.press("<ctrl+o>", "<enter>")
        assert user.opened[1:] == [panamax.resolve() / "report" / "report.html"]


def test_no_viewer_is_started_without_a_desktop(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr("shutil.which", lambda name: str(tmp_path / name))
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    assert launch(tmp_path) is False
