"""Made-up tables of a double-model test and of hull tappings."""

import numpy as np
import pytest

from bazin.errors import BazinError
from bazin.readers.measured_components import read_double_model, read_tappings
from made_up import write_table


def test_a_double_model_test_is_sorted_by_speed_and_in_si_units(tmp_path):
    header = "speed [ft/s],one strut [kgf],two struts [N],total [gf]"
    test = read_double_model(write_table(tmp_path / "t.csv", header, [(10, 2, 22, 3000), (5, 1, 11, 1500)]), 9.78)
    assert test.speed_m_s == pytest.approx([1.524, 3.048])
    assert test.one_strut_N == pytest.approx([9.78, 19.56])
    assert test.two_struts_N == pytest.approx([11, 22])
    assert test.total_N == pytest.approx([14.67, 29.34])


def test_the_total_may_be_absent(tmp_path):
    path = write_table(tmp_path / "t.csv", "speed [m/s],one strut [N],two struts [N]", [(1, 10, 11)])
    assert read_double_model(path, 9.81).total_N is None


def test_tappings_with_areas(tmp_path):
    tappings = read_tappings(write_table(tmp_path / "t.csv", "head [mm],area [cm2],x", [(20, 50, 1), (-5, -50, 0)]))
    assert tappings.head_m == pytest.approx([0.02, -0.005])
    assert tappings.area_m2 == pytest.approx([0.005, -0.005])
    assert tappings.position_m is None


def test_tappings_with_positions(tmp_path):
    tappings = read_tappings(write_table(tmp_path / "t.csv", "z [mm],y,x,head [m]", [(-30, 2, 1, 0), (-60, 5, 4, 0)]))
    assert tappings.position_m == pytest.approx(np.array([[1, 2, -0.03], [4, 5, -0.06]]))
    assert tappings.area_m2 is None


def test_tappings_need_areas_or_all_three_coordinates(tmp_path):
    with pytest.raises(BazinError, match="neither an area nor x, y and z") as raised:
        read_tappings(write_table(tmp_path / "t.csv", "head [m],x,y", [(0.1, 1, 2)]))
    assert raised.value.file == "t.csv"
