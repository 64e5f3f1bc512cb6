"""The one model to which all the runs of a condition are brought, so that they lie on one curve."""

from typing import NamedTuple

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Case, RunningBody
from bazin.engine.fast_craft import between_speeds
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.results import ModelResults
from bazin.engine.units import Array
from bazin.engine.water import Water


class StandardModel(NamedTuple):
    """The model in water of the runs' mean properties, with the faired wetted area and length at each speed.

    Its total and viscous coefficients are on the area at rest, so that the curve does not rest on each run's own area.
    """

    case: Case
    condition: str
    results: ModelResults

    def speed_m_s(self, froude: Array) -> Array:
        return froude * ittc1957.speed_per_froude_m_s(self.case.model_body(self.condition), self.case.tank_water)

    @property
    def water(self) -> Water:
        return self.results.runs.water.mean() if len(self.results.froude) else self.case.tank_water

    def body(self, froude: Array) -> RunningBody:
        runs, known = self.results.runs, np.isfinite(self.results.froude)
        if not (runs.is_running and known.any()):
            return self.case.model_body(self.condition).for_runs(len(froude))
        length_m, surface_m2 = (
            between_speeds(froude, self.results.froude[known], values[known]) for values in runs.model_body[1:]
        )
        return RunningBody(runs.model_body.length_m, length_m, surface_m2)

    def ship_body(self, froude: Array) -> RunningBody:
        if self.results.runs.is_running:
            return self.body(froude).at_scale(self.case.extrapolation.scale)
        return self.case.ship_body(self.condition).for_runs(len(froude))

    def wetted_share(self, froude: Array) -> Array | float:
        """The wetted area under way over that at rest."""
        if not self.results.runs.is_running:
            return 1.0
        return self.body(froude).surface_m2 / self.case.model_body(self.condition).surface_m2

    def c_fm(self, froude: Array) -> Array:
        return friction_of(self.case).coefficient(self.speed_m_s(froude), self.body(froude), self.water)

    def c_viscous(self, froude: Array) -> Array:
        return (1 + self.results.known_k) * self.c_fm(froude) * self.wetted_share(froude)

    def c_r(self, froude: Array, c_tm: Array) -> Array:
        """On the wetted area under way, as a run's own C_R is."""
        return (c_tm - self.c_viscous(froude)) / self.wetted_share(froude)

    def force_per_coefficient_N(self, froude: Array) -> Array:
        body, water = self.case.model_body(self.condition), self.water
        return ittc1957.force_per_coefficient_N(self.speed_m_s(froude), body, water)

    def c_tm_of_runs(self) -> Array:
        """Each run's C_Tm with the standard model's friction in place of its own."""
        model = self.results
        share = model.runs.model_body.surface_m2 / self.case.model_body(self.condition).surface_m2
        change = self.c_viscous(model.froude) - model.c_viscous * share
        return model.c_tm * share + np.maximum(change, -model.c_tm * share / 2)  # a drag must stay positive
