"""Savitsky (1964), "Hydrodynamic design of planing hulls", Marine Technology 1: a prismatic hull that planes.

b is the chine beam, beta the deadrise, tau the trim, and lambda the mean wetted length over b. The formulas take beta
and tau in degrees wherever they stand outside a sine, a cosine or a tangent.
"""

from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Components, Limit, RunningAttitude, RunningLimit

ROUGHNESS_ALLOWANCE = 0.0004
_SPEED_COEFFICIENTS = (1, 13)  # C_V = V / sqrt(g b)
_USUAL_SPEED_COEFFICIENTS = (1, 4)  # this range is ours
# An equilibrium is sought up to twice the method's greatest trim and wetted length.
_STEEPEST_TRIM_DEG = 30
_LONGEST_RATIO = 8
_HALVINGS = 50


class _Bottom(NamedTuple):
    """The flow on the bottom, at a wetted length and the trim at which that length carries the weight."""

    trim_rad: Array
    pressure_centre_m: Array  # forward of the transom
    friction_N: Array  # along the keel, as the next one is
    allowance_N: Array


def usual_speeds_m_s(hull: Hull) -> Array:
    """The ends of a range that suits this hull, for a user who has typed none."""
    return np.array(_USUAL_SPEED_COEFFICIENTS) * hull.speed_at_froude_one_m_s(hull.given["chine_beam_m"])


def flat_lift_coefficient(lift_coefficient: Array, deadrise_deg: float) -> Array:
    """C_L0, the root of C_Lbeta = C_L0 - 0.0065 beta C_L0^0.6. Each step leaves at most 0.6 of the error."""
    flat = lift_coefficient + 1
    for _ in range(60):
        flat = lift_coefficient + 0.0065 * deadrise_deg * flat**0.6
    return flat


def trim_deg(flat_lift: Array, length_ratio: Array, speed_coefficient: Array) -> Array:
    """tau, from C_L0 = tau^1.1 (0.0120 lambda^0.5 + 0.0055 lambda^2.5 / C_V^2)."""
    return (flat_lift / (0.012 * length_ratio**0.5 + 0.0055 * length_ratio**2.5 / speed_coefficient**2)) ** (1 / 1.1)


def pressure_centre_ratio(length_ratio: Array, speed_coefficient: Array) -> Array:
    """l_p / b = lambda (0.75 - 1 / (5.21 C_V^2 / lambda^2 + 2.39)), forward of the transom."""
    return length_ratio * (0.75 - 1 / (5.21 * speed_coefficient**2 / length_ratio**2 + 2.39))


def _bottom(hull: Hull, speed_m_s: Array, flat_lift: Array, length_ratio: Array) -> _Bottom:
    """D_f = rho V_m^2 lambda b^2 (C_F + 0.0004) / (2 cos beta), with Schoenherr's C_F at V_m and the length lambda b.

    The mean bottom speed is V_m = V sqrt(1 - (x - 0.0065 beta x^0.6) / (lambda cos tau)), x = 0.012 lambda^0.5 tau^1.1.
    """
    b, beta = hull.given["chine_beam_m"], hull.given["deadrise_deg"]
    CV = speed_m_s / hull.speed_at_froude_one_m_s(b)
    tau = trim_deg(flat_lift, length_ratio, CV)
    x = 0.012 * length_ratio**0.5 * tau**1.1
    bottom_m_s = speed_m_s * np.sqrt(1 - (x - 0.0065 * beta * x**0.6) / (length_ratio * np.cos(np.radians(tau))))
    force_N = hull.dynamic_pressure_Pa(bottom_m_s) * length_ratio * b**2 / np.cos(np.radians(beta))
    CF = hull.friction_coefficient(bottom_m_s, length_ratio * b, "schoenherr")
    centre_m = b * pressure_centre_ratio(length_ratio, CV)
    return _Bottom(np.radians(tau), centre_m, force_N * CF, force_N * ROUGHNESS_ALLOWANCE)


def _bow_down_moment_Nm(hull: Hull, bottom: _Bottom) -> Array:
    """About the centre of gravity. It is zero at equilibrium.

        general:     W ((1 - sin tau sin(tau + epsilon)) c / cos tau - f sin tau) + D_f (a - f)
        short form:  W c, because every force is taken to pass through the centre of gravity

    c = LCG - l_p and a = VCG - (b/4) tan beta. The thrust is at epsilon to the keel, and f below the centre of gravity.
    """
    c = hull.given["lcg_m"] - bottom.pressure_centre_m
    if hull.given.get("vcg_m") is None:
        return hull.weight_N * c
    a = hull.given["vcg_m"] - hull.given["chine_beam_m"] / 4 * np.tan(np.radians(hull.given["deadrise_deg"]))
    epsilon, f, tau = np.radians(hull.get("shaft_angle_deg", 0)), hull.get("thrust_offset_m", 0), bottom.trim_rad
    lever_m = (1 - np.sin(tau) * np.sin(tau + epsilon)) * c / np.cos(tau) - f * np.sin(tau)
    return hull.weight_N * lever_m + (bottom.friction_N + bottom.allowance_N) * (a - f)


