"""`bazin history`."""

from argparse import ArgumentParser, Namespace

from bazin.cli.common import add_directory, add_no_plots, publish_after_change
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.errors import one_line
from bazin.project.analysis import analyse
from bazin.project.changes import apply
from bazin.project.history import versions
from bazin.project.project import read_project
from bazin.project.undo import restore


def history_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("--restore", metavar="N", type=int, help="bring back the inputs of version N")
    add_no_plots(parser)


def history_command(options: Namespace) -> None:
    if options.restore is None:
        found = versions(read_project(options.directory).path)
        lines = [f"{version.number:>5}  {version.time}  before: {one_line(version.label)}" for version in found]
        say("\n".join(lines) or "There are no earlier versions.")
        return
    change = apply(options.directory, restore(options.restore))
    say(f"Restored {', '.join(change.proposal.files) or 'nothing, as the inputs are the same'}.")
    publish_after_change(analyse(change.project), options)


COMMANDS = {"history": Command(history_arguments, history_command)}
