"""Notes on the runs that the others contradict."""

import numpy as np

from bazin.engine.expecting import describe_mistake, likely_mistake
from bazin.engine.extrapolation import extrapolate
from bazin.engine.model_test import ModelTest
from bazin.engine.notes import MOST_SINGLE_NOTES, Note, note_on_runs
from bazin.engine.results import ShipResults
from bazin.engine.units import KNOT_M_S, in_suitable_unit

CHECK_RUN, OUTLIER = "check-run", "outlier"


def notes_on_verdicts(test: ModelTest, ship: ShipResults) -> list[Note]:
    judgement, numbers = test.judgement, test.model.runs.number
    to_check = judgement.to_check & (judgement.zero_step is None)  # a step in the zero is their one cause
    notes = []
    for code, is_named, advice in (
        (OUTLIER, judgement.outliers, "The faired curve ignores them. Repeat them, or leave them out."),
        (CHECK_RUN, to_check, "They may be real, so they stay in the faired curve. Repeat them, or confirm them."),
    ):
        positions = np.flatnonzero(is_named).tolist()
        if len(positions) > MOST_SINGLE_NOTES:
            text = f"the drags are far from what the other runs predict. {advice}"
            notes.append(note_on_runs(code, test.condition, numbers[positions], text))
            continue
        for position in positions:
            text = _on_outlier(test, ship, position) if code == OUTLIER else _on_run_to_check(test, position)
            notes.append(note_on_runs(code, test.condition, [numbers[position]], text))
    return notes + _on_zero_step(test)


def _how_far(test: ModelTest, position: int) -> str:
    difference, expected = test.judgement.difference[position], test.judgement.expected
    width = expected.high_N[position] / expected.drag_N[position] - 1
    return (
        f"the drag is {abs(difference) * 100:.0f} % {'above' if difference > 0 else 'below'} what the other runs "
        f"predict (±{width * 100:.0f} %)."
    )


def _on_run_to_check(test: ModelTest, position: int) -> str:
    return (
        f"{_how_far(test, position)} It may be real, so it stays in the faired curve. Repeat it at "
        f"{test.model.runs.measured_speed_m_s[position]:g} m/s, add a run at a nearby speed, or confirm it."
    )


def _on_outlier(test: ModelTest, ship: ShipResults, position: int) -> str:
    model = test.model
    if test.judgement.impossible[position]:
        speed_m_s, drag_N = model.runs.measured_speed_m_s[position], model.runs.measured_drag_N[position]
        cause = describe_mistake(likely_mistake(test, speed_m_s, drag_N))
        found, advice = f"{drag_N:.4g} N at {speed_m_s:g} m/s cannot be right. {cause}", "Correct it, or leave it out."
    else:
        found, advice = _how_far(test, position), "Repeat it, leave it out, or confirm it if it is real."
    return f"{found} The faired curve ignores this run{_effect_on_ship(test, ship, position)}. {advice}"


def _effect_on_ship(test: ModelTest, ship: ShipResults, position: int) -> str:
    froude = test.model.froude[[position]]
    if np.isnan(test.curve.c_tm(froude)[0]):
        return ", and gives no result at its speed"
    faired_N = extrapolate(test, froude, test.faired_c_r(froude), test.curve.standard.ship_body(froude)).resistance_N[0]
    own_N = ship.resistance_N[position]
    if not (faired_N > 0 and np.isfinite(own_N)):
        return ""
    return (
        f": at {ship.speed_m_s[position] / KNOT_M_S:.2f} kn it gives {in_suitable_unit(faired_N, 'N', 1)}, and the run "
        f"would give {in_suitable_unit(own_N, 'N', 1)} ({(own_N / faired_N - 1) * 100:+.0f} %)"
    )


def _on_zero_step(test: ModelTest) -> list[Note]:
    step, model = test.judgement.zero_step, test.model
    if step is None:
        return []
    before, after = np.flatnonzero(test.judgement.trusted[: step.position])[-1], step.position
    runs, speed_m_s = model.runs.number, model.runs.measured_speed_m_s
    message = (
        f"The zero seems to jump by about {step.size_N:+.2g} N between run {runs[before]} ({speed_m_s[before]:g} m/s) "
        f"and run {runs[after]} ({speed_m_s[after]:g} m/s). That is "
        f"{abs(step.size_N) / model.drag_N[after] * 100:.0f} % of the drag, and a hump cannot explain a jump of more "
        "than 15 %. Nothing was corrected. Read the zero again, and repeat or correct the runs on one side of the "
        "jump."
    )
    return [Note("zero-step", message, test.condition, (int(runs[before]), int(runs[after])))]
