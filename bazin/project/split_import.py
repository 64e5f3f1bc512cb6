"""Sending each part of a sheet to its own test of a campaign."""

import re
from pathlib import Path
from typing import NamedTuple

from bazin.errors import BazinError
from bazin.project.changes import Proposal, apply
from bazin.project.importing import import_table
from bazin.project.project import Project, read_project
from bazin.project.schema import CONDITION_TITLES
from bazin.readers.run_columns import Answers
from bazin.readers.selection import Layout


class Destination(NamedTuple):
    path: Path
    condition: str

    @property
    def label(self) -> str:
        return f"{self.path.name}, {self.condition}"


class Delivery(NamedTuple):
    destination: Destination
    answers: Answers


def destinations(campaign_path: Path, tests: list[str]) -> list[Destination]:
    return [Destination(campaign_path / name, condition) for condition in CONDITION_TITLES for name in tests]


def _words(text: str) -> list[str]:
    return sorted(re.findall(r"[^\W_]+", text.casefold()))


def named_by(label: str, among: list[Destination], condition: str) -> Destination | None:
    """The one test that a part's label names. Anything less certain is left to the user."""
    found = [place for place in among if place.condition == condition and _words(place.path.name) == _words(label)]
    return found[0] if len(found) == 1 else None


def rehearse(layout: Layout, deliveries: list[Delivery]) -> list[tuple[Project, Proposal]]:
    """What each delivery would do. It raises if any would fail, so that nothing is stored by halves."""
    places = [delivery.destination for delivery in deliveries]
    if twice := next((place for place in places if places.count(place) > 1), None):
        raise BazinError(f"two parts go to {twice.label}; give each its own test, or import them one by one")
    projects = [read_project(place.path) for place in places]
    return [
        (project, import_table(destination.condition, layout, answers)(project))
        for project, (destination, answers) in zip(projects, deliveries, strict=True)
    ]


def deliver(layout: Layout, deliveries: list[Delivery]) -> list[Proposal]:
    """A second attempt after a failure adds no run twice."""
    rehearse(layout, deliveries)
    return [apply(place.path, import_table(place.condition, layout, answers)).proposal for place, answers in deliveries]
