"""Reducing a raw record with the user's answers, and storing its runs."""

import asyncio
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from bazin.output.records import save_record_picture
from bazin.output.run_summary import run_summary
from bazin.project.field import Field
from bazin.project.record_runs import add_record, numbers_given
from bazin.project.reducing import Reduction, Request, reduce_file
from bazin.readers.sources import Unclear
from bazin.tui.questions import ask_choice, ask_values, cancelled, with_progress
from bazin.tui.rig_form import describe_rig
from bazin.tui.shell import Shell

_TYPED = {
    "speed": Field("speed", "Speed", "m/s", help="Of this record.", required=True),
    "weight": Field("weight", "Weight", "N", help="Of this record. A unit may follow, as in 200 gf.", required=True),
}


async def answer(app: Shell, request: Request, question: Unclear) -> Request:
    """What differs from record to record is asked for alone. All else belongs to the rig."""
    if question.flag == "group":
        return request._replace(group=await ask_choice(app, "Which of its runs?", question.options))
    if field := _TYPED.get(question.flag):
        typed = await ask_values(app, request.path.name, [field])
        return request._replace(**typed)
    if (described := await describe_rig(app, request, question.flag)) is None:
        raise cancelled()
    return described


async def reduce_record(app: Shell, request: Request) -> list[Reduction]:
    while True:
        try:
            work = partial(reduce_file, request, app.session.project)
            return await with_progress(app, f"Reading {request.path.name}", work)
        except Unclear as question:
            request = await answer(app, request, question)


class Stored(NamedTuple):
    verdicts: list[str]  # on the runs that are in use
    remarks: list[str]

    @property
    def text(self) -> str:
        return " ".join([*self.verdicts, *self.remarks])


async def store_record(app: Shell, condition: str, reductions: Sequence[Reduction], replaces: bool = False) -> Stored:
    """Add its runs, and say what they mean."""
    change = await app.session.change(add_record(condition, reductions, replaces))
    for reduction in reductions if app.session.with_plots else ():
        if numbers := numbers_given(change.project, condition, change.proposal, reduction):
            picture = partial(save_record_picture, change.project, condition, numbers[0], reduction)
            app.start(app.idle(asyncio.to_thread(picture)))
    file = change.project.runs(condition)
    used = [number for number in change.proposal.runs if file.find(number).is_used]
    verdicts = [line for number in used for line in run_summary(app.session.current, condition, number)]
    is_doubtful = any(part.is_doubtful for reduction in reductions for part in reduction.parts)
    way = ["Ctrl+R opens its record."] if is_doubtful and change.proposal.runs else []
    return Stored(verdicts, [*change.proposal.remarks, *way])


async def accept_record(app: Shell, condition: str, reductions: Sequence[Reduction], replaces: bool = False) -> None:
    """Store its runs, and go to the runs view. That shows the newest run's verdict itself."""
    stored = await store_record(app, condition, reductions, replaces)
    await app.show_runs(condition)
    if sum(len(reduction.parts) for reduction in reductions) == 1 and not replaces:
        stored = stored._replace(verdicts=[])
    if stored.text:
        app.tell(stored.text)
