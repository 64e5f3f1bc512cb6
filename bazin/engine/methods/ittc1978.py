"""The 1978 method, for displacement ships up to Fn 0.45:

    C_Ts = (S + S_BK)/S [(1 + k) C_Fs + dC_F + C_A] + C_R + C_AAS

Source: ITTC 7.5-02-03-01.4 (2011 edition), as K. Zurcher's analysis at the Australian Maritime College applies it. We
did not see the ITTC's own text. Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion", confirm the
ratio (S + S_BK)/S and a C_DA of 0.8. They apply the ratio to the total, so which terms it raises is unconfirmed.
"""

import numpy as np

from bazin.engine.case import Case, Extrapolation
from bazin.engine.methods.method import FurtherTerms, Method, ShipFlow, ShipSum
from bazin.engine.units import Array

BOWDEN_DAVISON = "bowden-davison"


def roughness_allowance(roughness_m: float, length_m: float, reynolds: Array) -> Array:
    """Townsin: dC_F = 0.044 [(k_s/L)^(1/3) - 10 Rn^(-1/3)] + 0.000125, at a ship's Rn. A k_s of 0 switches it off."""
    if not roughness_m:
        return np.zeros_like(reynolds)
    return 0.044 * ((roughness_m / length_m) ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125


def bowden_davison(roughness_m: float, length_m: float) -> float:
    """dC_F = [105 (k_s/L)^(1/3) - 0.64] / 1000, the method's original allowance, on L_WL. It holds C_A as well.

    A k_s of 0 switches it off.

    >>> print(f"{bowden_davison(150e-6, 200):.6f}")
    0.000314
    """
    return (105 * (roughness_m / length_m) ** (1 / 3) - 0.64) * 1e-3 if roughness_m else 0.0


def correlation_allowance(reynolds: Array) -> Array:
    """C_A = (5.68 - 0.6 log Rn) / 1000, at a ship's Rn. It turns negative above Rn 2.93e9, and is not clamped."""
    return (5.68 - 0.6 * np.log10(reynolds)) * 1e-3


def air_coefficient(case: Case, surface_m2: Array) -> Array:
    """C_AAS = C_DA rho_A A_VS / (rho_s S), in still air. It is 0 where no frontal area is given."""
    settings = case.extrapolation
    air_area_m2 = settings.air_drag_coefficient * (case.ship.frontal_area_m2 or 0.0)
    return air_area_m2 * settings.air_density_kg_m3 / (case.sea_water.density_kg_m3 * surface_m2)


def _allowances(settings: Extrapolation, flow: ShipFlow) -> tuple[Array, Array]:
    """dC_F and C_A."""
    if settings.roughness_formula == BOWDEN_DAVISON:
        delta_c_f = np.full_like(flow.reynolds, bowden_davison(settings.roughness_m, flow.body.length_m))
        return delta_c_f, np.zeros_like(flow.reynolds)
    delta_c_f = roughness_allowance(settings.roughness_m, flow.body.length_m, flow.reynolds)
    if isinstance(settings.correlation_allowance_1978, str):
        return delta_c_f, correlation_allowance(flow.reynolds)
    return delta_c_f, np.full_like(flow.reynolds, settings.correlation_allowance_1978)


class Ittc1978(Method):
    name = "ittc-1978"
    title = "ITTC-1978"
    has_form_factor = True
    own_keys = (
        "friction_line",
        "form_factor_k",
        "form_factor_k_error",
        "prohaska_min_fn",
        "prohaska_max_fn",
        "prohaska_exponent",
        "correlation_allowance_1978",
        "roughness_formula",
        "roughness_m",
        "air_drag_coefficient",
        "frontal_area_m2",
        "bilge_keel_surface_m2",
    )

    def ship_sum(self, case: Case, flow: ShipFlow) -> ShipSum:
        settings = case.extrapolation
        c_form = flow.form_factor_k * flow.c_fs
        delta_c_f, c_a = _allowances(settings, flow)
        of_the_surface = flow.c_fs + (c_form + delta_c_f + c_a)
        c_bk = (case.ship.bilge_keel_surface_m2 or 0.0) / flow.body.surface_m2 * of_the_surface
        c_aas = air_coefficient(case, flow.body.surface_m2)
        further = FurtherTerms(np.full_like(flow.reynolds, flow.form_factor_k), c_form, delta_c_f, c_bk, c_aas)
        return ShipSum(of_the_surface + c_bk + flow.c_r + c_aas, c_a, further)

    def allowance_text(self, settings: Extrapolation) -> str:
        if settings.roughness_formula == BOWDEN_DAVISON:
            return "within Bowden and Davison's roughness allowance"
        allowance = settings.correlation_allowance_1978
        return "by the ITTC's formula" if isinstance(allowance, str) else str(allowance)

    def equations(self, case: Case) -> list[str]:
        settings, found = case.extrapolation, []
        if settings.typed_k is None:
            found.append(f"C_Tm / C_Fm = (1 + k) + c Fn^{settings.prohaska_exponent:g} / C_Fm  (Prohaska)")
        found += ["C_R = C_Tm - (1 + k) C_Fm", "C_Ts = (1 + k) C_Fs + dC_F + C_A + C_BK + C_R + C_AAS"]
        is_townsin = settings.roughness_formula != BOWDEN_DAVISON
        if settings.roughness_m and not is_townsin:
            found.append(f"dC_F = (105 (k_s/L)^(1/3) - 0.64) / 1000;  k_s = {settings.roughness_m:g} m;  C_A = 0")
        if settings.roughness_m and is_townsin:
            found.append(f"dC_F = 0.044 ((k_s/L)^(1/3) - 10 Rn_s^(-1/3)) + 0.000125;  k_s = {settings.roughness_m:g} m")
        if isinstance(settings.correlation_allowance_1978, str) and is_townsin:
            found.append("C_A = (5.68 - 0.6 log Rn_s) / 1000")
        if case.ship.bilge_keel_surface_m2:
            found.append("C_BK = (S_BK/S) ((1 + k) C_Fs + dC_F + C_A)")
        if case.ship.frontal_area_m2:
            found.append(f"C_AAS = C_DA rho_A A_VS / (rho_s S);  C_DA = {settings.air_drag_coefficient:g}")
        return found

    def unconfirmed(self, case: Case) -> list[str]:
        return ["which terms the bilge keels raise"] if case.ship.bilge_keel_surface_m2 else []


ITTC_1978 = Ittc1978()
