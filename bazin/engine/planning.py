"""The test plan: which speeds to tow, which scales suit the tank, and which run to make next."""

from typing import NamedTuple

import numpy as np

from bazin.engine import blockage, ittc1957
from bazin.engine.case import Case, Ship, Tank
from bazin.engine.checks import LOWEST_REYNOLDS
from bazin.engine.model_test import ModelTest
from bazin.engine.records.quality import SHORTEST_STEADY_S
from bazin.engine.speeds import SAME_SETTING, is_within, spans_speeds
from bazin.engine.units import KNOT_M_S, Array
from bazin.engine.water import Water

TRIP_WIRE_SHARE = 0.05  # of L_BP, aft of the forward perpendicular
_PROHASKA_RUNS = 6


class ScaleLimit(NamedTuple):
    reason: str
    scale: float
    is_least: bool  # the scale must be at least this: the model may be no larger


class PlannedRuns(NamedTuple):
    ship_speed_m_s: Array
    speed_m_s: Array  # the model's, in rising order
    froude: Array
    reynolds: Array  # the model's
    steady_s: Array  # NaN where the tank's length is not given
    depth_froude: Array
    is_for_prohaska: Array  # added to the speeds that were asked for


class NextRun(NamedTuple):
    speed_m_s: float
    reason: str


def scale_limits(ship: Ship, tank: Tank, water: Water, speed_m_s: Array) -> list[ScaleLimit]:
    """`speed_m_s` are the speeds of a model at 1:1. A limit whose data are unknown is left out."""
    slowest, fastest, nan = speed_m_s.min(), speed_m_s.max(), np.nan
    depth_m, length_m = tank.depth_m or nan, tank.length_m or nan
    # The run's length is a quadratic in 1 / sqrt(scale).
    ends_m, steady_m = ship.length_wl_m + fastest**2 / tank.carriage_acceleration_m_s2, SHORTEST_STEADY_S * fastest
    root = (np.sqrt(steady_m**2 + 4 * ends_m * length_m) - steady_m) / (2 * ends_m)
    least = {
        f"blockage under {blockage.NOTABLE_CORRECTION:.0%}": np.sqrt(
            blockage.section_ratio(ship, tank) / blockage.NOTABLE_CORRECTION
        ),
        f"depth Froude number under {blockage.NOTABLE_DEPTH_FROUDE}": (fastest / blockage.NOTABLE_DEPTH_FROUDE) ** 2
        / (water.gravity_m_s2 * depth_m),
        "the carriage's top speed": (fastest / (tank.carriage_speed_m_s or nan)) ** 2,
        f"{SHORTEST_STEADY_S:g} s of steady running": root**-2,
    }
    most = (slowest * ship.length_reynolds_m / water.viscosity_m2_s / LOWEST_REYNOLDS) ** (2 / 3)
    limits = [ScaleLimit(reason, float(scale), True) for reason, scale in least.items() if np.isfinite(scale)]
    return [*limits, ScaleLimit(f"Rn_m over {LOWEST_REYNOLDS:.0E} at the lowest speed", float(most), False)]


def steady_time_s(case: Case, speed_m_s: Array) -> Array:
    """What the tank's length leaves after the model's own, the acceleration and the braking."""
    ends_m = case.model_body("bare").length_m + speed_m_s**2 / case.tank.carriage_acceleration_m_s2
    return np.maximum((case.tank.length_m or np.nan) - ends_m, 0) / speed_m_s


