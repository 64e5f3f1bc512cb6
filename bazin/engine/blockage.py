"""Corrections of the speed for the tank's walls and floor. The measured force is kept, and v becomes v (1 + dv/v).

The tank is b wide and h deep, m is the model's largest section over b h, and Fr_h = v / sqrt(g h).
Source: ITTC 7.5-02-02-01, as K. Zurcher's analysis at the Australian Maritime College applies it. The limit of Fr_h 0.7
is from Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion", section 6.3. The ranges of Fn are
unconfirmed.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bazin.engine.case import Case, Ship, Tank
from bazin.engine.notes import Note, note_on_runs
from bazin.engine.results import ModelResults
from bazin.engine.units import Array

NEAR_CRITICAL = 0.8  # depth Froude number from which the corrections are refused
NOTABLE_CORRECTION, NOTABLE_DEPTH_FROUDE = 0.01, 0.6
_HIGHEST_DEPTH_FROUDE = 0.7


class ConfinedFlow(NamedTuple):
    froude: Array
    depth_froude: Array
    viscous_share: Array  # R_V / R_T


def depth_froude(case: Case, speed_m_s: Array) -> Array:
    return speed_m_s / np.sqrt(case.tank_water.gravity_m_s2 * (case.tank.depth_m or np.nan))


def section_ratio(ship: Ship, tank: Tank) -> float:
    """The ship's largest section over the tank's; NaN if either is unknown."""
    section_m2 = (ship.breadth_m or np.nan) * (ship.draught_mean_m or np.nan) * (ship.midship_coefficient or 1.0)
    return section_m2 / ((tank.breadth_m or np.nan) * (tank.depth_m or np.nan))


def blockage_ratio(case: Case) -> float:
    """m, the same for the model."""
    return section_ratio(case.ship, case.tank) / case.extrapolation.scale**2


def schuster(case: Case, flow: ConfinedFlow) -> Array:
    """dv/v = m / (1 - m - Fr_h^2) + (1 - R_V/R_T) (2/3) Fr_h^10, up to Fn 0.3."""
    m, fr_h = blockage_ratio(case), flow.depth_froude
    return m / (1 - m - fr_h**2) + (1 - flow.viscous_share) * 2 / 3 * fr_h**10


def tamura(case: Case, flow: ConfinedFlow) -> Array:
    """dv/v = 0.67 m (L/b)^(3/4) / (1 - Fr_h^2), with the model's length L."""
    assert case.tank.breadth_m
    length_m = case.ship.length_wl_m / case.extrapolation.scale
    return 0.67 * blockage_ratio(case) * (length_m / case.tank.breadth_m) ** 0.75 / (1 - flow.depth_froude**2)


def scott(case: Case, flow: ConfinedFlow) -> Array:
    """dv/v = (K1 Vol + K2 B L^2) / (b h)^(3/2), with K2 = 2.4 (Fn - 0.22)^2 above Fn 0.22, for Fn 0.08 to 0.38.

    Vol, B and L are the model's. The author of our one source suspects an error in this form.
    """
    settings, ship, tank = case.extrapolation, case.ship, case.tank
    assert tank.breadth_m and tank.depth_m and ship.breadth_m and ship.volume_m3 and settings.scott_k1
    length_m, k2 = ship.length_wl_m / settings.scale, 2.4 * np.maximum(flow.froude - 0.22, 0) ** 2
    volume_m3 = (
        settings.scott_k1 * ship.volume_m3 / settings.scale**3 + k2 * ship.breadth_m / settings.scale * length_m**2
    )
    return volume_m3 / (tank.breadth_m * tank.depth_m) ** 1.5


class BlockageCorrection(NamedTuple):
    title: str
    formula: str
    function: Callable[[Case, ConfinedFlow], Array]
    froude_range: tuple[float, float]
    unconfirmed: str = "the blockage correction's range of Fn"
    depends_on_k: bool = False


