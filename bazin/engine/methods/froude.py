"""Froude's own method: C_Ts = C_Fs + C_R, with R. E. Froude's friction formula and no allowance."""

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Case, Extrapolation
from bazin.engine.friction import FROUDE_FRICTION, Friction
from bazin.engine.methods.method import Method, ShipFlow, ShipSum


class Froude(Method):
    name = "froude"
    title = "Froude"
    own_keys = ()

    def friction(self, settings: Extrapolation) -> Friction:
        return FROUDE_FRICTION

    def ship_sum(self, case: Case, flow: ShipFlow) -> ShipSum:
        c_a = np.zeros_like(flow.c_fs)
        return ShipSum(ittc1957.ship_coefficient(flow.c_fs, flow.c_r, c_a), c_a)

    def allowance_text(self, settings: Extrapolation) -> str:
        return "none"

    def equations(self, case: Case) -> list[str]:
        return ["C_R = C_Tm - C_Fm", "C_Ts = C_Fs + C_R"]

    def unconfirmed(self, case: Case) -> list[str]:
        return ["the closed form of Froude's f"]


FROUDE = Froude()
