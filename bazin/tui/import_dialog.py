"""Importing a file or pasted rows: the questions that the table leaves open, over a preview of the runs."""

from collections.abc import Awaitable, Callable, Sequence
from typing import Any, NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Static

from bazin.errors import BazinError, one_line
from bazin.output.columns import Column
from bazin.output.table import Table
from bazin.project.field import Field
from bazin.project.importing import import_table
from bazin.project.runs_file import MOST_RUNS, read_runs
from bazin.readers.column_roles import is_import_header
from bazin.readers.run_columns import NO_ZERO, UNITS, Answers, find_column, zero_columns
from bazin.readers.selection import ALL, Layout, choose_block, find_layout, narrow, open_conditions
from bazin.readers.sources import Unclear, column_options, read_sheet
from bazin.readers.tables import Sheet, TextTable, sheet_from_text
from bazin.tui.dialogs import Dialog, ListDialog, ask_path
from bazin.tui.session import Session
from bazin.tui.shell import Shell
from bazin.tui.widgets.form import Form, Store
from bazin.tui.widgets.row_grid import RowGrid

_WHERE = "where:"  # begins the key of a field that chooses a column's value
_EMPTY = "(empty)"
_MOST_SHOWN_COLUMNS = 40


class _Questions(NamedTuple):
    fields: list[Field]
    values: dict[str, str | None]  # what the user chose; else what the table itself says
    answers: Answers
    table: TextTable | None = None  # once it is known which


def _ask(layout: Layout, chosen: dict[str, Any]) -> _Questions:
    """The questions follow from one another: the table, then its columns, then the values and the zero."""
    answers = Answers(**{key: value for key, value in chosen.items() if key in Answers._fields})
    fields: list[Field] = []
    values: dict[str, str | None] = {}

    def add(key: str, label: str, words: Sequence[str], found: str | None = None) -> None:
        fields.append(Field(key, label, words=tuple(words), required=True))
        values[key] = chosen.get(key) or found

    try:
        block = choose_block(layout, answers.block)
    except Unclear:
        block = None
    if len(layout.blocks) > 1:
        found = [option for option, own in zip(layout.block_options, layout.blocks, strict=False) if own is block]
        add("block", "Table", layout.block_options, found[0] if found else None)
    try:
        table = block.table() if block else None
    except BazinError:  # the preview reports it
        table = None
    if table is None:
        return _Questions(fields, values, answers)

    titles = column_options(table.header)
    for quantity, units in UNITS.items():
        column, unit, *_ = find_column(table, quantity, answers)
        add(f"{quantity}_column", f"{quantity.title()} column", titles, None if column is None else titles[column])
        add(f"{quantity}_unit", f"{quantity.title()} unit", units, unit)
    while conditions := open_conditions(narrow(table, answers), answers):
        column, options = next(iter(conditions.items()))
        key, words = _WHERE + titles[column], [*(option or _EMPTY for option in options), ALL]
        add(key, one_line(f"Rows of {titles[column]}")[:20], words)
        if values[key] not in words:
            values[key] = None
        if (value := values[key]) is None:
            break
        answers = answers._replace(where=(*answers.where, f"{titles[column]}={'' if value == _EMPTY else value}"))
    if zeros := zero_columns(table):
        add("zero_column", "Zero column", [*(titles[column] for column in zeros), NO_ZERO])
    return _Questions(fields, values, answers, table)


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
            self.values.clear()
        await super().put(field, value)
        await self._on_put()


class ImportDialog(Dialog[str]):
    DEFAULT_CSS = """
    ImportDialog > #box { height: 100%; max-height: 40; }
    ImportDialog Form #help { display: none; }
    ImportDialog #remarks { height: auto; max-height: 6; padding: 0 1; background: $panel; scrollbar-size: 1 1; }
    """
    AUTO_FOCUS = ""
    hint = "←→ choose · Enter accepts · Tab to the preview · Esc cancels"

    def __init__(self, session: Session, condition: str, layout: Layout, questions: _Questions) -> None:
        super().__init__(f"Import {layout.sheet.name}")
        self._session, self._condition, self._sheet_layout = session, condition, layout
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
        self._questions = await self._session.run(_ask, self._sheet_layout, dict(self._store.values))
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

    def _try(self) -> tuple[Table, list[str]]:
        project = self._session.current.project
        proposal = import_table(self._condition, self._sheet_layout, self._questions.answers)(project)
        file = project.runs(self._condition)
        runs = read_runs(file.name, proposal.files[file.name]).runs[len(file.runs) :] if proposal.files else ()
        extras = ("temperature_c", "sinkage_fore_mm", "sinkage_aft_mm")
        filled = [key for key in extras if any(run.cells.get(key) for run in runs)]
        keys = ["run", "speed_m_s", file.drag_key, *filled, "use", "as_read"]
        rows = [[run.cells.get(key, "") for key in keys] for run in runs]
        return Table("", "", [Column(key, key) for key in keys], rows), [f"{len(runs)} new runs.", *proposal.remarks]

    async def on_form_finished(self, event: Form.Finished) -> None:
        if event.button:
            self.action_close()
            return
        try:
            change = await self._session.change(
                import_table(self._condition, self._sheet_layout, self._questions.answers)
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


async def _import(app: Shell, condition: str, sheet: Sheet) -> None:
    layout = await app.session.run(find_layout, sheet)
    questions = await app.session.run(_ask, layout, {})
    if account := await app.ask(ImportDialog(app.session, condition, layout, questions)):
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
