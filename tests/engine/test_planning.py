"""The test plan, by hand."""

import numpy as np
from engine.by_hand import runs_with
from pytest import approx

from bazin.engine import planning
from bazin.engine.prediction import predict

TANK = {"length_m": 23, "breadth_m": 4, "depth_m": 2.5, "carriage_speed_m_s": 4, "carriage_acceleration_m_s2": 0.5}
SHIP = {"breadth_m": 20, "draught_aft_m": 6.25, "midship_coefficient": 0.8}


def test_the_limits_of_the_scale(round_case):
    """At 1:25 and 2 m/s the model takes 5 m, starting and braking 8 m, and 5 s of running the last 10 m."""
    case = round_case(tank=TANK, ship=SHIP)
    limits = planning.scale_limits(case.ship, case.tank, case.tank_water, np.array([8.0, 10]))
    assert [limit.scale for limit in limits] == approx([1000**0.5, 100 / 0.36 / 24.5, 6.25, 25, 100])
    assert [limit.is_least for limit in limits] == [True, True, True, True, False]
    unknown = round_case()
    assert planning.scale_limits(unknown.ship, unknown.tank, unknown.tank_water, np.array([8.0])) == limits[-1:]


def test_the_steady_time_and_the_ballast(round_case):
    case = round_case(tank=TANK)
    assert planning.steady_time_s(case, np.array([1, 2, 4])) == approx([16, 5, 0])
    assert planning.ballast_mass_kg(12500, 25, case.tank_water) == approx(800)


def test_six_slow_runs_are_added_just_inside_prohaskas_range(round_case):
    plan = planning.planned_runs(round_case(tank=TANK), np.array([8.0002, 9, 10.0002]))
    slow = [0.102, 0.1212, 0.1404, 0.1596, 0.1788, 0.198]
    assert plan.froude[:6] == approx(slow)
    assert plan.speed_m_s == approx([*(7 * np.array(slow)), 1.6, 1.8, 2.0001])
    assert plan.ship_speed_m_s[6:] == approx([8.0002, 9, 10.0002])
    assert plan.is_for_prohaska.tolist() == [True] * 6 + [False] * 3
    assert (plan.reynolds[7], plan.depth_froude[7]) == approx((9e6, 1.8 / 24.5**0.5))


def test_a_wanted_speed_takes_the_place_of_a_slow_run_within_half_a_step(round_case):
    case, wanted = round_case(), np.array([0.099, 0.1307, 0.1699, 0.201])
    plan = planning.planned_runs(case, 35 * wanted)
    assert plan.froude[plan.is_for_prohaska] == approx([0.102, 0.1596, 0.198])
    assert planning.planned_runs(case, 35 * wanted, with_prohaska=False).froude == approx(wanted)


def test_a_run_counts_for_a_speed_within_1_5_per_cent(round_case):
    test = predict(round_case(runs_with([2, 1, 1.5, 1.52]))).bare.test
    speeds_m_s = np.array([0.98, 1.015, 1.016, 1.509, 1.511, 2])
    assert planning.runs_at(speeds_m_s, test).tolist() == [-1, 1, -1, 2, 3, 0]
    assert planning.runs_at(speeds_m_s, None).tolist() == [-1] * 6


def test_the_next_run_is_the_slowest_open_one_that_the_tank_allows(round_case):
    def next_run(made_m_s, with_prohaska=False, **tank):
        case = round_case(runs_with(made_m_s), tank=tank)
        plan = planning.planned_runs(case, np.array([8, 18 * 1852 / 3600, 10]), with_prohaska)
        return planning.next_run(case, predict(case).bare.test, plan)

    assert next_run([], with_prohaska=True) == (approx(0.714), "planned, for Prohaska")
    assert next_run([1.6]) == (approx(1.852), "planned, 18 kn")
    assert next_run([1.6], carriage_speed_m_s=1.8) is None
    assert next_run([1.6], length_m=11.8) is None
    assert next_run([1.6], length_m=12).speed_m_s == approx(1.852)


def test_a_slipped_decimal_point_is_repeated_first_and_only_once(round_case):
    runs = runs_with([1, 1.2, 1.4, 1.6, 1.8, 2])
    runs[[1, 4], 1] *= 10
    case = round_case(runs)
    assert planning.next_run(case, predict(case).bare.test, None) == (1.8, "repeat run 5")
    case = round_case([*runs, *runs_with([1.8])])
    assert planning.next_run(case, predict(case).bare.test, None) == (1.2, "repeat run 2")


def test_after_the_plan_comes_the_widest_gap_or_else_the_sharpest_bend(round_case):
    def next_speed_m_s(runs):
        case = round_case(runs)
        return planning.next_run(case, predict(case).bare.test, None).speed_m_s

    assert next_speed_m_s(runs_with([1, 1.1, 1.2, 1.5, 1.6])) == approx(1.35)
    speeds = np.array([1, 1.21, 1.4, 1.6, 1.8, 2, 2.2, 2.4])
    assert next_speed_m_s(runs_with(speeds, 0.001 + 0.004 * np.maximum(speeds - 1.8, 0) ** 2)) > 1.8
