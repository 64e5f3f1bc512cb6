"""The quick way of adding a run must give what writing and reading the whole file gives."""

import random

import pytest

from bazin.project.runs_file import Run, extended, read_runs

NOTES = ["", "spray", "a, b; c\td", 'a "quote', "=1+1", "# hash", "船模", "1,5", ";;;;;;;;;;;;"]


@pytest.mark.parametrize("seed", range(8))
def test_an_extended_file_is_the_file_written_whole(seed):
    chance, quick = random.Random(seed), 0
    text = chance.choice(["", "# tank 2\n"]) + "speed_m_s,drag_N,mine\n" + "0.5,1.25,x\n" * 6
    data = read_runs("bare_runs.csv", text.encode()).to_bytes()
    for _ in range(20):
        file = read_runs("bare_runs.csv", data)
        cells = {"run": str(file.next_number), "speed_m_s": f"{chance.uniform(0.1, 9):.3f}", "drag_N": "1.234"}
        run = Run(cells | {"use": "yes", "note": chance.choice(NOTES), "as_read": chance.choice(["", "", "4 N; 1"])})
        whole = file._replace(runs=(*file.runs, run)).to_bytes()
        if (found := extended(file, data, run)) is not None:
            quick += 1
            assert found == whole
            parsed = read_runs("appended_runs.csv", whole)  # under another name, so that it is really read
            assert read_runs("bare_runs.csv", found) == parsed._replace(name=file.name)
        data = whole
    assert quick > 10


def test_a_file_in_another_layout_is_written_whole():
    data = ("speed_m_s;drag_N\n" + "0,5;1,25\n" * 9).encode()
    run = Run({"run": "10", "speed_m_s": "0.6", "drag_N": "1.5"})
    assert extended(read_runs("bare_runs.csv", data), data, run) is None
