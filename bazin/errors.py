"""The one error that users meet, and how their text is quoted in it."""

_CONTROL_CHARACTERS = dict.fromkeys([*range(32), *range(127, 160), 0x2028, 0x2029], " ")


class BazinError(Exception):
    """Bad or ambiguous input. The message is one line: the file, the place, the value and the remedy."""


def one_line(text: str) -> str:
    """Text that cannot break a line or send commands to the terminal."""
    return text.translate(_CONTROL_CHARACTERS)


def quoted(value: object) -> str:
    text = one_line(str(value))
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'
