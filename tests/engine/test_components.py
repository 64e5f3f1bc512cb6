"""The double model and the pressure tappings, by hand and by counting the cells of a fine grid."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import ConvexHull, Delaunay, KDTree

from bazin.engine.components import pierces_surface, pressure_forces_N, projected_areas_m2, viscous_resistance_N
from bazin.engine.water import Water


def test_a_double_model_without_its_strut_is_two_hulls():
    """A strut drags 3 N, so the double model drags 17 N."""
    assert viscous_resistance_N(20.0, 23.0) == approx(8.5)


def test_pressure_on_the_bow_resists_and_on_the_stern_pushes():
    head_m, bow_m2, stern_m2 = np.array([[0.02, 0.005], [0.03, 0], [0, 0.04]])
    assert pressure_forces_N(head_m, bow_m2, stern_m2, Water(15, 1000, 1e-6, 9.81)) == approx((5.886, -1.962))


def test_a_hull_pierces_the_surface_if_its_top_tapping_is_in_the_upper_three_tenths():
    assert [pierces_surface(np.array([top_m, 10])) for top_m in (-0.1, 0, 3, 3.1)] == [False, True, True, False]


def test_tappings_on_a_box_share_its_section_up_to_the_waterline():
    """Each end has one in every quarter of a half-section of 1 m by 1 m. One on the bilge takes a corner of 1/32 m2."""
    quarters = [(x, y, z) for x in (15, 5) for y in (0.25, -0.75) for z in (0.25, 0.75)]
    bow, stern = projected_areas_m2(*np.transpose([*quarters, (11, 1, 1), (9, 1, 1)]))
    assert bow == approx([0.5, 0.5, 0.5, 0.4375, 0, 0, 0, 0, 0.0625, 0])
    assert stern == approx([0, 0, 0, 0, 0.5, 0.5, 0.5, 0.4375, 0, 0.0625])


def test_tappings_behind_each_other_share_one_area():
    bow, _ = projected_areas_m2(*np.transpose([(5, 0, 0), (4, 0, 0), (0, 3, 3), (-5, 0, 0)]))
    assert bow == approx([4.5, 4.5, 9, 0])


@pytest.mark.parametrize("direction", [1, -1])
def test_tappings_that_stop_at_the_largest_section_all_face_one_way(direction):
    x_m, y_m, z_m = np.transpose([(2, 1, 1), (3, 0.99, 0), (9, 0, 0)])
    own, other = projected_areas_m2(direction * x_m, y_m, z_m)[::direction]
    assert own.sum() == approx(2) and own.all() and not other.any()


@pytest.mark.parametrize("seed", range(3))
def test_each_tapping_on_a_submerged_body_has_the_area_that_is_nearest_to_it(seed):
    points = np.random.default_rng(seed).uniform((0, 5), (2, 8), (30, 2))
    outline = np.vstack([points, (0, points[:, 1].min()), (0, points[:, 1].max())])
    grid = np.mgrid[0.005:2:0.01, 5.005:8:0.01].reshape(2, -1).T
    nearest = KDTree(points).query(grid[Delaunay(outline).find_simplex(grid) >= 0])[1]
    bow, stern = projected_areas_m2(10 * (2 - points[:, 0]), *points.T)
    assert bow == approx(2e-4 * np.bincount(nearest, minlength=30), abs=0.01)
    assert (bow.sum(), stern.sum()) == approx((2 * ConvexHull(outline).volume, 0))
