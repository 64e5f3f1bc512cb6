"""`bazin compute`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import add_json, add_no_plots, complain, note_lines, say
from bazin.errors import BazinError, one_line
from bazin.output.publish import publish
from bazin.output.results import result_tables
from bazin.project.analysis import Analysis, analyse
from bazin.project.project import read_project


def compute_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directories", metavar="DIR", type=Path, nargs="+", help="the projects")
    add_no_plots(parser)
    add_json(parser)


def compute_command(options: Namespace) -> int:
    status = 0
    for path in options.directories:
        try:
            analysis = analyse(read_project(path))
            analysis.complete()
            analysis = publish(analysis, with_plots=not options.no_plots)
            say(_as_json(analysis) if options.json else _as_text(analysis))
        except BazinError as error:
            complain(error)
            status = 1
    return status


def _as_json(analysis: Analysis) -> str:
    project, notes = analysis.project, [note.as_json() for note in analysis.notes]
    return json.dumps(
        {"project": str(project.path), "title": project.title, "form_factor_k": analysis.form_factor_k, "notes": notes}
    )


def _as_text(analysis: Analysis) -> str:
    tables = [table.to_text() for table in result_tables(analysis) if table.rows]
    closing = [*note_lines(analysis.notes), f"Results are in {analysis.project.path}"]
    return "\n\n".join([one_line(analysis.project.title), *tables, "\n".join(closing)])
