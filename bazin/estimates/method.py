"""What every method gives, and how its answer is held to its range."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S, Array, Quantities, Values
from bazin.estimates.hull import Hull

ROUNDING = 5e-4  # a speed or a ratio that is typed to four digits still counts as at its limit
_FAR_OUTSIDE = 1.0  # in widths of a parameter's range; beyond it the method gives nothing


class Limit(NamedTuple):
    name: str
    value: Values
    lowest: float
    highest: float

    @property
    def excess(self) -> float:
        """How far outside the value lies, in widths of the range."""
        beyond = max(self.lowest - self.value, self.value - self.highest) - ROUNDING * abs(self.value)
        return max(0.0, float(beyond) / (self.highest - self.lowest))


class Answer(NamedTuple):
    """A method's formulas at every speed, in or out of its range."""

    components_N: Quantities  # they add up to R_T
    speed_range_m_s: tuple[Values, Values]
    limits: Sequence[Limit]
    extras: Quantities = {}
    remarks: Sequence[str] = ()


class Method(NamedTuple):
    title: str
    short: str  # for the head of a column
    formulas: Callable[[Hull, Array], Answer]


class Estimate(NamedTuple):
    method: Method
    quantities: Quantities  # NaN where the method gives nothing
    speed_range_m_s: tuple[Values, Values]
    outside: list[Limit]
    assumed: dict[str, Values]
    notes: list[Note]

    @property
    def has_values(self) -> bool:
        return bool(np.isfinite(self.quantities["R_Ts"]).any())


def is_between(speed_m_s: Array, lowest: Values, highest: Values) -> Array:
    return (speed_m_s > 0) & (speed_m_s >= lowest * (1 - ROUNDING)) & (speed_m_s <= highest * (1 + ROUNDING))


def estimate(method: Method, ship: Hull, speed_m_s: Array) -> Estimate:
    """For speeds in rising order."""
    hull = ship.fresh()
    with np.errstate(all="ignore"):
        answer = method.formulas(hull, speed_m_s)
        total_N = np.sum(list(answer.components_N.values()), axis=0)
        in_range = is_between(speed_m_s, *answer.speed_range_m_s)
        outside = [limit for limit in answer.limits if np.isfinite(limit.value) and limit.excess]
        is_near = all(limit.excess <= _FAR_OUTSIDE for limit in outside)
        is_given = is_near & in_range & np.isfinite(total_N * speed_m_s) & (total_N > 0)
        found = answer.components_N | answer.extras | {"R_Ts": total_N, "P_E": total_N * speed_m_s}
        quantities = {key: np.where(is_given & np.isfinite(values), values, np.nan) for key, values in found.items()}
    result = Estimate(
        method,
        quantities | {"v_s": speed_m_s},
        answer.speed_range_m_s,
        outside,
        {key: value for key, value in hull.assumed.items() if isinstance(value, str) or np.isfinite(value)},
        [],
    )
    said = [*_doubts(result, in_range), *(("method-remark", remark) for remark in answer.remarks if result.has_values)]
    return result._replace(notes=[Note(code, f"{method.title}: {text}.") for code, text in said])


def _doubts(result: Estimate, in_range: Array) -> Iterator[tuple[str, str]]:
    total_N, (lowest, highest) = result.quantities["R_Ts"], result.speed_range_m_s
    if result.outside:
        listed = (f"{name} {value:.3g} (range {low:g} to {high:g})" for name, value, low, high in result.outside)
        yield "outside-range", f"this ship is outside its range in {', '.join(listed)}"
    if not in_range.all():
        span = f"{lowest / KNOT_M_S:.1f} to {highest / KNOT_M_S:.1f} kn" if lowest < highest else "no speed"
        yield "outside-speeds", f"for this ship it holds for {span}, and gives nothing at other speeds"
    if (in_range & np.isnan(total_N)).any():
        where = "some speeds" if result.has_values else "any speed"
        yield "no-estimate", f"this hull is too far from its data for a resistance at {where}; use another method"
    if (result.quantities.get("R_R", np.zeros(1)) < 0).any():
        yield "negative-residuary", "the residuary resistance comes out negative; do not rely on it"
    if (np.diff(total_N) < 0).any():
        yield "false-hump", "the resistance falls as the speed rises, which is probably a fault of the regression"
    if result.assumed and result.has_values:
        listed = (f"{key} {v if isinstance(v, str) else format(v, '.5g')}" for key, v in result.assumed.items())
        yield "assumed-input", f"it assumes {', '.join(listed)}; type those that you know under General Data"
