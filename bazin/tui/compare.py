"""Choosing what to compare, one project or condition after another."""

from pathlib import Path

from bazin.errors import BazinError
from bazin.output.sheet import Sheet
from bazin.output.sheets.comparison import comparison_sheet
from bazin.project.analysis import analyse
from bazin.project.project import read_project
from bazin.project.recent import recent_projects
from bazin.studies.comparison import LETTERS, ComparedTest, comparable_tests
from bazin.tui.dialogs import ask_path
from bazin.tui.questions import ask_choice, cancelled
from bazin.tui.shell import Menu, Shell
from bazin.tui.views.sheet import SheetView


def _read(path: Path, condition: str | None = None) -> list[ComparedTest]:
    return comparable_tests(analyse(read_project(path)), condition)


async def _one_of(app: Shell, title: str, tests: list[ComparedTest]) -> ComparedTest:
    named = {test.name: test for test in tests}
    return named[await ask_choice(app, title, list(named))] if len(tests) > 1 else tests[0]


async def _choose(app: Shell, chosen: list[ComparedTest]) -> ComparedTest:
    if len(chosen) == len(LETTERS):
        raise BazinError(f"{len(LETTERS)} is the most that one comparison takes")
    taken, here = {test.name for test in chosen}, app.session.current.project.path.resolve()
    own = {test.name: test for test in comparable_tests(app.session.current) if test.name not in taken}
    recent = {str(path): path for path in await app.session.run(recent_projects) if path != here}
    answer = await ask_choice(app, f"Compare {chosen[0].name} with", [*own, *recent, "Another project…"])
    if answer in own:
        return own[answer]
    help = "The directory that holds project.toml."
    if not (path := recent.get(answer) or await ask_path(app, "Compare with", help, "directory", _read)):
        raise cancelled()
    return await _one_of(app, "Which condition?", await app.session.run(_read, path))


async def _show(app: Shell, chosen: list[ComparedTest]) -> None:
    chosen = [*chosen, await _choose(app, chosen)]

    def make() -> Sheet:
        return comparison_sheet([_read(test.analysis.project.path, test.results.condition)[0] for test in chosen])

    await app.show(SheetView(make, Menu.FILE, on_enter=("Add another", lambda: _show(app, chosen))))


async def compare(app: Shell) -> None:
    await _show(app, [await _one_of(app, "Differences are taken from", comparable_tests(app.session.current))])
