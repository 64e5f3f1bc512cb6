"""Reading and rewriting a runs file. Cells stay text, so no typed digit and no column of the user's is lost."""

import csv
import io
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from bazin.engine.notes import Note
from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, quoted
from bazin.project.schema import RUN_FIELDS
from bazin.readers import formulas
from bazin.readers.cells import Row
from bazin.readers.headers import is_run_header, meaning_of
from bazin.readers.tables import TextTable, table_from_bytes
from bazin.readers.units import unit_key

MOST_RUNS = 10_000
EMPTY_RUNS_FILE = b"run,speed_m_s,drag_N,temperature_c,use,note,as_read\n"
_TEXT_KEYS = {key for key, field in RUN_FIELDS.items() if field.allowed is None and not field.words}
_YES_OR_NO = {
    **dict.fromkeys(("", "yes", "y", "true", "1", "1.0", "da", "ja"), "yes"),
    **dict.fromkeys(("no", "n", "false", "0", "0.0", "nu", "nein", "nee"), "no"),
}
_KEYS_BY_MEANING = {
    ("run", None): "run",
    ("speed", "m/s"): "speed_m_s",
    ("drag", "N"): "drag_N",
    ("drag", "kgf"): "drag_kgf",
    ("temperature", "C"): "temperature_c",
    ("use", None): "use",
    ("as_read", None): "as_read",
}


class Run(NamedTuple):
    cells: dict[str, str]  # by key; the user's own columns go by their position, as "0", "1" and so on
    comments: tuple[str, ...] = ()  # the comment lines above it

    @property
    def number(self) -> int:
        return int(self.cells["run"])

    @property
    def is_used(self) -> bool:
        return self.cells.get("use") != "no"

    def value(self, key: str) -> float:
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
        return max((run.number for run in self.runs), default=0) + 1

    def find(self, number: int) -> Run:
        for run in self.runs:
            if run.number == number:
                return run
        numbers = [run.number for run in self.runs]
        remedy = f"its runs go from {min(numbers)} to {max(numbers)}" if numbers else "add a run first"
        raise BazinError(f"{self.name}: there is no run {number}; {remedy}")

    def to_bytes(self) -> bytes:
        check_count(self.name, len(self.runs))
        filled = {key for run in self.runs for key, cell in run.cells.items() if cell and (key, cell) != ("use", "yes")}
        header = self.header | {key: key for key in RUN_FIELDS if key in filled and key not in self.header}
        escapes = [
            formulas.escape if key in _TEXT_KEYS else str if key in RUN_FIELDS else formulas.escape_unless_number
            for key in header
        ]
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        text.writelines(f"{line}\n" for line in self.preamble)
        writer.writerow(map(formulas.escape_unless_number, header.values()))
        for run in self.runs:
            text.writelines(f"{line}\n" for line in run.comments)
            writer.writerow([escape(run.cells.get(key, "")) for key, escape in zip(header, escapes, strict=True)])
        text.writelines(f"{line}\n" for line in self.closing_comments)
        return text.getvalue().encode("utf-8", "replace")


def check_count(name: str, count: int) -> None:
    if count > MOST_RUNS:
        raise BazinError(f"{name}: {count:,} runs are over the limit of {MOST_RUNS:,}; split them between projects")


def parse_use(cell: str) -> str:
    if (use := _YES_OR_NO.get(cell.lower())) is None:
        raise BazinError(f"use: {quoted(cell)} is not understood; write yes or no")
    return use


def _read_use(table: TextTable, row: Row, column: int) -> str:
    try:
        return parse_use(row.cells[column])
    except BazinError as error:
        raise BazinError(f"{table.name}, line {row.line}, {error}") from None


def check_cell(key: str, digits: str, is_used: bool = True) -> None:
    """Refuse a number that no run can have. A run that is left out may keep a drag of the wrong sign."""
    field, value = RUN_FIELDS[key], float(digits)
    if field.symbol == "R_Tm" and -1e6 < value <= 0:
        if is_used:
            raise BazinError(f"{digits} is not a positive drag; give the net drag, or let bazin import take off a zero")
    elif key == "speed_m_s" and 0 <= value < REST_SPEED_M_S:
        raise BazinError(
            f"{digits} is a reading at rest, not a run; give it as --zero, or let bazin import take it off"
        )
    else:
        field.check(value)


