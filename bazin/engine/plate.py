"""The flow along a flat plate, from laminar to fully rough."""

import numpy as np

from bazin.engine.friction import LINES
from bazin.engine.units import Values

TRANSITION_REYNOLDS = (5e5, 2e6)
_TRANSITION_TERMS = {3e5: 1050, 5e5: 1700, 1e6: 3300, 3e6: 8700}
_ADMISSIBLE_ROUGHNESS_REYNOLDS = 100


def _where(is_valid: Values, values: Values) -> Values:
    return np.where(is_valid, values, np.nan)


def friction_coefficients(reynolds: Values, transition: float, length_over_roughness: float) -> dict[str, Values]:
    """C_F by every line, by its title. Each is NaN outside its own range."""
    laminar_term = np.exp(
        np.interp(np.log(transition), np.log(list(_TRANSITION_TERMS)), np.log(list(_TRANSITION_TERMS.values())))
    )
    transitional = LINES["prandtl-schlichting"](reynolds) - laminar_term / reynolds
    rough = (1.89 + 1.62 * np.log10(length_over_roughness)) ** -2.5 if 1e2 <= length_over_roughness <= 1e6 else np.nan
    return {
        **{
            line.title: _where((reynolds >= line.range[0]) & (reynolds <= line.range[1]), line(reynolds))
            for line in LINES.values()
        },
        "Prandtl-von Karman": _where((reynolds >= 1e5) & (reynolds <= 1e7), 0.074 * reynolds**-0.2),
        "Blasius, laminar": _where(reynolds <= max(transition, TRANSITION_REYNOLDS[1]), 1.328 / np.sqrt(reynolds)),
        "laminar, then turbulent": _where((reynolds >= transition) & (reynolds <= 1e9), transitional),
        "fully rough": _where(rough > LINES["prandtl-schlichting"](reynolds), rough),
    }


def boundary_layer_m(length_m: float, reynolds: float) -> tuple[float, float]:
    """Its thickness at the end of the plate, if it is laminar and if it is turbulent."""
    return 5 * length_m * reynolds**-0.5, 0.37 * length_m * reynolds**-0.2


def admissible_roughness_m(speed_m_s: float, viscosity_m2_s: float) -> float:
    return _ADMISSIBLE_ROUGHNESS_REYNOLDS * viscosity_m2_s / speed_m_s
