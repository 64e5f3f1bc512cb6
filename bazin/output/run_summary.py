"""What one run means for the ship, in a line."""

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S, in_suitable_unit
from bazin.output.verdicts import verdict_sentence
from bazin.project.analysis import Analysis


def notes_on_run(analysis: Analysis, condition: str, number: int) -> list[Note]:
    return [
        note
        for note in analysis.notes
        if note.condition == condition and (number in note.runs or note.code == DOUBTFUL)
    ]


def run_summary(analysis: Analysis, condition: str, number: int) -> list[str]:
    """The ship in this run, and then the verdict."""
    verdict = verdict_sentence(analysis, condition, number)
    results = analysis.results(condition)
    if results is None or (row := results.position_of(number)) is None:
        return [f"Run {number}: {verdict}"]
    model, ship = results.model, results.ship
    parts = [f"{ship.speed_m_s[row] / KNOT_M_S:.2f} kn"] if np.isfinite(ship.speed_m_s[row]) else []
    if not results.case.has_ship and np.isfinite(model.c_tm[row]):
        parts = [f"Fn {model.froude[row]:.3f}", f"{model.drag_N[row]:.4g} N", f"C_Tm {model.c_tm[row]:.6f}"]
    elif np.isfinite(ship.resistance_N[row]):
        parts.append(in_suitable_unit(ship.resistance_N[row], "N", 1))
        parts.append(in_suitable_unit(ship.effective_power_W[row], "W", 0))
    else:
        parts.append("no result for the ship" if results.case.has_ship else "no result")
    return [f"Run {number}: {', '.join(parts)}.", verdict]
