"""Every branch of Holtrop's formulas, against a second coding that follows the papers line by line.

The published examples reach only a few branches. The ships here are made up, and lie on both sides of each.
"""

from math import cos, exp, sqrt

import numpy as np
import pytest
from estimates.estimating import RHO, SEA, G, at_froude, ittc_1957, said, speeds_at, unlimited
from pytest import approx

from bazin.estimates.holtrop_propulsion import propulsion_factors
from bazin.estimates.hull import Hull
from published_hulls import HOLTROP_1982, textbook_ship

# L, B, TF, TA, CP, CM, CWP, lcb, ABT, hB, AT, stern, D
SHIPS = {
    "C_P over 0.8": (230, 40, 14, 15, 0.81, 0.995, 0.9, 2.5, 45, 6, 12, 10, 7),
    "C_P under 0.8, a high bulb": (180, 30, 9.2, 9.4, 0.79, 0.99, 0.86, 1.5, 25, 7, 30, -10, 4.8),
    "shallow, c8 over 28": (200, 34, 6, 7, 0.71, 0.98, 0.8, 0.5, 14, 2, 0, 5, 4),
    "B/T_A over 5": (150, 29.5, 5, 5.7, 0.69, 0.97, 0.78, -1, 8, 2.2, 6, 0, 4.2),
    "B/L over 0.25": (30, 7.8, 2.8, 3.4, 0.6, 0.85, 0.76, -2, 0, 0, 2, -25, 2.2),
    "B/L under 0.25": (40, 9.7, 1.8, 2.1, 0.62, 0.8, 0.78, -3, 0, 0, 3, 0, 1.6),
    "B/L under 0.11": (130, 13.9, 4, 4.2, 0.61, 0.78, 0.75, -2.5, 0, 0, 8, 0, 3.5),
    "B/L over 0.11": (130, 14.7, 2.7, 2.8, 0.63, 0.8, 0.77, -1.5, 0, 0, 4, 0, 2.5),
    "L/B over 12, T/L under 0.02": (100, 7, 1.7, 1.9, 0.58, 0.7, 0.72, -4, 0, 0, 2, 0, 1.5),
}
S_APP, K2 = 30, 2.2


def typed(L, B, TF, TA, CP, CM, CWP, lcb, ABT, hB, AT, stern, D):
    ship = textbook_ship(L, B, TF, CP * CM, lcb, draught_aft_m=TA, midship_coefficient=CM, waterplane_coefficient=CWP)
    ship |= {"bulb_area_m2": ABT, "bulb_height_m": hB, "transom_area_m2": AT, "stern_coefficient": stern}
    return ship | {"propeller_diameter_m": D, "appendage_surface_m2": S_APP, "appendage_form_factor": K2}


