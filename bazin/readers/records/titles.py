"""What the title of a record's channel says: its quantity, its unit, and the run that it belongs to."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from bazin.readers.headers import meaning_of, split_title
from bazin.readers.run_schema import FORCE_UNITS, SPEED_UNITS

# What a sensor gives before calibration: each unit's kind, and its worth in that kind.
READING_UNITS = {"V": ("V", 1.0), "mV": ("V", 1e-3), "V/V": ("V/V", 1.0), "mV/V": ("V/V", 1e-3), "counts": ("", 1.0)}
SECONDS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "min": 60.0}
UNITS: dict[str, tuple[str, ...]] = {
    "time": tuple(SECONDS),
    "speed": (*SPEED_UNITS, "model-kn"),
    "position": ("m", "cm", "mm", "ft"),
    "drag": (*FORCE_UNITS, *READING_UNITS),
}
SURELY_NAMED, TOLD_BY_UNIT = 1, 5  # of closeness
_TIME_UNIT_NAMES = {"millis": "ms", "milliseconds": "ms", "ms": "ms", "micros": "us", "microseconds": "us"}
# For each quantity: whole names beyond those of the run tables, and words that may stand within a longer name.
_NAMES = {
    "time": (
        f"t|xvalue|(?:elapsed|relative|rel)?time(?:stamp)?|elapsed|seconds|{'|'.join(_TIME_UNIT_NAMES)}",
        r"(?:time|timestamp|timp|tijd|zeit|temps)\d*",
    ),
    "speed": ("", "speed|velocity|vel"),
    "position": ("x|x0|xc|xpos|s", "position|pos|distance|dist|travel"),
    "drag": ("", "drag|resistance|force|load|loadcell|dyno|dynamometer|fx"),
}
_ANOTHER_THING = re.compile(
    r"side|lateral|transverse|vertical|lift|f?[yz]|f[yz]\d+|sway|heave|wind|air|prop|propeller|thrust|set|"
    r"acc|accel\w*|a[xyz]"
)
_CELL_MARK = re.compile(r"(.{2,}?|f)(?:\d+|left|right|port|starboard|stbd|ps|sb|fore|fwd|aft|front|rear|[lrpsabcd])")
_RUN_NAME = r"(?:run|trial|data ?set|series) ?#? ?\d+|latest"
_RUN_MARK = re.compile(rf"^({_RUN_NAME}) ?: *|[ ,_]+({_RUN_NAME})(?= ?[\[(]|$)", re.IGNORECASE)


def run_of(title: str) -> str:
    """Teaching loggers write "Force (N) Run #2" or "Run 2: Force (N)"."""
    found = _RUN_MARK.search(title[:200])
    return (found[1] or found[2]) if found else ""


def plain_title(title: str) -> str:
    return _RUN_MARK.sub("", title) if run_of(title) else title


def short_name(title: str) -> str:
    return re.sub(r" ?[\[(][^\[\]()]*[\])]\s*$", "", plain_title(title)) or title


def stated_unit(title: str, quantity: str) -> str | None:
    """One of the quantity's units or of a raw reading; "" for another in brackets; None if it states none."""
    words, unit = split_title(plain_title(title), UNITS[quantity])
    if quantity == "time":
        return _TIME_UNIT_NAMES.get("".join(words)) if unit is None else unit
    if unit == "":
        return split_title(plain_title(title), tuple(READING_UNITS))[1]
    return unit


@lru_cache(maxsize=4096)
def closeness(title: str, quantity: str) -> int | None:
    """How surely a title names the quantity, from 0 for the surest; None if it does not."""
    title = plain_title(title)
    words, unit = split_title(title, UNITS[quantity])
    whole, within = _NAMES[quantity]
    meaning = meaning_of(" ".join(words))
    is_named = (meaning and meaning.role == quantity) or (words and re.fullmatch(whole, "".join(words)))
    if is_named or (quantity == "drag" and words == ["x"] and unit):
        return 0 if unit else 1 if unit is None else 4
    if quantity == "time" and unit and words and re.fullmatch(r"t\d*", words[0]):
        return 2
    if any(map(_ANOTHER_THING.fullmatch, words)):
        return None
    stems = [found[1] for word in words if quantity == "drag" and (found := _CELL_MARK.fullmatch(word))]
    if any(re.fullmatch(within, word) for word in (*words, *stems)):
        return 2 if unit else 3 if unit is None else 4
    is_told_by_unit = (quantity == "drag" and unit in FORCE_UNITS) or (quantity == "speed" and "/" in title)
    return TOLD_BY_UNIT if unit and is_told_by_unit else None


def is_channel_header(cell: str) -> bool:
    return any(closeness(cell, quantity) is not None for quantity in UNITS)


def candidates(header: Sequence[str], columns: Iterable[int], quantity: str) -> list[int]:
    """The columns that name the quantity best. For the drag, the other cells of the same dynamometer join them."""
    columns = list(columns)
    ranks = {column: rank for column in columns if (rank := closeness(header[column], quantity)) is not None}
    best = [column for column, rank in ranks.items() if rank == min(ranks.values())]
    if quantity != "drag" or not best:
        return best
    names = {column: "".join(split_title(plain_title(header[column]), UNITS["drag"])[0]) for column in columns}
    stems = {column: found[1] for column in columns if (found := _CELL_MARK.fullmatch(names[column]))}
    if ranks[best[0]] <= SURELY_NAMED:
        cells = [column for column, stem in stems.items() if stem in (names[best[0]], stems.get(best[0]))]
    else:
        cells = [column for column in stems if column in ranks]
    return sorted({*best, *cells})
