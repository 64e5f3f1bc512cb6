"""Flat-plate friction lines, C_F against the Reynolds number, and R. E. Froude's formula."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Body, Extrapolation
from bazin.engine.units import Values
from bazin.engine.water import Water


def schoenherr(reynolds: Values) -> Values:
    """0.242 / sqrt(C_F) = log(Rn C_F), by Newton's method on 1 / sqrt(C_F)."""
    root = ittc1957.friction_line(reynolds) ** -0.5
    for _ in range(6):
        root = root - (0.242 * root - np.log10(reynolds / root**2)) / (0.242 + 2 / (root * np.log(10)))
    return root**-2


def hughes(reynolds: Values) -> Values:
    return 0.066 / (np.log10(reynolds) - 2.03) ** 2


def grigson(reynolds: Values) -> Values:
    y = np.log10(np.log10(reynolds))
    low, high = np.polyval([5.15283, -10.8843, 2.98651], y), np.polyval([10.8914, -30.8285, 26.6084, -9.57459], y)
    return 10 ** np.where(reynolds < 1e7, low, high)


def katsui(reynolds: Values) -> Values:
    log_rn = np.log10(reynolds)
    return 0.0066577 / (log_rn - 4.3762) ** (0.042612 * log_rn + 0.56725)


def prandtl_schlichting(reynolds: Values) -> Values:
    return 0.455 / np.log10(reynolds) ** 2.58


class Line(NamedTuple):
    title: str
    formula: str  # with {Rn} where the number goes
    function: Callable[[Values], Values]
    range: tuple[float, float]
    floor: float = 1e3  # below this Rn the formula nears its pole, and C_F is held level

    def __call__(self, reynolds: Values) -> Values:
        return self.function(np.maximum(reynolds, self.floor))


LINES = {
    "ittc-1957": Line("ITTC-1957", "0.075 / (log {Rn} - 2)^2", ittc1957.friction_line, (1e5, 1e10)),
    "schoenherr": Line("Schoenherr", "(0.242 / log({Rn} C_F))^2, by iteration", schoenherr, (1e5, 1e10)),
    "hughes": Line("Hughes", "0.066 / (log {Rn} - 2.03)^2", hughes, (1e5, 1e10)),
    "grigson": Line("Grigson", "10^(a polynomial in log log {Rn})", grigson, (1.5e6, 4e9), floor=1e5),
    "katsui": Line(
        "Katsui", "0.0066577 / (log {Rn} - 4.3762)^(0.042612 log {Rn} + 0.56725)", katsui, (1e6, 7e9), floor=1e5
    ),
    "prandtl-schlichting": Line("Prandtl-Schlichting", "0.455 / (log {Rn})^2.58", prandtl_schlichting, (1e5, 1e9)),
}


def froude_factor(length_m: float, temperature_c: Values) -> Values:
    """f in R_F = rho g (f / 1000) S v^1.825."""
    return (0.1392 + 0.258 / (2.68 + length_m)) * (1 + 0.0043 * (15 - temperature_c))


def froude_friction(speed_m_s: Values, body: Body, water: Water) -> Values:
    """Froude's R_F as a coefficient, so that it runs through the same steps as the lines."""
    return 2 * water.gravity_m_s2 * froude_factor(body.reynolds_length_m, water.temperature_c) / 1000 / speed_m_s**0.175


def friction_of(settings: Extrapolation) -> ittc1957.Friction:
    if settings.method == "froude":
        return froude_friction
    return lambda speed_m_s, body, water: LINES[settings.friction_line](
        ittc1957.reynolds_number(speed_m_s, body, water)
    )


def friction_title(settings: Extrapolation) -> str:
    return "Froude" if settings.method == "froude" else LINES[settings.friction_line].title
