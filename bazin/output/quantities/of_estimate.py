"""The quantities of an empirical estimate. Each method has some of them."""

import math

from bazin.output.columns import Column, Quantity, ship_force
from bazin.output.quantities import of_ship
from bazin.studies.estimates import PoweredEstimate

_Of = Quantity[PoweredEstimate]

TOTALS = (
    _Of(of_ship.SPEED.column, lambda e: e.estimate.speed_m_s),
    _Of(of_ship.RESISTANCE.column, lambda e: e.estimate.resistance_N),
    _Of(of_ship.EFFECTIVE_POWER.column, lambda e: e.estimate.effective_power_W),
)
PARTS = (
    _Of(
        Column("trim_deg", "trim", "deg", ".2f", "running trim of a planing hull's keel, bow up", math.degrees(1)),
        lambda e: e.estimate.attitude.trim_rad if e.estimate.attitude else None,
    ),
    _Of(
        Column("L_K_m", "L_K", "m", ".2f", "wetted length at the keel"),
        lambda e: e.estimate.attitude.keel_length_m if e.estimate.attitude else None,
    ),
    _Of(
        Column("L_C_m", "L_C", "m", ".2f", "wetted length at the chine"),
        lambda e: e.estimate.attitude.chine_length_m if e.estimate.attitude else None,
    ),
    _Of(
        Column("L_M_m", "L_M", "m", ".2f", "mean wetted length"),
        lambda e: e.estimate.attitude.mean_length_m if e.estimate.attitude else None,
    ),
    _Of(ship_force("R_min", "Hollenbach's minimum, for the best lines"), lambda e: e.estimate.minimum_N),
    _Of(ship_force("R_max", "Hollenbach's maximum"), lambda e: e.estimate.maximum_N),
    _Of(ship_force("R_F", "friction"), lambda e: e.components.friction_N),
    _Of(ship_force("R_form", "form resistance, k R_F"), lambda e: e.components.form_N),
    _Of(ship_force("R_R", "residuary resistance"), lambda e: e.components.residuary_N),
    _Of(ship_force("R_W", "wave resistance"), lambda e: e.components.wave_N),
    _Of(ship_force("R_B", "bulb near the surface"), lambda e: e.components.bulb_N),
    _Of(ship_force("R_TR", "immersed transom"), lambda e: e.components.transom_N),
    _Of(ship_force("R_APP", "appendages and bilge keels"), lambda e: e.components.appendages_N),
    _Of(ship_force("R_air", "air resistance"), lambda e: e.components.air_N),
    _Of(ship_force("R_A", "allowances"), lambda e: e.components.allowances_N),
    _Of(ship_force("R_400", "total resistance at the 400 ft ship's coefficient"), lambda e: e.components.at_400_ft_N),
    _Of(
        ship_force("R_length", "Froude's correction from 400 ft to this length"),
        lambda e: e.components.length_correction_N,
    ),
    _Of(
        ship_force("R_draught", "correction from load draught to this one"),
        lambda e: e.components.draught_correction_N,
    ),
    _Of(Column("w", "w", "", ".4f", "wake fraction"), lambda e: e.factors.wake_fraction if e.factors else None),
    _Of(Column("t", "t", "", ".4f", "thrust deduction"), lambda e: e.factors.thrust_deduction if e.factors else None),
    _Of(
        Column("eta_R", "eta_R", "", ".4f", "relative rotative efficiency"),
        lambda e: e.factors.relative_rotative_efficiency if e.factors else None,
    ),
    _Of(
        Column("eta_D", "eta_D", "", ".4f", "propulsive efficiency"),
        lambda e: e.factors.propulsive_efficiency if e.factors else None,
    ),
)
ENGINE_POWERS = (
    _Of(of_ship.DELIVERED_POWER.column, lambda e: e.power.delivered_W),
    _Of(of_ship.BRAKE_POWER.column, lambda e: e.power.brake_W),
    _Of(of_ship.INSTALLED_POWER.column, lambda e: e.power.installed_W),
)
