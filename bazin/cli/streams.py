"""Printing that is safe for a terminal, a file, and a pipe whose reader has gone."""

import errno
import io
import os
import re
import sys
from typing import TextIO

from bazin.errors import one_line

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # Windows gives the second


def prepare_streams() -> None:
    """A file or a pipe gets UTF-8, where Windows would choose a code page that lacks many letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def _print(text: str, stream: TextIO) -> None:
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        if error.errno not in _CLOSED_PIPE:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say(text: str) -> None:
    """Print at once. If the reader has gone, as after `| head`, the work on the files still goes on."""
    _print(_CONTROL_CHARACTER.sub(" ", text), sys.stdout)


def say_aside(line: str) -> None:
    """What is no part of the answer goes to the standard error."""
    _print(one_line(line), sys.stderr)


def complain(error: object) -> None:
    say_aside(f"bazin: {error}")