# fmt: off
def by_hand(year, Fn, L, B, TF, TA, CP, CM, CWP, lcb, ABT, hB, AT, stern, D):
    """The seven forces, and w, t and eta_R for one screw and for two."""
    T, CB, V, hB = (TF + TA) / 2, CP * CM, Fn * sqrt(G * L), min(hB, 0.6 * TF)
    vol, q, CF = CB * L * B * T, RHO * V * V / 2, ittc_1957(V, L)
    S = L*(2*T + B)*sqrt(CM)*(0.453 + 0.4425*CB - 0.2862*CM - 0.003467*B/T + 0.3696*CWP) + 2.38*ABT/CB
    LR = L*(1 - CP + 0.06*CP*lcb/(4*CP - 1))
    iE = 1 + 89*exp(-(L/B)**0.80856 * (1 - CWP)**0.30484 * (1 - CP - 0.0225*lcb)**0.6367 * (LR/B)**0.34574
                    * (100*vol/L**3)**0.16302)
    c7 = 0.229577*(B/L)**0.33333 if B/L < 0.11 else B/L if B/L <= 0.25 else 0.5 - 0.0625*L/B
    c1 = 2223105 * c7**3.78613 * (T/B)**1.07961 * (90 - iE)**-1.37565
    c2 = exp(-1.89*sqrt(0.56*ABT**1.5/(B*T*(0.31*sqrt(ABT) + TF - hB))))
    c5 = 1 - 0.8*AT/(B*T*CM)
    lam = 1.446*CP - 0.03*L/B if L/B < 12 else 1.446*CP - 0.36
    c16 = 8.07981*CP - 13.8673*CP**2 + 6.984388*CP**3 if CP < 0.8 else 1.73014 - 0.7067*CP
    m1 = 0.0140407*L/T - 1.75254*vol**(1/3)/L - 4.79323*B/L - c16
    c15 = -1.69385 if L**3/vol < 512 else 0 if L**3/vol > 1726.91 else -1.69385 + (L/vol**(1/3) - 8)/2.36
    RB = RTR = 0
    if ABT:
        PB, Fni = 0.56*sqrt(ABT)/(TF - 1.5*hB), V/sqrt(G*(TF - hB - 0.25*sqrt(ABT)) + 0.15*V**2)
        RB = 0.11*exp(-3/PB**2) * Fni**3 * ABT**1.5 * RHO*G/(1 + Fni**2)
    if AT:
        FnT = V/sqrt(2*G*AT/(B + B*CWP))
        RTR = q*AT*0.2*(1 - 0.2*FnT) if FnT < 5 else 0
    CA = 0.006*(L + 100)**-0.16 - 0.00205 + 0.003*sqrt(L/7.5) * CB**4 * c2*(0.04 - min(TF/L, 0.04))
    if year == 1982:
        c12 = (T/L)**0.2228446 if T/L > 0.05 else 48.20*(T/L - 0.02)**2.078 + 0.479948 if T/L > 0.02 else 0.479948
        k1 = (1 + 0.003*stern)*(0.93 + c12*(B/LR)**0.92497 * (0.95 - CP)**-0.521448 * (1 - CP + 0.0225*lcb)**0.6906)
        RW = c1*c2*c5*vol*RHO*G*exp(m1*Fn**-0.9 + c15*CP**2*exp(-0.1/Fn**2)*cos(lam/Fn**2))
    else:
        k1 = 0.93 + (0.487118*(1 + 0.011*stern) * (B/L)**1.06806 * (T/L)**0.46106 * (L/LR)**0.121563
                     * (L**3/vol)**0.36486 * (1 - CP)**-0.604247)
        c17 = 6919.3 * CM**-1.3346 * (vol/L**3)**2.00977 * (L/B - 2)**1.40692
        m3 = -7.2035 * (B/L)**0.326869 * (T/B)**0.605375

        def wave(c, m, F):
            return c*c2*c5*vol*RHO*G*exp(m*F**-0.9 + 0.4*c15*exp(-0.034*F**-3.29)*cos(lam/F**2))

        between = wave(c1, m1, 0.4) + (10*Fn - 4)*(wave(c17, m3, 0.55) - wave(c1, m1, 0.4))/1.5
        RW = wave(c1, m1, Fn) if Fn <= 0.4 else wave(c17, m3, Fn) if Fn >= 0.55 else between
    St = S + S_APP
    forces = [q*S*CF, q*S*CF*(k1 - 1), q*CF*S_APP*K2, RW, RB, RTR, q*St*CA]

    CV, CP1 = (k1*S + K2*S_APP)/St*CF + CA, 1.45*CP - 0.315 - 0.0225*lcb
    c8 = B*St/(L*D*TA) if B/TA < 5 else St*(7*B/TA - 25)/(L*D*(B/TA - 3))
    c9 = c8 if c8 < 28 else 32 - 16/(c8 - 24)
    c11 = TA/D if TA/D < 2 else 0.0833333*(TA/D)**3 + 1.33333
    if year == 1982:
        c10 = B/L if L/B > 5.2 else 0.25 - 0.003328402/(B/L - 0.134615385)
        w = (c9*CV*L/TA*(0.0661875 + 1.21756*c11*CV/(1 - CP1)) + 0.24558*sqrt(B/(L*(1 - CP1)))
             - 0.09726/(0.95 - CP) + 0.11434/(0.95 - CB) + 0.75*stern*CV + 0.002*stern)
        t = 0.001979*L/(B - B*CP1) + 1.0585*c10 - 0.00524 - 0.1418*D**2/(B*T) + 0.0015*stern
    else:
        c19 = 0.12997/(0.95 - CB) - 0.11056/(0.95 - CP) if CP < 0.7 else 0.18567/(1.3571 - CM) - 0.71276 + 0.38648*CP
        c20 = 1 + 0.015*stern
        w = c9*c20*CV*L/TA*(0.050776 + 0.93405*c11*CV/(1 - CP1)) + 0.27915*c20*sqrt(B/(L*(1 - CP1))) + c19*c20
        t = 0.25014*(B/L)**0.28956 * (sqrt(B*T)/D)**0.2624/(1 - CP + 0.0225*lcb)**0.01762 + 0.0015*stern
    single = (w, t, 0.9922 - 0.05908*0.6 + 0.07424*(CP - 0.0225*lcb))
    twin = (0.3095*CB + 10*CV*CB - 0.23*D/sqrt(B*T), 0.325*CB - 0.1885*D/sqrt(B*T),
            0.9737 + 0.111*(CP - 0.0225*lcb) - 0.06325*1.0)
    return forces, {1: single, 2: twin}
