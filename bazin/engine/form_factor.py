"""Prohaska's fit, C_Tm/C_Fm = (1 + k) + c Fn^n/C_Fm, and the reasons to doubt it."""

from typing import NamedTuple

import numpy as np

from bazin.engine.case import Extrapolation
from bazin.engine.fairing import is_within, spans_speeds
from bazin.engine.notes import Note, name_runs
from bazin.engine.units import Array, Quantities

DOUBTFUL = "form-factor-doubtful"
LIKELY_K = (0.02, 0.6)
_FEWEST_RUNS, _ENOUGH_RUNS = 3, 5
_MOST_SCATTER, _MOST_SHIFT = 0.02, 0.03
_RANGE_STEP = 0.02


class Fit(NamedTuple):
    froude_range: tuple[float, float]
    x: Array  # of every run, in the range or not
    y: Array
    used: Array
    k: float = np.nan  # NaN where there is no line
    slope: float = np.nan
    k_error: float = np.nan  # its standard error
    scatter: float = np.nan  # of y about the line
    r_squared: float = np.nan
    k_without: Array = np.empty(0)  # for each run used: k with that run left out

    @property
    def is_usable(self) -> bool:
        return self.k >= 0


def prohaska(model: Quantities, settings: Extrapolation, shift: tuple[float, float] = (0, 0)) -> Fit:
    """Least squares over the settings' range of Fn, with its ends moved by `shift`."""
    froude_range = (settings.prohaska_min_fn + shift[0], settings.prohaska_max_fn + shift[1])
    all_x, all_y = model["Fn"] ** settings.prohaska_exponent / model["C_Fm"], model["C_Tm"] / model["C_Fm"]
    used = is_within(model["Fn"], *froude_range) & np.isfinite(all_y)
    x, y, count = all_x[used], all_y[used], int(used.sum())
    if count < _FEWEST_RUNS or not spans_speeds(model["Fn"][used]):
        return Fit(froude_range, all_x, all_y, used)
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
    return Fit(froude_range, all_x, all_y, used, float(k), slope, k_error, scatter, r_squared, k_without)


def other_ranges(model: Quantities, settings: Extrapolation, may_widen: bool = True) -> list[Fit]:
    shifts = [(_RANGE_STEP, 0.0), (0.0, -_RANGE_STEP)] + [(-_RANGE_STEP, 0.0), (0.0, _RANGE_STEP)] * may_widen
    return [prohaska(model, settings, shift) for shift in shifts]


def _doubts(fit: Fit, model: Quantities, trusted: Array, settings: Extrapolation) -> list[str]:
    doubts = []
    if (count := int(fit.used.sum())) < _ENOUGH_RUNS:
        doubts.append(f"it rests on {count} runs, fewer than {_ENOUGH_RUNS}")
    if fit.slope * np.ptp(fit.x[fit.used]) < -0.002:
        doubts.append(f"the slope is negative ({fit.slope:.3g})")
    if fit.scatter / (1 + fit.k) > _MOST_SCATTER:
        doubts.append(f"the scatter is {fit.scatter / (1 + fit.k) * 100:.1f} %, over {_MOST_SCATTER * 100:.0f} %")
    if (suspect := fit.used & ~trusted).any():
        doubts.append(f"it includes an outlier ({name_runs(model['run'][suspect]).lower()})")
    others = np.array([*fit.k_without, *(other.k for other in other_ranges(model, settings, may_widen=False)), fit.k])
    if (shift := np.nanmax(np.abs(others - fit.k))) > _MOST_SHIFT:
        doubts.append(f"k moves by {shift:.3f}, over {_MOST_SHIFT}, when a run is left out or the range is narrowed")
    if not LIKELY_K[0] <= fit.k <= LIKELY_K[1]:
        doubts.append(f"k is outside the likely {LIKELY_K[0]} to {LIKELY_K[1]}")
    return doubts


def check_fit(condition: str, fit: Fit, model: Quantities, trusted: Array, settings: Extrapolation) -> list[Note]:
    runs, where = tuple(model["run"][fit.used].tolist()), "Fn {:g} to {:g}".format(*fit.froude_range)
    remedy = "Type a k (form_factor_k), change the range, or add slow runs."
    if np.isnan(fit.k):
        cause = f"{where} holds {len(runs)} of the runs, and a fit needs {_FEWEST_RUNS} at different speeds"
    elif fit.k < 0:
        cause = f"the fit over {where} gives k = {fit.k:.3f}, below 0"
    elif doubts := _doubts(fit, model, trusted, settings):
        message = f"The form factor is doubtful (1 + k = {1 + fit.k:.2f}, {where}): {'; '.join(doubts)}. {remedy}"
        return [Note(DOUBTFUL, message, condition, runs)]
    else:
        return []
    return [Note(DOUBTFUL, f"There is no form factor, so ITTC-1978 has no result: {cause}. {remedy}", condition, runs)]


def check_typed(condition: str, k: float) -> list[Note]:
    if k <= LIKELY_K[1]:
        return []
    remedy = f"It is probably 1 + k, so type {k - 1:.4g}." if k >= 1 else "Check it."
    return [Note(DOUBTFUL, f"The typed form factor k = {k:g} is over the likely {LIKELY_K[1]}. {remedy}", condition)]
