"""From the effective power to the engine. Every factor here is the user's assumption, and no result of the test."""

from dataclasses import dataclass

import numpy as np

from bazin.engine.units import Array, Quantities, Values


@dataclass(frozen=True, eq=False, repr=False)
class PowerChain:
    propulsive_efficiency: Values
    shaft_efficiency: float
    engine_rating: float
    sea_margin_percent: float
    is_stated: bool  # whether any of them is typed

    def __call__(self, effective_W: Array) -> Quantities:
        delivered_W = effective_W * (1 + self.sea_margin_percent / 100) / self.propulsive_efficiency
        brake_W = delivered_W / self.shaft_efficiency
        return {"P_D": delivered_W, "P_B": brake_W, "P_installed": brake_W / self.engine_rating}


def speed_reached_m_s(speeds_m_s: Array, needed_W: Array, available_W: float) -> float | None:
    """Where a ship that speeds up first runs out of power; None if that lies outside the curve."""
    short = np.flatnonzero(needed_W >= available_W)
    if not len(short) or short[0] == 0:
        return None
    around = slice(short[0] - 1, short[0] + 1)
    return float(np.interp(available_W, needed_W[around], speeds_m_s[around]))
