"""A choice of channels as it is typed: one name or number, or a sum such as "A + B - C"."""

import re
from collections.abc import Sequence
from contextlib import suppress

from bazin.errors import quoted
from bazin.readers.records.titles import plain_title, short_name
from bazin.readers.sources import Unclear, choose_column, column_options

_SIGN = re.compile(r"((?:^|\s+)[-+−]\s+)")
Term = tuple[int, int]  # a sign and a column


def choose_channel(header: Sequence[str], wanted: str, flag: str) -> int:
    """A title may come with or without the name of its run."""
    with suppress(Unclear):
        return choose_column(header, wanted, flag)
    return choose_column([plain_title(title) for title in header], plain_title(wanted), flag)


def choose_terms(header: Sequence[str], wanted: str, flag: str) -> list[Term]:
    """A title may itself hold a sign, so the longest name that fits is taken."""
    pieces = ["+", *_SIGN.split(wanted.strip())]  # signs and names in turn
    pieces = pieces[2:] if len(pieces) > 2 and not pieces[1] else pieces
    titles = {name.casefold() for title in header for name in (title, plain_title(title), short_name(title))}
    terms = []
    while pieces:
        ends = range(len(pieces), 2, -2)
        end = next((end for end in ends if "".join(pieces[1:end]).casefold() in titles), 2)
        terms.append((1 if "+" in pieces[0] else -1, choose_channel(header, "".join(pieces[1:end]), flag)))
        pieces = pieces[end:]
    if len({column for _, column in terms}) < len(terms):
        raise Unclear(f"{quoted(wanted)} names one channel twice", flag, column_options(header))
    return terms


def written(header: Sequence[str], terms: Sequence[Term], by_number: bool = False) -> str:
    """What `choose_terms` reads back as these terms."""
    names = [short_name(title) for title in header]
    pieces = []
    for sign, column in terms:
        is_plain = names[column] and names.count(names[column]) == 1 and not by_number
        pieces += ["+" if sign > 0 else "-", names[column] if is_plain else f"column {column + 1}"]
    return " ".join(pieces).removeprefix("+ ")
