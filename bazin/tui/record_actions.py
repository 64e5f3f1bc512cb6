"""Opening a raw record: a new file, or that of a run."""

from bazin.project.record_runs import request_of
from bazin.project.reducing import Request
from bazin.project.runs_file import Run
from bazin.tui.dialogs import ask_path
from bazin.tui.record_reduction import reduce_record
from bazin.tui.shell import Shell
from bazin.tui.views.record import RecordView


async def open_record_file(app: Shell) -> None:
    if path := await ask_path(app, "Reduce a record", "The acquisition computer's file: text, LVM or TDMS."):
        await app.show(RecordView(await reduce_record(app, Request(path))))


async def reopen_record(app: Shell, condition: str, run: Run) -> None:
    reduction = await reduce_record(app, request_of(app.session.current.project.path, run))
    if run.value("window_start_s") < run.value("window_end_s"):
        reduction.parts = [reduction.over(run.value("window_start_s"), run.value("window_end_s"))]
    await app.show(RecordView(reduction, condition))
