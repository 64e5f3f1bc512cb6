"""`bazin report` and `bazin compare`."""

from argparse import ArgumentParser, Namespace

from bazin.cli.common import add_directory
from bazin.cli.parser import Command
from bazin.cli.progress import progress_bar
from bazin.cli.sheets import add_sheet_flags, print_sheet
from bazin.cli.streams import say
from bazin.output.report.files import REPORT_FORMATS, write_report
from bazin.output.sheets.comparison import comparison_sheet
from bazin.project.analysis import analyse
from bazin.project.project import read_project
from bazin.studies.comparison import named_tests


def report_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    help = "; ".join(f"{name}: {files}" for name, files in REPORT_FORMATS.items())
    parser.add_argument("--format", metavar="F", choices=REPORT_FORMATS, default="html", help=help)


def report_command(options: Namespace) -> None:
    with progress_bar("Report") as progress:
        paths = write_report(analyse(read_project(options.directory)), options.format, progress)
    say("\n".join(f"Wrote {path}" for path in paths) or "There are no plots, as no run is in use.")


def compare_arguments(parser: ArgumentParser) -> None:
    help = "up to six; also DIR:bare or DIR:appended. DIR is the appended ship if it has one, and a lone DIR is both"
    parser.add_argument("names", metavar="DIR", nargs="+", help=help)
    parser.add_argument("--no-plots", action="store_true", help="save no diagrams in the first project's report/")
    add_sheet_flags(parser)


def compare_command(options: Namespace) -> None:
    tests = named_tests(options.names)
    if not options.plots and not options.no_plots:
        options.plots = tests[0].analysis.project.path / "report"
    print_sheet(comparison_sheet(tests), options)


COMMANDS = {"report": Command(report_arguments, report_command), "compare": Command(compare_arguments, compare_command)}
