"""What a fast hull needs beyond the ordinary procedure.

Source: Molland, Turnock and Hudson (2011), "Ship Resistance and Propulsion", section 3.1.4.2 and its worked examples.
We did not see the body of the ITTC's procedure for high-speed craft, 7.5-02-05-01.
"""

import numpy as np

from bazin.engine.curve.pins import monotone_cubic, speed_groups
from bazin.engine.units import Array, Values

# The ordinary procedure ends at either (ITTC 7.5-02-02-01, 2008). The second is a speed of 3.7 Vol^(1/6) m/s.
HIGHEST_FROUDE, HIGHEST_VOLUME_FROUDE = 0.45, 1.18


def volume_froude(speed_m_s: Array, volume_m3: float, gravity_m_s2: float) -> Array:
    """Fr_V = v / sqrt(g Vol^(1/3)), which is the same for the model and the ship."""
    return speed_m_s / np.sqrt(gravity_m_s2 * volume_m3 ** (1 / 3))


def prismatic_bottom(keel_m: Array, chine_m: Array, beam_m: Values, deadrise_deg: Values) -> tuple[Array, Array]:
    """The mean wetted length L_w = (L_K + L_C) / 2, and the wetted area S = L_w b / cos(beta), in m and m2.

    It holds for a bottom of constant beam and deadrise, with dry sides.
    Source: D. Savitsky (1964), "Hydrodynamic design of planing hulls".
    """
    length_m = (keel_m + chine_m) / 2
    return length_m, length_m * beam_m / np.cos(np.radians(deadrise_deg))


def between_speeds(speed: Array, known_speed: Array, known: Array) -> Array:
    """A smooth curve through the mean of `known` at each speed. It stays level beyond them."""
    groups = speed_groups(known_speed)
    log_speeds = np.array([np.log(known_speed[group]).mean() for group in groups])
    return monotone_cubic(np.log(speed), log_speeds, np.array([known[group].mean() for group in groups]))


def for_every_run(speed_m_s: Array, given: Array, otherwise: Array) -> Array:
    """A run with no wetted area or length of its own takes that of the runs about it, unless it is slower than all."""
    has_own = np.isfinite(given)
    if not has_own.any():
        return otherwise
    from_others = between_speeds(speed_m_s, speed_m_s[has_own], given[has_own])
    return np.select([has_own, speed_m_s < speed_m_s[has_own].min()], [given, otherwise], from_others)
