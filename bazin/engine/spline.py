"""A cubic smoothing spline for every stiffness at once, in time linear in the number of points.

The curve is a straight line plus a series of sines whose second derivative has unit weight in each term: that is the
natural smoothing spline (Wahba 1978), cut off at a fixed number of terms. One SVD then gives the fit, its evidence
and every leave-one-out residual, for repeated and unsorted abscissae alike.
"""

from collections.abc import Callable

import numpy as np

from bazin.engine.units import Array

_WAVE_NUMBERS = np.pi * np.arange(1, 49)
_FLEXIBILITIES = np.logspace(-1, 8.5, 39)  # variance of the curvature over variance of the noise
# What is believed before any data: the scatter is about one unit of `scatter`, worth this many observations.
# It keeps a handful of points from being interpolated wildly, or a real hump from being called noise.
PRIOR_OBSERVATIONS = 2.0


def _sines(x: Array, position: Array) -> Array:
    return np.sqrt(2) * np.sin(np.outer(position, _WAVE_NUMBERS)) / _WAVE_NUMBERS**2


class Spline:
    """The fit of y against x, which must hold two distinct values. `scatter` is the expected noise of each point.

    `shapes` gives the terms that may bend the line, from x and from its position between 0 and 1 in the range.
    """

    def __init__(self, x: Array, y: Array, scatter: Array, shapes: Callable[[Array, Array], Array] = _sines) -> None:
        self._x_range, self._shapes = (float(x.min()), float(x.max())), shapes
        line, waves = (basis / scatter[:, None] for basis in self._bases(x))
        scaled_y = y / scatter
        self.line_axes, triangle = np.linalg.qr(line)
        bends = waves - self.line_axes @ (self.line_axes.T @ waves)
        self.bend_axes, strengths, directions = np.linalg.svd(bends, full_matrices=False)
        off_line = scaled_y - self.line_axes @ (self.line_axes.T @ scaled_y)
        amplitudes = self.bend_axes.T @ off_line

        # From here on, each row is one flexibility.
        signal = np.outer(_FLEXIBILITIES, strengths**2)
        self.followed = signal / (1 + signal)
        self.residuals = off_line - (self.followed * amplitudes) @ self.bend_axes.T
        self.misfit = PRIOR_OBSERVATIONS + np.maximum(self.residuals @ off_line, 0)
        self.freedom = len(x) - 2 + PRIOR_OBSERVATIONS
        self.log_evidence = -0.5 * (np.log1p(signal).sum(axis=1) + self.freedom * np.log(self.misfit))

        best = int(np.argmax(self.log_evidence))
        gain = _FLEXIBILITIES[best] * strengths / (1 + signal[best])
        self._wave_weights = directions.T @ (gain * amplitudes)
        self._line_weights = np.linalg.solve(triangle, self.line_axes.T @ (scaled_y - waves @ self._wave_weights))

    def _bases(self, x: Array) -> tuple[Array, Array]:
        position = (x - self._x_range[0]) / (self._x_range[1] - self._x_range[0])
        return np.column_stack([np.ones_like(position), position]), self._shapes(x, position)

    def __call__(self, x: Array) -> Array:
        """The curve of the most probable stiffness."""
        line, waves = self._bases(x)
        return line @ self._line_weights + waves @ self._wave_weights
