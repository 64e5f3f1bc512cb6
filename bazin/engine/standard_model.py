"""The one model to which all the runs of a condition are brought, so that they lie on one curve."""

from typing import NamedTuple

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Case
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.results import ModelResults
from bazin.engine.units import Array
from bazin.engine.water import Water


class StandardModel(NamedTuple):
    """The model with its hull at rest, in water of the runs' mean properties."""

    case: Case
    condition: str
    results: ModelResults

    def speed_m_s(self, froude: Array) -> Array:
        return froude * ittc1957.speed_per_froude_m_s(self.case.model_body(self.condition), self.case.tank_water)

    @property
    def water(self) -> Water:
        return self.results.runs.water.mean() if len(self.results.froude) else self.case.tank_water

    def c_fm(self, froude: Array) -> Array:
        body, water = self.case.model_body(self.condition), self.water
        return friction_of(self.case).coefficient(self.speed_m_s(froude), body, water)

    def c_viscous(self, froude: Array) -> Array:
        return (1 + self.results.known_k) * self.c_fm(froude)

    def force_per_coefficient_N(self, froude: Array) -> Array:
        body, water = self.case.model_body(self.condition), self.water
        return ittc1957.force_per_coefficient_N(self.speed_m_s(froude), body, water)

    def c_tm_of_runs(self) -> Array:
        """Each run's C_Tm with the standard model's friction in place of its own."""
        model = self.results
        change = self.c_viscous(model.froude) - model.c_viscous
        return model.c_tm + np.maximum(change, -model.c_tm / 2)  # a drag far below friction must stay positive
