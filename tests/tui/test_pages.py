"""What the pages show, on a small terminal and on a large one."""

import random

import numpy as np
import pytest

from bazin.output.readable import readable_table
from bazin.project.analysis import analyse
from bazin.project.examples import copy_example, example_path
from bazin.project.project import read_project
from bazin.studies.estimates import study_estimates
from bazin.tui.lettering import sentence
from bazin.tui.widgets.column_layout import lay_out_columns
from driver import running


def test_a_number_is_whole_or_absent_and_every_column_can_be_reached():
    chance = random.Random(1)
    for _ in range(500):
        widths = [chance.randint(1, 14) for _ in range(chance.randint(1, 20))]
        room, reached = chance.randint(36, 160), set()
        for skipped in range(len(widths)):
            layout = lay_out_columns(widths, [False] * len(widths), 2, skipped, room)
            assert all(width == widths[position] for position, width in layout.widths.items())
            used = 1 + sum(layout.widths.values()) + layout.gap * (len(layout.widths) - 1)
            assert used + layout.has_more_right <= room
            assert (layout.has_more_left or layout.has_more_right) == (len(layout.widths) < len(widths))
            reached |= layout.widths.keys()
        assert reached == set(range(len(widths)))


@pytest.mark.parametrize("width", [57, 80])
async def test_a_wide_table_keeps_the_run_and_the_speed_while_the_rest_scrolls(example, width):
    async with running(example("panamax-appended"), (width, 24)) as user:
        await user.menu("With Appendages", "Ship")
        table, seen = readable_table(user.app.view.shown_table), set()
        whole = table.shown(table.rows[0])
        assert "›" in user.screen.splitlines()[3]
        for _ in whole:
            shown = user.screen.splitlines()[5].split()
            assert shown[:2] == whole[:2] and set(shown) <= set(whole)
            seen |= set(shown)
            await user.press(">")
        heading = user.screen.splitlines()[3]
        assert seen == set(whole) and "‹" in heading and "›" not in heading
        await user.press("<left>")
        assert "Table 2" in user.screen


async def test_a_wide_terminal_has_the_diagrams_beside_table_3(panamax):
    async with running(panamax, (160, 48)) as user:
        await user.menu("Bare Hull", "Ship")
        assert all(text in user.screen for text in ("1190.873", "R_Ts [kN] against", "1000 C_Ts against"))
        await user.pilot.resize_terminal(80, 24)
        await user.until(lambda: "against" not in user.screen and "1190.873" in user.screen)


async def test_a_comparison_opens_on_its_answers_and_a_table_that_fits(tmp_path):
    copy_example(example_path("bulbs"), campaign := tmp_path / "bulbs")
    async with running(campaign / "design-a") as user:
        await user.press("<f9>")
        said, table = " ".join(user.screen.split()), user.app.view.shown_table
        assert "design-b is better than design-a" in said and "ballast-b needs less power than design-a" in said
        assert all(" ".join(filter(None, table.shown(row))) in said for row in table.rows)
        assert "Effective power" in table.title and "›" not in said


async def test_facts_that_do_not_fit_are_one_key_away(tmp_path):
    copy_example(example_path("bulbs"), campaign := tmp_path / "bulbs")
    async with running(campaign / "design-a", (80, 17)) as user:
        await user.press("<f9>")
        assert "ballast-b needs less power" not in user.screen and "The key i" in user.screen
        await user.press("i")
        assert "ballast-b needs less power" in user.screen


async def test_the_band_holds_the_methods_that_apply_and_one_method_is_a_key_away(panamax):
    study = study_estimates(analyse(read_project(panamax)))
    inside = [own.estimate for own in study.by_method.values() if not own.estimate.outside]
    first_kN = [found.resistance_N[0] / 1e3 for found in inside]
    async with running(panamax) as user:
        await user.menu("Tools", "Estimates")
        edges = [trace.y[0] for trace in user.app.view.shown_diagram.traces if trace.group]
        assert edges == pytest.approx([np.nanmin(first_kN), np.nanmax(first_kN)])
        await user.press("m", "<down>", "<down>", "<enter>")
        assert "outside the range of Hollenbach" in user.screen
        await user.press("<escape>")
        assert "The methods that apply" in user.screen


async def test_the_range_and_k_are_typed_on_the_form_factor_page(example):
    async with running(path := example("kcs")) as user:
        await user.menu("Bare Hull", "Form factor")
        assert "r Fit range" in user.screen and "k Type k" in user.screen
        await user.press("r", "0.11", "<down>", "0.25", "<down>", "<enter>")
        await user.sees("Fn 0.11 to 0.25")
        await user.press("k", "0.17", "<down>", "<enter>")
        assert read_project(path).typed("extrapolation", "form_factor_k") == 0.17
        await user.press("k", "<backspace>", "<down>", "<enter>")
        assert read_project(path).value("extrapolation", "form_factor_k") == "prohaska"


def test_sentences_get_their_letters_but_names_stay():
    assert sentence("eta_D at 15 C, nu 1.1 mm2/s, S 2 m2") == "η_D at 15 °C, ν 1.1 mm²/s, S 2 m²"
    assert sentence("beta is better than eta in /data/rho_s") == "beta is better than eta in /data/rho_s"


async def test_a_plain_terminal_gets_only_ascii(panamax, monkeypatch):
    monkeypatch.setenv("BAZIN_ASCII", "1")
    async with running(panamax) as user:
        assert user.screen.isascii()
        await user.menu("Bare Hull", "Water")
        assert user.screen.isascii() and "rho" in user.screen and "[kg/m3]" in user.screen
        await user.press("<f10>")
        assert user.screen.isascii()
