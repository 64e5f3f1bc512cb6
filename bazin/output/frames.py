"""Results as pandas DataFrames. Importing this module loads pandas."""

import pandas as pd

from bazin.engine.notes import Note
from bazin.engine.records.reduction import Steady
from bazin.engine.results import ShipResults
from bazin.output.columns import filled
from bazin.output.quantities import of_estimate, of_ship
from bazin.output.results import even_speed_columns
from bazin.output.table import Table, table_of
from bazin.studies.estimates import EstimateStudy

_SPEED = of_ship.SPEED.column.key
_SPEED_DIGITS = 9  # so that 13.5 kn is 13.5 again after its way through m/s


def frame_of(table: Table) -> pd.DataFrame:
    types = {column.key: "int64" if column.key == "run" else float for column in table.columns if column.format}
    return pd.DataFrame(table.rows, columns=[column.key for column in table.columns]).astype(types)


def frames_of(tables: list[Table]) -> dict[str, pd.DataFrame]:
    return {table.name: frame_of(table) for table in tables}


def _with_notes(frame: pd.DataFrame, notes: list[Note]) -> pd.DataFrame:
    frame.attrs["notes"] = list(dict.fromkeys(notes))
    return frame


def speeds_frame(ship: ShipResults) -> pd.DataFrame:
    return frame_of(table_of("speeds", "", even_speed_columns(ship))).round({_SPEED: _SPEED_DIGITS})


def estimates_frame(study: EstimateStudy) -> pd.DataFrame:
    """A row for each method, and each speed at which it has a value."""
    parts = []
    for name, own in study.by_method.items():
        part = frame_of(table_of(name, "", filled(own, of_estimate.TOTALS)))
        part.insert(0, "method", name)
        parts.append(part)
    frame = pd.concat(parts).dropna().reset_index(drop=True).round({_SPEED: _SPEED_DIGITS})
    return _with_notes(frame, [*study.input_notes, *(note for own in study.by_method.values() for note in own.notes)])


def record_frame(parts: list[Steady]) -> pd.DataFrame:
    rows = [(part.speed_m_s, part.drag_N, part.error_N) for part in parts]
    frame = pd.DataFrame(rows, columns=["speed_m_s", "drag_N", "drag_error_N"])
    frame.attrs["doubtful"] = [part.is_doubtful for part in parts]
    return _with_notes(frame, [note for part in parts for note in part.notes])
