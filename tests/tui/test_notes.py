from bazin.engine.notes import Note
from bazin.output.screen_notes import screen_notes
from driver import running
from helpers import set_keys


def test_notes_of_one_cause_fold_and_lose_nothing():
    said = {"A": "it assumes bulb_area_m2 0.", "B": "it assumes bulb_area_m2 0.", "C": "it assumes screws 1."}
    notes = [Note("assumed-input", f"{method}: {text}", subject=method) for method, text in said.items()]
    notes += [Note("outlier", f"Run {run}: far off.", "bare", (run,)) for run in (3, 7)]
    assert [note.message for note in screen_notes(notes)] == [
        "Run 3: far off.",
        "Run 7: far off.",
        "A, B: it assumes “Bulb section at the stem” 0.\nC: it assumes screws 1.",
    ]


def test_a_fault_that_only_the_file_can_mend_keeps_the_files_names():
    note = Note(
        "unknown-key", "ship.toml, line 3, bredth_m: the nearest is breadth_m.", file="ship.toml", key="bredth_m"
    )
    assert screen_notes([note]) == [note]


async def test_a_note_takes_rows_while_it_is_new_or_its_run_is_selected(panamax):
    async with running(panamax) as user:
        assert "Reynolds" not in user.screen
        await user.enter(0.69, 0.32)
        assert "if it is real" in user.screen
        await user.enter(0.96, 0.455)
        assert "if it is real" not in user.screen
        await user.press("<f2>", "<enter>")
        assert user.app.view.inner.selected.number == 14 and "if it is real" in user.screen


async def test_a_note_names_the_forms_label_and_leads_to_the_field(panamax):
    set_keys(panamax, "ship", breadth_m=0.4)
    async with running(panamax) as user:
        await user.press("<f2>")
        assert "Ship characteristics, “Breadth of waterline”: 0.4 is" in user.screen and ".toml" not in user.screen
        await user.press("<enter>")
        await user.enter(32.2)
        assert user.app.session.project.typed("ship", "breadth_m") == 32.2
