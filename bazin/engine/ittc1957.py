"""Froude's method with the ITTC-1957 line.

It follows section 3 of Obreja, Domnisoru and Pacuraru (2006); the numbers in brackets are that paper's equations.
The other methods reuse the steps and bring their own friction line and their own sum for the ship.
"""

from collections.abc import Callable

import numpy as np

from bazin.engine.case import Body
from bazin.engine.units import Array, Quantities, Values
from bazin.engine.water import Water

Friction = Callable[[Values, Body, Water], Values]  # C_F at a speed in m/s


def force_per_coefficient_N(speed_m_s: Values, body: Body, water: Water) -> Values:
    """1/2 rho v^2 S, which turns a coefficient into a force in (1) and (9)."""
    return 0.5 * water.density_kg_m3 * speed_m_s**2 * body.surface_m2


def friction_line(reynolds: Values) -> Values:
    """C_F = 0.075 / (log Rn - 2)^2, in (2) and (7)."""
    return 0.075 / (np.log10(reynolds) - 2) ** 2


def reynolds_number(speed_m_s: Values, body: Body, water: Water) -> Values:
    """Rn = v L / nu, in (3) and (8)."""
    return speed_m_s * body.reynolds_length_m / water.viscosity_m2_s


def speed_per_froude_m_s(body: Body, water: Water) -> float:
    """sqrt(g L). By (4), Fn = v / sqrt(g L) is the same for the model and the ship."""
    return float(np.sqrt(water.gravity_m_s2 * body.length_m))


def analyse_model(speed_m_s: Array, drag_N: Array, model: Body, tank: Water, friction: Friction) -> Quantities:
    """Steps 1 to 3."""
    return {
        "C_Tm": drag_N / force_per_coefficient_N(speed_m_s, model, tank),  # (1)
        "C_Fm": friction(speed_m_s, model, tank),  # (2)
        "Rn_m": reynolds_number(speed_m_s, model, tank),  # (3)
        "Fn": speed_m_s / speed_per_froude_m_s(model, tank),  # (4)
    }


def residuary_coefficient(c_tm: Array, c_fm: Array, form_factor_k: float = 0.0) -> Array:
    """Step 4: C_R = C_Tm - C_Fm (5), the same for the ship. Only ITTC-1978 has a form factor."""
    return c_tm - (1 + form_factor_k) * c_fm


def ship_flow(froude: Array, ship: Body, sea: Water, friction: Friction) -> Quantities:
    """The first half of step 5."""
    speed_m_s = froude * speed_per_froude_m_s(ship, sea)  # (4)
    return {
        "v_s": speed_m_s,
        "C_Fs": friction(speed_m_s, ship, sea),  # (7)
        "Rn_s": reynolds_number(speed_m_s, ship, sea),  # (8)
    }


def ship_coefficient(c_fs: Array, c_r: Array, allowance: float) -> Quantities:
    """The second half of step 5: C_Ts = C_Fs + C_R + C_A (6)."""
    return {"C_A": np.full_like(c_fs, allowance), "C_Ts": c_fs + c_r + allowance}


def ship_resistance(c_ts: Array, speed_m_s: Array, ship: Body, sea: Water) -> Quantities:
    """Step 6: R_Ts = C_Ts 1/2 rho v^2 S, and P_E = R_Ts v (9)."""
    resistance_N = c_ts * force_per_coefficient_N(speed_m_s, ship, sea)
    return {"R_Ts": resistance_N, "P_E": resistance_N * speed_m_s}
