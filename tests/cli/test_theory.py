"""`bazin michell`, `components` and the calculators."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from bazin.engine.components import projected_areas_m2
from bazin.engine.michell import wave_resistance_N, wigley_hull
from made_up import wigley_rows, write_table

# 1000 C_W on S = 0.1488 L^2, from the closed form of the inner integrals. Doctors and Beck (1987) give 1.2486 at 0.35.
WIGLEY = {0.2: 0.887507, 0.25: 1.063853, 0.3: 2.141532, 0.35: 1.247843, 0.4: 2.733756, 0.5: 4.516964, 0.8: 2.595128}
SPEEDS = np.array(list(WIGLEY)) * np.sqrt(9.81 * 4)
EVEN = np.linspace(-1, 1, 101), np.linspace(0, 1, 21)


def codes(record):
    return [note["code"] for note in record["notes"]]


@pytest.mark.parametrize(
    "rows",
    [
        wigley_rows(*EVEN),
        wigley_rows(-np.cos(np.linspace(0, np.pi, 101)), EVEN[1] ** 1.2)[::-1],
        [row for n, x in enumerate(EVEN[0]) for row in wigley_rows([x], np.linspace(0, 1, 21 + n % 5))],
        [row for n, z in enumerate(EVEN[1]) for row in wigley_rows(np.linspace(-1, 1, 101 + n), [z])],
        [*wigley_rows(*EVEN), *((x, -0.1, y) for x, _, y in wigley_rows(EVEN[0], [0]))],
    ],
    ids=["even", "uneven and backward", "each station its own depths", "each waterline its own x", "with freeboard"],
)
def test_the_wigley_hull_from_its_offsets(bazin, tmp_path, rows):
    offsets = write_table(tmp_path / "o.csv", "x,z,y", rows)
    (found,) = bazin("michell", offsets, "--speeds", *SPEEDS, "--density", 1025, "--json").records
    assert 1000 * np.array(found["R_W_N"]) / (512.5 * SPEEDS**2 * 0.1488 * 16) == approx(
        list(WIGLEY.values()), rel=3e-3
    )
    assert "not-thin" not in codes(found)


def test_the_built_in_hull_stands_beside_the_test(bazin, panamax):
    (found,) = bazin("michell", "wigley", "--project", panamax, "--json").records
    assert 1000 * found["C_W"][50] == approx(1.2486, rel=2e-3)
    assert found["C_W_measured"][10] is not None and found["C_W_measured"][50] is None


@given(st.floats(0.1, 1.5), st.floats(0.2, 3), st.floats(0.5, 50))
def test_wave_resistance_goes_as_the_breadth_squared_and_the_size_cubed(froude, widening, size):
    hull, speed = wigley_hull(1, 21, 6), np.array([froude * 9.81**0.5])
    other = wigley_hull(size, 21, 6)._replace(y_m=hull.y_m * size * widening)
    expected = wave_resistance_N(hull, speed, 1000, 9.81) * size**3 * widening**2
    assert wave_resistance_N(other, speed * size**0.5, 1000, 9.81) == approx(expected, rel=1e-3)


def test_a_full_hull_is_said_and_bad_offsets_are_refused(bazin, tmp_path):
    rows, path = wigley_rows(*EVEN), tmp_path / "o.csv"
    write_table(path, "x,z,y", [(x, z, 3 * y) for x, z, y in rows])
    assert codes(bazin("michell", path, "--speeds", 2, "--json").records[0]) == ["not-thin"]
    for bad, said in (
        ([(x, -z, y) for x, z, y in rows], "line 3, z"),
        ([*rows, (0.0, 0.0, 0.3)], "second half-breadth"),
        ([(x, z, -y) for x, z, y in rows], "is negative"),
        (rows[:4], "too few"),
    ):
        outcome = bazin("michell", write_table(path, "x,z,y", bad))
        assert outcome.status == 1 and said in outcome.err
    assert "speeds" in bazin("michell", "wigley", "--speeds", 0).err


def sphere(polar, around):
    return [
        (np.cos(t), np.sin(t) * np.cos(a), np.sin(t) * np.sin(a), 1 - 2.25 * np.sin(t) ** 2)
        for t in polar
        for a in around
    ]


@pytest.mark.parametrize("last_angle", [np.pi, np.pi / 2])
def test_a_sphere_in_potential_flow_has_no_drag_and_minus_an_eighth_on_its_front(bazin, tmp_path, last_angle):
    rows = sphere(np.linspace(0, last_angle, 41), np.linspace(-np.pi / 2, np.pi / 2, 31))
    tappings = write_table(tmp_path / "t.csv", "x,y,z,head [m]", rows)
    (found,) = bazin("components", "--tappings", tappings, "--density", 1000, "--json").records
    assert found["pressure_bow_N"] == approx(-9810 * np.pi / 8, rel=0.03)
    assert found["pressure_N"] == approx(0 if last_angle == np.pi else found["pressure_bow_N"], abs=1)


def test_tappings_on_a_box_share_its_section():
    """Bow and stern each have one in every quarter of a half-section 1 m by 1 m, and two lie on the bilge."""
    quarters = [(x, y, z) for x in (5, -5) for y in (0.25, 0.75) for z in (0.25, 0.75)]
    bow, stern = projected_areas_m2(*np.transpose([*quarters, (1, 1, 1), (-1, 1, 1)]))
    assert (bow[0], bow[1], bow[4], stern[4]) == approx((0.5, 0.5, 0, 0.5))
    assert (bow.sum(), stern.sum()) == approx((2, 2))


def test_the_total_is_split(bazin, tmp_path):
    """A strut drags 4 N, so R_V is (24 - 8)/2 = 8 N. R_P is 9810 (0.02 - 0.005) 0.03 = 4.4145 N."""
    double = write_table(tmp_path / "d.csv", "speed [m/s],one strut [N],two struts [N],total [N]", [(1.5, 20, 24, 11)])
    tappings = write_table(tmp_path / "t.csv", "head [mm],area [m2]", [(20, 0.03), (5, -0.03)])
    flags = ["--density", 1000, "--viscosity", 1.5e-6, "--length", 10, "--surface", 2, "--json"]
    (found,) = bazin("components", "--double-model", double, "--tappings", tappings, *flags).records
    assert [found[f"{key}_N"] for key in ("wave", "viscous_pressure", "skin_friction")] == approx([3, 1.4145, 6.5855])
    assert (found["one_plus_k"], found["notes"]) == (approx([8 / 2250 / 0.003]), [])


def test_froudes_similitude(bazin):
    (speed,) = bazin("scale", "speed", 10, "--scale", 25, "--json").records
    assert (speed["model"], speed["model_for_equal_reynolds"]) == approx((2, 250))
    densities = ["--ship-density", 1026, "--model-density", 1000, "--json"]
    assert bazin("scale", "force", "25,21", "--scale", "1:40", *densities).records[0]["ship"] == approx(
        1655.4e3, abs=50
    )
    for quantity, power in {"pressure": 1, "mass": 3, "torque": 4, "power": 3.5}.items():
        assert bazin("scale", quantity, 1, "--scale", 4, *densities).records[0]["factor"] == approx(1.026 * 4**power)
    assert bazin("scale", "force", 1).status == 2


def test_the_flat_plate(bazin):
    (slow,) = bazin("friction", 1, 1.5, "--viscosity", 1.141e-6, "--json").records
    assert (slow["laminar_length_least_m"], slow["laminar_length_most_m"]) == approx((0.380, 1.521), abs=5e-4)
    (found,) = bazin("friction", 1, 1, "--viscosity", 1e-6, "--roughness", "1 mm", "--json").records
    by_hand = {"ITTC-1957": 0.075 / 16, "Blasius, laminar": 0.001328, "fully rough": 6.75**-2.5, "Grigson": None}
    by_hand |= {"laminar, then turbulent": 0.455 / 6**2.58 - 0.0017, "Prandtl-von Karman": 0.074 / 10**1.2}
    assert {line: found["C_F"][found["line"].index(line)] for line in by_hand} == approx(by_hand)
    assert (found["laminar_thickness_m"], found["admissible_roughness_m"]) == approx((0.005, 1e-4))


def test_water_is_that_of_the_ittc(bazin):
    (found,) = bazin("water", 15, "--json").records
    assert (found["sea_density_kg_m3"], found["fresh_viscosity_m2_s"]) == approx((1026.021, 1.1386e-6), rel=1e-4)
    assert "Fahrenheit" in bazin("water", 59).err


def test_offsets_that_are_left_out_come_from_their_neighbours(bazin, tmp_path):
    rows = [row for n, row in enumerate(wigley_rows(*EVEN)) if n % 42 not in (21, 22)]
    (found,) = bazin("michell", write_table(tmp_path / "o.csv", "x,z,y", rows), "--speeds", SPEEDS[3], "--json").records
    assert 1000 * found["C_W"][0] == approx(WIGLEY[0.35], rel=3e-3)


def test_offsets_measured_from_the_keel_get_a_note(bazin, tmp_path):
    rows = [(x, 0.25 - z, y) for x, z, y in wigley_rows(*EVEN)]
    assert "up from the keel" in bazin("michell", write_table(tmp_path / "o.csv", "x,z,y", rows), "--speeds", 2).out
