"""What every method shares: the hull's assumptions, the result and its notes."""

from dataclasses import FrozenInstanceError, replace
from typing import get_args

import numpy as np
import pytest
from estimates.estimating import KNOT, SEA, at_froude, at_knots, said, speeds_at
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from bazin.estimates.catalogue import METHODS
from bazin.estimates.holtrop_propulsion import propulsion_factors
from bazin.estimates.hull import Hull, NumberKey, TextKey
from bazin.estimates.method import Calculation, Components, Limit, Method, estimate
from bazin.project.schema import PROJECT, SHIP
from published_hulls import HELMORE, HOLTROP_1982, MOLLAND, SABIT

FOR_DISPLACEMENT = {name: method for name, method in METHODS.items() if not method.is_for_planing}
LEAST = {"length_wl_m": 100, "breadth_m": 16, "draught_aft_m": 6, "block_coefficient": 0.7}


def test_every_key_that_the_estimates_may_read_is_one_that_a_user_can_type():
    """mypy holds the code to these two types, and this test holds the types to the files."""
    assert set(get_args(NumberKey)) <= set(SHIP.fields)
    assert set(get_args(TextKey)) <= {*SHIP.fields, *PROJECT.fields}


def test_what_holtrop_assumes_for_a_ship_with_the_fewest_particulars():
    assumed = dict(at_knots("holtrop-1984", LEAST | {"bulb_area_m2": 6, "appendage_surface_m2": 9}, [12]).assumed)
    del assumed["wetted_surface_m2"], assumed["entrance_angle_deg"]
    expected = {"length_pp_m": 100, "lcb_m": 50.5, "midship_coefficient": 1 / (1 + 0.3**3.5), "stern_coefficient": 0}
    expected |= {"waterplane_coefficient": 0.8, "bulb_height_m": 2.4, "transom_area_m2": 0}
    assert assumed == approx(expected | {"appendage_form_factor": 1.5})


def test_what_the_propulsion_factors_assume():
    for is_1982 in (True, False):
        hull = Hull(LEAST, SEA)
        propulsion_factors(hull, np.array([6.0]), 0.6, is_1982)
        keys = ("propeller_diameter_m", "screws", "blade_area_ratio", "stern_coefficient", "bulb_area_m2")
        assert [hull.assumed[key] for key in keys] == approx([3.9, 1, 0.6, 0, 0])


@pytest.mark.parametrize(("block", "lcb_percent"), [(0.5, -2.5), (0.6, -1.5), (0.85, 2.5)])
def test_the_assumed_centre_of_buoyancy(block, lcb_percent):
    assert Hull(LEAST | {"block_coefficient": block}, SEA).lcb_percent(100) == approx(lcb_percent)


def test_each_estimate_reports_only_its_own_assumptions():
    hull = Hull(SABIT, SEA)
    hull.get("pitch_ratio", 1)
    assert estimate(METHODS["series-60"], hull, np.array([7.0])).assumed == {"length_pp_m": 150}
    assert hull.assumed == {"pitch_ratio": 1}


def test_what_is_outside_and_what_is_assumed_is_said():
    result = at_knots("fisher", SABIT | {"breadth_m": 32}, [16, 25])
    assert [limit.name for limit in result.outside] == ["C_P", "B/T"]
    assert set(result.assumed) == {"midship_coefficient", "wetted_surface_m2"}
    assert "B/T 3.81 (range 2.25 to 3.75)" in said(result, "outside-range")
    assert "midship_coefficient 0.8959" in said(result, "assumed-input")
    assert "11.9 to 20.9 kn" in said(result, "outside-speeds")
    assert np.isfinite(result.resistance_N).tolist() == [True, False]


@pytest.mark.parametrize("name", FOR_DISPLACEMENT)
def test_the_components_add_up_and_the_result_is_frozen(name):
    ships = {"van-oortmerssen": HELMORE, "bsra": MOLLAND[4] | {"load_draught_m": 9}, "holtrop-1982": HOLTROP_1982}
    ships["taylor-gertler"] = MOLLAND[7]  # example 4 lies outside Gertler's table
    result = at_froude(name, ships.get(name, MOLLAND[4] | {"frontal_area_m2": 300, "bilge_keel_surface_m2": 40}), [0.2])
    assert sum(part for part in vars(result.components).values() if part is not None) == approx(result.resistance_N)
    assert result.effective_power_W == approx(result.resistance_N * result.speed_m_s)
    assert (result.minimum_N is None) == (result.maximum_N is None) == (name != "hollenbach")
    for value, attribute in [(result, "notes"), (result.components, "air_N"), (result.method, "title")]:
        with pytest.raises(FrozenInstanceError):
            setattr(value, attribute, None)


