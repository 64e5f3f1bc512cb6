"""`bazin [DIR]` and `bazin new`."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import add_directory, add_no_plots, publish_after_change, say
from bazin.project.analysis import analyse
from bazin.project.examples import create_project, example_path, is_packaged_example, working_copy
from bazin.project.project import read_project

_COLLECT_AFTER_OBJECTS = 10_000


def open_command(options: Namespace) -> int:
    path: Path | None = options.directory
    if options.example:
        path = working_copy(options.example, path)
    elif path and is_packaged_example(path):
        path = working_copy(path.resolve().name)
    if not sys.stdout.isatty():
        if path is None:
            options.parser.error("this is not a terminal; name a project, an example or a command")
        from bazin.cli.compute import compute_command
        from bazin.cli.main import command_parser

        return compute_command(
            command_parser("compute").parse_args(["--no-plots"] * options.no_plots + ["--", str(path)])
        )

    from bazin.tui.app import BazinApp

    app = BazinApp(analyse(read_project(path)) if path else None, with_plots=not options.no_plots)
    gc.freeze()  # what is loaded by now stays, so no collection need pause the typing to look through it
    app.call_later(app.call_after_refresh, lambda: gc.set_threshold(_COLLECT_AFTER_OBJECTS, 1, 1))
    app.run()
    for opened in app.session.opened:
        publish_after_change(analyse(read_project(opened)), options)
        say(f"Saved in {opened.resolve()}")
    return app.return_code or 0


def new_arguments(parser: ArgumentParser) -> None:
    add_directory(parser)
    parser.add_argument("--example", metavar="NAME", help="copy this example, such as panamax")
    add_no_plots(parser)


def new_command(options: Namespace) -> None:
    create_project(options.directory, example_path(options.example) if options.example else None)
    publish_after_change(analyse(read_project(options.directory)), options)
    say(f"Made {options.directory}. Open it with: bazin {options.directory}")
