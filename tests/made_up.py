"""Made-up raw records of known drag."""

from typing import NamedTuple

import numpy as np


class MadeUp(NamedTuple):
    time_s: np.ndarray
    speed_m_s: np.ndarray
    force_N: np.ndarray
    true_speed_m_s: float
    true_drag_N: float

    def save(self, path, header="time [s],speed [m/s],drag [N]", **options):
        np.savetxt(path, np.column_stack(self[:3]), "%.5f", ",", header=header, comments="", **options)
        return path


def made_up_record(seed, rate_hz=None, steady_s=None, factors=(1,)):
    """Rest, a ramp with its inertia, an overshoot that dies away, a swing, two kinds of noise, braking, rest.

    Each of `factors` is one step of speed.
    """
    generator = np.random.default_rng(seed)
    uniform = generator.uniform
    drawn_rate_hz, drawn_steady_s = generator.choice([20, 50, 100, 200, 500]), uniform(15, 40)
    rate_hz, steady_s = rate_hz or drawn_rate_hz, steady_s or drawn_steady_s
    speed_m_s, drag_N, rest_s, ramp_s = uniform(0.4, 3), uniform(2, 80), uniform(4, 10), uniform(2, 8)
    time_s = np.arange(0, 2 * rest_s + ramp_s + len(factors) * (ramp_s + steady_s), 1 / rate_hz)
    is_smooth, share, overshoot = generator.random() < 0.5, np.zeros_like(time_s), np.zeros_like(time_s)
    for step, change in enumerate(np.diff([0, *factors, 0])):
        since_s = time_s - rest_s - step * (ramp_s + steady_s)
        ramp = np.clip(since_s / ramp_s, 0, 1)
        share += change * (np.sin(np.pi / 2 * ramp) ** 2 if is_smooth else ramp)
        after_s = np.maximum(since_s - ramp_s, 0)
        ringing = np.cos(after_s * generator.choice([0, uniform(1, 5)]))
        overshoot += change * (since_s > ramp_s) * uniform(0, 0.6) * np.exp(-after_s / uniform(0.3, 2)) * ringing
    inertia = uniform(1, 4) * ramp_s * np.gradient(share, time_s)
    swing = uniform(0, 0.2) * np.sin(2 * np.pi * time_s / uniform(0.8, 4) + uniform(0, 7)) * share
    white, correlated = generator.standard_normal((2, len(time_s)))
    kernel = np.exp(-np.arange(rate_hz) / (0.1 * rate_hz))
    correlated = np.convolve(correlated, kernel / np.linalg.norm(kernel), "same")
    noise = (uniform(0.005, 0.04) * white + uniform(0, 0.015) * correlated) * (0.2 + 0.8 * share)
    force_N = generator.choice([-1, 1]) * drag_N * (share**2 + inertia + overshoot + swing + noise) + uniform(-5, 5)
    speeds = generator.choice([-1, 1]) * speed_m_s * share + uniform(0, 0.003) * generator.standard_normal(len(time_s))
    return MadeUp(time_s, speeds, force_N, speed_m_s, drag_N)


def plain_record(drag_N=10.0, speed_m_s=1.0):
    """40 s at 100 Hz: level from 7 to 33 s, with a zero of 1 N and a little noise."""
    time_s = np.arange(4000) / 100
    share = np.interp(time_s, [4, 7, 33, 36], [0, 1, 1, 0])
    force_N = 1 + drag_N * (share**2 + 0.005 * np.random.default_rng(0).standard_normal(4000))
    return MadeUp(time_s, speed_m_s * share, force_N, speed_m_s, drag_N)


def wigley_rows(stations, waterlines, length_m=4.0):
    """x, z and y of the Wigley hull, at shares of its length from -1 to 1 and of its draught from 0 to 1."""
    return [
        (x * length_m / 2, z * length_m / 16, length_m / 20 * (1 - x * x) * (1 - z * z))
        for x in stations
        for z in waterlines
    ]


def write_table(path, header, rows):
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n", encoding="utf-8")
    return path
