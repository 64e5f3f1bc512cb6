"""One declaration is all that a new column of the runs files needs."""

import subprocess
import sys

from helpers import make_project, rows

WITH_MADE_UP_COLUMNS = """
import sys
from bazin.readers.run_schema import FORCE_UNITS, RUN_COLUMNS, RunColumn, Spelling

for column in (
    RunColumn("filmed", "Filmed", default="no", spelling=Spelling("filmed", "filmed|video")),
    RunColumn("lift_N", "Lift", "L", "N", allowed=(0, 100), spelling=Spelling("lift", "lift", FORCE_UNITS)),
):
    RUN_COLUMNS[column.key] = column
from bazin.cli import main

sys.exit(main([*sys.argv[1:], "--no-plots"]))
"""


def command(*arguments):
    return subprocess.run([sys.executable, "-c", WITH_MADE_UP_COLUMNS, *arguments], capture_output=True, text=True)


def test_new_columns_are_imported_converted_and_written(tmp_path):
    project = make_project(tmp_path / "p", 100, 2000, 25)
    (tmp_path / "lab.csv").write_text("V (m/s),R (N),Video,Lift (kgf)\n1,10,ja,2\n1.2,15,,\n")
    assert command("import", project, "lab.csv").stderr == ""
    written = [(run["filmed"], run["lift_N"]) for run in rows(project / "bare_runs.csv")]
    assert written == [("yes", "19.62"), ("no", "")]


def test_new_columns_are_recognised_and_validated_in_the_runs_file(tmp_path):
    project = make_project(tmp_path / "p", 100, 2000, 25)
    for cells, words in (("maybe,2", 'filmed: "maybe" is not understood'), ("y,200", "200 is outside 0 to 100 N")):
        (project / "bare_runs.csv").write_text(f"speed_m_s,drag_N,Video,Lift [N]\n1,10,{cells}\n")
        assert words in command("compute", project).stderr
