"""What every method gives, and how its result is held to its range."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import astuple, dataclass, fields, replace

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S, Array
from bazin.estimates.hull import Hull

ROUNDING = 5e-4  # a speed or a ratio that is typed to four digits still counts as at its limit
_FAR_OUTSIDE = 1.0  # in widths of a parameter's range; beyond it the method gives nothing
_TOO_FAR = "this hull is too different from the hulls in its data; use another method"


@dataclass(frozen=True)
class Limit:
    """One parameter of the hull, and the range of it that a method's data cover."""

    name: str
    value: float
    lowest: float
    highest: float

    @property
    def excess(self) -> float:
        """How far outside the value lies, in widths of the range."""
        beyond = max(self.lowest - self.value, self.value - self.highest) - ROUNDING * abs(self.value)
        return max(0.0, float(beyond) / (self.highest - self.lowest))


@dataclass(frozen=True)
class RunningLimit:
    """A parameter that changes with the speed. Outside its range the values are still given, with a note."""

    name: str
    values: Array
    lowest: float
    highest: float
    meaning: str
    """A clause that says what is wrong outside the range."""

    @property
    def is_outside(self) -> Array:
        return (self.values < self.lowest) | (self.values > self.highest)

    @property
    def worst(self) -> Limit:
        beyond = np.maximum(self.lowest - self.values, self.values - self.highest)
        return Limit(self.name, self.values[np.nanargmax(beyond)], self.lowest, self.highest)


@dataclass(frozen=True)
class RunningAttitude:
    """How a planing hull runs at each speed. The trim is that of the keel, positive bow up. The lengths are wetted."""

    trim_rad: Array
    mean_length_m: Array
    keel_length_m: Array
    chine_length_m: Array


@dataclass(frozen=True)
class Components:
    """The parts of the resistance, in N at each speed. They add up to the total. A part that a method lacks is None."""

    friction_N: Array | None = None
    """R_F, of the equivalent flat plate."""
    form_N: Array | None = None
    """k R_F."""
    residuary_N: Array | None = None
    """R_R. For a planing hull it is the drag of the pressure on the bottom."""
    wave_N: Array | None = None
    """R_W."""
    bulb_N: Array | None = None
    """R_B, of a bulb near the surface."""
    transom_N: Array | None = None
    """R_TR, of an immersed transom."""
    appendages_N: Array | None = None
    """R_APP, of the appendages and the bilge keels."""
    air_N: Array | None = None
    """The air resistance."""
    allowances_N: Array | None = None
    """R_A, for correlation and roughness."""
    at_400_ft_N: Array | None = None
    """The total resistance at the coefficient of a 400 ft ship."""
    length_correction_N: Array | None = None
    """Froude's correction from 400 ft to the ship's length."""
    draught_correction_N: Array | None = None
    """The correction from load draught to the present one."""


@dataclass(frozen=True)
class Calculation:
    """A method's formulas at every speed, in or out of its range. `estimate` makes an `Estimate` of it."""

    resistance_N: Array
    components: Components
    speed_range_m_s: tuple[float, float]
    limits: Sequence[Limit]
    minimum_N: Array | None = None
    maximum_N: Array | None = None
    attitude: RunningAttitude | None = None
    running_limits: Sequence[RunningLimit] = ()
    why_no_value: str = _TOO_FAR
    """A clause for speeds within the range at which the formulas give nothing."""
    remarks: Sequence[str] = ()
    """Clauses about the values. They become notes only if there are values."""
    input_notes: Sequence[Note] = ()
    """How an input was read. They are always given, and each message is a clause like the remarks."""


@dataclass(frozen=True)
class Method:
    """An empirical method."""

    title: str
    short: str
    """For the head of a column."""
    formulas: Callable[[Hull, Array], Calculation]
    is_for_planing: bool = False
    """A planing hull has inputs of its own, and its resistance may really fall after the hump."""


@dataclass(frozen=True)
class Estimate:
    """One method's result. Each array has a value for each speed, which is NaN where the method gives nothing."""

    method: Method
    speed_m_s: Array
    """The ship's speeds, as they were asked for."""
    resistance_N: Array
    """R_Ts, with the appendages if the method has them."""
    effective_power_W: Array
    """P_E."""
    components: Components
    minimum_N: Array | None
    """R_Ts for the best lines; None unless the method gives such a curve."""
    maximum_N: Array | None
    """R_Ts for poor lines; None unless the method gives such a curve."""
    attitude: RunningAttitude | None
    """None unless the method is for planing hulls."""
    speed_range_m_s: tuple[float, float]
    """The lowest and the highest speed at which the method holds for this ship."""
    outside: tuple[Limit, ...]
    """The parameters in which the ship lies outside the method's range, at some or all of the speeds."""
    assumed: Mapping[str, float | str]
    """What was taken for the inputs that were not given, by their keys."""
    notes: tuple[Note, ...]

    @property
    def has_values(self) -> bool:
        """Whether the method gives a resistance at any of the speeds."""
        return bool(np.isfinite(self.resistance_N).any())


