"""What a column's header says: which quantity it holds, and in which unit."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from bazin.readers.run_schema import RUN_COLUMNS, Spelling
from bazin.readers.units import find_unit

# What a table may give in place of a run's speed or drag. Each is tried straight after the role that it stands for.
_STAND_INS = {
    "speed": (
        Spelling("ship_speed", "(?:ship|fullscale)(?:speed|velocity|v)|(?:v|speed)(?:s|ship|k)", ("kn",)),
        Spelling("froude", "(?:fn|fr|froude)(?:l|no|number)?"),
    ),
    "drag": (
        Spelling("ct", "ctm?|totalresistancecoefficient"),
        Spelling("ct1000", "(?:1000|103|1e3)x?ctm?|ctm?x?(?:1000|103|1e3|e3)"),
    ),
}
_SPELLINGS = {
    spelling.role: spelling
    for column in RUN_COLUMNS.values()
    if column.spelling
    for spelling in (column.spelling, *_STAND_INS.get(column.spelling.role, ()))
}
_BRACKETED = re.compile(r"(.+?)[\[(]([^\[\]()]*)[\])]\s*")


class Meaning(NamedTuple):
    role: str
    unit: str | None  # None where the header gives none, or an unknown one


def words_of(header: str) -> list[str]:
    text = unicodedata.normalize("NFKD", header[:200]).lower().replace("×", "x")
    return re.findall("[a-z0-9]+", "".join(letter for letter in text if not unicodedata.combining(letter)))


def _strip_unit(header: str, name: str, units: tuple[str, ...]) -> tuple[bool, str | None]:
    """Whether the header is a name that fits the pattern, perhaps followed by a unit; and that unit."""
    words = words_of(header)
    for cut in range(min(len(words), 8), 0, -1):  # the longest name first: the m of v_m [m/s] is no milli
        if re.fullmatch(name, "".join(words[:cut])):
            rest = words[cut:]
            if rest[:1] == ["in"]:  # as in "speed in m/s"
                rest = rest[1:]
            if rest and (unit := find_unit("".join(rest), units)):
                return True, unit
    if re.fullmatch(name, "".join(words)):
        return True, None
    # A name with a unit that is not understood, or with its symbol after it, as in "Total resistance R_T [N]".
    bracketed = _BRACKETED.fullmatch(header[:200])
    words = words_of(bracketed[1]) if bracketed else words
    fits = any(
        (cut == len(words) or max(map(len, words)) > 4)  # two short words are one symbol, as R_F is
        and re.fullmatch(name, "".join(words[:cut]))
        and (cut == len(words) or re.fullmatch(name, "".join(words[cut:])))
        for cut in range(1, len(words) + 1)
    )
    return fits and bool(units), find_unit(bracketed[2], units) if bracketed else None


def split_title(header: str, units: tuple[str, ...]) -> tuple[list[str], str | None]:
    """The words of any header's name, and its unit: one of `units`, "" for another in brackets, or None."""
    if bracketed := _BRACKETED.fullmatch(header[:200]):
        return words_of(bracketed[1]), find_unit(bracketed[2], units) or ""
    words = words_of(header)
    for cut in range(max(1, len(words) - 2), len(words)):
        if unit := find_unit("".join(words[cut:]), units):
            if cut > 1 and words[cut - 1] == "in":
                return words[: cut - 1], unit
            return words[:cut], unit
    return words, None


def _match_header(header: str) -> Meaning | None:
    for role, name, units in _SPELLINGS.values():
        fits, unit = _strip_unit(header, name, units)
        if fits:
            return Meaning(role, unit)
    return None


# The headers that BAZIN writes itself are answered without compiling any pattern, which keeps start-up short.
OWN_MEANINGS = {key: Meaning(column.role, column.unit or None) for key, column in RUN_COLUMNS.items() if column.role}


@lru_cache(maxsize=512)
def meaning_of(header: str) -> Meaning | None:
    if header in OWN_MEANINGS:
        return OWN_MEANINGS[header]
    if header == "#":
        return OWN_MEANINGS["run"]
    if not any(letter.isalpha() for letter in header[:200]):
        return None
    if re.fullmatch(r"t\W*(?:deg|_)?\W*c\W*", header[:20], re.IGNORECASE) and not header.isalpha():
        return Meaning("temperature", "C")  # a bare t is more often a time
    if header in ("R_n", "R_e"):
        return None  # the Reynolds number, not R in newtons
    if re.search(r"10\^?[-−⁻]|e-\d", header, re.IGNORECASE) and "ct" in "".join(words_of(header)):
        return Meaning("ct_scaled", None)  # "C_T x 10^-3" is written with either meaning
    return _match_header(header)


def is_run_header(cell: str) -> bool:
    return meaning_of(cell) is not None
