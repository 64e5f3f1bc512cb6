"""Opening a project or a campaign. Neither a watch nor a typed run is dropped without a word."""

from pathlib import Path

from bazin.errors import BazinError
from bazin.project.campaign import is_campaign
from bazin.project.examples import own_copy_of
from bazin.project.schema import CONDITION_TITLES
from bazin.tui.questions import ask_choice, cancelled
from bazin.tui.shell import Shell
from bazin.tui.views.campaign import CampaignView
from bazin.tui.views.first import first_view, test_to_open


async def _ask_about_typed_run(app: Shell) -> None:
    await app.view.flush()
    if any(draft[0] and draft[1] for draft in app.session.drafts.values()):
        options = ["Go back to it", "Go on without it"]
        if await ask_choice(app, "A run is typed but not stored", options) == options[0]:
            raise cancelled()


async def _ask_where_the_watch_goes(app: Shell, path: Path) -> str | None:
    """The condition in which it goes on, or None to stop it."""
    if not (watch := app.session.watch):
        return None
    ordered = sorted(CONDITION_TITLES, key=lambda condition: condition != watch.condition)
    options = {f"Go on into {path.name}, {CONDITION_TITLES[condition].lower()}": condition for condition in ordered}
    title = f"New records now go to {app.session.where(watch.condition)}"
    return options.get(await ask_choice(app, title, [*options, "Stop watching"]))


async def _switch(app: Shell, path: Path, campaign: Path | None) -> str:
    """Gives what became of the watch, in words."""
    session = app.session
    if session.project and session.project.path.resolve() == path.resolve():
        session.campaign = campaign or session.campaign
        return ""
    await _ask_about_typed_run(app)
    watch, condition = session.watch, await _ask_where_the_watch_goes(app, path)
    await session.open(path, campaign, watch_into=condition)
    if watch is None:
        return ""
    return f" New records go to {session.where(condition)}." if condition else " The watch has stopped."


async def open_path(app: Shell, path: Path) -> None:
    path = (await app.session.run(own_copy_of, path)).absolute()
    if not await app.session.run(is_campaign, path):
        campaign = app.session.campaign if app.session.campaign == path.parent else None
        said = await _switch(app, path, campaign)
        await app.show(first_view(app.session.current))
        app.tell(f"Opened {path.resolve()}. Every entry is saved at once.{said}")
        return
    project = app.session.project
    if project and project.path.resolve().parent == path.resolve():
        app.session.campaign = path
    elif test := await app.session.run(test_to_open, path):
        await _switch(app, test, path)
    else:
        raise BazinError(f"{path}: none of its tests can be opened; bazin compute names the cause for each")
    await app.show(CampaignView(path))
