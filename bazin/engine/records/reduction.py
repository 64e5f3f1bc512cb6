"""A record's steady parts, each reduced to a speed, a net drag and its standard error."""

from typing import NamedTuple

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records import by_force, by_speed, doubts, gravity, quality, settling, signals
from bazin.engine.records.phases import Run
from bazin.engine.records.signals import block_means, length
from bazin.engine.units import Array

_BLOCK_S, _MOST_BLOCKS = 0.02, 20_000
# A window that is chosen for being steady looks steadier than it is, and a short one more so; from made-up records.
_CHOSEN_WINDOWS_S, _CHOICE_ALLOWANCES = (6, 15), (1.6, 1.2)
_SHORTEST_ZERO_AFTER_S = 2.0  # a shorter one is the end of the braking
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


class _Zero(NamedTuple):
    force_N: float
    error_N: float
    window: slice | None  # of blocks
    notes: list[Note]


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
        self._runs: list[Run]
        self._rests: list[slice]
        self._speed_offset_m_s = 0.0
        if isinstance(speed_m_s, np.ndarray):
            motion = by_speed.find_motion(block_means(speed_m_s, self.block), self.step_s)
            self.speed_m_s, self._speed_offset_m_s, self._rests = motion.speed_m_s, motion.offset_m_s, motion.rests
            self._runs = self._runs_by_speed(motion)
        else:
            self.speed_m_s = np.full(len(self.force_N), speed_m_s)
            self._runs, self._rests = by_force.find_phases(self.force_N, self._typed_zero_N, self.step_s)

    def _runs_by_speed(self, motion: by_speed.Motion) -> list[Run]:
        if self.is_gravity:
            return gravity.gravity_runs(motion, self.force_N, self.step_s)
        zero_N = self._typed_zero_N
        trips = gravity.trips(motion, self.step_s)
        if self._rests and trips:
            trip = max(trips, key=lambda trip: np.abs(motion.smooth_m_s[trip]).max())
            creeps = gravity.creeps_to_its_speed(motion, trip)
            if gravity.pulls_at_rest_too(self.force_N - (zero_N or 0), self._rests[0], trip, may_differ=creeps):
                runs = gravity.gravity_runs(motion, self.force_N, self.step_s)
                if creeps:
                    self.is_gravity, self._typed_zero_N = True, zero_N or 0.0
                if creeps and zero_N is not None:
                    return runs
                return [run._replace(doubt=doubts.SAME_AS_AT_REST) for run in runs]
        if zero_N is None and self._rests:
            zero_N = float(np.median(self.force_N[self._rests[0]]))
        return by_speed.carriage_runs(motion, self.force_N, zero_N, self.step_s)

    def steady_parts(self) -> list[Steady]:
        return [self._steady_part(run) for run in self._runs]

    def _steady_part(self, run: Run) -> Steady:
        zero = self._zero(run.blocks)
        if self.is_gravity:  # the speed has set the window
            settled, window, period = run.blocks, run.blocks, None
        else:
            settled, period = settling.settled(self.force_N, run.blocks, zero.force_N, self.step_s)
            window = settling.balanced(self.force_N, settled, period)
        cut_error_N = 0.0
        if run.blocks.start == 0 < settled.start:  # no acceleration was seen, so what was cut off may be wander
            cut_error_N = 0.5 * (signals.faded(self.force_N[: settled.stop]).mean() - self.force_N[window].mean())
        part = self._reduce(window, settled, period, zero, cut_error_N)
        doubt, rivals = run.doubt, run.rivals
        if not doubt and zero.window is None and self._typed_zero_N is None:
            doubt = doubts.NO_ZERO
        if not doubt and (split := doubts.step_in(self.force_N, settled, part.drag_N)):
            doubt, rivals = doubts.TWO_LEVELS, split
        if not doubt and (early := doubts.level_before(self.force_N, run.blocks, settled, part.drag_N, self.step_s)):
            doubt, rivals = doubts.TWO_LEVELS, (early,)
        doubt = doubt or doubts.of_size(part.drag_N, part.error_N)
        notes = [*part.notes, *run.notes]
        return part._replace(
            notes=doubts.with_doubt(doubt, notes) if doubt else notes,
            doubt=doubt,
            candidates=tuple(self._samples(rival) for rival in rivals),
        )

    def over(self, samples: slice) -> Steady:
        """The reduction over a window of the user's choice. A person has looked, so it is not doubtful."""
        window = slice(samples.start // self.block, min(samples.stop // self.block, len(self.force_N)))
        return self._reduce(window, window, signals.swing_period(self.force_N[window]), self._zero(window))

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

    def _zero(self, run: slice) -> _Zero:
        if self._typed_zero_N is not None:
            return _Zero(self._typed_zero_N, self._zero_error_N, None, [])
        before = [part for part in self._rests if part.stop <= run.start]
        if before:  # a short halt between two runs is no time for the water to settle
            part = next((part for part in reversed(before) if length(part) * self.step_s > 5), before[0])
            stirring = settling.transient(self.force_N[part][::-1], length(part) / 30, 0, 0.5)
            window = slice(part.start, part.stop - stirring)
            return _Zero(*self._mean(window)[:2], window, [])
        after = self._rest_after(run)
        used = "the zero after the run was used" if after else "no zero was taken off"
        note = Note(
            "missing-zero",
            f"The model is not at rest before the run, so {used}. Type the zero. In later runs, record 2 s at "
            "rest first.",
        )
        return after._replace(notes=[note]) if after else _Zero(0.0, 0.0, None, [note])

    def _rest_after(self, run: slice) -> _Zero | None:
        """The water still moves then, so this is reduced like a run."""
        for part in self._rests:
            if part.start >= run.stop and length(part) * self.step_s >= _SHORTEST_ZERO_AFTER_S:
                period = signals.swing_period(self.force_N[part])
                window = settling.balanced(self.force_N, part, period)
                return _Zero(*self._mean(window, period)[:2], window, [])
        return None

    def _reduce(
        self, window: slice, settled: slice, period: float | None, zero: _Zero, cut_error_N: float = 0
    ) -> Steady:
        """The mean is the window's. Its error and its drift are judged on all that has settled."""
        mean_N, _, _, spike_count = self._mean(window)
        steady_N = self._mean(settled, period)[2]
        # What the choice of window and the swing leave in the mean is an error too.
        faded_N = signals.faded(steady_N)
        errors_N = (signals.standard_error(faded_N), mean_N - faded_N.mean(), cut_error_N, zero.error_N)
        allowance = np.interp(length(settled) * self.step_s, _CHOSEN_WINDOWS_S, _CHOICE_ALLOWANCES)
        drag_N, error_N = abs(mean_N - zero.force_N), float(allowance * np.linalg.norm(errors_N))
        period_s = period and period * self.step_s
        speed_m_s = float(abs(self.speed_m_s[window].mean()))

        notes = zero.notes + quality.of_window(length(settled) * self.step_s, period_s, drag_N, error_N)
        notes += quality.of_speed_zero(self._speed_offset_m_s, speed_m_s)
        if not self.is_gravity:
            notes += quality.of_speed(self.speed_m_s[settled], self.step_s)
        notes += quality.of_drift(steady_N, drag_N)
        is_noisy_at_rest = zero.window is not None and zero.error_N > 1e-6 * drag_N
        notes += quality.of_samples(self.samples_N[self._samples(window)], spike_count, is_noisy_at_rest)
        if zero.window and zero.window.stop <= window.start and (after := self._rest_after(window)):
            shift_error_N = float(np.hypot(after.error_N, zero.error_N))
            notes += quality.of_zero_after(after.force_N - zero.force_N, shift_error_N, drag_N)
        return Steady(
            speed_m_s=speed_m_s,
            drag_N=drag_N,
            error_N=error_N,
            zero_N=zero.force_N,
            sign=-1 if mean_N < zero.force_N else 1,
            window=self._samples(window),
            zero_window=zero.window and self._samples(zero.window),
            period_s=period_s,
            notes=notes,
        )
