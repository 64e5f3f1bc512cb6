"""The File menu's ways to make, open and leave a project."""

from collections.abc import Callable
from pathlib import Path

from bazin.errors import BazinError, one_line
from bazin.project.campaign import is_campaign, read_campaign
from bazin.project.examples import create_project, example_names, example_path
from bazin.project.history import versions
from bazin.project.project import read_project, read_remains
from bazin.project.recent import recent_projects
from bazin.project.undo import dismiss_vanished, recover_vanished, restore
from bazin.project.vanished import vanished_runs
from bazin.tui.dialogs import ListDialog, ask_path
from bazin.tui.session import Direction
from bazin.tui.shell import Shell


def _check_openable(path: Path) -> None:
    if not is_campaign(path):
        read_project(path)


async def _ask_and_open(app: Shell, title: str, help: str, prepare: Callable[[Path], object]) -> None:
    if path := await ask_path(app, title, help, "directory", prepare):
        await app.open_project(path)


async def new_project(app: Shell) -> None:
    await _ask_and_open(app, "New project", "A new or empty directory for its 15 files.", create_project)


async def open_project(app: Shell, path: str = "") -> None:
    if path:
        await app.open_project(Path(path))
    else:
        await _ask_and_open(app, "Open a project", "A project's directory, or a campaign's.", _check_openable)


async def save_as(app: Shell) -> None:
    source = app.session.current.project.path
    help = "A new or empty directory. Work goes on in the copy."
    await _ask_and_open(app, "Save as", help, lambda path: create_project(path, source))


async def open_recent(app: Shell) -> None:
    if not (paths := await app.session.run(recent_projects)):
        raise BazinError("There are no recent projects yet")
    chosen = await app.ask(ListDialog("Recent projects", [one_line(str(path)) for path in paths]))
    if chosen is not None:
        await app.open_project(paths[chosen])


async def open_example(app: Shell, name: str = "") -> None:
    if not name:
        names = example_names()
        paths = map(example_path, names)
        labels = [
            f"{path.name}: {(read_campaign(path) if is_campaign(path) else read_project(path)).title}" for path in paths
        ]
        chosen = await app.ask(ListDialog("Examples; each opens as your own copy", labels))
        if chosen is None:
            return
        name = names[chosen]
    await app.open_project(example_path(name))


async def step_back(app: Shell, verb: Direction) -> None:
    label = await app.session.step_back(verb)
    app.tell(f"{'Undone' if verb == 'undo' else 'Done again'}: {label}.")


async def restore_version(app: Shell) -> None:
    project = await app.session.run(read_remains, app.session.current.project.path)
    if await app.session.run(vanished_runs, project):
        options = ["Bring them back", "Leave them deleted", "Show the earlier versions"]
        if (chosen := await app.ask(ListDialog("Another program has removed runs", options))) is None:
            return
        if chosen < 2:
            change = await app.session.change((recover_vanished, dismiss_vanished)[chosen])
            app.tell(" ".join(change.proposal.remarks))
            return
    if not (found := await app.session.run(versions, project.path, project.contents)):
        raise BazinError("There are no earlier versions yet")
    labels = [one_line(version.description) for version in found]
    if (chosen := await app.ask(ListDialog("Restore all the inputs as they were", labels))) is not None:
        await app.session.change(restore(found[chosen].number), is_repair=True)
        app.tell(f"Restored the inputs of {labels[chosen]}. Ctrl+Z takes that back.")


async def leave(app: Shell) -> None:
    """What is typed but not stored, as after a refused save, is not dropped without a word."""
    problem = f"{app.view.unsaved} is not saved" if app.view.unsaved else ""
    if any(draft[0] and draft[1] for draft in app.session.drafts.values()):
        problem = "A run is typed but not stored"
    if not problem or await app.ask(ListDialog(problem, ["Go back to it", "Quit without it"])) == 1:
        app.exit()
