"""What a search of a record finds, and the rules that hold with and without a speed channel."""

from typing import NamedTuple

from bazin.engine.notes import Note
from bazin.engine.records.signals import length, stretches
from bazin.engine.units import Array

_ZERO_MARGIN_S = 1.0  # the force stirs before the speed does
_CLEARLY_FASTER = 1.15
_FULL_DISTANCE = 0.5  # of the other direction's; less is backing up

WAY_BACK = Note(
    "return-trip", "Travel in the opposite direction was ignored, because it is the return trip or reversing."
)
EITHER_WAY = Note(
    "doubtful-direction", "The model travels about the same distance in both directions, and either may be the run."
)


class Run(NamedTuple):
    """Steady running, before its transients are cut off."""

    blocks: slice
    doubt: Note | None = None
    rivals: tuple[slice, ...] = ()
    notes: tuple[Note, ...] = ()


class Leg(NamedTuple):
    """Steady travel. The speed's sign is the direction, and its unit does not matter."""

    blocks: slice
    speed: float


def rests(is_still: Array, step_s: float) -> list[slice]:
    """The still stretches, less a margin at each end that borders on motion."""
    found = []
    for part in stretches(is_still):
        margin = min(round(_ZERO_MARGIN_S / step_s), length(part) // 2)
        start = part.start + (length(part) // 3 if part.start else 0)
        stop = part.stop - (margin if part.stop < len(is_still) else 0)
        if (stop - start) * step_s >= 0.2 and stop - start >= 3:
            found.append(slice(start, stop))
    return found


def forward_runs(legs: list[Leg], is_signed: bool = False) -> list[Run]:
    """The legs in the direction of the test. `is_signed` says that the signs are those of a speed channel.

    A run comes before its way back, and is mostly faster. Backing up is slower and covers less of the tank.
    """
    first = [leg for leg in legs if leg.speed * legs[0].speed > 0]
    second = [leg for leg in legs if leg.speed * legs[0].speed < 0]
    if not second:
        return [Run(leg.blocks) for leg in first]
    ways = [leg for leg in first if leg.blocks.start < second[0].blocks.start], second
    first_distance, second_distance = (sum(abs(leg.speed) * length(leg.blocks) for leg in way) for way in ways)
    first_speed, second_speed = (max(abs(leg.speed) for leg in way) for way in ways)
    is_first_positive = is_signed and legs[0].speed > 0
    if first_speed > _CLEARLY_FASTER * second_speed:
        is_first, is_sure = True, first_distance > 0.3 * _FULL_DISTANCE * second_distance
    elif first_distance < _FULL_DISTANCE * second_distance:
        is_first, is_sure = False, True
    elif second_speed > _CLEARLY_FASTER * first_speed:
        is_first, is_sure = is_first_positive, False
    else:
        is_first, is_sure = True, is_first_positive
    chosen, others = (first, second) if is_first else (second, first)
    if is_sure:
        return [Run(leg.blocks, notes=(WAY_BACK,)) for leg in chosen]
    return [Run(leg.blocks, EITHER_WAY, tuple(other.blocks for other in others)) for leg in chosen]
