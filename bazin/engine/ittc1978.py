"""The ship's total resistance coefficient by the 1978 method (ITTC 7.5-02-03-01.4).

C_Ts = (S + S_BK)/S [(1 + k) C_Fs + dC_F + C_A] + C_R + C_AAS
"""

import numpy as np

from bazin.engine.case import Body, Case
from bazin.engine.units import Array, Quantities


def roughness_allowance(roughness_m: float, length_m: float, reynolds: Array) -> Array:
    """Townsin: dC_F = 0.044 [(k_s/L)^(1/3) - 10 Rn^(-1/3)] + 0.000125. A roughness of zero switches it off."""
    if not roughness_m:
        return np.zeros_like(reynolds)
    return 0.044 * ((roughness_m / length_m) ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125


def correlation_allowance(reynolds: Array) -> Array:
    """C_A = (5.68 - 0.6 log Rn) 1e-3. It turns negative above Rn 2.93e9, and is not clamped."""
    return (5.68 - 0.6 * np.log10(reynolds)) * 1e-3


def ship_coefficient(flow: Quantities, form_factor_k: float, case: Case, body: Body) -> Quantities:
    """Each term of the sum. `flow` holds Rn_s, C_Fs and C_R."""
    settings, ship, ones = case.extrapolation, case.ship, np.ones_like(flow["Rn_s"])
    typed_c_a = settings.correlation_allowance_1978
    air_area_m2 = settings.air_drag_coefficient * (ship.frontal_area_m2 or 0.0)
    terms = {
        "C_form": form_factor_k * flow["C_Fs"],
        "dC_F": roughness_allowance(settings.roughness_m, body.length_m, flow["Rn_s"]),
        "C_A": correlation_allowance(flow["Rn_s"]) if isinstance(typed_c_a, str) else typed_c_a * ones,
    }
    of_the_surface = flow["C_Fs"] + sum(terms.values())
    terms["C_BK"] = (ship.bilge_keel_surface_m2 or 0.0) / body.surface_m2 * of_the_surface
    terms["C_AAS"] = air_area_m2 * settings.air_density_kg_m3 / (case.sea_water.density_kg_m3 * body.surface_m2) * ones
    return terms | {"k": form_factor_k * ones, "C_Ts": of_the_surface + terms["C_BK"] + flow["C_R"] + terms["C_AAS"]}
