"""What can be done to a run that is already there."""

from typing import Any

from bazin.project.edits import change_run, delete_run, retype_run, set_drag_unit
from bazin.project.field import Field
from bazin.project.runs_file import Run
from bazin.project.schema import RUN_FIELDS
from bazin.tui import lettering
from bazin.tui.dialogs import FormDialog, ListDialog
from bazin.tui.shell import Shell
from bazin.tui.step_by_step import explain_run


async def _ask(app: Shell, condition: str, run: Run, keys: list[str], mend_key: str) -> None:
    # As text, so that the typed digits are kept and a drag may come with another unit.
    def as_text(field: Field) -> Field:
        if field.key.startswith("drag_"):
            field = field._replace(help="The net drag, with the zero taken off. A unit after the number converts it.")
        return field._replace(allowed=None, usual=None, symbol=lettering.unit(field.unit), unit="")

    async def accept(values: dict[str, Any]) -> None:
        await app.session.change(retype_run(condition, run, {key: value or "" for key, value in values.items()}))

    fields = [as_text(RUN_FIELDS[key]) for key in keys]
    values = {key: run.cells.get(key) for key in keys}
    await app.push_screen(FormDialog(f"Run {run.number}", fields, values, accept, mend_key=mend_key))


async def edit_run(app: Shell, condition: str, run: Run) -> None:
    drag_key = app.session.current.project.runs(condition).drag_key
    keys = ["speed_m_s", drag_key, "temperature_c", "sinkage_fore_mm", "sinkage_aft_mm", "note"]
    keys += [key for key in ("mean_sinkage_mm", "running_trim_deg") if run.cells.get(key)]
    keys += ["tare_N", "running_surface_m2", "running_length_m", "keel_length_m", "chine_length_m"]
    await _ask(app, condition, run, keys, drag_key)


async def annotate_run(app: Shell, condition: str, run: Run) -> None:
    await _ask(app, condition, run, ["note"], "note")


async def toggle_run(app: Shell, condition: str, run: Run) -> None:
    use, verb = ("no", "leave out") if run.is_used else ("yes", "take back")
    await app.session.change(change_run(condition, run, {"use": use}, verb))


async def confirm_run(app: Shell, condition: str, run: Run) -> None:
    was_confirmed = run.is_yes("confirmed")
    cell, verb = ("no", "stop confirming") if was_confirmed else ("yes", "confirm")
    await app.session.change(change_run(condition, run, {"confirmed": cell}, verb))
    if was_confirmed:
        app.tell(f"Run {run.number} is no longer confirmed.")
    else:
        app.tell(f"You stand by run {run.number}: the curve keeps it, however far off it lies.")


async def remove_run(app: Shell, condition: str, run: Run) -> None:
    await app.session.change(delete_run(condition, run))
    app.tell(f"Deleted run {run.number}. Ctrl+Z, or File, Undo, brings it back.")


async def offer_actions(app: Shell, condition: str, run: Run) -> None:
    actions = {
        "Step by step": lambda *_: explain_run(app, condition, run.number),
        "Edit (e)": edit_run,
        "Write a note (n)": annotate_run,
        "Leave out (x)" if run.is_used else "Take back into use (x)": toggle_run,
        "Stop confirming it (c)" if run.is_yes("confirmed") else "Confirm that it is real (c)": confirm_run,
        "Delete (d)": remove_run,
    }
    if run.cells.get("record"):
        from bazin.tui.record_actions import reopen_record

        actions["Open its record (r)"] = reopen_record
    chosen = await app.ask(ListDialog(f"Run {run.number}", list(actions)))
    if chosen is not None:
        await list(actions.values())[chosen](app, condition, run)


async def choose_drag_unit(app: Shell, condition: str) -> None:
    title = f"The drag is typed and kept in {app.session.current.project.runs(condition).drag_unit}"
    chosen = await app.ask(ListDialog(title, ["N", "kgf, at the tank's g"]))
    if chosen is not None:
        await app.session.change(set_drag_unit(condition, ("N", "kgf")[chosen]))
