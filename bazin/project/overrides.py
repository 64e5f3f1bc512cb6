"""A project as it would be with other values. Nothing is written."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from bazin.project.case import Need
from bazin.project.project import Project


def with_values(project: Project, values: Mapping[Need, Any]) -> Project:
    """For values that the program itself chose, which need no validation."""
    settings = dict(project.settings)
    for (section, key), value in values.items():
        settings[section] = settings[section]._replace(values=settings[section].values | {key: value})
    return replace(project, settings=settings)
