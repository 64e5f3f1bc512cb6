"""`bazin reduce` and `bazin calibrate`."""

import json
import time
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from datetime import date
from pathlib import Path

from bazin.cli.common import (
    add_appended,
    add_column_flags,
    add_json,
    add_no_plots,
    after_storing,
    condition_of,
    publish_after_change,
    save_diagrams,
)
from bazin.cli.parser import Command
from bazin.cli.progress import progress_bar
from bazin.cli.sheets import add_sheet_flags, print_sheet
from bazin.cli.streams import complain, say, say_aside
from bazin.errors import BazinError, one_line
from bazin.output.document import note_lines
from bazin.output.records import part_json, part_line, record_diagram, save_record_picture
from bazin.output.run_summary import notes_on_run, run_summary
from bazin.output.sheets.calibration import calibration_sheet
from bazin.output.verdicts import verdict_json
from bazin.project import calibrations, watching
from bazin.project.analysis import Analysis, analyse
from bazin.project.changes import Proposal, apply
from bazin.project.project import gravity_of, read_project
from bazin.project.record_copies import reason_to_pass_over
from bazin.project.record_runs import add_record
from bazin.project.reducing import Reduction, Request
from bazin.project.watching import Watcher
from bazin.readers.dates import parse_date
from bazin.readers.records.channels import UNITS, Choices


def reduce_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+", help="text, LVM or TDMS; with --watch, a folder")
    parser.add_argument("--into", metavar="DIR", type=Path, help="add the runs to this project")
    add_appended(parser)
    add_column_flags(parser, UNITS)
    parser.add_argument("--rate", metavar="HZ", help="samples a second, for a record with no time")
    parser.add_argument("--speed", metavar="V", help="the speed, for a record that has none")
    parser.add_argument("--zero", metavar="Z", help="the reading at rest, in the drag channel's unit")
    parser.add_argument("--window", metavar=("START", "END"), nargs=2, help="seconds from the first sample")
    parser.add_argument("--calibration", metavar="FILE", type=Path, help="in place of the project's newest")
    parser.add_argument("--replace", action="store_true", help="give new values to the runs that it gave before")
    parser.add_argument("--watch", action="store_true", help="take each file that stops growing, until Ctrl+C")
    parser.add_argument("--new-only", action="store_true", help="with --watch: pass over what is there already")
    parser.add_argument("--plots", metavar="FOLDER", type=Path, help="save each record's picture there")
    add_no_plots(parser)
    add_json(parser)


def reduce_command(options: Namespace) -> int:
    if options.into:
        read_project(options.into)
    if not options.watch:
        return _reduce_all(options.files, options)
    watchers = [Watcher(folder, options.new_only) for folder in options.files]
    say_aside(f"Watching {', '.join(map(str, options.files))}. Ctrl+C stops.")
    trouble = ""
    with suppress(KeyboardInterrupt):
        while True:
            try:
                for watcher in watchers:
                    _reduce_all(watcher.ready(), options, watcher)
                trouble = ""
            except BazinError as error:  # a network folder comes back
                if str(error) != trouble:
                    complain(error)
                trouble = str(error)
            time.sleep(watching.POLL_S)
    return 0


def _reduce_all(paths: list[Path], options: Namespace, watcher: Watcher | None = None) -> int:
    status, analysis = 0, None
    try:
        for path in paths:
            try:
                reason = reason_to_pass_over(read_project(options.into), path) if watcher and options.into else None
                if reason is None:
                    analysis = _reduce(path, options) or analysis
                elif reason:
                    say_aside(reason)
            except (BazinError, OSError) as error:
                if watcher is None or watcher.failed(path, error):
                    complain(error)
                status = 1
    finally:
        if analysis:
            publish_after_change(analysis, options)
    return status


def _reduce(path: Path, options: Namespace) -> Analysis | None:
    choices = Choices(*(getattr(options, name) for name in Choices._fields))
    request = Request(path, choices, options.speed, options.zero, options.calibration)
    with progress_bar(one_line(path.name)) as progress:
        reduction = Reduction(request, options.into and read_project(options.into), progress)
    if options.window:
        reduction.use_window(*options.window)
    if options.plots:
        save_diagrams([record_diagram(reduction, reduction.parts)._replace(name=path.stem)], options.plots)
    reduction.steady_parts()
    if not options.into:
        _print(reduction, Proposal("", {}), None, options)
        return None
    change = apply(options.into, add_record(condition_of(options), reduction, options.replace))
    analysis = analyse(change.project)
    _print(reduction, change.proposal, analysis, options)
    if change.proposal.runs and not options.no_plots:
        with after_storing("its picture is missing"):
            save_record_picture(change.project, condition_of(options), change.proposal.runs[0], reduction)
    return analysis


def _print(reduction: Reduction, proposal: Proposal, analysis: Analysis | None, options: Namespace) -> None:
    condition = condition_of(options)
    for position, part in enumerate(reduction.parts):
        lines, notes, number = [f"{reduction.path.name}: {part_line(reduction, part)}"], part.notes, None
        if analysis and proposal.runs:
            number = proposal.runs[position]
            lines += run_summary(analysis, condition, number)
            notes = notes + (notes_on_run(analysis, condition, number) if analysis.prediction else analysis.notes)
        if options.json:
            account: dict[str, object] = {"run": number, "remarks": proposal.remarks}
            if analysis and number is not None:
                account |= verdict_json(analysis, condition, number)
            say(json.dumps(part_json(reduction, part._replace(notes=notes)) | account))
        else:
            say("\n".join([*map(one_line, lines), *note_lines(notes)]))
    if proposal.remarks and not options.json:
        say("\n".join(map(one_line, proposal.remarks)))


def calibrate_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="loads and readings, in the order of loading")
    parser.add_argument("--into", metavar="DIR", type=Path, help="keep it in this project")
    parser.add_argument("--date", metavar="DAY", help="of the calibration; today if absent")
    add_column_flags(parser, {key: wanted.units for key, wanted in calibrations.COLUMNS.items()})
    add_no_plots(parser)
    add_sheet_flags(parser)


def calibrate_command(options: Namespace) -> None:
    project, kept = options.into and read_project(options.into), []
    calibration = calibrations.read_calibration(options.file, gravity_of(project), vars(options))
    if project:
        day = parse_date(options.date) if options.date else date.today()
        calibration = calibrations.keep_calibration(project.path, calibration, day)
        kept = [f"Kept as {project.path / calibrations.FOLDER / calibration.name}."]
    sheet = calibration_sheet(calibration)
    print_sheet(sheet._replace(facts=[*sheet.facts, *kept]), options)
    if project and not options.no_plots:
        with after_storing("its picture is missing"):
            save_diagrams(sheet.diagrams, project.path / calibrations.FOLDER)


COMMANDS = {
    "reduce": Command(reduce_arguments, reduce_command),
    "calibrate": Command(calibrate_arguments, calibrate_command),
}
