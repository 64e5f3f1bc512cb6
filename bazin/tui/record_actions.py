"""Opening a raw record, storing its runs, and keeping a calibration."""

import asyncio
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bazin.errors import BazinError
from bazin.output.meaning import run_meaning
from bazin.output.records import save_record_picture
from bazin.output.sheet import Sheet
from bazin.output.sheets.calibration import calibration_sheet
from bazin.project import calibrations
from bazin.project.field import Field
from bazin.project.project import gravity_of
from bazin.project.record_runs import add_record, request_of
from bazin.project.reducing import RATE, Reduction, Request
from bazin.project.runs_file import Run
from bazin.readers.records.channels import UNITS, Choices
from bazin.readers.records.files import open_record
from bazin.readers.sources import Unclear, column_options
from bazin.tui.dialogs import ask_path
from bazin.tui.questions import ask_choice, ask_option, ask_values, until_clear, with_progress
from bazin.tui.views.sheet import SheetView

if TYPE_CHECKING:
    from bazin.tui.app import BazinApp

_SPEED = Field("speed", "Speed", "m/s", help="Only for a record that has neither speed nor position.")
_ZERO = Field("zero", "Zero", help="In the drag channel's unit. Empty: from the rest before the run.")
_RATE = RATE._replace(allowed=None, symbol="Hz")  # as text, like the other choices
_BY_POSITION, _TYPED, _BY_RATE = "None: use a position channel", "None: type the speed", "None: type the rate"


async def _answer(app: "BazinApp", path: Path, question: Unclear) -> dict[str, Any]:
    if question.flag == "rate":
        columns = column_options((await app.session.run(open_record, path)).header)
        question = Unclear("", "time_column", columns)
    further = {"speed_column": [_BY_POSITION, _TYPED], "time_column": [_BY_RATE]}.get(question.flag, [])
    answer = await ask_option(app, question, further)
    if answer[question.flag] == _BY_POSITION:
        return await ask_option(app, Unclear("", "position_column", question.options))
    if field := {_TYPED: _SPEED, _BY_RATE: _RATE}.get(answer[question.flag]):
        return await ask_values(app, field.label, [field._replace(required=True)])
    return answer


async def _reduce(app: "BazinApp", request: Request) -> Reduction:
    def attempt(said: dict[str, Any]) -> Any:
        choices = Choices(*map(said.get, Choices._fields))
        asked = request._replace(choices=choices, speed=said.get("speed") or request.speed)
        project = app.session.project
        return with_progress(app, f"Reading {request.path.name}", partial(Reduction, asked, project))

    return await until_clear(attempt, partial(_answer, app, request.path), request.choices.given)


async def _show(app: "BazinApp", reduction: Reduction, condition: str | None = None) -> None:
    from bazin.tui.views.record import RecordView

    await app.show(RecordView(reduction, condition))


async def open_record_file(app: "BazinApp") -> None:
    if path := await ask_path(app, "Reduce a record", "The acquisition computer's file: text, LVM or TDMS."):
        await _show(app, await _reduce(app, Request(path)))


async def reopen_record(app: "BazinApp", condition: str, run: Run) -> None:
    reduction = await _reduce(app, request_of(app.session.current.project.path, run))
    if run.value("window_start_s") < run.value("window_end_s"):
        reduction.parts = [reduction.over(run.value("window_start_s"), run.value("window_end_s"))]
    await _show(app, reduction, condition)


async def change_channels(app: "BazinApp", reduction: Reduction, condition: str | None) -> None:
    options = column_options((await app.session.run(open_record, reduction.path)).header)
    fields, request = [], reduction.request
    values: dict[str, Any] = {"speed": request.speed, "zero": request.zero, "rate": reduction.choices.rate}
    for quantity, channel in reduction.channels.items():
        fields.append(Field(f"{quantity}_column", f"{quantity.title()} column", words=tuple(options)))
        fields.append(Field(f"{quantity}_unit", f"{quantity.title()} unit", words=UNITS[quantity]))
        values |= {f"{quantity}_column": options[channel.column], f"{quantity}_unit": channel.unit or "s"}
    fields += [_RATE] * ("time" not in reduction.channels) + [_SPEED, _ZERO]
    said = await ask_values(app, "Channels", fields, values)
    request = request._replace(choices=Choices(*map(said.get, Choices._fields)), speed=said["speed"], zero=said["zero"])
    await _show(app, await _reduce(app, request), condition)


async def store_record(app: "BazinApp", condition: str, reduction: Reduction, replaces: bool = False) -> str:
    """Add its runs, and say what they mean."""
    change = await app.session.change(add_record(condition, reduction, replaces))
    if change.proposal.runs and app.session.with_plots:
        picture = partial(save_record_picture, change.project, condition, change.proposal.runs[0], reduction)
        app.start(app.idle(asyncio.to_thread(picture)))
    verdicts = [f"{run_meaning(app.session.current, condition, number)}." for number in change.proposal.runs]
    return " ".join([*verdicts, *change.proposal.remarks])


async def show_calibration(app: "BazinApp") -> None:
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
        app.tell(f"Kept as calibrations/{stored.name}. The newest one is applied to records in {stored.unit}.")

    def make() -> Sheet:
        return calibration_sheet(calibration)

    await app.show(SheetView(make, "Tools", on_enter=("Keep", keep) if chosen == new else None))
