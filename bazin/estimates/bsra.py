"""The BSRA series at load, medium and light draught, in Sabit's (1971) regressions.

The source of every formula is Molland, Turnock and Hudson (2011), Ship Resistance and Propulsion, section 10.3.1.
The coefficients are their tables A3.2 to A3.4. Those of the two smaller draughts rest on one transcription.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bazin.engine.units import Array
from bazin.estimates import sabit
from bazin.estimates.hull import Hull
from bazin.estimates.method import Calculation, Components, Limit

Pair = tuple[float, float]
_PARAMETERS = ("L/Vol^(1/3)", "B/T", "C_B", "LCB %")
_LEAST_SHARE = 1e-3  # a draught that counts for less than this in the result is not held to its ranges


class _Draught(NamedTuple):
    """One regression. The hull's parameters are those at this draught, in the order of _PARAMETERS."""

    name: str
    ratio: float  # T/T_load
    scales: tuple[Pair, ...]  # X = (parameter - first) / second
    cr_400: Pair  # CR400 = first Y + second
    ranges: tuple[Pair, ...]


# fmt: off
_LOAD = _Draught("load", 1, ((5.296, 1.064), (3.025, 0.905), (0.725, 0.075), (0.77, 2.77)), (5.1635, 13.1035),
                 ((4.2, 6.4), (2.2, 4), (0.65, 0.8), (-2, 3.5)))
_MEDIUM = _Draught("medium", 0.808, ((5.7605, 1.1665), (3.745, 1.125), (0.7035, 0.0805), (1.2, 2.76)), (6.449, 15.01),
                   ((4.6, 6.9), (2.6, 4.9), (0.62, 0.78), (-1.6, 3.9)))
_LIGHT = _Draught("light", 0.616, ((6.4085, 1.3085), (4.915, 1.475), (0.679, 0.087), (1.615, 2.735)), (7.826, 17.417),
                  ((5.1, 7.7), (3.4, 6.4), (0.59, 0.77), (-1.1, 4.3)))
# fmt: on


def draught_slopes(load_block: float) -> tuple[float, float, float]:
    """p in Vol/Vol_load = 1 + (T/T_load - 1) p, and u0 and u1 in LCB = LCB_load - (1 - T/T_load)(u0 + u1 LCB_load).

    Each is a parabola in C_B at load draught, for C_B 0.65 to 0.80. LCB is in per cent of L_BP, positive forward.
    """
    if load_block <= 0.725:
        parabolas = ((4.8, -7.16, 3.776), (-218.93, 328.98, -124.335), (-18.4, 27.42, -10.553))
    else:
        parabolas = ((-4.533, 6.366, -1.1245), (-298.667, 449.74, -169.975), (9.333, -12.56, 3.855))
    p, u0, u1 = (np.float64(np.polyval(terms, np.clip(load_block, 0.65, 0.8))) for terms in parabolas)
    return p, u0, u1


def _at_load_draught(hull: Hull, draught_ratio: float) -> tuple[float, float]:
    """C_B and LCB, from those at the present draught. The slopes depend on the C_B that is sought, so it iterates."""
    block = hull.block_pp
    for _ in range(40):
        p, u0, u1 = draught_slopes(block)
        block = hull.block_pp * draught_ratio / (1 + (draught_ratio - 1) * p)
    lcb = (hull.lcb_percent(hull.length_pp) + (1 - draught_ratio) * u0) / (1 - (1 - draught_ratio) * u1)
    return block, lcb


def _parameters(hull: Hull, draught: _Draught) -> tuple[float, float, float, float]:
    """Those of this hull when it floats at one of the series' draughts."""
    L, B, T = hull.length_pp, hull.breadth, draught.ratio * hull.load_draught
    load_block, load_lcb = _at_load_draught(hull, hull.draught / hull.load_draught)
    p, u0, u1 = draught_slopes(load_block)
    CB = load_block * (1 + (draught.ratio - 1) * p) / draught.ratio
    return L / (CB * L * B * T) ** (1 / 3), B / T, CB, load_lcb - (1 - draught.ratio) * (u0 + u1 * load_lcb)


def _resistance_at(hull: Hull, speed_m_s: Array, draught: _Draught) -> tuple[Array, Components]:
    parameters = _parameters(hull, draught)
    x2, x3, x4, x5 = ((value - middle) / half for value, (middle, half) in zip(parameters, draught.scales, strict=True))
    Y = sabit.regression(f"bsra_{draught.name}", speed_m_s / sabit.speed_at_ratio_one_m_s(hull), (x2, x3, x4, x5))
    volume_m3 = (hull.length_pp / parameters[0]) ** 3
    return sabit.resistance_N(hull, speed_m_s, draught.cr_400[0] * Y + draught.cr_400[1], volume_m3)


def _shares(draught_ratio: float) -> dict[_Draught, float]:
    """How much each of two draughts counts, on a straight line in T/T_load. The line goes on below light draught."""
    deeper, lighter = (_LOAD, _MEDIUM) if draught_ratio >= _MEDIUM.ratio else (_MEDIUM, _LIGHT)
    share = (deeper.ratio - draught_ratio) / (deeper.ratio - lighter.ratio)
    return {deeper: 1 - share, lighter: share}


def resistance(hull: Hull, speed_m_s: Array) -> Calculation:
    """CR400 from M = L/Vol^(1/3), B/T, C_B and LCB, by the regression of each draught.

    Sabit gives no rule between his three draughts. Ours is that the resistance is a straight line in T/T_load.
    For single-screw merchant ships, at V [kn] / sqrt(L [ft]) from 0.5 to 0.8 and within the ranges above.
    """
    draught_ratio = hull.draught / hull.load_draught
    shares = _shares(draught_ratio)
    in_use = [draught for draught, share in shares.items() if abs(share) > _LEAST_SHARE]
    total_N, components = _resistance_at(hull, speed_m_s, _LOAD)
    remarks = [sabit.correlation_remark(hull)]
    if draught_ratio < 1:
        load_N = total_N
        total_N = np.sum([share * _resistance_at(hull, speed_m_s, one)[0] for one, share in shares.items()], axis=0)
        components = replace(components, draught_correction_N=total_N - load_N)
        source = "its table" if len(in_use) == 1 else "a straight line through its tables"
        remarks.append(
            f"at T/T_load {draught_ratio:.3f} the resistance comes from {source} for "
            f"{' and '.join(draught.name for draught in in_use)} draught; "
            f"the series' formulas give this hull C_B {_parameters(hull, _LOAD)[2]:.3f} at load draught"
        )
    limits = [
        Limit(name if draught_ratio == 1 else f"{name} at {draught.name} draught", value, *ends)
        for draught in in_use
        for name, value, ends in zip(_PARAMETERS, _parameters(hull, draught), draught.ranges, strict=True)
    ]
    limits.append(Limit("T/T_load", draught_ratio, _LIGHT.ratio, 1))
    reference_m_s = sabit.speed_at_ratio_one_m_s(hull)
    return Calculation(total_N, components, (0.5 * reference_m_s, 0.8 * reference_m_s), limits, remarks=remarks)
