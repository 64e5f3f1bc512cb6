"""Corrections of the speed for the tank's walls and floor. The measured force is kept, and v becomes v (1 + dv/v)."""

import numpy as np

from bazin.engine.case import Case, Ship, Tank
from bazin.engine.notes import Note, note_on_runs
from bazin.engine.units import Array, Quantities, Values

NEAR_CRITICAL = 0.8  # depth Froude number from which the corrections are refused
NOTABLE_CORRECTION, NOTABLE_DEPTH_FROUDE = 0.01, 0.6
FORMULAS = {
    "schuster": "m / (1 - m - Fr_h^2) + (1 - R_V/R_T) (2/3) Fr_h^10",
    "tamura": "0.67 m (L/b)^(3/4) / (1 - Fr_h^2)",
    "scott": "(K1 Vol + K2 B L^2) / (b h)^(3/2), K2 = 2.4 (Fn - 0.22)^2 above Fn 0.22",
}
_RANGES = {"schuster": (0.0, 0.3), "tamura": (0.0, np.inf), "scott": (0.08, 0.38)}  # of Fn


def depth_froude(case: Case, speed_m_s: Values) -> Values:
    return speed_m_s / np.sqrt(case.tank_water.gravity_m_s2 * (case.tank.depth_m or np.nan))


def section_ratio(ship: Ship, tank: Tank) -> float:
    """The ship's largest section over the tank's; NaN if either is unknown."""
    section_m2 = (ship.breadth_m or np.nan) * (ship.draught_mean_m or np.nan) * (ship.midship_coefficient or 1.0)
    return section_m2 / ((tank.breadth_m or np.nan) * (tank.depth_m or np.nan))


def blockage_ratio(case: Case) -> float:
    """m, the same for the model."""
    return section_ratio(case.ship, case.tank) / case.extrapolation.scale**2


def correction(case: Case, speed_m_s: Array, froude: Array, viscous_share: Array) -> Array:
    """dv/v by the chosen method; NaN near the critical speed."""
    settings, ship, m = case.extrapolation, case.ship, blockage_ratio(case)
    assert case.tank.breadth_m and case.tank.depth_m and ship.breadth_m
    length_m, fr_h = ship.length_wl_m / settings.scale, depth_froude(case, speed_m_s)
    fr_h = np.where((fr_h < NEAR_CRITICAL) & (1 - m - fr_h**2 > 0.2), fr_h, np.nan)
    if settings.blockage == "schuster":
        return m / (1 - m - fr_h**2) + (1 - viscous_share) * 2 / 3 * fr_h**10
    if settings.blockage == "tamura":
        return 0.67 * m * (length_m / case.tank.breadth_m) ** 0.75 / (1 - fr_h**2)
    assert ship.volume_m3 and settings.scott_k1
    k2 = 2.4 * np.maximum(froude - 0.22, 0) ** 2
    volume_m3 = (
        settings.scott_k1 * ship.volume_m3 / settings.scale**3 + k2 * ship.breadth_m / settings.scale * length_m**2
    )
    return np.where(np.isnan(fr_h), np.nan, volume_m3 / (case.tank.breadth_m * case.tank.depth_m) ** 1.5)


def matters(case: Case, speed_m_s: Array) -> tuple[Array, str]:
    """The speeds at which the tank is not open water, and why."""
    fr_h, m = depth_froude(case, speed_m_s), blockage_ratio(case)
    is_shallow, is_blocked = fr_h > NOTABLE_DEPTH_FROUDE, m > NOTABLE_CORRECTION * np.maximum(1 - m - fr_h**2, 0)
    is_blocked &= ~is_shallow | (m > NOTABLE_CORRECTION)
    reasons = []
    if is_blocked.any():
        reasons.append(f"the model blocks {m * 100:.2f} % of the tank's section, which speeds the flow up by over 1 %")
    if is_shallow.any():
        reasons.append(f"the depth Froude number reaches {fr_h.max():.2f}, over {NOTABLE_DEPTH_FROUDE}")
    return is_shallow | is_blocked, " and ".join(reasons)


def check(condition: str, case: Case, model: Quantities) -> list[Note]:
    method, runs = case.extrapolation.blockage, model["run"]
    if method == "none":
        affected, reason = matters(case, model["v_m"])
        text = f"{reason}, and no correction is on. Choose one (blockage, under Extrapolation)."
        return [note_on_runs("blockage", condition, runs[affected], text)] if affected.any() else []
    notes, (lowest, highest) = [], _RANGES[method]
    if (refused := np.isnan(model["dV_V"])).any():
        text = (
            f"near the critical speed, with a depth Froude number of up to {model['Fr_h'].max():.2f} (the limit is "
            f"{NEAR_CRITICAL}, and less in a narrow tank). The blockage correction is refused and the cells stay "
            "empty. Check the tank's size, or leave them out."
        )
        notes.append(note_on_runs("near-critical", condition, runs[refused], text))
    if (beyond := ~refused & ((model["Fn"] < lowest) | (model["Fn"] > highest) | (model["Fr_h"] > 0.7))).any():
        span = f"Fn {lowest:g} to {highest:g}, and " if np.isfinite(highest) else ""
        text = f"outside the range of {method.title()}'s correction ({span}Fr_h up to 0.7). Compare with another."
        notes.append(note_on_runs("blockage-range", condition, runs[beyond], text))
    return notes
