"""The flow along a flat plate, from laminar to fully rough."""

import numpy as np

from bazin.engine.friction import LINES, PRANDTL_SCHLICHTING_LINE
from bazin.engine.units import Array

TRANSITION_REYNOLDS = (5e5, 2e6)
_TRANSITION_TERMS = {3e5: 1050, 5e5: 1700, 1e6: 3300, 3e6: 8700}
_ADMISSIBLE_ROUGHNESS_REYNOLDS = 100


def _where(is_valid: Array, values: Array | float) -> Array:
    return np.where(is_valid, values, np.nan)


def friction_coefficients(reynolds: Array, transition: float, length_over_roughness: float) -> dict[str, Array]:
    """C_F by every line, by its title. Each is NaN outside its own range.

    Beside the lines of friction.py, these are the classical formulas for a plate of length L and sand grain k:

        Prandtl-von Karman        0.074 Rn^-0.2                       Rn up to 1e7
        Blasius, laminar          1.328 / sqrt(Rn)                    up to the transition
        laminar, then turbulent   0.455 / (log Rn)^2.58 - A/Rn        A follows the transition; Rn up to 1e9
        fully rough               (1.89 + 1.62 log(L/k))^-2.5         L/k from 1e2 to 1e6
    """
    laminar_term = np.exp(
        np.interp(np.log(transition), np.log(list(_TRANSITION_TERMS)), np.log(list(_TRANSITION_TERMS.values())))
    )
    transitional = PRANDTL_SCHLICHTING_LINE(reynolds) - laminar_term / reynolds
    rough = (1.89 + 1.62 * np.log10(length_over_roughness)) ** -2.5 if 1e2 <= length_over_roughness <= 1e6 else np.nan
    return {
        **{
            line.title: _where((reynolds >= line.range[0]) & (reynolds <= line.range[1]), line(reynolds))
            for line in LINES.values()
        },
        "Prandtl-von Karman": _where((reynolds >= 1e5) & (reynolds <= 1e7), 0.074 * reynolds**-0.2),
        "Blasius, laminar": _where(reynolds <= max(transition, TRANSITION_REYNOLDS[1]), 1.328 / np.sqrt(reynolds)),
        "laminar, then turbulent": _where((reynolds >= transition) & (reynolds <= 1e9), transitional),
        "fully rough": _where(rough > PRANDTL_SCHLICHTING_LINE(reynolds), rough),
    }


def boundary_layer_m(length_m: float, reynolds: float) -> tuple[float, float]:
    """Its thickness at the end of the plate: 5 L Rn^-0.5 if it is laminar, and 0.37 L Rn^-0.2 if it is turbulent."""
    return 5 * length_m * reynolds**-0.5, 0.37 * length_m * reynolds**-0.2


def admissible_roughness_m(speed_m_s: float, viscosity_m2_s: float) -> float:
    """A surface is smooth to the flow while its grain is under 100 nu / v."""
    return _ADMISSIBLE_ROUGHNESS_REYNOLDS * viscosity_m2_s / speed_m_s
