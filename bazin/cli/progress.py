"""A progress bar for long work, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_DELAY_S, _WIDTH = 0.3, 30


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """The cursor is left at the start of the bar, and `wipe` clears it before other output."""
    due_s = time.monotonic() + _DELAY_S

    def show(share: float) -> None:
        if time.monotonic() > due_s and sys.stderr.isatty():
            bar = "#" * int(share * _WIDTH)
            print(f"{label[:20]} [{bar:<{_WIDTH}}] {share:4.0%}  Ctrl+C cancels", end="\r", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        wipe()


def wipe() -> None:
    if sys.stderr.isatty():
        print(" " * 76, end="\r", file=sys.stderr, flush=True)
