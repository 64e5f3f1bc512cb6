"""A project before its test: the hull and the speeds that the estimates and the plan work from."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from bazin.engine import planning
from bazin.engine.fairing import MOST_EVEN_SPEEDS, even_speeds_m_s
from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S, Array
from bazin.errors import BazinError
from bazin.estimates.hull import Hull
from bazin.project.analysis import Analysis
from bazin.project.case import Need, lacking, require, speeds_of, water_of
from bazin.project.project import Project
from bazin.project.schema import SHIP

_USUAL_FROUDE = (0.1, 0.3)
_AROUND_SERVICE = (0.5, 1.1)


def hull_needs(project: Project) -> list[Need]:
    """What is still to be typed before an estimate."""
    keys = ["length_wl_m", "breadth_m"] + ["draught_fore_m"] * (not project.draught_mean_m)
    keys += ["volume_m3"] * (not project.typed("ship", "block_coefficient"))
    return lacking(project, [("ship", key) for key in keys])


def hull_of(project: Project) -> Hull:
    require(project, "An estimate", ("ship", "length_wl_m"), *hull_needs(project), ("sea", "water"))
    given = {key: value for key in SHIP.fields if (value := project.typed("ship", key)) != "unstated"}
    return Hull(given | {"loading_condition": project.typed("project", "loading_condition")}, water_of(project, "sea"))


def has_speed_range(project: Project) -> bool:
    return project.typed("speeds", "min_kn") is not None or project.typed("speeds", "max_kn") is not None


def design_speeds_m_s(analysis: Analysis) -> tuple[Array, list[Note]]:
    """The typed range, whether or not it was measured. An open end follows the runs, or the ship's size."""
    project = analysis.project
    length_m, _ = require(project, "A speed range", ("ship", "length_wl_m"), ("speeds", "step_kn"))
    speeds, service_kn = speeds_of(project), project.typed("speeds", "service_kn")
    unit_m_s = (project.value("sea", "gravity_m_s2") * length_m) ** 0.5
    ends = np.array(_AROUND_SERVICE) * service_kn * KNOT_M_S if service_kn else np.array(_USUAL_FROUDE) * unit_m_s
    is_assumed = speeds.min_m_s is None or speeds.max_m_s is None
    for series in analysis.all_series:
        if len(even_speeds_m_s(speeds, *series.speed_range_m_s)) > 1:
            ends, is_assumed = np.array(series.speed_range_m_s), False
            break
    lowest = min(ends[0], (speeds.max_m_s or np.inf) / 2) if is_assumed else ends[0]
    lowest = lowest if speeds.min_m_s is None else speeds.min_m_s
    highest = speeds.max_m_s or max(ends[1], lowest)
    if lowest > highest:
        raise BazinError(
            f"speeds.toml, min_kn: {lowest / KNOT_M_S:g} is above max_kn, {highest / KNOT_M_S:g}; swap them"
        )
    if (highest - lowest) / speeds.step_m_s >= MOST_EVEN_SPEEDS:
        raise BazinError(
            f"speeds.toml, step_kn: {speeds.step_m_s / KNOT_M_S:g} gives over {MOST_EVEN_SPEEDS:,} speeds; use a "
            "larger step"
        )
    even = even_speeds_m_s(speeds, lowest, highest)
    found = even[even > 0] if even.any() else np.array([highest])
    message = (
        f"speeds.toml has no full range, so {found[0] / KNOT_M_S:.3g} to {found[-1] / KNOT_M_S:.3g} kn is taken. "
        "Type min_kn and max_kn under General Data, Speed range."
    )
    return found, [Note("assumed-input", message)] * is_assumed


def supposing(project: Project, values: dict[Need, Any]) -> Project:
    """The project as it would be with these values. Nothing is written."""
    settings = dict(project.settings)
    for (section, key), value in values.items():
        settings[section] = settings[section]._replace(values=settings[section].values | {key: value})
    return replace(project, settings=settings)


def suggested_run(analysis: Analysis, condition: str) -> planning.NextRun | None:
    """Only a typed speed range counts as a plan, and Prohaska's runs only where k is to be fitted."""
    if analysis.prediction is None:
        return None
    case, plan = analysis.prediction.case, None
    is_fitted = (case.extrapolation.method, case.extrapolation.form_factor_k) == ("ittc-1978", "prohaska")
    if has_speed_range(analysis.project):
        with suppress(BazinError):
            plan = planning.planned_runs(
                case, design_speeds_m_s(analysis)[0], is_fitted and not case.adds_appendages(condition)
            )
    return planning.next_run(case, analysis.series(condition), plan)
