"""The difference between two tests, and whether it can be told from their uncertainty."""

from typing import NamedTuple

import numpy as np

from bazin.engine.results import Source
from bazin.engine.statistics import COVERAGE
from bazin.engine.uncertainty import half_width
from bazin.engine.units import Array

LARGER, SMALLER, CANNOT_TELL = "larger", "smaller", "cannot tell"


class Measured(NamedTuple):
    values: Array
    errors: dict[Source, Array]  # each source's standard uncertainty; empty where none is known

    @property
    def half_width(self) -> Array:
        """Of the values' own interval; NaN where it is not known."""
        return half_width(self.errors) if self.errors else np.full(len(self.values), np.nan)


class Difference(NamedTuple):
    change: Array
    share: Array  # of the baseline's value
    half_width: Array  # of the change's interval; NaN where it is not known

    @property
    def answers(self) -> Array:
        """What the other test is, against the baseline, at each speed."""
        return np.select(
            [self.change > self.half_width, self.change < -self.half_width], [LARGER, SMALLER], CANNOT_TELL
        )

    @property
    def exceeds_uncertainty(self) -> Array:
        answers = np.where(np.abs(self.change) > self.half_width, "yes", "no")
        return np.where(np.isnan(self.half_width + self.change), "unknown", answers)


def difference(baseline: Measured, other: Measured, shared: set[Source], may_cross_zero: bool = False) -> Difference:
    """An error that both tests share moves both the same way, so only what differs between the two is left of it.

    Near zero, as C_R can be, a share says nothing and is NaN.
    """
    change = other.values - baseline.values
    is_near_zero = baseline.values == 0
    if may_cross_zero:
        is_near_zero |= np.abs(change) > 5 * np.abs(baseline.values)
    share = change / np.where(is_near_zero, np.nan, np.abs(baseline.values))
    variance = np.zeros(len(change)) if baseline.errors and other.errors else np.full(len(change), np.nan)
    for source in baseline.errors | other.errors:
        first, second = baseline.errors.get(source, 0.0), other.errors.get(source, 0.0)
        variance += (second - first) ** 2 if source in shared else first**2 + second**2
    return Difference(change, share, COVERAGE * np.sqrt(variance))
