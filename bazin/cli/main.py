"""Choosing the command, and turning errors into one line and an exit status."""

import argparse
import gc
import io
import os
import re
import sys
from importlib import import_module
from pathlib import Path

import bazin
from bazin.errors import BazinError, disk_trouble, one_line

_COLLECT_AFTER_OBJECTS = 200_000

# command: its module, and what it does. The module has `<command>_arguments(parser)` and `<command>_command(options)`.
COMMANDS = {
    "new": ("projects", "make a new project, or a copy of an example"),
    "compute": ("compute", "write the results and plots, and print the tables"),
    "add": ("runs", "add one run and print what it means"),
    "import": ("importing", "add the runs in a table file"),
    "reduce": ("records", "take raw records to runs, or watch a folder for them"),
    "calibrate": ("records", "fit a dynamometer's calibration"),
    "report": ("reports", "write the test report and the workbook"),
    "compare": ("reports", "hold projects or conditions against each other"),
    "plan": ("tools", "plan the test: speeds, expected drags, ballast and scale"),
    "estimate": ("tools", "estimate the resistance by empirical methods"),
    "michell": ("tools", "calculate the wave resistance of a thin hull"),
    "components": ("tools", "split the resistance, from a double model and tappings"),
    "water": ("tools", "give the density and viscosity of water"),
    "scale": ("tools", "scale any quantity between the model and the ship"),
    "friction": ("tools", "give a flat plate's friction by every line"),
    "history": ("history", "list or restore earlier versions of the inputs"),
    "explain": ("study", "work one run step by step"),
    "show": ("sheets", "print one topic, such as form-factor, methods, power or uncertainty"),
    "verify": ("study", "hold the Panamax results against the paper's tables"),
}


class _Parser(argparse.ArgumentParser):
    def _parse_optional(self, arg_string: str):  # type: ignore[no-untyped-def]
        """A negative number is a value in every spelling, such as -0,25 or -1e-3, and never a flag."""
        return None if re.match(r"-[.,]?\d", arg_string) else super()._parse_optional(arg_string)


def command_parser(command: str) -> argparse.ArgumentParser:
    module_name, summary = COMMANDS[command]
    module = import_module(f"bazin.cli.{module_name}")
    parser = _Parser(f"bazin {command}", description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False)
    getattr(module, f"{command}_arguments")(parser)
    parser.set_defaults(handler=getattr(module, f"{command}_command"), parser=parser)
    return parser


def _main_parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {command:<11} {summary}" for command, (_, summary) in COMMANDS.items())
    parser = _Parser(
        "bazin",
        usage="bazin [DIR] [--example NAME]\n       bazin COMMAND ...",
        description="Ship resistance tests: from towing-tank runs to the ship's resistance and power.\n"
        "With no command it opens the terminal application.",
        epilog=f"commands (each has its own --help):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("directory", metavar="DIR", type=Path, nargs="?", help="the project to open")
    parser.add_argument("--example", metavar="NAME", help="open a working copy of an example, such as panamax")
    parser.add_argument("--no-plots", action="store_true", help="do not draw the PNG plots on leaving")
    parser.add_argument("--version", action="version", version=f"bazin {bazin.__version__}")
    parser.set_defaults(
        handler=lambda options: import_module("bazin.cli.projects").open_command(options), parser=parser
    )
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
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe cannot encode every title
    try:
        if arguments and arguments[0] in COMMANDS:
            options = command_parser(arguments[0]).parse_intermixed_args(arguments[1:])
        else:
            options = _main_parser().parse_args(arguments)
        status = options.handler(options) or 0
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except BazinError as error:
        print(f"bazin: {one_line(str(error))}", file=sys.stderr)
    except OSError as error:
        print(f"bazin: {disk_trouble(error)}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
