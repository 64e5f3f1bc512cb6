"""Michell's (1898) wave resistance of a thin ship in deep water.

The hull is bilinear between its offsets, so the oscillating factor along x and the decaying one along z are
integrated exactly over each panel, and the amplitude at every wave angle is a product of three matrices.
"""

from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array

_GAUSS_POINTS = 6
_WIDEST_STEP = 0.35  # of u, where sec(wave angle) = cosh u
_MOST_PERIODS = 2000  # only reached below Fn 0.025, where the waves are next to nothing
_CELLS_AT_ONCE = 200_000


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


def _angles(length_number: float, draught_number: float) -> tuple[Array, Array]:
    """Gauss points in u and their weights, from k0 L and k0 T.

    The tail falls as the fourth power of sec once the waves no longer reach the keel, which at speed is late.
    """
    last = max(8.0, np.sqrt(60 / draught_number), 30 / length_number)
    periods = int(min(_MOST_PERIODS, np.ceil((last - 1) * length_number / (2 * np.pi))))
    edges = np.union1d(np.arccosh(np.linspace(1, last, periods + 1)), np.arange(0, np.arccosh(last), _WIDEST_STEP))
    points, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + points)).ravel(), (half * weights).ravel()


def _depth_weights(decay_per_m: Array, z_m: Array) -> Array:
    """The integral of exp(-decay z) times each waterline's hat function."""
    c = np.outer(decay_per_m, np.diff(z_m))
    mean, top = -np.expm1(-c) / c, np.exp(-np.outer(decay_per_m, z_m[:-1])) * np.diff(z_m)
    lower_share = np.where(c < 1e-4, 0.5 - c / 3, (mean - np.exp(-c)) / c)
    weights = np.zeros((len(decay_per_m), len(z_m)))
    weights[:, :-1] = top * (mean - lower_share)
    weights[:, 1:] += top * lower_share
    return weights


def wave_resistance_N(hull: Offsets, speed_m_s: Array, density_kg_m3: float, gravity_m_s2: float) -> Array:
    x_m, length_m, draught_m = hull.x_m - hull.x_m[0], hull.length_m, hull.draught_m
    # By parts, the integral along x is a sum over the stations of the change of slope at each.
    kinks = np.diff(np.diff(hull.y_m, axis=0) / np.diff(x_m)[:, None], axis=0, prepend=0, append=0)
    chunk, integrals = max(1, _CELLS_AT_ONCE // max(kinks.shape)), []
    for k0 in gravity_m_s2 / speed_m_s**2:
        u, weights = _angles(k0 * length_m, k0 * draught_m)
        total = 0.0
        for start in range(0, len(u), chunk):
            secant = np.cosh(u[start : start + chunk])
            strengths, phase = _depth_weights(k0 * secant**2, hull.z_m) @ kinks.T, np.outer(k0 * secant, x_m)
            squared = sum(np.einsum("ij,ij->i", strengths, wave(phase)) ** 2 for wave in (np.cos, np.sin))
            total += float(weights[start : start + chunk] @ squared)
        integrals.append(total / k0**2)
    return 4 * density_kg_m3 * gravity_m_s2**2 / (np.pi * speed_m_s**2) * np.array(integrals)
