"""First-order propagation of the measurement's uncertainty, after ITTC 7.5-02-02-02 (unconfirmed).

Each source is a relative standard uncertainty of the model's resistance at a given speed. On the ship it is the same
absolute error in C_T. The sources are taken as independent, and the 95 % interval is twice their root sum of squares.
"""

import numpy as np

from bazin.engine import water
from bazin.engine.case import Tank
from bazin.engine.judging import FEWEST_OTHERS
from bazin.engine.model_test import ModelTest
from bazin.engine.results import ModelResults, ModelUncertainty, ShipResults, ShipUncertainty, Source
from bazin.engine.speeds import repeat_groups
from bazin.engine.statistics import COVERAGE, TYPICAL_SCATTER, widening
from bazin.engine.units import Array

Sources = dict[Source, Array]
_LIMIT_TO_STANDARD = 3**-0.5  # a stated accuracy is a plain limit
_SPENT_ON_THE_CURVE, _LEAST_FREEDOM = 3, 4  # of the runs' degrees of freedom; the prior belief always leaves some


def half_width(sources: Sources) -> Array:
    return COVERAGE * np.sqrt(sum(values**2 for values in sources.values()))


def _drag_per_kelvin(model: ModelResults) -> Array:
    """((1 + k) C_F / C_T) (2 / ln 10) / (log Rn - 2) times the relative change of the viscosity for one kelvin."""
    temperature_c = model.runs.water.temperature_c
    per_kelvin = np.log(
        water.viscosity_m2_s("fresh", temperature_c - 0.5) / water.viscosity_m2_s("fresh", temperature_c + 0.5)
    )
    return model.c_viscous / model.c_tm * 2 / np.log(10) / np.maximum(np.log10(model.reynolds) - 2, 1) * per_kelvin


def _between_runs(test: ModelTest, values: Array, froude: Array) -> Array:
    """From a value for each run, of which NaN are passed over."""
    known = np.flatnonzero(test.judgement.trusted & np.isfinite(values))
    order = known[np.argsort(test.model.froude[known], kind="stable")]
    return np.interp(froude, test.model.froude[order], values[order]) if len(order) else np.full(len(froude), np.nan)


def _stated_sources(
    tank: Tank, drag_N: Array, reading_N: Array, drag_exponent: Array, drag_per_kelvin: Array
) -> Sources:
    """The errors that all the runs share, so that more runs do not lessen them."""
    sources = {}
    if tank.knows_dynamometer:
        limit = (
            np.hypot((tank.dynamometer_accuracy_percent or 0) / 100 * reading_N, tank.dynamometer_accuracy_N or 0)
            / drag_N
        )
        sources[Source.DYNAMOMETER] = np.hypot(limit * _LIMIT_TO_STANDARD, (tank.dynamometer_see_N or 0) / drag_N)
    if tank.speed_accuracy_percent is not None:
        sources[Source.SPEED] = np.abs(drag_exponent) * tank.speed_accuracy_percent / 100 * _LIMIT_TO_STANDARD
    if tank.temperature_accuracy_c is not None:
        sources[Source.TEMPERATURE] = drag_per_kelvin * tank.temperature_accuracy_c * _LIMIT_TO_STANDARD
    if tank.displacement_accuracy_percent is not None:
        share = 2 / 3 * tank.displacement_accuracy_percent / 100 * _LIMIT_TO_STANDARD
        sources[Source.DISPLACEMENT] = np.full(len(drag_N), share)
    return sources


def _scatter_of_repeats(test: ModelTest) -> float | None:
    """Pooled, and widened for few repeats. In C_R, so that speed and temperature drop out."""
    model = test.model
    groups, c_r = repeat_groups(model.froude, test.judgement.trusted), model.c_tm - model.c_viscous
    freedom = sum(len(group) - 1 for group in groups)
    if not freedom:
        return None
    squares = sum(len(group) * c_r[group].var() / model.c_tm[group].mean() ** 2 for group in groups)
    # A few readings can be equal by chance.
    return max(float(np.sqrt(squares / freedom)) * widening(freedom), TYPICAL_SCATTER / freedom**0.5)


def _random_sources(test: ModelTest, froude: Array, at_runs: bool) -> Sources:
    """The scatter of one run, or what the runs leave unknown of the curve. A record's own error is a part of either."""
    model, curve = test.model, test.curve
    records = test.case.runs[test.condition].drag_error_N / model.drag_N
    has_records = bool(np.isfinite(records).any())
    records = np.nan_to_num(records if at_runs else _between_runs(test, records, froude))
    only_records = {Source.RECORDS: records} if has_records else {}
    if len(curve.froude) < 2:
        return only_records
    points = curve.at(np.clip(froude, *curve.range))
    factor = widening(max(len(curve.froude) - _SPENT_ON_THE_CURVE, _LEAST_FREEDOM))
    scatter, left_on_curve = factor * points.scatter, points.spread / points.scatter
    if not curve.is_smoothed:
        if (of_repeats := _scatter_of_repeats(test)) is not None:
            left_on_curve = np.maximum(left_on_curve, factor * points.spread / of_repeats)
            scatter = np.full(len(froude), of_repeats)
        elif at_runs:
            return only_records
    if at_runs:
        left_on_curve = np.ones(len(froude))
    of_records = np.minimum(left_on_curve, 1) * records
    total = left_on_curve * np.maximum(scatter, records)
    sources = {Source.SCATTER: np.sqrt(np.maximum(total**2 - of_records**2, 0))}
    return sources | {Source.RECORDS: of_records} if has_records else sources


