"""Whether a calibration's points lie close enough to its line."""

import numpy as np

from bazin.engine.notes import Note
from bazin.project.calibrations import Calibration

_MOST_SEE = 0.01  # of the largest load


def calibration_doubts(calibration: Calibration) -> list[Note]:
    line, loads_N = calibration.line, calibration.loads_N
    share = line.see_N / np.abs(loads_N).max()
    if share <= _MOST_SEE:
        return []
    worst = int(np.abs(line.residuals_N).argmax())
    message = (
        f"The standard error (SEE) is {share * 100:.1f} % of the largest load, which is more than "
        f"{_MOST_SEE * 100:.0f} %. Check point {worst + 1}, at {loads_N[worst]:.4g} N, which is furthest from the "
        "line."
    )
    return [Note("poor-calibration", message, file=calibration.name)]
