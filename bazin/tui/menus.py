"""The menus, as a table."""

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.project.schema import EXTRAPOLATION, PROJECT, SEA, SHIP, SPEEDS, TANK, SettingsSection
from bazin.tui import (
    calibration_actions,
    campaign_actions,
    compare,
    export_actions,
    file_actions,
    help,
    import_dialog,
    new_test,
    record_actions,
    report_form,
    run_actions,
    tools,
    viewer,
    watch,
)
from bazin.tui.notes_list import show_notes
from bazin.tui.session import NO_PROJECT
from bazin.tui.shell import Menu, Shell
from bazin.tui.views import sheet
from bazin.tui.views.condition import BEHIND, IN_FRONT, ConditionView, Tab
from bazin.tui.views.settings import SettingsView


class MenuEntry(NamedTuple):
    label: str
    action: Callable[[Shell], Awaitable[object]]
    key: str = ""  # the shortcut, as shown
    needs_project: bool = True

    async def perform(self, app: Shell) -> None:
        await app.view.flush()
        if self.needs_project and app.session.analysis is None:
            raise BazinError(NO_PROJECT)
        await self.action(app)


def _condition_menu(condition: str) -> list[list[MenuEntry]]:
    def page(tab: Tab) -> MenuEntry:
        return MenuEntry(tab.full_name, lambda app: app.show(ConditionView(condition, tab)))

    return [
        [page(tab) for tab in IN_FRONT],
        [page(tab) for tab in BEHIND],
        [
            MenuEntry("Import runs…", lambda app: import_dialog.import_file(app, condition)),
            MenuEntry("Drag in N or kgf…", lambda app: run_actions.choose_drag_unit(app, condition)),
        ],
    ]


def _form(section: SettingsSection) -> MenuEntry:
    return MenuEntry(section.title, lambda app: app.show(SettingsView(section)))


# A line is drawn between the groups.
MENU_GROUPS: dict[Menu, list[list[MenuEntry]]] = {
    Menu.FILE: [
        [
            MenuEntry("New project…", file_actions.new_project, needs_project=False),
            MenuEntry("Open…", file_actions.open_project, needs_project=False),
            MenuEntry("Recent…", file_actions.open_recent, needs_project=False),
            MenuEntry("Example projects…", file_actions.open_example, needs_project=False),
            MenuEntry("Save as…", file_actions.save_as),
            MenuEntry("Project information", sheet.show_overview),
        ],
        [
            MenuEntry("New test from this one…", new_test.new_test),
            MenuEntry("Switch test…", campaign_actions.switch_test, key="F8"),
            MenuEntry("Overview of the campaign", lambda app: app.open_project(campaign_actions.campaign_path(app))),
            MenuEntry("Compare…", compare.compare, key="F9"),
        ],
        [
            MenuEntry("Report…", report_form.make_report),
            MenuEntry("View the plots or report", viewer.open_results, key="Ctrl+O"),
            MenuEntry("Save the diagram as PNG", export_actions.save_diagram, key="F5", needs_project=False),
            MenuEntry("Copy the table", export_actions.copy_table, key="F6", needs_project=False),
            MenuEntry("Export the table or diagram…", export_actions.export, needs_project=False),
        ],
        [
            MenuEntry("Undo", lambda app: file_actions.step_back(app, "undo"), key="Ctrl+Z"),
            MenuEntry("Redo", lambda app: file_actions.step_back(app, "redo"), key="Ctrl+Y"),
            MenuEntry("Earlier versions…", file_actions.restore_version),
            MenuEntry("Quit", file_actions.leave, key="Ctrl+Q", needs_project=False),
        ],
    ],
    Menu.GENERAL_DATA: [
        [_form(section) for section in (SHIP, TANK, EXTRAPOLATION, SEA, SPEEDS, PROJECT)],
        [
            MenuEntry("Model characteristics (Table 1)", sheet.show_characteristics),
            MenuEntry("Apply a setting to every test…", campaign_actions.agree_settings),
        ],
    ],
    Menu.BARE_HULL: _condition_menu("bare"),
    Menu.WITH_APPENDAGES: _condition_menu("appended"),
    Menu.TOOLS: [
        [
            MenuEntry("Test plan", tools.show_plan),
            MenuEntry("Calibration…", calibration_actions.show_calibration, needs_project=False),
            MenuEntry("Rig…", record_actions.edit_rig),
            MenuEntry("Records…", record_actions.open_record_file, needs_project=False),
            MenuEntry("Watch a folder…", watch.watch_folder),
        ],
        [
            MenuEntry("Estimates", tools.show_estimates),
            MenuEntry("Wave resistance…", lambda app: tools.show_tool(app, "michell"), needs_project=False),
            MenuEntry("Measured components…", lambda app: tools.show_tool(app, "components"), needs_project=False),
        ],
        [
            MenuEntry("Water properties", lambda app: tools.show_tool(app, "water"), needs_project=False),
            MenuEntry("Froude scaling…", lambda app: tools.show_tool(app, "scale"), needs_project=False),
            MenuEntry("Flat-plate friction", lambda app: tools.show_tool(app, "friction"), needs_project=False),
        ],
    ],
    Menu.HELP: [
        [
            MenuEntry("Find by name…", lambda app: app.run_action("find"), key="Ctrl+P", needs_project=False),
            MenuEntry("Keys", help.show_keys, key="F1", needs_project=False),
            MenuEntry("Symbols", help.show_symbols, needs_project=False),
            MenuEntry("Notes on these results", show_notes, key="F2", needs_project=False),
        ],
        [
            MenuEntry("Dark or light theme", help.switch_theme, needs_project=False),
            MenuEntry("About", help.show_about, needs_project=False),
        ],
    ],
}
MENUS = {title: [entry for group in groups for entry in group] for title, groups in MENU_GROUPS.items()}
SHORTCUTS = {entry.key.lower(): entry for entries in MENUS.values() for entry in entries if entry.key}
