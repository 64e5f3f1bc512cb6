"""The power chain on a condition's results, and the speed that a given engine reaches."""

from dataclasses import replace

import numpy as np

from bazin.engine.power import speed_reached_m_s
from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ShipResults

_SEARCH_POINTS = 2000


def with_power_chain(results: ConditionResults, ship: ShipResults) -> ShipResults:
    """With the usual factors in place of those that are not typed."""
    return replace(ship, power=results.case.power_chain.engine_power(ship.effective_power_W))


def speed_with_power_m_s(results: ConditionResults, installed_W: float) -> float | None:
    """None where that speed was not measured."""
    ship = results.ship_at(np.linspace(*results.test.ship_speed_range_m_s, _SEARCH_POINTS))
    needed_W = results.case.power_chain.engine_power(ship.effective_power_W).installed_W
    return speed_reached_m_s(ship.speed_m_s, needed_W, installed_W)
