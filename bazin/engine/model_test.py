"""Everything that one condition's runs say at model scale, and the model on its faired curve."""

from dataclasses import dataclass

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Body, Case
from bazin.engine.fairing import FairedCurve
from bazin.engine.judging import Judgement
from bazin.engine.results import ModelPoints, ModelResults
from bazin.engine.units import Array


@dataclass(frozen=True, eq=False, repr=False)
class ModelTest:
    case: Case
    condition: str
    model: ModelResults
    judgement: Judgement
    curve: FairedCurve
    bare: "ModelTest | None"  # where the ship is that bare hull plus a share of the appendages' drag

    @property
    def model_body(self) -> Body:
        """At rest."""
        return self.case.model_body(self.condition)

    @property
    def ship_body(self) -> Body:
        """At rest."""
        return self.case.ship_body(self.condition)

    @property
    def model_speed_per_froude_m_s(self) -> float:
        return ittc1957.speed_per_froude_m_s(self.model_body, self.case.tank_water)

    @property
    def ship_speed_per_froude_m_s(self) -> float:
        return ittc1957.speed_per_froude_m_s(self.ship_body, self.case.sea_water) if self.case.has_ship else np.nan

    @property
    def ship_speed_range_m_s(self) -> tuple[float, float]:
        """Where the ship has a faired curve. With added appendages, both hulls must have been towed there."""
        ranges = np.array([self.curve.range, (self.bare or self).curve.range]) * self.ship_speed_per_froude_m_s
        return float(ranges[:, 0].max()), float(ranges[:, 1].min())

    def faired_c_r(self, froude: Array) -> Array:
        """NaN beyond the measured speeds, and where the form factor is needed and unknown."""
        if np.isnan(self.model.form_factor_k):
            return np.full(len(froude), np.nan)
        return self.curve.c_r(froude)

    def faired_model(self, froude: Array) -> ModelPoints:
        """The model on the faired curve, in water of the runs' mean properties."""
        standard, c_tm = self.curve.standard, self.curve.c_tm(froude)
        drag_N = c_tm * standard.force_per_coefficient_N(froude)
        c_tm = c_tm / standard.wetted_share(froude)
        return ModelPoints(
            standard.speed_m_s(froude), froude, drag_N, c_tm, standard.c_fm(froude), self.faired_c_r(froude)
        )

    def faired_c_r_on(self, froude: Array, surface_m2: Array) -> Array:
        """This hull's residuary resistance as a coefficient on another wetted area of the model."""
        return self.faired_c_r(froude) * (self.curve.standard.body(froude).surface_m2 / surface_m2)
