"""The method that a project's results rest on, in words and formulas."""

from bazin.engine.blockage import correction_of
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.prediction import Prediction
from bazin.output.document import Section


def method_section(prediction: Prediction) -> Section:
    case, method = prediction.case, method_of(prediction.case)
    formulas = [
        "Fn = v / sqrt(g L), the same for the model and the ship;  Rn = v L / nu",
        "C_Tm = R_Tm / (1/2 rho_m v_m^2 S_m)",
    ]
    unconfirmed = []
    if correction := correction_of(case):
        formulas.append(f"v_m is taken times 1 + dv/v;  dv/v = {correction.formula}")
        unconfirmed.append(correction.unconfirmed)
    formulas += [friction_of(case).equation, *method.equations(case)]
    unconfirmed += method.unconfirmed(case)
    formulas.append("R_Ts = C_Ts 1/2 rho_s v_s^2 S;  P_E = R_Ts v_s")
    paragraphs = [
        f"The model's resistance is extrapolated by the {method.title} method. Values at even speeds "
        "come from a smooth curve of C_Tm against Fn, which ignores outliers and ends with the measured speeds."
    ]
    if len(case.runs["appended"].number) and case.adds_appendages("appended"):
        formulas.append("R_Ts,appended = R_Ts,bare + beta (rho_s g_s)/(rho_m g_m) scale^3 (R_Tm,appended - R_Tm,bare)")
        paragraphs.append(
            "That beta is the share of the appendages' drag which the ship keeps follows Molland et al. (2011)."
        )
    if prediction.bare.model.uncertainty or prediction.appended.model.uncertainty:
        unconfirmed.append("the terms of the uncertainty")
    if unconfirmed:
        paragraphs.append(f"Not confirmed against the original texts: {', '.join(unconfirmed)}.")
    return Section("Method", paragraphs, formulas=formulas)
