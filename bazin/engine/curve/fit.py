"""The curve that some runs allow, and what the others expect of each run, in time linear in their number.

A candidate is one kind of curve with one ratio of scatter to curve. Each is weighed by how well it explains the runs,
and every answer is their weighted mean. The size of the curve and of the scatter together is integrated out.
Arrays have the axes (kind, ratio, run or node), as far as they need them.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bazin.engine.curve.prior import Prior
from bazin.engine.units import Array

_SCATTER_RATIOS = 0.003 * 2.0 ** np.arange(-3, 6)  # a fast run's scatter, for a curve of the usual size
_LOG_PRIOR_OF_RATIOS = -0.5 * (np.log(_SCATTER_RATIOS / 0.005) / 1.1) ** 2
_PRIOR_RUNS = 4.0  # the belief that the curve has the usual size is worth this many runs
_LEAST_SCATTER = 0.0005  # equal readings show a coarse display, not a perfect rig
_MOST_NODES = 40
_CLOSEST_NODES = 0.025  # in ln Fn
_MOST_RUNS_FOR_ALL_KINDS = 120


class Expectation(NamedTuple):
    """In ln C_T, so that a small spread is a share of the drag."""

    mean: Array
    spread: Array  # a standard deviation


class LeftOut(NamedTuple):
    expected: Expectation
    log_density: Array  # of each run's value, given the others


class CurvePoints(NamedTuple):
    mean: Array
    spread: Array  # of the curve itself
    scatter: Array  # of one run about the curve

    @property
    def of_a_run(self) -> Expectation:
        return Expectation(self.mean, np.hypot(self.spread, self.scatter))


def _nodes(froude: Array) -> Array:
    """The positions of the runs that carry the curve: all of them, but thinned out where they crowd."""
    order = np.argsort(froude)
    ordered, closest = np.log(froude[order]), _CLOSEST_NODES
    while True:
        chosen = [0]
        while (following := int(ordered.searchsorted(ordered[chosen[-1]] + closest))) < len(ordered):
            chosen.append(following)
        if len(chosen) <= _MOST_NODES:
            chosen[-1] = len(ordered) - 1  # the next run is usually expected from the fastest
            return order[chosen]
        closest *= 1.2


def _weights(log_evidences: Array) -> tuple[Array, Array]:
    """Each candidate's share of the evidence, and the logarithm of the whole."""
    largest = log_evidences.max(axis=(0, 1))
    weights = np.exp(log_evidences - largest)
    total = weights.sum(axis=(0, 1))
    return weights / total, largest + np.log(total)


def _mixed(weights: Array, means: Array, variances: Array) -> Expectation:
    """The mean over the candidates. Its spread includes their disagreement."""
    mean = (weights * means).sum(axis=(0, 1))
    return Expectation(mean, np.sqrt((weights * (variances + (means - mean) ** 2)).sum(axis=(0, 1))))


def _from_here_on(values: Array) -> Array:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


