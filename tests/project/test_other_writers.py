"""Other programs may write to a project at any moment."""

from pathlib import Path

import pytest
from filelock import FileLock, Timeout

from bazin.errors import BazinError
from bazin.output.publish import draw_plots, write_results
from bazin.project.analysis import analyse
from bazin.project.changes import apply
from bazin.project.edits import add_typed_run
from bazin.project.lock import locked
from bazin.project.project import read_project
from helpers import column, make_project, write_runs


@pytest.fixture
def project(tmp_path):
    return make_project(tmp_path / "p", 100, 2000, 25, [(1.0, 8), (1.2, 12), (1.4, 17)])


def interrupted_add(project, speeds):
    """An edit during which a spreadsheet saves the file with one more run, for as long as `speeds` lasts."""

    def edit(opened):
        if speeds:
            with (project / "bare_runs.csv").open("a") as file:
                file.write(f"{speeds.pop(0)},20\n")
        return add_typed_run("bare", "2", "40")(opened)

    return edit


def test_a_run_saved_during_an_edit_is_kept(project):
    apply(project, interrupted_add(project, [1.5]))
    assert column(project / "bare_runs.csv", "speed_m_s") == [1.0, 1.2, 1.4, 1.5, 2]


def test_nothing_is_written_to_a_file_that_keeps_changing(project):
    with pytest.raises(BazinError, match="keeps changing"):
        apply(project, interrupted_add(project, [1.5] * 100))
    assert 2 not in column(project / "bare_runs.csv", "speed_m_s")


def is_locked(project):
    try:
        with FileLock(project / ".bazin" / "lock", timeout=0):
            return False
    except Timeout:
        return True


@pytest.mark.parametrize(("write", "suffix"), [(write_results, ".csv"), (draw_plots, ".png")])
def test_every_result_is_put_in_place_under_the_lock(project, monkeypatch, write, suffix):
    """Otherwise a slow process could put older results over those of a newer change."""
    replace, seen = Path.replace, set()

    def watched_replace(draft, target):
        seen.add((target.suffix, is_locked(project)))
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", watched_replace)
    write(analyse(read_project(project)))
    assert seen == {(suffix, True)}
    assert not is_locked(project)


def test_results_follow_inputs_that_changed_after_the_analysis(project):
    outdated = analyse(read_project(project))
    write_runs(project, [(1.1, 10)])
    write_results(outdated)
    assert column(project / "bare_model.csv", "v_m_m_s") == [1.1]


@pytest.mark.posix_only("Windows cannot delete an open file")
def test_a_lock_file_that_its_last_holder_deletes_is_not_taken_for_the_lock(project, monkeypatch):
    import fcntl

    flock, deletions = fcntl.flock, [project / ".bazin" / "lock"]

    def flock_just_after_a_deletion(file, operation):
        if deletions:
            deletions.pop().unlink()
        flock(file, operation)

    monkeypatch.setattr(fcntl, "flock", flock_just_after_a_deletion)
    with locked(project):
        assert is_locked(project)


def test_the_wait_for_another_program_ends_with_a_message(project, monkeypatch):
    monkeypatch.setattr("bazin.project.lock._PATIENCE_S", 0.05)
    (project / ".bazin").mkdir(exist_ok=True)
    with FileLock(project / ".bazin" / "lock"), pytest.raises(BazinError, match="another BAZIN has kept it locked"):
        apply(project, add_typed_run("bare", "2", "40"))
    assert 2 not in column(project / "bare_runs.csv", "speed_m_s")