def _has_stated_errors(test: ModelTest) -> bool:
    """Whether anything but the scatter about the curve is known: an accuracy, a record's error or a repeat."""
    tank = test.case.tank
    accuracies = (tank.speed_accuracy_percent, tank.temperature_accuracy_c, tank.displacement_accuracy_percent)
    return (
        tank.knows_dynamometer
        or any(accuracy is not None for accuracy in accuracies)
        or bool(np.isfinite(test.case.runs[test.condition].drag_error_N).any())
        or bool(repeat_groups(test.model.froude, test.judgement.trusted))
    )


def sources_of_runs(test: ModelTest) -> Sources:
    model, froude = test.model, test.model.froude
    if not len(froude):
        return _stated_sources(test.case.tank, froude, froude, froude, froude)
    has_speed_error = test.case.tank.speed_accuracy_percent is not None
    exponent = test.curve.drag_exponent(froude) if has_speed_error else froude
    stated = _stated_sources(
        test.case.tank, model.drag_N, model.runs.measured_drag_N, exponent, _drag_per_kelvin(model)
    )
    return stated | _random_sources(test, froude, at_runs=True)


def of_model(test: ModelTest) -> ModelUncertainty | None:
    """A plain test keeps the paper's tables plain: its scatter shows on the faired curve alone."""
    if not (_has_stated_errors(test) or (test.bare and test.bare.model.uncertainty)):
        return None
    if not (sources := sources_of_runs(test)):
        return None
    share = half_width(sources)
    return ModelUncertainty(sources, share * test.model.drag_N, share * test.model.c_tm)


def errors_of_curve(test: ModelTest, froude: Array) -> Sources:
    """Each source's standard uncertainty of the faired C_Tm."""
    if test.curve.fit is None or (test.model.uncertainty is None and len(test.curve.froude) <= FEWEST_OTHERS):
        return {}
    curve, tank = test.faired_model(froude), test.case.tank
    exponent = test.curve.drag_exponent(froude) if tank.speed_accuracy_percent is not None else froude
    reading_N = curve.drag_N * _between_runs(test, test.model.runs.measured_drag_N / test.model.drag_N, froude)
    stated = _stated_sources(
        tank, curve.drag_N, reading_N, exponent, _between_runs(test, _drag_per_kelvin(test.model), froude)
    )
    return {source: share * curve.c_tm for source, share in (stated | _random_sources(test, froude, False)).items()}


def sensitivity_to_k(test: ModelTest, ship: ShipResults) -> Array:
    """The relative change of R_Ts and P_E for a unit of k."""
    keels = 1 + (test.case.ship.bilge_keel_surface_m2 or 0.0) / ship.body.surface_m2
    return (keels * ship.c_fs - test.curve.standard.c_fm(ship.froude)) / ship.c_ts


def _with_bare_hull(errors: Sources, bare: Sources, beta: float) -> Sources:
    """C_Ts holds beta of this model's C_T and the rest of the bare one's, and their errors add at worst.

    The same rig towed both, so the appended runs are taken to be no better than the bare ones.
    """
    mixed = {}
    for source in errors | bare:
        of_bare = bare.get(source, np.array(0.0))
        mixed[source] = beta * np.maximum(errors.get(source, of_bare), of_bare) + abs(1 - beta) * of_bare
    return mixed


def of_ship(test: ModelTest, ship: ShipResults, at_runs: bool) -> ShipUncertainty | None:
    model = test.model
    if not test.case.has_ship:
        return None
    errors = {} if at_runs else errors_of_curve(test, ship.froude)
    if at_runs and model.uncertainty:
        errors = {source: share * model.c_tm for source, share in model.uncertainty.sources.items()}
    if test.bare and (errors or not at_runs):
        beta = test.case.extrapolation.appendage_beta
        errors = _with_bare_hull(errors, errors_of_curve(test.bare, ship.froude), beta)
    sources = {source: np.abs(error / ship.c_ts) for source, error in errors.items()}
    if model.form_factor and model.form_factor.error is not None and len(model.froude):
        sources[Source.FORM_FACTOR] = np.abs(sensitivity_to_k(test, ship)) * model.form_factor.error
    if ship.is_running and (percent := test.case.tank.running_surface_accuracy_percent) is not None:
        # The area matters only for the friction that the model has and the ship has not.
        c_ship = ship.c_ts - ship.c_r - (ship.appendages.c_app if ship.appendages else 0)
        c_ship -= ship.further.c_aas + ship.further.c_bk if ship.further else 0
        c_model = (1 + model.known_k) * test.curve.standard.c_fm(ship.froude)
        sources[Source.RUNNING_SURFACE] = np.abs((c_model - c_ship) / ship.c_ts) * percent / 100 * _LIMIT_TO_STANDARD
    if not sources:
        return None
    share = half_width(sources)
    return ShipUncertainty(
        sources, share * np.abs(ship.c_ts), share * np.abs(ship.resistance_N), share * np.abs(ship.effective_power_W)
    )
