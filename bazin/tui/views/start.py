"""The start screen."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import OptionList, Static

from bazin.project.recent import recent_projects
from bazin.tui.menus import Entry
from bazin.tui.views.view import View


class StartView(View):
    DEFAULT_CSS = """
    StartView { align: center middle; }
    StartView > Static { width: 70; max-width: 100%; text-align: center; margin-bottom: 1; }
    StartView > OptionList { width: 70; max-width: 100%; max-height: 16; border: round $primary; }
    """

    def __init__(self) -> None:
        super().__init__()
        choices = [
            ("New project…", "new_project", ()),
            ("Open a project…", "open_project", ()),
            ("The Panamax example, as a working copy", "open_example", ("panamax",)),
            *((f"Recent: {path}", "open_project", (str(path),)) for path in recent_projects()),
        ]
        self._entries = [
            Entry(label, f"file_actions:{name}", given, needs_project=False) for label, name, given in choices
        ]

    def compose(self) -> ComposeResult:
        yield Static(Text.assemble(("B A Z I N\n", "bold"), "From towing-tank runs to the ship's resistance and power"))
        yield OptionList(*(Text(entry.label) for entry in self._entries))

    def take_focus(self) -> None:
        self.query_one(OptionList).focus()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.bazin.start(self.bazin.perform(self._entries[event.option_index]))
