"""What a resistance curve may look like before any run is made: a Gaussian process on ln C_T against ln Fn.

The curve is a sum of simple terms, slow bends and narrow humps, each of unknown size. Hulls and rigs differ, so
there are several kinds of curve and of scatter, and the runs decide between them. The constants are our own. They
were fitted to the tuning series that docs/validation.md names.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array

_BEND_WIDTH = 0.34  # in ln Fn
HUMP_WIDTH = 0.09
_MAIN_HUMP_FROUDE = 0.41  # half-way up the last and largest hump, which every displacement hull has


class Kind(NamedTuple):
    rise_froude: float  # where wave making sets in: early for a full ship, late for a slender one
    hump_share: float  # of the usual height of humps and hollows
    noisy_froude: float  # below this, the dynamometer's fixed error outweighs its relative one
    zero_size: float  # of an offset in the zero, as a share of the drag at Fn 0.1


class Terms(NamedTuple):
    """The curve's parts at some speeds. Each but the first has a row for each kind and a column for each speed."""

    log_froude: Array
    mean: Array
    simple: Array  # the usual size of each simple term, along a third axis
    bends: Array
    humps: Array
    scatter_growth: Array  # how many times a slow run scatters more than a fast one

    def at(self, positions: Array) -> "Terms":
        return Terms(self.log_froude[positions], *(part[:, positions] for part in self[1:]))

    @property
    def variance(self) -> Array:
        return (self.simple**2).sum(axis=-1) + self.bends**2 + self.humps**2

    def covariance(self, other: "Terms") -> Array:
        """For each kind, between each of these speeds and each of the other's."""
        distance = self.log_froude[:, None] - other.log_froude
        covariance = self.simple @ other.simple.mT
        part = np.empty_like(covariance)  # a new array of this size takes longer to get than to fill
        for own, others, width in ((self.bends, other.bends, _BEND_WIDTH), (self.humps, other.humps, HUMP_WIDTH)):
            np.multiply(own[:, :, None], others[:, None], out=part)
            part *= _matern(distance / width)
            covariance += part
        return covariance


def _ramp(froude: Array, middle: float | Array, width: float) -> Array:
    """Rises smoothly from 0 to 1 about `middle`, over `width` in ln Fn."""
    return 1 / (1 + (middle / froude) ** (1 / width))


def _matern(distance: Array) -> Array:
    """Matern's correlation of order 5/2, which allows a knee and still has no corner."""
    scaled = np.sqrt(5) * np.abs(distance)
    return (1 + scaled + scaled * scaled / 3) * np.exp(-scaled)


def hump_height(froude: Array) -> Array:
    """The usual height of a hump or a hollow in ln C_T. They are largest between Fn 0.25 and 0.45."""
    return 0.0055 + 0.045 * _ramp(froude, 0.23, 0.15) * (1 - _ramp(froude, 0.5, 0.1))


class Prior(NamedTuple):
    kinds: tuple[Kind, ...]
    level: float | None  # None where nothing is known of it
    level_spread: float
    wave_share: float  # of a hull's own wave making
    may_plane: bool = False

    def terms(self, froude: Array) -> Terms:
        rise_froude, hump_share, noisy_froude, zero_size = np.array(self.kinds).T[:, :, None]
        slope = np.log(froude / 0.25)
        rise = (np.log1p((froude / rise_froude) ** 8) - np.log1p((froude / 0.45) ** 8)) / 8
        climb = _ramp(froude, _MAIN_HUMP_FROUDE, 0.093)
        main_hump = climb * np.minimum(1, (0.55 / froude) ** 0.7)
        # Once a hull planes, its drag hardly grows with the speed, so that C_T falls steeply.
        lift = np.log1p((froude / 0.45) ** 8) / 8 if self.may_plane else 0.0
        sizes = (
            0.8 * lift,
            self.level_spread,
            0.11 * slope,
            zero_size / (100 * froude**2 + 0.25),
            self.wave_share * 0.4 * rise,
            self.wave_share * 0.6 * main_hump,
            self.wave_share * 0.28 * climb * (1 - climb),  # the main hump comes a little earlier or later
            self.wave_share * 0.1 * np.log1p((froude / 0.8) ** 8),  # a planing hull rises out of the water
        )
        simple = np.empty((*rise.shape, len(sizes)))
        for position, size in enumerate(sizes):
            simple[..., position] = size
        return Terms(
            log_froude=np.log(froude),
            mean=self.wave_share * (-0.05 * slope + 0.5 * rise + 0.87 * main_hump - 0.5 * lift),
            simple=simple,
            bends=0.019 + self.wave_share * 0.08 * _ramp(froude, rise_froude, 0.138),
            humps=hump_share * hump_height(froude),
            scatter_growth=np.hypot(1, (noisy_froude / froude) ** 2),
        )


_RIGS = ((0.05, 0.09), (0.17, 0.3), (0.4, 0.18))

HULL = Prior(
    kinds=tuple(Kind(rise, humps, *rig) for rise, humps, rig in product((0.17, 0.26, 0.39), (0.25, 1.0), _RIGS)),
    level=None,
    level_spread=1.0,
    wave_share=1.0,
)
_PLANING_FROUDE = 0.9


def hull_prior(froude: Array) -> Prior:
    """For a hull that is towed at these speeds."""
    return HULL._replace(may_plane=bool(froude.max() > _PLANING_FROUDE))


# Of the appended model's drag over the bare hull's: appendages add some per cent, and hardly alter the waves.
APPENDAGES = Prior(tuple(Kind(0.26, 0.25, *rig) for rig in _RIGS), level=0.08, level_spread=0.09, wave_share=0.05)
