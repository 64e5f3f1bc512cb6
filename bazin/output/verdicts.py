"""The verdicts as a sentence, a table and JSON. A sentence fits a line of 80 columns."""

import math

import numpy as np

from bazin.engine.curve.verdicts import Verdict
from bazin.engine.expecting import expected_drag
from bazin.engine.judging import FEWEST_OTHERS
from bazin.engine.prediction import ConditionResults
from bazin.output.columns import Column, filled, model_force
from bazin.output.diagrams import titled
from bazin.output.quantities import of_model
from bazin.output.sheet import Sheet
from bazin.output.table import Table, finite, table_of
from bazin.project.analysis import Analysis

MARKS = {Verdict.FITS: "✓", Verdict.UNCHECKED: "·", Verdict.CHECK: "?", Verdict.OUTLIER: "!", Verdict.CONFIRMED: "c"}
DIFFERENCE = Column("off_percent", "off", "%", "+.1f", "how far the drag is above what the other runs predict", 100)
_EXPECTED = (
    model_force("expected", "the drag that the other runs predict"),
    model_force("low", "the lower end of its 95 % range"),
    model_force("high", "the upper end of its 95 % range"),
)
MEANINGS = {
    Verdict.FITS: "the other runs predict the drag at this speed within 10 %, and the run agrees with them",
    Verdict.UNCHECKED: "the other runs cannot tell",
    Verdict.CHECK: "the run is far from what was expected, but it may be real, so it stays in the faired curve",
    Verdict.OUTLIER: "the run is almost certainly wrong, and the faired curve ignores it",
    Verdict.CONFIRMED: "the run is far from what was expected, but you or a repeat run confirmed it",
}


def verdicts_json(results: ConditionResults) -> list[dict[str, object]]:
    judgement = results.test.judgement
    columns = (results.model.runs.number, judgement.verdicts, *judgement.expected)
    keys = ("run", "verdict", "expected_N", "low_N", "high_N")
    return [
        {"condition": results.condition} | dict(zip(keys, map(finite, row), strict=True))
        for row in zip(*(column.tolist() for column in columns), strict=True)
    ]


def verdict_json(analysis: Analysis, condition: str, number: int) -> dict[str, object]:
    """A run that is stored before the project has results is unchecked."""
    results = analysis.results(condition)
    if results and (row := results.position_of(number)) is not None:
        return verdicts_json(results)[row]
    nothing = dict.fromkeys(("expected_N", "low_N", "high_N"))
    return {"condition": condition, "run": number, "verdict": Verdict.UNCHECKED.value, **nothing}


def verdicts_table(analysis: Analysis, results: ConditionResults) -> Table:
    judgement = results.test.judgement
    columns = filled(results.model, [of_model.RUN, of_model.SPEED])
    columns += filled(results.model, [of_model.MEASURED_DRAG]) or filled(results.model, [of_model.DRAG])
    columns += zip(_EXPECTED, judgement.expected, strict=True)
    columns += [(DIFFERENCE, judgement.difference), (Column("verdict", "verdict"), judgement.verdicts)]
    title = titled(analysis, results.condition, "Each run against the others")
    return table_of(f"{results.condition}_verdicts", title, columns)


def verdicts_sheet(analysis: Analysis, results: ConditionResults) -> Sheet:
    given = set(results.test.judgement.verdicts.tolist())
    facts = [f"{verdict.value.capitalize()}: {meaning}." for verdict, meaning in MEANINGS.items() if verdict in given]
    return Sheet({"Verdicts": verdicts_table(analysis, results)}, facts)


def _drag_range(analysis: Analysis, results: ConditionResults, low_N: float, high_N: float) -> str:
    """In the unit in which the runs are typed, with the digits that tell the ends apart."""
    unit = analysis.project.runs(results.condition).drag_unit
    low, high = np.array([low_N, high_N]) / (results.case.tank_water.gravity_m_s2 if unit == "kgf" else 1)
    decimals = min(6, max(0, 1 - math.floor(math.log10(3 * (high - low) / 2))))
    return f"{low:.{decimals}f} to {high:.{decimals}f} {unit}"


def verdict_sentence(analysis: Analysis, condition: str, number: int) -> str:
    """How the run lies against the others, and what to do next."""
    if analysis.prediction is None:
        return "It is stored."
    results = analysis.prediction.of(condition)
    if (row := results.position_of(number)) is None:
        return "It is left out."
    judgement = results.test.judgement
    verdict, difference = judgement.verdicts[row], judgement.difference[row]
    if judgement.impossible[row]:
        return "OUTLIER. It cannot be right, so correct its speed or its drag."
    repeat = f"Repeat it at {results.model.runs.measured_speed_m_s[row]:.4f} m/s."
    if np.isnan(difference):
        if verdict != Verdict.UNCHECKED:
            return f"It is doubtful. {repeat}"
        return f"It cannot be checked yet: that needs {FEWEST_OTHERS} other runs. Go on."
    expected = _drag_range(analysis, results, judgement.expected.low_N[row], judgement.expected.high_N[row])
    found = f"{difference * 100:+z.{1 if abs(difference) < 0.1 else 0}f} %, expected {expected}."
    return {
        Verdict.FITS: f"It fits: {found} Go on.",
        Verdict.UNCHECKED: f"It cannot be checked yet: {found} Go on.",
        Verdict.CHECK: f"CHECK: {found} {repeat}",
        Verdict.OUTLIER: f"OUTLIER: {found} {repeat}",
        Verdict.CONFIRMED: f"It is confirmed: {found} Go on.",
    }[verdict]


def expectation_sentence(analysis: Analysis, condition: str, speed_m_s: float) -> str | None:
    """The drag to expect at a speed that is about to be run, if the runs so far can say."""
    results = analysis.results(condition)
    if results is None or (expected := expected_drag(results.test, np.array([speed_m_s]))) is None:
        return None
    if expected.high_N[0] > 3 * expected.low_N[0]:
        return f"{speed_m_s:g} m/s is too far from the runs so far to say what drag to expect."
    return f"At {speed_m_s:g} m/s, expect {_drag_range(analysis, results, expected.low_N[0], expected.high_N[0])}."
