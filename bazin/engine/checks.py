"""Notes on runs that should not be trusted as they stand."""

import numpy as np

from bazin.engine.fairing import relative_scatter
from bazin.engine.friction import Friction, FrictionLine
from bazin.engine.notes import Note, note_on_runs
from bazin.engine.results import ModelResults, ShipResults
from bazin.engine.screening import GROSS_FACTOR, Outlier, Screening
from bazin.engine.speeds import repeat_groups
from bazin.engine.units import Array

LOWEST_REYNOLDS = 1e6
_REPEAT_SCATTERS = 7  # the widest gap between repeats that passes, in units of the typical scatter
_MOST_SINGLE_NOTES = 8


def low_reynolds(condition: str, model: ModelResults) -> list[Note]:
    slow = model.reynolds < LOWEST_REYNOLDS
    if not slow.any():
        return []
    text = (
        f"Rn_m is as low as {model.reynolds[slow].min():.2E}. Below {LOWEST_REYNOLDS:.0E} the flow may be partly "
        "laminar, so the prediction is doubtful. Rely on faster runs, or use a larger model."
    )
    return [note_on_runs("low-reynolds", condition, model.runs.number[slow], text)]


def faults(condition: str, model: ModelResults, screening: Screening) -> list[Note]:
    """A note for each outlier (one for all if there are many), and one for a step in the zero."""
    runs, outliers = model.runs.number, screening.outliers
    notes = [note_on_runs("outlier", condition, [runs[fault.position]], _describe(fault)) for fault in outliers]
    if len(notes) > _MOST_SINGLE_NOTES:
        least = min(abs(fault.deviation) for fault in outliers)
        text = f"{least * 100:.0f} % or more off the curve of the others. Repeat them, or leave them out."
        notes = [note_on_runs("outlier", condition, [note.runs[0] for note in notes], text)]
    if step := screening.zero_step:
        before, after = np.flatnonzero(np.isfinite(model.c_tm[: step.position]))[-1], step.position
        speed_m_s = model.runs.measured_speed_m_s
        message = (
            f"The zero seems to step by about {step.size_N:+.2g} N between run {runs[before]} "
            f"({speed_m_s[before]:g} m/s) and run {runs[after]} ({speed_m_s[after]:g} m/s): that is "
            f"{abs(step.size_N) / model.drag_N[after] * 100:.0f} % of the drag, and a jump over 15 % is no hump. "
            "Nothing was corrected. Read the zero again, and repeat or mend the runs on one side."
        )
        notes.append(Note("zero-step", message, condition, (int(runs[before]), int(runs[after]))))
    return notes


def _describe(outlier: Outlier) -> str:
    if outlier.threshold is None:
        return (
            f"C_Tm is {1 + outlier.deviation:.2g} times its neighbours', beyond a factor of {GROSS_FACTOR:g}. "
            "Look for a slipped decimal point in the speed or the drag; mend it, or leave it out."
        )
    return (
        f"{abs(outlier.deviation) * 100:.0f} % {'above' if outlier.deviation > 0 else 'below'} the curve of the "
        f"others, where scatter explains {outlier.threshold * 100:.0f} %. Repeat it, or leave it out."
    )


def repeats(condition: str, model: ModelResults, trusted: Array) -> list[Note]:
    groups, c_r = repeat_groups(model.froude, trusted), model.c_tm - model.c_fm
    if not groups:
        return []
    scatter, notes = relative_scatter(np.where(trusted, model.froude, model.froude[trusted].max())), []
    for group in groups:
        spread = np.ptp(c_r[group]) / model.c_tm[group].mean()
        # The widest gap among many repeats is wider by chance alone.
        threshold = _REPEAT_SCATTERS * scatter[group].max() * np.sqrt(np.log2(len(group)))
        if spread > threshold:
            text = (
                f"repeats at {model.runs.measured_speed_m_s[group[0]]:g} m/s differ by {spread * 100:.1f} %, over "
                f"{threshold * 100:.1f} %. Check the zero, let the water settle, and repeat once more."
            )
            notes.append(note_on_runs("repeats-disagree", condition, model.runs.number[group], text))
    if len(notes) > _MOST_SINGLE_NOTES:
        text = f"repeats disagree at {len(notes)} speeds; for one, {notes[0].message}"
        return [note_on_runs("repeats-disagree", condition, [run for note in notes for run in note.runs], text)]
    return notes


def against_friction(condition: str, model: ModelResults, trusted: Array) -> list[Note]:
    """No hull has less drag than a flat plate, and few have many times as much."""
    ratio = model.c_tm / model.c_fm
    if (below := trusted & (ratio < 0.98)).any():
        remedy = "Check the zero and the turbulence stimulation, and that a drag in kgf is not labelled N."
        if ratio[trusted].max() < 1:
            remedy = "Is the drag in kgf and labelled N? If not, check the wetted surface and the scale."
        text = f"C_Tm is below the friction line, down to {ratio[below].min():.2f} times C_Fm. {remedy}"
        return [note_on_runs("below-friction-line", condition, model.runs.number[below], text)]
    if trusted.any() and ratio[trusted].min() > 6:
        text = (
            f"C_Tm is {ratio[trusted].min():.0f} times C_Fm or more, and over 6 times is unlikely. Is the drag in N "
            "and labelled kgf? If not, check the wetted surface and the scale."
        )
        return [note_on_runs("far-above-friction-line", condition, model.runs.number[trusted], text)]
    return []


def friction_range(condition: str, line: Friction, model: ModelResults, ship: ShipResults) -> list[Note]:
    if not isinstance(line, FrictionLine):
        return []
    lowest, highest = line.range
    beyond = (model.reynolds < lowest) | (ship.reynolds > highest)
    if not beyond.any():
        return []
    text = (
        f"Rn runs from {model.reynolds[beyond].min():.2E} to {ship.reynolds[beyond].max():.2E}, beyond the "
        f"{lowest:.1E} to {highest:.1E} of the {line.title} line, so C_F is extrapolated. Compare with another line."
    )
    return [note_on_runs("friction-line-range", condition, model.runs.number[beyond], text)]
