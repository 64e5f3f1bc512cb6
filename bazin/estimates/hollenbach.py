"""Hollenbach, Ship Technology Research 45 (1998) and ICCAS 1999: mean, minimum and maximum resistance.

The allowance, the appendages and the air drag are later additions, which we could not confirm in print.
"""

import numpy as np

from bazin.engine.units import Array, Values
from bazin.estimates import tables
from bazin.estimates.hull import Hull
from bazin.estimates.method import Answer, Limit, is_between

_AIR_DRAG_KG_M3 = 0.8 * 1.225  # its coefficient times the air's density
_RANGES = {  # single screw at design draught, single screw in ballast, twin screw
    "L_BP": ((42, 205), (50.2, 224.8), (30.5, 206.8)),
    "L/Vol^(1/3)": ((4.49, 6.01), (5.45, 7.05), (4.41, 7.27)),
    "C_B": ((0.60, 0.83), (0.56, 0.79), (0.51, 0.78)),
    "L/B": ((4.71, 7.11), (4.95, 6.62), (3.96, 7.13)),
    "B/T": ((1.99, 4.00), (2.97, 6.12), (2.31, 6.11)),
    "L_os/L_WL": ((1, 1.05), (1, 1.05), (1, 1.05)),
    "L_WL/L_BP": ((1, 1.06), (0.95, 1), (1, 1.07)),
    "D/T_A": ((0.43, 0.84), (0.66, 1.05), (0.50, 0.86)),
}
_CASES = {
    "single_design": "single screw, design draught",
    "single_ballast": "single screw, ballast",
    "twin": "twin screw",
}


def _case(hull: Hull) -> str:
    return "twin" if hull.is_twin_screw else "single_ballast" if hull.is_in_ballast else "single_design"


def _over_surface_m(hull: Hull) -> Values:
    return hull.get("length_over_surface_m", hull.length)


def _froude_length_m(hull: Hull) -> Values:
    L, over_surface = hull.length_pp, _over_surface_m(hull)
    return (
        over_surface if over_surface < L else L + 2 / 3 * (over_surface - L) if over_surface < 1.1 * L else 1.0667 * L
    )


def _counts(hull: Hull) -> Array:
    """Rudders, brackets, bossings and thrusters. Only the twin-screw regression has them."""
    if not hull.is_twin_screw:
        return np.zeros(4)
    bossings = hull.get("shaft_bossings", 0)
    brackets = hull.get("shaft_brackets", 0 if bossings else 2)
    return np.array([hull.get("rudders", 2), brackets, bossings, hull.get("side_thrusters", 0)])


def surface_m2(hull: Hull) -> Values:
    L, B, T, case = hull.length_pp, hull.breadth, hull.draught, _case(hull)
    heading = case if case != "twin" else "twin_bulb" if hull.has_bulb else "twin_no_bulb"
    ratios = [1, _over_surface_m(hull) / hull.length, hull.length / L, hull.block_pp, L / B, B / T, L / T]
    ratios += [(hull.draught_aft - hull.draught_fore) / L, hull.propeller_diameter / T, *_counts(hull)[:3]]
    shape = np.dot(list(tables.named_column("hollenbach_surface", heading).values()), ratios)
    return hull.get("wetted_surface_m2", shape * L * (B + 2 * T) if shape > 0 else np.nan)


def residuary_coefficient(hull: Hull, speed_m_s: Array, curve: str = "mean") -> Array:
    """On the area B T / 10. `curve` is mean or min."""
    L, CB, case = hull.length_pp, hull.block_pp, _case(hull)
    c, Fn = (
        tables.named_column("hollenbach_resistance", f"{curve}_{case}"),
        speed_m_s / hull.unit_speed_m_s(_froude_length_m(hull)),
    )
    standard = sum(c[f"b{i + 1}{j + 1}"] * CB**i * Fn**j for i in range(3) for j in range(3))
    ratios = [hull.draught / hull.breadth, hull.breadth / L, _over_surface_m(hull) / hull.length, hull.length / L]
    ratios += [
        1 + (hull.draught_aft - hull.draught_fore) / L,
        hull.propeller_diameter / hull.draught_aft,
        *(1 + _counts(hull)),
    ]
    shape = np.prod([ratio ** c[f"a{n}"] for n, ratio in enumerate(ratios, 1)]) * c["e1"] * L ** c["e2"]
    if curve == "min":
        return standard * shape
    over_critical = np.maximum(Fn / (c["d1"] + c["d2"] * CB + c["d3"] * CB**2), 1)
    return (
        standard
        * shape
        * over_critical ** (10 * CB * (over_critical - 1) if case == "single_ballast" else over_critical)
    )


def _speed_range_m_s(hull: Hull, curve: str) -> tuple[Values, Values]:
    c, CB = tables.named_column("hollenbach_resistance", f"{curve}_{_case(hull)}"), hull.block_pp
    unit_m_s = hull.unit_speed_m_s(_froude_length_m(hull))
    return (c["f1"] + min(0, c["f2"] * (c["f3"] - CB))) * unit_m_s, (
        c["g1"] + c["g2"] * CB + c["g3"] * CB**2
    ) * unit_m_s


def resistance(hull: Hull, speed_m_s: Array) -> Answer:
    L, B, T, case = hull.length_pp, hull.breadth, hull.draught, _case(hull)
    q, S, CF = hull.pressure_Pa(speed_m_s), surface_m2(hull), hull.friction(speed_m_s, _froude_length_m(hull))
    components = {
        "R_F": q * S * CF,
        "R_R": q * B * T / 10 * residuary_coefficient(hull, speed_m_s),
        "R_A": q * S * max(0.35 - 0.002 * L, 0) / 1000,
        "R_APP": q * hull.appendages_m2()[1] * CF,
        "R_air": 0.5 * _AIR_DRAG_KG_M3 * speed_m_s**2 * (hull.given.get("frontal_area_m2") or 0),
    }
    mean_N, remarks = sum(components.values()), [f"this is its mean curve for {_CASES[case]}"]
    extras = {"R_min": np.nan * q, "R_max": mean_N * tables.named_column("hollenbach_resistance", f"mean_{case}")["h1"]}
    if case != "single_ballast" and 0.525 <= hull.block_pp <= 0.825 and 5 <= L / B <= 7.5 and 2.5 <= B / T <= 4.5:
        least_N = mean_N - components["R_R"] + q * B * T / 10 * residuary_coefficient(hull, speed_m_s, "min")
        extras["R_min"] = np.where(is_between(speed_m_s, *_speed_range_m_s(hull, "min")), least_N, np.nan)
    else:
        remarks[0] += "; its minimum needs design draught, C_B 0.525 to 0.825, L/B 5 to 7.5 and B/T 2.5 to 4.5"
    if case == "twin" and hull.is_in_ballast:
        remarks.append("it has no regression for twin screws in ballast, so that for design draught stands in")
    values = [L, L / hull.volume_m3 ** (1 / 3), hull.block_pp, L / B, B / T, _over_surface_m(hull) / hull.length]
    values += [hull.length / L, hull.propeller_diameter / hull.draught_aft]
    limits = [
        Limit(name, value, *ranges[list(_CASES).index(case)])
        for (name, ranges), value in zip(_RANGES.items(), values, strict=True)
    ]
    return Answer(components, _speed_range_m_s(hull, "mean"), limits, extras, remarks)
