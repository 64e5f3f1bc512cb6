"""Appendages with the coefficient beta: the share of their drag on the model that the ship keeps.

    R_APP,m = R_Tm,appended - R_Tm,bare
    R_Ts,appended = R_Ts,bare + beta (rho_s g_s)/(rho_m g_m) scale^3 R_APP,m

On the bare hull's area the second line is C_Ts,appended = C_Ts,bare + beta C_APP,m. Both hulls' C_R are free of
friction, so their difference is C_APP,m in one and the same water, whatever the temperatures of the runs.
"""

import numpy as np

from bazin.engine.notes import Note, note_on_runs
from bazin.engine.units import Array, Quantities


def model_share(model: Quantities, bare_c_r: Array) -> Quantities:
    c_appm = model["C_R"] - bare_c_r
    resistance_N = model["R_Tm"] * c_appm / model["C_Tm"]
    return {"C_APPm": c_appm, "R_APPm": resistance_N, "R_Tm_bare": model["R_Tm"] - resistance_N}


def ship_share(ship: Quantities) -> Quantities:
    resistance_N = ship["R_Ts"] * ship["C_APP"] / ship["C_Ts"]
    return {"R_APP": resistance_N, "R_Ts_bare": ship["R_Ts"] - resistance_N, "APP_share": ship["C_APP"] / ship["C_Ts"]}


def check(model: Quantities, bare_speeds_m_s: Array) -> list[Note]:
    if not len(model["run"]):
        return []
    if np.isnan(bare_speeds_m_s[0]):
        message = (
            "The appended runs need bare-hull runs at the same speeds, and there are none. Tow the bare hull, or, if "
            'the model is only towed with its appendages, set appendage_method = "whole" in extrapolation.toml.'
        )
        return [Note("no-bare-runs", message, "appended", tuple(int(run) for run in model["run"]))]
    notes = []
    if (beyond := np.isnan(model["C_APPm"]) & np.isfinite(model["C_R"])).any():
        text = (
            f"beyond the bare hull's speeds, {bare_speeds_m_s[0]:.4f} to {bare_speeds_m_s[1]:.4f} m/s, so the ship's "
            "cells stay empty. Tow the bare hull at that speed too."
        )
        notes.append(note_on_runs("beyond-bare-speeds", "appended", model["run"][beyond], text))
    if (lighter := model["R_APPm"] < -0.03 * model["R_Tm"]).any():
        worst = np.min((model["R_APPm"] / model["R_Tm_bare"])[lighter])
        text = (
            f"up to {-worst * 100:.0f} % less drag than the bare hull, where scatter explains 3 %. "
            "Check the drag's unit and zero, and that the two conditions were not swapped."
        )
        notes.append(note_on_runs("negative-appendage-drag", "appended", model["run"][lighter], text))
    return notes
