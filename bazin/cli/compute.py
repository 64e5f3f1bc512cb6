"""`bazin compute`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from bazin.cli.common import add_export_flags, add_json, add_no_plots, complain, save_diagrams, say
from bazin.errors import BazinError
from bazin.output.diagrams import standard_diagrams
from bazin.output.document import Section, note_lines
from bazin.output.markup import marked_up
from bazin.output.publish import publish
from bazin.output.results import result_tables
from bazin.output.sheets.power import assumptions, service_answer
from bazin.output.sheets.uncertainty import coverage
from bazin.project.analysis import Analysis, analyse
from bazin.project.project import read_project
from bazin.project.schema import CONDITION_TITLES


def compute_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directories", metavar="DIR", type=Path, nargs="+", help="the projects")
    add_no_plots(parser)
    add_json(parser)
    add_export_flags(parser)


def compute_command(options: Namespace) -> int:
    status = 0
    for path in options.directories:
        try:
            analysis = analyse(read_project(path))
            analysis.complete()
            analysis = publish(analysis, with_plots=not options.no_plots)
            if options.plots or options.plot_format != "png":
                save_diagrams(standard_diagrams(analysis), options.plots or path / "report/plots", options.plot_format)
            say(_as_json(analysis) if options.json else _as_text(analysis, options.format))
        except BazinError as error:
            complain(error)
            status = 1
    return status


def _as_json(analysis: Analysis) -> str:
    project, notes = analysis.project, [note.as_json() for note in analysis.notes]
    return json.dumps(
        {"project": str(project.path), "title": project.title, "form_factor_k": analysis.form_factor_k, "notes": notes}
    )


def _answers(analysis: Analysis) -> Iterator[str]:
    """What the optional parts add to the tables."""
    if analysis.form_factor_k is not None:
        yield f"Form factor: 1 + k = {1 + analysis.form_factor_k:.3f}"
    for series in filter(None, map(analysis.series, CONDITION_TITLES)):
        for line in service_answer(analysis, series, with_chain=series.case.power.is_stated):
            yield f"{CONDITION_TITLES[series.condition]}. {line}"
        if series.case.power.is_stated:
            yield assumptions(series.case.power)
        if "U_R_Ts" in series.ship:
            yield f"U is the half-width of a 95 % interval. {coverage(series)}"
        if np.isfinite(series.model["sinkage"]).any():
            yield "Sinkage is positive downward, and trim bow up."


def _as_text(analysis: Analysis, text_format: str) -> str:
    tables = [table for table in result_tables(analysis) if table.rows]
    closing = [*dict.fromkeys(_answers(analysis)), *note_lines(analysis.notes)]
    closing += [f"Results are in {analysis.project.path}"] * (text_format == "text")
    return marked_up([Section(analysis.project.title, tables=tables), Section("", closing)], text_format)
