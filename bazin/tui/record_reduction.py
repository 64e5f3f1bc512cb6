"""Reducing a raw record with the user's answers, and storing its runs."""

import asyncio
from functools import partial
from pathlib import Path
from typing import Any

from bazin.output.records import save_record_picture
from bazin.output.run_summary import run_summary
from bazin.project.field import Field
from bazin.project.record_runs import add_record
from bazin.project.reducing import RATE, Reduction, Request
from bazin.readers.records.channels import UNITS, Choices
from bazin.readers.records.files import open_record
from bazin.readers.sources import Unclear, column_options
from bazin.tui.questions import ask_option, ask_values, until_clear, with_progress
from bazin.tui.shell import Shell

_SPEED = Field("speed", "Speed", "m/s", help="Only for a record that has neither speed nor position.")
_ZERO = Field("zero", "Zero", help="In the drag channel's unit. Empty: from the rest before the run.")
_RATE = RATE._replace(allowed=None, symbol="Hz")  # as text, like the other choices
_BY_POSITION, _TYPED, _BY_RATE = "None: use a position channel", "None: type the speed", "None: type the rate"


async def _answer(app: Shell, path: Path, question: Unclear) -> dict[str, Any]:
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


async def reduce_record(app: Shell, request: Request) -> Reduction:
    def attempt(said: dict[str, Any]) -> Any:
        choices = Choices(*map(said.get, Choices._fields))
        asked = request._replace(choices=choices, speed=said.get("speed") or request.speed)
        project = app.session.project
        return with_progress(app, f"Reading {request.path.name}", partial(Reduction, asked, project))

    return await until_clear(attempt, partial(_answer, app, request.path), request.choices.given)


async def change_channels(app: Shell, reduction: Reduction) -> Reduction:
    """Ask for the channels, the speed and the zero, and reduce the record again."""
    options = column_options((await app.session.run(open_record, reduction.path)).header)
    fields, request = [], reduction.request
    values: dict[str, Any] = {"speed": request.speed, "zero": request.zero, "rate": reduction.choices.rate}
    for quantity, channel in reduction.channels.items():
        fields.append(Field(f"{quantity}_column", f"{quantity.title()} column", words=tuple(options)))
        fields.append(Field(f"{quantity}_unit", f"{quantity.title()} unit", words=UNITS[quantity]))
        values |= {f"{quantity}_column": options[channel.column], f"{quantity}_unit": channel.unit or "s"}
    if "time" not in reduction.channels:
        fields.append(_RATE)
    fields += [_SPEED, _ZERO]
    said = await ask_values(app, "Channels", fields, values)
    request = request._replace(choices=Choices(*map(said.get, Choices._fields)), speed=said["speed"], zero=said["zero"])
    return await reduce_record(app, request)


async def store_record(app: Shell, condition: str, reduction: Reduction, replaces: bool = False) -> str:
    """Add its runs, and say what they mean."""
    change = await app.session.change(add_record(condition, reduction, replaces))
    if change.proposal.runs and app.session.with_plots:
        picture = partial(save_record_picture, change.project, condition, change.proposal.runs[0], reduction)
        app.start(app.idle(asyncio.to_thread(picture)))
    verdicts = [line for number in change.proposal.runs for line in run_summary(app.session.current, condition, number)]
    return " ".join([*verdicts, *change.proposal.remarks])
