"""Reading and rewriting a runs file. Cells stay text, so no typed digit and no column of the user's is lost."""

import csv
import io
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from bazin.engine.notes import Note
from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, quoted
from bazin.project.schema import RUN_FIELDS
from bazin.readers import formulas
from bazin.readers.cells import Row
from bazin.readers.headers import OWN_MEANINGS, is_run_header, meaning_of
from bazin.readers.run_schema import RUN_COLUMNS
from bazin.readers.tables import TextTable, table_from_bytes
from bazin.readers.units import unit_key

MOST_RUNS = 10_000
_RUNS_IN_SAMPLE = 5
EMPTY_RUNS_FILE = (",".join(key for key, column in RUN_COLUMNS.items() if column.in_new_file) + "\n").encode()
_YES_OR_NO = {
    **dict.fromkeys(("yes", "y", "true", "1", "1.0", "da", "ja"), "yes"),
    **dict.fromkeys(("no", "n", "false", "0", "0.0", "nu", "nein", "nee"), "no"),
}
_DEFAULT_CELLS: dict[str, str] = {key: column.default for key, column in RUN_COLUMNS.items() if column.default}
_NUMBER_KEYS = {key for key, column in RUN_COLUMNS.items() if column.is_number}
RECORD_MARK = "record: "  # begins a note that the reduction of a raw record wrote
DOUBT_MARK = f"{RECORD_MARK}doubtful. "


class Run(NamedTuple):
    cells: dict[str, str]  # by key; the user's own columns go by their position, as "0", "1" and so on
    comments: tuple[str, ...] = ()  # the comment lines above it

    @property
    def number(self) -> int:
        return int(self.cells["run"])

    @property
    def awaits_a_look(self) -> bool:
        """Whether it was left out because its record is doubtful."""
        return not self.is_used and self.cells.get("note", "").startswith(DOUBT_MARK)

    @property
    def is_used(self) -> bool:
        return self.cells.get("use", "") in ("yes", "")

    @property
    def reading(self) -> tuple[float, float]:
        """The speed and the drag, in its file's unit, by which a run is known when its number has changed."""
        return self.value("speed_m_s"), self.value("drag_kgf" if "drag_kgf" in self.cells else "drag_N")

    def is_yes(self, key: str) -> bool:
        """Raises KeyError unless `key` is a yes-or-no column."""
        default = _DEFAULT_CELLS[key]
        return (self.cells.get(key) or default) == "yes"

    def value(self, key: str) -> float:
        """NaN for an empty cell. Raises KeyError unless `key` is a column of numbers."""
        if key not in _NUMBER_KEYS:
            raise KeyError(f"a runs file has no column of numbers called {key}")
        return float(self.cells.get(key) or "nan")


class RunsFile(NamedTuple):
    name: str
    header: dict[str, str]  # key: the title that it is written under
    runs: tuple[Run, ...]
    preamble: tuple[str, ...] = ()
    closing_comments: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()

    @property
    def drag_key(self) -> str:
        return "drag_kgf" if "drag_kgf" in self.header else "drag_N"

    @property
    def drag_unit(self) -> str:
        return self.drag_key.removeprefix("drag_")

    @property
    def next_number(self) -> int:
        return max([int(run.cells["run"]) for run in self.runs], default=0) + 1

    def find(self, number: int) -> Run:
        for run in self.runs:
            if run.number == number:
                return run
        numbers = [run.number for run in self.runs]
        remedy = f"its runs go from {min(numbers)} to {max(numbers)}" if numbers else "add a run first"
        raise BazinError(f"{self.name}: there is no run {number}; {remedy}", file=self.name, runs=(number,))

    def to_bytes(self) -> bytes:
        check_count(self.name, len(self.runs))
        filled = {
            key for run in self.runs for key, cell in run.cells.items() if cell and cell != _DEFAULT_CELLS.get(key)
        }
        header = self.header | {key: key for key in RUN_COLUMNS if key in filled and key not in self.header}
        escapes = [_escape_for(key) for key in header]
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        text.writelines(f"{line}\n" for line in self.preamble)
        writer.writerow(map(formulas.escape_unless_number, header.values()))
        for run in self.runs:
            text.writelines(f"{line}\n" for line in run.comments)
            writer.writerow([escape(run.cells.get(key, "")) for key, escape in zip(header, escapes, strict=True)])
        text.writelines(f"{line}\n" for line in self.closing_comments)
        return text.getvalue().encode("utf-8", "replace")


_last_extended: dict[str, tuple[bytes, RunsFile]] = {}  # by name


