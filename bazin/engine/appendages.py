"""Appendages with the coefficient beta: the share of their drag on the model that the ship keeps.

    R_APP,m = R_Tm,appended - R_Tm,bare
    R_Ts,appended = R_Ts,bare + beta (rho_s g_s)/(rho_m g_m) scale^3 R_APP,m

On the bare hull's area the second line is C_Ts,appended = C_Ts,bare + beta C_APP,m. Both hulls' C_R are free of
friction, so their difference is C_APP,m in one and the same water, whatever the temperatures of the runs.
Source: Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion", equation 3.38, with beta from 0.5 to 1.
"""

import numpy as np

from bazin.engine.model_test import ModelTest
from bazin.engine.notes import Note, note_on_runs
from bazin.engine.results import ModelAppendages, ModelResults, ShipAppendages
from bazin.engine.units import Array


def on_model(model: ModelResults, bare: ModelTest) -> ModelAppendages:
    c_appm = model.c_r - bare.faired_c_r_on(model.froude, model.runs.model_body.surface_m2)
    drag_N = model.drag_N * c_appm / model.c_tm
    return ModelAppendages(c_appm, drag_N, bare_drag_N=model.drag_N - drag_N)


def on_ship(c_app: Array, c_ts: Array, total_N: Array) -> ShipAppendages:
    resistance_N = total_N * c_app / c_ts
    return ShipAppendages(c_app, resistance_N, bare_resistance_N=total_N - resistance_N, share=c_app / c_ts)


def check(test: ModelTest) -> list[Note]:
    model, numbers = test.model, test.model.runs.number
    if test.bare is None or model.appendages is None or not len(numbers):
        return []
    lowest_m_s, highest_m_s = np.array(test.bare.curve.range) * test.model_speed_per_froude_m_s
    if np.isnan(lowest_m_s):
        message = (
            "The appended runs need bare-hull runs at the same speeds, and there are none. Tow the bare hull, or, if "
            'the model is only towed with its appendages, set appendage_method = "whole" in extrapolation.toml.'
        )
        runs = tuple(numbers.tolist())
        return [Note("no-bare-runs", message, test.condition, runs, "extrapolation.toml", "appendage_method")]
    notes = []
    if (beyond := np.isnan(model.appendages.c_appm) & np.isfinite(model.c_r) & test.judgement.trusted).any():
        text = (
            f"the speed is outside the bare hull's range, {lowest_m_s:.4f} to {highest_m_s:.4f} m/s, so there is no "
            "result for the ship. Tow the bare hull at that speed too."
        )
        notes.append(note_on_runs("beyond-bare-speeds", test.condition, numbers[beyond], text))
    if (lighter := ~test.judgement.impossible & (model.appendages.drag_N < -0.03 * model.drag_N)).any():
        worst = np.min((model.appendages.drag_N / model.appendages.bare_drag_N)[lighter])
        text = (
            f"the drag is up to {-worst * 100:.0f} % less than the bare hull's, and scatter explains only 3 %. Check "
            "the drag's unit and zero, and that the two conditions were not swapped."
        )
        notes.append(note_on_runs("negative-appendage-drag", test.condition, numbers[lighter], text))
    return notes
