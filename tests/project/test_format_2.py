"""format-2/ is a project as the second format saves it. It must open, whole, in every later release."""

import shutil
from pathlib import Path

import pytest

from bazin import open_project
from bazin.project.project import read_project


def test_a_project_of_the_second_format_opens_whole(tmp_path):
    path = shutil.copytree(Path(__file__).with_name("format-2"), tmp_path / "old")
    project, analysis = read_project(path), open_project(path).analyse()
    assert not project.errors and not analysis.notes
    assert [run.is_yes("confirmed") for run in project.runs("bare").runs] == [False, True]
    assert analysis.tables["bare_ship"].R_Ts_kN.tolist() == pytest.approx([839.689, 1190.873], abs=5e-4)
