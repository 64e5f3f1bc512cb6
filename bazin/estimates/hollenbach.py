"""Hollenbach (1998), Ship Technology Research 45, and ICCAS 1999: mean, minimum and maximum resistance.

The formulas are in Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.6. L is the
length between perpendiculars. The allowance, the appendages and the air drag are later additions, which we could not
confirm in print. The book's account has no allowance.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.units import Array
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Components, Limit, is_between

Curve = Literal["mean", "min"]
_AIR_DRAG_KG_M3 = 0.8 * 1.225  # its coefficient times the air's density
_BALLAST_DRAUGHT_SHARE = 0.85  # of the load draught; this limit is ours


@dataclass(frozen=True)
class _Regression:
    title: str
    heading: str  # of its columns in the tables of coefficients
    ranges: tuple[tuple[float, float], ...]  # in the order of _PARAMETERS


_PARAMETERS = ("L_BP", "L/Vol^(1/3)", "C_B", "L/B", "B/T", "L_os/L_WL", "L_WL/L_BP", "D/T_A")
_DESIGN = _Regression(
    "single screw, design draught",
    "single_design",
    ((42, 205), (4.49, 6.01), (0.60, 0.83), (4.71, 7.11), (1.99, 4.00), (1, 1.05), (1, 1.06), (0.43, 0.84)),
)
_BALLAST = _Regression(
    "single screw, ballast",
    "single_ballast",
    ((50.2, 224.8), (5.45, 7.05), (0.56, 0.79), (4.95, 6.62), (2.97, 6.12), (1, 1.05), (0.95, 1), (0.66, 1.05)),
)
_TWIN = _Regression(
    "twin screw",
    "twin",
    ((30.5, 206.8), (4.41, 7.27), (0.51, 0.78), (3.96, 7.13), (2.31, 6.11), (1, 1.05), (1, 1.07), (0.50, 0.86)),
)


def _is_in_ballast(hull: Hull) -> bool:
    """The load draught decides. Without it only the plain word counts, since free text may say "no ballast"."""
    if hull.given.get("load_draught_m"):
        return bool(hull.draught < _BALLAST_DRAUGHT_SHARE * hull.load_draught)
    return hull.get_text("loading_condition", "design").strip().casefold() == "ballast"


def _loading_notes(hull: Hull) -> list[Note]:
    """Where the loading condition speaks of ballast, the user is told what was made of it."""
    condition = (hull.given.get("loading_condition") or "").strip()
    if "ballast" not in condition.casefold():
        return []
    share = f"{100 * _BALLAST_DRAUGHT_SHARE:g} %"
    if hull.given.get("load_draught_m"):
        if _is_in_ballast(hull) or condition.casefold() != "ballast":
            return []
        text = (
            f'the loading condition is "{condition}", but the mean draught is at least {share} of load_draught_m, '
            "so the ship is taken to be at design draught"
        )
    elif _is_in_ballast(hull):
        text = (
            f'the ship is taken to be in ballast because its loading condition is "{condition}"; type load_draught_m '
            "under General Data so that the draught decides"
        )
    else:
        text = (
            f'the ship is taken to be at design draught, because free text such as "{condition}" does not choose a '
            f"formula; if it is in ballast, type load_draught_m under General Data (a mean draught below {share} of "
            'it counts as ballast), or make the loading condition the single word "ballast"'
        )
    return [Note("assumed-input", text, file="ship.toml", key="load_draught_m")]


def _regression(hull: Hull) -> _Regression:
    if hull.is_twin_screw:
        return _TWIN
    if _is_in_ballast(hull):
        return _BALLAST
    return _DESIGN


def _coefficients(hull: Hull, curve: Curve) -> dict[str, float]:
    """By the paper's names."""
    return tables.named_column("hollenbach_resistance", f"{curve}_{_regression(hull).heading}")


def _over_surface_m(hull: Hull) -> float:
    return hull.get("length_over_surface_m", hull.length)


def froude_length_m(hull: Hull) -> float:
    """L_os if that is below L; L + 2/3 (L_os - L) up to L_os = 1.1 L; and 1.0667 L beyond."""
    L, over_surface_m = hull.length_pp, _over_surface_m(hull)
    if over_surface_m < L:
        return over_surface_m
    if over_surface_m < 1.1 * L:
        return L + 2 / 3 * (over_surface_m - L)
    return 1.0667 * L


def _appendage_counts(hull: Hull) -> Array:
    """Rudders, brackets, bossings and thrusters. Only the twin-screw regression has them."""
    if not hull.is_twin_screw:
        return np.zeros(4)
    bossings = hull.get("shaft_bossings", 0)
    brackets = hull.get("shaft_brackets", 0 if bossings else 2)
    return np.array([hull.get("rudders", 2), brackets, bossings, hull.get("side_thrusters", 0)])


def surface_m2(hull: Hull) -> float:
    """If not given, S = k L (B + 2 T) in m2, with the appendages, and over the range of the resistance.

    k = s0 + s1 L_os/L_WL + s2 L_WL/L + s3 C_B + s4 L/B + s5 B/T + s6 L/T + s7 (T_A - T_F)/L + s8 D/T, plus a term
    for each rudder, bracket and bossing.
    """
    L, B, T = hull.length_pp, hull.breadth, hull.draught
    regression = _regression(hull)
    heading = regression.heading
    if regression is _TWIN:
        heading = "twin_bulb" if hull.has_bulb else "twin_no_bulb"
    terms = [1, _over_surface_m(hull) / hull.length, hull.length / L, hull.block_pp, L / B, B / T, L / T]
    terms += [(hull.draught_aft - hull.draught_fore) / L, hull.propeller_diameter / T, *_appendage_counts(hull)[:3]]
    k = np.dot(list(tables.named_column("hollenbach_surface", heading).values()), terms)
    return hull.get("wetted_surface_m2", k * L * (B + 2 * T) if k > 0 else np.nan)