def is_between(speed_m_s: Array, lowest: float, highest: float) -> Array:
    return (speed_m_s > 0) & (speed_m_s >= lowest * (1 - ROUNDING)) & (speed_m_s <= highest * (1 + ROUNDING))


def estimate(method: Method, hull: Hull, speed_m_s: Array) -> Estimate:
    """The hull's resistance by one method, for speeds in rising order."""
    hull = hull.fresh()
    with np.errstate(all="ignore"):
        found = method.formulas(hull, speed_m_s)
        power_W = found.resistance_N * speed_m_s
        in_range = is_between(speed_m_s, *found.speed_range_m_s)
        outside = tuple(limit for limit in found.limits if np.isfinite(limit.value) and limit.excess > 0)
        is_near = all(limit.excess <= _FAR_OUTSIDE for limit in outside)
        is_valid = is_near & in_range & np.isfinite(power_W) & (found.resistance_N > 0)

    def valid(values: Array) -> Array:
        return np.where(is_valid & np.isfinite(values), values, np.nan)

    def valid_or_none(values: Array | None) -> Array | None:
        return None if values is None else valid(values)

    running = [replace(limit, values=valid(limit.values)) for limit in found.running_limits]
    running = [limit for limit in running if limit.is_outside.any()]
    result = Estimate(
        method=method,
        speed_m_s=speed_m_s,
        resistance_N=valid(found.resistance_N),
        effective_power_W=valid(power_W),
        components=Components(*(valid_or_none(getattr(found.components, part.name)) for part in fields(Components))),
        minimum_N=valid_or_none(found.minimum_N),
        maximum_N=valid_or_none(found.maximum_N),
        attitude=RunningAttitude(*map(valid, astuple(found.attitude))) if found.attitude else None,
        speed_range_m_s=found.speed_range_m_s,
        outside=(*outside, *(limit.worst for limit in running)),
        assumed={key: value for key, value in hull.assumed.items() if isinstance(value, str) or np.isfinite(value)},
        notes=(),
    )
    why_no_value = found.why_no_value if is_near else _TOO_FAR
    notes = [*_range_notes(speed_m_s, outside, running), *_warnings(result, in_range, why_no_value), *found.input_notes]
    if result.has_values:
        notes += [Note("method-remark", remark) for remark in found.remarks]
    titled = (note._replace(message=f"{method.title}: {note.message}.", subject=method.title) for note in notes)
    return replace(result, notes=tuple(titled))


def _limit_text(limit: Limit) -> str:
    return f"{limit.name} {limit.value:.3g} (range {limit.lowest:g} to {limit.highest:g})"


def _speeds_text(speed_m_s: Array, is_meant: Array) -> str:
    """Such as "12 to 15 and 40 kn"."""
    positions = np.flatnonzero(is_meant)
    stretches = np.split(positions, np.flatnonzero(np.diff(positions) > 1) + 1)
    ends = (dict.fromkeys(f"{speed:.4g}" for speed in speed_m_s[stretch[[0, -1]]] / KNOT_M_S) for stretch in stretches)
    return f"{' and '.join(' to '.join(pair) for pair in ends)} kn"


def _range_notes(speed_m_s: Array, outside: Sequence[Limit], running: Sequence[RunningLimit]) -> list[Note]:
    clauses = []
    if outside:
        clauses.append(f"this ship is outside its range in {', '.join(map(_limit_text, outside))}")
    for limit in running:
        clauses.append(
            f"at {_speeds_text(speed_m_s, limit.is_outside)} {limit.meaning}, so the result there is less certain; "
            f"the worst value is {_limit_text(limit.worst)}"
        )
    return [Note("outside-range", clause) for clause in clauses]


def _warnings(result: Estimate, in_range: Array, why_no_value: str) -> list[Note]:
    """Each message is a clause, which is to follow the method's title."""
    notes = []
    if not in_range.all():
        lowest, highest = result.speed_range_m_s
        span = f"{lowest / KNOT_M_S:.1f} to {highest / KNOT_M_S:.1f} kn" if lowest < highest else "no speed"
        notes.append(
            Note("outside-speeds", f"for this ship it is valid for {span}, and gives no result at other speeds")
        )
    if (in_range & np.isnan(result.resistance_N)).any():
        where = "some speeds" if result.has_values else "any speed"
        notes.append(Note("no-estimate", f"it gives no resistance at {where}, because {why_no_value}"))
    residuary_N = result.components.residuary_N
    if residuary_N is not None and (residuary_N < 0).any():
        notes.append(Note("negative-residuary", "the residuary resistance is negative; do not rely on it"))
    if not result.method.is_for_planing and (np.diff(result.resistance_N) < 0).any():
        text = "the resistance falls as the speed rises, which is probably a fault of the regression"
        notes.append(Note("false-hump", text))
    if result.assumed and result.has_values:
        listed = ", ".join(f"{key} {_as_text(value)}" for key, value in result.assumed.items())
        text = f"it assumes {listed}; type the values that you know under General Data"
        notes.append(Note("assumed-input", text, file="ship.toml", key=next(iter(result.assumed))))
    return notes


def _as_text(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.5g}"
