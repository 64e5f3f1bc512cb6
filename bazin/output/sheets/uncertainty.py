"""The 95 % intervals, and a budget that ranks their sources."""

from bazin.engine.prediction import ConditionResults
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import Column, filled
from bazin.output.diagrams import titled
from bazin.output.quantities import of_model, of_ship
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.studies.speeds import reference_speed_m_s
from bazin.studies.uncertainty import budget, unstated_sources

_LEFT_OUT = (
    "The interval leaves out the method's own error (friction line, allowances, beta, scale effects), the blockage "
    "correction's, and the slope of C_T with speed."
)


def coverage(results: ConditionResults) -> str:
    """What the intervals do not hold."""
    if absent := unstated_sources(results):
        return f"{_LEFT_OUT} Nothing is stated for: {', '.join(source.value for source in absent)}."
    return _LEFT_OUT


def uncertainty_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    if results.ship.uncertainty is None:
        return Sheet({}, ["There is no uncertainty yet. State the accuracies under Tank conditions, or repeat a run."])
    columns = filled(results.model, [of_model.RUN, of_model.DRAG, of_model.U_DRAG, of_model.C_TM, of_model.U_C_TM])
    columns += filled(
        results.ship, [of_ship.RESISTANCE, of_ship.U_RESISTANCE, of_ship.EFFECTIVE_POWER, of_ship.U_EFFECTIVE_POWER]
    )
    title = titled(analysis, results.condition, "Half-widths U of the 95 % intervals", rests_on_k=True)
    intervals = table_of(f"{results.condition}_intervals", title, columns)
    return Sheet({"Budget": _budget_table(analysis, results), "Intervals": intervals}, [coverage(results)])


def _budget_table(analysis: Analysis, results: ConditionResults) -> Table:
    speed_m_s = reference_speed_m_s(analysis, results)
    columns = [
        Column("source", "source"),
        Column("U_percent", "U of R_Ts and P_E", "%", ".2f"),
        Column("variance_percent", "share of the variance", "%", ".1f"),
    ]
    rows = [
        (line.source.value if line.source else "all together", line.half_width_percent, 100 * line.variance_share)
        for line in budget(results, speed_m_s)
    ]
    title = f"Budget of the 95 % interval at {speed_m_s / KNOT_M_S:.2f} kn" if rows else "No budget: see the notes"
    return Table(f"{results.condition}_budget", title, columns, rows)