class CurveFit:
    """The fit of `values`, which are logarithms, against the Froude number. It needs one run or more."""

    def __init__(self, prior: Prior, froude: Array, values: Array) -> None:
        if len(froude) > _MOST_RUNS_FOR_ALL_KINDS:  # a sample is enough to tell the kind
            sample = np.argsort(froude)[np.linspace(0, len(froude) - 1, _MOST_RUNS_FOR_ALL_KINDS).astype(int)]
            likeliest = CurveFit(prior, froude[sample], values[sample])._weights.sum(axis=(1, 2)).argmax()
            prior = prior._replace(kinds=(prior.kinds[likeliest],))
        self.prior, self.froude, self.values, count = prior, froude, values, len(froude)
        self._level = float(np.sort(values)[count // 2]) if prior.level is None else prior.level

        terms, nodes = prior.terms(froude), _nodes(froude)
        self._nodes, self._growth = terms.at(nodes), terms.scatter_growth[:, None]
        self._covariance = covariance = terms.covariance(self._nodes)
        whitening = np.linalg.inv(np.linalg.cholesky(covariance[:, nodes] + 1e-11 * np.eye(len(nodes)))).mT
        shapes = covariance @ whitening / self._growth.mT
        strengths, axes = np.linalg.eigh(shapes.mT @ shapes)
        self._to_shapes, self._shapes = whitening @ axes, shapes @ axes

        self._ratio_squared = _SCATTER_RATIOS[:, None] ** 2
        self._gains = 1 / (np.maximum(strengths, 0)[:, None] + self._ratio_squared)
        scaled = (values - self._level - terms.mean)[:, None] / self._growth
        self._amplitudes = self._gains * (scaled @ self._shapes)
        self._residuals = scaled - self._amplitudes @ self._shapes.mT

        misfit = (self._residuals**2).sum(axis=-1, keepdims=True) / self._ratio_squared
        self._misfit = _PRIOR_RUNS + misfit + (self._amplitudes**2).sum(axis=-1, keepdims=True)
        self._freedom = _PRIOR_RUNS + count
        self._log_simplicity = (
            _LOG_PRIOR_OF_RATIOS[:, None]
            + 0.5 * np.log(self._gains * self._ratio_squared).sum(axis=-1, keepdims=True)
            - 0.5 * count * np.log(self._ratio_squared)
            - np.log(self._growth).sum(axis=-1, keepdims=True)
        )
        log_evidences = self._log_simplicity - 0.5 * self._freedom * np.log(self._misfit)
        weights, log_evidence = _weights(log_evidences)
        self._weights: Array = weights
        self.log_evidence = float(log_evidence[0])  # but for a term that depends only on the number of runs

    def at(self, froude: Array) -> CurvePoints:
        terms = self.prior.terms(froude)
        covariance = self._covariance if np.array_equal(froude, self.froude) else terms.covariance(self._nodes)
        shapes = covariance @ self._to_shapes
        means = self._level + terms.mean[:, None] + self._amplitudes @ shapes.mT
        between_nodes = np.maximum(terms.variance - (shapes**2).sum(axis=-1), 0)[:, None]
        size_squared = self._misfit / (self._freedom - 2)
        variances = size_squared * (between_nodes + self._ratio_squared * (self._gains @ shapes.mT**2))
        scatters = size_squared * self._ratio_squared * terms.scatter_growth[:, None] ** 2
        scatter = np.sqrt((self._weights * scatters).sum(axis=(0, 1)))
        return CurvePoints(*_mixed(self._weights, means, variances), np.maximum(scatter, _LEAST_SCATTER))

    @cached_property
    def left_out(self) -> LeftOut:
        """What the other runs alone expect of each. They also weigh the candidates alone."""
        freedom = self._freedom - 1
        independence = np.maximum(1 - self._gains @ self._shapes.mT**2, 1e-9)
        variance = self._ratio_squared * self._growth**2 / independence
        error = self._residuals * self._growth / independence
        misfit = np.maximum(self._misfit - error**2 / variance, _PRIOR_RUNS)
        weights, log_evidence = _weights(self._log_simplicity + 0.5 * np.log(variance) - 0.5 * freedom * np.log(misfit))
        mean, spread = _mixed(weights, self.values - error, variance * misfit / (freedom - 2))
        normalisation = math.lgamma(self._freedom / 2) - math.lgamma(freedom / 2) - 0.5 * math.log(math.pi)
        log_density = self.log_evidence - log_evidence + normalisation
        return LeftOut(Expectation(mean, np.maximum(spread, _LEAST_SCATTER)), log_density)

    def steps(self, effect: Array) -> tuple[Array, Array]:
        """Suppose that a multiple of `effect` was added to every value from one run on.

        For each run, this gives the likeliest multiple, and the logarithm of the evidence for it per unit of multiple,
        over the evidence for no step.
        """
        scaled = effect / self._growth
        pull = _from_here_on(self._residuals * scaled)
        precision = _from_here_on(scaled**2) - self._gains @ _from_here_on(self._shapes.mT * scaled) ** 2
        precision = np.maximum(precision, 1e-12 * scaled[..., -1:] ** 2)
        misfit = np.maximum(self._misfit - pull**2 / precision / self._ratio_squared, _PRIOR_RUNS)
        variance = misfit / self._freedom * self._ratio_squared / precision
        log_evidences = self._log_simplicity - 0.5 * self._freedom * np.log(misfit) + 0.5 * np.log(2 * np.pi * variance)
        weights, log_evidence = _weights(log_evidences)
        return (weights * pull / precision).sum(axis=(0, 1)), log_evidence - self.log_evidence
