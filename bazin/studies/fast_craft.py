"""The quantities by which fast hulls are compared."""

from typing import NamedTuple

import numpy as np

from bazin.engine.fast_craft_notes import volume_froude_of_runs
from bazin.engine.prediction import ConditionResults
from bazin.engine.units import Array


class FastCraft(NamedTuple):
    """For each run. NaN where the volume is not given."""

    volume_froude: Array
    model_drag_over_weight: Array
    ship_resistance_over_weight: Array


def fast_craft(results: ConditionResults) -> FastCraft:
    """The weight is that of the water displaced at rest."""
    case, volume_m3 = results.case, results.case.ship.volume_m3 or np.nan
    tank, sea = results.model.runs.water, case.sea_water
    model_weight_N = tank.density_kg_m3 * tank.gravity_m_s2 * volume_m3 / case.extrapolation.scale**3
    return FastCraft(
        volume_froude_of_runs(results.test),
        results.model.drag_N / model_weight_N,
        results.ship.resistance_N / (sea.density_kg_m3 * sea.gravity_m_s2 * volume_m3),
    )
