"""Leaving when the terminal has gone. Textual would read its end over and over, at full speed and for ever."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from bazin.errors import BazinError
from bazin.output.publish import write_results
from bazin.tui.shell import Shell

_LOOK_EVERY_S = 0.2
_PATIENCE_S = 5.0


def _print_into_nothing() -> None:
    nothing = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):
        os.dup2(nothing, stream)


def _watch(app: Shell, is_hung_up: threading.Event, has_ended: threading.Event) -> None:
    while os.isatty(1) and not is_hung_up.is_set():
        if has_ended.wait(_LOOK_EVERY_S):
            return
    _print_into_nothing()
    app.call_later(app.exit)
    if not has_ended.wait(_PATIENCE_S):  # Textual blocks if its writer has met the closed terminal first
        with suppress(BazinError, OSError):
            if app.session.analysis:
                write_results(app.session.analysis)
        signal.raise_signal(signal.SIGTERM)


@contextmanager
def leaving_with_the_terminal(app: Shell) -> Iterator[None]:
    """Around the application's run. The inputs are always saved; this brings the results up to date too."""
    is_hung_up, has_ended = threading.Event(), threading.Event()

    def hang_up(*_: object) -> None:
        _print_into_nothing()
        is_hung_up.set()

    with suppress(AttributeError):  # Windows has no such signal, and ends the process with its console
        signal.signal(signal.SIGHUP, hang_up)
    threading.Thread(target=_watch, args=(app, is_hung_up, has_ended), daemon=True).start()
    try:
        yield
    finally:
        has_ended.set()
