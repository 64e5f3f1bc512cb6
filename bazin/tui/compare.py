"""Choosing what to compare, one project or condition after another."""

from pathlib import Path

from bazin.errors import BazinError
from bazin.output.sheet import Sheet
from bazin.output.sheets.campaign import baseline_comparison_sheet, pairs_sheet
from bazin.output.sheets.comparison import comparison_sheet
from bazin.project.analysis import analyse
from bazin.project.campaign import read_campaign
from bazin.project.project import read_project
from bazin.project.recent import recent_projects
from bazin.studies.campaign import study_campaign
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
    await _show_chosen(app, [*chosen, await _choose(app, chosen)])


async def _show_chosen(app: Shell, chosen: list[ComparedTest]) -> None:
    def make() -> Sheet:
        tests = [_read(test.analysis.project.path, test.results.condition)[0] for test in chosen]
        return comparison_sheet(tests, is_brief=True)

    await app.show(SheetView(make, Menu.FILE, on_enter=("Add another", lambda: _show(app, chosen))))


async def _compare_campaign(app: Shell, path: Path, baseline: str | None = None, is_by_pairs: bool = False) -> None:
    def make() -> Sheet:
        study = study_campaign(read_campaign(path).with_baseline(baseline))
        return (pairs_sheet if is_by_pairs else baseline_comparison_sheet)(study, is_brief=True)

    await app.show(SheetView(make, Menu.FILE, on_enter=("Change", lambda: _choose_in_campaign(app, path, baseline))))


async def _choose_in_campaign(app: Shell, path: Path, baseline: str | None) -> None:
    names = (await app.session.run(read_campaign, path)).tests
    baselines = {f"All against {name}": name for name in names}
    pairs, two = "Pairs: the tests at each draught against each other", "Two tests of your choice…"
    answer = await ask_choice(app, "Compare", [pairs, two, *baselines, "This test with any project…"])
    if answer in baselines or answer == pairs:
        await _compare_campaign(app, path, baselines.get(answer, baseline), answer == pairs)
    elif answer == two:
        first = await ask_choice(app, "Differences are taken from", names)
        second = await ask_choice(app, f"Compare {first} with", [name for name in names if name != first])
        tests = [
            await _one_of(app, "Which condition?", await app.session.run(_read, path / name))
            for name in (first, second)
        ]
        await _show_chosen(app, tests)
    else:
        await _compare_freely(app)


async def compare(app: Shell) -> None:
    await (_compare_campaign(app, app.session.campaign) if app.session.campaign else _compare_freely(app))


async def _compare_freely(app: Shell) -> None:
    await _show(app, [await _one_of(app, "Differences are taken from", comparable_tests(app.session.current))])
