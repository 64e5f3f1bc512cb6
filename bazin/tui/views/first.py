"""The view with which a project opens."""

from bazin.project.analysis import Analysis
from bazin.project.case import missing_keys
from bazin.project.schema import SECTIONS, SHIP
from bazin.tui.shell import View


def first_view(analysis: Analysis) -> View:
    """The runs of a project that is under way; else the first form that it still needs. Only that view is loaded."""
    counts = {condition: len(file.runs) for condition, file in analysis.project.runs_files.items()}
    if not any(counts.values()) and (missing := missing_keys(analysis.project)):
        from bazin.tui.views.settings import SettingsView

        name, key = missing[0]
        return SettingsView(SHIP if key == "scale" else SECTIONS[name], is_guided=True)
    from bazin.tui.views.condition import ConditionView

    return ConditionView("appended" if counts.get("appended") and counts.get("bare") == 0 else "bare")