CORRECTIONS = {
    "schuster": BlockageCorrection(
        "Schuster", "m / (1 - m - Fr_h^2) + (1 - R_V/R_T) (2/3) Fr_h^10", schuster, (0.0, 0.3), depends_on_k=True
    ),
    "tamura": BlockageCorrection("Tamura", "0.67 m (L/b)^(3/4) / (1 - Fr_h^2)", tamura, (0.0, np.inf)),
    "scott": BlockageCorrection(
        "Scott",
        "(K1 Vol + K2 B L^2) / (b h)^(3/2), K2 = 2.4 (Fn - 0.22)^2 above Fn 0.22",
        scott,
        (0.08, 0.38),
        unconfirmed="Scott's correction",
    ),
}


def correction_of(case: Case) -> BlockageCorrection | None:
    return CORRECTIONS.get(case.extrapolation.blockage)


def speed_change(case: Case, correction: BlockageCorrection, flow: ConfinedFlow) -> Array:
    """dv/v; NaN near the critical speed."""
    is_allowed = (flow.depth_froude < NEAR_CRITICAL) & (1 - blockage_ratio(case) - flow.depth_froude**2 > 0.2)
    allowed = flow._replace(depth_froude=np.where(is_allowed, flow.depth_froude, np.nan))
    return np.where(is_allowed, correction.function(case, allowed), np.nan)


def matters(case: Case, speed_m_s: Array) -> tuple[Array, str]:
    """The speeds at which the tank is not open water, and why."""
    fr_h, m = depth_froude(case, speed_m_s), blockage_ratio(case)
    is_shallow, is_blocked = fr_h > NOTABLE_DEPTH_FROUDE, m > NOTABLE_CORRECTION * np.maximum(1 - m - fr_h**2, 0)
    is_blocked &= ~is_shallow | (m > NOTABLE_CORRECTION)
    reasons = []
    if is_blocked.any():
        reasons.append(
            f"the model blocks {m * 100:.2f} % of the tank's section, which makes the flow more than 1 % faster"
        )
    if is_shallow.any():
        reasons.append(f"the depth Froude number reaches {fr_h.max():.2f}, which is above {NOTABLE_DEPTH_FROUDE}")
    return is_shallow | is_blocked, " and ".join(reasons)


def check(condition: str, case: Case, model: ModelResults, among: Array) -> list[Note]:
    correction, runs = correction_of(case), model.runs
    if correction is None:
        affected, reason = matters(case, runs.measured_speed_m_s[among])
        text = f"{reason}, and no correction is chosen. Choose one (blockage, under Extrapolation)."
        return [note_on_runs("blockage", condition, runs.number[among][affected], text)] if affected.any() else []
    notes, (lowest, highest) = [], correction.froude_range
    refused = among & np.isnan(runs.speed_m_s)
    if refused.any():
        highest_refused = runs.depth_froude[refused].max()
        text = (
            f"the speed is near the critical speed, with a depth Froude number of up to {highest_refused:.2f} (the "
            f"limit is {NEAR_CRITICAL}, and less in a narrow tank). The blockage correction is not valid there, so "
            "the results stay empty. Check the tank's size, or leave these runs out."
        )
        notes.append(note_on_runs("near-critical", condition, runs.number[refused], text))
    beyond = (model.froude < lowest) | (model.froude > highest) | (runs.depth_froude > _HIGHEST_DEPTH_FROUDE)
    beyond &= among & ~refused
    if beyond.any():
        span = f"Fn {lowest:g} to {highest:g}, and " if np.isfinite(highest) else ""
        text = (
            f"the speed is outside the range of {correction.title}'s correction ({span}Fr_h up to "
            f"{_HIGHEST_DEPTH_FROUDE}). Compare with another correction."
        )
        notes.append(note_on_runs("blockage-range", condition, runs.number[beyond], text))
    return notes
