"""The model's quantities. Those of `ModelPoints` also exist on the faired curve."""

import math

from bazin.engine.results import ModelPoints, ModelResults, ModelUncertainty
from bazin.output.columns import Column, Quantity, coefficient, model_force

_Faired, _OfRuns = Quantity[ModelPoints], Quantity[ModelResults]


def _uncertainty(model: ModelPoints) -> ModelUncertainty | None:
    return model.uncertainty if isinstance(model, ModelResults) else None


RUN = _OfRuns(Column("run", "run", "", ".0f", "number of the run"), lambda m: m.runs.number)
SPEED = _OfRuns(Column("v_m_m_s", "v_m", "m/s", ".4f", "model speed"), lambda m: m.runs.measured_speed_m_s)
FROUDE = _Faired(Column("Fn", "Fn", "", ".3f", "Froude number"), lambda m: m.froude)
REYNOLDS = _OfRuns(Column("Rn_m", "Rn_m", "", ".4E", "model Reynolds number"), lambda m: m.reynolds)
DRAG_KGF = _OfRuns(
    Column("R_Tm_kgf", "R_Tm", "kgf", ".4f", "model resistance"), lambda m: m.drag_N / m.runs.water.gravity_m_s2
)
DRAG = _Faired(
    model_force("R_Tm", "model resistance"), lambda m: m.drag_N, lambda m: u.drag_N if (u := _uncertainty(m)) else None
)
C_TM = _Faired(
    coefficient("C_Tm", "model total resistance coefficient"),
    lambda m: m.c_tm,
    lambda m: u.c_tm if (u := _uncertainty(m)) else None,
)
C_FM = _Faired(coefficient("C_Fm", "model friction coefficient"), lambda m: m.c_fm)
C_R = _Faired(coefficient("C_R", "residuary resistance coefficient"), lambda m: m.c_r)

MEASURED_DRAG = _OfRuns(
    model_force("R_read", "the measured drag, before the other drags are taken off"),
    lambda m: m.runs.measured_drag_N if m.runs.other_drags.are_in_use else None,
)
TARE = _OfRuns(model_force("R_tare", "the tare"), lambda m: m.runs.other_drags.tare_N)
STIMULATOR_DRAG = _OfRuns(
    model_force("R_stim", "drag of the turbulence stimulators"), lambda m: m.runs.other_drags.stimulator_N
)
AIR_DRAG = _OfRuns(model_force("R_air", "air drag of the model"), lambda m: m.runs.other_drags.air_N)
RUNNING_SURFACE = _OfRuns(
    Column("S_m_m2", "S_m", "m2", ".4f", "the model's running wetted area"),
    lambda m: m.runs.model_body.surface_m2 if m.runs.is_running else None,
)
RUNNING_LENGTH = _OfRuns(
    Column("L_m_m", "L_m", "m", ".4f", "the model's running wetted length"),
    lambda m: m.runs.model_body.reynolds_length_m if m.runs.is_running else None,
)

BARE_DRAG = _OfRuns(
    model_force("R_Tm_bare", "the bare model's faired resistance, in the same water"),
    lambda m: m.appendages.bare_drag_N if m.appendages else None,
)
APPENDAGE_DRAG = _OfRuns(
    model_force("R_APPm", "appendages' resistance on the model"),
    lambda m: m.appendages.drag_N if m.appendages else None,
)
C_APPM = _OfRuns(
    coefficient("C_APPm", "appendages' coefficient on the model, on the bare hull's area"),
    lambda m: m.appendages.c_appm if m.appendages else None,
)

TEMPERATURE = _OfRuns(
    Column("t_c", "t", "C", ".1f", "water temperature of the run"), lambda m: m.runs.water.temperature_c
)
DENSITY = _OfRuns(
    Column("rho_kg_m3", "rho", "kg/m3", ".2f", "water density of the run"), lambda m: m.runs.water.density_kg_m3
)
VISCOSITY = _OfRuns(
    Column("nu_m2_s", "nu", "m2/s", ".4E", "kinematic viscosity of the run"), lambda m: m.runs.water.viscosity_m2_s
)
C_TM_15C = _OfRuns(coefficient("C_Tm_15C", "C_Tm in fresh water at 15 C"), lambda m: m.c_tm_15c)
DRAG_15C = _OfRuns(model_force("R_Tm_15C", "R_Tm in fresh water at 15 C"), lambda m: m.drag_15c_N)

DEPTH_FROUDE = _OfRuns(Column("Fr_h", "Fr_h", "", ".3f", "depth Froude number"), lambda m: m.runs.depth_froude)
BLOCKAGE = _OfRuns(Column("dV_V", "dv/v", "", ".6f", "blockage correction of the speed"), lambda m: m.runs.blockage)
CORRECTED_SPEED = _Faired(
    Column("v_corrected_m_s", "v_corr", "m/s", ".4f", "model speed, corrected for blockage"), lambda m: m.speed_m_s
)

FORE_GAUGE = _OfRuns(
    Column("z_F_mm", "z_F", "mm", ".2f", "movement of the fore gauge, positive upward", 1e3),
    lambda m: m.attitude.fore_m if m.attitude else None,
)
AFT_GAUGE = _OfRuns(
    Column("z_A_mm", "z_A", "mm", ".2f", "movement of the aft gauge, positive upward", 1e3),
    lambda m: m.attitude.aft_m if m.attitude else None,
)
SINKAGE = _OfRuns(
    Column("sinkage_mm", "sinkage", "mm", ".2f", "sinkage midway between the gauges, positive downward", 1e3),
    lambda m: m.attitude.sinkage_m if m.attitude else None,
)
TRIM = _OfRuns(
    Column("trim_mm", "trim", "mm", ".2f", "z_F - z_A, positive bow up", 1e3),
    lambda m: m.attitude.trim_m if m.attitude else None,
)
TRIM_ANGLE = _OfRuns(
    Column("trim_deg", "trim", "deg", ".3f", "trim angle, positive bow up", math.degrees(1)),
    lambda m: m.attitude.trim_rad if m.attitude else None,
)

U_DRAG = _Faired(model_force("U_R_Tm", "half-width of the 95 % interval of R_Tm"), DRAG.read_error)
U_C_TM = _Faired(coefficient("U_C_Tm", "half-width of the 95 % interval of C_Tm"), C_TM.read_error)

DRAG_COLUMNS = {"N": DRAG.column, "kgf": DRAG_KGF.column}  # by the unit of a runs file
