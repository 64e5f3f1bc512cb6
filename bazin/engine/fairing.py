"""The fourth step: the faired curve, and how well it is known.

It is the fit of the runs that are not in doubt. It smooths freely only where close neighbours show what is scatter,
and elsewhere keeps near each run. It bends to pass through a run that may be real, between that run's neighbours only.
"""

from functools import cached_property

import numpy as np

from bazin.engine.curve.fit import CurvePoints
from bazin.engine.curve.pins import pin, speed_groups
from bazin.engine.curve.verdicts import Verdict
from bazin.engine.judging import Judgement
from bazin.engine.speeds import is_within, spans_speeds
from bazin.engine.standard_model import StandardModel
from bazin.engine.units import Array

_FEWEST_SPEEDS_TO_SMOOTH = 5  # fewer cannot tell scatter from shape
_SLACK = 0.01  # in ln C_T
_CLOSE = 0.06  # in ln Fn
_SLOPE_STEP = 0.005  # in ln Fn


def _has_close_neighbour(froude: Array) -> Array:
    """Whether another run is so near that no hump fits between the two."""
    order, is_close = np.argsort(froude), np.empty(len(froude), bool)
    gaps = np.concatenate([[np.inf], np.diff(np.log(froude[order])), [np.inf]])
    is_close[order] = np.minimum(gaps[:-1], gaps[1:]) < _CLOSE
    return is_close


class FairedCurve:
    """The standard model at any Fn within the range of the runs that it rests on, and NaN beyond it."""

    def __init__(self, standard: StandardModel, judgement: Judgement) -> None:
        self.standard, self.fit = standard, judgement.fit
        self.froude = standard.results.froude[judgement.trusted]  # of the runs that it rests on
        self.range, self.is_smoothed, self._pins = (np.nan, np.nan), False, None
        self._latest: tuple[bytes, CurvePoints] | None = None
        if self.fit is None:
            return
        self.range = (float(self.froude.min()), float(self.froude.max()))
        self.is_smoothed = len(speed_groups(self.froude)) >= _FEWEST_SPEEDS_TO_SMOOTH
        verdicts = judgement.verdicts[judgement.trusted]
        slack = np.where(judgement.plain[judgement.trusted] & self.is_smoothed, _SLACK, 0.0)
        slack[(verdicts == Verdict.FITS) & _has_close_neighbour(self.froude) & self.is_smoothed] = np.inf
        if np.isfinite(slack).any():
            residuals = np.log(standard.c_tm_of_runs()[judgement.trusted]) - self.fit.at(self.froude).mean
            self._pins = pin(self.froude, residuals, slack, verdicts == Verdict.CHECK)

    def extended(self, froude: Array, with_doubtful: bool = True) -> CurvePoints:
        """At any speed, for a curve that has runs. It is no result beyond them, but it says what to expect there."""
        assert self.fit
        points = self.fit.at(froude)
        if self._pins is None:
            return points
        shift, doubtful = self._pins.at(froude)
        if not with_doubtful:
            return points._replace(mean=points.mean + shift - doubtful)
        # The 95 % interval reaches back to where the curve would lie without the runs still to be checked.
        return CurvePoints(points.mean + shift, np.hypot(points.spread, doubtful / 2), points.scatter)

    def at(self, froude: Array) -> CurvePoints:
        """In ln C_Tm. One table asks for the same speeds several times, so the latest answer is kept."""
        latest = self._latest
        if latest is None or latest[0] != froude.tobytes():
            points, inside = np.full((len(CurvePoints._fields), len(froude)), np.nan), is_within(froude, *self.range)
            if self.fit and inside.any():
                points[:, inside] = self.extended(froude[inside])
            latest = self._latest = (froude.tobytes(), CurvePoints(*points))
        return latest[1]

    def c_tm(self, froude: Array) -> Array:
        return np.exp(self.at(froude).mean)

    def c_r(self, froude: Array) -> Array:
        return self.standard.c_r(froude, self.c_tm(froude))

    @cached_property
    def _slopes(self) -> tuple[Array, Array]:
        lowest, highest = np.log(self.range)
        log_froude = np.linspace(lowest - _SLOPE_STEP, highest + _SLOPE_STEP, 100)
        return log_froude, np.gradient(self.extended(np.exp(log_froude)).mean, log_froude)

    def drag_exponent(self, froude: Array) -> Array:
        """d ln R / d ln v. It is 2, as for a constant C_T, while the runs give no slope."""
        if not spans_speeds(self.froude):
            return np.full(len(froude), 2.0)
        return 2 + np.interp(np.log(froude), *self._slopes)
