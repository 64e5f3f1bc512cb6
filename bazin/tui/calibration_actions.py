"""Showing a calibration, and keeping it in the project."""

from datetime import date
from functools import partial

from bazin.errors import BazinError
from bazin.output.sheet import Sheet
from bazin.output.sheets.calibration import calibration_sheet
from bazin.project import calibrations
from bazin.project.field import Field
from bazin.project.project import gravity_of
from bazin.tui.campaign_actions import for_other_tests
from bazin.tui.dialogs import ListDialog, ask_path
from bazin.tui.questions import ask_choice, ask_option, ask_values, until_clear
from bazin.tui.shell import Menu, Shell
from bazin.tui.views.sheet import SheetView


async def show_calibration(app: Shell) -> None:
    project, new = app.session.project, "New, from a table of loads and readings…"
    kept = {path.name: path for path in reversed(calibrations.kept_calibrations(project.path))} if project else {}
    chosen = await ask_choice(app, "Calibrations; the newest is applied", [new, *kept]) if kept else new
    help = "Loads and readings, in the order of loading, such as the columns load [N] and reading [V]."
    if not (path := kept.get(chosen) or await ask_path(app, "Calibration", help)):
        return
    read = partial(app.session.run, calibrations.read_calibration, path, gravity_of(project))
    calibration = await until_clear(read, partial(ask_option, app))

    async def keep() -> None:
        if not project:
            raise BazinError("No project is open to keep it in")
        day = Field("day", "Date", help="The day of the calibration.", default=date.today(), is_date=True)
        answers = await ask_values(app, "Keep the calibration", [day])
        stored = await app.session.run(calibrations.keep_calibration, project.path, calibration, answers["day"])
        await app.session.analyse_again()
        failures, options = [], ["Keep it for every test of the campaign", f"Only for {project.path.name}"]
        if app.session.campaign and await app.ask(ListDialog("It is kept in this test", options)) == 0:
            keep_in = partial(calibrations.keep_calibration, calibration=calibration, day=answers["day"])
            failures = await for_other_tests(app, keep_in)
        kept_as = f"Kept as calibrations/{stored.name}. The newest one is applied to records in {stored.unit}."
        app.tell(" ".join([*failures, kept_as]), is_error=bool(failures))

    def make() -> Sheet:
        return calibration_sheet(calibration)

    await app.show(SheetView(make, Menu.TOOLS, on_enter=("Keep", keep) if chosen == new else None))
