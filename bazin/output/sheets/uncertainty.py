"""The 95 % intervals, and a budget that ranks their sources."""

import numpy as np

from bazin.engine import uncertainty
from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagrams import titled
from bazin.output.sheet import Sheet
from bazin.output.sheets.power import reference_speed_m_s
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis

_USUAL_SOURCES = ("dynamometer", "speed", "temperature", "displacement", "repeats")


def coverage(series: Series) -> str:
    """What the intervals do not hold."""
    known = series.ship_sources(series.ship, at_runs=True)
    usual = _USUAL_SOURCES + ("form factor",) * (series.case.extrapolation.method == "ittc-1978")
    absent = [name for name in usual if name not in known]
    return uncertainty.LEFT_OUT + (f" Nothing is stated for: {', '.join(absent)}." if absent else "")


def uncertainty_sheet(analysis: Analysis, series: Series) -> Sheet:
    if "U_R_Ts" not in series.ship:
        return Sheet({}, ["There is no uncertainty yet. State the accuracies under Tank conditions, or repeat a run."])
    quantities = series.model | series.ship
    keys = ["run", "R_Tm_N", "U_R_Tm_N", "C_Tm", "U_C_Tm", "R_Ts_kN", "U_R_Ts_kN", "P_E_kW", "U_P_E_kW"]
    title = titled(analysis, series.condition, "Half-widths U of the 95 % intervals", rests_on_k=True)
    intervals = table_of(
        f"{series.condition}_intervals", title, [key for key in keys if COLUMNS[key].quantity in quantities], quantities
    )
    return Sheet({"Budget": _budget(analysis, series), "Intervals": intervals}, [coverage(series)])


def _budget(analysis: Analysis, series: Series) -> Table:
    speed_m_s = reference_speed_m_s(analysis, series)
    sources = series.ship_sources(series.faired_ship(np.array([speed_m_s])))
    shares = {name: 100 * uncertainty.COVERAGE * float(values[0]) for name, values in sources.items()}
    total = float(np.sqrt(sum(share**2 for share in shares.values())))
    ranked = [*sorted(shares.items(), key=lambda item: -item[1]), ("all together", total)]
    columns = [
        Column("source", "source"),
        Column("U_percent", "U of R_Ts and P_E", "%", ".2f"),
        Column("variance_percent", "share of the variance", "%", ".1f"),
    ]
    rows = [(name, share, 100 * (share / total) ** 2) for name, share in ranked] if total > 0 else []
    title = f"Budget of the 95 % interval at {speed_m_s / KNOT_M_S:.2f} kn" if rows else "No budget: see the notes"
    return Table(f"{series.condition}_budget", title, columns, rows)
