"""The sheets of one condition, by the name of their tab."""

from collections.abc import Callable
from functools import partial

from bazin.output.diagrams import PLANS, axis_of, condition_diagram
from bazin.output.results import result_table
from bazin.output.sheet import Sheet
from bazin.project.analysis import Analysis


def _why_empty(analysis: Analysis, condition: str) -> list[str]:
    return [] if analysis.series(condition) or analysis.obstacles else ["There are no runs yet: type one under Runs."]


def _table_sheet(part: str, analysis: Analysis, condition: str) -> Sheet:
    table = result_table(analysis, f"{condition}_{part}")
    return Sheet({part: table}, _why_empty(analysis, condition), analysis.notes_on(condition))


def _diagrams_sheet(analysis: Analysis, condition: str) -> Sheet:
    pages = {axis_of(plan.y).quantity: condition_diagram(analysis, condition, plot) for plot, plan in PLANS.items()}
    return Sheet({**pages}, _why_empty(analysis, condition), analysis.notes_on(condition))


CONDITION_SHEETS: dict[str, Callable[[Analysis, str], Sheet]] = {
    "Model": partial(_table_sheet, "model"),
    "Ship": partial(_table_sheet, "ship"),
    "Even speeds": partial(_table_sheet, "speeds"),
    "Diagrams": _diagrams_sheet,
}
