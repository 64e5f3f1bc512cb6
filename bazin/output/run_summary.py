"""What one run means for the ship, in a line."""

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S
from bazin.output.verdicts import verdict_sentence
from bazin.project.analysis import Analysis


def notes_on_run(analysis: Analysis, condition: str, number: int) -> list[Note]:
    return [
        note
        for note in analysis.notes
        if note.condition == condition and (number in note.runs or note.code == DOUBTFUL)
    ]


def rounded(value: float, decimals: int) -> str:
    """With more decimals for a small craft, whose kN and kW would round to nothing."""
    return f"{value:.{decimals}f}" if abs(value) >= 10 ** (2 - decimals) else f"{value:.3g}"


def run_summary(analysis: Analysis, condition: str, number: int) -> list[str]:
    """The ship in this run, and then the verdict."""
    verdict = verdict_sentence(analysis, condition, number)
    results = analysis.results(condition)
    if results is None or (row := results.position_of(number)) is None:
        return [f"Run {number}: {verdict}"]
    ship = results.ship
    parts = [f"{ship.speed_m_s[row] / KNOT_M_S:.2f} kn"] if np.isfinite(ship.speed_m_s[row]) else []
    if np.isfinite(ship.resistance_N[row]):
        parts.append(f"{rounded(ship.resistance_N[row] / 1e3, 1)} kN")
        parts.append(f"{rounded(ship.effective_power_W[row] / 1e3, 0)} kW")
    else:
        parts.append("no result for the ship")
    return [f"Run {number}: {', '.join(parts)}.", verdict]
