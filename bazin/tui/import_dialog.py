"""Importing a file or pasted rows: the questions that the table leaves open, over a preview of the runs."""

from collections.abc import Awaitable, Callable
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Static

from bazin.errors import BazinError, one_line
from bazin.output.columns import Column
from bazin.output.table import Table
from bazin.project.campaign import read_campaign
from bazin.project.changes import Proposal
from bazin.project.field import Field
from bazin.project.importing import import_table
from bazin.project.project import Project
from bazin.project.runs_file import MOST_RUNS, read_runs
from bazin.project.split_import import Delivery, deliver, destinations, rehearse
from bazin.readers.column_roles import is_import_header
from bazin.readers.selection import Layout, find_layout
from bazin.readers.sources import Unclear, read_sheet
from bazin.readers.tables import Sheet, sheet_from_text
from bazin.tui.dialogs import Dialog, ListDialog, ask_path
from bazin.tui.import_questions import SPLIT, Questions, ask_in_campaign
from bazin.tui.session import Session
from bazin.tui.shell import Shell
from bazin.tui.widgets.form import Form, Store
from bazin.tui.widgets.row_grid import RowGrid

_MOST_SHOWN_COLUMNS = 40


def _preview_of(project: Project, condition: str, proposal: Proposal) -> Table:
    file = project.runs(condition)
    runs = read_runs(file.name, proposal.files[file.name]).runs[len(file.runs) :] if proposal.files else ()
    extras = ("temperature_c", "sinkage_fore_mm", "sinkage_aft_mm")
    filled = [key for key in extras if any(run.cells.get(key) for run in runs)]
    keys = ["run", "speed_m_s", file.drag_key, *filled, "use", "as_read"]
    return Table("", "", [Column(key, key) for key in keys], [[run.cells.get(key, "") for key in keys] for run in runs])


def _counted(count: int) -> str:
    return f"{count} {'run' if count == 1 else 'runs'}"


class _AnswerStore(Store):
    def __init__(self, on_put: Callable[[], Awaitable[None]]) -> None:
        super().__init__()
        self.shown: dict[str, str | None] = {}
        self._on_put = on_put

    def get(self, field: Field) -> tuple[Any, str]:
        value = self.shown.get(field.key)
        return value, "typed" if value else ""

    async def put(self, field: Field, value: Any) -> None:
        if field.key == "block":  # another table has other columns
            self.values = {key: kept for key, kept in self.values.items() if key == SPLIT.key}
        await super().put(field, value)
        await self._on_put()


