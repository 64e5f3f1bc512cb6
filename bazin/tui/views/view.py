"""What every view offers to the application."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from textual.containers import Vertical

from bazin.engine.notes import Note
from bazin.output.diagram import Diagram
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.project.case import missing_keys

if TYPE_CHECKING:
    from bazin.tui.app import BazinApp


class View(Vertical):
    menu = ""  # the menu that it belongs to

    @property
    def bazin(self) -> "BazinApp":
        return cast("BazinApp", self.app)

    @property
    def analysis(self) -> Analysis:
        return self.bazin.session.current

    @property
    def notes(self) -> Sequence[Note]:
        return self.analysis.notes if self.bazin.session.analysis else ()

    @property
    def shown_table(self) -> Table | None:
        return None

    @property
    def shown_diagram(self) -> Diagram | None:
        return None

    def update_view(self) -> None:
        """Show the session's present analysis."""

    def take_focus(self) -> None:
        """Put the cursor where typing begins."""

    async def flush(self) -> None:
        """Store what is typed but not yet accepted."""


def first_view(analysis: Analysis | None) -> View:
    """The start screen; the runs of a project that is under way; else the first form that it still needs."""
    if analysis is None:
        from bazin.tui.views.start import StartView

        return StartView()
    counts = {condition: len(file.runs) for condition, file in analysis.project.runs_files.items()}
    if not any(counts.values()) and (missing := missing_keys(analysis.project)):
        from bazin.tui.views.settings import SettingsView

        name, key = missing[0]
        return SettingsView("ship" if key == "scale" else name, is_guided=True)
    from bazin.tui.views.condition import ConditionView

    return ConditionView("appended" if counts.get("appended") and counts.get("bare") == 0 else "bare")
