"""Benchmarks of the command line."""

import os
import shutil
import sys

from timing import BAZIN, HERE, in_turn, panamax, process, show, show_ratio


def tables():
    project, growing = panamax(), panamax("growing")

    def compute():
        for table in [project / "model.csv", *project.glob("*_[ms]*.csv")]:
            table.unlink(missing_ok=True)
        return process(BAZIN, "compute", project, "--no-plots")[0]

    def add():
        shutil.copy(project / "bare_runs.csv", growing)
        return process(BAZIN, "add", growing, 0.7, 0.257, "--no-plots", until_first_line=True)[0]

    numpy_s, compute_s, add_s = in_turn(
        lambda: process(sys.executable, "-c", "import numpy")[0], compute, add, rounds=31
    )
    show_ratio("compute --no-plots / import numpy", compute_s, numpy_s, 1.6)
    show_ratio("add, until its answer / import numpy", add_s, numpy_s, 2)


def plots():
    project = panamax()

    def fresh():
        shutil.rmtree(project / "plots", ignore_errors=True)
        return process(BAZIN, "compute", project)[0]

    script_s, fresh_s, unchanged_s = in_turn(
        lambda: process(sys.executable, HERE / "student_script.py", project, "script")[0],
        fresh,
        lambda: process(BAZIN, "compute", project)[0],
        rounds=21,
    )
    show_ratio("compute, five fresh plots / the script", fresh_s, script_s, 0.65)
    show_ratio("compute, nothing changed / the script", unchanged_s, script_s, 0.2)


def archive():
    projects = [panamax(f"p{number}") for number in range(1000)]
    seconds = process(BAZIN, "compute", *projects, "--no-plots")[0]
    show("1,000 projects, compute --no-plots", f"{seconds:.1f} ms each", "under 10")
    seconds, processor_s, _ = process(BAZIN, "compute", *projects[:20])
    show("20 projects with plots", f"{processor_s / seconds:.1f} of {os.cpu_count()} cores in use", "all")


def long_series():
    projects = [panamax(f"r{runs}", runs) for runs in (100, 1000, 10_000)]
    times_s = in_turn(*(lambda p=p: process(BAZIN, "compute", p, "--no-plots")[0] for p in projects), rounds=3)
    show("compute with 100, 1,000 and 10,000 runs", ", ".join(f"{seconds:.2f} s" for seconds in times_s))


def report():
    short, long = panamax("short", 20), panamax("long", 10_000)
    short_s, long_s = in_turn(*(lambda p=p: process(BAZIN, "report", p)[0] for p in (short, long)), rounds=3)
    show_ratio("report with 10,000 runs / with 20", long_s, short_s, 5)
    show("its HTML", f"{(long / 'report' / 'report.html').stat().st_size / 1e6:.1f} MB", "under 8")
