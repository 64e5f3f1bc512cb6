"""`bazin report` and `bazin compare`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.parser import Command
from bazin.cli.progress import progress_bar
from bazin.cli.sheets import add_sheet_flags, print_sheet
from bazin.cli.streams import say
from bazin.errors import BazinError, quoted
from bazin.output.document import note_lines
from bazin.output.report.files import REPORT_FORMATS, write_report
from bazin.output.sheets.campaign import baseline_comparison_sheet, pairs_sheet
from bazin.output.sheets.comparison import comparison_sheet
from bazin.project.campaign import is_campaign, read_campaign
from bazin.studies.campaign import study_campaign
from bazin.studies.comparison import ComparedTest, named_tests


def report_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", metavar="DIR", type=Path, help="the project, or a campaign")
    help = "; ".join(f"{name}: {files}" for name, files in REPORT_FORMATS.items())
    parser.add_argument("--format", metavar="F", choices=REPORT_FORMATS, default="html", help=help)


def report_command(options: Namespace) -> None:
    with progress_bar("Report") as progress:
        written = write_report(options.directory, options.format, progress)
    lines = [f"Wrote {path}" for path in written.paths] or ["There are no plots, as no run is in use."]
    say("\n".join(lines + note_lines(written.notes)))


def compare_arguments(parser: ArgumentParser) -> None:
    help = (
        "a campaign, or projects; write DIR:bare or DIR:appended to choose a condition. DIR alone means the ship "
        "with appendages, if the project has one. With a single project, its two conditions are compared"
    )
    parser.add_argument("names", metavar="DIR", nargs="+", help=help)
    parser.add_argument(
        "--baseline", metavar="NAME", help="the test that the others are compared with; the default is the first"
    )
    parser.add_argument("--pairs", action="store_true", help="in a campaign, compare the tests at each draught")
    parser.add_argument(
        "--no-plots", action="store_true", help="do not save the diagrams in the first project's report/"
    )
    add_sheet_flags(parser)


def _with_baseline_first(tests: list[ComparedTest], name: str | None) -> list[ComparedTest]:
    if name is None:
        return tests
    found = [
        test for test in tests if name in (test.short_name, test.results.condition, str(test.analysis.project.path))
    ]
    if len(found) != 1:
        names = ", ".join(test.name for test in tests)
        raise BazinError(
            f"--baseline {quoted(name)} does not name exactly one of {names}; put the baseline first instead"
        )
    return found + [test for test in tests if test is not found[0]]


def compare_command(options: Namespace) -> None:
    folder = Path(options.names[0])
    if len(options.names) == 1 and is_campaign(folder):
        study = study_campaign(read_campaign(folder).with_baseline(options.baseline))
        sheet = pairs_sheet(study) if options.pairs else baseline_comparison_sheet(study)
    elif options.pairs:
        raise BazinError("--pairs compares within a campaign; name the campaign's folder alone")
    else:
        tests = _with_baseline_first(named_tests(options.names), options.baseline)
        sheet, folder = comparison_sheet(tests), tests[0].analysis.project.path
    if not options.plots and not options.no_plots:
        options.plots = folder / "report"
    print_sheet(sheet, options)


COMMANDS = {"report": Command(report_arguments, report_command), "compare": Command(compare_arguments, compare_command)}
