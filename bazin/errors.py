"""The one error that users meet, and how their text is quoted in it."""

_CONTROL_CHARACTERS = dict.fromkeys([*range(32), *range(127, 160), 0x2028, 0x2029], " ")


class BazinError(Exception):
    """Bad or ambiguous input. The message is one line: the file, the place, the value and the remedy."""


def one_line(text: str) -> str:
    """Text that cannot break a line or send commands to the terminal."""
    return text.translate(_CONTROL_CHARACTERS)


def disk_trouble(error: OSError, place: object = "error") -> str:
    """For a failure that no reader or writer has put into its own words. `place` stands in for a missing file name."""
    return f"{error.filename or place}: {error.strerror or error}; check the path and the disk"


def quoted(value: object) -> str:
    text = one_line(str(value))
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'
