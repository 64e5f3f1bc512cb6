"""The calculation as a spreadsheet's formulas, which a reader can follow and change."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bazin.engine.friction import ITTC_1957_LINE
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.methods.ittc1957 import ITTC_1957
from bazin.engine.methods.ittc1978 import BOWDEN_DAVISON
from bazin.engine.methods.method import Method
from bazin.engine.prediction import ConditionResults, predict
from bazin.engine.units import KNOT_M_S, Array
from bazin.output.columns import FilledColumn, filled
from bazin.output.quantities import of_model, of_ship

# Each live column's formula. A name in braces is another column of the row, or one of the inputs above the table.
_MODEL_FORCE = "(0.5*{rho_kg_m3}*{v_corrected_m_s}^2*{S_m_m2})"
_FORMULAS = {
    "rho_kg_m3": "{rho_m}",
    "nu_m2_s": "{nu_m}",
    "S_m_m2": "{S}/{scale}^2",
    "L_m_m": "{L_Rn}/{scale}",
    "v_corrected_m_s": "{v_m_m_s}*(1+{dV_V})",
    "Fn": "{v_corrected_m_s}/SQRT({g_m}*{L}/{scale})",
    "Rn_m": "{v_corrected_m_s}*{L_m_m}/{nu_m2_s}",
    "C_Tm": "{R_Tm_N}/" + _MODEL_FORCE,
    "C_Fm": "0.075/(LOG10({Rn_m})-2)^2",
    "C_R": "{C_Tm}-{C_Fm}",
    "v_s_kn": "{Fn}*SQRT({g_s}*{L})/{knot}",
    "Rn_s": "{v_s_kn}*{knot}*{L_m_m}*{scale}/{nu_s}",
    "C_Fs": "0.075/(LOG10({Rn_s})-2)^2",
    "C_Ts": "{C_Fs}+{C_R}+{C_A}",
    "R_Ts_kN": "{C_Ts}*0.5*{rho_s}*({v_s_kn}*{knot})^2*{S_m_m2}*{scale}^2/1000",
    "P_E_kW": "{R_Ts_kN}*{v_s_kn}*{knot}",
}
_WITH_A_FORM_FACTOR = {
    "C_R": "{C_Tm}-(1+{k})*{C_Fm}",
    "dC_F": "IF({k_s}>0,0.044*(({k_s}/{L})^(1/3)-10*{Rn_s}^(-1/3))+0.000125,0)",
    "C_A": "(5.68-0.6*LOG10({Rn_s}))/1000",
    "C_BK": "{S_BK}/({S_m_m2}*{scale}^2)*((1+{k})*{C_Fs}+{dC_F}+{C_A})",
    "C_AAS": "{C_DA}*{rho_A}*{A_VS}/({rho_s}*{S_m_m2}*{scale}^2)",
    "C_Ts": "(1+{k})*{C_Fs}+{dC_F}+{C_A}+{C_BK}+{C_R}+{C_AAS}",
}
_BOWDEN_DAVISON = {"dC_F": "IF({k_s}>0,(105*({k_s}/{L})^(1/3)-0.64)/1000,0)", "C_A": "0"}
_WETTED_SURFACE, _WETTED_LENGTH = of_model.RUNNING_SURFACE.column, of_model.RUNNING_LENGTH.column
_OF_THE_SHIP = ("C_A", "rho_s", "nu_s", "g_s", "knot")


class LiveSheet(NamedTuple):
    name: str
    heading: str
    inputs: dict[str, tuple[str, float]]  # by symbol: the meaning and the value
    columns: list[FilledColumn]
    formulas: dict[str, str]  # by the column's key
    is_own: dict[str, Array]  # by the column's key: the runs that have a value of their own in place of its formula
    rows: Array  # the positions of the runs that have a result


def _inputs(results: ConditionResults) -> dict[str, tuple[str, float]]:
    case, body, settings = results.case, results.test.ship_body, results.case.extrapolation
    whose = "ship's" if case.has_ship else "model's"
    inputs = {
        "L": (f"{whose} length for Fn [m]", body.length_m),
        "L_Rn": (f"{whose} length for Rn [m]", body.reynolds_length_m),
        "S": (f"{whose} wetted surface [m2]", body.surface_m2),
        "scale": ("scale", settings.scale),
        "C_A": ("correlation allowance", settings.correlation_allowance),
        "rho_m": ("tank water's density [kg/m3]", case.tank_water.density_kg_m3),
        "nu_m": ("tank water's viscosity [m2/s]", case.tank_water.viscosity_m2_s),
        "g_m": ("gravity in the tank [m/s2]", case.tank_water.gravity_m_s2),
        "rho_s": ("sea's density [kg/m3]", case.sea_water.density_kg_m3),
        "nu_s": ("sea's viscosity [m2/s]", case.sea_water.viscosity_m2_s),
        "g_s": ("gravity at sea [m/s2]", case.sea_water.gravity_m_s2),
        "knot": ("one knot [m/s]", KNOT_M_S),
    }
    if results.method.has_form_factor:
        inputs["k"] = ("form factor", results.model.form_factor_k)
    if not case.has_ship:
        return {symbol: given for symbol, given in inputs.items() if symbol not in _OF_THE_SHIP}
    if results.method.has_form_factor:
        del inputs["C_A"]
        if not isinstance(settings.correlation_allowance_1978, str) and settings.roughness_formula != BOWDEN_DAVISON:
            inputs["C_A"] = ("correlation allowance", settings.correlation_allowance_1978)
        inputs |= {
            "k_s": ("hull roughness [m]", settings.roughness_m),
            "S_BK": ("bilge keels' wetted surface [m2]", case.ship.bilge_keel_surface_m2 or 0.0),
            "A_VS": ("frontal area above water [m2]", case.ship.frontal_area_m2 or 0.0),
            "C_DA": ("air drag coefficient", settings.air_drag_coefficient),
            "rho_A": ("air's density [kg/m3]", settings.air_density_kg_m3),
        }
    if results.test.bare:
        inputs["beta"] = ("share of the appendages' drag that the ship keeps", settings.appendage_beta)
    return inputs


def _columns(results: ConditionResults, has_typed_allowance: bool) -> list[FilledColumn]:
    """The released columns keep their places, so the further ones follow them."""
    model, ship = results.model, results.ship
    blockage = np.zeros(len(model.froude)) if model.runs.blockage is None else model.runs.blockage
    of_the_ship = [of_ship.SPEED, of_ship.REYNOLDS, of_ship.C_FS, of_ship.C_TS, of_ship.RESISTANCE]
    of_the_ship += [of_ship.EFFECTIVE_POWER, of_ship.DELTA_C_F, of_ship.C_BK, of_ship.C_AAS]
    if not has_typed_allowance:
        of_the_ship.append(of_ship.C_A)
    return [
        *filled(model, [of_model.RUN, of_model.SPEED, of_model.DRAG]),
        (of_model.BLOCKAGE.column, blockage),
        *filled(model, [of_model.DENSITY, of_model.VISCOSITY, of_model.CORRECTED_SPEED, of_model.FROUDE]),
        *filled(model, [of_model.REYNOLDS, of_model.C_TM, of_model.C_FM, of_model.C_R]),
        *filled(ship, of_the_ship if results.case.has_ship else []),
        (_WETTED_SURFACE, model.runs.model_body.surface_m2),
        (_WETTED_LENGTH, model.runs.model_body.reynolds_length_m),
        *filled(model, [of_model.BARE_DRAG, of_model.C_APPM]),
    ]


def _live_sheet(shown: ConditionResults, method: Method) -> LiveSheet:
    results = shown
    heading = f"{method.title} as live formulas: change an input, and the table follows."
    if shown.method is not method or friction_of(shown.case) is not ITTC_1957_LINE:
        settings = replace(shown.case.extrapolation, method=method.name, friction_line="ittc-1957")
        results = predict(replace(shown.case, extrapolation=settings)).of(shown.condition)
        heading += " The project itself uses another method or line."
    inputs, runs, at_rest = _inputs(results), results.model.runs, results.test.model_body
    formulas = _FORMULAS | (_WITH_A_FORM_FACTOR if method.has_form_factor else {})
    if method.has_form_factor and results.case.extrapolation.roughness_formula == BOWDEN_DAVISON:
        formulas |= _BOWDEN_DAVISON
    if results.test.bare:  # C_R holds all of the appendages' drag, of which the ship keeps only a share
        formulas |= {
            "C_APPm": "({R_Tm_N}-{R_Tm_bare_N})/" + _MODEL_FORCE,
            "C_Ts": formulas["C_Ts"] + "-(1-{beta})*{C_APPm}",
        }
        heading += " R_Tm_bare is read from the bare hull's faired curve."
    is_own = dict.fromkeys(("rho_kg_m3", "nu_m2_s"), runs.has_own_temperature) | {
        _WETTED_SURFACE.key: runs.model_body.surface_m2 != at_rest.surface_m2,
        _WETTED_LENGTH.key: runs.model_body.reynolds_length_m != at_rest.reynolds_length_m,
    }
    columns = _columns(results, "C_A" in inputs)
    rows = np.flatnonzero(np.isfinite([values for _, values in columns]).all(axis=0))
    name = f"{method.title} appended" if shown.condition == "appended" else method.title
    return LiveSheet(name, heading, inputs, columns, formulas, is_own, rows)


def live_sheets(results: ConditionResults) -> Iterator[LiveSheet]:
    """The paper's method always, and the project's own if it has a form factor."""
    for method in (ITTC_1957, results.method) if results.method.has_form_factor else (ITTC_1957,):
        if len((sheet := _live_sheet(results, method)).rows):
            yield sheet
