"""The power chain at the even speeds and the service speed, and the speed that a given engine reaches."""

import numpy as np

from bazin.engine.fairing import is_within
from bazin.engine.power import PowerChain, speed_reached_m_s
from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S
from bazin.output.diagrams import titled
from bazin.output.meaning import rounded
from bazin.output.sheet import Sheet
from bazin.output.table import table_of
from bazin.project.analysis import Analysis

POWER_KEYS = ("P_E_kW", "P_D_kW", "P_B_kW", "P_installed_kW")


def reference_speed_m_s(analysis: Analysis, series: Series) -> float:
    """The service speed if it was measured, else the highest speed."""
    service_m_s = (analysis.project.value("speeds", "service_kn") or np.nan) * KNOT_M_S
    return service_m_s if is_within(np.array(service_m_s), *series.speed_range_m_s) else series.speed_range_m_s[1]


def assumptions(chain: PowerChain, is_efficiency_typed: bool = True) -> str:
    efficiency = f"{chain.propulsive_efficiency:g}" if is_efficiency_typed else "as tabulated"
    return (
        f"Assumed, not measured: eta_D {efficiency}, eta_S {chain.shaft_efficiency:g}, "
        f"rating {chain.engine_rating:g}, sea margin {chain.sea_margin_percent:g} %."
    )


def _measured_range(series: Series) -> str:
    """Rounded inward, so that a speed just outside it never reads as its end."""
    lowest, highest = 100 * np.array(series.speed_range_m_s) / KNOT_M_S
    ends_kn = sorted([np.ceil(lowest) / 100, np.floor(highest) / 100])  # at a single speed they would cross
    return "the measured {:.2f} to {:.2f} kn".format(*ends_kn)


def service_answer(analysis: Analysis, series: Series, with_chain: bool) -> list[str]:
    """The values at the service speed, and the speed with the installed power, where those are typed."""
    service_kn, installed_kW = (analysis.project.value("speeds", key) for key in ("service_kn", "installed_power_kW"))
    lines: list[str] = []
    if not np.isfinite(series.ship["R_Ts"]).any():
        return lines
    if service_kn:
        ship = series.faired_ship(np.array([service_kn * KNOT_M_S]))
        ship |= series.case.power(ship["P_E"])

        def figure(key: str, unit: str) -> str:
            decimals = int(unit == "kN")
            interval = f" ± {rounded(ship[f'U_{key}'][0] / 1e3, decimals)}" if f"U_{key}" in ship else ""
            return f"{key} {rounded(ship[key][0] / 1e3, decimals)}{interval} {unit}"

        figures = [figure("R_Ts", "kN"), *(figure(key[:-3], "kW") for key in POWER_KEYS[: 4 if with_chain else 1])]
        answer = (
            ", ".join(figures)
            if np.isfinite(ship["P_E"][0])
            else f"no result, as it is outside {_measured_range(series)}"
        )
        lines.append(f"At the service speed, {service_kn:g} kn: {answer}.")
    if installed_kW:
        ship = series.faired_ship(np.linspace(*series.speed_range_m_s, 2000))
        reached_m_s = speed_reached_m_s(ship["v_s"], series.case.power(ship["P_E"])["P_installed"], installed_kW * 1e3)
        answer = f"{reached_m_s / KNOT_M_S:.2f} kn" if reached_m_s else f"a speed outside {_measured_range(series)}"
        lines.append(f"An installed power of {installed_kW:g} kW gives {answer}.")
    return lines


def power_sheet(analysis: Analysis, series: Series) -> Sheet:
    quantities = series.even | series.case.power(series.even["P_E"])
    title = titled(analysis, series.condition, "Power chain", rests_on_k=True)
    table = table_of(f"{series.condition}_power", title, ["v_s_kn", "R_Ts_kN", *POWER_KEYS], quantities)
    return Sheet({"Power": table}, [assumptions(series.case.power), *service_answer(analysis, series, with_chain=True)])
