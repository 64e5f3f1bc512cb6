"""A ship as the estimates see it. What was not given is assumed on first use, and the assumption is remembered."""

from collections.abc import Mapping
from typing import Any, Literal, cast

import numpy as np

from bazin.engine.friction import LINES
from bazin.engine.units import Array
from bazin.engine.water import Water

BILGE_KEEL_FORM_FACTOR = 1.4

# The keys of ship.toml that the estimates read, and project.toml's loading_condition.
NumberKey = Literal[
    "appendage_form_factor",
    "appendage_surface_m2",
    "bilge_keel_surface_m2",
    "blade_area_ratio",
    "block_coefficient",
    "breadth_m",
    "bulb_area_m2",
    "bulb_height_m",
    "chine_beam_m",
    "deadrise_deg",
    "draught_aft_m",
    "draught_fore_m",
    "entrance_angle_deg",
    "frontal_area_m2",
    "lcb_m",
    "lcg_m",
    "length_over_surface_m",
    "length_pp_m",
    "length_wl_m",
    "load_draught_m",
    "midship_coefficient",
    "pitch_ratio",
    "propeller_diameter_m",
    "rudders",
    "screws",
    "shaft_angle_deg",
    "shaft_bossings",
    "shaft_brackets",
    "side_thrusters",
    "stern_coefficient",
    "thrust_offset_m",
    "transom_area_m2",
    "vcg_m",
    "volume_m3",
    "waterplane_coefficient",
    "wetted_surface_m2",
]
TextKey = Literal["loading_condition", "ship_type"]


class Hull:
    """`given` holds ship.toml's keys. A main dimension that is not given is NaN, as a planing hull may lack some.

    Lengths are in m, and the form coefficients are on the waterline length. Every number is a numpy float, so a
    power of a negative number is NaN and never complex.
    """

    def __init__(self, given: Mapping[str, Any], water: Water) -> None:
        self.given = cast(Mapping[NumberKey | TextKey, Any], given)
        self.water = water
        self.assumed: dict[str, float | str] = {}
        self.length: float = np.float64(self.given.get("length_wl_m") or np.nan)
        self.breadth: float = np.float64(self.given.get("breadth_m") or np.nan)
        fore_m, aft_m = self.given.get("draught_fore_m"), self.given.get("draught_aft_m")
        self.draught_fore: float = np.float64(fore_m or aft_m or np.nan)
        self.draught_aft: float = np.float64(aft_m or self.draught_fore)
        self.draught: float = (self.draught_fore + self.draught_aft) / 2
        box_m3 = self.length * self.breadth * self.draught
        self.volume_m3: float = np.float64(self.given.get("volume_m3") or self.given["block_coefficient"] * box_m3)
        self.block: float = self.volume_m3 / box_m3
        self.slenderness: float = self.length / self.volume_m3 ** (1 / 3)

    def fresh(self) -> "Hull":
        """The same ship with nothing assumed yet, so that each method reports its own assumptions."""
        return Hull(cast(Mapping[str, Any], self.given), self.water)

    def get(self, key: NumberKey, otherwise: float) -> float:
        """The number that was given. Failing that `otherwise`, which is remembered as an assumption."""
        value = self.given.get(key)
        if value is None:
            value = self.assumed.setdefault(key, otherwise)
        return np.float64(value)

    def get_text(self, key: TextKey, otherwise: str) -> str:
        """As `get`, for a key that holds words."""
        value = self.given.get(key)
        if value is None:
            value = self.assumed.setdefault(key, otherwise)
        return str(value)

    @property
    def length_pp(self) -> float:
        return self.get("length_pp_m", self.length)

    @property
    def block_pp(self) -> float:
        """C_B on the length between perpendiculars."""
        return self.block * self.length / self.length_pp

    @property
    def midship(self) -> float:
        """C_M. If not given, 1 / (1 + (1 - C_B)^3.5): a rule of the Hamburg tank's, not confirmed in print."""
        return self.get("midship_coefficient", max(self.block, 1 / (1 + max(1 - self.block, 0) ** 3.5)))

    @property
    def prismatic(self) -> float:
        return self.block / self.midship

    @property
    def waterplane(self) -> float:
        """C_WP. If not given, (1 + 2 C_B) / 3: a rule of Schneekluth's, not confirmed in print."""
        return self.get("waterplane_coefficient", (1 + 2 * self.block) / 3)

    def lcb_percent(self, length_m: float) -> float:
        """The centre of buoyancy, forward of the middle of a length that begins at the forward perpendicular.

        If not given, the BSRA series' standard, 20 (C_B - 0.675) per cent of L_BP, which we hold within 2.5 per cent.
        Source: Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.
        """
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
    def propeller_diameter(self) -> float:
        return self.get("propeller_diameter_m", 0.65 * self.draught_aft)

    @property
    def load_draught(self) -> float:
        return max(self.get("load_draught_m", self.draught), self.draught)

    def appendages_m2(self) -> tuple[float, float]:
        """The wetted surface of appendages and bilge keels, and the same with each part taken times its 1 + k2."""
        surface_m2 = self.given.get("appendage_surface_m2") or 0.0
        keels_m2 = self.given.get("bilge_keel_surface_m2") or 0.0
        weighted_m2 = BILGE_KEEL_FORM_FACTOR * keels_m2
        if surface_m2:
            weighted_m2 += surface_m2 * self.get("appendage_form_factor", 1.5)
        return surface_m2 + keels_m2, weighted_m2

    def speed_at_froude_one_m_s(self, length_m: float) -> float:
        """sqrt(g L). A speed divided by it is the Froude number."""
        return np.sqrt(self.water.gravity_m_s2 * length_m)

    def dynamic_pressure_Pa(self, speed_m_s: Array) -> Array:
        return 0.5 * self.water.density_kg_m3 * speed_m_s**2

    @property
    def weight_N(self) -> float:
        return self.water.density_kg_m3 * self.water.gravity_m_s2 * self.volume_m3

    def friction_coefficient(self, speed_m_s: Array, length_m: float | Array, line: str = "ittc-1957") -> Array:
        return np.asarray(LINES[line](speed_m_s * length_m / self.water.viscosity_m2_s))
