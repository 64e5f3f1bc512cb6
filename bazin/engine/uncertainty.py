"""First-order propagation of the measurement's uncertainty, after ITTC 7.5-02-02-02 (unconfirmed).

Each source is a relative standard uncertainty of the model's resistance at a given speed. On the ship it is the same
absolute error in C_T. The sources are taken as independent, and the 95 % interval is twice their root sum of squares.
"""

import numpy as np

from bazin.engine import water
from bazin.engine.case import Tank
from bazin.engine.model_test import ModelTest
from bazin.engine.results import ModelResults, ModelUncertainty, ShipResults, ShipUncertainty, Source
from bazin.engine.speeds import repeat_groups
from bazin.engine.statistics import COVERAGE, widening
from bazin.engine.units import Array

_LIMIT_TO_STANDARD = 3**-0.5  # a stated accuracy is a plain limit


def _repeatability(model: ModelResults, trusted: Array) -> float | None:
    """The pooled scatter of one run, widened for few repeats. In C_R, so that speed and temperature drop out."""
    groups, c_r = repeat_groups(model.froude, trusted), model.c_tm - model.c_viscous
    freedom = sum(len(group) - 1 for group in groups)
    if not freedom:
        return None
    squares = sum(len(group) * c_r[group].var() / model.c_tm[group].mean() ** 2 for group in groups)
    return float(np.sqrt(squares / freedom)) * widening(freedom)


def _drag_per_kelvin(model: ModelResults) -> Array:
    """((1 + k) C_F / C_T) (2 / ln 10) / (log Rn - 2) times the relative change of the viscosity for one kelvin."""
    temperature_c = model.runs.water.temperature_c
    per_kelvin = np.log(
        water.viscosity_m2_s("fresh", temperature_c - 0.5) / water.viscosity_m2_s("fresh", temperature_c + 0.5)
    )
    return model.c_viscous / model.c_tm * 2 / np.log(10) / np.maximum(np.log10(model.reynolds) - 2, 1) * per_kelvin


def _half_width(sources: dict[Source, Array]) -> Array:
    return COVERAGE * np.sqrt(sum(values**2 for values in sources.values()))


def of_model(tank: Tank, model: ModelResults, trusted: Array, errors_N: Array) -> ModelUncertainty | None:
    """`errors_N` are the standard errors of raw records."""
    ones, sources = np.ones(len(model.froude)), {}
    if tank.dynamometer_accuracy_percent is not None or tank.dynamometer_accuracy_N is not None:
        limit = np.hypot(
            (tank.dynamometer_accuracy_percent or 0) / 100, (tank.dynamometer_accuracy_N or 0) / model.drag_N
        )
        sources[Source.DYNAMOMETER] = limit * _LIMIT_TO_STANDARD
    if tank.speed_accuracy_percent is not None:
        sources[Source.SPEED] = 2 * tank.speed_accuracy_percent / 100 * _LIMIT_TO_STANDARD * ones
    if tank.temperature_accuracy_c is not None:
        sources[Source.TEMPERATURE] = _drag_per_kelvin(model) * tank.temperature_accuracy_c * _LIMIT_TO_STANDARD
    if tank.displacement_accuracy_percent is not None:
        sources[Source.DISPLACEMENT] = 2 / 3 * tank.displacement_accuracy_percent / 100 * _LIMIT_TO_STANDARD * ones
    if (repeatability := _repeatability(model, trusted)) is not None:
        sources[Source.REPEATS] = repeatability * ones
    if np.isfinite(errors_N).any():
        sources[Source.RECORDS] = np.nan_to_num(errors_N) / model.drag_N
    if not sources:
        return None
    share = _half_width(sources)
    return ModelUncertainty(sources, share * model.drag_N, share * model.c_tm)


def sensitivity_to_k(test: ModelTest, ship: ShipResults) -> Array:
    """The relative change of R_Ts and P_E for a unit of k."""
    keels = 1 + (test.case.ship.bilge_keel_surface_m2 or 0.0) / ship.body.surface_m2
    return (keels * ship.c_fs - test.faired_model(ship.froude).c_fm) / ship.c_ts


def _coefficient_errors(test: ModelTest, froude: Array, at_runs: bool) -> dict[Source, Array]:
    """Each source's standard uncertainty of C_Tm: of the runs themselves, or interpolated between them."""
    model, trusted = test.model, test.judgement.trusted
    if model.uncertainty is None:
        return {}
    errors = {source: share * model.c_tm for source, share in model.uncertainty.sources.items()}
    if at_runs:
        return errors
    if not trusted.any():
        return {}
    order = np.flatnonzero(trusted)[np.argsort(model.froude[trusted], kind="stable")]
    return {source: np.interp(froude, model.froude[order], values[order]) for source, values in errors.items()}


def of_ship(test: ModelTest, ship: ShipResults, at_runs: bool) -> ShipUncertainty | None:
    errors = _coefficient_errors(test, ship.froude, at_runs)
    if test.bare:  # C_Ts holds beta of this model's C_T and the rest of the bare one's; their errors add at worst
        beta, bare = test.case.extrapolation.appendage_beta, _coefficient_errors(test.bare, ship.froude, at_runs=False)
        nothing = np.zeros(len(ship.froude))
        errors = {
            source: beta * errors.get(source, nothing) + (1 - beta) * bare.get(source, nothing)
            for source in errors | bare
        }
    sources = {source: np.abs(error / ship.c_ts) for source, error in errors.items()}
    form_factor = test.model.form_factor
    if form_factor and form_factor.error is not None and len(test.model.froude):
        sources[Source.FORM_FACTOR] = np.abs(sensitivity_to_k(test, ship)) * form_factor.error
    if not sources:
        return None
    share = _half_width(sources)
    return ShipUncertainty(
        sources, share * np.abs(ship.c_ts), share * np.abs(ship.resistance_N), share * np.abs(ship.effective_power_W)
    )
