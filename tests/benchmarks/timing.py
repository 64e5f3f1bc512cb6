"""Timing processes, and printing the figures."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import numpy as np

from bazin.project.examples import create_project, example_path
from helpers import write_runs

HERE = Path(__file__).resolve().parent
BAZIN = Path(sys.executable).with_name("bazin")


def panamax(name="panamax", runs=None):
    """A copy of the example; or, with a number of `runs`, that many made-up ones with 0.3 % of scatter."""
    create_project(Path(name), example_path("panamax"))
    if runs:
        speeds = np.linspace(0.55, 0.95, runs)
        write_runs(Path(name), np.column_stack([speeds, made_up_drag_N(speeds)]).round(4))
    return Path(name)


def made_up_drag_N(speeds):
    return 5 * speeds**1.9 * np.random.default_rng(0).normal(1, 0.003, len(speeds))


def process(*command, until_first_line=False):
    """Its seconds, its seconds of processor time, and its peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, start_new_session=True)
    try:
        child.stdout.readline()
        first_line_s = time.perf_counter() - start
        child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    except BaseException:  # the time limit, or Ctrl+C
        os.killpg(child.pid, signal.SIGKILL)
        raise
    if status:
        sys.exit(f"{command[:3]} failed")
    seconds = first_line_s if until_first_line else time.perf_counter() - start
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def in_turn(*measures, rounds=9):
    """The median of each, after one round that warms the caches."""
    results = [[measure() for measure in measures] for _ in range(rounds + 1)][1:]
    return [median(column) for column in zip(*results, strict=True)]


def show(work, figure, target=""):
    print(f"{work:<56}{figure:<40}{target and f'target: {target}'}", flush=True)


def show_ratio(work, ours_s, baseline_s, most):
    figure = f"{ours_s / baseline_s:.2f} ({1000 * ours_s:.0f} / {1000 * baseline_s:.0f} ms)"
    show(work, figure, f"at most {most}{'' if ours_s / baseline_s <= most else ' MISSED'}")
