"""A weight becomes a force at the tank's g, and never at the sea's or at a standard one."""

import pytest

from bazin import open_project
from bazin.project.changes import apply
from bazin.project.edits import retype_run, set_drag_unit
from bazin.project.project import read_project
from helpers import column, make_project, set_keys, write_runs
from made_up import plain_record, write_table

TWO_KGF_N = 19.56  # 2 kg at 9.78 m/s2; the sea's 9.83 would give 19.66


@pytest.fixture
def project(tmp_path):
    path = make_project(tmp_path / "p", 100, 2000, 25, temperature_c=15, gravity_m_s2=9.78)
    set_keys(path, "sea", gravity_m_s2=9.83)
    return path


def drags(project, key="drag_N"):
    return column(project / "bare_runs.csv", key)


def test_in_the_analysis(project):
    write_runs(project, [(1.5, 2)], "speed_m_s,drag_kgf")
    model = open_project(project).analyse().tables["bare_model"]
    assert (model.R_Tm_N[0], model.R_Tm_kgf[0]) == pytest.approx((TWO_KGF_N, 2))


def test_in_a_typed_run_and_its_zero(bazin, project):
    bazin("add", project, 1.5, "2 kgf", "--no-plots")
    bazin("add", project, 1.5, "30 N", "--zero", "2000 gf", "--no-plots")
    assert drags(project) == pytest.approx([TWO_KGF_N, 30 - TWO_KGF_N])


def test_in_a_retyped_run(project):
    write_runs(project, [(1.5, 5)])
    apply(project, retype_run("bare", read_project(project).runs("bare").runs[0], {"drag_N": "2 kgf"}))
    assert drags(project) == pytest.approx([TWO_KGF_N])


def test_in_an_import(bazin, project, tmp_path):
    bazin("import", project, write_table(tmp_path / "lab.csv", "V (m/s),R (kgf)", [(1.5, 2)]), "--no-plots")
    assert drags(project) == pytest.approx([TWO_KGF_N])


def test_when_the_unit_of_the_file_changes(project):
    write_runs(project, [(1.5, 2)], "speed_m_s,drag_kgf")
    apply(project, set_drag_unit("bare", "N"))
    assert drags(project) == pytest.approx([TWO_KGF_N])
    apply(project, set_drag_unit("bare", "kgf"))
    assert drags(project, "drag_kgf") == pytest.approx([2])


def reduce_into(bazin, project, drag, unit):
    record = plain_record(drag).save(project.parent / "record.csv", f"time [s],speed [m/s],drag [{unit}]")
    assert bazin("reduce", record, "--into", project, "--no-plots").status == 0


def test_in_a_record_of_weights(bazin, project):
    reduce_into(bazin, project, 2, "kgf")
    assert drags(project) == pytest.approx([TWO_KGF_N], rel=1e-3)


def test_in_a_record_that_goes_into_a_file_of_weights(bazin, project):
    write_runs(project, [], "speed_m_s,drag_kgf")
    reduce_into(bazin, project, TWO_KGF_N, "N")
    assert drags(project, "drag_kgf") == pytest.approx([2], rel=1e-3)


def test_in_a_calibration_by_weights(bazin, project, tmp_path):
    points = write_table(tmp_path / "weights.csv", "load [kgf],reading [V]", [(0, 0), (2, 1), (4, 2)])
    assert bazin("calibrate", points, "--into", project).status == 0
    reduce_into(bazin, project, 1, "V")
    assert drags(project) == pytest.approx([TWO_KGF_N], rel=1e-3)
