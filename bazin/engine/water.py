"""Density and viscosity of fresh and sea water, fitted to the tables of ITTC 7.5-02-01-03 (0 to 30 C)."""

from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array, Values

# Polynomials in (t - 15)/15, lowest power first. They hold the tables to 1e-4 kg/m3 and 0.005 %.
_DENSITY_KG_M3 = {
    "fresh": (999.10261, -2.26062, -1.32671, 0.15816, -0.02951, 0.00558),
    "sea": (1026.02097, -3.29529, -1.04067, 0.09595, -0.01779, 0.00625),
}
_LN_VISCOSITY_MM2_S = {
    "fresh": (0.129806, -0.394779, 0.049279, -0.008001, 0.001456),
    "sea": (0.173274, -0.386449, 0.048347, -0.007962, 0.001459),
}


class Water(NamedTuple):
    """One water, and the gravity where it is."""

    temperature_c: float
    density_kg_m3: float
    viscosity_m2_s: float
    gravity_m_s2: float


class WaterOfRuns(NamedTuple):
    """The tank's water during each run."""

    temperature_c: Array
    density_kg_m3: Array
    viscosity_m2_s: Array
    gravity_m_s2: float

    def of_run(self, position: int) -> Water:
        return Water(
            self.temperature_c[position], self.density_kg_m3[position], self.viscosity_m2_s[position], self.gravity_m_s2
        )

    def mean(self) -> Water:
        count = max(1, len(self.temperature_c))
        return Water(
            self.temperature_c.sum() / count,
            self.density_kg_m3.sum() / count,
            self.viscosity_m2_s.sum() / count,
            self.gravity_m_s2,
        )


def _polynomial(coefficients: tuple[float, ...], temperature_c: Values) -> Values:
    x = (temperature_c - 15) / 15
    total = 0.0 * x
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def density_kg_m3(kind: str, temperature_c: Values) -> Values:
    """rho of "fresh" or "sea" water at t degrees Celsius: a polynomial in (t - 15)/15, for 0 to 30 C.

    Source: a fit to the tables of ITTC 7.5-02-01-03, revision 03 (2024).

    >>> round(density_kg_m3("sea", 15.0), 3)
    1026.021
    """
    return _polynomial(_DENSITY_KG_M3[kind], temperature_c)


def viscosity_m2_s(kind: str, temperature_c: Values) -> Values:
    """The kinematic viscosity nu: ln nu is a polynomial in (t - 15)/15. The range and source are the density's.

    >>> print(f"{viscosity_m2_s('fresh', 15.0):.4e}")
    1.1386e-06
    """
    return 1e-6 * np.exp(_polynomial(_LN_VISCOSITY_MM2_S[kind], temperature_c))


def temperature_of_viscosity_c(kind: str, viscosity: float) -> float:
    temperatures_c: Array = np.linspace(40, 0, 161)
    return float(np.interp(viscosity, viscosity_m2_s(kind, temperatures_c), temperatures_c))


def with_own_temperatures(tank: Water, temperatures_c: Array) -> WaterOfRuns:
    """The water of each run: fresh water at the run's own temperature, or the tank's where that is NaN."""
    own = np.isfinite(temperatures_c)
    return WaterOfRuns(
        np.where(own, temperatures_c, tank.temperature_c),
        np.where(own, density_kg_m3("fresh", temperatures_c), tank.density_kg_m3),
        np.where(own, viscosity_m2_s("fresh", temperatures_c), tank.viscosity_m2_s),
        tank.gravity_m_s2,
    )
