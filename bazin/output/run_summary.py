"""What one run means for the ship, in a line."""

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S
from bazin.project.analysis import Analysis

_FEWEST_RUNS_FOR_A_VERDICT = 3


def notes_on_run(analysis: Analysis, condition: str, number: int) -> list[Note]:
    return [
        note
        for note in analysis.notes
        if note.condition == condition and (number in note.runs or note.code == DOUBTFUL)
    ]


def rounded(value: float, decimals: int) -> str:
    """With more decimals for a small craft, whose kN and kW would round to nothing."""
    return f"{value:.{decimals}f}" if abs(value) >= 10 ** (2 - decimals) else f"{value:.3g}"


def run_summary(analysis: Analysis, condition: str, number: int) -> str:
    if analysis.prediction is None:
        return f"Run {number} is stored."
    results = analysis.prediction.of(condition)
    if (row := results.position_of(number)) is None:
        return f"Run {number} is left out."
    ship, test = results.ship, results.test
    parts = [f"{ship.speed_m_s[row] / KNOT_M_S:.2f} kn"] if np.isfinite(ship.speed_m_s[row]) else []
    if np.isfinite(ship.resistance_N[row]):
        parts.append(f"{rounded(ship.resistance_N[row] / 1e3, 1)} kN")
        parts.append(f"{rounded(ship.effective_power_W[row] / 1e3, 0)} kW")
    else:
        parts.append("no result for the ship")
    off_curve = test.off_curve()[row]
    if test.judgement.outliers[row]:
        parts.append(f"OUTLIER, {abs(off_curve) * 100:.0f} % from the curve" if np.isfinite(off_curve) else "OUTLIER")
    elif len(ship.froude) >= _FEWEST_RUNS_FOR_A_VERDICT and np.isfinite(off_curve):
        # The curve has to follow its last run, so nearness there proves little.
        is_end = ship.froude[row] in test.curve.range
        parts.append(f"{abs(off_curve) * 100:.1f} % from the curve{' (its end)' if is_end else ''}")
    return f"Run {number}: {', '.join(parts)}"
