"""A ship as the estimates see it. What was not given is assumed on first use, and the assumption is remembered."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from bazin.engine.friction import LINES
from bazin.engine.units import Values
from bazin.engine.water import Water

BILGE_KEEL_FORM_FACTOR = 1.4
_BALLAST_DRAUGHT_SHARE = 0.85


class Hull:
    """`given` holds ship.toml's keys: at least the waterline length, the breadth, a draught, and Vol or C_B.

    Lengths are in m. Every number is a numpy float, so a power of a negative number is NaN and never complex.
    """

    def __init__(self, given: Mapping[str, Any], water: Water) -> None:
        self.given, self.water = given, water
        self.assumed: dict[str, Any] = {}
        self.length, self.breadth = np.float64(given["length_wl_m"]), np.float64(given["breadth_m"])
        self.draught_fore = np.float64(given.get("draught_fore_m") or given["draught_aft_m"])
        self.draught_aft = np.float64(given.get("draught_aft_m") or self.draught_fore)
        self.draught = (self.draught_fore + self.draught_aft) / 2
        box_m3 = self.length * self.breadth * self.draught
        self.volume_m3 = np.float64(given.get("volume_m3") or given["block_coefficient"] * box_m3)
        self.block = self.volume_m3 / box_m3
        self.slenderness = self.length / self.volume_m3 ** (1 / 3)

    def fresh(self) -> "Hull":
        """The same ship with nothing assumed yet, so that each method reports its own assumptions."""
        return Hull(self.given, self.water)

    def get(self, key: str, otherwise: Any) -> Values:
        if (value := self.given.get(key)) is None:
            value = self.assumed.setdefault(key, otherwise)
        return value if isinstance(value, str) else np.float64(value)

    @property
    def length_pp(self) -> Values:
        return self.get("length_pp_m", self.length)

    @property
    def block_pp(self) -> Values:
        return self.block * self.length / self.length_pp

    @property
    def midship(self) -> Values:
        """If not given, by a rule of thumb of the Hamburg tank's, which we have not confirmed in print."""
        return self.get("midship_coefficient", max(self.block, 1 / (1 + max(1 - self.block, 0) ** 3.5)))

    @property
    def prismatic(self) -> Values:
        return self.block / self.midship

    @property
    def waterplane(self) -> Values:
        """If not given, by a rule of thumb of Schneekluth's, which we have not confirmed in print."""
        return self.get("waterplane_coefficient", (1 + 2 * self.block) / 3)

    def lcb_percent(self, length_m: Values) -> Values:
        """Forward of the middle of a length that begins at the forward perpendicular. If not given, BSRA's standard."""
        standard = np.clip(0.2 * (self.block_pp - 0.675), -0.025, 0.025)
        from_bow_m = self.length_pp - self.get("lcb_m", self.length_pp * (0.5 + standard))
        return 100 * (0.5 - from_bow_m / length_m)

    @property
    def has_bulb(self) -> bool:
        return bool(self.get("bulb_area_m2", 0))

    @property
    def is_twin_screw(self) -> bool:
        return bool(self.get("screws", 1) > 1)

    @property
    def propeller_diameter(self) -> Values:
        return self.get("propeller_diameter_m", 0.65 * self.draught_aft)

    @property
    def load_draught(self) -> Values:
        return max(self.get("load_draught_m", self.draught), self.draught)

    @property
    def is_in_ballast(self) -> bool:
        if self.given.get("load_draught_m"):
            return bool(self.draught < _BALLAST_DRAUGHT_SHARE * self.load_draught)
        return "ballast" in self.get("loading_condition", "design").lower()

    def appendages_m2(self) -> tuple[Values, Values]:
        """Their wetted surface, and the same with each part taken times its 1 + k2."""
        surface, keels = (self.given.get(key) or 0.0 for key in ("appendage_surface_m2", "bilge_keel_surface_m2"))
        weighted = surface and surface * self.get("appendage_form_factor", 1.5)
        return surface + keels, weighted + BILGE_KEEL_FORM_FACTOR * keels

    def unit_speed_m_s(self, length_m: Values) -> Values:
        """The speed at which Fn is 1."""
        return np.sqrt(self.water.gravity_m_s2 * length_m)

    def pressure_Pa(self, speed_m_s: Values) -> Values:
        return 0.5 * self.water.density_kg_m3 * speed_m_s**2

    @property
    def weight_N(self) -> Values:
        return self.water.density_kg_m3 * self.water.gravity_m_s2 * self.volume_m3

    def friction(self, speed_m_s: Values, length_m: Values, line: str = "ittc-1957") -> Values:
        return LINES[line](speed_m_s * length_m / self.water.viscosity_m2_s)
