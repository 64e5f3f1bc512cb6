"""Greek letters, powers and lines where the terminal has them, and plain ASCII where it has not."""

import os
import re
import sys
import unicodedata
from functools import cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from bazin.output.notation import terminal_symbol, terminal_unit

# Only what cannot be a word of the user's: a Greek name with a subscript or a value, or a unit in its place.
_SYMBOL_IN_TEXT = re.compile(r"(?<![\w/\\-])(?:rho|nu|eta)(?:_[A-Za-z]\b|(?= \d))|\+-")
_UNIT_IN_TEXT = re.compile(r"(?<=\d )(?:C|(?:kg/|m)?m[23](?:/s)?|m/s2)\b(?![:/\\-])|(?<=\[)[\w/]+(?=])")
_STAND_INS = dict(zip("←→↑↓‹›▾▸·…●✓±°²³λρνηβ█▲▼◆“”", '<>^v<>v>-~*++o23lrneb#^v*""', strict=True))


def is_plain() -> bool:
    encoding = getattr(sys.__stdout__, "encoding", None) or "utf-8"
    return bool(os.environ.get("BAZIN_ASCII")) or not encoding.lower().startswith("utf")


def symbol(plain: str) -> str:
    return plain if is_plain() else terminal_symbol(plain)


def unit(plain: str) -> str:
    return plain if is_plain() else terminal_unit(plain)


def sentence(plain: str) -> str:
    """Running text, a title or the label of an axis."""
    return _UNIT_IN_TEXT.sub(lambda found: unit(found[0]), _SYMBOL_IN_TEXT.sub(lambda found: symbol(found[0]), plain))


@cache
def _stand_in(character: str) -> str:
    """ASCII of the same width."""
    if character.isascii() or character in _STAND_INS:
        return _STAND_INS.get(character, character)
    name = unicodedata.name(character, "")
    if name.startswith("BRAILLE"):
        return " " if name.endswith("BLANK") else "."
    if name.startswith("BOX DRAWINGS"):
        return "+" if " AND " in name or " ARC " in name else "-" if "HORIZONTAL" in name else "|"
    if "BLOCK" in name:
        return " "
    without_accent = unicodedata.normalize("NFD", character)[0]
    return without_accent if without_accent.isascii() else "?" * cell_len(character)


class AsciiOnly(LineFilter):
    """The last step before a plain terminal, so that no widget has to know about it."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment("".join(map(_stand_in, text)), style, control) for text, style, control in segments]