def _escape_for(key: str) -> Callable[[str], str]:
    """What keeps a spreadsheet from running a cell of this column as a formula."""
    if key not in RUN_COLUMNS:
        return formulas.escape_unless_number
    return formulas.escape if RUN_COLUMNS[key].is_text else str


def check_count(name: str, count: int) -> None:
    if count > MOST_RUNS:
        raise BazinError(
            f"{name}: {count:,} runs are over the limit of {MOST_RUNS:,}; split them between projects", file=name
        )


def parse_yes_or_no(key: str, cell: str) -> str:
    if not cell:
        return _DEFAULT_CELLS[key]
    if cell.lower() not in _YES_OR_NO:
        raise BazinError(f"{quoted(cell)} is not understood; write yes or no", key=key)
    return _YES_OR_NO[cell.lower()]


def check_cell(key: str, digits: str, is_used: bool = True) -> None:
    """Refuse a number that no run can have. A run that is left out may keep a drag of the wrong sign."""
    field, value = RUN_FIELDS[key], float(digits)
    if RUN_COLUMNS[key].role == "drag" and -1e6 < value <= 0:
        if is_used:
            raise BazinError(f"{digits} is not a positive drag; give the net drag, or let bazin import take off a zero")
    elif key == "speed_m_s" and 0 <= value < REST_SPEED_M_S:
        raise BazinError(
            f"{digits} is a reading at rest, not a run; give it as --zero, or let bazin import take it off"
        )
    else:
        field.check(value)


def extended(file: RunsFile, data: bytes, run: Run) -> bytes | None:
    """The bytes of a file with one more run, found without writing and reading all the others again.

    `file` is what `data` reads as. The answer is None unless the run merely adds a line, and that line reads back.
    """
    if len(file.runs) <= _RUNS_IN_SAMPLE or file.closing_comments or len(file.runs) >= MOST_RUNS:
        return None
    if _last_extended.get(file.name, (None,))[0] != data and file.to_bytes() != data:
        return None
    sample = file._replace(runs=file.runs[:_RUNS_IN_SAMPLE])
    before, after = sample.to_bytes(), sample._replace(runs=(*sample.runs, run)).to_bytes()
    if not after.startswith(before):
        return None
    read = _parse_runs(file.name, after)
    if read.header != file.header or read.runs[:-1] != sample.runs or read.runs[-1].number != run.number:
        return None
    data += after[len(before) :]
    _last_extended[file.name] = data, file._replace(runs=(*file.runs, read.runs[-1]))
    return data


def read_runs(name: str, data: bytes) -> RunsFile:
    known = _last_extended.get(name)
    return known[1] if known and known[0] == data else _parse_runs_once(name, data)


def _parse_runs(name: str, data: bytes) -> RunsFile:
    table = table_from_bytes(data, name, is_run_header, most_rows=MOST_RUNS)
    keys = _keys_of_columns(table)
    rows = [row for row in table.rows if row.comment is None]
    check_count(name, len(rows))
    cells = [dict(_DEFAULT_CELLS) for _ in rows]
    # Whether a run is in use decides which drags it may have, so that column is read first.
    for column, key in sorted(enumerate(keys), key=lambda pair: pair[1] != "use"):
        read_cell = _cell_reader(table, column, key)
        for row, run in zip(rows, cells, strict=True):
            try:
                run[key] = read_cell(row, run["use"] == "yes")
            except BazinError as error:
                error.key, error.runs = key, _number_of_row(keys, rows, row)
                raise
    _number_runs(table, rows, cells)

    runs, parsed = [], iter(cells)
    comments: list[str] = []
    for row in table.rows:
        if row.comment is None:
            runs.append(Run(next(parsed), tuple(comments)))
            comments.clear()
        else:
            comments.append(row.comment)
    header = {
        key: key if key in RUN_COLUMNS else title
        for key, title in zip(keys, table.header, strict=True)
        if title or any(run[key] for run in cells)
    }
    notes = [Note("encoding", remark, file=name) for remark in table.remarks] + _misspelt_columns(name, header)
    preamble = tuple(row.comment or _csv_line(row.cells) for row in table.preamble)
    header = header if "run" in header else {"run": "run"} | header
    return RunsFile(name, header, tuple(runs), preamble, tuple(comments), tuple(notes))


_parse_runs_once = lru_cache(maxsize=4)(_parse_runs)


def _csv_line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(map(formulas.escape_unless_number, cells))
    return text.getvalue().rstrip(",\n")


