"""`bazin [DIR]`, which opens the terminal application."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from bazin.cli.common import publish_after_change
from bazin.cli.streams import complain, say
from bazin.errors import BazinError
from bazin.project.analysis import analyse
from bazin.project.campaign import is_campaign
from bazin.project.examples import own_copy_of, working_copy
from bazin.project.project import read_project

_COLLECT_AFTER_OBJECTS = 10_000


def _compute_instead(path: Path, no_plots: bool) -> int:
    from bazin.cli.compute import compute_arguments, compute_command

    parser = ArgumentParser()
    compute_arguments(parser)
    options = parser.parse_args(["--", str(path)])
    options.no_plots = no_plots
    return compute_command(options)


def open_command(options: Namespace) -> int:
    path: Path | None = options.directory
    if options.example:
        path = working_copy(options.example, path)
    elif path:
        path = own_copy_of(path)
    if not sys.stdout.isatty():
        if path is not None:
            return _compute_instead(path, options.no_plots)
        options.parser.error("this is not a terminal; name a project, an example or a command")

    from bazin.tui.app import BazinApp
    from bazin.tui.hangup import leaving_with_the_terminal
    from bazin.tui.views.first import test_to_open

    campaign = path.absolute() if path and is_campaign(path) else None
    if campaign:
        path = test_to_open(campaign)
    app = BazinApp(analyse(read_project(path.absolute())) if path else None, not options.no_plots, campaign)
    gc.freeze()  # what is loaded by now stays, so no collection need pause the typing to look through it
    app.call_later(app.call_after_refresh, lambda: gc.set_threshold(_COLLECT_AFTER_OBJECTS, 1, 1))
    with leaving_with_the_terminal(app):
        app.run()
    status = app.return_code or 0
    for opened in app.session.opened:
        try:
            publish_after_change(analyse(read_project(opened)), options)
            say(f"Saved in {opened.resolve()}")
        except BazinError as error:  # its folder has gone, which must not hold up the others
            complain(error)
            status = 1
    return status
