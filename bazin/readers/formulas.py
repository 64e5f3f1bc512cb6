"""Keeping text from becoming a formula when a spreadsheet opens one of our CSV files."""

import re

from bazin.readers.numbers import is_number

_LOOKS_LIKE_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def escape(text: str) -> str:
    return f"'{text}" if _LOOKS_LIKE_FORMULA.match(text) else text


def escape_unless_number(cell: str) -> str:
    """For a column of the user's own, which may hold either."""
    return cell if cell.startswith("'") or is_number(cell) else escape(cell)


def unescape(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _LOOKS_LIKE_FORMULA.match(cell) else cell
