"""What a command consists of, and the parser of its arguments."""

import glob
import os
import re
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, NamedTuple, NoReturn

from bazin.errors import one_line

_NEGATIVE_NUMBER = re.compile(r"-[.,]?\d")
_MASK = "\0"  # no operating system lets an argument hold it


class Command(NamedTuple):
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], int | None]  # gives the exit status; None is 0


def masked(arguments: Sequence[str]) -> list[str]:
    """Hide the minus of each negative number from argparse, which would take -0,25 or -1e-3 for a flag."""
    return [_MASK + argument if _NEGATIVE_NUMBER.match(argument) else argument for argument in arguments]


def _unmasking(convert: Callable[[str], Any]) -> Callable[[str], Any]:
    @wraps(convert, updated=())  # argparse names the type in its errors
    def unmask_and_convert(text: str) -> Any:
        return convert(text.removeprefix(_MASK))

    return unmask_and_convert


class CommandParser(ArgumentParser):
    """Parses `masked` arguments. Values and error messages come out as they were typed."""

    def __init__(self, prog: str, **settings: Any) -> None:
        self.arguments: list[Action] = []  # in the order of declaration, for the reference page
        super().__init__(prog, allow_abbrev=False, **settings)

    def add_argument(self, *names: str, **settings: Any) -> Action:
        action = super().add_argument(*names, **settings)
        action.type = _unmasking(settings.get("type", str))
        self.arguments.append(action)
        return action

    def error(self, message: str) -> NoReturn:
        escaped_mask = repr(_MASK).strip("'")
        super().error(one_line(message.replace(_MASK, "").replace(f"{escaped_mask}-", "-")))


def _matches(name: str) -> list[str]:
    """Only * and ? are wildcards, as on Windows. A name that matches nothing stays, for its error message."""
    if not re.search(r"[*?]", name) or os.path.lexists(name):
        return [name]
    return sorted(glob.glob(name.replace("[", "[[]"))) or [name]  # noqa: PTH207, as Path.glob takes no absolute name


def expand_wildcards(options: Namespace) -> None:
    """In each list of files or projects. The shells of Windows leave this to the program."""
    for action in options.parser.arguments:
        if action.nargs == "+" and not action.option_strings:
            names = [match for name in getattr(options, action.dest) for match in _matches(str(name))]
            setattr(options, action.dest, list(map(action.type, names)))
