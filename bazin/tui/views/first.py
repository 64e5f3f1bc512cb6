"""The view with which a project opens."""

from contextlib import suppress
from pathlib import Path

from bazin.errors import BazinError
from bazin.project.analysis import Analysis
from bazin.project.campaign import read_campaign
from bazin.project.case import missing_keys
from bazin.project.project import read_project
from bazin.project.schema import SECTIONS, SHIP
from bazin.tui.shell import View


def test_to_open(campaign_path: Path) -> Path | None:
    """The baseline, or else the first test that can be opened."""
    campaign = read_campaign(campaign_path)
    for name in (campaign.baseline, *campaign.tests):
        with suppress(BazinError):
            return read_project(campaign_path / name).path
    return None


def first_view(analysis: Analysis) -> View:
    """The runs of a project that is under way; else the first form that it still needs. Only that view is loaded."""
    counts = {condition: len(file.runs) for condition, file in analysis.project.runs_files.items()}
    if not any(counts.values()) and (missing := missing_keys(analysis.project)):
        from bazin.tui.views.settings import SettingsView

        name, key = missing[0]
        return SettingsView(SHIP if key == "scale" else SECTIONS[name], is_guided=True)
    from bazin.tui.views.condition import ConditionView

    return ConditionView("appended" if counts.get("appended") and counts.get("bare") == 0 else "bare")
