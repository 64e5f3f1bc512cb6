"""The steps of Froude's method with the ITTC-1957 line, for displacement ships up to about Fn 0.45.

Source: D. Obreja, L. Domnisoru and F. Pacuraru (2006), "Integrated system for data acquisition and numerical analysis
of the ship resistance performance in the towing tank of Galati University", section 3. The numbers in brackets are
that paper's equations. All units are SI. The other methods reuse these steps, and bring their own friction and their
own sum for the ship.
"""

import numpy as np

from bazin.engine.case import Body, RunningBody
from bazin.engine.units import Array, Values
from bazin.engine.water import Water, WaterOfRuns

AnyBody = Body | RunningBody
AnyWater = Water | WaterOfRuns


def force_per_coefficient_N(speed_m_s: Array, body: AnyBody, water: AnyWater) -> Array:
    """1/2 rho v^2 S, which turns a coefficient into a force in (1) and (9)."""
    return 0.5 * water.density_kg_m3 * speed_m_s**2 * body.surface_m2


def total_coefficient(drag_N: Array, speed_m_s: Array, model: AnyBody, tank: AnyWater) -> Array:
    """Step 1: C_Tm = R_Tm / (1/2 rho v^2 S) (1)."""
    return drag_N / force_per_coefficient_N(speed_m_s, model, tank)


def friction_line(reynolds: Values) -> Values:
    """Step 2: C_F = 0.075 / (log Rn - 2)^2, in (2) and (7). We allow Rn from 1e5 to 1e10.

    >>> print(f"{friction_line(1e7):.6f}")
    0.003000
    """
    return 0.075 / (np.log10(reynolds) - 2) ** 2


def reynolds_number(speed_m_s: Array, body: AnyBody, water: AnyWater) -> Array:
    """Rn = v L / nu, in (3) and (8)."""
    return speed_m_s * body.reynolds_length_m / water.viscosity_m2_s


def speed_per_froude_m_s(body: AnyBody, water: AnyWater) -> float:
    """sqrt(g L): the speed at which Fn is 1."""
    return float(np.sqrt(water.gravity_m_s2 * body.length_m))


def froude_number(speed_m_s: Array, body: AnyBody, water: AnyWater) -> Array:
    """Step 3: Fn = v / sqrt(g L), the same for the model and the ship (4)."""
    return speed_m_s / speed_per_froude_m_s(body, water)


def residuary_coefficient(c_tm: Array, c_fm: Array, form_factor_k: float = 0.0) -> Array:
    """Step 4: C_R = C_Tm - C_Fm (5), the same for the ship. A method with a form factor takes off (1 + k) C_Fm."""
    return c_tm - (1 + form_factor_k) * c_fm


def ship_coefficient(c_fs: Array, c_r: Array, c_a: Array) -> Array:
    """Step 5: C_Ts = C_Fs + C_R + C_A (6)."""
    return c_fs + c_r + c_a


def ship_resistance_N(c_ts: Array, speed_m_s: Array, ship: AnyBody, sea: Water) -> Array:
    """Step 6: R_Ts = C_Ts 1/2 rho v^2 S (9)."""
    return c_ts * force_per_coefficient_N(speed_m_s, ship, sea)


def effective_power_W(resistance_N: Array, speed_m_s: Array) -> Array:
    """P_E = R_Ts v (9)."""
    return resistance_N * speed_m_s
