"""The form in which the rig is described, beside what it makes of a sample record."""

import asyncio
from collections.abc import Callable
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from bazin.errors import BazinError, one_line
from bazin.output.records import part_line, record_diagram
from bazin.project import rig_draft
from bazin.project.field import Field
from bazin.project.reducing import Request
from bazin.project.rig_draft import Preview, Values
from bazin.readers.records.rig import Rig
from bazin.readers.records.sums import written
from bazin.readers.sources import Unclear
from bazin.tui.dialogs import Dialog
from bazin.tui.questions import cancelled
from bazin.tui.shell import Shell
from bazin.tui.widgets.form import Form, Store
from bazin.tui.widgets.plot import Plot

_TYPED_FOR_EACH_RECORD = ("speed", "weight")


class _RigStore(Store):
    def __init__(self, values: Values, on_change: Callable[[], None]) -> None:
        super().__init__(values)
        self.found: Values = {}
        self._on_change = on_change

    def get(self, field: Field) -> tuple[Any, str]:
        if self.values.get(field.key) is not None:
            return self.values[field.key], "typed"
        return self.found.get(field.key) or field.default, ""

    async def put(self, field: Field, value: Any) -> None:
        self.values = rig_draft.with_value(self.values, field.key, value)
        self._on_change()


class RigDialog(Dialog[bool]):
    DEFAULT_CSS = """
    RigDialog > #box { width: 130; max-width: 100%; height: 30; }
    RigDialog Form.narrow { width: 1fr; }
    RigDialog Form.narrow .label { width: 16; }
    RigDialog Form.narrow .tail, RigDialog Form.narrow Horizontal.text .tail { display: none; }
    RigDialog #preview { width: 1fr; padding-left: 1; }
    RigDialog #channels { max-height: 6; color: $text-muted; }
    RigDialog #answer { text-style: bold; }
    RigDialog #remark { max-height: 7; color: $text-warning; &:light { color: #7a4500; } }
    """
    BINDINGS = [Binding("ctrl+s", "keep", "Keep", priority=True)]
    hint = "↑↓ move · ←→ choose · Ctrl+S keeps · Esc cancels"

    def __init__(self, app: Shell, first: Request | None, values: Values, key: str | None) -> None:
        super().__init__("Rig")
        self._shell, self._first, self._first_key = app, first, key
        self._store = _RigStore(values, self._try_it)
        self._form = Form({"": rig_draft.FIELDS}, self._store, ["Keep", "Cancel"])
        self._texts = {name: Static(id=name) for name in ("channels", "answer", "remark")}
        self._plot = Plot(with_legend=False)
        self._trial: asyncio.Future[Preview] | None = None

    @property
    def request(self) -> Request | None:
        return rig_draft.request_from(self._store.values, self._first)

    def compose(self) -> ComposeResult:
        preview = Vertical(*self._texts.values(), self._plot, id="preview")
        yield self.box(Vertical(Horizontal(self._form, preview), id="box"))

    def on_mount(self) -> None:
        self._focus_field(self._first_key)
        self._try_it()

    def on_unmount(self) -> None:
        self._trial = None

    def _focus_field(self, key: str | None) -> None:
        self._form.focus_field(rig_draft.field_of(key))

    def _try_it(self) -> None:
        """A trial that a newer change has overtaken stops reading."""
        values = self._store.values

        def go_on(share: float) -> None:
            if values is not self._store.values or not self.is_attached:
                raise cancelled()

        self._texts["answer"].update("Reading…")
        work = asyncio.to_thread(rig_draft.preview, self.request, self._shell.session.project, go_on)
        self._trial = asyncio.ensure_future(work)
        self.run_worker(self._show_when_done(self._trial))

    async def _show_when_done(self, trial: "asyncio.Future[Preview]") -> None:
        preview = await asyncio.shield(trial)
        if trial is not self._trial:
            return
        self._store.found = preview.found()
        self._form.update_values()
        titles = preview.source.header if preview.source else []
        channels = ", ".join(f"{number}\N{NO-BREAK SPACE}{title}" for number, title in enumerate(titles, 1))
        answer, remark = "", "Name a sample record to see what BAZIN makes of it."
        if reduction := preview.reduction:
            answer = part_line(reduction, reduction.parts[0]) if reduction.parts else "No steady part"
            notes = reduction.parts[0].notes if reduction.parts else reduction.record.notes
            remark = " ".join(note.message for note in notes)
            self._plot.show(record_diagram(reduction, reduction.parts))
            if len(cells := reduction.channels.drag) > 1:  # the field is too narrow for the names of a sum
                terms = [(cell.sign, cell.column) for cell in cells]
                channels += f". The drag is {written(titles, terms, by_number=True)}."
        elif preview.error:
            answer, remark = "No result yet", _problem(preview)
        self._plot.display = reduction is not None
        for widget, text in zip(self._texts.values(), (channels, answer, remark), strict=True):
            widget.update(Text(one_line(text)))
            widget.display = bool(text)

    def on_form_finished(self, event: Form.Finished) -> None:
        if event.button:
            self.action_close()
        else:
            self.action_keep()

    def action_keep(self) -> None:
        self._shell.start(self._keep())

    async def _keep(self) -> None:
        if not await self._form.flush() or not self._trial:
            return
        preview = await asyncio.shield(self._trial)
        error = preview.error
        if error and not (isinstance(error, Unclear) and error.flag in _TYPED_FOR_EACH_RECORD):
            self._focus_field(error.key)
            self.call_after_refresh(self._form.say, f"Not kept. {_problem(preview)}", True)
            return
        try:
            if project := self._shell.session.project:
                await self._shell.session.run(rig_draft.keep, project.path, self._store.values, preview.source)
        except BazinError as failure:
            self._form.say(f"{failure}.", is_error=True)
            return
        if self.is_active:
            self.dismiss(True)


def _problem(preview: Preview) -> str:
    """Without the sample's path, which the form shows already, and without the flags of the command."""
    problem = preview.error.problem if preview.error else ""
    problem = problem.removeprefix(preview.source.name).lstrip(":, ") if preview.source else problem
    return f"{problem[0].upper()}{problem[1:]}." if preview.source else f"{problem}."


async def describe_rig(app: Shell, request: Request | None, key: str | None = None) -> Request | None:
    """Within an action: the form, with the cursor at `key`. The project keeps the rig; the sample's request returns."""
    values = await app.session.run(rig_draft.first_values, request, app.session.project)
    dialog = RigDialog(app, request, values, key)
    if not await app.ask(dialog):
        raise cancelled()
    app.update_screen()
    described = dialog.request
    return described._replace(rig=Rig(), is_whole_rig=False) if described and app.session.project else described
