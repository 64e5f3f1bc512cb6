"""Choosing what to compare, one project or condition after another."""

from pathlib import Path

from bazin.errors import BazinError
from bazin.output.sheet import Sheet
from bazin.output.sheets.comparison import LETTERS, Rival, comparison_sheet, rivals_in
from bazin.project.analysis import analyse
from bazin.project.project import read_project
from bazin.project.recent import recent_projects
from bazin.tui.dialogs import ask_path
from bazin.tui.questions import ask_choice, cancelled
from bazin.tui.shell import Menu, Shell
from bazin.tui.views.sheet import SheetView


def _read(path: Path, condition: str | None = None) -> list[Rival]:
    return rivals_in(analyse(read_project(path)), condition)


async def _one_of(app: Shell, title: str, rivals: list[Rival]) -> Rival:
    named = {rival.name: rival for rival in rivals}
    return named[await ask_choice(app, title, list(named))] if len(rivals) > 1 else rivals[0]


async def _choose(app: Shell, chosen: list[Rival]) -> Rival:
    if len(chosen) == len(LETTERS):
        raise BazinError(f"{len(LETTERS)} is the most that one comparison takes")
    taken, here = {rival.name for rival in chosen}, app.session.current.project.path.resolve()
    own = {rival.name: rival for rival in rivals_in(app.session.current) if rival.name not in taken}
    recent = {str(path): path for path in await app.session.run(recent_projects) if path != here}
    answer = await ask_choice(app, f"Compare {chosen[0].name} with", [*own, *recent, "Another project…"])
    if answer in own:
        return own[answer]
    help = "The directory that holds project.toml."
    if not (path := recent.get(answer) or await ask_path(app, "Compare with", help, "directory", _read)):
        raise cancelled()
    return await _one_of(app, "Which condition?", await app.session.run(_read, path))


async def _show(app: Shell, chosen: list[Rival]) -> None:
    chosen = [*chosen, await _choose(app, chosen)]

    def make() -> Sheet:
        return comparison_sheet([_read(rival.analysis.project.path, rival.series.condition)[0] for rival in chosen])

    await app.show(SheetView(make, Menu.FILE, on_enter=("Add another", lambda: _show(app, chosen))))


async def compare(app: Shell) -> None:
    await _show(app, [await _one_of(app, "Differences are taken from", rivals_in(app.session.current))])
