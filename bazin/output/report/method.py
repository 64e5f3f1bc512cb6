"""The method that a project's results rest on, in words and formulas."""

from bazin.engine import blockage
from bazin.engine.friction import LINES
from bazin.engine.prediction import Prediction
from bazin.output.document import Section
from bazin.project.schema import METHOD_TITLES


def method_section(prediction: Prediction) -> Section:
    case, settings = prediction.case, prediction.case.extrapolation
    formulas = [
        "Fn = v / sqrt(g L), the same for the model and the ship;  Rn = v L / nu",
        "C_Tm = R_Tm / (1/2 rho_m v_m^2 S_m)",
    ]
    unconfirmed = []
    if settings.blockage != "none":
        formulas.append(f"v_m is taken times 1 + dv/v;  dv/v = {blockage.FORMULAS[settings.blockage]}")
        unconfirmed.append("Scott's correction" if settings.blockage == "scott" else "the blockage correction's range")
    if settings.method == "froude":
        formulas.append("R_F = rho g (f/1000) S v^1.825;  f = (0.1392 + 0.258/(2.68 + L)) (1 + 0.0043 (15 - t))")
        unconfirmed.append("the closed form of Froude's f")
    else:
        formulas.append(f"C_F = {LINES[settings.friction_line].formula.format(Rn='Rn')}")
    if settings.method == "ittc-1978":
        if settings.form_factor_k == "prohaska":
            formulas.append(f"C_Tm / C_Fm = (1 + k) + c Fn^{settings.prohaska_exponent:g} / C_Fm  (Prohaska)")
        formulas += ["C_R = C_Tm - (1 + k) C_Fm", "C_Ts = (1 + k) C_Fs + dC_F + C_A + C_BK + C_R + C_AAS"]
        if settings.roughness_m:
            formulas.append(
                f"dC_F = 0.044 ((k_s/L)^(1/3) - 10 Rn_s^(-1/3)) + 0.000125;  k_s = {settings.roughness_m:g} m"
            )
        formulas += ["C_A = (5.68 - 0.6 log Rn_s) / 1000"] * (settings.correlation_allowance_1978 == "ittc")
        if case.ship.bilge_keel_surface_m2:
            formulas.append("C_BK = (S_BK/S) ((1 + k) C_Fs + dC_F + C_A)")
            unconfirmed.append("the bilge keels' term")
        if case.ship.frontal_area_m2:
            formulas.append(f"C_AAS = C_DA rho_A A_VS / (rho_s S);  C_DA = {settings.air_drag_coefficient:g}")
            unconfirmed.append("the usual C_DA of 0.8")
    else:
        formulas += ["C_R = C_Tm - C_Fm", "C_Ts = C_Fs + C_R" + " + C_A" * (settings.method == "ittc-1957")]
    formulas.append("R_Ts = C_Ts 1/2 rho_s v_s^2 S;  P_E = R_Ts v_s")
    paragraphs = [
        f"The model's resistance is extrapolated by the {METHOD_TITLES[settings.method]} method. Values at even speeds "
        "come from a smoothing spline of C_R against Fn, which passes over outliers and ends with the measured speeds."
    ]
    if len(case.runs["appended"].number) and case.adds_appendages("appended"):
        formulas.append("R_Ts,appended = R_Ts,bare + beta (rho_s g_s)/(rho_m g_m) scale^3 (R_Tm,appended - R_Tm,bare)")
        paragraphs.append(
            "That beta is the share of the appendages' drag which the ship keeps is the customary reading."
        )
    if any(series.sources for series in prediction.series.values()):
        unconfirmed.append("the terms of the uncertainty")
    if unconfirmed:
        paragraphs.append(f"Not confirmed against the original texts: {', '.join(unconfirmed)}.")
    return Section("Method", paragraphs, formulas=formulas)