def made_up(forces_N=(0.5, 2), knots=(10, 20), **changes):
    """A made-up method that holds from 10 to 20 kn, and whose resistance is all residuary."""
    forces_N = np.array(forces_N, dtype=float)
    found = Calculation(forces_N, Components(residuary_N=forces_N), (10 * KNOT, 20 * KNOT), [], remarks=["a remark"])
    method = Method("Made up", "M", lambda hull, speed_m_s: replace(found, **changes))
    return estimate(method, Hull(LEAST, SEA), np.array(knots) * KNOT)


def codes(result):
    return [note.code for note in result.notes]


def test_a_sound_result_has_only_its_methods_remarks():
    assert [(note.code, note.message) for note in made_up().notes] == [("method-remark", "Made up: a remark.")]
    assert codes(made_up([2, 2], components=Components(residuary_N=np.zeros(2)))) == ["method-remark"]


def test_a_speed_within_rounding_of_the_range_is_in_it():
    result = made_up([1, 2, 3, 4], knots=[9.9949, 9.9951, 20.0099, 20.0101])
    assert result.resistance_N == approx([np.nan, 2, 3, np.nan], nan_ok=True)
    assert result.components.residuary_N == approx([np.nan, 2, 3, np.nan], nan_ok=True)
    assert codes(result) == ["outside-speeds", "method-remark"]
    assert "no speed" in said(made_up(speed_range_m_s=(5, 4)), "outside-speeds")
    assert np.isfinite(made_up(knots=[0, 1], speed_range_m_s=(0, 9)).resistance_N).tolist() == [False, True]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (6.002, ["method-remark"]),
        (np.nan, ["method-remark"]),
        (6.004, ["outside-range", "method-remark"]),
        (7.99, ["outside-range", "method-remark"]),
        (2.01, ["outside-range", "method-remark"]),
        (8.01, ["outside-range", "no-estimate"]),
        (1.99, ["outside-range", "no-estimate"]),
    ],
)
def test_a_ship_further_out_than_the_range_is_wide_gets_no_value(value, expected):
    result = made_up(limits=[Limit("x", value, 4, 6)])
    assert codes(result) == expected
    assert result.has_values == ("no-estimate" not in expected)


def test_faults_of_a_regression_are_said():
    for impossible_N in (0, -1, np.inf, np.nan):
        assert "at some speeds" in said(made_up([impossible_N, 2]), "no-estimate")
    assert "at any speed" in said(made_up([-2, -1]), "no-estimate")
    assert codes(made_up([2, 1.9])) == ["false-hump", "method-remark"]
    assert "negative-residuary" in codes(made_up(components=Components(residuary_N=np.array([-0.1, 1]))))


def optional(least, most):
    return st.none() | st.floats(least, most)


ORDINARY = st.fixed_dictionaries({"breadth_m": st.floats(0.1, 0.25), "draught_fore_m": st.floats(0.03, 0.08)})
EXTREME = st.fixed_dictionaries(
    {"breadth_m": st.floats(0.01, 1.5), "draught_fore_m": st.floats(0.002, 0.5), "lcb_m": optional(0.001, 1.2)}
)


@settings(max_examples=60)
@given(
    st.floats(0.1, 1000),
    ORDINARY | EXTREME,
    st.fixed_dictionaries(
        {"block_coefficient": st.floats(0.5, 0.85) | st.floats(0.05, 1.5), "screws": st.sampled_from([None, 1, 2])}
        | dict.fromkeys(["midship_coefficient", "waterplane_coefficient"], optional(0.05, 1.5))
        | dict.fromkeys(["bulb_area_m2", "bulb_height_m", "transom_area_m2"], optional(0, 40))
        | dict.fromkeys(["load_draught_m", "length_pp_m", "propeller_diameter_m"], optional(0.1, 300))
    ),
)
def test_any_hull_gives_a_positive_resistance_or_a_note(length_m, proportions, rest):
    ship = {key: value and value * length_m for key, value in proportions.items()} | rest | {"length_wl_m": length_m}
    # Most methods hold at all of these speeds, so a note that they do not must have a cause.
    speeds_m_s = speeds_at([0.18, 0.2, 0.22], length_m)
    for method in FOR_DISPLACEMENT.values():
        result = estimate(method, Hull(ship, SEA), speeds_m_s)
        is_missing = np.isnan(result.resistance_N)
        assert all(0 < force_N < np.inf for force_N in result.resistance_N[~is_missing])
        assert is_missing.any() == bool({"outside-speeds", "no-estimate"} & set(codes(result)))
        assert not any("nan" in note.message.split() for note in result.notes)
    assert not (propulsion_factors(Hull(ship, SEA), speeds_m_s, 0.6, is_1982=True).propulsive_efficiency <= 0).any()


def test_bilge_keels_add_to_the_appendages():
    """Holtrop gives bilge keels a 1 + k2 of 1.4."""
    given = {"appendage_surface_m2": 50, "bilge_keel_surface_m2": 20, "appendage_form_factor": 2}
    assert Hull(HOLTROP_1982 | given, SEA).appendages_m2() == pytest.approx((70, 50 * 2 + 20 * 1.4))
