"""Working across the tests of a campaign."""

from collections.abc import Callable
from pathlib import Path

from bazin.errors import BazinError, disk_trouble
from bazin.output.publish import write_results
from bazin.project.analysis import analyse
from bazin.project.campaign import read_campaign
from bazin.project.case import Need
from bazin.project.changes import apply
from bazin.project.project import Project
from bazin.project.schema import SECTIONS
from bazin.project.shared_settings import copy_settings, differing_settings
from bazin.studies.campaign import study_campaign
from bazin.tui.dialogs import ListDialog
from bazin.tui.questions import ask_choice
from bazin.tui.shell import Shell


def campaign_path(app: Shell) -> Path:
    if app.session.campaign is None:
        raise BazinError("This test is not in a campaign; File, New test from this one, can make one")
    return app.session.campaign


async def switch_test(app: Shell) -> None:
    path, current = campaign_path(app), app.session.current.project.path.name
    names = (await app.session.run(read_campaign, path)).tests
    position = names.index(current) + 1 if current in names else 0
    others = [name for name in names[position:] + names[:position] if name != current]  # Enter takes the next one
    chosen = await app.ask(ListDialog(f"Switch from {current} to", [*others, "The overview of the campaign"]))
    if chosen is not None:
        await app.open_project(path / others[chosen] if chosen < len(others) else path)


async def for_other_tests(app: Shell, work: Callable[[Path], object]) -> list[str]:
    """Do the work in each other test, and give what went wrong. One failure does not stop the rest."""
    path, current, failures = campaign_path(app), app.session.current.project.path.name, []
    for name in (await app.session.run(read_campaign, path)).tests:
        try:
            if name != current:
                await app.session.run(work, path / name)
        except (BazinError, OSError) as error:
            failures.append(f"{name} is unchanged: {disk_trouble(error) if isinstance(error, OSError) else error}.")
    return failures


def _described(project: Project, need: Need) -> str:
    field = SECTIONS[need[0]].fields[need[1]]
    return f"{field.label}: {field.show(project.value(*need)) or 'nothing'}"


async def agree_settings(app: Shell) -> None:
    """Give every test this one's value of a setting that they ought to share."""
    study = await app.session.run(lambda: study_campaign(read_campaign(campaign_path(app))))
    source = app.session.current.project
    if not (needs := list(differing_settings(study.projects))):
        app.tell("The tests agree in their scale, method, allowances and sea water.")
        return
    options = {_described(source, need): [need] for need in needs}
    if len(needs) > 1:
        options = {f"All {len(needs)} settings below": needs} | options
    chosen = options[await ask_choice(app, f"Give every test this setting of {source.path.name}", list(options))]
    remarks: list[str] = []

    def change(path: Path) -> None:
        changed = apply(path, copy_settings(source, chosen))
        remarks.extend(f"{path.name}: {remark}" for remark in changed.proposal.remarks)
        write_results(analyse(changed.project))

    failures = await for_other_tests(app, change)
    app.update_screen()
    done = "Every test now has that." if not failures else ""
    app.tell(" ".join([*failures, done, *remarks, "Each test's Earlier versions can take it back."]), bool(failures))
