"""Importing a file or pasted rows: the questions that the table leaves open, over a preview of the runs."""

from collections.abc import Awaitable, Callable
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from bazin.errors import BazinError, one_line
from bazin.output.columns import Column
from bazin.output.table import Table
from bazin.project.field import Field
from bazin.project.importing import import_table
from bazin.project.runs_file import MOST_RUNS, read_runs
from bazin.readers.headers import is_run_header
from bazin.readers.run_columns import UNITS, Answers, find_column
from bazin.readers.sources import Unclear, column_options, read_table
from bazin.readers.tables import TextTable, table_from_text
from bazin.tui.dialogs import Dialog, ListDialog, ask_path
from bazin.tui.session import Session
from bazin.tui.shell import Shell
from bazin.tui.widgets.form import Form, Store
from bazin.tui.widgets.row_grid import RowGrid


class _AnswerStore(Store):
    """What the user chose; else what the table itself says."""

    def __init__(self, table: TextTable, on_put: Callable[[], Awaitable[None]]) -> None:
        super().__init__()
        self._table, self._on_put = table, on_put

    def get(self, field: Field) -> tuple[Any, str]:
        quantity, part = field.key.split("_")
        found = find_column(self._table, quantity, Answers(**self.values))
        column = None if found.column is None else column_options(self._table.header)[found.column]
        value = self.values.get(field.key) or (found.unit if part == "unit" else column)
        return value, "typed" if value else ""

    async def put(self, field: Field, value: Any) -> None:
        await super().put(field, value)
        await self._on_put()


class ImportDialog(Dialog[str]):
    DEFAULT_CSS = """
    ImportDialog > #box { height: 100%; max-height: 40; }
    ImportDialog Form { height: 5; }
    ImportDialog Form #help { display: none; }
    ImportDialog #account { max-height: 6; padding: 0 1; background: $panel; }
    """
    AUTO_FOCUS = ""
    hint = "←→ choose · Enter accepts · Tab to the preview · Esc cancels"

    def __init__(self, session: Session, condition: str, table: TextTable) -> None:
        super().__init__(f"Import {table.name}")
        self._session, self._condition, self._table = session, condition, table
        self._store = _AnswerStore(table, self._preview)
        fields = [
            Field(f"{quantity}_{part}", f"{quantity.title()} {part}", words=tuple(words), required=True)
            for quantity, units in UNITS.items()
            for part, words in (("column", column_options(table.header)), ("unit", units))
        ]
        self.form, self.grid = Form({"": fields}, self._store, ["Import", "Cancel"]), RowGrid()
        self._account = Static(id="account")

    def compose(self) -> ComposeResult:
        yield self.box(Vertical(self.form, self._account, self.grid, id="box"))

    async def on_mount(self) -> None:
        await self._preview()
        self.form.focus_first_open()

    async def _preview(self) -> None:
        try:
            preview, lines = await self._session.run(self._try)
        except BazinError as error:
            problem = error.problem.removeprefix(f"{self._table.name}: ") if isinstance(error, Unclear) else error
            columns = [Column(str(n), self._table.column_name(n)) for n in range(len(self._table.header))]
            preview = Table("", "", columns, [row.cells for row in self._table.rows if row.comment is None])
            lines = [f"Not clear yet: {problem}."]
        self.grid.show(preview)
        self._account.update(Text(one_line(" ".join(lines))))

    def _try(self) -> tuple[Table, list[str]]:
        project = self._session.current.project
        proposal = import_table(self._condition, self._table, Answers(**self._store.values))(project)
        file = project.runs(self._condition)
        runs = read_runs(file.name, proposal.files[file.name]).runs[len(file.runs) :] if proposal.files else ()
        keys = ["run", "speed_m_s", file.drag_key, "use", "as_read"]
        rows = [[run.cells.get(key, "") for key in keys] for run in runs]
        return Table("", "", [Column(key, key) for key in keys], rows), [f"{len(runs)} new runs.", *proposal.remarks]

    async def on_form_finished(self, event: Form.Finished) -> None:
        if event.button:
            self.action_close()
            return
        try:
            change = await self._session.change(
                import_table(self._condition, self._table, Answers(**self._store.values))
            )
        except Unclear:
            self.form.focus_first_open()
        except BazinError as error:
            self._account.update(Text(f"Not imported: {one_line(str(error))}."))
        else:
            if self.is_active:
                count = len(change.proposal.runs)
                noun = "run" if count == 1 else "runs"
                self.dismiss(f"Imported {count} {noun}. {' '.join(change.proposal.remarks)}")


async def _import(app: Shell, condition: str, table: TextTable) -> None:
    if account := await app.ask(ImportDialog(app.session, condition, table)):
        await app.show_runs(condition)
        app.tell(account)


async def import_file(app: Shell, condition: str) -> None:
    if not (path := await ask_path(app, "Import runs", "A table: CSV, TSV, aligned text, xlsx, xls or ods.")):
        return
    try:
        table = await app.session.run(read_table, path, is_run_header, MOST_RUNS)
    except Unclear as question:
        if (chosen := await app.ask(ListDialog("Which sheet?", question.options))) is None:
            return
        table = await app.session.run(read_table, path, is_run_header, MOST_RUNS, question.options[chosen])
    await _import(app, condition, table)


async def import_pasted(app: Shell, condition: str, text: str) -> None:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    await _import(
        app, condition, await app.session.run(table_from_text, text, "the pasted rows", is_run_header, MOST_RUNS)
    )
