"""The form factor: typed, or from Prohaska's fit; and the reasons to doubt it."""

import numpy as np

from bazin.engine.case import Extrapolation
from bazin.engine.notes import Note, name_runs
from bazin.engine.results import FormFactor, ModelResults, ProhaskaFit
from bazin.engine.speeds import is_within, spans_speeds
from bazin.engine.statistics import widening
from bazin.engine.units import Array

DOUBTFUL = "form-factor-doubtful"
LIKELY_K = (0.02, 0.6)
_FEWEST_RUNS, _ENOUGH_RUNS = 3, 5
_MOST_SCATTER, _MOST_SHIFT = 0.02, 0.03
_RANGE_STEP = 0.02


def prohaska(froude: Array, c_tm: Array, c_fm: Array, exponent: float, limits: tuple[float, float]) -> ProhaskaFit:
    """The least-squares line C_Tm/C_Fm = (1 + k) + c Fn^n/C_Fm, over the runs whose Fn is within `limits`.

    It holds where waves are small, usually Fn 0.1 to 0.2, with n from 4 to 6.
    Source: Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion", section 4.4.1.
    """
    all_x, all_y = froude**exponent / c_fm, c_tm / c_fm
    used = is_within(froude, *limits) & np.isfinite(all_y)
    x, y, count = all_x[used], all_y[used], int(used.sum())
    if count < _FEWEST_RUNS or not spans_speeds(froude[used]):
        return ProhaskaFit(limits, all_x, all_y, used)
    centred = x - x.mean()
    spread = centred @ centred
    slope = centred @ y / spread
    residuals = y - y.mean() - slope * centred
    scatter = np.sqrt(residuals @ residuals / (count - 2))
    pull_on_k, leverage = 1 / count - x.mean() * centred / spread, 1 / count + centred**2 / spread
    k = y.mean() - slope * x.mean() - 1
    k_without = k - pull_on_k * residuals / np.where(leverage < 1 - 1e-9, 1 - leverage, np.nan)
    r_squared = 1 - residuals.var() / y.var() if y.var() else 1.0
    k_error = scatter * np.sqrt(pull_on_k @ pull_on_k)
    return ProhaskaFit(limits, all_x, all_y, used, float(k), slope, k_error, scatter, r_squared, k_without)


def find_form_factor(froude: Array, c_tm: Array, c_fm: Array, settings: Extrapolation) -> FormFactor:
    if settings.typed_k is not None:
        return FormFactor(settings.typed_k, settings.form_factor_k_error, None)
    limits = (settings.prohaska_min_fn, settings.prohaska_max_fn)
    fit = prohaska(froude, c_tm, c_fm, settings.prohaska_exponent, limits)
    if not fit.is_usable:
        return FormFactor(np.nan, None, fit)
    return FormFactor(fit.k, fit.k_error * widening(int(fit.used.sum()) - 2), fit)


def other_ranges(model: ModelResults, settings: Extrapolation) -> list[ProhaskaFit]:
    """The fits with one end of the range moved by a step."""
    lowest, highest = settings.prohaska_min_fn, settings.prohaska_max_fn
    ranges = [(lowest + _RANGE_STEP, highest), (lowest, highest - _RANGE_STEP)]
    ranges += [(lowest - _RANGE_STEP, highest), (lowest, highest + _RANGE_STEP)]
    return [prohaska(model.froude, model.c_tm, model.c_fm, settings.prohaska_exponent, limits) for limits in ranges]


def _doubts(fit: ProhaskaFit, model: ModelResults, trusted: Array, settings: Extrapolation) -> list[str]:
    doubts = []
    if (count := int(fit.used.sum())) < _ENOUGH_RUNS:
        doubts.append(f"it is based on {count} runs, which is fewer than {_ENOUGH_RUNS}")
    if fit.slope * np.ptp(fit.x[fit.used]) < -0.002:
        doubts.append(f"the slope is negative ({fit.slope:.3g})")
    if fit.scatter / (1 + fit.k) > _MOST_SCATTER:
        doubts.append(
            f"the scatter is {fit.scatter / (1 + fit.k) * 100:.1f} %, which is more than {_MOST_SCATTER * 100:.0f} %"
        )
    if (suspect := fit.used & ~trusted).any():
        doubts.append(f"it includes an outlier ({name_runs(model.runs.number[suspect]).lower()})")
    others = np.array([*fit.k_without, *(other.k for other in other_ranges(model, settings)), fit.k])
    if (shift := np.nanmax(np.abs(others - fit.k))) > _MOST_SHIFT:
        doubts.append(
            f"k changes by {shift:.3f}, which is more than {_MOST_SHIFT}, when a run is left out or the range is "
            "changed"
        )
    if not LIKELY_K[0] <= fit.k <= LIKELY_K[1]:
        doubts.append(f"k is outside the likely range of {LIKELY_K[0]} to {LIKELY_K[1]}")
    return doubts


def _doubt_on_fit(fit: ProhaskaFit, model: ModelResults, trusted: Array, settings: Extrapolation) -> str | None:
    where = "Fn {:g} to {:g}".format(*fit.froude_range)
    remedy = "Type a k (form_factor_k), change the range, or add slow runs."
    if fit.is_usable:
        doubts = "; ".join(_doubts(fit, model, trusted, settings))
        return f"The form factor is doubtful (1 + k = {1 + fit.k:.2f}, {where}): {doubts}. {remedy}" if doubts else None
    if np.isnan(fit.k):
        cause = (
            f"the range {where} contains {fit.used.sum()} of the runs, and a fit needs {_FEWEST_RUNS} runs at "
            "different speeds"
        )
    else:
        cause = f"the fit over {where} gives k = {fit.k:.3f}, which is negative"
    return f"There is no form factor, so ITTC-1978 has no result: {cause}. {remedy}"


def _doubt_on_typed(k: float) -> str | None:
    if k <= LIKELY_K[1]:
        return None
    remedy = f"It is probably 1 + k, so type {k - 1:.4g}." if k >= 1 else "Check it."
    return f"The typed form factor k = {k:g} is above {LIKELY_K[1]}, the highest likely value. {remedy}"


def check(condition: str, model: ModelResults, trusted: Array, settings: Extrapolation) -> list[Note]:
    if model.form_factor is None or not len(model.froude):
        return []
    runs: tuple[int, ...] = ()
    if fit := model.form_factor.fit:
        message, runs = _doubt_on_fit(fit, model, trusted, settings), tuple(model.runs.number[fit.used].tolist())
    else:
        message = _doubt_on_typed(model.form_factor.k)
    return [Note(DOUBTFUL, message, condition, runs, "extrapolation.toml", "form_factor_k")] if message else []
