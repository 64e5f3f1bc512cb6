"""`bazin new`."""

from argparse import ArgumentParser, Namespace

from bazin.cli.common import add_directory, add_no_plots, publish_after_change
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.project.analysis import analyse
from bazin.project.examples import create_project, example_path
from bazin.project.project import read_project


def new_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("--example", metavar="NAME", help="copy this example, such as panamax")
    add_no_plots(parser)


def new_command(options: Namespace) -> None:
    create_project(options.directory, example_path(options.example) if options.example else None)
    publish_after_change(analyse(read_project(options.directory)), options)
    say(f"Made {options.directory}. Open it with: bazin {options.directory}")


COMMANDS = {"new": Command(new_arguments, new_command)}