def residuary_coefficient(hull: Hull, speed_m_s: Array, curve: Curve = "mean") -> Array:
    """C_R on the area B T / 10, with L in m:

        C_R = C_R,std k_Fn e1 L^e2 (T/B)^a1 (B/L)^a2 (L_os/L_WL)^a3 (L_WL/L)^a4 (1 + (T_A - T_F)/L)^a5 (D/T_A)^a6

    times (1 + N)^a for each kind of appendage. C_R,std is of the second degree in C_B and Fn. With r = Fn/Fn_crit,
    k_Fn is r^r above r = 1, or r^(10 C_B (r - 1)) in ballast. It is 1 below, and for the minimum.
    """
    L, CB = hull.length_pp, hull.block_pp
    c = _coefficients(hull, curve)
    Fn = speed_m_s / hull.speed_at_froude_one_m_s(froude_length_m(hull))
    standard = sum(c[f"b{i + 1}{j + 1}"] * CB**i * Fn**j for i in range(3) for j in range(3))
    ratios = [
        hull.draught / hull.breadth,
        hull.breadth / L,
        _over_surface_m(hull) / hull.length,
        hull.length / L,
        1 + (hull.draught_aft - hull.draught_fore) / L,
        hull.propeller_diameter / hull.draught_aft,
        *(1 + _appendage_counts(hull)),
    ]
    shape = np.prod([ratio ** c[f"a{n}"] for n, ratio in enumerate(ratios, 1)]) * c["e1"] * L ** c["e2"]
    if curve == "min":
        return standard * shape
    r = np.maximum(Fn / (c["d1"] + c["d2"] * CB + c["d3"] * CB**2), 1)
    exponent = 10 * CB * (r - 1) if _regression(hull) is _BALLAST else r
    return standard * shape * r**exponent


def _speed_range_m_s(hull: Hull, curve: Curve) -> tuple[float, float]:
    """From Fn = min(f1, f1 + f2 (f3 - C_B)) to Fn = g1 + g2 C_B + g3 C_B^2."""
    c, CB = _coefficients(hull, curve), hull.block_pp
    lowest = c["f1"] + min(0, c["f2"] * (c["f3"] - CB))
    highest = c["g1"] + c["g2"] * CB + c["g3"] * CB**2
    reference_m_s = hull.speed_at_froude_one_m_s(froude_length_m(hull))
    return lowest * reference_m_s, highest * reference_m_s


def _has_minimum(hull: Hull) -> bool:
    if _regression(hull) is _BALLAST:
        return False
    L, B, T = hull.length_pp, hull.breadth, hull.draught
    return bool(0.525 <= hull.block_pp <= 0.825 and 5 <= L / B <= 7.5 and 2.5 <= B / T <= 4.5)


def _limits(hull: Hull) -> list[Limit]:
    L, B, T = hull.length_pp, hull.breadth, hull.draught
    values = [L, L / hull.volume_m3 ** (1 / 3), hull.block_pp, L / B, B / T, _over_surface_m(hull) / hull.length]
    values += [hull.length / L, hull.propeller_diameter / hull.draught_aft]
    ranges = _regression(hull).ranges
    return [Limit(name, value, *ends) for name, value, ends in zip(_PARAMETERS, values, ranges, strict=True)]


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """R_T = q (S C_F + C_R B T / 10 + S C_A) + R_APP + R_air in SI units, with q = rho V^2 / 2.

    1000 C_A = 0.35 - 0.002 L, and at least 0. The maximum is h1 times the mean. Each regression has its own ranges.
    """
    L, B, T = hull.length_pp, hull.breadth, hull.draught
    regression = _regression(hull)
    q = hull.dynamic_pressure_Pa(speed_m_s)
    S = surface_m2(hull)
    CF = hull.friction_coefficient(speed_m_s, froude_length_m(hull))
    _, weighted_appendages_m2 = hull.appendages_m2()
    friction_N = q * S * CF
    residuary_N = q * B * T / 10 * residuary_coefficient(hull, speed_m_s)
    allowances_N = q * S * max(0.35 - 0.002 * L, 0) / 1000
    appendages_N = q * weighted_appendages_m2 * CF
    air_N = 0.5 * _AIR_DRAG_KG_M3 * speed_m_s**2 * (hull.given.get("frontal_area_m2") or 0)
    mean_N = friction_N + residuary_N + allowances_N + appendages_N + air_N

    remark = f"this is its mean curve for {regression.title}"
    if _has_minimum(hull):
        least_N = mean_N - residuary_N + q * B * T / 10 * residuary_coefficient(hull, speed_m_s, "min")
        minimum_N = np.where(is_between(speed_m_s, *_speed_range_m_s(hull, "min")), least_N, np.nan)
    else:
        minimum_N = np.full_like(mean_N, np.nan)
        remark += "; its minimum curve needs design draught, C_B 0.525 to 0.825, L/B 5 to 7.5 and B/T 2.5 to 4.5"
    remarks = [remark]
    if regression is _TWIN and _is_in_ballast(hull):
        remarks.append(
            "it has no regression for twin screws in ballast, so the regression for design draught is used instead"
        )
    return Calculation(
        mean_N,
        Components(
            friction_N=friction_N,
            residuary_N=residuary_N,
            allowances_N=allowances_N,
            appendages_N=appendages_N,
            air_N=air_N,
        ),
        speed_range_m_s=_speed_range_m_s(hull, "mean"),
        limits=_limits(hull),
        minimum_N=minimum_N,
        maximum_N=mean_N * _coefficients(hull, "mean")["h1"],
        remarks=remarks,
        input_notes=_loading_notes(hull),
    )
