"""The odds that one fault, and not a bendier curve or more scatter, explains a series of ln C_T.

Each explanation is weighed over two kinds of curve, every stiffness and every level of scatter (a Bayes factor).
"""

from functools import partial

import numpy as np

from bazin.engine.fairing import relative_scatter
from bazin.engine.spline import Spline
from bazin.engine.units import Array

_FAULT_SIZE = 0.25  # the usual size of a fault in ln C_T
_KNOTS = (np.arange(40) + 0.5) / 40

Odds = tuple[Array, Array, Array]  # for each fault: log odds, size in ln C_T, standard error of that size


def _shapes(degree: int, froude: Array, position: Array) -> Array:
    """Free bends, and the shapes that any resistance curve has: friction, an offset in the zero, wave making."""
    bends = np.maximum(position[:, None] - _KNOTS, 0) ** degree * (1 / 6 if degree == 1 else 1 / 2)
    speed = froude / froude.max()
    usual = [np.log(speed), 0.3 * (froude.min() / froude) ** 2, speed**2, speed**4]
    return np.column_stack([bends, 0.5 * np.column_stack(usual)])


def _from_here_on(values: Array) -> Array:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


class FaultOdds:
    def __init__(self, froude: Array, c_tm: Array) -> None:
        self.froude, self.c_tm = froude, c_tm
        self._scatter = relative_scatter(froude)
        self._splines = [Spline(froude, np.log(c_tm), self._scatter, partial(_shapes, degree)) for degree in (1, 2)]
        self._log_evidences = np.concatenate([spline.log_evidence for spline in self._splines])
        self.log_evidence = float(np.logaddexp.reduce(self._log_evidences))

    def of_bad_runs(self) -> Odds:
        """Each run in turn lies off the curve of the others."""
        pulls = [spline.residuals for spline in self._splines]
        precisions = [
            1 - (spline.line_axes**2).sum(axis=1) - spline.followed @ (spline.bend_axes**2).T
            for spline in self._splines
        ]
        return self._weigh(np.vstack(pulls), np.vstack(precisions), self._scatter)

    def of_steps(self, drag_N: Array) -> Odds:
        """The zero steps before each run in turn. The size is a share of that run's drag."""
        effect = 1 / (drag_N * self._scatter)  # of one newton on the scaled ln C_T
        pulls = [_from_here_on(spline.residuals * effect) for spline in self._splines]
        precisions = [
            _from_here_on(effect**2)
            - (_from_here_on(spline.line_axes.T * effect) ** 2).sum(axis=0)
            - spline.followed @ _from_here_on(spline.bend_axes.T * effect) ** 2
            for spline in self._splines
        ]
        return self._weigh(np.vstack(pulls), np.vstack(precisions), 1 / drag_N)

    def _weigh(self, pull: Array, precision: Array, unit: Array) -> Odds:
        """Rows are curves and columns are faults. `unit` turns a fault's amplitude into a change of ln C_T."""
        freedom = self._splines[0].freedom
        misfit = np.concatenate([spline.misfit for spline in self._splines])[:, None]
        precision = np.maximum(precision, 1e-12)
        misfit_with_fault = np.maximum(misfit - pull**2 / precision, 1.0)
        size = pull / precision * unit
        error = np.sqrt(misfit_with_fault / (freedom - 1) / precision) * unit
        width = np.hypot(_FAULT_SIZE, error)  # a Cauchy prior on the size, blurred by how little is known of the curve
        log_evidence = self._log_evidences[:, None] + (
            0.5 * freedom * np.log(misfit / misfit_with_fault)
            + np.log(np.sqrt(2 / np.pi) * error / (width + size**2 / width))
        )
        best = (np.argmax(log_evidence, axis=0), np.arange(pull.shape[1]))
        log_total = log_evidence[best] + np.log(np.exp(log_evidence - log_evidence[best]).sum(axis=0))
        return log_total - self.log_evidence - np.log(len(self.froude)), size[best], error[best]
