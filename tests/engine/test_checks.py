"""Each note begins at the limit that its message states."""

import numpy as np
import pytest
from engine.by_hand import noted, runs_with

from bazin.engine.notes import name_runs
from bazin.engine.prediction import predict


def test_a_reynolds_number_under_a_million(round_case):
    assert noted(predict(round_case(runs_with([0.199, 0.201]))).bare, "low-reynolds")[0].runs == (1,)


@pytest.mark.parametrize(
    ("times_friction", "code", "words"),
    [
        ([0.985, 0.985], None, ""),
        ([0.975, 0.99], "below-friction-line", "Is the drag in kgf"),
        ([0.975, 1.01], "below-friction-line", "Check the zero"),
        ([5.9, 6.1], "slow-runs-high", "5.9 times"),
        ([6.1, 6.1], "far-above-friction-line", "Is the drag in N"),
    ],
)
def test_a_drag_below_or_far_above_that_of_a_plate(round_case, times_friction, code, words):
    notes = predict(round_case(runs_with([1, 2], 0, np.array(times_friction)))).notes
    assert [(note.code, words in note.message) for note in notes] == ([(code, True)] if code else [])


def test_the_model_or_the_ship_may_leave_the_range_of_a_line(round_case):
    """Prandtl and Schlichting's ends at Rn 1e9, which the ship reaches at a model speed of 1.6 m/s."""
    case = round_case(runs_with([0.019, 0.021, 1.59, 1.61]), extrapolation={"friction_line": "prandtl-schlichting"})
    assert noted(predict(case).bare, "friction-line-range")[0].runs == (1, 4)


def test_a_note_names_eight_runs_at_most():
    assert [name_runs(range(1, count + 1)) for count in (1, 2, 8, 9)] == [
        "Run 1",
        "Runs 1 and 2",
        "Runs 1, 2, 3, 4, 5, 6, 7 and 8",
        "Runs 1, 2, 3, 4, 5, 6, 7 and 2 more",
    ]


@pytest.mark.parametrize("share", [-0.3, 0.1, 0.4])
def test_a_step_in_the_zero_of_over_15_per_cent_is_found_with_its_size(round_case, share):
    runs = runs_with(np.linspace(1, 2, 12))
    step_N = share * runs[5, 1]
    runs[5:, 1] += step_N
    found = [
        (note.runs, f"{step_N:+.2g} N" in note.message) for note in noted(predict(round_case(runs)).bare, "zero-step")
    ]
    assert found == ([((5, 6), True)] if abs(share) > 0.15 else [])
