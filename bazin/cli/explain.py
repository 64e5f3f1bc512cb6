"""`bazin explain`."""

from argparse import ArgumentParser, Namespace

from bazin.cli.common import add_appended, add_directory, condition_of
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.output.explain import explain_text
from bazin.project.analysis import analyse
from bazin.project.project import read_project


def explain_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("run", metavar="RUN", type=int, help="the run's number")
    add_appended(parser)


def explain_command(options: Namespace) -> None:
    say(explain_text(analyse(read_project(options.directory)), condition_of(options), options.run))


COMMANDS = {"explain": Command(explain_arguments, explain_command)}
