"""One condition's runs at model scale: the coefficients, the form factor, and the notes on both."""

from typing import NamedTuple

import numpy as np

from bazin.engine import blockage, checks, form_factor, ittc1957, water
from bazin.engine.case import Case, Runs
from bazin.engine.friction import friction_of
from bazin.engine.notes import Note
from bazin.engine.screening import screen
from bazin.engine.units import Array, Quantities

NOMINAL_TEMPERATURE_C = 15.0


class ModelAnalysis(NamedTuple):
    table: Quantities
    trusted: Array  # neither an outlier nor refused
    fit: form_factor.Fit  # Prohaska's, whether the results rest on it or not
    form_factor_k: float  # 0 for a method that has none; NaN where it is needed and cannot be had
    notes: list[Note]


def analyse_runs(case: Case, condition: str, bare_k: float | None = None) -> ModelAnalysis:
    """`bare_k` is given where the form factor is the bare hull's."""
    settings, runs = case.extrapolation, case.runs[condition]
    k = 0.0
    for _ in range(3 if settings.blockage == "schuster" else 1):  # Schuster's correction and k depend on each other
        model = _coefficients(case, condition, np.nan_to_num(k))
        fit = form_factor.prohaska(model, settings)
        k = _form_factor(case, fit) if bare_k is None else bare_k
    model["C_R"] = ittc1957.residuary_coefficient(model["C_Tm"], model["C_Fm"], k)
    model |= _at_nominal_temperature(case, condition, model, k) | _attitude(case, runs)

    valid = np.flatnonzero(np.isfinite(model["C_Tm"]))
    part = {key: values[valid] for key, values in model.items()}
    screening = screen(part["Fn"], part["C_Tm"], part["R_Tm"])
    trusted = np.isfinite(model["C_Tm"])
    trusted[valid[[outlier.position for outlier in screening.outliers]]] = False
    notes = checks.faults(condition, part, screening)
    if settings.method == "ittc-1978" and bare_k is None and len(runs.number):
        is_fitted = isinstance(settings.form_factor_k, str)
        notes += (
            form_factor.check_fit(condition, fit, model, trusted, settings)
            if is_fitted
            else form_factor.check_typed(condition, k)
        )
    notes += checks.repeats(condition, model, model["C_Tm"] - model["C_Fm"], trusted)
    notes += checks.against_friction(condition, model, trusted) + blockage.check(condition, case, model)
    return ModelAnalysis(model, trusted, fit, k, notes + checks.low_reynolds(condition, part))


def _form_factor(case: Case, fit: form_factor.Fit) -> float:
    settings = case.extrapolation
    if settings.method != "ittc-1978":
        return 0.0
    if isinstance(settings.form_factor_k, str):
        return fit.k if fit.is_usable else np.nan
    return settings.form_factor_k


def _coefficients(case: Case, condition: str, k: float) -> Quantities:
    runs, body, friction = case.runs[condition], case.model_body(condition), friction_of(case.extrapolation)
    tank = water.with_own_temperatures(case.tank_water, runs.temperature_c)
    model = {
        "run": runs.number,
        "v_m": runs.speed_m_s,
        "R_Tm": runs.drag_N,
        "R_Tm_kgf": runs.drag_N / tank.gravity_m_s2,
        "t": tank.temperature_c,
        "rho": tank.density_kg_m3,
        "nu": tank.viscosity_m2_s,
        "v": runs.speed_m_s,  # through open water
        "Fr_h": blockage.depth_froude(case, runs.speed_m_s),
    }
    model |= ittc1957.analyse_model(runs.speed_m_s, runs.drag_N, body, tank, friction)
    if case.extrapolation.blockage != "none":
        viscous_share = np.minimum((1 + k) * model["C_Fm"] / model["C_Tm"], 1)
        model["dV_V"] = blockage.correction(case, runs.speed_m_s, model["Fn"], viscous_share)
        model["v"] = runs.speed_m_s * (1 + model["dV_V"])
        model |= ittc1957.analyse_model(model["v"], runs.drag_N, body, tank, friction)
    return model


def _at_nominal_temperature(case: Case, condition: str, model: Quantities, k: float) -> Quantities:
    """C_T(15) = C_T + (1 + k) (C_F(15) - C_F) at the same speed. It is for comparing models, and changes no C_R."""
    body = case.model_body(condition)
    nominal = water.with_own_temperatures(case.tank_water, np.array(NOMINAL_TEMPERATURE_C))
    c_tm = model["C_R"] + (1 + k) * friction_of(case.extrapolation)(model["v"], body, nominal)
    return {"C_Tm_15C": c_tm, "R_Tm_15C": c_tm * ittc1957.force_per_coefficient_N(model["v"], body, nominal)}


def _attitude(case: Case, runs: Runs) -> Quantities:
    """The gauges count upward. Sinkage is positive downward, midway between them; trim is positive bow up."""
    fore_m, aft_m = runs.sinkage_fore_mm / 1e3, runs.sinkage_aft_mm / 1e3
    trim_rad = np.arctan((fore_m - aft_m) / (case.tank.gauge_spacing_m or np.nan))
    return {
        "z_F": fore_m,
        "z_A": aft_m,
        "sinkage": -(fore_m + aft_m) / 2,
        "trim_height": fore_m - aft_m,
        "trim": trim_rad,
    }
