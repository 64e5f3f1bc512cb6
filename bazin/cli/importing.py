"""`bazin import`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import (
    add_appended,
    add_column_flags,
    add_directory,
    add_no_plots,
    condition_of,
    publish_after_change,
)
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.errors import one_line
from bazin.output.document import note_lines
from bazin.project.analysis import analyse
from bazin.project.changes import apply
from bazin.project.importing import import_table
from bazin.project.runs_file import MOST_RUNS
from bazin.readers.column_roles import is_import_header
from bazin.readers.run_columns import UNITS, Answers
from bazin.readers.selection import find_layout
from bazin.readers.sources import read_sheet


def import_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("file", metavar="FILE", type=Path, help="CSV, TSV, aligned text, xlsx, xls or ods")
    add_column_flags(parser, UNITS)
    parser.add_argument(
        "--sheet", metavar="S", help="the workbook's sheet, by its name or its number (the first sheet is 1)"
    )
    parser.add_argument(
        "--block", metavar="N", help="the number of the table in the sheet (the first table is 1), or all"
    )
    parser.add_argument(
        "--where",
        metavar="COLUMN=VALUE",
        action="append",
        help="import only the rows with this value; all takes every row",
    )
    parser.add_argument("--zero-column", metavar="C", help="a column of zero readings to take off the drag, or none")
    parser.add_argument(
        "--keep-duplicates", action="store_true", help="also add the rows that equal runs already in the project"
    )
    add_appended(parser)
    add_no_plots(parser)


def import_command(options: Namespace) -> None:
    condition = condition_of(options)
    answers = Answers(
        options.speed_column,
        options.speed_unit,
        options.drag_column,
        options.drag_unit,
        options.block,
        tuple(options.where or ()),
        options.zero_column,
        may_leave_zeros=bool(options.drag_column),  # scripts that were written before --zero-column go on working
    )
    layout = find_layout(read_sheet(options.file, is_import_header, MOST_RUNS, options.sheet))
    change = apply(options.directory, import_table(condition, layout, answers, options.keep_duplicates))
    analysis, count = analyse(change.project), len(change.proposal.runs)
    noun = "run" if count == 1 else "runs"
    lines = [f"Imported {count} {noun} into {condition}_runs.csv.", *change.proposal.remarks]
    say("\n".join([*map(one_line, lines), *note_lines(analysis.notes_on(condition))]))
    publish_after_change(analysis, options)


COMMANDS = {"import": Command(import_arguments, import_command)}