def _equilibrium(hull: Hull, speed_m_s: Array) -> tuple[Array, _Bottom]:
    """lambda and the flow, or NaN where there is none. The trim follows from lambda, so one bisection finds both."""
    b = hull.given["chine_beam_m"]
    lift = hull.weight_N / (hull.dynamic_pressure_Pa(speed_m_s) * b**2)
    flat_lift = flat_lift_coefficient(lift, hull.given["deadrise_deg"])
    shorter, longer = np.zeros(len(speed_m_s)), np.full(len(speed_m_s), float(_LONGEST_RATIO))
    for _ in range(_HALVINGS):
        middle = (shorter + longer) / 2
        bottom = _bottom(hull, speed_m_s, flat_lift, middle)
        is_too_long = (bottom.trim_rad < np.radians(_STEEPEST_TRIM_DEG)) & (_bow_down_moment_Nm(hull, bottom) < 0)
        shorter, longer = np.where(is_too_long, shorter, middle), np.where(is_too_long, middle, longer)
    moment_Nm = _bow_down_moment_Nm(hull, _bottom(hull, speed_m_s, flat_lift, longer))
    length_ratio = np.where(abs(moment_Nm) < 1e-9 * hull.weight_N * b, longer, np.nan)
    return length_ratio, _bottom(hull, speed_m_s, flat_lift, length_ratio)


def _remarks(hull: Hull) -> list[str]:
    remarks = ["it leaves out the drag of spray, air and appendages, and it does not check for porpoising"]
    if hull.given.get("vcg_m") is None:
        text = "vcg_m is not given, so this is the short form, in which every force acts through the centre of gravity"
        if unused := [key for key in ("shaft_angle_deg", "thrust_offset_m") if hull.given.get(key)]:
            text += f"; type vcg_m to use {' and '.join(unused)}"
        remarks.append(text)
    return remarks


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """R = W tan tau + D_f / cos tau in SI units, where the weight W is rho g Vol.

    The wetted lengths at the keel and at the chine are lambda b +- b tan beta / (2 pi tan tau).
    For C_V from 1 to 13, tau from 2 to 15 degrees, lambda up to 4 and beta up to 30 degrees.
    """
    b, beta = hull.given["chine_beam_m"], hull.given["deadrise_deg"]
    length_ratio, bottom = _equilibrium(hull, speed_m_s)
    tau = bottom.trim_rad
    pressure_N = hull.weight_N * np.tan(tau)
    friction_N, allowances_N = bottom.friction_N / np.cos(tau), bottom.allowance_N / np.cos(tau)
    half_difference_m = b * np.tan(np.radians(beta)) / (2 * np.pi * np.tan(tau))
    keel_m, chine_m = length_ratio * b + half_difference_m, length_ratio * b - half_difference_m
    reference_m_s = hull.speed_at_froude_one_m_s(b)
    return Calculation(
        pressure_N + friction_N + allowances_N,
        Components(friction_N=friction_N, residuary_N=pressure_N, allowances_N=allowances_N),
        speed_range_m_s=(_SPEED_COEFFICIENTS[0] * reference_m_s, _SPEED_COEFFICIENTS[1] * reference_m_s),
        limits=[Limit("deadrise", beta, 0, 30)],
        running_limits=[
            RunningLimit("trim", np.degrees(tau), 2, 15, "the trim in degrees is outside the range of its tests"),
            RunningLimit("L_M/b", length_ratio, 0, 4, "the mean wetted length is too great for the beam"),
            RunningLimit("L_K/L_WL", keel_m / hull.length, 0, 1, "the curved bow is in the water"),
            RunningLimit("L_C/L_K", chine_m / keel_m, 0, 1, "the chines are dry"),
        ],
        attitude=RunningAttitude(tau, length_ratio * b, keel_m, np.maximum(chine_m, 0)),
        remarks=_remarks(hull),
        why_no_value=(
            f"it finds no equilibrium with a trim under {_STEEPEST_TRIM_DEG} degrees and a mean wetted length under "
            f"{_LONGEST_RATIO} beams; check volume_m3, chine_beam_m, and lcg_m, which is measured forward from the "
            "transom"
        ),
    )
