"""The one error that users meet, and how their text is quoted in it."""

from pathlib import PurePath

_CONTROL_CHARACTERS = dict.fromkeys([*range(32), *range(127, 160), 0x2028, 0x2029], " ")


class BazinError(Exception):
    """Bad or ambiguous input. The message is one line: the file, the place, the value and the remedy.

    Code that must act on an error reads these attributes, and never the message:

    file: the name of the file at fault, without its folder, or None.
    key: the key, column or typed field at fault, or None.
    runs: the numbers of the runs at fault.
    problem: what is wrong and what to do, without the place.
    """

    def __init__(
        self,
        *args: object,
        file: str | None = None,
        key: str | None = None,
        runs: tuple[int, ...] = (),
        problem: str | None = None,
    ) -> None:
        super().__init__(*args)
        self.file = PurePath(file).name if file else None
        self.key, self.runs = key, runs
        self.problem = str(self) if problem is None else problem

    def at(self, place: object, *, file: str | None = None, key: str | None = None) -> "BazinError":
        """The same error, with the place where it arose in front of its message."""
        return BazinError(
            f"{place}: {self}", file=file or self.file, key=key or self.key, runs=self.runs, problem=self.problem
        )


def one_line(text: str) -> str:
    """Text that cannot break a line or send commands to the terminal."""
    return text.translate(_CONTROL_CHARACTERS)


def disk_trouble(error: OSError, place: object = "error") -> str:
    """For a failure that no reader or writer has put into its own words. `place` stands in for a missing file name."""
    return f"{error.filename or place}: {error.strerror or error}; check the path and the disk"


def quoted(value: object) -> str:
    text = one_line(str(value))
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'
