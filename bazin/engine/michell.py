"""Michell's (1898) wave resistance of a thin ship in deep water.

The hull is bilinear between its offsets, so the oscillating factor along x and the decaying one along z are
integrated exactly over each panel, and the amplitude at every wave angle is a product of three matrices.
"""

from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_DEEPEST_DECAY = 50.0  # of the exponent; smaller numbers would slow the arithmetic down
_WIDEST_STEP = 0.35  # of u, where sec(wave angle) = cosh u
_MOST_PERIODS = 2000  # only reached below Fn 0.025, where the waves are next to nothing
_CELLS_AT_ONCE = 60_000


class Offsets(NamedTuple):
    x_m: Array  # stations, rising
    z_m: Array  # depths below the waterline, rising
    y_m: Array  # half-breadths, a row for each station

    @property
    def length_m(self) -> float:
        """Of the hull itself, without any empty stations beyond its ends."""
        filled = np.flatnonzero(self.y_m.any(axis=1))
        return float(self.x_m[min(filled[-1] + 1, len(self.x_m) - 1)] - self.x_m[max(filled[0] - 1, 0)])

    @property
    def breadth_m(self) -> float:
        return 2 * float(self.y_m.max())

    @property
    def draught_m(self) -> float:
        return float(self.z_m[min(np.flatnonzero(self.y_m.any(axis=0))[-1] + 1, len(self.z_m) - 1)])

    @property
    def volume_m3(self) -> float:
        return 2 * float(np.trapezoid(np.trapezoid(self.y_m, self.z_m), self.x_m))

    @property
    def surface_m2(self) -> float:
        """Both sides and a flat bottom; not a transom."""
        dx, dz, y = np.diff(self.x_m)[:, None], np.diff(self.z_m), self.y_m
        along, down = np.diff(y[:, 1:] + y[:, :-1], axis=0) / (2 * dx), np.diff(y[1:] + y[:-1], axis=1) / (2 * dz)
        is_hull = y[1:, 1:] + y[1:, :-1] + y[:-1, 1:] + y[:-1, :-1] > 0
        return 2 * float((is_hull * dx * dz * np.sqrt(1 + along**2 + down**2)).sum() + np.trapezoid(y[:, -1], self.x_m))


def wigley_hull(length_m: float, stations: int = 201, waterlines: int = 41) -> Offsets:
    """B = L/10 and T = L/16."""
    along, down = np.linspace(-1, 1, stations), np.linspace(0, 1, waterlines)
    return Offsets(along * length_m / 2, down * length_m / 16, length_m / 20 * np.outer(1 - along**2, 1 - down**2))


def _angles(length_numbers: Array, draught_numbers: Array) -> tuple[Array, Array, Array]:
    """Gauss points in u, their weights, and the speed that each belongs to, from each speed's k0 L and k0 T.

    The tail falls as the fourth power of sec once the waves no longer reach the keel, which at speed is late. No step
    is longer than one period of the bow's and the stern's interference.
    """
    last = np.maximum(np.maximum(7, np.sqrt(50 / draught_numbers)), 30 / length_numbers)
    period = np.maximum(2 * np.pi / length_numbers, last / _MOST_PERIODS)
    # Steps of equal width in u reach up to `turn`, and from there steps of one period in sec are shorter.
    turn = np.minimum(np.arcsinh(period / _WIDEST_STEP), np.arccosh(last))
    early, late = np.ceil(turn / _WIDEST_STEP), np.ceil((last - np.cosh(turn)) / period)
    counts = (early + late).astype(int)
    owner = np.repeat(np.arange(len(counts)), counts)
    step = (np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts))[:, None] + np.array([0, 1])
    early, turn, period = (values[owner, None] for values in (early, turn, period))
    edges = np.where(step <= early, step * turn / early, np.arccosh(np.cosh(turn) + np.abs(step - early) * period))
    half = np.diff(edges) / 2
    return (edges[:, :1] + half * (1 + _POINTS)).ravel(), (half * _WEIGHTS).ravel(), np.repeat(owner, len(_POINTS))


def _depth_weights(decay: Array, z: Array) -> Array:
    """The integral of exp(-decay z) times each waterline's hat function: a row for each waterline."""
    steps = np.diff(z)[:, None]
    c, at_nodes = steps * decay, np.exp(-np.minimum(z[:, None] * decay, _DEEPEST_DECAY))
    at_top, at_bottom = at_nodes[:-1], at_nodes[1:]
    mean = (at_top - at_bottom) / c
    is_thin = c < 0.1  # where the exact forms cancel
    lower = steps * np.where(is_thin, at_top * (0.5 + c * (c * (1 / 8 - c / 30) - 1 / 3)), (mean - at_bottom) / c)
    upper = steps * np.where(is_thin, at_top * (0.5 + c * (c * (1 / 24 - c / 120) - 1 / 6)), (at_top - mean) / c)
    weights = np.zeros_like(at_nodes)
    weights[:-1] = upper
    weights[1:] += lower
    return weights


def wave_resistance_N(hull: Offsets, speed_m_s: Array, density_kg_m3: float, gravity_m_s2: float) -> Array:
    """With the half-breadth y(x, z) and k0 = g / v^2, for a thin hull at a fixed attitude in deep water:

        R_W = 4 rho g^2 / (pi v^2) * the integral, for l from 1 on, of |F(l)|^2 l^2 / sqrt(l^2 - 1)
        F(l) = the integral over the centre plane of dy/dx exp(-k0 l^2 z) exp(i k0 l x)

    Source: Michell (1898), as Rising Tide Research's report on the integral states it.
    Inside, lengths are in units of L. Single precision makes the sines ten times as fast, and costs about 1e-5.
    """
    length_m = hull.length_m
    k0 = gravity_m_s2 * length_m / speed_m_s**2
    # By parts, the integral along x is a sum over the stations of the change of slope at each.
    kinks: Array = np.diff(np.diff(hull.y_m, axis=0) / np.diff(hull.x_m)[:, None], axis=0, prepend=0, append=0)
    u, weights, owner = _angles(k0, k0 * hull.draught_m / length_m)
    x, z, kinks, along, down = (
        values.astype(np.float32)
        for values in (
            (hull.x_m - hull.x_m.mean()) / length_m,
            hull.z_m / length_m,
            kinks,
            k0[owner] * np.cosh(u),
            k0[owner] * np.cosh(u) ** 2,
        )
    )
    chunk, squared = max(1, _CELLS_AT_ONCE // max(kinks.shape)), np.zeros(len(u))
    for part in (slice(start, start + chunk) for start in range(0, len(u), chunk)):
        strengths, phase = kinks @ _depth_weights(down[part], z), x[:, None] * along[part]
        for wave in (np.cos, np.sin):
            squared[part] += np.einsum("ij,ij->j", strengths, wave(phase)).astype(float) ** 2
    return 4 / np.pi * density_kg_m3 * (speed_m_s * length_m) ** 2 * np.bincount(owner, weights * squared)
