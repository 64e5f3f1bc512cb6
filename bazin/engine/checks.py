"""Notes on runs that should not be trusted as they stand."""

import numpy as np

from bazin.engine.friction import Friction, FrictionLine
from bazin.engine.model_test import ModelTest
from bazin.engine.notes import MOST_SINGLE_NOTES, Note, note_on_runs
from bazin.engine.results import ModelResults, ShipResults
from bazin.engine.speeds import repeat_groups
from bazin.engine.statistics import TYPICAL_SCATTER
from bazin.engine.units import Array

LOWEST_REYNOLDS = 1e6
_SMALL_DRAG_SHARE = 0.1  # below this share of the largest drag, the dynamometer's fixed error outweighs that scatter
_REPEAT_SCATTERS = 7  # the widest gap between repeats that passes, in units of the typical scatter
_FAR_ABOVE_FRICTION = 6
_SLOW_FROUDE, _MOST_SLOW_FRICTION_MULTIPLE = 0.2, 2.5
_MOST_BLUNT_FRICTION_MULTIPLE = 4  # a blunt hull has a large multiple at every speed
_DISPLACEMENT_FROUDE = 0.45
_CLEARLY_FASTER = 1.08


def low_reynolds(condition: str, model: ModelResults, among: Array) -> list[Note]:
    slow = among & (model.reynolds < LOWEST_REYNOLDS)
    if not slow.any():
        return []
    text = (
        f"Rn_m is as low as {model.reynolds[slow].min():.2E}. Below {LOWEST_REYNOLDS:.0E} the flow may be partly "
        "laminar, so the prediction is doubtful. Rely on faster runs, or use a larger model."
    )
    return [note_on_runs("low-reynolds", condition, model.runs.number[slow], text)]


def repeats(condition: str, model: ModelResults, trusted: Array) -> list[Note]:
    groups, c_r = repeat_groups(model.froude, trusted), model.c_tm - model.c_fm
    if not groups:
        return []
    drag_share = (model.froude / model.froude[trusted].max()) ** 2
    scatter, notes = TYPICAL_SCATTER * np.hypot(1, _SMALL_DRAG_SHARE / drag_share), []
    for group in groups:
        spread = np.ptp(c_r[group]) / model.c_tm[group].mean()
        # The widest gap among many repeats is wider by chance alone.
        threshold = _REPEAT_SCATTERS * scatter[group].max() * np.sqrt(np.log2(len(group)))
        if spread > threshold:
            text = (
                f"repeats at {model.runs.measured_speed_m_s[group[0]]:g} m/s differ by {spread * 100:.1f} %, which is "
                f"more than {threshold * 100:.1f} %. Check the zero, let the water settle, and repeat the run once "
                "more."
            )
            notes.append(note_on_runs("repeats-disagree", condition, model.runs.number[group], text))
    if len(notes) > MOST_SINGLE_NOTES:
        text = f"repeats disagree at {len(notes)} speeds; for example, {notes[0].message}"
        return [note_on_runs("repeats-disagree", condition, [run for note in notes for run in note.runs], text)]
    return notes


def against_friction(condition: str, model: ModelResults, ship: ShipResults, trusted: Array) -> list[Note]:
    """No hull has less drag than a flat plate, and few have many times as much."""
    ratio = model.c_tm / model.c_fm
    if (below := trusted & (ratio < 0.98)).any():
        remedy = "Check the zero and the turbulence stimulation, and that a drag in kgf is not labelled N."
        if ratio[trusted].max() < 1:
            remedy = "Is the drag in kgf and labelled N? If not, check the wetted surface and the scale."
        effect = ", so the ship's resistance is negative" if (ship.resistance_N[below] < 0).any() else ""
        text = f"C_Tm is below the friction line, down to {ratio[below].min():.2f} times C_Fm{effect}. {remedy}"
        return [note_on_runs("below-friction-line", condition, model.runs.number[below], text)]
    if trusted.any() and ratio[trusted].min() > _FAR_ABOVE_FRICTION:
        text = (
            f"C_Tm is {ratio[trusted].min():.0f} times C_Fm or more, and more than 6 times is unlikely. Is the drag "
            "in N and labelled kgf? If not, check the wetted surface and the scale."
        )
        return [note_on_runs("far-above-friction-line", condition, model.runs.number[trusted], text)]
    return []


def _falls_with_speed(model: ModelResults, ship: ShipResults, among: Array) -> Array:
    """The runs whose ship has more resistance than in a clearly faster run, by more than the scatter explains."""
    chosen = np.flatnonzero(among & (model.froude < _DISPLACEMENT_FROUDE) & (ship.resistance_N > 0))
    order = chosen[np.argsort(model.froude[chosen], kind="stable")]
    resistance_N, falls = ship.resistance_N[order], np.zeros_like(among)
    lowest_from_here_N = np.append(np.minimum.accumulate(resistance_N[::-1])[::-1], np.inf)
    faster = np.searchsorted(model.froude[order], model.froude[order] * _CLEARLY_FASTER)
    falls[order] = resistance_N > lowest_from_here_N[faster] * (1 + 0.01 * np.log(len(order) + 1))
    return falls


def slow_runs_high(test: ModelTest, ship: ShipResults) -> list[Note]:
    """Waves are small in a slow run, so a force that does not grow with the speed stands out there."""
    model, judgement = test.model, test.judgement
    ratio = model.c_tm / model.c_fm
    if not judgement.trusted.any() or ratio[judgement.trusted].min() > _FAR_ABOVE_FRICTION:
        return []
    # A single run that is far off has its own verdict, unless no plain run is slower.
    is_slowest = model.froude <= model.froude[judgement.plain].min(initial=np.inf)
    among = judgement.plain | (judgement.trusted & is_slowest)
    limit = np.clip(1.25 * ratio[among].min(), _MOST_SLOW_FRICTION_MULTIPLE, _MOST_BLUNT_FRICTION_MULTIPLE)
    is_high, falls = among & (model.froude <= _SLOW_FROUDE) & (ratio > limit), _falls_with_speed(model, ship, among)
    findings = []
    if is_high.any():
        findings.append(
            f"C_Tm is up to {ratio[is_high].max():.1f} times C_Fm, which is far more than waves can explain at such a "
            "low speed"
        )
    if falls.any():
        findings.append("the ship's resistance falls as its speed rises")
    if not findings:
        return []
    text = (
        f"{', and '.join(findings)}. The likely causes are a wrong zero, a tare that was not taken off, or friction "
        "in the rig. Check these, and repeat the slow runs."
    )
    return [note_on_runs("slow-runs-high", test.condition, model.runs.number[is_high | falls], text)]


def friction_range(condition: str, line: Friction, model: ModelResults, ship: ShipResults, among: Array) -> list[Note]:
    if not isinstance(line, FrictionLine):
        return []
    lowest, highest = line.range
    beyond = among & ((model.reynolds < lowest) | (ship.reynolds > highest))
    if not beyond.any():
        return []
    text = (
        f"Rn goes from {model.reynolds[beyond].min():.2E} to {ship.reynolds[beyond].max():.2E}, outside the range "
        f"{lowest:.1E} to {highest:.1E} of the {line.title} line, so C_F is extrapolated. Compare with another line."
    )
    return [note_on_runs("friction-line-range", condition, model.runs.number[beyond], text)]
