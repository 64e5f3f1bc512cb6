"""`bazin compute`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bazin.cli.common import add_export_flags, add_json, add_no_plots, save_diagrams
from bazin.cli.parallel import on_all_cores
from bazin.cli.parser import Command
from bazin.cli.progress import progress_bar, wipe
from bazin.cli.streams import complain, say
from bazin.errors import BazinError, disk_trouble, one_line
from bazin.output.diagrams import standard_diagrams
from bazin.output.document import Section, note_lines
from bazin.output.markup import marked_up
from bazin.output.publish import publish
from bazin.output.results import result_tables, shown_characteristics
from bazin.output.sheets.power import assumptions, service_answer
from bazin.output.sheets.uncertainty import meaning_of_u
from bazin.output.verdicts import verdicts_json
from bazin.project.analysis import Analysis, analyse
from bazin.project.campaign import is_campaign, project_paths, read_campaign
from bazin.project.project import read_project
from bazin.project.schema import CONDITION_TITLES

_MANY_WITHOUT_PLOTS = 150  # fewer are done before other processes could start


def compute_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directories", metavar="DIR", type=Path, nargs="+", help="the projects, or campaigns of them")
    add_no_plots(parser)
    add_json(parser)
    add_export_flags(parser)


class _Job(NamedTuple):
    no_plots: bool
    json: bool
    format: str
    plots: Path | None
    plot_format: str
    for_print: bool
    is_one_of_many: bool

    def __call__(self, path: Path) -> tuple[str, str]:
        """What to print, and what to complain of. Neither a bad project nor a locked file stops the rest."""
        analysis, trouble = None, ""
        try:
            found = analyse(read_project(path))
            found.complete()
            analysis = found
            analysis = publish(analysis, with_plots=not self.no_plots)
            if self.plots or self.plot_format != "png" or self.for_print:
                folder = self.plots and (self.plots / path.resolve().name if self.is_one_of_many else self.plots)
                save_diagrams(
                    standard_diagrams(analysis), folder or path / "report/plots", self.plot_format, self.for_print
                )
        except BazinError as error:
            trouble = str(error)
        except OSError as error:
            trouble = disk_trouble(error, path)
        if analysis is None:
            return "", trouble
        text = _as_json(analysis) if self.json else _as_text(analysis, self.format, is_saved=not trouble)
        return text, trouble and f"these results are not all saved: {trouble}"


def compute_command(options: Namespace) -> int:
    campaigns = [path for path in options.directories if not (path / "project.toml").is_file() and is_campaign(path)]
    paths: list[Path] = []
    status = 0
    for path in options.directories:
        try:
            paths += project_paths(path) if path in campaigns else [path]
        except BazinError as error:
            campaigns.remove(path)
            complain(error)
            status = 1
    job = _Job(
        options.no_plots,
        options.json,
        options.format,
        options.plots,
        options.plot_format,
        options.for_print,
        len(paths) > 1,
    )
    is_long = len(paths) >= (_MANY_WITHOUT_PLOTS if options.no_plots else 2)
    with progress_bar(f"{len(paths)} projects") as progress, on_all_cores(is_long) as each:
        for done, (text, trouble) in enumerate(each(job, paths), 1):
            wipe()
            if text:
                say(text)
            if trouble:
                complain(trouble)
                status = 1
            if done < len(paths):
                progress(done / len(paths))
    for path in campaigns:
        _print_overview(path, options)
    return status


def _print_overview(path: Path, options: Namespace) -> None:
    """With --json each line is a project, so the campaign's own notes go beside the errors."""
    from bazin.output.sheets.campaign import overview_sheet
    from bazin.studies.campaign import study_campaign

    study = study_campaign(read_campaign(path))
    if options.json:
        for line in note_lines(study.notes):
            complain(line)
    else:
        sheet = overview_sheet(study)
        say(
            marked_up(
                [Section(study.campaign.title, (), sheet.tables), Section("", note_lines(sheet.notes))], options.format
            )
        )


def _as_json(analysis: Analysis) -> str:
    project, notes = analysis.project, [note.as_json() for note in analysis.notes]
    verdicts = [verdict for results in analysis.all_results for verdict in verdicts_json(results)]
    record = {"project": str(project.path), "title": project.title, "form_factor_k": analysis.form_factor_k}
    return json.dumps(record | {"notes": notes, "verdicts": verdicts})


def _answers(analysis: Analysis) -> Iterator[str]:
    """What the optional parts add to the tables."""
    if analysis.form_factor_k is not None:
        yield f"Form factor: 1 + k = {1 + analysis.form_factor_k:.3f}"
    for results in analysis.all_results:
        for line in service_answer(analysis, results):
            yield f"{CONDITION_TITLES[results.condition]}. {line}"
        if results.case.power_chain.is_stated and results.case.has_ship:
            yield assumptions(results.case.power_chain)
        if results.model.uncertainty or results.ship.uncertainty or results.even.uncertainty:
            yield meaning_of_u(results)
        if results.model.attitude:
            yield "Sinkage is positive downward, and trim is positive bow up."


def _as_text(analysis: Analysis, text_format: str, is_saved: bool) -> str:
    tables = [table for table in (shown_characteristics(analysis.project), *result_tables(analysis)[1:]) if table.rows]
    closing = [*dict.fromkeys(_answers(analysis)), *note_lines(analysis.notes)]
    if text_format == "text" and is_saved:
        closing.append(f"Results are in {one_line(str(analysis.project.path))}")
    return marked_up([Section(analysis.project.title, tables=tables), Section("", closing)], text_format)


COMMANDS = {"compute": Command(compute_arguments, compute_command)}
