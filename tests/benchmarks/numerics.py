"""Benchmarks of long records and of Michell's integral."""

import sys
import time
from functools import partial

import numpy as np
from timing import BAZIN, in_turn, process, show, show_ratio

from bazin.engine.michell import wave_resistance_N, wigley_hull
from made_up import made_up_record


def write_record(path, rows):
    record = made_up_record(1, rate_hz=rows // 50, steady_s=30)
    time_s = np.linspace(0, record.time_s[-1], rows)
    channels = [time_s, *(np.interp(time_s, record.time_s, values) for values in record[1:3])]
    header = ",".join(["time [s]", "speed [m/s]", "drag [N]", *(f"probe {number} [V]" for number in range(21))])
    with open(path, "w", encoding="utf-8") as file:  # noqa: PTH123
        print(header, file=file)
        for part in np.array_split(np.column_stack(channels), 50):
            np.savetxt(
                file, np.column_stack([part, np.random.default_rng(0).normal(size=(len(part), 21))]), "%.5f", ","
            )


def records():
    write_record("long.csv", 1_000_000)
    write_record("short.csv", 100_000)
    ours_s, pandas_s, short_s = in_turn(
        lambda: process(BAZIN, "reduce", "long.csv")[0],
        lambda: process(sys.executable, "-c", "import pandas; pandas.read_csv('long.csv')")[0],
        lambda: process(BAZIN, "reduce", "short.csv")[0],
        rounds=3,
    )
    show_ratio("reduce, 1,000,000 rows of 24 channels / read_csv", ours_s, pandas_s, 1.3)
    show("  its peak memory", f"{process(BAZIN, 'reduce', 'long.csv')[2]:.0f} MB", "under 500")
    show_ratio("  over that for a tenth of the rows", ours_s, short_s, 10)


def by_trapezoids(speeds, stations, waterlines, angles):
    """The baseline: plain numpy, with the trapezoid rule in all three directions, for a Wigley hull of 1 m."""
    x, z, y = wigley_hull(1, stations, waterlines)
    slope, found = np.gradient(y, x, axis=0, edge_order=2), []
    for speed in speeds:
        k0 = 9.81 / speed**2
        u = np.linspace(0, np.arccosh(max(5, np.sqrt(30 / (k0 * z[-1])))), angles)
        secant = np.cosh(u)[:, None]
        down = np.trapezoid(slope * np.exp(-k0 * secant**2 * z)[:, None, :], z)
        amplitude = np.trapezoid(down * np.exp(1j * k0 * secant * x), x)
        found.append(4000 * 9.81**2 / (np.pi * speed**2) * np.trapezoid(np.abs(amplitude * secant[:, 0]) ** 2, u))
    return np.array(found)


def michell():
    def seconds(work):
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    def error(found):
        return np.abs(found / exact - 1).max()

    speeds = np.linspace(0.2, 0.8, 100) * 9.81**0.5
    exact = wave_resistance_N(wigley_hull(1, 1001, 201), speeds, 1000, 9.81)
    our_error = error(wave_resistance_N(wigley_hull(1, 101, 21), speeds, 1000, 9.81))
    grids = [
        (x, z, u) for x in (101, 151, 201, 301, 401) for z in (21, 41, 61, 81, 121) for u in (50, 75, 100, 150, 200)
    ]
    grid = next(grid for grid in sorted(grids, key=np.prod) if error(by_trapezoids(speeds, *grid)) <= our_error)
    ours_s, plain_s = in_turn(
        partial(seconds, lambda: wave_resistance_N(wigley_hull(1, 101, 21), speeds, 1000, 9.81)),
        partial(seconds, lambda: by_trapezoids(speeds, *grid)),
        rounds=3,
    )
    show(
        f"Michell, 100 speeds to {our_error:.2%}: trapezoids / ours",
        f"{plain_s / ours_s:.0f} ({plain_s:.2f} / {ours_s:.3f} s)",
        "at least 20",
    )
    show("  the coarsest grid of trapezoids that is as good", "{} stations, {} waterlines, {} angles".format(*grid))