def planned_runs(case: Case, ship_speed_m_s: Array, with_prohaska: bool = True) -> PlannedRuns:
    """In rising order, with slow runs added where Prohaska's range has too few."""
    model, settings = case.model_body("bare"), case.extrapolation
    ship_speed_per_froude_m_s = ittc1957.speed_per_froude_m_s(case.ship_body("bare"), case.sea_water)
    wanted, width = ship_speed_m_s / ship_speed_per_froude_m_s, settings.prohaska_max_fn - settings.prohaska_min_fn
    # Just inside the range, so that a carriage which runs a little slow or fast does not leave it.
    slow = settings.prohaska_min_fn + width * np.linspace(
        0.02, 0.98, _PROHASKA_RUNS if with_prohaska and width > 0 else 0
    )
    inside = wanted[(wanted >= settings.prohaska_min_fn) & (wanted <= settings.prohaska_max_fn)]
    slow = slow[np.abs(slow[:, None] - inside).min(axis=1, initial=np.inf) > width / (2 * _PROHASKA_RUNS - 2)]
    froude = np.sort(np.concatenate([wanted, slow]))
    speed_m_s = froude * ittc1957.speed_per_froude_m_s(model, case.tank_water)
    # The ends are rounded outward, or the faired curve could stop a hair short of the speeds that are wanted.
    for end, outward in ((wanted[0], np.floor), (wanted[-1], np.ceil)):
        speed_m_s[froude == end] = np.maximum(outward(speed_m_s[froude == end] * 1e4), 1) / 1e4
    return PlannedRuns(
        ship_speed_m_s=froude * ship_speed_per_froude_m_s,
        speed_m_s=speed_m_s,
        froude=froude,
        reynolds=ittc1957.reynolds_number(speed_m_s, model, case.tank_water),
        steady_s=steady_time_s(case, speed_m_s),
        depth_froude=blockage.depth_froude(case, speed_m_s),
        is_for_prohaska=~np.isin(froude, wanted),
    )


def runs_at(speed_m_s: Array, test: ModelTest | None) -> Array:
    """For each of the speeds, in rising order, the position of a trusted run that was made at it, or -1."""
    if test is None or not test.judgement.trusted.any():
        return np.full(len(speed_m_s), -1)
    trusted = np.flatnonzero(test.judgement.trusted)
    order = trusted[np.argsort(test.model.runs.measured_speed_m_s[trusted])]
    made_m_s = test.model.runs.measured_speed_m_s[order]
    nearest = np.searchsorted((made_m_s[1:] + made_m_s[:-1]) / 2, speed_m_s)
    return np.where(np.abs(made_m_s[nearest] / speed_m_s - 1) <= SAME_SETTING, order[nearest], -1)


def next_run(case: Case, test: ModelTest | None, plan: PlannedRuns | None) -> NextRun | None:
    """A repeat of a run in doubt, else the slowest planned run still to do, else where the curve is least certain."""
    if test:
        runs, judgement = test.model.runs, test.judgement
        is_lone = runs_at(runs.measured_speed_m_s, test) < 0
        has_odd_speed = judgement.impossible & ~is_within(test.model.froude, *test.curve.range)  # perhaps mistyped
        if len(due := np.flatnonzero(judgement.to_check | (judgement.outliers & is_lone & ~has_odd_speed))):
            return NextRun(float(runs.measured_speed_m_s[due[-1]]), f"repeat run {runs.number[due[-1]]}")
    if plan:
        can_be_run = (plan.speed_m_s <= (case.tank.carriage_speed_m_s or np.inf)) & ~(plan.steady_s <= 0)
        if len(open_runs := np.flatnonzero(can_be_run & (runs_at(plan.speed_m_s, test) < 0))):
            first = open_runs[0]
            purpose = (
                "for Prohaska" if plan.is_for_prohaska[first] else f"{plan.ship_speed_m_s[first] / KNOT_M_S:.4g} kn"
            )
            return NextRun(float(plan.speed_m_s[first]), f"planned, {purpose}")
    return _least_certain(test) if test and spans_speeds(test.model.froude[test.judgement.trusted]) else None


def _least_certain(test: ModelTest) -> NextRun:
    """Among the middles of the gaps between runs. The curve's spread counts against the scatter of a further run."""
    nodes = np.unique(test.model.froude[test.judgement.trusted])
    middles = (nodes[1:] + nodes[:-1]) / 2
    points = test.curve.at(middles)
    froude = middles[(points.spread / points.scatter).argmax()]
    return NextRun(float(froude * test.model_speed_per_froude_m_s), "where the curve is least certain")


def ballast_mass_kg(volume_m3: float, scale: float, tank: Water) -> float:
    """rho_m Vol / scale^3: what the model must weigh in the tank's water, from the ship's volume."""
    return tank.density_kg_m3 * volume_m3 / scale**3
