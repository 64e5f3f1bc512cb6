"""A model of 0.8 by 0.25 m in a tank of 4 by 2.5 m, by hand: m = 0.02, and Fr_h^2 = v^2 / 24.5."""

import numpy as np
import pytest
from engine.by_hand import c_f, noted, runs_with
from pytest import approx

from bazin.engine.prediction import predict

CRITICAL_M_S = 24.5**0.5


@pytest.fixture
def in_tank(round_case):
    def results(runs, correction="none", breadth_m=4, depth_m=2.5, **settings):
        ship = {"breadth_m": 20, "draught_aft_m": 6.25, "volume_m3": 12500, "midship_coefficient": 1}
        tank, settings = {"breadth_m": breadth_m, "depth_m": depth_m}, {"blockage": correction, **settings}
        return predict(round_case(runs, ship=ship, tank=tank, extrapolation=settings)).bare

    return results


def test_schuster_in_shallow_water_counts_the_share_of_the_waves(in_tank):
    speed_m_s = 0.75 * CRITICAL_M_S
    runs = runs_with([speed_m_s], c_r=0, one_plus_k=2)
    walls, floor = 0.02 / (0.98 - 0.5625), 2 / 3 * 0.75**10
    assert in_tank(runs, "schuster").model.runs.blockage == approx(walls + 0.5 * floor)
    with_k = in_tank(runs, "schuster", method="ittc-1978", form_factor_k=0.2).model
    assert with_k.runs.blockage == approx(walls + 0.4 * floor)
    assert with_k.c_fm == approx(c_f(5e6 * speed_m_s * (1 + walls + 0.4 * floor)))
    assert in_tank(runs * [1, 0.25], "schuster").model.runs.blockage == approx(walls)


def test_tamura(in_tank):
    assert in_tank(runs_with([3.5]), "tamura").model.runs.blockage == approx(0.67 * 0.02 * 1.25**0.75 / 0.5)


def test_scott_below_and_above_fn_0_22(in_tank):
    found = in_tank(runs_with([1.4, 2.24]), "scott", scott_k1=1.5).model.runs.blockage
    assert found == approx(np.array([1.5 * 0.8, 1.5 * 0.8 + 2.4 * 0.1**2 * 0.8 * 25]) / 10**1.5)


@pytest.mark.parametrize(("breadth_m", "limit"), [(4, 0.8), (0.4, 0.6**0.5)])
def test_the_correction_is_refused_near_the_critical_speed(in_tank, breadth_m, limit):
    results = in_tank(runs_with(CRITICAL_M_S * limit * np.array([0.99, 1.01])), "tamura", breadth_m)
    assert [(note.code, note.runs) for note in results.notes if note.code in ("near-critical", "blockage-range")] == [
        ("near-critical", (2,)),
        ("blockage-range", (1,)),
    ]


@pytest.mark.parametrize(
    ("correction", "speeds_m_s", "beyond"),
    [
        ("schuster", [0.2, 7 * 0.295, 7 * 0.305], (3,)),
        ("scott", 7 * np.array([0.078, 0.082, 0.375, 0.385]), (1, 4)),
        ("tamura", CRITICAL_M_S * np.array([0.05, 0.69, 0.71]), (3,)),
    ],
)
def test_each_correction_has_its_range(in_tank, correction, speeds_m_s, beyond):
    results = in_tank(runs_with(speeds_m_s), correction, breadth_m=40, scott_k1=1)
    assert noted(results, "blockage-range")[0].runs == beyond


def test_a_correction_is_asked_for_where_the_flow_speeds_up_by_over_1_per_cent(in_tank):
    """With m = 0.008, m / (1 - m - Fr_h^2) passes 0.01 at Fr_h^2 = 0.192."""
    (note,) = noted(in_tank(runs_with(np.sqrt(24.5 * np.array([0.188, 0.196]))), breadth_m=10), "blockage")
    assert note.runs == (2,) and "blocks 0.80 %" in note.message and "depth" not in note.message


@pytest.mark.parametrize(("breadth_m", "is_blocked"), [(10, False), (4, True)])
def test_shallow_water_is_blamed_on_the_walls_only_if_they_are_near(in_tank, breadth_m, is_blocked):
    (note,) = noted(in_tank(runs_with([0.61 * CRITICAL_M_S]), breadth_m=breadth_m), "blockage")
    assert "reaches 0.61" in note.message and ("blocks" in note.message) == is_blocked
