"""Every run of a condition as it was typed, left out or not, with what it means for the ship."""

import numpy as np

from bazin.output.columns import Column, filled
from bazin.output.quantities import of_model, of_ship
from bazin.output.table import Table, finite, table_of
from bazin.output.verdicts import DIFFERENCE, MARKS
from bazin.project.analysis import Analysis
from bazin.project.runs_file import RunsFile

_OF_SHIP = (of_ship.SPEED, of_ship.RESISTANCE.with_format(".1f"), of_ship.EFFECTIVE_POWER)
_OF_MODEL = (of_model.FROUDE, of_model.C_TM.with_format(".6f"), of_model.C_R.with_format(".6f"))  # for a model alone


def runs_table(analysis: Analysis, condition: str, file: RunsFile) -> Table:
    by_number, is_alone = {}, analysis.project.is_model_alone
    shown = [quantity.column for quantity in (_OF_MODEL if is_alone else _OF_SHIP)]
    if results := analysis.results(condition):
        ship_rows = table_of(
            "", "", filled(results.model, _OF_MODEL) if is_alone else filled(results.ship, _OF_SHIP)
        ).rows
        judgement = results.test.judgement
        differences = map(finite, np.where(judgement.impossible, np.nan, 100 * judgement.difference).tolist())
        marks = (MARKS[verdict] for verdict in judgement.verdicts.tolist())
        judged = ((*row, off, mark) for row, off, mark in zip(ship_rows, differences, marks, strict=True))
        by_number = dict(zip(results.model.runs.number.tolist(), judged, strict=True))
    columns = [of_model.RUN.column, of_model.SPEED.column, of_model.DRAG_COLUMNS[file.drag_unit]]
    columns += [*shown, DIFFERENCE, Column("verdict", "")]
    rows = [
        (
            run.number,
            run.value("speed_m_s"),
            run.value(file.drag_key),
            *by_number.get(run.number, (None,) * (len(shown) + 2)),
            run.cells.get("note", ""),
        )
        for run in file.runs
    ]
    return Table(f"{condition}_runs", "Runs", [*columns, Column("note", "note")], rows)
