"""format-1/ is a made-up project as the first release saves it. It must open, whole, in every later one."""

import shutil
from pathlib import Path

import pytest

from bazin import open_project
from bazin.project.project import read_project


def test_a_project_of_the_first_release_opens_whole(tmp_path):
    path = shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "old")
    project, analysis = read_project(path), open_project(path).analyse()
    assert not project.errors and "unknown-key" not in [note.code for note in analysis.notes]
    runs = project.runs("bare").runs
    assert [run.is_used for run in runs] == [True] * 5 + [False, True]
    assert (runs[0].cells["record"], runs[6].cells["note"]) == ("records/12kn.csv", "repeat of run 6")
    assert (analysis.form_factor_k, len(analysis.tables["appended_ship"])) == (0.3, 3)
    assert analysis.tables["bare_ship"].v_s_kn[:5].tolist() == pytest.approx([12, 13, 14, 15, 16], abs=0.005)
