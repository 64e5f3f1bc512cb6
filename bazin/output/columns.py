"""The columns of the results. Files, screens, plots, the report and the manual all come from this declaration."""

import math
from typing import NamedTuple

from bazin.engine.units import KNOT_M_S


class Column(NamedTuple):
    key: str  # in the result files
    symbol: str
    unit: str = ""
    format: str = ""  # of a number on the screen and on paper; empty for text
    meaning: str = ""
    quantity: str = ""  # the engine's name for it
    factor: float = 1.0  # from SI to `unit`

    @property
    def heading(self) -> str:
        return f"{self.symbol} [{self.unit}]" if self.unit else self.symbol


def _coefficient(symbol: str, meaning: str) -> Column:
    return Column(symbol, symbol, "", ".7f", meaning, symbol)


def _ship_force(symbol: str, meaning: str) -> Column:
    return Column(f"{symbol}_kN", symbol, "kN", ".3f", meaning, symbol, 1e-3)


def _model_force(symbol: str, meaning: str) -> Column:
    return Column(f"{symbol}_N", symbol, "N", ".3f", meaning, symbol)


def _power(symbol: str, meaning: str) -> Column:
    return Column(f"{symbol}_kW", symbol, "kW", ".1f", meaning, symbol, 1e-3)


COLUMNS = {
    column.key: column
    for column in (
        Column("run", "run", "", ".0f", "number of the run", "run"),
        Column("v_m_m_s", "v_m", "m/s", ".4f", "model speed", "v_m"),
        Column("Fn", "Fn", "", ".3f", "Froude number", "Fn"),
        Column("Rn_m", "Rn_m", "", ".4E", "model Reynolds number", "Rn_m"),
        Column("R_Tm_kgf", "R_Tm", "kgf", ".4f", "model resistance", "R_Tm_kgf"),
        _model_force("R_Tm", "model resistance"),
        _coefficient("C_Tm", "model total resistance coefficient"),
        _coefficient("C_Fm", "model friction coefficient"),
        _coefficient("C_R", "residuary resistance coefficient"),
        Column("v_s_kn", "v_s", "kn", ".2f", "ship speed", "v_s", 1 / KNOT_M_S),
        Column("Rn_s", "Rn_s", "", ".4E", "ship Reynolds number", "Rn_s"),
        _coefficient("C_Fs", "ship friction coefficient"),
        _coefficient("C_A", "correlation allowance"),
        _coefficient("C_Ts", "ship total resistance coefficient"),
        _ship_force("R_Ts", "ship resistance"),
        _power("P_E", "effective power"),
        _model_force("R_Tm_bare", "the bare model's faired resistance, in the same water"),
        _model_force("R_APPm", "appendages' resistance on the model"),
        _coefficient("C_APPm", "appendages' coefficient on the model, on the bare hull's area"),
        _coefficient("C_APP", "appendages' coefficient on the ship, beta C_APPm"),
        _ship_force("R_Ts_bare", "the bare ship's faired resistance"),
        _ship_force("R_APP", "appendages' resistance on the ship"),
        Column("APP_percent", "APP", "%", ".2f", "appendages' share of R_Ts", "APP_share", 100),
        Column("k", "k", "", ".4f", "form factor", "k"),
        _coefficient("C_form", "form resistance, k C_Fs"),
        _coefficient("dC_F", "roughness allowance"),
        _coefficient("C_BK", "bilge keels"),
        _coefficient("C_AAS", "air resistance"),
        Column("t_c", "t", "C", ".1f", "water temperature of the run", "t"),
        Column("rho_kg_m3", "rho", "kg/m3", ".2f", "water density of the run", "rho"),
        Column("nu_m2_s", "nu", "m2/s", ".4E", "kinematic viscosity of the run", "nu"),
        _coefficient("C_Tm_15C", "C_Tm in fresh water at 15 C"),
        _model_force("R_Tm_15C", "R_Tm in fresh water at 15 C"),
        Column("Fr_h", "Fr_h", "", ".3f", "depth Froude number", "Fr_h"),
        Column("dV_V", "dv/v", "", ".6f", "blockage correction of the speed", "dV_V"),
        Column("v_corrected_m_s", "v_corr", "m/s", ".4f", "model speed, corrected for blockage", "v"),
        Column("z_F_mm", "z_F", "mm", ".2f", "movement of the fore gauge, positive upward", "z_F", 1e3),
        Column("z_A_mm", "z_A", "mm", ".2f", "movement of the aft gauge, positive upward", "z_A", 1e3),
        Column("sinkage_mm", "sinkage", "mm", ".2f", "midway between the gauges, positive downward", "sinkage", 1e3),
        Column("trim_mm", "trim", "mm", ".2f", "z_F - z_A, positive bow up", "trim_height", 1e3),
        Column("trim_deg", "trim", "deg", ".3f", "trim angle, positive bow up", "trim", math.degrees(1)),
        _model_force("U_R_Tm", "half-width of the 95 % interval of R_Tm"),
        _coefficient("U_C_Tm", "half-width of the 95 % interval of C_Tm"),
        _ship_force("U_R_Ts", "half-width of the 95 % interval of R_Ts"),
        _power("U_P_E", "half-width of the 95 % interval of P_E"),
        _power("P_D", "delivered power, on assumed efficiency and margin"),
        _power("P_B", "brake power, on assumed efficiencies"),
        _power("P_installed", "installed power, on an assumed rating"),
    )
}

