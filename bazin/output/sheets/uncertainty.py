"""The intervals, the means of repeats, and a budget that ranks their sources."""

from bazin.engine.prediction import ConditionResults
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import Column, filled, model_force
from bazin.output.diagram import Diagram
from bazin.output.diagrams import interval_name, titled
from bazin.output.quantities import of_model, of_ship
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.studies.repeats import RepeatMeans, repeat_means
from bazin.studies.speeds import reference_speed_m_s
from bazin.studies.uncertainty import budget, unstated_sources

_LEFT_OUT = (
    "It leaves out the method's own error (friction line, allowances, beta, scale effects) and the blockage "
    "correction's."
)


def meaning_of_u(results: ConditionResults) -> str:
    """What the intervals hold, and what they do not."""
    if not results.case.tank.knows_dynamometer:
        return (
            "U shows the scatter only, because the dynamometer's uncertainty is not known. For the full interval, "
            "enter its accuracy or its standard error (dynamometer_see_N) under Tank conditions, or keep a calibration."
        )
    text = f"U is the half-width of a 95 % interval. {_LEFT_OUT}"
    if absent := unstated_sources(results):
        return f"{text} Nothing is stated for: {', '.join(source.value for source in absent)}."
    return text


def uncertainty_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    if not (results.model.uncertainty or results.ship.uncertainty or results.even.uncertainty):
        why = "There is no uncertainty yet. State the accuracies under Tank conditions, or make more runs."
        return Sheet({}, [why])
    pages: dict[str, Table | Diagram] = {"Budget": _budget_table(analysis, results)} if results.case.has_ship else {}
    if results.model.uncertainty or results.ship.uncertainty:
        pages["Intervals"] = _intervals_table(analysis, results)
    if means := repeat_means(results):
        pages["Repeats"] = _repeats_table(analysis, results, means)
    return Sheet(pages, [meaning_of_u(results)])


def _intervals_table(analysis: Analysis, results: ConditionResults) -> Table:
    columns = filled(results.model, [of_model.RUN, of_model.DRAG, of_model.U_DRAG, of_model.C_TM, of_model.U_C_TM])
    if results.case.has_ship:
        columns += filled(
            results.ship, [of_ship.RESISTANCE, of_ship.U_RESISTANCE, of_ship.EFFECTIVE_POWER, of_ship.U_EFFECTIVE_POWER]
        )
    title = titled(analysis, results.condition, f"Half-width U of each run's {interval_name(results)}", True)
    return table_of(f"{results.condition}_intervals", title, columns)


def _repeats_table(analysis: Analysis, results: ConditionResults, means: RepeatMeans) -> Table:
    columns = [
        (of_model.SPEED.column, means.speed_m_s),
        (Column("runs", "runs", format="d"), means.run_count),
        (of_model.DRAG.column, means.drag_N),
        (model_force("s", "standard deviation of the repeats"), means.deviation_N),
        (of_model.U_DRAG.column, means.half_width_N),
    ]
    if results.case.has_ship:
        columns += [(of_ship.SPEED.column, means.ship_speed_m_s), (of_ship.RESISTANCE.column, means.resistance_N)]
    title = titled(analysis, results.condition, f"Means of the repeats, each with its {interval_name(results)}")
    return table_of(f"{results.condition}_repeats", title, columns)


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
    title = (
        f"Budget of the {interval_name(results)} at {speed_m_s / KNOT_M_S:.2f} kn"
        if rows
        else "No budget: see the notes"
    )
    return Table(f"{results.condition}_budget", title, columns, rows)
