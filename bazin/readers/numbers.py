"""Numbers as people write them: decimal commas, grouped thousands, Pascal exponents, a unit at the end."""

import math
import re
from collections.abc import Iterable

from bazin.errors import BazinError, quoted

_LOOK_ALIKES = str.maketrans({**dict.fromkeys("−–‐‑－", "-"), **dict.fromkeys("\xa0\u202f\u2009\u2007'’", " ")})
_LOOK_ALIKES |= {ord(narrow) + 0xFEE0: narrow for narrow in "0123456789.,"}  # full-width forms
_PLAIN = re.compile(r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,4})?", re.ASCII)
_AS_WE_WRITE = re.compile(r"-?\d{1,15}(?:\.\d+)?", re.ASCII)
_NUMBER = re.compile(
    r"(?P<sign>[+-]?)(?P<digits>\d{1,3}(?: \d{3})+(?:[.,]\d+)?(?!\d)|[.,]?\d(?:[.,]?\d)*\.?)"
    r"(?:(?:[eEdD]| ?[x×*·] ?10\^)(?P<exponent>[+-]?\d{1,4}))?",
    re.ASCII,
)
_GROUPED = {
    ",": re.compile(r"[1-9]\d{0,2}(?:(?:,\d{3})+\.\d*|(?:,\d{3}){2,})"),
    ".": re.compile(r"[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})"),
}
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


class NumberError(BazinError):
    """Says what is wrong with the value; the caller adds the file and the place."""


def split_number(typed: str) -> tuple[str, str]:
    """The number in plain notation with every typed digit, and whatever follows it. A lone comma is a decimal mark."""
    if _AS_WE_WRITE.fullmatch(typed):
        return typed, ""
    text = typed.translate(_LOOK_ALIKES).strip()
    match = _NUMBER.match(text)
    if match:
        digits, rest = match["digits"].replace(" ", ""), text[match.end() :].strip()
        for separator, grouping in _GROUPED.items():
            if grouping.fullmatch(digits):
                digits = digits.replace(separator, "")
        digits = digits.replace(",", ".").rstrip(".")
        exponent = f"e{int(match['exponent'])}" if match["exponent"] else ""
        plain = f"{match['sign'].lstrip('+')}{'0' if digits[0] == '.' else ''}{digits}{exponent}"
        if _PLAIN.fullmatch(plain) and (not rest or rest[0].isalpha() or rest[0] in "%°[("):
            if not math.isfinite(float(plain)):
                raise NumberError(f"{quoted(typed)} is too large; check its exponent")
            return plain, rest
    raise NumberError(f"{quoted(typed)} is not a number; write digits, such as 0.4177 or 0,4177")


def is_number(cell: str) -> bool:
    if _PLAIN.fullmatch(cell):
        return True
    match = _NUMBER.fullmatch(cell.translate(_LOOK_ALIKES).strip())
    return bool(match) and not cell.endswith(".")


def value_or_nan(cell: str) -> float:
    """For judging a table's structure. What is stored goes through `cell_number`."""
    try:
        return float(split_number(cell)[0]) if cell else math.nan
    except NumberError:
        return math.nan


def thousands_reading(typed: str) -> float | None:
    """The other meaning of a number such as 11,762, whose comma may group thousands."""
    match = _NUMBER.match(typed.translate(_LOOK_ALIKES).strip())
    if match and "," in match[0] and _EITHER_WAY.fullmatch(match[0]):
        return float(match[0].replace(",", ""))
    return None


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that these cells use beyond doubt as decimal marks."""
    marks = set()
    for cell in cells:
        if ("," in cell or "." in cell) and not _EITHER_WAY.fullmatch(cell) and is_number(cell):
            mark = max(",.", key=cell.rfind)
            marks.add(mark if cell.count(mark) == 1 else ",."[mark == ","])
    return marks


def cell_number(cell: str, column_marks: set[str]) -> tuple[str, str]:
    """As `split_number`, for a table's cell: 1,234 among numbers with decimal points is refused, and the reverse."""
    if len(column_marks) == 1 and _EITHER_WAY.fullmatch(cell) and next(iter(column_marks)) not in cell:
        whole, fraction = re.split("[.,]", cell)
        raise NumberError(
            f"{quoted(cell)} may mean {whole}{fraction} or {whole}.{fraction}, because its column uses the other "
            "decimal mark; write it like the rest of the column, with no thousands separator"
        )
    return split_number(cell)


def plain(value: float) -> str:
    """A calculated number for an input file: no visible rounding, and no binary noise."""
    return f"{value:.12g}"
