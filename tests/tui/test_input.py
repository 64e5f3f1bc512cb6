"""What is typed is stored as it was meant, or else it is named."""

import random
import tomllib

import pytest

from bazin.project.project import read_project
from driver import running
from helpers import column, rows


def ship(project):
    return tomllib.loads((project / "ship.toml").read_text(encoding="utf-8"))


def readings(project):
    return [run.reading for run in read_project(project).runs("bare").runs]


@pytest.mark.parametrize("before", [["d"], ["x"], ["e", "0.45", "<enter>"], ["<enter>", "d"], []])
async def test_a_digit_in_the_table_starts_a_new_run(panamax, before):
    async with running(panamax) as user:
        await user.press("<up>", *before, "0.96", "<enter>", "0.455", "<enter>")
    assert readings(panamax)[-1] == (0.96, 0.455)


async def test_a_drag_is_mended_by_one_key_the_number_and_enter(panamax):
    async with running(panamax) as user:
        await user.press("<f3>", "0.4.5", "<enter>")
        await user.sees('"0.4.5" is not a number')
        await user.enter("0.451")
        assert len(user.app.screen_stack) == 1
    assert readings(panamax)[-1] == (0.9531, 0.451)


async def test_escape_names_what_it_would_discard(panamax):
    async with running(panamax) as user:
        await user.press("<f3>", "0.451", "<up>", "<escape>")
        assert "Esc again discards what you typed: 0.451" in user.screen
        await user.press("<escape>")
        assert len(user.app.screen_stack) == 1
        await user.menu("General Data", "Tank")
        await user.press("777")
        await user.menu("Bare Hull", "Runs")
        assert 'Not saved: Water temperature "777"' in user.screen
    assert readings(panamax)[-1] == (0.9531, 0.4498)


async def test_a_letter_in_brackets_chooses_its_action_and_a_number_chooses_nothing(panamax):
    async with running(panamax) as user:
        await user.press("<up>", "<enter>", "0.96", "<enter>")
        assert "0.96 is not taken here" in user.screen and "Delete (d)" in user.screen
        await user.press("d")
    assert column(panamax / "bare_runs.csv", "run") == list(range(1, 13))


@pytest.mark.parametrize("typed", ["0.96 0.455", "0,96; 0,455", "0.96, 0.455", "960 mm/s  0.455 kgf"])
async def test_a_speed_and_a_drag_on_one_line(panamax, typed):
    async with running(panamax) as user:
        await user.enter(typed)
    assert readings(panamax)[13:] == [(0.96, 0.455)]


async def test_a_speed_with_grouped_thousands_is_one_number(panamax):
    async with running(panamax) as user:
        await user.enter("1 000 mm/s", "0.49")
    assert readings(panamax)[13:] == [(1, 0.49)]


async def test_arrows_move_between_cells_and_no_cell_hides_its_start(panamax):
    async with running(panamax) as user:
        await user.menu("General Data", "Ship")
        await user.press("<down>", "<down>", "<right>", "1.0644", "<enter>", "<up>", "<left>")
        assert ship(panamax)["wetted_surface_m2"] == pytest.approx(1.0644 * 80**2)
        await user.press("11762.4000001234")
        assert "[11762.4000001234" in user.screen


async def test_a_refused_value_is_replaced_by_retyping(panamax):
    async with running(panamax) as user:
        await user.menu("General Data", "Ship")
        await user.press("<down>")
        await user.enter("2200", "221")
    assert ship(panamax)["length_wl_m"] == 221


MOVES = ["<up>", "<up>", "<down>", "<left>", "<right>", "<tab>", "<shift+tab>"]


@pytest.mark.parametrize("seed", range(3))
async def test_after_any_keys_a_typed_run_is_in_the_file_or_named(panamax, seed):
    chance, stored = random.Random(seed), 0
    keys = [*MOVES[:3], "<tab>", "<enter>", "<escape>", "<f2>", "<f3>", "<f4>", "<f7>", "<ctrl+z>", "e", "x", "d", "n"]
    async with running(panamax) as user:
        for step in range(10):
            while len(user.app.screen_stack) > 1:
                await user.press("<escape>")
            await user.menu("Bare Hull", "Runs")
            await user.press("<up>")
            for key in chance.choices(keys, k=chance.randrange(4)):
                await user.press(key)
                if type(user.app.screen).__name__ == "MenuScreen":
                    await user.press("<escape>")
            is_in_table = type(user.app.focused).__name__ == "RowGrid"
            speed = f"{0.6011 + 0.03 * step:.4f}"
            drag = f"{0.53 * float(speed) ** 1.9:.5f}"
            for number in (speed, drag):
                await user.enter(number)
                assert number in (panamax / "bare_runs.csv").read_text(encoding="utf-8") or number in user.screen
            cells = {cell for row in rows(panamax / "bare_runs.csv") for cell in row.values()}
            assert all(cell in (speed, drag) for cell in cells if speed in cell or drag in cell), (
                "two numbers ran together"
            )
            if is_in_table:
                assert (float(speed), float(drag)) in readings(panamax)
                stored += 1
    assert stored


@pytest.mark.parametrize("seed", range(2))
async def test_after_any_moves_a_number_in_the_form_is_in_the_file_or_named(panamax, seed):
    chance = random.Random(seed)
    async with running(panamax) as user:
        await user.menu("General Data", "Ship")
        await user.press("<down>")
        for step in range(12):
            await user.press(*chance.choices([*MOVES, "<down>", "<down>"], k=chance.randrange(4)))
            if user.app.view.form.entries[0].widget.has_focus:  # a new scale asks a question first
                await user.press("<down>")
            number = 0.7013 + step / 64
            await user.enter(f"{number:.6f}")
            saved = [value for value in ship(panamax).values() if isinstance(value, float)]
            is_saved = any(value == pytest.approx(number * 80**power) for value in saved for power in range(4))
            said = str(user.app.view.query_one("#help").content)
            assert is_saved or f"{number:g} is " in said or f"{number:.6f} is " in said, user.screen


async def test_a_long_name_of_a_test_leaves_room_for_the_note(example):
    campaign = example("panamax").parent
    (campaign / "panamax").rename(campaign / "design-bulb-b")
    (campaign / "campaign.toml").write_text("", encoding="utf-8")
    async with running(campaign / "design-bulb-b") as user:
        await user.press("0.96", "<enter>", "0.455", "<tab>", "<tab>", "spray at the bow")
        assert "design-bulb-b, bare: Run 14" in user.screen and "[spray at the bow" in user.screen


async def test_quitting_names_a_value_that_could_not_be_saved(panamax):
    async with running(panamax) as user:
        await user.menu("General Data", "Tank")
        await user.press("warm", "<ctrl+q>")
        assert user.app.return_code is None and '"warm" is not saved' in user.screen
        await user.press("<down>", "<enter>")
        assert user.app.return_code == 0
