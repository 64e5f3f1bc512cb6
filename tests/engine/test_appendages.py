"""Appendages that add 0.0005 to the model's C_T, by hand."""

import numpy as np
from engine.by_hand import c_f, noted, runs_with
from pytest import approx

from bazin.engine.prediction import predict

BARE = runs_with([1, 1.5, 2, 2.5])


def test_the_ship_keeps_beta_of_the_appendages_drag(round_case):
    """At 2 m/s the bare model drags 32 N, and its appendages 4 N."""
    results = predict(round_case(BARE, [(2, 36)], extrapolation={"appendage_beta": 0.6})).appended
    assert np.ravel(results.model.appendages) == approx([0.0005, 4, 32])
    bare_N, appendages_N = (c_f(1.25e9) + 0.001) * 500 * 2500 * 10**2, 0.6 * 4 * 25**3
    total_N = bare_N + appendages_N
    assert np.ravel(results.ship.appendages) == approx([0.0003, appendages_N, bare_N, appendages_N / total_N])
    assert results.ship.resistance_N == approx(total_N)
    assert not results.notes


def test_a_model_that_is_towed_whole_has_the_appendages_area_too(round_case):
    case = round_case([], [(2, 44)], extrapolation={"appendage_method": "whole"}, ship={"appendage_surface_m2": 250})
    results = predict(case).appended
    assert results.model.c_tm == approx(0.005)
    assert results.ship.resistance_N == approx((c_f(1.25e9) + 0.002) * 500 * 2750 * 10**2)


def test_there_is_a_ship_only_where_both_hulls_were_towed(round_case):
    results = predict(round_case(BARE, runs_with([1.5, 2, 3], 0.0015))).appended
    assert results.test.ship_speed_range_m_s == approx((7.5, 12.5))
    assert np.isnan(results.ship.resistance_N).tolist() == [False, False, True]
    (note,) = noted(results, "beyond-bare-speeds")
    assert note.runs == (3,) and "1.0000 to 2.5000 m/s" in note.message
    assert noted(predict(round_case([], [(2, 36)])).appended, "no-bare-runs")[0].runs == (1,)


def test_appendages_that_take_over_3_per_cent_off_the_drag_are_doubted(round_case):
    assert not noted(predict(round_case(BARE, [(2, 31.1)])).appended, "negative-appendage-drag")
    assert "up to 3 %" in noted(predict(round_case(BARE, [(2, 31)])).appended, "negative-appendage-drag")[0].message
