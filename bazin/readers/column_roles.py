"""What a column of an imported table holds, by its name in any language or by its unit alone.

A runs file knows only the narrower names of headers.py, so that its owner's extra columns never change their meaning.
"""

import re
from functools import lru_cache

from bazin.readers.headers import OWN_MEANINGS, Meaning, meaning_of, words_of
from bazin.readers.run_schema import FORCE_UNITS, RUN_COLUMNS, SPEED_UNITS
from bazin.readers.units import find_unit
from bazin.readers.vocabulary import in_english

# "like" is a name with further words, as "Drag, corrected [N]"; "unit" is any other name with a fitting unit.
SPEED_ROLES = ("speed", "speed_like", "speed_unit", "froude", "ship_speed")
DRAG_ROLES = ("drag", "drag_like", "drag_unit", "ct1000", "ct", "ct_scaled")
DERIVED_ROLES = ("froude", "ship_speed", "ct1000", "ct", "ct_scaled")
LENGTHS = ("mm", "cm", "m", "in", "ft")

_UNIT = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]\W*|(.*?)(?:,\s*| / | in )([^,\s]+)")
_BARE_UNIT = re.compile(r"(.*?)[ _/]*\b((?:[cm]?m|ft)[/ ](?:s|sec)|km/h|mps|m ?s-1|kgf|lbf|gf|[km]?N|[cm]m|deg|rad)")
_ANOTHER_THING = re.compile(
    r"ship|full|fullscale|s|vs|rts|wind|air|wave|current|sound|set|setpoint|nominal|target|planned|critical|"
    r"friction\w*|resid\w*|viscous|pressure|lift|side|sway|lateral|vertical|thrust|[fr][yzfrwva]|weight|mass|"
    r"displacement|buoyancy|std|stdev|sd|sigma|dev|deviation|err|error|uncertainty|rms|min|max|peak|"
    r"amplitude|diff|difference|delta|predicted|theory|theoretical|fit|fitted|faired|cfd|holtrop|ittc|"
    r"volts?|voltage|time|date|re|rn|reynolds|c[frwv]m?|power|pe|10+"
)
_NAMES = {"speed": "speed|velocity|vel|v|u|vm", "drag": "drag|resistance|force|r|rt|rtm|fx|net|corrected|gross"}
_CONDITION = re.compile(
    r"condition|cond|hull|model|ship|vessel|boat|case|config|configuration|variant|version|design|series|loading|"
    r"loadcase|draught|displacement|heel|yaw|leeway|drift|depth|bulb|appendages?|lcg|geometry"
)
_ZERO_OF_ANOTHER = re.compile(r"sinkage|heave|trim|pitch|fore|aft|fwd|speed|velocity|time|temperature|lift|side|[xyz]")
_VERDICT = re.compile(r"valid|invalid|ok|good|bad|status|flag|keep|accepted|rejected|excluded?|outlier")
_SINKAGE = re.compile(r"(?:model|mean|dynamic|midship|cg)*(sinkage|sink|heave|rise)(?:model|mean|midships?|cg|atcg)*")
_TRIM = re.compile(r"(?:model|mean|dynamic|running)*(?:trim|pitch)(?:angle|model|mean)*")


def split_unit(title: str) -> tuple[str, str]:
    """A title's name, and what is written in the place of its unit."""
    title = " ".join(title[:200].split())  # a spreadsheet's title may take several lines
    if found := _UNIT.fullmatch(title):
        return (found[1], found[2]) if found[2] is not None else (found[3], found[4])
    spaced = re.sub(r"\b(m|mm|cm|ft) s$", r"\1/s", title.replace("_", " "))
    if (found := _BARE_UNIT.fullmatch(spaced)) and (found[2] != "N" or len(found[1]) > 3):  # F_N is a Froude number
        return found[1], found[2]
    return title, ""


def speed_unit(written: str) -> str | None:
    return None if written.strip() == "ms" else find_unit(written, SPEED_UNITS)


def force_unit(written: str) -> str | None:
    """Only the letter case tells kN from knots, and mN from MN."""
    unit = find_unit(written, FORCE_UNITS)
    is_mistaken = (unit == "kN" and written.strip() not in ("kN", "KN")) or (unit == "mN" and "M" in written)
    return None if is_mistaken else unit


@lru_cache(maxsize=4096)
def role_of(title: str) -> Meaning:
    """The role is "other" for a quantity that is known to be none of ours, and "" where the title does not tell."""
    if title in RUN_COLUMNS:
        return OWN_MEANINGS.get(title, Meaning("other", None))
    english = in_english(title)
    name, written = split_unit(english)
    words, force = words_of(name), force_unit(written)
    if "zero" in words and (force or not written) and not any(map(_ZERO_OF_ANOTHER.fullmatch, words)):
        return Meaning("zero", force)
    if force and "".join(words) in ("r0", "f0", "fx0"):
        return Meaning("zero", force)
    if words == ["f"] and force:
        return Meaning("drag", force)
    if _TRIM.fullmatch("".join(words)) and (length := find_unit(written, LENGTHS)):
        return Meaning("trim_length", length)
    if meaning := meaning_of(english) or (meaning_of(title) if title.isascii() else None):
        return Meaning("drag", None) if meaning.unit == "mN" and "MN" in title else meaning
    if found := _SINKAGE.fullmatch("".join(words)):
        return Meaning("sinkage" if found[1].startswith("sink") else "heave", find_unit(written, LENGTHS))
    if _TRIM.fullmatch("".join(words)):
        return Meaning("trim", find_unit(written, ("deg", "rad")))
    if len(words) == 1 and _VERDICT.fullmatch(words[0]):
        return Meaning("verdict", None)
    if words == ["t"] and written in LENGTHS:
        return Meaning("condition", None)
    is_symbol = len(words) == 2 and words[0] in ("r", "f", "v", "c")  # as R_F, which is one name
    is_another = any(map(_ANOTHER_THING.fullmatch, [*words, "".join(words) if is_symbol else ""]))
    is_another = is_another or bool(re.search(r"\w ?[/^*] ?\w", name))  # a formula, as R/V^2
    is_mass = force in ("kgf", "gf", "lbf") and not written.lower().endswith(("f", "p"))
    for quantity, unit in (("speed", speed_unit(written)), ("drag", force)):
        if unit and not is_another and any(re.fullmatch(_NAMES[quantity], word) for word in words):
            return Meaning(f"{quantity}_like", unit)
        if unit and not is_another and not is_mass:
            return Meaning(f"{quantity}_unit", unit)
    if any(map(_CONDITION.fullmatch, words)) and len(words) <= 3 and (is_mass or not (force or speed_unit(written))):
        return Meaning("condition", None)
    return Meaning("other" if is_another else "", None)


def is_import_header(cell: str) -> bool:
    return role_of(cell).role not in ("", "other", "condition", "verdict")


def names_condition(text: str) -> bool:
    return any(map(_CONDITION.fullmatch, words_of(in_english(text))))


def columns_with(header: list[str], roles: tuple[str, ...]) -> list[int]:
    return [column for column, title in enumerate(header) if title and role_of(title).role in roles]


def names_runs(header: list[str], measured_only: bool = False) -> bool:
    """Whether it has a column for the speed and one for the drag."""
    roles = {role_of(title).role for title in header if title} - set(DERIVED_ROLES if measured_only else ())
    return not roles.isdisjoint(SPEED_ROLES) and not roles.isdisjoint(DRAG_ROLES)