def _keys_of_columns(table: TextTable) -> list[str]:
    """The key of each column. Our own spelling of a header comes before any other that means the same."""
    own = {title.lower(): key for key, known in RUN_COLUMNS.items() for title in (key, *known.aliases)}
    keys = [own.get(title.lower().replace(" ", "_"), "") for title in table.header]
    taken = {RUN_COLUMNS[key].label for key in keys if key}
    for column, title in enumerate(table.header):
        key = "" if keys[column] else _key_by_meaning(title)
        if key and RUN_COLUMNS[key].label not in taken:
            keys[column] = key
    _check_header(table, [key for key in keys if key])
    return [key or str(column) for column, key in enumerate(keys)]


def _key_by_meaning(title: str) -> str:
    """The column that a header names in other words but in the same unit, or "" if there is none."""
    meaning = meaning_of(title)
    for key, own_meaning in OWN_MEANINGS.items():
        if meaning == own_meaning and not RUN_COLUMNS[key].spelling_on_import_only:
            return key
    return ""


def _check_header(table: TextTable, keys: list[str]) -> None:
    labels = [RUN_COLUMNS[key].label for key in keys]
    for key, label in zip(keys, labels, strict=True):
        if labels.count(label) > 1:
            raise BazinError(
                f"{table.name}, header: two columns hold {quoted(label)}; remove or rename one",
                file=table.name,
                key=key,
            )
    for key, column in RUN_COLUMNS.items():
        if column.required and column.label not in labels:
            names = " or ".join(other.key for other in RUN_COLUMNS.values() if other.label == column.label)
            raise BazinError(
                f"{table.name}, header: {quoted(', '.join(table.header))} has no column {names}; "
                "rename the column, or bring the file in with bazin import",
                file=table.name,
                key=key,
            )


def _cell_reader(table: TextTable, column: int, key: str) -> Callable[[Row, bool], str]:
    """Gives a row's cell as a run keeps it, given whether that run is in use."""
    if key not in RUN_COLUMNS:
        return lambda row, is_used: row.cells[column]
    known = RUN_COLUMNS[key]
    if known.is_text:
        return lambda row, is_used: formulas.unescape(row.cells[column])

    def read_yes_or_no(row: Row, is_used: bool) -> str:
        try:
            return parse_yes_or_no(key, row.cells[column])
        except BazinError as error:
            raise error.at(f"{table.name}, line {row.line}, {key}", file=table.name) from None

    if known.is_yes_or_no:
        return read_yes_or_no
    digits_and_unit = table.number_reader(column)

    def read_number(row: Row, is_used: bool) -> str:
        if not known.required and row.cells[column] in ("", "-"):
            return ""
        digits, unit = digits_and_unit(row)
        try:
            if unit and unit_key(unit) != unit_key(known.unit):
                raise BazinError(f"{quoted(row.cells[column])} is not in the column's unit; give a plain number")
            check_cell(key, digits, is_used)
        except BazinError as error:
            raise table.error(row, column, error) from None
        return str(round(float(digits))) if known.is_whole else digits

    return read_number


def _number_of_row(keys: list[str], rows: list[Row], row: Row) -> tuple[int, ...]:
    """The run in a row that cannot be read, or nothing where its number is not plain."""
    if "run" not in keys:
        return (rows.index(row) + 1,)
    cell = row.cells[keys.index("run")]
    return (int(cell),) if cell.isdecimal() and len(cell) <= 12 else ()


def _number_runs(table: TextTable, rows: list[Row], runs: list[dict[str, str]]) -> None:
    highest = max((int(run["run"]) for run in runs if run.get("run")), default=0)
    lines: dict[str, int] = {}
    for row, run in zip(rows, runs, strict=True):
        if not run.get("run"):
            highest += 1
            run["run"] = str(highest)
        if lines.setdefault(run["run"], row.line) != row.line:
            raise BazinError(
                f"{table.name}, line {row.line}, run: {run['run']} is also the number of line {lines[run['run']]}; "
                "give each run its own number",
                file=table.name,
                key="run",
                runs=(int(run["run"]),),
            )


def _misspelt_columns(name: str, header: dict[str, str]) -> list[Note]:
    """Extra columns are welcome, but one that resembles a missing column of ours must not pass unremarked."""
    notes = []
    for title in (title for key, title in header.items() if key not in RUN_COLUMNS):
        from difflib import get_close_matches

        absent = [key for key, column in RUN_COLUMNS.items() if key not in header and not column.required]
        if nearest := get_close_matches(title.lower()[:80], absent, n=1, cutoff=0.8):
            message = f"{name}: the column {quoted(title)} has no effect. Rename it {nearest[0]} if you meant that."
            notes.append(Note("unknown-key", message, file=name, key=title))
    return notes
