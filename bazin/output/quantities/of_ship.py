"""The ship's quantities, in each run or on the faired curve."""

from bazin.engine.results import ShipResults
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import Column, Quantity, coefficient, power, ship_force
from bazin.output.quantities import of_model

_OfShip = Quantity[ShipResults]

SPEED = _OfShip(Column("v_s_kn", "v_s", "kn", ".2f", "ship speed", 1 / KNOT_M_S), lambda s: s.speed_m_s)
FROUDE = _OfShip(of_model.FROUDE.column, lambda s: s.froude)
REYNOLDS = _OfShip(Column("Rn_s", "Rn_s", "", ".4E", "ship Reynolds number"), lambda s: s.reynolds)
C_FS = _OfShip(coefficient("C_Fs", "ship friction coefficient"), lambda s: s.c_fs)
C_R = _OfShip(of_model.C_R.column, lambda s: s.c_r)
C_A = _OfShip(coefficient("C_A", "correlation allowance"), lambda s: s.c_a)
C_TS = _OfShip(
    coefficient("C_Ts", "ship total resistance coefficient"),
    lambda s: s.c_ts,
    lambda s: s.uncertainty.c_ts if s.uncertainty else None,
)
RESISTANCE = _OfShip(
    ship_force("R_Ts", "ship resistance"),
    lambda s: s.resistance_N,
    lambda s: s.uncertainty.resistance_N if s.uncertainty else None,
)
EFFECTIVE_POWER = _OfShip(
    power("P_E", "effective power"),
    lambda s: s.effective_power_W,
    lambda s: s.uncertainty.effective_power_W if s.uncertainty else None,
)

RUNNING_SURFACE = _OfShip(
    Column("S_s_m2", "S_s", "m2", ".2f", "the ship's running wetted area"),
    lambda s: s.body.surface_m2 if s.is_running else None,
)
RUNNING_LENGTH = _OfShip(
    Column("L_s_m", "L_s", "m", ".3f", "the ship's running wetted length"),
    lambda s: s.body.reynolds_length_m if s.is_running else None,
)

C_APP = _OfShip(
    coefficient("C_APP", "appendages' coefficient on the ship, beta C_APPm"),
    lambda s: s.appendages.c_app if s.appendages else None,
)
BARE_RESISTANCE = _OfShip(
    ship_force("R_Ts_bare", "the bare ship's faired resistance"),
    lambda s: s.appendages.bare_resistance_N if s.appendages else None,
)
APPENDAGE_RESISTANCE = _OfShip(
    ship_force("R_APP", "appendages' resistance on the ship"),
    lambda s: s.appendages.resistance_N if s.appendages else None,
)
APPENDAGE_SHARE = _OfShip(
    Column("APP_percent", "APP", "%", ".2f", "appendages' share of R_Ts", 100),
    lambda s: s.appendages.share if s.appendages else None,
)

FORM_FACTOR = _OfShip(
    Column("k", "k", "", ".4f", "form factor"), lambda s: s.further.form_factor_k if s.further else None
)
C_FORM = _OfShip(coefficient("C_form", "form resistance, k C_Fs"), lambda s: s.further.c_form if s.further else None)
DELTA_C_F = _OfShip(coefficient("dC_F", "roughness allowance"), lambda s: s.further.delta_c_f if s.further else None)
C_BK = _OfShip(coefficient("C_BK", "bilge keels"), lambda s: s.further.c_bk if s.further else None)
C_AAS = _OfShip(coefficient("C_AAS", "air resistance"), lambda s: s.further.c_aas if s.further else None)

U_RESISTANCE = _OfShip(ship_force("U_R_Ts", "half-width of the 95 % interval of R_Ts"), RESISTANCE.read_error)
U_EFFECTIVE_POWER = _OfShip(power("U_P_E", "half-width of the 95 % interval of P_E"), EFFECTIVE_POWER.read_error)

DELIVERED_POWER = _OfShip(
    power("P_D", "delivered power, with the assumed efficiency and margin"),
    lambda s: s.power.delivered_W if s.power else None,
)
BRAKE_POWER = _OfShip(
    power("P_B", "brake power, with the assumed efficiencies"), lambda s: s.power.brake_W if s.power else None
)
INSTALLED_POWER = _OfShip(
    power("P_installed", "installed power, with the assumed rating"), lambda s: s.power.installed_W if s.power else None
)
ENGINE_POWERS = (DELIVERED_POWER, BRAKE_POWER, INSTALLED_POWER)