# fmt: on


def test_the_second_coding_gives_the_published_example():
    ship = (205, 32, 10, 10, 37500 / 65600 / 0.98, 0.98, 0.75, -0.75, 20, 4, 16, 10, 8)
    forces, factors = by_hand(1982, 0.28684, *ship)
    assert (forces[0], forces[3], *factors[1][:2]) == approx((869.63e3, 557.11e3, 0.2584, 0.1747), rel=2e-3)


@pytest.mark.parametrize("year", [1982, 1984])
@pytest.mark.parametrize("name", SHIPS)
def test_the_resistance(name, year):
    ship, froude_numbers = SHIPS[name], [0.12, 0.22, 0.39, 0.41, 0.54, 0.56]
    found = unlimited(f"holtrop-{year}", typed(*ship), speeds_at(froude_numbers, ship[0]))
    x = found.components
    parts = np.array([x.friction_N, x.form_N, x.appendages_N, x.wave_N, x.bulb_N, x.transom_N, x.allowances_N])
    expected = np.array([by_hand(year, Fn, *ship)[0] for Fn in froude_numbers]).T
    np.testing.assert_allclose(parts, expected, rtol=1e-9)
    np.testing.assert_allclose(found.resistance_N, expected.sum(axis=0), rtol=1e-9)


@pytest.mark.parametrize("year", [1982, 1984])
@pytest.mark.parametrize("name", SHIPS)
def test_the_propulsion_factors(name, year):
    ship = SHIPS[name]
    for screws, (w, t, eta_r) in by_hand(year, 0.2, *ship)[1].items():
        hull = Hull(typed(*ship) | {"screws": screws}, SEA)
        found = propulsion_factors(hull, speeds_at([0.2], ship[0]), 0.5, year == 1982)
        expected = [w, t, eta_r, 0.5 * eta_r * (1 - t) / (1 - w)]
        assert np.concatenate(list(vars(found).values())) == approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("changes", "open_water_efficiency"),
    [({}, 0.91), ({"volume_m3": 60500}, 0.01), ({"stern_coefficient": 300}, 0.01), ({"blade_area_ratio": 20}, 0.6)],
)
def test_impossible_propulsion_factors_are_left_out(changes, open_water_efficiency):
    """In the first case eta_D would be 0.91 x 0.9931 x 0.8253 / 0.7416 = 1.006."""
    found = propulsion_factors(Hull(HOLTROP_1982 | changes, SEA), np.array([12.86]), open_water_efficiency, True)
    assert np.isnan(list(vars(found).values())).all()


@pytest.mark.parametrize(("prismatic", "tested"), [(0.735, 0.24), (0.725, 0.3), (0.675, 0.3), (0.665, None)])
def test_a_full_hull_is_told_how_fast_its_kind_was_tested(prismatic, tested):
    ship = textbook_ship(150, 22, 8, prismatic * 0.98, 0, midship_coefficient=0.98)
    assert not said(at_froude("holtrop-1984", ship, [0.2, (tested or 0.45) - 0.001]), "method-remark")
    if tested:
        remark = said(at_froude("holtrop-1984", ship, [0.2, tested + 0.001]), "method-remark")
        assert f"Fn {tested}, which is {tested * sqrt(G * 150):.2f} m/s" in remark
