"""The paper's method: C_Ts = C_Fs + C_R + C_A, with a typed allowance. Its steps are in engine/ittc1957.py."""

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Case, Extrapolation
from bazin.engine.methods.method import Method, ShipFlow, ShipSum


class Ittc1957(Method):
    name = "ittc-1957"
    title = "ITTC-1957"
    own_keys = ("correlation_allowance", "friction_line")

    def ship_sum(self, case: Case, flow: ShipFlow) -> ShipSum:
        c_a = np.full_like(flow.c_fs, case.extrapolation.correlation_allowance)
        return ShipSum(ittc1957.ship_coefficient(flow.c_fs, flow.c_r, c_a), c_a)

    def allowance_text(self, settings: Extrapolation) -> str:
        return str(settings.correlation_allowance)

    def equations(self, case: Case) -> list[str]:
        return ["C_R = C_Tm - C_Fm", "C_Ts = C_Fs + C_R + C_A"]


ITTC_1957 = Ittc1957()
