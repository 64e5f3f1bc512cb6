"""Density and viscosity of fresh and sea water, fitted to the tables of ITTC 7.5-02-01-03 (0 to 30 C)."""

from dataclasses import dataclass

import numpy as np

from bazin.engine.units import Values

# Polynomials in (t - 15)/15, lowest power first. They hold the tables to 1e-4 kg/m3 and 0.005 %.
_DENSITY_KG_M3 = {
    "fresh": (999.10261, -2.26062, -1.32671, 0.15816, -0.02951, 0.00558),
    "sea": (1026.02097, -3.29529, -1.04067, 0.09595, -0.01779, 0.00625),
}
_LN_VISCOSITY_MM2_S = {
    "fresh": (0.129806, -0.394779, 0.049279, -0.008001, 0.001456),
    "sea": (0.173274, -0.386449, 0.048347, -0.007962, 0.001459),
}


@dataclass(frozen=True, eq=False, repr=False)
class Water:
    """One water, or with arrays the water of each run."""

    temperature_c: Values
    density_kg_m3: Values
    viscosity_m2_s: Values
    gravity_m_s2: float


def density_kg_m3(kind: str, temperature_c: Values) -> Values:
    return np.polyval(_DENSITY_KG_M3[kind][::-1], (temperature_c - 15) / 15)


def viscosity_m2_s(kind: str, temperature_c: Values) -> Values:
    """Kinematic viscosity."""
    return 1e-6 * np.exp(np.polyval(_LN_VISCOSITY_MM2_S[kind][::-1], (temperature_c - 15) / 15))


def temperature_of_viscosity_c(kind: str, viscosity: float) -> float:
    temperatures_c = np.linspace(40, 0, 161)
    return float(np.interp(viscosity, viscosity_m2_s(kind, temperatures_c), temperatures_c))


def with_own_temperatures(tank: Water, temperatures_c: Values) -> Water:
    """The water of each run: fresh water at the run's own temperature, or the tank's where that is NaN."""
    own = np.isfinite(temperatures_c)
    return Water(
        np.where(own, temperatures_c, tank.temperature_c),
        np.where(own, density_kg_m3("fresh", temperatures_c), tank.density_kg_m3),
        np.where(own, viscosity_m2_s("fresh", temperatures_c), tank.viscosity_m2_s),
        tank.gravity_m_s2,
    )