class ImportDialog(Dialog[str]):
    DEFAULT_CSS = """
    ImportDialog > #box { height: 100%; max-height: 40; }
    ImportDialog Form #help { display: none; }
    ImportDialog #remarks { height: auto; max-height: 6; padding: 0 1; background: $panel; scrollbar-size: 1 1; }
    """
    AUTO_FOCUS = ""
    hint = "←→ choose · Enter moves on · Tab to the preview · Esc cancels"

    def __init__(
        self,
        session: Session,
        condition: str,
        layout: Layout,
        ask: Callable[[dict[str, Any]], Questions],
        questions: Questions,
    ) -> None:
        super().__init__(f"Import {layout.sheet.name}")
        self._session, self._condition, self._sheet_layout = session, condition, layout
        self._ask = ask
        self._store, self._questions = _AnswerStore(self._answer), questions
        self._store.shown = questions.values
        self.form, self.grid = self._new_form(), RowGrid()
        self._account = Static(id="account")

    def _new_form(self) -> Form:
        self._fields = self._questions.fields
        # A table that cannot be read leaves nothing to ask, but a form needs a field.
        fields = self._fields or [Field("block", "Table", words=tuple(self._sheet_layout.block_options))]
        form = Form({"": fields}, self._store, ["Import", "Cancel"])
        form.styles.height = min(len(fields), 8) + 1
        return form

    def compose(self) -> ComposeResult:
        yield self.box(Vertical(self.form, VerticalScroll(self._account, id="remarks"), self.grid, id="box"))

    async def on_mount(self) -> None:
        await self._preview()
        self.form.focus_first_open()

    async def _answer(self) -> None:
        self._questions = await self._session.run(self._ask, dict(self._store.values))
        self._store.shown = self._questions.values
        await self._preview()
        self.call_later(self._renew_form)

    async def _renew_form(self) -> None:
        if self._fields != self._questions.fields:
            old, self.form = self.form, self._new_form()
            focused = next((entry.field.key for entry in old.entries if entry.widget is self.focused), None)
            await self.query_one("#box").mount(self.form, before=old)
            self.form.focus_field(focused)
            await old.remove()

    async def _preview(self) -> None:
        try:
            preview, lines = await self._session.run(self._try)
        except BazinError as error:
            preview = self._as_written()
            lines = [f"Not clear yet: {error.short_problem if isinstance(error, Unclear) else error}."]
        self.grid.show(preview)
        self._account.update(Text(one_line(" ".join(lines))))

    def _as_written(self) -> Table:
        """The chosen table; before there is one, the whole sheet with its line numbers."""
        if table := self._questions.table:
            titles = [table.column_name(n) for n in range(len(table.header))]
            rows = [row.cells for row in table.rows if row.comment is None]
        else:
            rows = [[str(row.line), *row.cells] for row in self._sheet_layout.sheet.rows]
            titles = ["line", *map(str, range(1, max(map(len, rows))))]
        columns = [Column(str(n), title) for n, title in enumerate(titles[:_MOST_SHOWN_COLUMNS])]
        return Table("", "", columns, [(row + [""] * len(columns))[: len(columns)] for row in rows])

    def _deliveries(self) -> list[Delivery]:
        if not self._questions.deliveries:
            raise BazinError("choose the test that each part goes to")
        return self._questions.deliveries

    def _try(self) -> tuple[Table, list[str]]:
        if self._questions.is_split:
            return self._try_each()
        project = self._session.current.project
        proposal = import_table(self._condition, self._sheet_layout, self._questions.answers)(project)
        preview = _preview_of(project, self._condition, proposal)
        return preview, [f"{len(preview.rows)} new runs.", *proposal.remarks]

    def _try_each(self) -> tuple[Table, list[str]]:
        deliveries, rows, lines = self._deliveries(), [], []
        for (place, _), (project, proposal) in zip(deliveries, rehearse(self._sheet_layout, deliveries), strict=True):
            preview, unit = _preview_of(project, place.condition, proposal), project.runs(place.condition).drag_unit
            rows += [(place.label, row[0], row[1], f"{row[2]} {unit}", *row[-2:]) for row in preview.rows]
            lines.append(f"{place.label}: {_counted(len(preview.rows))}.")
            lines += proposal.remarks
        columns = [Column(key, key) for key in ("into", "run", "speed_m_s", "drag", "use", "as_read")]
        return Table("", "", columns, rows), list(dict.fromkeys(lines))

    async def _store_runs(self) -> str:
        if not self._questions.is_split:
            edit = import_table(self._condition, self._sheet_layout, self._questions.answers)
            proposal = (await self._session.change(edit)).proposal
            return f"Imported {_counted(len(proposal.runs))}. {' '.join(proposal.remarks)}"
        deliveries = self._deliveries()
        proposals = await self._session.run(deliver, self._sheet_layout, deliveries)
        await self._session.notice_outside_changes()
        pairs = zip(deliveries, proposals, strict=True)
        return f"Imported {'; '.join(f'{_counted(len(done.runs))} into {place.label}' for (place, _), done in pairs)}."

    async def on_form_finished(self, event: Form.Finished) -> None:
        if event.button:
            self.action_close()
            return
        try:
            account = await self._store_runs()
        except Unclear:
            self.form.focus_first_open()
        except BazinError as error:
            self._account.update(Text(f"Not imported: {one_line(str(error))}."))
        else:
            if self.is_active:
                self.dismiss(account)


async def _import(app: Shell, condition: str, sheet: Sheet) -> None:
    layout = await app.session.run(find_layout, sheet)
    places = []
    if campaign := app.session.campaign:
        places = destinations(campaign, (await app.session.run(read_campaign, campaign)).tests)

    def ask(chosen: dict[str, Any]) -> Questions:
        return ask_in_campaign(layout, chosen, places, condition)

    if account := await app.ask(ImportDialog(app.session, condition, layout, ask, await app.session.run(ask, {}))):
        await app.show_runs(condition)
        app.tell(account)


async def import_file(app: Shell, condition: str) -> None:
    if not (path := await ask_path(app, "Import runs", "A table: CSV, TSV, aligned text, xlsx, xls or ods.")):
        return
    try:
        sheet = await app.session.run(read_sheet, path, is_import_header, MOST_RUNS)
    except Unclear as question:
        if (chosen := await app.ask(ListDialog("Which sheet?", question.options))) is None:
            return
        sheet = await app.session.run(read_sheet, path, is_import_header, MOST_RUNS, question.options[chosen])
    await _import(app, condition, sheet)


async def import_pasted(app: Shell, condition: str, text: str) -> None:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    await _import(
        app, condition, await app.session.run(sheet_from_text, text, "the pasted rows", is_import_header, MOST_RUNS)
    )
