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


class Mixed(NamedTuple):
    step_s: float
    speed_m_s: np.ndarray | float
    force_N: np.ndarray | float
    options: dict  # what the user gives besides
    true_speed_m_s: float
    true_drag_N: float
    shapes: set


# How often each shape is drawn. One that cannot go with the others is then dropped.
SHAPES = {
    "gravity": 0.1,
    "force only": 0.4,
    "speed offset": 0.3,
    "unsigned": 0.3,
    "backing up": 0.15,
    "way back": 0.25,
    "clamp": 0.2,
    "heavy": 0.25,
    "begins at speed": 0.15,
    "ends early": 0.2,
    "short rest": 0.15,
    "vibration": 0.25,
    "wander": 0.3,
}


def mixed_record(seed, steady_s=None, shapes=None):
    """One run among the shapes that real rigs add to it, drawn at random unless they are given."""
    generator = np.random.default_rng([seed, 1])
    uniform, choice = generator.uniform, generator.choice
    drawn = {name for name, share in SHAPES.items() if generator.random() < share}
    shapes = drawn if shapes is None else set(shapes)
    step_s, speed_m_s, drag_N = 1 / choice([20, 50, 100, 200]), uniform(0.3, 3), np.exp(uniform(-1.5, 4.4))
    drawn_steady_s = uniform(15, 40)
    if "gravity" in shapes:
        shapes &= {"gravity", "speed offset", "unsigned", "way back", "short rest", "ends early"}
        share, load, options = _gravity_tow(generator, shapes, step_s, steady_s or drawn_steady_s)
        force_N = drag_N * load if options else drag_N
    else:
        share, load, has_rest = _carriage_tow(generator, shapes, step_s, steady_s or drawn_steady_s)
        zero_N = uniform(-1, 1) * choice([0.1, 2]) * drag_N
        force_N, options = choice([-1, 1]) * drag_N * load + zero_N, {} if has_rest else {"zero_N": zero_N}
    speeds = speed_m_s * (np.abs(share) if "unsigned" in shapes else choice([-1, 1]) * share)
    speeds += uniform(0, 0.003) * generator.standard_normal(len(share))
    if "speed offset" in shapes and "zero_N" not in options:
        speeds += uniform(-0.04, 0.04) * speed_m_s
    return Mixed(step_s, speed_m_s if "force only" in shapes else speeds, force_N, options, speed_m_s, drag_N, shapes)


def _trip(step_s, top, ramp_s, steady_s, rest_s, is_smooth):
    """The speed's share from one rest to the end of the next."""
    time_s = np.arange(0, 2 * ramp_s + steady_s + rest_s, step_s)
    ramp = np.interp(time_s, np.cumsum([0, ramp_s, steady_s, ramp_s]), [0, 1, 1, 0])
    return top * (np.sin(np.pi / 2 * ramp) ** 2 if is_smooth else ramp)


def _correlated(generator, count, samples):
    """Noise with a deviation of 1, whose correlation falls to 1/e over so many samples."""
    size = count + round(6 * samples)
    gain = 1 / np.hypot(1, 2 * np.pi * samples * np.fft.fftfreq(size))
    return np.fft.ifft(np.fft.fft(generator.standard_normal(size)) * gain).real[:count] / np.sqrt((gain**2).mean())


def _carriage_tow(generator, shapes, step_s, steady_s):
    """The speed and the force as shares of the run's, and whether the record holds a rest."""
    uniform, is_smooth = generator.uniform, generator.random() < 0.5
    ramp_s, inertia = (uniform(6, 20), uniform(4, 10)) if "heavy" in shapes else (uniform(2, 8), uniform(0.5, 4))
    closed_s = (uniform(0.5, 15), uniform(0.5, 6)) if "clamp" in shapes else (0, 0)  # around the steady time
    pieces = [np.zeros(round((uniform(0.8, 2) if "short rest" in shapes else uniform(4, 10)) / step_s))]
    if "backing up" in shapes:
        pieces.append(_trip(step_s, -uniform(0.15, 0.4), ramp_s / 2, uniform(3, 8), uniform(4, 15), is_smooth))
    level_s = sum(map(len, pieces)) * step_s + ramp_s
    braking_s = level_s + steady_s + sum(closed_s)
    pieces.append(_trip(step_s, 1, ramp_s, braking_s - level_s, uniform(4, 10), is_smooth))
    if "way back" in shapes:
        back = uniform(0.25, 0.7)
        pieces.append(_trip(step_s, -back, ramp_s, (braking_s - level_s) / back, uniform(4, 8), is_smooth))
    share = np.concatenate(pieces)
    count, time_s = len(share), np.arange(len(share)) * step_s
    since_s = time_s - level_s - closed_s[0]
    after_s = np.maximum(since_s, 0)

    ringing = np.cos(after_s * generator.choice([0, uniform(1, 5)]))
    unsteady = (since_s > 0) * uniform(0, 0.6) * np.exp(-after_s / uniform(0.3, 2)) * ringing
    unsteady += uniform(0, 0.2) * np.sin(2 * np.pi * time_s / uniform(0.8, 4) + uniform(0, 7))
    if "vibration" in shapes:
        beat = 1 + 0.4 * np.sin(time_s * uniform(0.3, 1.5))
        unsteady += uniform(1, 4) * beat * np.sin(2 * np.pi * uniform(2, 8) * time_s)
    if "wander" in shapes:
        unsteady += uniform(0.003, 0.012) * _correlated(generator, count, uniform(1, 4) / step_s)
    load = (share + unsteady * np.abs(share)) * np.abs(share) + inertia * ramp_s * np.gradient(share, step_s)
    if "clamp" in shapes:
        load *= np.clip(np.minimum(since_s, steady_s - since_s) / 0.3, 0, 1)
    noise = uniform(0.005, 0.04) * generator.standard_normal(count)
    noise += uniform(0, 0.015) * _correlated(generator, count, 0.1 / step_s)
    load += noise * (0.2 + 0.8 * np.abs(share))

    start_s = level_s + closed_s[0] + uniform(0, 3) if "begins at speed" in shapes else 0
    end_s = braking_s + generator.choice([0, uniform(0.5, 1) * ramp_s]) if "ends early" in shapes else np.inf
    is_kept = (time_s >= start_s) & (time_s < end_s)
    return share[is_kept], load[is_kept], not {"begins at speed", "ends early"} <= shapes


def _gravity_tow(generator, shapes, step_s, steady_s):
    """With drag as the speed squared, a constant force gives the speed tanh(t / T)."""
    uniform = generator.uniform
    rise_s = uniform(1, 5)
    rising = np.tanh(np.arange(0, 2 * rise_s + steady_s, step_s) / rise_s)
    pieces = [np.zeros(round((uniform(0.8, 2) if "short rest" in shapes else uniform(4, 10)) / step_s)), rising]
    if "ends early" not in shapes:
        pieces += [np.linspace(rising[-1], 0, round(uniform(0.3, 2) / step_s)), np.zeros(round(4 / step_s))]
        if "way back" in shapes:
            pieces.append(_trip(step_s, -0.4, 2, steady_s / 0.4, 3, True))
    share = np.concatenate(pieces)
    load = 1 + uniform(0.002, 0.02) * generator.standard_normal(len(share))
    return share, load, {"is_gravity": True} if generator.random() < 0.5 else {}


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
