"""File, New test from this one: a name and what differs, and never the runs."""

from pathlib import Path
from typing import Any

from bazin.errors import BazinError
from bazin.project.campaign import move_into_new_campaign, read_campaign, write_campaign
from bazin.project.draught_origin import DRAUGHTS, FOLLOW_THE_DRAUGHT, OLD_DRAUGHT_VALUES
from bazin.project.edits import set_values
from bazin.project.field import Field
from bazin.project.new_test import check_test_name, create_like
from bazin.project.project import Project, read_project
from bazin.project.schema import PROJECT, SHIP, SectionName
from bazin.tui.dialogs import FormDialog
from bazin.tui.questions import ask_choice, ask_values, cancelled
from bazin.tui.shell import Shell

_NAME = Field(
    "name", "Name of the new test", help="Such as ballast, or bulb-b. It is also its folder's name.", required=True
)
_DESCRIPTIONS = ("loading_condition", "model_name")


def _dimension(project: Project, key: str) -> Field:
    field = SHIP.fields[key]
    return field._replace(help=f"The {project.dimensions_of}'s. {field.help}")


async def _folder_for_it(app: Shell) -> Path:
    """The campaign, which is made on request, or else the folder that holds this project."""
    if app.session.campaign:
        return app.session.campaign
    path = app.session.current.project.path.resolve()
    move = f"Make a campaign: a new folder, and move {path.name} into it"
    here = f"Make {path.parent.name} the campaign, with every project in it; nothing moves"
    answer = await ask_choice(
        app, f"{path.name} is not in a campaign yet", [here, move, "No campaign: put it beside this one"]
    )
    if answer == here:
        await app.session.run(write_campaign, path.parent, {"tests": [path.name], "baseline": path.name})
        app.session.campaign = path.parent
    elif answer == move:
        name = Field(
            "name", "Name of the campaign", help=f"A new folder in {path.parent}.", default=f"{path.name}-campaign"
        )
        folder = path.parent / check_test_name((await ask_values(app, "The campaign", [name]))["name"].strip())
        await app.session.move_project(lambda: move_into_new_campaign(path, folder))
        return folder
    return path.parent


async def _ask_what_differs(app: Shell, folder: Path) -> dict[str, Any]:
    source, answers = app.session.current.project, dict[str, Any]()

    async def accept(typed: dict[str, Any]) -> None:
        if (folder / check_test_name(typed["name"].strip())).exists():
            raise BazinError(f"{typed['name']} exists already; choose another name")
        answers.update(typed, name=typed["name"].strip())

    fields = [_NAME, *(_dimension(source, key) for key in DRAUGHTS), *(PROJECT.fields[key] for key in _DESCRIPTIONS)]
    values = {key: source.as_given("ship", key) for key in DRAUGHTS}
    values |= {key: source.typed("project", key) for key in _DESCRIPTIONS}
    if not await app.ask(FormDialog(f"New test from {source.path.name}; change what differs", fields, values, accept)):
        raise cancelled()
    return answers


async def _lead_to_dimensions(app: Shell) -> None:
    project = app.session.current.project
    keys = [
        *FOLLOW_THE_DRAUGHT,
        *(key for key in ("length_reynolds_m", "block_coefficient") if project.as_given("ship", key)),
    ]
    old = {key: project.as_given("ship", key) for key in keys}

    async def accept(typed: dict[str, Any]) -> None:
        await app.session.change(set_values("ship", {key: value for key, value in typed.items() if value != old[key]}))

    fields = [_dimension(project, key) for key in keys]
    await app.ask(FormDialog("These change with the draught; type the new values", fields, dict(old), accept))


def _add_to_campaign(folder: Path, name: str) -> None:
    campaign = read_campaign(folder)
    tests = [*(test for test in campaign.tests if test != name), name]
    baseline = campaign.baseline if campaign.baseline != name else tests[0]
    write_campaign(folder, {"tests": tests, "baseline": baseline})


async def new_test(app: Shell) -> None:
    answers = await _ask_what_differs(app, app.session.current.project.path.resolve().parent)
    folder, name = await _folder_for_it(app), answers["name"]
    source = await app.session.run(read_project, app.session.current.project.path)
    changes: dict[SectionName, dict[str, Any]] = {
        "ship": {key: answers[key] for key in DRAUGHTS},
        "project": {key: answers[key] for key in _DESCRIPTIONS} | {"title": name},
    }
    await app.session.run(create_like, folder / name, source, changes)
    if app.session.campaign:
        await app.session.run(_add_to_campaign, folder, name)
    await app.open_project(folder / name)
    if any(note.code == OLD_DRAUGHT_VALUES for note in app.session.current.notes):
        await _lead_to_dimensions(app)
    app.tell(f"Runs now go to the new test {name}. F8 switches tests, and F9 compares them.")
