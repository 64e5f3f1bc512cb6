"""The power chain at the even speeds and the service speed, and the speed that a given engine reaches."""

import numpy as np

from bazin.engine.power import PowerChain
from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ShipResults
from bazin.engine.units import KNOT_M_S, in_suitable_unit
from bazin.output.columns import Quantity, filled
from bazin.output.diagrams import SHIP_PE, condition_diagram, titled
from bazin.output.quantities import of_ship
from bazin.output.sheet import Sheet
from bazin.output.table import table_of
from bazin.project.analysis import Analysis
from bazin.studies.power import speed_with_power_m_s, with_power_chain

_ANSWER = (of_ship.RESISTANCE, of_ship.EFFECTIVE_POWER, *of_ship.ENGINE_POWERS)


def assumptions(chain: PowerChain, is_efficiency_typed: bool = True) -> str:
    efficiency = f"{chain.propulsive_efficiency:g}" if is_efficiency_typed else "as tabulated"
    return (
        f"Assumed, not measured: eta_D {efficiency}, eta_S {chain.shaft_efficiency:g}, "
        f"rating {chain.engine_rating:g}, sea margin {chain.sea_margin_percent:g} %."
    )


def measured_range(results: ConditionResults) -> str:
    """Rounded inward, so that a speed just outside it never reads as its end."""
    lowest, highest = 100 * np.array(results.test.ship_speed_range_m_s) / KNOT_M_S
    ends_kn = sorted([np.ceil(lowest) / 100, np.floor(highest) / 100])  # at a single speed they would cross
    return "the measured {:.2f} to {:.2f} kn".format(*ends_kn)


def _with_interval(quantity: Quantity[ShipResults], ship: ShipResults) -> str:
    values, error = quantity.read(ship), quantity.read_error(ship)
    assert values is not None
    unit, decimals = ("N", 1) if quantity is of_ship.RESISTANCE else ("W", 0)
    return (
        f"{quantity.column.symbol} {in_suitable_unit(values[0], unit, decimals, None if error is None else error[0])}"
    )


def service_answer(analysis: Analysis, results: ConditionResults, always_with_chain: bool = False) -> list[str]:
    """The values at the service speed, and the speed with the installed power, where those are typed."""
    lines: list[str] = []
    if not results.ship.has_values:
        return lines
    if service_kn := analysis.project.value("speeds", "service_kn"):
        ship = results.ship_at(np.array([service_kn * KNOT_M_S]))
        if always_with_chain:
            ship = with_power_chain(results, ship)
        if ship.has_values:
            answer = ", ".join(_with_interval(shown, ship) for shown in _ANSWER if shown.read(ship) is not None)
            if ship.uncertainty and not results.case.tank.knows_dynamometer:
                answer += " (± is the scatter only)"
        else:
            answer = f"no result, as it is outside {measured_range(results)}"
        lines.append(f"At the service speed, {service_kn:g} kn: {answer}.")
    if installed_kW := analysis.project.value("speeds", "installed_power_kW"):
        reached_m_s = speed_with_power_m_s(results, installed_kW * 1e3)
        answer = f"{reached_m_s / KNOT_M_S:.2f} kn" if reached_m_s else f"a speed outside {measured_range(results)}"
        lines.append(f"An installed power of {installed_kW:g} kW gives {answer}.")
    return lines


def power_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    title = titled(analysis, results.condition, "Power chain", rests_on_k=True)
    columns = filled(with_power_chain(results, results.even), [of_ship.SPEED, *_ANSWER])
    facts = [assumptions(results.case.power_chain), *service_answer(analysis, results, always_with_chain=True)]
    beside = {"Power": [condition_diagram(analysis, results.condition, SHIP_PE)]}
    return Sheet({"Power": table_of(f"{results.condition}_power", title, columns)}, facts, beside=beside)
