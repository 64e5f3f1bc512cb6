"""Printing a Sheet, and `bazin show`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import add_appended, add_directory, add_export_flags, add_json, condition_of, save_diagrams
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.output.document import Section, note_lines
from bazin.output.markup import marked_up
from bazin.output.sheet import Sheet
from bazin.output.sheets.condition import TOPICS, condition_sheet
from bazin.project.analysis import analyse
from bazin.project.project import read_project


def add_sheet_flags(parser: ArgumentParser) -> None:
    add_json(parser)
    add_export_flags(parser)


def print_sheet(sheet: Sheet, options: Namespace) -> None:
    """The answer is printed even if its diagrams cannot be saved. That error is raised afterwards."""
    saved = []
    try:
        if options.plots:
            saved = save_diagrams(sheet.diagrams, options.plots, options.plot_format, options.for_print)
    finally:
        _print(sheet, saved, options)


def _print(sheet: Sheet, saved: list[Path], options: Namespace) -> None:
    if options.json:
        tables, notes = {table.name: table.as_json() for table in sheet.tables}, [n.as_json() for n in sheet.notes]
        whole = {"facts": list(sheet.facts), "tables": tables, "notes": notes}
        say("\n".join(json.dumps(record, allow_nan=False) for record in sheet.records or [whole]))
        return
    closing = note_lines(sheet.notes) + [f"Saved {path}" for path in saved if options.format == "text"]
    say(marked_up([Section("", sheet.facts, sheet.tables), Section("", closing)], options.format))


def show_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("topic", metavar="TOPIC", choices=TOPICS, help=", ".join(TOPICS))
    add_appended(parser)
    add_sheet_flags(parser)


def show_command(options: Namespace) -> None:
    analysis = analyse(read_project(options.directory))
    analysis.complete()
    print_sheet(condition_sheet(analysis, condition_of(options), TOPICS[options.topic]), options)


COMMANDS = {"show": Command(show_arguments, show_command)}
