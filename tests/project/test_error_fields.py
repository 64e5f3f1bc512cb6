"""Errors and notes say in their fields which file, key and runs they are about."""

import pytest

from bazin.project.project import read_project
from bazin.readers.sources import Unclear, raise_together

RUNS = "bare_runs.csv"


@pytest.mark.parametrize(
    ("file", "content", "key", "runs"),
    [
        ("ship.toml", b"breadth_m = -3", "breadth_m", ()),
        ("ship.toml", b"breadth_m = 3,5", None, ()),
        ("tank.toml", b"\x01", None, ()),
        ("project.toml", b"title = 'A'", "format", ()),
        (RUNS, b"run,speed_m_s,drag_N\n4,1,2\n7,1.1,two\n", "drag_N", (7,)),
        (RUNS, b"V [m/s],drag_N\n1,2\n900,3\n", "speed_m_s", (2,)),
        (RUNS, b"run,speed_m_s,drag_N,use\n4,1,2,maybe\n", "use", (4,)),
        (RUNS, b"run,speed_m_s,drag_N\n4,1,2\n4,1.1,3\n", "run", (4,)),
        (RUNS, b"run,drag_N\n4,2\n", "speed_m_s", ()),
        (RUNS, b'speed_m_s,drag_N\n1,"2\n', None, ()),
    ],
)
def test_an_error_in_an_input_file(panamax, file, content, key, runs):
    (panamax / file).write_bytes(content)
    assert [(error.file, error.key, error.runs) for error in read_project(panamax).errors] == [(file, key, runs)]


@pytest.mark.parametrize(
    ("file", "content", "code", "key"),
    [
        ("ship.toml", b"bredth_m = 3", "unknown-key", "bredth_m"),
        ("tank.toml", b"temperature_c = 40", "unlikely-value", "temperature_c"),
        ("tank.toml", b"name = 'Gala\xfei'", "encoding", None),
        ("project.toml", b"format = 1\ndate = '3/4/2020'", "unclear-date", "date"),
        (RUNS, b"speed_m_s,drag_N,temperatur_c\n1,2,15\n", "unknown-key", "temperatur_c"),
        (RUNS, b"speed_m_s,drag_N,note\n1,2,15 \xb0C\n", "encoding", None),
    ],
)
def test_a_note_on_an_input_file(panamax, file, content, code, key):
    (panamax / file).write_bytes(content)
    assert [(note.code, note.file, note.key) for note in read_project(panamax).notes] == [(code, file, key)]


def test_a_question_keeps_its_problem_apart_from_the_flag_that_answers_it():
    with pytest.raises(Unclear) as raised:
        raise_together("lab.csv", [Unclear("the drag has no unit", "drag_unit", ["N"])])
    error = raised.value
    assert (error.file, error.key, error.problem) == ("lab.csv", "drag_unit", "lab.csv: the drag has no unit")
