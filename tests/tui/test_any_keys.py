"""Whatever is pressed, on whatever terminal, the application stands and its files stay valid."""

import os
import random
import tomllib

import pytest

from bazin.project.examples import create_project
from bazin.project.project import read_project
from bazin.tui.menus import MENUS
from driver import running

NAMED = ["enter"] * 8 + ["down", "right"] * 3 + ["up", "left", "tab", "shift+tab", "escape", "backspace", "delete"]
NAMED += ["pagedown", "pageup", "home", "end", "f1", "f2", "f3", "f4", "f6", "ctrl+z", "ctrl+y", "ctrl+u"]
KEYS = [f"<{name}>" for name in NAMED] + [
    "0.7",
    "1",
    "25",
    "0,3",
    "-",
    "1e9",
    "0",
    "[/b]",
    "x",
    "e",
    "n",
    "d",
    " ",
    "é",
    "wigley",
]
SEEDS = range(int(os.environ.get("BAZIN_KEY_SEEDS", "1")))


def project_of(kind, example, tmp_path):
    if kind == "empty":
        create_project(tmp_path / "empty")
        return tmp_path / "empty"
    path = example("panamax-appended")
    if kind == "broken":
        (path / "tank.toml").write_text("temperature_c = [warm", encoding="utf-8")
        (path / "ship.toml").write_text('length_wl_m = -3\nbreadth_m = "[/b]"\nvolume_m3 = 1e4', encoding="utf-8")
        (path / "appended_runs.csv").write_bytes(b"speed_m_s,drag_N\n1,fast\n")
    return path


async def close_dialogs(user):
    while len(user.app.screen_stack) > 1:
        await user.press("<escape>")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["empty", "normal", "broken"])
async def test_random_keys_through_every_screen(kind, seed, example, tmp_path):
    path, chance = project_of(kind, example, tmp_path), random.Random(f"{kind} {seed}")
    errors = set(map(str, read_project(path).errors))
    entries = [(title, entry.label) for title, entries in MENUS.items() for entry in entries if entry.label != "Quit"]
    chance.shuffle(entries)
    # Those that open another project go last, so that this one meets all the others.
    entries.sort(key=lambda entry: entry[1].startswith(("New", "Open", "Recent", "Save as", "Example")))
    async with running(path) as user:
        for entry in entries:
            await close_dialogs(user)
            await user.menu(*entry)
            for key in chance.choices(KEYS, k=8):
                is_in_menu = type(user.app.screen).__name__ == "MenuScreen"
                await user.press("<escape>" if is_in_menu and key == "<enter>" else key)
            assert user.app.is_running and user.app.return_code is None, entry
    assert set(map(str, read_project(path).errors)) <= errors
    assert len([file for file in path.iterdir() if file.is_file()]) == 15
    assert tomllib.loads((path / "project.toml").read_text(encoding="utf-8"))["format"] == 1


@pytest.mark.parametrize("size", [(40, 10), (12, 3)])
async def test_a_small_terminal_shows_every_screen_and_takes_a_run(panamax, size):
    async with running(panamax, size) as user:
        for title in ("General Data", "Bare Hull", "Tools"):
            for entry in MENUS[title]:
                await user.menu(title, entry.label)
                await close_dialogs(user)
        await user.menu("Bare Hull", "Runs")
        await user.enter(0.7, 0.257)
    assert read_project(panamax).runs("bare").runs[-1].value("speed_m_s") == 0.7


def styled_text(user, style):
    cells = ((x, y, letter) for y, line in enumerate(user.screen.splitlines()) for x, letter in enumerate(line))
    letters = (letter for x, y, letter in cells if getattr(user.app.screen.get_style_at(x, y), style))
    return "".join(letters).strip(" []▁▂▃▄▅▆▇")


async def test_without_colour_the_place_is_still_marked(panamax, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running(panamax) as user:
        await user.menu("Bare Hull", "Ship")
        await user.press("<down>")
        assert "[Bare Hull]" in user.screen and "[Ship]" in user.screen and ">  2" in user.screen
        await user.menu("General Data", "Tank")
        await user.press("<down>")
        assert styled_text(user, "reverse") == "998.7"
        await user.press("<f10>", "<down>")
        assert "Tank conditions" in styled_text(user, "bold") and "Extrapolation" not in styled_text(user, "bold")
