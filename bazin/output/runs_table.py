"""Every run of a condition as it was typed, left out or not, with what it means for the ship; and their plot."""

import numpy as np

from bazin.output.columns import Column, filled
from bazin.output.diagram import Diagram, Trace
from bazin.output.diagrams import MODEL_CT, condition_diagram
from bazin.output.quantities import of_model, of_ship
from bazin.output.table import Table
from bazin.output.verdicts import DIFFERENCE, MARKS
from bazin.project.analysis import Analysis
from bazin.project.runs_file import RunsFile

_OF_SHIP = (of_ship.SPEED, of_ship.RESISTANCE.with_format(".1f"), of_ship.EFFECTIVE_POWER)
_OF_MODEL = (of_model.FROUDE, of_model.C_TM.with_format(".6f"), of_model.C_R.with_format(".6f"))  # for a model alone
_LEAST_SPAN_PERCENT = 0.5
_MOST_BAND_POINTS = 500


def runs_table(analysis: Analysis, condition: str, file: RunsFile, is_wide: bool) -> Table:
    """A wide table has each verdict in words, and the user's notes."""
    quantities = _OF_MODEL if analysis.project.is_model_alone else _OF_SHIP
    columns = [of_model.RUN.column, of_model.SPEED.column, of_model.DRAG_COLUMNS[file.drag_unit]]
    columns += [*(quantity.column for quantity in quantities), DIFFERENCE]
    found = np.full((len(quantities) + 1, len(file.runs)), np.nan)
    verdicts = np.full(len(file.runs), "", object)
    is_used = np.array([run.is_used for run in file.runs], bool)
    if results := analysis.results(condition):
        judgement = results.test.judgement
        values = filled(results.model, _OF_MODEL) if quantities is _OF_MODEL else filled(results.ship, _OF_SHIP)
        values.append((DIFFERENCE, np.where(judgement.impossible, np.nan, judgement.difference)))
        found[:, is_used] = [array * column.factor for column, array in values]
        words = {verdict: f"{mark} {verdict.value}" if is_wide else mark for verdict, mark in MARKS.items()}
        verdicts[is_used] = [words[verdict] for verdict in judgement.verdicts.tolist()]
    verdicts[~is_used] = "x left out" if is_wide else "x"
    cells = [
        [run.number for run in file.runs],
        *([float(run.cells[key]) for run in file.runs] for key in ("speed_m_s", file.drag_key)),
        *np.where(np.isfinite(found), found, np.array(None)).tolist(),
        verdicts.tolist(),
    ]
    columns.append(Column("verdict", "verdict" if is_wide else ""))
    if is_wide:
        columns.append(Column("note", "note"))
        cells.append([run.cells.get("note", "") for run in file.runs])
    return Table(f"{condition}_runs", "Runs", columns, list(zip(*cells, strict=True)))


def runs_diagram(analysis: Analysis, condition: str) -> Diagram:
    """C_Tm; and below it each run's difference from what the others expect, with the 95 % band of that."""
    diagram, results = condition_diagram(analysis, condition, MODEL_CT), analysis.results(condition)
    if results is None:
        return diagram
    judgement, froude = results.test.judgement, results.model.froude
    percent = np.where(judgement.impossible, np.nan, 100 * judgement.difference)
    order = np.argsort(froude)
    order = order[np.isfinite((percent + froude)[order])]
    if not len(order):
        return diagram
    plain = np.abs(percent[order][judgement.plain[order]])
    expected, order = judgement.expected, order[:: 1 + len(order) // _MOST_BAND_POINTS]
    low, high = (100 * (end / expected.drag_N - 1)[order] for end in (expected.low_N, expected.high_N))
    traces = [
        Trace("95 % band", "line", froude[order], high, group=2),
        Trace("", "line", froude[order], low, group=2),
        Trace("runs", "points", froude, percent, runs=results.model.runs.number),
        Trace("", "suspect", froude[judgement.outliers], percent[judgement.outliers]),
    ]
    # The band flares at the ends, and a run in doubt may lie anywhere. Neither may flatten the rest.
    span = max(_LEAST_SPAN_PERCENT, 1.6 * float(np.sort(high)[len(high) // 2]), 1.1 * plain.max(initial=0))
    lower = Diagram("", "", diagram.x_label, "off the others [%]", traces, y_range=(-span, span))
    return diagram._replace(lower=lower)
