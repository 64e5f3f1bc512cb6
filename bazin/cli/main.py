"""Choosing the command, and turning errors into one line and an exit status."""

import argparse
import gc
import os
import sys
from importlib import import_module
from pathlib import Path

import bazin
from bazin.cli.parser import Command, CommandParser, expand_wildcards, masked
from bazin.cli.streams import complain, prepare_streams
from bazin.errors import BazinError, disk_trouble

_COLLECT_AFTER_OBJECTS = 200_000

# command: the module whose own COMMANDS has it, and what it does. Only the module in use is imported.
COMMANDS = {
    "new": ("bazin.cli.projects", "make a new project, or a copy of an example"),
    "compute": ("bazin.cli.compute", "write the results and plots, and print the tables"),
    "add": ("bazin.cli.runs", "add one run and print what it means"),
    "import": ("bazin.cli.importing", "add the runs in a table file"),
    "reduce": ("bazin.cli.records", "make runs from raw records, or watch a folder for them"),
    "calibrate": ("bazin.cli.records", "fit a dynamometer's calibration"),
    "report": ("bazin.cli.reports", "write the report of a test or a campaign, and the workbook"),
    "compare": ("bazin.cli.reports", "compare projects or conditions with each other"),
    "plan": ("bazin.cli.tools", "plan the test: speeds, expected drags, ballast and scale"),
    "estimate": ("bazin.cli.tools", "estimate the resistance by empirical methods"),
    "michell": ("bazin.cli.tools", "calculate the wave resistance of a thin hull"),
    "components": ("bazin.cli.tools", "split the resistance, from a double model and tappings"),
    "water": ("bazin.cli.tools", "give the density and viscosity of water"),
    "scale": ("bazin.cli.tools", "scale any quantity between the model and the ship"),
    "friction": ("bazin.cli.tools", "give a flat plate's friction by every line"),
    "history": ("bazin.cli.history", "list or restore earlier versions of the inputs"),
    "explain": ("bazin.cli.explain", "show the calculation of one run, step by step"),
    "show": ("bazin.cli.sheets", "print one topic, such as form-factor, methods, power or uncertainty"),
    "verify": ("bazin.cli.verify", "compare the Panamax results with the paper's tables"),
}


def command_parser(name: str) -> CommandParser:
    module, summary = COMMANDS[name]
    command: Command = import_module(module).COMMANDS[name]
    parser = CommandParser(f"bazin {name}", description=f"{summary[0].upper()}{summary[1:]}.")
    command.add_arguments(parser)
    parser.set_defaults(handler=command.run, parser=parser)
    return parser


def _open_application(options: argparse.Namespace) -> int:
    from bazin.cli.application import open_command

    return open_command(options)


def _main_parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {command:<11} {summary}" for command, (_, summary) in COMMANDS.items())
    parser = CommandParser(
        "bazin",
        usage="bazin [DIR] [--example NAME]\n       bazin COMMAND ...",
        description="Ship resistance tests: from towing-tank runs to the ship's resistance and power.\n"
        "With no command it opens the terminal application.",
        epilog=f"commands (each has its own --help):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("directory", metavar="DIR", type=Path, nargs="?", help="the project to open")
    parser.add_argument("--example", metavar="NAME", help="open a working copy of an example, such as panamax")
    parser.add_argument("--no-plots", action="store_true", help="do not draw the PNG plots when the application closes")
    parser.add_argument("--version", action="version", version=f"bazin {bazin.__version__}")
    parser.set_defaults(handler=_open_application, parser=parser)
    return parser


def run() -> int:
    """The program itself. Imports make much and free little, so the collector would spend a tenth of start-up idly."""
    gc.set_threshold(_COLLECT_AFTER_OBJECTS)
    status = main()
    gc.freeze()  # or leaving would collect once more
    return status


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    # Our matrices are small: starting and waking BLAS threads costs more than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    prepare_streams()
    try:
        if arguments and arguments[0] in COMMANDS:
            options = command_parser(arguments[0]).parse_intermixed_args(masked(arguments[1:]))
        else:
            options = _main_parser().parse_args(masked(arguments))
        expand_wildcards(options)
        return options.handler(options) or 0
    except BazinError as error:
        complain(error)
    except OSError as error:
        complain(disk_trouble(error))
    except KeyboardInterrupt:
        return 130
    return 1
