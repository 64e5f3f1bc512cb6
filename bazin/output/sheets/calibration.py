"""A calibration's line, and the residuals on the way up and down."""

from pathlib import Path

import numpy as np

from bazin.engine.notes import Note
from bazin.output.columns import Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import Table
from bazin.project.calibrations import Calibration

_MOST_SEE = 0.01  # of the largest load


def calibration_sheet(calibration: Calibration) -> Sheet:
    line, loads_N, unit = calibration.line, calibration.loads_N, calibration.unit
    name, most_N = f"calibration-{Path(calibration.name).stem}", float(np.abs(loads_N).max())
    hysteresis = "no way down was measured" if line.hysteresis_N is None else f"hysteresis {line.hysteresis_N:.3g} N"
    facts = [
        f"Slope {line.slope_N:.6g} N per {unit}, SEE {line.see_N:.3g} N, {hysteresis}.",
        f"From {len(loads_N)} loads up to {most_N:.4g} N. Only the slope is applied; each run has its own zero.",
    ]
    notes = []
    if line.see_N > _MOST_SEE * most_N:
        worst = int(np.abs(line.residuals_N).argmax())
        message = (
            f"The SEE is {line.see_N / most_N * 100:.1f} % of the largest load, over {_MOST_SEE * 100:.0f} %. "
            f"Check point {worst + 1}, at {loads_N[worst]:.4g} N, which is furthest from the line."
        )
        notes.append(Note("poor-calibration", message))
    traces = [Trace("", "guide", np.array([loads_N.min(), loads_N.max()]), np.zeros(2), 2)]
    for group, (way, chosen) in enumerate((("up", line.is_up), ("down", ~line.is_up))):
        traces += [Trace(way, "points", loads_N[chosen], line.residuals_N[chosen], group)] * bool(chosen.any())
    columns = [
        Column("load_N", "load", "N", ".4f"),
        Column("reading", "reading", unit, ".6g"),
        Column("residual_N", "residual", "N", "+.4f"),
        Column("way", "way"),
    ]
    ways = np.where(line.is_up, "up", "down")
    rows = list(
        zip(*(values.tolist() for values in (loads_N, calibration.readings, line.residuals_N, ways)), strict=True)
    )
    pages: dict[str, Table | Diagram] = {
        "Residuals": Diagram(name, "Residuals from the line", "load [N]", "residual [N]", traces, calibration.name),
        "Points": Table(name, f"Calibration {calibration.name}", columns, rows),
    }
    record = {
        "slope_N_per_unit": line.slope_N,
        "reading_unit": unit,
        "intercept_N": line.intercept_N,
        "see_N": line.see_N,
        "hysteresis_N": line.hysteresis_N,
        "loads_N": loads_N.tolist(),
        "residuals_N": line.residuals_N.tolist(),
        "notes": [note.as_json() for note in notes],
    }
    return Sheet(pages, facts, notes, [record])
