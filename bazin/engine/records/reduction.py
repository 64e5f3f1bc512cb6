"""A record's steady parts, each reduced to a speed, a net drag and its standard error."""

from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records import phases, quality, signals
from bazin.engine.records.signals import block_means, length, moving_mean
from bazin.engine.units import REST_SPEED_M_S, Array

_BLOCK_S, _MOST_BLOCKS = 0.02, 40_000
_SPEED_SMOOTHING_S = 0.4
_SPEED_TOLERANCES, _FORCE_TOLERANCES = (0.01, 0.03), (0.04, 0.1)
_CHOICE_ALLOWANCE = 1.15  # a window that is chosen for being steady looks steadier than it is; from made-up records
FEWEST_SAMPLES = 8


class Steady(NamedTuple):
    speed_m_s: float
    drag_N: float  # positive, with the zero removed
    error_N: float  # standard error of the mean, the zero's included
    zero_N: float
    sign: int  # of the force as recorded
    window: slice  # of samples
    zero_window: slice | None
    period_s: float | None
    notes: list[Note]
    doubt: Note | None = None  # why a person must look at this run; it is among the notes too
    candidates: tuple[slice, ...] = ()  # rival windows, of samples, that may be the run instead

    @property
    def is_doubtful(self) -> bool:
        return self.doubt is not None


def zero_of(force_N: Array) -> tuple[float, float]:
    """The mean of a separate record at rest, and its standard error."""
    return float(force_N.mean()), signals.standard_error(force_N)


