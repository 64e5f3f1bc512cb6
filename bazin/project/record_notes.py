"""Notes on a reduced run that come from holding the description of the rig against the record."""

from collections.abc import Sequence

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.reduction import FEWEST_SAMPLES, Reducer, Steady
from bazin.engine.units import REST_SPEED_M_S, Array

_MOST_ZERO_GAP = 0.03  # of the drag
_SAME_WEIGHT = 0.15


def force_at_rest_N(reducer: Reducer, part: Steady) -> float | None:
    """Before the model first moves, where a speed channel shows that."""
    first = int(np.argmax(np.abs(reducer.speed_m_s) > max(REST_SPEED_M_S, 0.05 * part.speed_m_s)))
    return float(np.median(reducer.force_N[: first * 3 // 4])) if first >= 2 * FEWEST_SAMPLES else None


def of_given_zero(reducer: Reducer, part: Steady) -> list[Note]:
    rest_N = force_at_rest_N(reducer, part)
    if rest_N is None or abs(rest_N - part.zero_N) <= max(_MOST_ZERO_GAP * part.drag_N, 3 * part.error_N):
        return []
    message = f"The zero that was given is {part.zero_N:.3g} N, but the record reads {rest_N:.3g} N at rest."
    return [Note("zero-differs", f"{message} Check which of the two is right.")]


def doubt_on_weight(reducer: Reducer, part: Steady) -> Note | None:
    """At rest the cell reads the hanging weight, or nothing if the line is slack. Anything between may be its zero."""
    rest_N = force_at_rest_N(reducer, part)
    if rest_N is None or not 0.01 < abs(rest_N) / (part.drag_N or np.inf) < 1 - _SAME_WEIGHT:
        return None
    message = f"The force reads {rest_N:.3g} N at rest, which is not the weight and may be the load cell's zero."
    return Note("doubtful-zero", f"{message} No zero was taken off. Give the zero.")


def of_cells(cells_N: Sequence[Array], part: Steady) -> list[Note]:
    """A wrong sign in a sum leaves a small difference of large forces."""
    if len(cells_N) < 2 or part.zero_window is None:
        return []
    shares_N = np.array([cell_N[part.window].mean() - cell_N[part.zero_window].mean() for cell_N in cells_N])
    if abs(shares_N.sum()) >= 0.8 * np.abs(shares_N).sum():
        return []
    listed = ", ".join(f"{share_N:+.3g}" for share_N in shares_N)
    return [
        Note("opposed-cells", f"The load cells partly cancel each other in the sum: {listed} N. Check their signs.")
    ]
