"""Reasons why a person must look at a run before it is used."""

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.signals import length, standard_error
from bazin.engine.units import Array

_FEWEST_ERRORS = 4  # standard errors between a drag and nothing
_LARGEST_STEP, _LEAST_LEVEL = 0.25, 0.08  # of the drag
_SHORTEST_LEVEL_S = 3.0

NO_ZERO = Note(
    "missing-zero",
    "The model is never at rest in this record, so the zero is unknown and was not taken off. Give the zero.",
)
TWO_LEVELS = Note(
    "doubtful-step", "The force changes from one level to another during the run, and either may be the drag."
)
SAME_AS_AT_REST = Note(
    "same-as-at-rest",
    "The force is the same at rest and during the run. If a weight tows the model, give the weight or the zero; if "
    "not, check the channel and the clamp.",
)


def of_size(drag_N: float, error_N: float) -> Note | None:
    if drag_N > _FEWEST_ERRORS * error_N:
        return None
    message = f"The drag, {drag_N:.2g} N, cannot be distinguished from zero: its standard error is {error_N:.2g} N."
    return Note("doubtful-drag", f"{message} Check the channel, the zero and the window.")


def step_in(force_N: Array, part: slice, drag_N: float) -> tuple[slice, ...]:
    """The two sides of a large step in the force, or nothing."""
    values, count = force_N[part], length(part)
    if count < 24:
        return ()
    splits = np.arange(count // 8, count - count // 8)
    sums = np.cumsum(values - values.mean())[splits - 1]
    split = int(splits[np.argmax(sums**2 / (splits * (count - splits)))])
    before, after = values[:split], values[split:]
    error_N = np.hypot(standard_error(before), standard_error(after))
    if abs(before.mean() - after.mean()) <= max(_LARGEST_STEP * drag_N, _FEWEST_ERRORS * error_N):
        return ()
    return slice(part.start, part.start + split), slice(part.start + split, part.stop)


def level_before(force_N: Array, run: slice, settled: slice, drag_N: float, step_s: float) -> slice | None:
    """A stretch that was cut off as a transient, though the force held another level there and did not die away."""
    early = slice(run.start + round(0.5 / step_s), (run.start + settled.start) // 2)
    if length(early) * step_s < _SHORTEST_LEVEL_S or length(early) < 12:
        return None
    offsets_N = np.array([third.mean() for third in np.array_split(force_N[early], 3)]) - force_N[settled].mean()
    offset_N = abs(offsets_N.mean())
    is_clear = offset_N > max(_LEAST_LEVEL * drag_N, _FEWEST_ERRORS * standard_error(force_N[early]))
    return early if is_clear and np.ptp(offsets_N) < 0.15 * offset_N else None


def with_doubt(doubt: Note, notes: list[Note]) -> list[Note]:
    """The doubt first, and no note that advises a repeat: the fault may lie in our reading of the record."""
    unfounded = {doubt.code, "unsteady-speed", "zero-shift"}
    return [doubt, *(note for note in notes if note.code not in unfounded)]
