"""Printing a Sheet, and `bazin show`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import add_appended, add_directory, add_json, condition_of, note_lines, say
from bazin.errors import one_line
from bazin.output.diagram import Diagram
from bazin.output.sheet import Sheet
from bazin.output.sheets.condition import TOPICS, condition_sheet
from bazin.project.analysis import analyse
from bazin.project.project import read_project
from bazin.project.storage import write_file


def add_sheet_flags(parser: ArgumentParser) -> None:
    add_json(parser)
    parser.add_argument("--plots", metavar="FOLDER", type=Path, help="save the diagrams there")


def save_diagrams(diagrams: list[Diagram], folder: Path, file_format: str = "png") -> list[Path]:
    from bazin.output.pictures import render

    return [write_file(folder / f"{diagram.name}.{file_format}", render(diagram, file_format)) for diagram in diagrams]


def print_sheet(sheet: Sheet, options: Namespace) -> None:
    saved = save_diagrams(sheet.diagrams, options.plots) if options.plots else []
    notes = [note.as_json() for note in sheet.notes]
    if options.json:
        whole = {"facts": list(sheet.facts), "tables": {table.name: table.as_json() for table in sheet.tables}}
        say("\n".join(json.dumps(record, allow_nan=False) for record in sheet.records or [whole | {"notes": notes}]))
        return
    closing = [*note_lines(sheet.notes), *(f"Saved {path}" for path in saved)]
    blocks = ["\n".join(map(one_line, sheet.facts)), *(table.to_text() for table in sheet.tables), "\n".join(closing)]
    say("\n\n".join(filter(None, blocks)))


def show_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("topic", metavar="TOPIC", choices=TOPICS, help=", ".join(TOPICS))
    add_appended(parser)
    add_sheet_flags(parser)


def show_command(options: Namespace) -> None:
    analysis = analyse(read_project(options.directory))
    analysis.complete()
    print_sheet(condition_sheet(analysis, condition_of(options), TOPICS[options.topic]), options)
