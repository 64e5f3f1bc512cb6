"""From the effective power to the engine. Every factor here is the user's assumption, and no result of the test."""

from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array


class EnginePower(NamedTuple):
    delivered_W: Array  # P_D, at the propeller
    brake_W: Array  # P_B, at the engine
    installed_W: Array


class PowerChain(NamedTuple):
    propulsive_efficiency: float
    shaft_efficiency: float
    engine_rating: float
    sea_margin_percent: float
    is_stated: bool  # whether any of them is typed

    def engine_power(self, effective_W: Array, efficiency: Array | None = None) -> EnginePower:
        """P_D = P_E (1 + margin) / eta_D, P_B = P_D / eta_S, and the installed power is P_B / rating; in W.

        `efficiency` is eta_D at each speed, where it is not the typed one.
        """
        eta_d = self.propulsive_efficiency if efficiency is None else efficiency
        delivered_W = effective_W * (1 + self.sea_margin_percent / 100) / eta_d
        brake_W = delivered_W / self.shaft_efficiency
        return EnginePower(delivered_W, brake_W, brake_W / self.engine_rating)


def speed_reached_m_s(speeds_m_s: Array, needed_W: Array, available_W: float) -> float | None:
    """Where a ship that speeds up first runs out of power; None if that lies outside the curve."""
    short = np.flatnonzero(needed_W >= available_W)
    if not len(short) or short[0] == 0:
        return None
    around = slice(short[0] - 1, short[0] + 1)
    return float(np.interp(available_W, needed_W[around], speeds_m_s[around]))
