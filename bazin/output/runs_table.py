"""Every run of a condition as it was typed, left out or not, with what it means for the ship."""

from bazin.output.columns import Column, filled
from bazin.output.quantities import of_model, of_ship
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.runs_file import RunsFile

_OF_SHIP = (of_ship.FROUDE, of_ship.SPEED, of_ship.RESISTANCE.with_format(".1f"), of_ship.EFFECTIVE_POWER)


def runs_table(analysis: Analysis, condition: str, file: RunsFile) -> Table:
    by_number = {}
    if results := analysis.results(condition):
        ship_rows = table_of("", "", filled(results.ship, _OF_SHIP)).rows
        by_number = dict(zip(results.model.runs.number.tolist(), ship_rows, strict=True))
    columns = [of_model.RUN.column, of_model.SPEED.column, of_model.DRAG_COLUMNS[file.drag_unit]]
    columns += [quantity.column for quantity in _OF_SHIP]
    rows = [
        (
            run.number,
            run.value("speed_m_s"),
            run.value(file.drag_key),
            *by_number.get(run.number, (None,) * len(_OF_SHIP)),
            run.cells.get("note", ""),
        )
        for run in file.runs
    ]
    return Table(f"{condition}_runs", "Runs", [*columns, Column("note", "note")], rows)
