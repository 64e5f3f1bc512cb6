"""The tests of a campaign side by side. One that is broken does not stop the others."""

from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S
from bazin.errors import BazinError, disk_trouble
from bazin.project.analysis import Analysis, analyse
from bazin.project.campaign import Campaign
from bazin.project.draught_origin import SAME_DRAUGHT
from bazin.project.project import Project, read_project
from bazin.project.schema import SECTIONS
from bazin.project.shared_settings import differing_settings
from bazin.studies.comparison import ComparedTest, comparable_tests

_MOST_NAMED = 3


class Member(NamedTuple):
    name: str
    analysis: Analysis | None  # None if the project cannot be opened
    trouble: str  # why it has no result; empty if it has one


class CampaignStudy(NamedTuple):
    campaign: Campaign
    members: list[Member]
    compared: dict[str, ComparedTest]  # the tests that have a result, by name, with the baseline first if it has one
    notes: list[Note]

    @property
    def projects(self) -> dict[str, Project]:
        return {member.name: member.analysis.project for member in self.members if member.analysis}

    @property
    def has_baseline(self) -> bool:
        return self.campaign.baseline in self.compared

    def comparison_notes(self) -> list[Note]:
        """What a comparison of the whole campaign must say besides its own notes."""
        absent = (member for member in self.members if member.name not in self.compared)
        left_out = [Note("test-left-out", f"{member.name} is not compared: {member.trouble}.") for member in absent]
        return left_out + self.campaign.notes

    def against_baseline(self) -> list[ComparedTest]:
        if not self.has_baseline:
            trouble = next(member.trouble for member in self.members if member.name == self.campaign.baseline)
            raise BazinError(f"the baseline, {self.campaign.baseline}, has no result ({trouble}); choose another")
        if len(self.compared) < 2:
            raise BazinError(
                f"{self.campaign.path}: only {self.campaign.baseline} has a result; add runs to another test"
            )
        return list(self.compared.values())

    def at_each_draught(self) -> list[list[ComparedTest]]:
        """The tests that share a draught. The one that is named most like the baseline comes first in each group."""
        groups: dict[float, list[str]] = {}
        for name, test in self.compared.items():
            if draught_m := test.analysis.project.draught_mean_m:
                same = next((known for known in groups if abs(draught_m / known - 1) < SAME_DRAUGHT), draught_m)
                groups.setdefault(same, []).append(name)

        def likeness(name: str) -> float:
            return SequenceMatcher(None, self.campaign.baseline, name).ratio()

        ordered = ([max(names, key=likeness), *names] for names in groups.values() if len(names) > 1)
        return [[self.compared[name] for name in dict.fromkeys(names)] for names in ordered]

    def reference_speed_m_s(self) -> tuple[float, bool]:
        """The service speed, and True; or else the highest speed that the most tests share with the baseline."""
        projects = [test.analysis.project for test in self.compared.values()] + list(self.projects.values())
        if service_kn := next(filter(None, (project.typed("speeds", "service_kn") for project in projects)), None):
            return service_kn * KNOT_M_S, True
        ranges = np.array([test.speed_range_m_s for test in self.compared.values()]).reshape(-1, 2)
        if not len(ranges):
            return np.nan, False
        tops = np.minimum(ranges[:, 1], ranges[0, 1])
        tops = np.sort(tops[tops >= ranges[0, 0]])[::-1]
        counts = ((ranges[:, :1] <= tops) & (tops <= ranges[:, 1:])).sum(axis=0)
        return float(tops[counts.argmax()]), False


def _member(campaign: Campaign, name: str) -> Member:
    try:
        analysis = analyse(read_project(campaign.path / name))
    except BazinError as error:
        return Member(name, None, str(error))
    except OSError as error:
        return Member(name, None, disk_trouble(error))
    if analysis.obstacles:
        return Member(name, analysis, str(analysis.obstacles[0]))
    try:
        comparable_tests(analysis)
    except BazinError:
        return Member(
            name, analysis, "its runs give no result; see its notes" if analysis.all_results else "it has no runs yet"
        )
    return Member(name, analysis, "")


def _settings_notes(projects: dict[str, Project]) -> list[Note]:
    notes = []
    for (section, key), values in differing_settings(projects).items():
        field, names_by_value = SECTIONS[section].fields[key], dict[str, list[str]]()
        for name, value in values.items():
            names_by_value.setdefault(field.show(value)[:12] or "nothing", []).append(name)
        found = "; ".join(
            f"{value} in {', '.join(names[:_MOST_NAMED])}{' and others' if len(names) > _MOST_NAMED else ''}"
            for value, names in names_by_value.items()
        )
        message = (
            f"{field.label} ({key}) differs between the tests: {found}. To compare only the hulls, use the same "
            "setting in all the tests."
        )
        notes.append(Note("settings-differ", message, file=SECTIONS[section].file, key=key))
    return notes


def study_campaign(campaign: Campaign) -> CampaignStudy:
    members = [_member(campaign, name) for name in campaign.tests]
    usable = {
        member.name: comparable_tests(member.analysis) for member in members if member.analysis and not member.trouble
    }
    names = sorted(usable, key=lambda name: name != campaign.baseline)
    if names and len({tests[0].has_ship for tests in usable.values()}) > 1:
        # A model alone cannot be held against a ship.
        odd = [name for name in names if usable[name][0].has_ship != usable[names[0]][0].has_ship]
        why = f"either it or {names[0]} has a scale, but not both"
        members = [member._replace(trouble=why) if member.name in odd else member for member in members]
        names = [name for name in names if name not in odd]
    # Like is compared with like: the appended ships only where every test has one.
    position = -1 if all(usable[name][-1].results.condition == "appended" for name in names) else 0
    study = CampaignStudy(campaign, members, {name: usable[name][position] for name in names}, campaign.notes)
    return study._replace(notes=[*campaign.notes, *_settings_notes(study.projects)])
