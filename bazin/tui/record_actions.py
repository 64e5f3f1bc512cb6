"""Opening a raw record, a new file or that of a run, and describing the rig that made it."""

from bazin.errors import BazinError
from bazin.project.record_runs import request_of
from bazin.project.reducing import Request
from bazin.project.rig import RIG_FILE
from bazin.project.rig_draft import newest_record
from bazin.project.runs_file import Run
from bazin.project.schema import CONDITION_TITLES
from bazin.tui.dialogs import ask_path
from bazin.tui.questions import ask_choice
from bazin.tui.record_reduction import accept_record, reduce_record
from bazin.tui.rig_form import describe_rig
from bazin.tui.shell import Shell
from bazin.tui.views.record import RecordView


async def open_record_file(app: Shell) -> None:
    if not (path := await ask_path(app, "Reduce a record", "The acquisition computer's file: text, LVM or TDMS.")):
        return
    reductions = await reduce_record(app, Request(path))
    views = {f"Look at {reduction.group}": reduction for reduction in reductions}
    accepts = {f"Accept all as {title}": name for name, title in CONDITION_TITLES.items() if app.session.project}
    chosen = await ask_choice(app, f"{path.name} has several runs", [*views, *accepts]) if len(views) > 1 else None
    if chosen in accepts:
        await accept_record(app, accepts[chosen], reductions)
    else:
        await app.show(RecordView(views[chosen] if chosen else reductions[0]))


async def reopen_record(app: Shell, condition: str, run: Run) -> None:
    """With its own window. If that is the one which BAZIN chose, its doubt and its rivals come with it."""
    if not run.cells.get("record"):
        raise BazinError(f"Run {run.number} did not come from a raw record")
    reductions = await reduce_record(app, request_of(app.session.current.project.path, run))
    # Release 1.0.0 did not name the group.
    speed_m_s, window_s = run.value("speed_m_s"), (run.value("window_start_s"), run.value("window_end_s"))
    reduction = min(
        reductions, key=lambda each: min((abs(part.speed_m_s - speed_m_s) for part in each.parts), default=0)
    )
    if window_s[0] < window_s[1]:
        same = [part for part in reduction.parts if abs(reduction.seconds(part.window)[0] - window_s[0]) < 1e-4]
        reduction.parts = same[:1] if same and run.awaits_a_look else [reduction.over(*window_s)]
    await app.show(RecordView(reduction, condition))


async def edit_rig(app: Shell) -> None:
    """On a record that the watch has refused; else on the newest one of the project."""
    refused = sorted(app.session.watch.refused) if app.session.watch else []
    sample = refused[-1] if refused else await app.session.run(newest_record, app.session.current.project.path)
    await describe_rig(app, Request(sample) if sample else None)
    app.tell(f"The rig is kept in {RIG_FILE}. It holds for the records that follow; stored runs stay as they are.")
