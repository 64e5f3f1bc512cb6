"""`bazin new`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import add_directory, add_no_plots, publish_after_change
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.project.analysis import analyse
from bazin.project.campaign import project_paths
from bazin.project.examples import copy_example, create_project, example_path
from bazin.project.new_test import create_like
from bazin.project.project import read_project


def new_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--example", metavar="NAME", help="copy this example, such as panamax")
    help = "take this project's general data, rig and calibration, without its runs, records or results"
    source.add_argument("--like", metavar="OTHER", type=Path, help=help)
    add_no_plots(parser)


def new_command(options: Namespace) -> None:
    if options.like:
        create_like(options.directory, read_project(options.like))
    elif options.example:
        copy_example(example_path(options.example), options.directory)
    else:
        create_project(options.directory)
    for path in project_paths(options.directory):
        publish_after_change(analyse(read_project(path)), options)
    say(f"Made {options.directory}. Open it with: bazin {options.directory}")


COMMANDS = {"new": Command(new_arguments, new_command)}
