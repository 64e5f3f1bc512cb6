"""Every key and menu entry leads somewhere. Textual passes over a mistyped action in silence."""

import inspect
import pkgutil
from importlib import import_module

import pytest
from textual.actions import parse
from textual.binding import Binding
from textual.dom import DOMNode

import bazin.tui
from bazin.output.sheets.condition import TOPICS
from bazin.tui.app import SHORTCUT_KEYS
from bazin.tui.menus import MENUS, SHORTCUTS
from bazin.tui.shell import Menu
from bazin.tui.views.condition import Tab
from driver import running


def widget_classes():
    for module in pkgutil.walk_packages(bazin.tui.__path__, "bazin.tui."):
        for _, found in inspect.getmembers(import_module(module.name), inspect.isclass):
            if found.__module__ == module.name and issubclass(found, DOMNode):
                yield found


def test_every_binding_has_its_action():
    bound = [(owner, b) for owner in widget_classes() for b in Binding.make_bindings(vars(owner).get("BINDINGS", []))]
    assert len(bound) > 40
    for owner, binding in bound:
        namespace, name, arguments = parse(binding.action)
        assert not namespace and hasattr(owner, f"action_{name}"), (owner, binding.action)
        inspect.signature(getattr(owner, f"action_{name}")).bind("self", *arguments)


def test_the_menu_bar_the_shortcuts_and_the_tabs_agree_with_their_tables():
    assert list(MENUS) == list(Menu)
    assert set(SHORTCUT_KEYS) == set(SHORTCUTS)
    assert list(Tab) == ["Runs", *TOPICS.values()]


# With the project just opened on its runs, these have nothing to work on, and say so.
MESSAGES = {"Undo": "nothing to undo", "Redo": "nothing to redo", "Earlier versions…": "no earlier versions"}
MESSAGES |= {"Save the diagram as PNG": "Saved", "Copy the table": "Copied", "View the plots or report": "no plots"}
MESSAGES |= dict.fromkeys(["Switch test…", "Overview of the campaign", "Apply a setting to every test…"], "campaign")


@pytest.mark.parametrize("menu", MENUS)
async def test_every_menu_entry_runs(example, menu, tmp_path):
    async with running(example("panamax-appended")) as user:
        app = user.app
        await user.until((tmp_path / "home" / "recent.txt").exists)
        for entry in MENUS[menu]:
            if entry.label in MESSAGES:
                await user.menu("Bare Hull", "Runs")
            view, theme = app.view, app.theme
            await user.menu(menu, entry.label)
            if entry.label == "Quit":
                assert app.return_code == 0
            elif entry.label in MESSAGES:
                await user.sees(MESSAGES[entry.label])
            elif len(app.screen_stack) > 1:
                await user.press("<escape>")
                assert len(app.screen_stack) == 1, entry.label
            elif app.theme == theme:
                assert app.view is not view and app.view.menu == menu, entry.label
                assert "No result yet" not in user.screen, entry.label


@pytest.mark.parametrize(("page", "dialog"), [("Test plan", "Speed range and tank"), ("Estimates", "and propulsion")])
async def test_enter_does_what_the_hint_says(panamax, page, dialog):
    async with running(panamax) as user:
        await user.menu("Tools", page)
        await user.sees("Enter Change")
        assert "Enter Keep" not in user.screen
        await user.press("<enter>")
        assert dialog in user.screen


@pytest.mark.parametrize(("typed", "field"), [(("fast", "0.4"), "speed"), (("0.9", "0.4 m"), "drag")])
async def test_a_refused_run_leads_to_the_field_at_fault(panamax, typed, field):
    async with running(panamax) as user:
        await user.enter(*typed)
        assert "Not stored" in user.screen and user.app.focused.id == field


async def test_an_unclear_import_names_neither_the_file_nor_a_flag(panamax, tmp_path):
    (tmp_path / "lab.csv").write_text("speed [m/s],drag\n0.9,4.1\n", encoding="utf-8")
    async with running(panamax) as user:
        await user.menu("Bare Hull", "Import")
        await user.enter("lab.csv")
        await user.sees("Not clear yet: the ")
        assert "--drag-unit" not in user.screen
