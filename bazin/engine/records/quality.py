"""Notes on the quality of a record's steady part."""

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.signals import moving_mean, robust_deviation, standard_error, stretches
from bazin.engine.units import Array

SHORTEST_STEADY_S, _FEWEST_PERIODS = 5.0, 3
_MOST_SPEED_SCATTER, _MOST_DRIFT, _MOST_ERROR, _MOST_ZERO_SHIFT = 0.005, 0.02, 0.02, 0.01
SPIKE_DEVIATIONS = 8


def spikes(force_N: Array) -> Array:
    """Lone samples far from the rest. If many are, they are the signal."""
    deviation, middle = robust_deviation(force_N), np.median(force_N[:: 1 + len(force_N) // 20_000])
    far = np.abs(force_N - middle) > max(SPIKE_DEVIATIONS * deviation, 0.05 * abs(middle))
    if not deviation or far.mean() >= 0.02:
        return np.zeros(len(force_N), bool)
    for part in stretches(far):  # the crest of a swing is reached by degrees, but a spike at once
        beside_N = force_N[[max(part.start - 1, 0), min(part.stop, len(force_N) - 1)]]
        far[part] = np.abs(beside_N - middle).min() < 0.5 * np.abs(force_N[part] - middle).max()
    return far


def of_window(duration_s: float, period_s: float | None, drag_N: float, error_N: float) -> list[Note]:
    notes, least_s = [], max(SHORTEST_STEADY_S, _FEWEST_PERIODS * 0.999 * (period_s or 0))
    if duration_s < least_s:
        message = (
            f"The steady window is {duration_s:.1f} s, which is shorter than {least_s:.1f} s (the minimum is "
            f"{SHORTEST_STEADY_S:g} s, or {_FEWEST_PERIODS} periods of the oscillation). Check the window in the "
            "picture. A faster start gives a longer window."
        )
        notes.append(Note("short-window", message))
    if error_N > _MOST_ERROR * drag_N:
        message = f"The standard error, {error_N:.2g} N, is more than {_MOST_ERROR * 100:.0f} % of the drag."
        notes.append(Note("large-error", f"{message} Check the window in the picture."))
    return notes


def of_speed(speed_m_s: Array, step_s: float) -> list[Note]:
    scatter = moving_mean(speed_m_s, 0.5 / step_s).std() / (abs(speed_m_s.mean()) or np.inf)
    if scatter <= _MOST_SPEED_SCATTER:
        return []
    message = (
        f"The speed varies by {scatter * 100:.1f} % in the window, which is more than {_MOST_SPEED_SCATTER * 100:g} %."
    )
    remedy = "Check the window and the speed channel. If both are right, check the carriage and repeat the run."
    return [Note("unsteady-speed", f"{message} {remedy}")]


def of_speed_zero(offset_m_s: float, speed_m_s: float) -> list[Note]:
    if abs(offset_m_s) <= _MOST_SPEED_SCATTER * speed_m_s:
        return []
    return [Note("speed-zero", f"The speed channel reads {offset_m_s:.3g} m/s at rest, which was taken off.")]


def of_drift(steady_N: Array, drag_N: float) -> list[Note]:
    """`steady_N` is the force without its swing."""
    position = np.linspace(-0.5, 0.5, len(steady_N))
    change_N = position @ steady_N / (position @ position)
    if abs(change_N) <= max(_MOST_DRIFT * drag_N, 3 * 12**0.5 * standard_error(steady_N - change_N * position)):
        return []
    message = (
        f"The force drifts by {abs(change_N):.2g} N across the window, which is more than {_MOST_DRIFT * 100:.0f} % "
        "of the drag."
    )
    return [Note("drift", f"{message} Check the window in the picture.")]


def of_samples(force_N: Array, spike_count: int, is_noisy_at_rest: bool) -> list[Note]:
    notes = []
    if spike_count:
        message = (
            f"{spike_count} spikes, more than {SPIKE_DEVIATIONS} standard deviations from the other samples, were "
            "left out of the mean."
        )
        notes.append(Note("spikes", f"{message} Check the cables."))
    for limit_N in dict.fromkeys((force_N.max(), force_N.min())):
        others = force_N[force_N != limit_N]
        share = 1 - len(others) / len(force_N)
        # A coarse converter also repeats its highest value, but the next one still more often.
        next_count = (others == others[np.argmin(np.abs(others - limit_N))]).sum() if len(others) else 0
        if share > 0.01 and share * len(force_N) > max(4, 3 * next_count) and (len(others) or is_noisy_at_rest):
            message = (
                f"{share * 100:.0f} % of the samples stop at {limit_N:.4g} N. That is more than 1 %, so the signal is "
                "clipped."
            )
            notes.append(
                Note("clipping", f"{message} The mean is wrong; widen the measuring range, and repeat the run.")
            )
    return notes


def of_zero_after(shift_N: float, error_N: float, drag_N: float) -> list[Note]:
    threshold_N = max(3 * error_N, _MOST_ZERO_SHIFT * drag_N)
    if abs(shift_N) <= threshold_N:
        return []
    message = (
        f"The zero after the run differs by {shift_N:+.3g} N from the zero before it, which is more than "
        f"{threshold_N:.2g} N."
    )
    remedy = (
        "Check in the picture that the model is at rest at both ends. "
        "If it is, check the dynamometer and repeat the run."
    )
    return [Note("zero-shift", f"{message} The zero before the run was used. {remedy}")]
