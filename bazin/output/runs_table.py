"""Every run of a condition as it was typed, left out or not, with what it means for the ship."""

from bazin.output.columns import COLUMNS, Column
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.runs_file import RunsFile


def runs_table(analysis: Analysis, condition: str, file: RunsFile) -> Table:
    series = analysis.series(condition)
    keys = ["run", "Fn", "v_s_kn", COLUMNS["R_Ts_kN"]._replace(format=".1f"), "P_E_kW"]
    results = table_of("", "", keys, series.ship if series else {})  # type: ignore[arg-type]
    by_number = {row[0]: row[1:] for row in results.rows}
    columns = [results.columns[0], COLUMNS["v_m_m_s"], COLUMNS[f"R_Tm_{file.drag_unit}"], *results.columns[1:]]
    rows = [
        (
            run.number,
            run.value("speed_m_s"),
            run.value(file.drag_key),
            *by_number.get(run.number, (None,) * 4),
            run.cells.get("note", ""),
        )
        for run in file.runs
    ]
    return Table(f"{condition}_runs", "Runs", [*columns, Column("note", "note")], rows)
