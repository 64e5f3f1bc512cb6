"""A calibration's line, and the residuals on the way up and down."""

from pathlib import Path

import numpy as np

from bazin.output.columns import Column
from bazin.output.diagram import Diagram, Trace
from bazin.output.sheet import Sheet
from bazin.output.table import Table
from bazin.project.calibrations import Calibration
from bazin.studies.calibration import calibration_doubts


def calibration_sheet(calibration: Calibration) -> Sheet:
    line, loads_N, unit = calibration.line, calibration.loads_N, calibration.unit
    name, most_N = f"calibration-{Path(calibration.name).stem}", float(np.abs(loads_N).max())
    hysteresis = "no way down was measured" if line.hysteresis_N is None else f"hysteresis {line.hysteresis_N:.3g} N"
    facts = [
        f"Slope {line.slope_N:.6g} N per {unit}, SEE {line.see_N:.3g} N, {hysteresis}.",
        f"From {len(loads_N)} loads up to {most_N:.4g} N. Only the slope is applied; each run has its own zero.",
    ]
    notes = calibration_doubts(calibration)
    traces = [Trace("", "guide", np.array([loads_N.min(), loads_N.max()]), np.zeros(2), 2)]
    for group, (way, chosen) in enumerate((("up", line.is_up), ("down", ~line.is_up))):
        if chosen.any():
            traces.append(Trace(way, "points", loads_N[chosen], line.residuals_N[chosen], group))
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
