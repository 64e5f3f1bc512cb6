"""A comparison as tables and diagrams."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from bazin.output.columns import Column
from bazin.output.comparison_answer import answer
from bazin.output.diagram import Diagram, Trace
from bazin.output.diagrams import CURVE_POINTS, axis_label, plotted
from bazin.output.quantities import of_model, of_ship
from bazin.output.sheet import Sheet
from bazin.output.sheets.comparison_brief import brief_table
from bazin.output.table import Table, table_of
from bazin.studies.comparison import ComparedTest, ComparedValues, Comparison, appendage_share, compare
from bazin.studies.differences import Measured, difference


class _Subject(NamedTuple):
    title: str
    column: Column
    read: Callable[[ComparedValues], Measured]


_RESISTANCE = _Subject("Ship resistance", of_ship.RESISTANCE.column, lambda values: values.resistance_N)
_POWER = _Subject("Effective power", of_ship.EFFECTIVE_POWER.column, lambda values: values.headline)
_RESIDUARY = _Subject("Residuary resistance coefficient", of_ship.C_R.column, lambda values: values.c_r)
_DRAG = _Subject("Model resistance", of_model.DRAG.column, lambda values: values.resistance_N)


def _speed_column(comparison: Comparison) -> Column:
    return (of_ship.SPEED if comparison.tests["A"].has_ship else of_model.SPEED).column


def _table(subject: _Subject, comparison: Comparison) -> Table:
    speed_m_s, symbol = comparison.speed_m_s, subject.column.symbol
    baseline = comparison.tests["A"]
    first = subject.read(baseline.at(speed_m_s))
    columns = [(_speed_column(comparison), speed_m_s)]
    answers = []
    for letter, test in comparison.tests.items():
        own = subject.read(test.at(speed_m_s))
        columns.append((subject.column._replace(key=letter, symbol=letter), own.values))
        if letter == "A":
            continue
        found = difference(first, own, baseline.shared_sources(test), may_cross_zero=subject is _RESIDUARY)
        columns.append((Column(f"{letter}_percent", f"{letter} - A", "%", "+.2f", factor=100), found.share))
        columns.append((Column(f"{letter}_exceeds_U", "beyond U"), found.exceeds_uncertainty))
        width = Column(f"{letter}_U", f"U of {letter} - A", *subject.column[2:])
        answers.append((width, found.half_width))
        answers.append((Column(f"{letter}_is", f"{letter} is"), found.answers))
        if subject is _RESISTANCE and (share := appendage_share(baseline, test, speed_m_s)) is not None:
            columns.append((Column(f"{letter}_APP_percent", f"appendages in {letter}", "%", ".2f", factor=100), share))
    title = f"{subject.title}, {symbol}"
    if subject is _RESIDUARY:
        title += ", of each model as it was towed"
    return table_of(f"compare_{symbol}", title, columns + answers)


def _diagram(subject: _Subject, comparison: Comparison) -> Diagram:
    x, y, traces = _speed_column(comparison), subject.column, []
    for group, (letter, test) in enumerate(comparison.tests.items()):
        speed_m_s = np.linspace(*(comparison.common_range_m_s or test.speed_range_m_s), CURVE_POINTS)
        values = subject.read(test.at(speed_m_s)).values
        traces.append(Trace(f"{letter}: {test.name}", "line", plotted(x, speed_m_s), plotted(y, values), group))
    return Diagram(f"compare_{y.symbol}", subject.title, axis_label(x), axis_label(y), traces)


def comparison_sheet(listed: Sequence[ComparedTest], is_brief: bool = False) -> Sheet:
    """With `is_brief`, for a screen, the first page holds only the answers and a narrow table."""
    comparison = compare(listed)
    subjects = (_RESISTANCE, _POWER, _RESIDUARY) if listed[0].has_ship else (_DRAG, _RESIDUARY)
    facts = [answer(listed[0], test, comparison.speed_m_s) for test in listed[1:]]
    facts += [f"{letter}: {test.name}" for letter, test in comparison.tests.items()]
    pages: dict[str, Table | Diagram] = {}
    if comparison.common_range_m_s:
        pages = {f"{subject.column.symbol} table": _table(subject, comparison) for subject in subjects}
        if all(test.results.case.tank.knows_dynamometer for test in listed):
            facts.append("U is the 95 % interval of the difference. Errors that both tests share cancel in it.")
        else:
            facts.append("U is only the scatter of the difference, as a dynamometer's uncertainty is not stated.")
    diagrams = {subject.column.symbol: _diagram(subject, comparison) for subject in subjects}
    sheet = Sheet({**pages, **diagrams}, facts, comparison.notes)
    if not (is_brief and pages):
        return sheet
    headline = _POWER if listed[0].has_ship else _DRAG
    table, key = brief_table(_table(headline, comparison), listed)
    answers, on_columns = facts[: len(listed) - 1], facts[len(listed) - 1 :]
    beside = {f"{symbol} table": [diagram] for symbol, diagram in diagrams.items()}
    return sheet._replace(
        pages={"Answer": table, **sheet.pages},
        facts=answers,
        page_facts={"Answer": answers + key} | dict.fromkeys(pages, on_columns) | dict.fromkeys(diagrams, ()),
        beside={"Answer": [diagrams[headline.column.symbol]], **beside},
    )
