"""Tools for evenly sampled signals. Lengths and periods count samples."""

import numpy as np

from bazin.engine.statistics import COVERAGE, student_95
from bazin.engine.units import Array

_SWING_OVER_NOISE = 16  # power of a spectral peak over the median power around it
_WANDER = 4  # power of the two slowest cosines over that of the next two


def block_means(values: Array, size: int) -> Array:
    return values if size == 1 else values[: len(values) // size * size].reshape(-1, size).mean(axis=1)


def moving_mean(values: Array, width: float) -> Array:
    """Centred; near the ends, over what there is."""
    half, count = min(int(width // 2), len(values)), len(values)
    sums = np.cumsum(np.concatenate([np.zeros(half + 1), values, np.zeros(half)]))
    reach = np.minimum(np.arange(count), half)
    return (sums[2 * half + 1 :] - sums[:count]) / (reach + reach[::-1] + 1)


def smoothed(values: Array, width: float) -> Array:
    """A moving mean taken twice, which lets far less of a vibration through than one does."""
    return moving_mean(moving_mean(values, width), width)


def roughness(values: Array) -> float:
    """The noise from one sample to the next, as a standard deviation. Steps and slow changes hardly count."""
    changes = np.sort(np.abs(np.diff(values)))
    kept = changes[: 1 + len(changes) * 9 // 10]
    return float(np.sqrt((kept**2).mean() / 1.25)) if len(kept) else 0.0


def faded(values: Array) -> Array:
    """The values, faded to their mean at both ends, where a vibration that is cut off would shift that mean."""
    count = len(values)
    from_end = np.minimum(np.arange(count), np.arange(count)[::-1]) + 0.5
    weights = np.sin(np.pi / 2 * np.minimum(from_end / (0.12 * count), 1)) ** 2
    mean = np.average(values, weights=weights)
    return mean + (values - mean) * weights / np.sqrt((weights**2).mean())


def low_pass(values: Array, cutoff_per_sample: float) -> Array:
    """The values through the gain of a first-order low-pass filter, with no lag.

        gain = 1 / sqrt(1 + (f / f_c)^2)

    The frequency f and the cutoff f_c are in cycles for each sample, and f runs from 0 to 0.5. This is the textbook
    gain of a resistor and a capacitor; the filter's phase is left out.
    """
    mirrored = np.concatenate([values, values[::-1]])
    gain = 1 / np.hypot(1, np.fft.rfftfreq(len(mirrored)) / cutoff_per_sample)
    return np.fft.irfft(np.fft.rfft(mirrored) * gain, len(mirrored))[: len(values)]


def stretches(mask: Array, bridged: int = 0) -> list[slice]:
    """Where the mask holds, with gaps of up to `bridged` samples closed."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], mask.astype(np.int8), [0]])))
    starts, stops = edges[::2], edges[1::2]
    is_break = starts[1:] - stops[:-1] > bridged
    starts, stops = (
        np.concatenate([starts[:1], starts[1:][is_break]]),
        np.concatenate([stops[:-1][is_break], stops[-1:]]),
    )
    return [slice(start, stop) for start, stop in zip(starts.tolist(), stops.tolist(), strict=True)]


def length(part: slice) -> int:
    return part.stop - part.start


def robust_deviation(values: Array) -> float:
    """The standard deviation from the median absolute deviation, which a few spikes do not move.

        s = 1.4826 * median(|x - median(x)|)

    It has the values' unit, and holds for normal noise: 1.4826 is 1 over the normal distribution's upper quartile.
    """
    sample = values[:: 1 + len(values) // 20_000]
    return float(1.4826 * np.median(np.abs(sample - np.median(sample))))


def sinusoid(values: Array, period: float, fitted: slice = slice(None)) -> Array:
    """What swings with this period in the fitted part of the values, continued over all of them."""
    phase = 2 * np.pi * np.arange(len(values)) / period
    basis = np.column_stack([np.cos(phase), np.sin(phase), np.ones(len(values))])
    return basis[:, :2] @ np.linalg.lstsq(basis[fitted], values[fitted], rcond=None)[0][:2]


def swing_period(values: Array) -> float | None:
    """The period of the swing that would disturb a mean the most, if one stands out and fits in about twice."""
    count = len(values)
    if count < 24:
        return None
    padded = 1 << (8 * count).bit_length()
    power = np.abs(np.fft.rfft((values - values.mean()) * np.hanning(count), padded)) ** 2
    cycles = np.arange(len(power)) * count / padded
    peaks = 1 + np.flatnonzero((power[1:-1] > power[:-2]) & (power[1:-1] >= power[2:]))
    peaks = peaks[(cycles[peaks] > 1.6) & (power[peaks] > 2e-4 * power.max())]
    for peak in peaks[np.argsort(-power[peaks] / cycles[peaks] ** 4)][:8]:
        around = power[np.abs(cycles - cycles[peak]) < 12]
        if power[peak] > _SWING_OVER_NOISE * np.median(around):
            return _refined(values, count / cycles[peak])
    return None


def _refined(values: Array, period: float) -> float:
    """The period near the given one that leaves the least behind. With few cycles, a spectrum's peak is biased."""
    size = max(1, int(period / 16))
    values = block_means(values, size)
    cycles = len(values) * size / period
    for reach in (0.3, 0.06, 0.012):
        tried = cycles + reach * np.linspace(-1, 1, 9)
        cycles = tried[np.argmin([(values - sinusoid(values, len(values) / count)).var() for count in tried])]
    return float(len(values) * size / cycles)


def standard_error(values: Array) -> float:
    """Of the mean of correlated samples: from the power of their slowest cosines, widened where those are few.

        P_j = 2 * (sum over i of (x_i - mean) * cos(pi j (i + 1/2) / n) / n)^2
        error = sqrt(mean of P_1 to P_m) * t_95(m) / 2

    It has the values' unit, and holds for a steady signal much longer than its correlation. The choice of m, at most
    32, is BAZIN's own, and is checked on made-up records.
    """
    values = block_means(values, max(1, len(values) // 512))
    count = len(values)
    if count < 4:
        return float(values.std())
    terms = min(32, count - 1)
    cosines = np.cos(np.pi * np.outer(np.arange(1, terms + 1), np.arange(count) + 0.5) / count)
    power = 2 * (cosines @ (values - values.mean()) / count) ** 2
    # Only the cosines that are slower than the correlation tell the error, so halve until the power is level.
    while terms > 4 and not 0.25 < power[: terms // 2].sum() / (power[terms // 2 : terms].sum() or np.inf) < 1.5:
        terms //= 2
    if terms == 4 and power[:2].sum() > _WANDER * power[2:4].sum():
        terms = 2
    return float(np.sqrt(power[:terms].mean())) * student_95(terms) / COVERAGE
