"""The last step: from the model's C_R to the ship, in each run or at any speed on the faired curve."""

from dataclasses import replace

from bazin.engine import appendages, ittc1957, uncertainty
from bazin.engine.case import RunningBody
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.methods.method import ShipFlow
from bazin.engine.model_test import ModelTest
from bazin.engine.results import ShipResults
from bazin.engine.units import Array


def extrapolate(test: ModelTest, froude: Array, c_r: Array, body: RunningBody) -> ShipResults:
    """The ship at each Froude number, from the C_R of this condition's model."""
    case, sea = test.case, test.case.sea_water
    speed_m_s = froude * test.ship_speed_per_froude_m_s
    flow = ShipFlow(
        body=body,
        reynolds=ittc1957.reynolds_number(speed_m_s, body, sea),
        c_fs=friction_of(case).coefficient(speed_m_s, body, sea),
        c_r=test.bare.faired_c_r_on(froude, body.surface_m2 / case.extrapolation.scale**2) if test.bare else c_r,
        form_factor_k=test.model.form_factor_k,
    )
    hull = method_of(case).ship_sum(case, flow)
    c_app = case.extrapolation.appendage_beta * (c_r - flow.c_r) if test.bare else None
    c_ts = hull.c_ts if c_app is None else hull.c_ts + c_app
    resistance_N = ittc1957.ship_resistance_N(c_ts, speed_m_s, body, sea)
    effective_power_W = ittc1957.effective_power_W(resistance_N, speed_m_s)
    return ShipResults(
        speed_m_s=speed_m_s,
        froude=froude,
        reynolds=flow.reynolds,
        body=body,
        is_running=test.model.runs.is_running,
        c_fs=flow.c_fs,
        c_r=flow.c_r,
        c_a=hull.c_a,
        c_ts=c_ts,
        resistance_N=resistance_N,
        effective_power_W=effective_power_W,
        further=hull.further,
        appendages=None if c_app is None else appendages.on_ship(c_app, c_ts, resistance_N),
        power=case.power_chain.engine_power(effective_power_W) if case.power_chain.is_stated else None,
    )


def ship_at_runs(test: ModelTest) -> ShipResults:
    ship = extrapolate(test, test.model.froude, test.model.c_r, test.model.runs.ship_body)
    return replace(ship, uncertainty=uncertainty.of_ship(test, ship, at_runs=True))


def faired_ship(test: ModelTest, speed_m_s: Array) -> ShipResults:
    """The ship on the faired curve. Beyond the measured speeds its values are NaN."""
    froude = speed_m_s / test.ship_speed_per_froude_m_s
    ship = extrapolate(test, froude, test.faired_c_r(froude), test.curve.standard.ship_body(froude))
    return replace(ship, uncertainty=uncertainty.of_ship(test, ship, at_runs=False))
