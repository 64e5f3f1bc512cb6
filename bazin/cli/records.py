"""`bazin reduce` and `bazin calibrate`."""

import json
import time
from argparse import Action, ArgumentParser, Namespace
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
from bazin.output.records import part_json, part_line, picture_stem, record_diagram, save_record_picture
from bazin.output.run_summary import notes_on_run, run_summary
from bazin.output.sheets.calibration import calibration_sheet
from bazin.output.verdicts import verdict_json
from bazin.project import calibrations, watching
from bazin.project.analysis import Analysis, analyse
from bazin.project.changes import apply
from bazin.project.project import gravity_of, read_project
from bazin.project.record_copies import reason_to_pass_over
from bazin.project.record_runs import add_record, numbers_given
from bazin.project.record_zeros import IsTheZero
from bazin.project.reducing import Reduction, Request, reduce_file, with_zero_file
from bazin.project.watching import Watcher
from bazin.readers.dates import parse_date
from bazin.readers.records.channels import GAIN_UNITS
from bazin.readers.records.rig import WORDS, Rig
from bazin.readers.records.titles import UNITS


class _OneDragColumn(Action):
    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: object, flag: str | None = None) -> None:
        if namespace.drag_column not in (None, values):
            parser.error(
                f'{flag} is given twice; for a sum of cells, write {flag} "{namespace.drag_column} + {values}"'
            )
        namespace.drag_column = values


def reduce_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        type=Path,
        nargs="+",
        help="the records, as text, LVM or TDMS files; with --watch, a folder",
    )
    parser.add_argument("--into", metavar="DIR", type=Path, help="add the runs to this project")
    add_appended(parser)
    add_column_flags(parser, {quantity: units for quantity, units in UNITS.items() if quantity != "drag"})
    sum_help = 'the column\'s header, its number (the first column is 1), or a sum such as "A + B - C"'
    parser.add_argument("--drag-column", metavar="C", action=_OneDragColumn, help=sum_help)
    parser.add_argument("--drag-unit", metavar="U", help=", ".join(UNITS["drag"]))
    for quantity, unit in GAIN_UNITS.items():
        parser.add_argument(
            f"--{quantity}-gain", metavar="G", help=f"the gain, in {unit} for each unit read, such as one volt"
        )
    for key in ("towing", "sinkage_counts", "trim_counts"):
        parser.add_argument(
            f"--{key.replace('_', '-')}", metavar="WORD", choices=WORDS[key], help=", ".join(WORDS[key])
        )
    parser.add_argument(
        "--weight", metavar="W", help="the force that tows the model in gravity towing, in N unless a unit follows"
    )
    parser.add_argument("--group", metavar="NAME", help="use only this group, if the file holds several runs")
    parser.add_argument(
        "--rate", metavar="HZ", help="the number of samples per second, for a record with no time channel"
    )
    parser.add_argument("--speed", metavar="V", help="the speed, for a record that has none")
    parser.add_argument("--zero", metavar="Z", help="the reading at rest, in the drag channel's unit")
    parser.add_argument(
        "--zero-file",
        metavar="FILE",
        help="a record at rest; if the name has a *, the last matching file before the run is used",
    )
    parser.add_argument("--zero-group", metavar="NAME", help="the file's group that was recorded at rest")
    parser.add_argument(
        "--window", metavar=("START", "END"), nargs=2, help="the part to average, in seconds from the first sample"
    )
    parser.add_argument(
        "--calibration", metavar="FILE", type=Path, help="use this calibration instead of the project's newest one"
    )
    parser.add_argument(
        "--replace", action="store_true", help="replace the values of the runs that came from this record before"
    )
    parser.add_argument(
        "--watch",
        action="store_true",
        help="reduce each file in the folder when it stops growing, until you press Ctrl+C",
    )
    parser.add_argument(
        "--new-only", action="store_true", help="with --watch: skip the files that are already in the folder"
    )
    parser.add_argument("--plots", metavar="FOLDER", type=Path, help="save each record's picture in this folder")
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
            except IsTheZero as error:
                say_aside(f"{error}.")
                status = status or int(len(paths) == 1)
            except (BazinError, OSError) as error:
                if watcher is None or watcher.failed(path, error):
                    complain(error)
                status = 1
    finally:
        if analysis:
            publish_after_change(analysis, options)
    return status


def _reduce(path: Path, options: Namespace) -> Analysis | None:
    rig = with_zero_file(Rig(*map(vars(options).get, Rig._fields)), options.zero_file)
    request = Request(path, rig, options.speed, options.weight, options.group, options.calibration)
    with progress_bar(one_line(path.name)) as progress:
        reductions = reduce_file(request, options.into and read_project(options.into), progress, options.window)
    if options.plots:
        diagrams = [record_diagram(each, each.parts)._replace(name=picture_stem(each, path)) for each in reductions]
        save_diagrams(diagrams, options.plots)
    reductions[0].steady_parts()
    if not options.into:
        for reduction in reductions:
            _print(reduction, [], (), None, options)
        return None
    condition = condition_of(options)
    change = apply(options.into, add_record(condition, reductions, options.replace))
    analysis = analyse(change.project)
    for reduction in reductions:
        numbers = numbers_given(change.project, condition, change.proposal, reduction)
        _print(reduction, numbers, change.proposal.remarks, analysis, options)
        if numbers and not options.no_plots:
            with after_storing("its picture is missing"):
                save_record_picture(change.project, condition, numbers[0], reduction)
    if change.proposal.remarks and not options.json:
        say("\n".join(map(one_line, change.proposal.remarks)))
    return analysis


def _print(
    reduction: Reduction, numbers: list[int], remarks: tuple[str, ...], analysis: Analysis | None, options: Namespace
) -> None:
    condition = condition_of(options)
    for position, part in enumerate(reduction.parts):
        lines, notes, number = [f"{reduction.name}: {part_line(reduction, part)}"], part.notes, None
        if analysis and numbers:
            number = numbers[position]
            lines += run_summary(analysis, condition, number)
            notes = notes + (notes_on_run(analysis, condition, number) if analysis.prediction else analysis.notes)
        if options.json:
            account: dict[str, object] = {"run": number, "remarks": remarks}
            if analysis and number is not None:
                account |= verdict_json(analysis, condition, number)
            say(json.dumps(part_json(reduction, part._replace(notes=notes)) | account))
        else:
            say("\n".join([*map(one_line, lines), *note_lines(notes)]))


def calibrate_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="a table of loads and readings, in the order of loading"
    )
    parser.add_argument("--into", metavar="DIR", type=Path, help="store the calibration in this project")
    parser.add_argument("--date", metavar="DAY", help="the date of the calibration; the default is today")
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
