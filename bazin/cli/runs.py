"""`bazin add`."""

import json
from argparse import ArgumentParser, Namespace

from bazin.cli.common import add_appended, add_directory, add_json, add_no_plots, condition_of, publish_after_change
from bazin.cli.parser import Command
from bazin.cli.streams import say
from bazin.output.document import note_lines
from bazin.output.run_summary import run_summary
from bazin.output.verdicts import verdict_json
from bazin.project.analysis import analyse
from bazin.project.changes import apply
from bazin.project.edits import add_typed_run
from bazin.project.schema import RUN_FIELDS

_FURTHER_FLAGS = {
    "--tare": "tare_N",
    "--running-surface": "running_surface_m2",
    "--running-length": "running_length_m",
    "--keel-length": "keel_length_m",
    "--chine-length": "chine_length_m",
}


def add_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("speed", metavar="SPEED", help="the model's speed, in m/s unless a unit follows")
    parser.add_argument(
        "drag", metavar="DRAG", help='the drag, in the unit of the runs file unless a unit follows, as in "4.1 N"'
    )
    parser.add_argument("--zero", metavar="Z", default="", help="the reading at rest, to be taken off DRAG")
    parser.add_argument("--note", metavar="TEXT", default="", help="a note to keep with the run")
    for flag, key in _FURTHER_FLAGS.items():
        field = RUN_FIELDS[key]
        parser.add_argument(
            flag, dest=key, metavar="X", help=f"{field.label.lower()}, in {field.unit} unless a unit follows"
        )
    add_appended(parser)
    add_json(parser)
    add_no_plots(parser)


def add_command(options: Namespace) -> None:
    condition = condition_of(options)
    further = {key: typed for key in _FURTHER_FLAGS.values() if (typed := getattr(options, key)) is not None}
    change = apply(
        options.directory, add_typed_run(condition, options.speed, options.drag, options.zero, options.note, further)
    )
    analysis, number = analyse(change.project), change.proposal.runs[0]
    notes = [note for note in analysis.notes_on(condition) if note.code != "low-reynolds" or number in note.runs]
    if options.json:
        account = {"notes": [note.as_json() for note in notes], "remarks": change.proposal.remarks}
        say(json.dumps(verdict_json(analysis, condition, number) | account))
    else:
        say("\n".join([*run_summary(analysis, condition, number), *change.proposal.remarks, *note_lines(notes)]))
    publish_after_change(analysis, options)


COMMANDS = {"add": Command(add_arguments, add_command)}