@lru_cache(maxsize=4)
def read_runs(name: str, data: bytes) -> RunsFile:
    table = table_from_bytes(data, name, is_run_header, most_rows=MOST_RUNS)
    keys = _keys_of_columns(table)
    rows = [row for row in table.rows if row.comment is None]
    check_count(name, len(rows))
    cells: list[dict[str, str]] = [{"use": "yes"} for _ in rows]
    for column, key in sorted(enumerate(keys), key=lambda pair: pair[1] != "use"):
        for run, cell in zip(cells, _read_column(table, rows, column, key, cells), strict=True):
            run[key] = cell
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
        key: key if key in RUN_FIELDS else title
        for key, title in zip(keys, table.header, strict=True)
        if title or any(run[key] for run in cells)
    }
    notes = [Note("encoding", remark) for remark in table.remarks] + _misspelt_columns(name, header)
    preamble = tuple(row.comment or _csv_line(row.cells) for row in table.preamble)
    header = header if "run" in header else {"run": "run"} | header
    return RunsFile(name, header, tuple(runs), preamble, tuple(comments), tuple(notes))


def _csv_line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(map(formulas.escape_unless_number, cells))
    return text.getvalue().rstrip(",\n")


def _keys_of_columns(table: TextTable) -> list[str]:
    """The key of each column. Our own spelling of a header comes before any other that means the same."""
    own = {key.lower(): key for key in RUN_FIELDS} | {"notes": "note"}
    keys = [own.get(title.lower().replace(" ", "_"), "") for title in table.header]
    taken = {RUN_FIELDS[key].label for key in keys if key}
    for column, title in enumerate(table.header):
        key = "" if keys[column] else _KEYS_BY_MEANING.get(meaning_of(title) or ("", None), "")
        if key and RUN_FIELDS[key].label not in taken:
            keys[column] = key
    labels = [RUN_FIELDS[key].label for key in keys if key]
    for label in labels:
        if labels.count(label) > 1:
            raise BazinError(f"{table.name}, header: two columns hold {quoted(label)}; remove or rename one")
    for label, names in (("Speed", "speed_m_s"), ("Drag", "drag_N or drag_kgf")):
        if label not in labels:
            raise BazinError(
                f"{table.name}, header: {quoted(', '.join(table.header))} has no column {names}; "
                "rename the column, or bring the file in with bazin import"
            )
    return [key or str(column) for column, key in enumerate(keys)]


def _read_column(table: TextTable, rows: list[Row], column: int, key: str, runs: list[dict[str, str]]) -> list[str]:
    if key == "use":
        return [_read_use(table, row, column) for row in rows]
    if key not in RUN_FIELDS:
        return [row.cells[column] for row in rows]
    if key in _TEXT_KEYS:
        return [formulas.unescape(row.cells[column]) for row in rows]
    field, read, values = RUN_FIELDS[key], table.number_reader(column), []
    for row, run in zip(rows, runs, strict=True):
        if not field.required and row.cells[column] in ("", "-"):
            values.append("")
            continue
        digits, unit = read(row)
        try:
            if unit and unit_key(unit) != unit_key(field.unit):
                raise BazinError(f"{quoted(row.cells[column])} is not in the column's unit; give a plain number")
            check_cell(key, digits, run["use"] == "yes")
        except BazinError as error:
            raise table.error(row, column, error) from None
        values.append(str(round(float(digits))) if field.is_whole else digits)
    return values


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
                "give each run its own"
            )


def _misspelt_columns(name: str, header: dict[str, str]) -> list[Note]:
    """Extra columns are welcome, but one that resembles a missing column of ours must not pass unremarked."""
    notes = []
    for title in (title for key, title in header.items() if key not in RUN_FIELDS):
        from difflib import get_close_matches

        absent = [key for key, field in RUN_FIELDS.items() if key not in header and not field.required]
        if nearest := get_close_matches(title.lower()[:80], absent, n=1, cutoff=0.8):
            message = f"{name}: the column {quoted(title)} has no effect. Rename it {nearest[0]} if that is meant."
            notes.append(Note("unknown-key", message))
    return notes
