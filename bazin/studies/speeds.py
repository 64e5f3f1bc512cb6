"""The speeds that the estimates and the plan work at, that of a sensitivity, and those that a user asks for."""

from numbers import Real
from typing import Any

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ShipResults
from bazin.engine.speeds import MOST_EVEN_SPEEDS, even_speeds_m_s, is_within
from bazin.engine.units import KNOT_M_S, Array
from bazin.errors import BazinError, quoted
from bazin.project.analysis import Analysis
from bazin.project.case import require, require_ship, speed_range_error, speeds_of
from bazin.project.project import Project

_USUAL_FROUDE = (0.1, 0.3)
_AROUND_SERVICE = (0.5, 1.1)


def has_speed_range(project: Project) -> bool:
    return project.typed("speeds", "min_kn") is not None or project.typed("speeds", "max_kn") is not None


def reference_speed_m_s(analysis: Analysis, results: ConditionResults) -> float:
    """The service speed if it was measured, else the highest speed."""
    service_m_s = (analysis.project.value("speeds", "service_kn") or np.nan) * KNOT_M_S
    lowest_m_s, highest_m_s = results.test.ship_speed_range_m_s
    return service_m_s if is_within(np.array(service_m_s), lowest_m_s, highest_m_s) else highest_m_s


def ship_at_asked_speeds(results: ConditionResults, speeds_kn: list[Any]) -> ShipResults:
    """The ship on the faired curve. A speed that the test does not cover is refused."""
    for speed_kn in speeds_kn:
        if isinstance(speed_kn, bool) or not isinstance(speed_kn, Real) or not np.isfinite(float(speed_kn)):
            raise BazinError(f"the speed {quoted(speed_kn)} is not a finite number; give the ship's speeds in knots")
    lowest_m_s, highest_m_s = results.test.ship_speed_range_m_s
    if not results.case.has_ship:
        raise BazinError("this test is of a model alone, so it has no ship speeds; give a scale")
    if not lowest_m_s < highest_m_s:
        raise BazinError("the runs cover no range of speeds, so there is no faired curve; add runs at other speeds")
    speed_m_s = np.array(speeds_kn, dtype=float) * KNOT_M_S
    outside_m_s = speed_m_s[~is_within(speed_m_s, lowest_m_s, highest_m_s)]
    if len(outside_m_s):
        # Rounded inward, so that both printed limits are accepted.
        lowest_kn, highest_kn = np.ceil(lowest_m_s / KNOT_M_S * 1e3) / 1e3, np.floor(highest_m_s / KNOT_M_S * 1e3) / 1e3
        raise BazinError(
            f"{outside_m_s[0] / KNOT_M_S:.10g} kn is outside the tested range of {lowest_kn:g} to {highest_kn:g} kn, "
            "and the curve is not extended beyond the runs; choose ship speeds within that range, or add runs"
        )
    if np.isnan(results.model.form_factor_k):
        raise BazinError(
            "the ship has no results, because no form factor could be fitted; see the notes, or give form_factor_k",
            file="extrapolation.toml",
            key="form_factor_k",
        )
    return results.ship_at(speed_m_s)


def design_speeds_m_s(analysis: Analysis, usual_m_s: Array | None = None) -> tuple[Array, list[Note]]:
    """The typed range, whether or not it was measured. An open end follows the runs, or the service speed.

    Without those it follows `usual_m_s`, which are by default the two ends that suit a displacement ship of this size.
    """
    project = analysis.project
    require_ship(project, "A speed range")
    if usual_m_s is None:
        (length_m,) = require(project, "A speed range", ("ship", "length_wl_m"))
        usual_m_s = np.array(_USUAL_FROUDE) * (project.value("sea", "gravity_m_s2") * length_m) ** 0.5
    require(project, "A speed range", ("speeds", "step_kn"))
    speeds = speeds_of(project)
    if service_kn := project.typed("speeds", "service_kn"):
        ends = np.array(_AROUND_SERVICE) * service_kn * KNOT_M_S
    else:
        ends = usual_m_s
    is_assumed = speeds.min_m_s is None or speeds.max_m_s is None
    for results in analysis.all_results:
        if len(even_speeds_m_s(speeds, *results.test.ship_speed_range_m_s)) > 1:
            ends, is_assumed = np.array(results.test.ship_speed_range_m_s), False
            break
    lowest = min(ends[0], (speeds.max_m_s or np.inf) / 2) if is_assumed else ends[0]
    if speeds.min_m_s is not None:
        lowest = speeds.min_m_s
    highest = speeds.max_m_s or max(ends[1], lowest)
    if lowest > highest:
        problem = f"{lowest / KNOT_M_S:g} is above max_kn, {highest / KNOT_M_S:g}; swap them"
        raise speed_range_error("min_kn", problem)
    if (highest - lowest) / speeds.step_m_s >= MOST_EVEN_SPEEDS:
        problem = f"{speeds.step_m_s / KNOT_M_S:g} gives more than {MOST_EVEN_SPEEDS:,} speeds; use a larger step"
        raise speed_range_error("step_kn", problem)
    even = even_speeds_m_s(speeds, lowest, highest)
    found = even[even > 0] if even.any() else np.array([highest])
    if not is_assumed:
        return found, []
    message = (
        f"speeds.toml has no full range, so {found[0] / KNOT_M_S:.3g} to {found[-1] / KNOT_M_S:.3g} kn is used. Type "
        "min_kn and max_kn under General Data, Speed range."
    )
    return found, [Note("assumed-input", message, file="speeds.toml", key="min_kn")]
