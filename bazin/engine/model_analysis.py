"""The second step: the model's coefficients in each run, and its form factor."""

import numpy as np

from bazin.engine import ittc1957
from bazin.engine.case import Case, Runs
from bazin.engine.form_factor import find_form_factor
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.results import Attitude, CorrectedRuns, ModelResults
from bazin.engine.water import with_own_temperatures

NOMINAL_TEMPERATURE_C = 15.0


def analyse_model(case: Case, condition: str, runs: CorrectedRuns, bare: ModelResults | None) -> ModelResults:
    """`bare` is given where appendages are added to the bare hull, whose form factor then holds.

    For comparing models, C_T(15) = C_T + (1 + k) (C_F(15) - C_F) at the same speed (ITTC 7.5-02-02-02, 2002).
    """
    speed_m_s, body, friction = runs.speed_m_s, runs.model_body, friction_of(case)
    c_tm = ittc1957.total_coefficient(runs.drag_N, speed_m_s, body, runs.water)
    c_fm = friction.coefficient(speed_m_s, body, runs.water)
    froude = ittc1957.froude_number(speed_m_s, body, runs.water)

    form_factor = None
    if bare:
        form_factor = bare.form_factor
    elif method_of(case).has_form_factor:
        form_factor = find_form_factor(froude, c_tm, c_fm, case.extrapolation)
    k = form_factor.k if form_factor else 0.0
    c_r = ittc1957.residuary_coefficient(c_tm, c_fm, k)

    nominal_water = with_own_temperatures(case.tank_water, np.array(NOMINAL_TEMPERATURE_C))
    c_tm_15c = c_r + (1 + k) * friction.coefficient(speed_m_s, body, nominal_water)
    return ModelResults(
        speed_m_s=speed_m_s,
        froude=froude,
        drag_N=runs.drag_N,
        c_tm=c_tm,
        c_fm=c_fm,
        c_r=c_r,
        runs=runs,
        reynolds=ittc1957.reynolds_number(speed_m_s, body, runs.water),
        c_tm_15c=c_tm_15c,
        drag_15c_N=c_tm_15c * ittc1957.force_per_coefficient_N(speed_m_s, body, nominal_water),
        form_factor=form_factor,
        attitude=_attitude(case.runs[condition], case.tank.gauge_spacing_m),
    )


def _attitude(runs: Runs, gauge_spacing_m: float | None) -> Attitude | None:
    """sinkage = -(z_F + z_A)/2 and trim = atan((z_F - z_A)/d), from gauges that count upward and stand d apart.

    A run without both gauges may give its sinkage and its trim as they were measured.

    Source: K. Zurcher's analysis at the Australian Maritime College. Compton (1986) also counts trim as positive bow
    up. The ITTC's own signs are unconfirmed.
    """
    fore_m, aft_m = runs.sinkage_fore_mm / 1e3, runs.sinkage_aft_mm / 1e3
    has_gauges, spacing_m = np.isfinite(fore_m + aft_m), gauge_spacing_m or np.nan
    sinkage_m = np.where(has_gauges, -(fore_m + aft_m) / 2, runs.mean_sinkage_mm / 1e3)
    trim_rad = np.where(has_gauges, np.arctan((fore_m - aft_m) / spacing_m), np.radians(runs.running_trim_deg))
    if not np.isfinite([sinkage_m, trim_rad]).any():
        return None
    trim_m = np.where(has_gauges, fore_m - aft_m, spacing_m * np.tan(trim_rad))
    return Attitude(fore_m, aft_m, sinkage_m=sinkage_m, trim_m=trim_m, trim_rad=trim_rad)
