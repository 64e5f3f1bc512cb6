"""One condition's effective power by each extrapolation method."""

from typing import NamedTuple

from bazin.engine.methods.catalogue import METHODS
from bazin.engine.prediction import ConditionResults, predict
from bazin.engine.units import Array


class MethodPower(NamedTuple):
    results: ConditionResults
    effective_power_W: Array  # at the even speeds of the project's own method
    difference: Array  # from the first method's, as a share of it


def power_by_each_method(own: ConditionResults) -> list[MethodPower]:
    each = [predict(own.case.with_method(name)).of(own.condition) for name in METHODS]
    powers_W = [results.ship_at(own.even.speed_m_s).effective_power_W for results in each]
    return [
        MethodPower(results, power_W, power_W / powers_W[0] - 1)
        for results, power_W in zip(each, powers_W, strict=True)
    ]
