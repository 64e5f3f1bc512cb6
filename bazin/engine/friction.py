"""Flat-plate friction lines, C_F against the Reynolds number, and R. E. Froude's formula.

log is base 10. The limits of Rn 1e5 and 1e10 are our own. We did not see the original papers, so each docstring names
the place in which the formula was confirmed.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.ittc1957 import AnyBody, AnyWater
from bazin.engine.units import Array, Values


def schoenherr(reynolds: Values) -> Values:
    """0.242 / sqrt(C_F) = log(Rn C_F), for Rn 1e5 to 1e10, solved by Newton's method on 1 / sqrt(C_F).

    Source: Schoenherr's line, adopted by the ATTC in 1947; confirmed in an open implementation.

    >>> print(f"{schoenherr(1e7):.7f}")
    0.0029343
    """
    root = ittc1957.friction_line(reynolds) ** -0.5
    for _ in range(6):
        root = root - (0.242 * root - np.log10(reynolds / root**2)) / (0.242 + 2 / (root * np.log(10)))
    return root**-2


def hughes(reynolds: Values) -> Values:
    """C_F = 0.066 / (log Rn - 2.03)^2, for Rn 1e5 to 1e10.

    Source: Hughes's line, confirmed in the program ydeos_hydrodynamics.

    >>> print(f"{hughes(1e7):.7f}")
    0.0026720
    """
    return 0.066 / (np.log10(reynolds) - 2.03) ** 2


def grigson(reynolds: Array) -> Array:
    """With y = log log Rn, for Rn 1.5e6 to 4e9:

        log C_F = 2.98651 - 10.8843 y + 5.15283 y^2                    below Rn 1e7
        log C_F = -9.57459 + 26.6084 y - 30.8285 y^2 + 10.8914 y^3     from there on

    Source: a fit to Grigson's line, from K. Zurcher's analysis at the Australian Maritime College. It is within 1 % of
    equations 4.16 and 4.17 of Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion".

    >>> print(f"{grigson(1e8):.7f}")
    0.0021589
    """
    y = np.log10(np.log10(reynolds))
    low, high = np.polyval([5.15283, -10.8843, 2.98651], y), np.polyval([10.8914, -30.8285, 26.6084, -9.57459], y)
    return np.power(10, np.where(reynolds < 1e7, low, high))


def katsui(reynolds: Values) -> Values:
    """C_F = 0.0066577 / (log Rn - 4.3762)^(0.042612 log Rn + 0.56725). Its range of Rn 1e6 to 7e9 is unconfirmed.

    Source: Katsui's line, confirmed in TU Delft's program OpenTNSim.

    >>> print(f"{katsui(1e7):.7f}")
    0.0028889
    """
    log_rn = np.log10(reynolds)
    return 0.0066577 / (log_rn - 4.3762) ** (0.042612 * log_rn + 0.56725)


def prandtl_schlichting(reynolds: Values) -> Values:
    """C_F = 0.455 / (log Rn)^2.58, for a turbulent plate and Rn 1e5 to 1e9.

    Source: Prandtl and Schlichting's line, confirmed in the program FREE!ship Plus.

    >>> print(f"{prandtl_schlichting(1e7):.7f}")
    0.0030037
    """
    return 0.455 / np.log10(reynolds) ** 2.58


class Friction(Protocol):
    """A way to find C_F: a friction line, or Froude's formula."""

    @property
    def title(self) -> str: ...

    @property
    def equation(self) -> str: ...

    def coefficient(self, speed_m_s: Array, body: AnyBody, water: AnyWater) -> Array: ...


class FrictionLine(NamedTuple):
    title: str
    formula: str  # with {Rn} where the number goes
    function: Callable[[Array], Array]
    range: tuple[float, float]
    floor: float = 1e3  # below this Rn the formula nears its pole, and C_F is held level

    @property
    def equation(self) -> str:
        return f"C_F = {self.formula.format(Rn='Rn')}"

    def __call__(self, reynolds: float | Array) -> Array:
        return self.function(np.maximum(reynolds, self.floor))

    def coefficient(self, speed_m_s: Array, body: AnyBody, water: AnyWater) -> Array:
        return self(ittc1957.reynolds_number(speed_m_s, body, water))


ITTC_1957_LINE = FrictionLine("ITTC-1957", "0.075 / (log {Rn} - 2)^2", ittc1957.friction_line, (1e5, 1e10))
PRANDTL_SCHLICHTING_LINE = FrictionLine(
    "Prandtl-Schlichting", "0.455 / (log {Rn})^2.58", prandtl_schlichting, (1e5, 1e9)
)
LINES = {
    "ittc-1957": ITTC_1957_LINE,
    "schoenherr": FrictionLine("Schoenherr", "(0.242 / log({Rn} C_F))^2, by iteration", schoenherr, (1e5, 1e10)),
    "hughes": FrictionLine("Hughes", "0.066 / (log {Rn} - 2.03)^2", hughes, (1e5, 1e10)),
    "grigson": FrictionLine("Grigson", "10^(a polynomial in log log {Rn})", grigson, (1.5e6, 4e9), floor=1e5),
    "katsui": FrictionLine(
        "Katsui", "0.0066577 / (log {Rn} - 4.3762)^(0.042612 log {Rn} + 0.56725)", katsui, (1e6, 7e9), floor=1e5
    ),
    "prandtl-schlichting": PRANDTL_SCHLICHTING_LINE,
}


def froude_factor(length_m: float | Array, temperature_c: float | Array) -> float | Array:
    """f = (0.1392 + 0.258 / (2.68 + L)) (1 + 0.0043 (15 - t)), with L in m and t in degrees Celsius.

    This closed form is unconfirmed. From 2 to 200 m it is within 1 % of R. E. Froude's table, which is table 4.1 of
    Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion".
    """
    return (0.1392 + 0.258 / (2.68 + length_m)) * (1 + 0.0043 * (15 - temperature_c))


class FroudeFriction:
    """R_F = rho g (f / 1000) S v^1.825, in N, m2 and m/s. As a coefficient it takes the same steps as the lines."""

    title = "Froude"
    equation = "R_F = rho g (f/1000) S v^1.825;  f = (0.1392 + 0.258/(2.68 + L)) (1 + 0.0043 (15 - t))"

    def coefficient(self, speed_m_s: Array, body: AnyBody, water: AnyWater) -> Array:
        factor = froude_factor(body.reynolds_length_m, water.temperature_c)
        return 2 * water.gravity_m_s2 * factor / 1000 / speed_m_s**0.175


FROUDE_FRICTION = FroudeFriction()
