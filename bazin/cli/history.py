"""`bazin history`."""

from argparse import ArgumentParser, Namespace

from bazin.cli.common import add_directory, add_no_plots, publish_after_change
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.errors import one_line
from bazin.project.analysis import analyse
from bazin.project.changes import apply
from bazin.project.history import versions
from bazin.project.project import read_remains
from bazin.project.undo import dismiss_vanished, recover_vanished, restore


def history_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("--restore", metavar="N", type=int, help="bring back the inputs of version N")
    parser.add_argument("--recover", action="store_true", help="bring back the runs that another program removed")
    parser.add_argument(
        "--dismiss", action="store_true", help="leave those runs deleted, and stop showing the note about them"
    )
    add_no_plots(parser)


def history_command(options: Namespace) -> None:
    if sum([options.restore is not None, options.recover, options.dismiss]) > 1:
        options.parser.error("give only one of --restore, --recover and --dismiss")
    if options.restore is not None:
        change = apply(options.directory, restore(options.restore), is_repair=True)
        say(f"Restored {', '.join(change.proposal.files) or 'nothing, as the inputs are the same'}.")
    elif options.recover or options.dismiss:
        change = apply(options.directory, recover_vanished if options.recover else dismiss_vanished)
        say("\n".join(change.proposal.remarks))
    else:
        found = versions(options.directory, read_remains(options.directory).contents)
        lines = [f"{version.number:>5}  {one_line(version.description)}" for version in found]
        say("\n".join(lines) or "There are no earlier versions.")
        return
    publish_after_change(analyse(change.project), options)


COMMANDS = {"history": Command(history_arguments, history_command)}
