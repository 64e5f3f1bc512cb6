"""The rests and the run of a record that has no speed channel.

The force is the zero, plus mass times acceleration, plus the drag. So a trip begins with a force above the drag and
ends with one below it, and from rest to rest the inertia cancels: what is left of the impulse is the drag's.
"""

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.records.levels import level_stretches
from bazin.engine.records.phases import Leg, Run, forward_runs, rests
from bazin.engine.records.signals import block_means, length, moving_mean, roughness, smoothed, stretches
from bazin.engine.units import Array

_COARSE_S, _MOST_BLOCKS = 0.05, 8000
_QUIETER = 1.5  # a rest has less noise than a run by this factor, if the noise tells them apart
_COMPARABLE = 0.4  # of the run's length
_SHORTEST_REST_S = 1.5

_WHICH_END = Note(
    "doubtful-rest", "The force has different levels at the start and at the end, and either may be the zero."
)
_SEVERAL = Note(
    "doubtful-level",
    "The force is steady more than once, and without a speed channel any of these parts may be the run.",
)
_INERTIA = Note("doubtful-inertia", "The force is steady only where it is greatest, so the model may be accelerating.")


def find_phases(force_N: Array, zero_N: float | None, step_s: float) -> tuple[list[Run], list[slice]]:
    """The one run that a typed speed can stand for, if there is any, and the rests."""
    size = max(1, min(int(_COARSE_S / step_s), len(force_N) // 200), len(force_N) // _MOST_BLOCKS)
    if _never_changes(force_N, zero_N, step_s):
        is_loaded = abs(force_N.mean() - (zero_N or 0)) > 0.1 * force_N.std()
        return [Run(slice(0, len(force_N)))] if is_loaded else [], []
    doubt = None
    if zero_N is None:
        zero_N, doubt = _zero(force_N, step_s)
    runs, still = _Search(block_means(force_N, size) - zero_N, step_s * size).phases()

    def fine(part: slice) -> slice:
        return slice(part.start * size, part.stop * size)

    if doubt:
        runs = [run._replace(doubt=doubt, rivals=(*run.rivals, *still)) for run in runs]
    runs = [run._replace(blocks=fine(run.blocks), rivals=tuple(map(fine, run.rivals))) for run in runs]
    still = [fine(part) for part in still]
    if still and still[0].start == 0 and length(still[0]) * step_s < 1:
        # A short rest needs all its samples, and the force itself shows where it ends.
        level_N = _level_start(force_N, step_s, 0)
        still[0] = slice(0, min(max(still[0].stop, len(level_N)), 2 * still[0].stop))
    return runs, still


def _never_changes(force_N: Array, zero_N: float | None, step_s: float) -> bool:
    """Whether the force only wanders, by no more than it vibrates, and is nowhere much quieter."""
    tiles = np.array_split(force_N, int(np.clip(len(force_N) * min(step_s, 1) / 4, 2, 12)))
    scatters_N = np.array([tile.std() for tile in tiles])
    end = max(8, round(0.6 / step_s))
    if min(scatters_N.min(), 2 * force_N[:end].std(), 2 * force_N[-end:].std()) < 0.15 * np.median(scatters_N):
        return False
    range_N = np.ptp(smoothed(force_N, 1 / step_s)[len(tiles[0]) // 8 : -1 - len(tiles[0]) // 8])
    if zero_N is not None and range_N > 0.6 * abs(force_N.mean() - zero_N):
        return False
    return bool(range_N <= 3.5 * np.quantile(scatters_N, 0.25) + 1e-9 * abs(force_N.mean()))


def _zero(force_N: Array, step_s: float) -> tuple[float, Note | None]:
    """The reading at rest: at the record's start, unless that is under way, as its greater noise shows."""
    range_N = np.ptp(smoothed(force_N, 0.5 / step_s))
    start_N, end_N = _level_start(force_N, step_s, range_N), _level_start(force_N[::-1], step_s, range_N)
    start_noise_N, end_noise_N = roughness(start_N), roughness(end_N)
    size = max(20, round(2 / step_s))
    tiles = force_N[: len(force_N) // size * size].reshape(-1, size)
    tiles = tiles[(tiles.max(axis=1) < force_N.max()) & (tiles.min(axis=1) > force_N.min())]  # not clipped
    if len(tiles):
        quietest_N = tiles[tiles.std(axis=1).argmin()]
        if 2.5 * roughness(quietest_N) < min(start_noise_N, end_noise_N):
            return float(quietest_N.mean()), None
    if len(end_N) * step_s < _SHORTEST_REST_S or abs(start_N.mean() - end_N.mean()) < 0.01 * range_N:
        return float(start_N.mean()), None
    if start_noise_N > _QUIETER * end_noise_N:
        return float(end_N.mean()), None
    if end_noise_N > _QUIETER * start_noise_N or abs(start_N.mean()) < 2 * abs(end_N.mean()):
        return float(start_N.mean()), None
    return float(end_N.mean()), _WHICH_END  # the noise does not tell, but most dynamometers read little at rest


def _level_start(force_N: Array, step_s: float, range_N: float) -> Array:
    """The first samples, for as long as they keep their level."""
    first_N = force_N[: max(4, round(0.4 / step_s))]
    is_off = np.abs(force_N - first_N.mean()) > max(5 * first_N.std(), 0.005 * range_N)
    left = np.flatnonzero(moving_mean(is_off.astype(float), max(3, 0.2 / step_s)) > 0.5)
    count = min(int(left[0]) if len(left) else len(force_N), round(5 / step_s))
    return force_N[: max(len(first_N), count * 4 // 5)]


class _Search:
    def __init__(self, net_N: Array, step_s: float) -> None:
        self.net_N, self.step_s = net_N, step_s
        self.smooth_N = smoothed(net_N, 0.5 / step_s)
        self.peak_N = float(np.abs(self.smooth_N).max())
        self.levels = level_stretches(net_N, step_s, 0.005 * self.peak_N)

    def _mean(self, part: slice) -> float:
        return float(self.net_N[part].mean())

    def phases(self) -> tuple[list[Run], list[slice]]:
        if not self.levels:
            return [], []
        is_still = self._is_still()
        found = [run for trip in self._trips(is_still) if (run := self._run_of(trip))]
        if not found:
            return [], rests(is_still, self.step_s)
        # Drag goes about as the speed squared, which is enough to compare the trips.
        speeds = [float(np.sign(level_N) * abs(level_N) ** 0.5) for level_N in (self._mean(r.blocks) for r in found)]
        works = {run.blocks.start: abs(v) ** 3 * length(run.blocks) for run, v in zip(found, speeds, strict=True)}
        legs = [Leg(run.blocks, speed) for run, speed in zip(found, speeds, strict=True)]
        forward = forward_runs([leg for leg in legs if works[leg.blocks.start] > 0.002 * max(works.values())])
        best = max(forward, key=lambda run: works[run.blocks.start])
        own = next(run for run in found if run.blocks == best.blocks)
        others = [r.blocks for r in forward if r is not best and works[r.blocks.start] > 0.1 * works[best.blocks.start]]
        doubt = best.doubt or own.doubt or (_SEVERAL if others else None)
        return [best._replace(doubt=doubt, rivals=(*best.rivals, *own.rivals, *others))], rests(is_still, self.step_s)

    def _is_still(self) -> Array:
        count, last = len(self.net_N), self.levels[-1]
        is_still = np.zeros(count, bool)
        if len(self.levels) > 1 and (count - last.stop) * self.step_s < 1 and self._is_shifted_zero(last):
            is_still[self.levels.pop().start :] = True
        longest = max(map(length, self.levels))
        least_N = min(abs(self._mean(part)) for part in self.levels if length(part) > 0.15 * longest)
        is_near = np.abs(self.smooth_N) < 0.3 * least_N
        is_near |= np.abs(smoothed(self.net_N, 2 / self.step_s)) < 0.1 * least_N
        is_near[: np.argmax(np.abs(self.net_N) > 0.3 * least_N)] = True  # smoothing would hide a short rest
        for part in self.levels:
            is_near[part] = False
        for part in stretches(is_near):
            if part.start == 0 or length(part) * self.step_s >= _SHORTEST_REST_S:
                is_still[part] = True
        return is_still

    def _trips(self, is_still: Array) -> list[slice]:
        """A push and a pull that cancel are only inertia: the ends of a trip whose drag is too small to show."""
        trips: list[slice] = []
        for trip in stretches(~is_still):
            if trips and self._cancel(trips[-1], trip):
                trips.pop()
            else:
                trips.append(trip)
        return trips

    def _cancel(self, first: slice, second: slice) -> bool:
        push, pull = self.smooth_N[first], self.smooth_N[second]
        have_one_sign = all(abs(lobe.sum()) > 0.97 * np.abs(lobe).sum() for lobe in (push, pull))
        return have_one_sign and abs(push.sum() + pull.sum()) < 0.2 * abs(push.sum())

    def _is_shifted_zero(self, last: slice) -> bool:
        """A small level that ends the record is the rest after the run, if it is quiet, brief or follows braking."""
        before = max(self.levels[:-1], key=length)
        is_small = abs(self._mean(last)) < 0.2 * abs(self._mean(before))
        is_quiet = _QUIETER * roughness(self.net_N[last]) < roughness(self.net_N[before])
        shares = smoothed(self.net_N, 1.5 / self.step_s)[: last.start] / self._mean(last)
        is_after_braking = bool((shares[np.abs(shares) > 2][-1:] < 0).any())
        return is_small and (is_quiet or is_after_braking or length(before) > 3 * length(last))

    def _run_of(self, trip: slice) -> Run | None:
        levels = [part for part in self.levels if trip.start <= (part.start + part.stop) // 2 < trip.stop]
        if not levels:
            return None
        impulse = self.net_N[trip].sum()
        sizes_N = np.abs(self.smooth_N[trip])
        sign = np.sign(self.smooth_N[trip][np.argmax(sizes_N > 0.05 * sizes_N.max())])
        if not trip.start:
            sign = np.sign(self._mean(levels[0]))
        elif sign * impulse < 0:  # a clamp hid the acceleration, or the model turned back without a halt
            sign = np.sign(self._mean(max(levels, key=length)))
        levels = [part for part in levels if sign * self._mean(part) > 0]  # the others are braking
        if trip.start and trip.stop < len(self.net_N):
            # A level with more impulse than the whole trip is inertia, which the braking gave back.
            levels = [part for part in levels[:-1] if abs(self.net_N[part].sum()) < 1.3 * abs(impulse)] + levels[-1:]
        if not levels:
            return None
        best = max(levels, key=length)
        for part in levels:
            if part.start > best.start and length(part) >= _COMPARABLE * length(best) and self._leads_to(best, part):
                best = part
        least = max(_COMPARABLE * length(best), 3 / self.step_s)
        rivals = [
            part
            for part in levels
            if part != best and length(part) >= least and not (part.start < best.start and self._leads_to(part, best))
        ]
        if rivals:
            return Run(best, _SEVERAL, tuple(rivals))
        return Run(best, _INERTIA if self._may_be_inertia(best, trip) else None)

    def _leads_to(self, earlier: slice, later: slice) -> bool:
        """Whether the earlier level is the acceleration to the later one: the force falls, but with no braking."""
        level_N = self._mean(later)
        between = self.net_N[earlier.stop : later.start] / level_N
        return self._mean(earlier) / level_N > 1 and (between - 0.5).sum() > -1 / self.step_s

    def _may_be_inertia(self, part: slice, trip: slice) -> bool:
        """Whether this is the trip's greatest force, and either brief or still rising when the record ends."""
        shares = self.smooth_N[trip] / self._mean(part)
        if shares.max() < 1.3 and length(part) < 0.25 * length(trip):
            return True
        if not trip.start or trip.stop < len(self.net_N):
            return False
        first, second = (half.mean() for half in np.array_split(self.net_N[part] / self._mean(part), 2))
        return bool(shares[: max(1, part.start - trip.start)].max() < 1.05 and second - first > 0.01)
