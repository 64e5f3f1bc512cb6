"""Asking for a few of the project's values, on the page that shows their effect."""

from bazin.project.case import Need
from bazin.project.edits import set_values
from bazin.project.schema import SECTIONS
from bazin.tui.questions import ask_values
from bazin.tui.shell import Shell


async def type_into_project(app: Shell, title: str, needed: list[Need], offered: list[Need]) -> None:
    """The values of one file are stored together, so that one undo takes back both ends of a range."""
    project, needs = app.session.current.project, [*needed, *offered]
    fields = [SECTIONS[section].fields[key]._replace(required=(section, key) in needed) for section, key in needs]
    typed = await ask_values(app, title, fields, {key: project.typed(section, key) for section, key in needs})
    changed = [need for need in needs if typed[need[1]] not in (project.typed(*need), project.value(*need))]
    for section in dict.fromkeys(section for section, _ in changed):
        await app.session.change(set_values(section, {key: typed[key] for owner, key in changed if owner == section}))