class Reducer:
    """Phases are sought in means over short blocks, so the time taken is linear in the record's length."""

    def __init__(
        self,
        step_s: float,
        speed_m_s: Array | float,
        force_N: Array | float,
        zero_N: float | None = None,
        *,
        zero_error_N: float = 0.0,
        is_gravity: bool = False,
    ) -> None:
        """`speed_m_s` is a channel, or the typed speed. `force_N` is a channel, or the typed weight of gravity towing.

        A given `zero_N`, typed or from `zero_of`, takes the place of the rest before the run. With `is_gravity`, the
        force channel measures a weight that also pulls at rest, so no zero is taken from the record.
        """
        self.is_gravity = is_gravity or not isinstance(force_N, np.ndarray)
        if not isinstance(force_N, np.ndarray):
            force_N = np.full(np.size(speed_m_s), force_N)
        self.samples_N, self._zero_error_N = force_N, zero_error_N
        self._typed_zero_N = 0.0 if zero_N is None and self.is_gravity else zero_N
        self.block = max(1, min(int(_BLOCK_S / step_s), len(force_N) // 200), len(force_N) // _MOST_BLOCKS)
        self.step_s, self.force_N = step_s * self.block, block_means(force_N, self.block)
        self.notes: list[Note] = []
        self.plateaus: list[slice]
        self.rests: list[slice]
        if isinstance(speed_m_s, np.ndarray):
            self.speed_m_s = block_means(speed_m_s, self.block)
            self._find_phases_by_speed()
        else:
            self.speed_m_s = np.full(len(self.force_N), speed_m_s)
            self._find_phases_by_force()

    def _find_phases_by_speed(self) -> None:
        width = _SPEED_SMOOTHING_S / self.step_s
        smooth = moving_mean(self.speed_m_s, width)
        is_moving = np.abs(smooth) > 0.3 * np.abs(smooth).max()
        noise = signals.robust_deviation((self.speed_m_s - smooth)[is_moving]) / width**0.5 if is_moving.any() else 0
        still_m_s = max(REST_SPEED_M_S, 4 * noise)
        found = phases.plateaus(np.abs(smooth), self.step_s, 1.5 * still_m_s, _SPEED_TOLERANCES, noise)
        self.plateaus = [part for part in found if smooth[part.start] * smooth[found[0].start] > 0]
        if len(self.plateaus) < len(found):
            self.notes.append(Note("return-trip", "Travel in the other direction was passed over, as the way back."))
        self.rests = phases.rests(np.abs(smooth) < still_m_s, self.step_s)

    def _find_phases_by_force(self) -> None:
        """With no speed channel, the longest level stretch of the force is the run."""
        count = len(self.force_N)
        period = signals.swing_period(self.force_N[count * 4 // 10 : count * 7 // 10])
        smooth = moving_mean(moving_mean(self.force_N, period or 1), max(1.0 / self.step_s, count / 40))
        start = self.force_N[: max(4, min(round(1 / self.step_s), count // 20))]
        away = np.abs(smooth - start.mean())
        if away.max() < max(4 * start.std(), 0.05 * abs(start.mean()), 1e-12):  # it never starts or stops
            is_under_load = abs(smooth.mean()) > 2 * start.std()
            self.plateaus = [slice(0, count)] if is_under_load else []
            self.rests = []
            return
        found = phases.plateaus(away, self.step_s, 0.04 * away.max(), _FORCE_TOLERANCES)
        self.plateaus = [max(found, key=length)] if found else []
        quiet = np.abs(moving_mean(self.force_N, 0.5 / self.step_s) - start.mean()) < 0.04 * away.max()
        rests = phases.rests(quiet, self.step_s)
        self.rests = [part for part in rests if part.start == 0 or part.stop == count]

    def steady_parts(self) -> list[Steady]:
        found = []
        for plateau in self.plateaus:
            window, period = phases.settled(self.force_N, plateau)
            whole = slice(plateau.start + length(plateau) // 4, plateau.stop - length(plateau) // 20)
            found.append(self._reduce(window, period, judged=slice(min(whole.start, window.start), window.stop)))
        return found

    def over(self, samples: slice) -> Steady:
        """The reduction over a window of the user's choice."""
        window = slice(samples.start // self.block, min(samples.stop // self.block, len(self.force_N)))
        return self._reduce(window, signals.swing_period(self.force_N[window]), window)

    def _samples(self, blocks: slice) -> slice:
        return slice(blocks.start * self.block, blocks.stop * self.block)

    def _mean(self, blocks: slice, period: float | None = None) -> tuple[float, float, Array, int]:
        """The mean force, its standard error, the force without its swing, and how many spikes were left out."""
        samples_N = self.samples_N[self._samples(blocks)]
        if (is_spike := quality.spikes(samples_N)).any():
            samples_N = np.where(is_spike, samples_N[~is_spike].mean(), samples_N)
        force_N = block_means(samples_N, self.block)
        steady_N = force_N - signals.sinusoid(force_N, period) if period else force_N
        # What the swing leaves in the mean, as when the window is not of whole periods, is an error too.
        error_N = np.hypot(signals.standard_error(steady_N), force_N.mean() - steady_N.mean())
        return float(force_N.mean()), float(error_N), steady_N, int(is_spike.sum())

    def _zero_window(self, window: slice) -> tuple[slice | None, list[Note]]:
        before = [part for part in self.rests if part.stop <= window.start]
        after = [part for part in self.rests if part.start >= window.stop]
        if self._typed_zero_N is not None:
            return None, []
        if before:  # a short halt between two runs is no time for the water to settle
            part = next((part for part in reversed(before) if length(part) * self.step_s > 5), before[0])
            return slice(part.start, part.stop - phases.transient(self.force_N[part][::-1], 0.5, length(part) / 30)), []
        used = "the zero after it was used" if after else "no zero was taken off"
        message = f"There is no rest before the run, so {used}. Record 2 s at rest first, or type the zero."
        return after[0] if after else None, [Note("missing-zero", message)]

    def _reduce(self, window: slice, period: float | None, judged: slice) -> Steady:
        mean_N, error_N, steady_N, spike_count = self._mean(window, period)
        zero_window, notes = self._zero_window(window)
        zero_N, zero_error_N = (
            self._mean(zero_window)[:2] if zero_window else (self._typed_zero_N or 0.0, self._zero_error_N)
        )
        drag_N, error_N = abs(mean_N - zero_N), _CHOICE_ALLOWANCE * float(np.hypot(error_N, zero_error_N))
        period_s = period and period * self.step_s

        notes += quality.of_window(length(window) * self.step_s, period_s, drag_N, error_N)
        notes += quality.of_speed(self.speed_m_s[judged], self.step_s)
        notes += quality.of_drift(steady_N, drag_N)
        is_noisy_at_rest = zero_error_N > 1e-6 * drag_N
        notes += quality.of_samples(self.samples_N[self._samples(window)], spike_count, is_noisy_at_rest)
        after = next((part for part in self.rests if part.start >= window.stop), None)
        if after and zero_window and after != zero_window:
            after_N, after_error_N = self._mean(after, signals.swing_period(self.force_N[after]))[:2]
            notes += quality.of_zero_after(after_N - zero_N, float(np.hypot(after_error_N, zero_error_N)), drag_N)
        return Steady(
            speed_m_s=float(abs(self.speed_m_s[window].mean())),
            drag_N=drag_N,
            error_N=error_N,
            zero_N=zero_N,
            sign=-1 if mean_N < zero_N else 1,
            window=self._samples(window),
            zero_window=zero_window and self._samples(zero_window),
            period_s=period_s,
            notes=notes + self.notes,
        )
