"""What the tests of the estimates share."""

import numpy as np

from bazin.engine.water import Water
from bazin.estimates.catalogue import METHODS
from bazin.estimates.hull import Hull
from bazin.estimates.method import estimate

KNOT = 1852 / 3600
RHO, NU, G = 1025, 1.18831e-6, 9.80665
SEA = Water(15, RHO, NU, G)


def at_knots(name, ship, knots, water=SEA, knot=KNOT):
    return estimate(METHODS[name], Hull(ship, water), np.array(knots) * knot)


def speeds_at(froude_numbers, length_m):
    return np.array(froude_numbers) * (G * length_m) ** 0.5


def at_froude(name, ship, froude_numbers):
    return estimate(METHODS[name], Hull(ship, SEA), speeds_at(froude_numbers, ship["length_wl_m"]))


def unlimited(name, ship, speeds_m_s):
    """The formulas alone, whether or not the ship is in their range."""
    return METHODS[name].formulas(Hull(ship, SEA), np.array(speeds_m_s, dtype=float))


def ittc_1957(speed_m_s, length_m):
    return 0.075 / (np.log10(speed_m_s * length_m / NU) - 2) ** 2


def said(result, code):
    return " ".join(note.message for note in result.notes if note.code == code)