# The first columns of each result table, and those that follow where the engine gives their quantity.
FIRST_COLUMNS = {
    "model": ("run", "v_m_m_s", "Fn", "Rn_m", "R_Tm_kgf", "R_Tm_N", "C_Tm", "C_Fm", "C_R"),
    "ship": ("run", "v_s_kn", "Rn_s", "C_Fs", "C_R", "C_A", "C_Ts", "R_Ts_kN", "P_E_kW"),
    "speeds": ("v_s_kn", "Fn", "C_R", "C_Ts", "R_Ts_kN", "P_E_kW"),
}
_SHIP_EXTRAS = (
    *("R_Ts_bare_kN", "R_APP_kN", "APP_percent", "C_APP", "k", "C_form", "dC_F", "C_BK", "C_AAS"),
    *("U_R_Ts_kN", "U_P_E_kW"),
)
FURTHER_COLUMNS = {
    "model": ("R_Tm_bare_N", "R_APPm_N", "C_APPm", "dV_V", "U_R_Tm_N", "U_C_Tm"),
    "ship": _SHIP_EXTRAS,
    "speeds": (*_SHIP_EXTRAS, "P_D_kW", "P_B_kW", "P_installed_kW"),
}

# What an empirical estimate gives beside R_Ts and the powers. Each method has some of them.
ESTIMATE_COLUMNS = (
    _ship_force("R_min", "Hollenbach's minimum, for the best lines"),
    _ship_force("R_max", "Hollenbach's maximum"),
    _ship_force("R_F", "friction"),
    _ship_force("R_form", "form resistance, k R_F"),
    _ship_force("R_R", "residuary resistance"),
    _ship_force("R_W", "wave resistance"),
    _ship_force("R_B", "bulb near the surface"),
    _ship_force("R_TR", "immersed transom"),
    _ship_force("R_APP", "appendages and bilge keels"),
    _ship_force("R_air", "air resistance"),
    _ship_force("R_A", "allowances"),
    _ship_force("R_400", "total resistance at the 400 ft ship's coefficient"),
    _ship_force("R_length", "Froude's correction from 400 ft to this length"),
    _ship_force("R_draught", "correction from load draught to this one"),
    Column("w", "w", "", ".4f", "wake fraction", "w"),
    Column("t", "t", "", ".4f", "thrust deduction", "t"),
    Column("eta_R", "eta_R", "", ".4f", "relative rotative efficiency", "eta_R"),
    Column("eta_D", "eta_D", "", ".4f", "propulsive efficiency", "eta_D"),
)
