"""The menus, as a table. An entry names its function, so that a screen's module loads only when it is chosen."""

from typing import NamedTuple

from bazin.project.schema import CONDITION_TITLES, SECTIONS, SectionName


class Entry(NamedTuple):
    label: str
    target: str  # "module:function" under bazin.tui; it is called with the application and `arguments`
    arguments: tuple[str, ...] = ()
    key: str = ""  # the shortcut, as shown
    needs_project: bool = True


def _condition_menu(condition: str) -> list[Entry]:
    def tab(label: str, *where: str) -> Entry:
        return Entry(label, "views.condition:show_condition", (condition, *where))

    return [
        tab("Runs", "Runs"),
        tab("Model analysis (Table 2)", "Model"),
        tab("Ship extrapolation (Table 3)", "Ship"),
        tab("Table at even speeds", "Even speeds"),
        tab("Diagrams of R_T, C_T and P_E", "Diagrams"),
        tab("Form factor", "Form factor"),
        tab("Methods side by side", "Methods"),
        tab("Power chain", "Power"),
        tab("Uncertainty", "Uncertainty"),
        tab("Water and blockage", "Water"),
        tab("Sinkage and trim", "Trim"),
        Entry("Import runs…", "import_dialog:import_file", (condition,)),
        Entry("Drag in N or kgf…", "run_actions:choose_drag_unit", (condition,)),
    ]


def _form(section: SectionName) -> Entry:
    return Entry(SECTIONS[section].title, "views.settings:show_settings", (section,))


MENUS: dict[str, list[Entry]] = {
    "File": [
        Entry("New project…", "file_actions:new_project", needs_project=False),
        Entry("Open…", "file_actions:open_project", needs_project=False),
        Entry("Recent…", "file_actions:open_recent", needs_project=False),
        Entry("Save as…", "file_actions:save_as"),
        Entry("Example projects…", "file_actions:open_example", needs_project=False),
        Entry("Project information", "views.sheet:show_overview"),
        Entry("Report…", "export_actions:make_report"),
        Entry("Compare…", "compare:compare"),
        Entry("Undo", "file_actions:step_back", ("undo",), key="Ctrl+Z"),
        Entry("Redo", "file_actions:step_back", ("redo",), key="Ctrl+Y"),
        Entry("Earlier versions…", "file_actions:restore_version"),
        Entry("Save the diagram as PNG", "export_actions:save_diagram", key="F5", needs_project=False),
        Entry("Copy the table", "export_actions:copy_table", key="F6", needs_project=False),
        Entry("Export the table or diagram…", "export_actions:export", needs_project=False),
        Entry("Quit", "file_actions:leave", key="Ctrl+Q", needs_project=False),
    ],
    "General Data": [
        _form("ship"),
        _form("tank"),
        _form("extrapolation"),
        _form("sea"),
        _form("speeds"),
        Entry("Model characteristics (Table 1)", "views.sheet:show_characteristics"),
        _form("project"),
    ],
    **{title: _condition_menu(condition) for condition, title in CONDITION_TITLES.items()},
    "Tools": [
        Entry("Test plan", "tools:show_plan"),
        Entry("Calibration…", "record_actions:show_calibration", needs_project=False),
        Entry("Records…", "record_actions:open_record_file", needs_project=False),
        Entry("Watch a folder…", "watch:watch_folder"),
        Entry("Estimates", "tools:show_estimates"),
        Entry("Wave resistance…", "tools:show_tool", ("michell",), needs_project=False),
        Entry("Measured components…", "tools:show_tool", ("components",), needs_project=False),
        Entry("Water properties", "tools:show_tool", ("water",), needs_project=False),
        Entry("Froude scaling…", "tools:show_tool", ("scale",), needs_project=False),
        Entry("Flat-plate friction", "tools:show_tool", ("friction",), needs_project=False),
    ],
    "Help": [
        Entry("Keys", "help:show_keys", key="F1", needs_project=False),
        Entry("Symbols", "help:show_symbols", needs_project=False),
        Entry("Notes on these results", "help:show_notes", key="F2", needs_project=False),
        Entry("Dark or light theme", "help:switch_theme", needs_project=False),
        Entry("About", "help:show_about", needs_project=False),
    ],
}
