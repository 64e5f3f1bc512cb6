"""The start screen."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from bazin.project.recent import recent_projects
from bazin.tui.shell import View


class StartView(View):
    is_top_level = True
    DEFAULT_CSS = """
    StartView { align: center middle; }
    StartView > Static { width: 70; max-width: 100%; text-align: center; margin-bottom: 1; }
    StartView > OptionList { width: 70; max-width: 100%; max-height: 16; border: round $primary; }
    """

    def __init__(self) -> None:
        super().__init__()
        self._recent = recent_projects()

    def compose(self) -> ComposeResult:
        yield Static(Text.assemble(("B A Z I N\n", "bold"), "From towing-tank runs to the ship's resistance and power"))
        yield OptionList(
            Option("New project…", id="new"),
            Option("Open a project…", id="open"),
            Option("The Panamax example, as a working copy", id="example"),
            *(Text(f"Recent: {path}") for path in self._recent),
        )

    def take_focus(self) -> None:
        self.query_one(OptionList).focus()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        from bazin.tui import file_actions  # not at start-up, as it brings the dialogs

        if event.option_id == "new":
            self.shell.start(file_actions.new_project(self.shell))
        elif event.option_id == "open":
            self.shell.start(file_actions.open_project(self.shell))
        elif event.option_id == "example":
            self.shell.start(file_actions.open_example(self.shell, "panamax"))
        else:
            first_recent = event.option_list.option_count - len(self._recent)
            path = self._recent[event.option_index - first_recent]
            self.shell.start(file_actions.open_project(self.shell, str(path)))
