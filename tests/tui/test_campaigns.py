import tomllib

from pytest import approx

from bazin.project.examples import copy_example, create_project, example_path
from driver import running
from helpers import column, rows


def stored(project, section):
    return tomllib.loads((project / f"{section}.toml").read_text(encoding="utf-8"))


async def test_a_second_draught_by_keys_alone(panamax, tmp_path):
    async with running(panamax) as user:
        await user.menu("File", "New test from this one")
        await user.enter("ballast", 7, 8, "ballast", "")
        await user.sees("is not in a campaign yet")
        await user.press("<down>", "<enter>")
        await user.enter("study")
        await user.sees("These change with the draught")
        await user.enter(212, 8700, 42000, 0.82)
        await user.sees("ballast, bare: Run 1")
        assert "ballast ▾" in user.screen
        for run in rows(example_path("panamax") / "bare_runs.csv")[3:]:
            await user.enter(run["speed_m_s"], f"{0.75 * float(run['drag_kgf']):.4f}")
        await user.press("<f9>")
        await user.sees(f"ballast needs less power than {panamax.name}")
        await user.press("<f8>", "<enter>")
        await user.sees(f"{panamax.name}, bare: Run 14")
    study = tmp_path / "study"
    assert not panamax.exists() and len(rows(study / panamax.name / "bare_runs.csv")) == 13
    assert len(rows(study / "ballast" / "bare_runs.csv")) == 10
    assert stored(study / "ballast", "ship")["wetted_surface_m2"] == 8700


async def test_the_overview_its_baseline_and_one_setting_for_every_test(tmp_path):
    copy_example(example_path("bulbs"), campaign := tmp_path / "bulbs")
    (campaign / "design-a" / "sea.toml").write_text("temperature_c = 20", encoding="utf-8")
    async with running(campaign / "design-a") as user:
        await user.menu("File", "Overview")
        await user.sees("differs between the tests")
        await user.press("<down>", "b")
        await user.sees("against design-b")
        await user.press("a", "<enter>")
        await user.sees("Every test now has that")
        await user.press("<down>", "<enter>")
        await user.sees("ballast-a, bare: Run 10")
    assert stored(campaign / "ballast-b", "sea") == {"temperature_c": 20}


async def test_switching_asks_where_the_watch_goes_on(tmp_path):
    copy_example(example_path("bulbs"), campaign := tmp_path / "bulbs")
    (inbox := tmp_path / "inbox").mkdir()
    record = "time [s],speed [m/s],drag [N]\n" + "".join(
        f"{n / 10},{1.5 * (100 < n < 400)},{25 * (100 < n < 400) + 0.01 * (-1) ** n}\n" for n in range(500)
    )
    async with running(campaign / "design-a") as user:
        await user.menu("Tools", "Watch")
        await user.enter(inbox, "")
        await user.press("<f8>", "<enter>")
        await user.sees("New records now go to design-a, bare")
        await user.press("<down>", "<enter>")
        (inbox / "one.csv").write_text(record, encoding="utf-8")
        await user.sees("into design-b, appended")
    assert column(campaign / "design-b" / "appended_runs.csv", "speed_m_s") == [approx(1.5)]
    assert len(rows(campaign / "design-a" / "bare_runs.csv")) == 9


async def test_a_model_that_was_typed_keeps_its_size_when_the_scale_is_corrected(tmp_path):
    create_project(project := tmp_path / "new")
    async with running(project) as user:
        await user.menu("General Data", "Ship")
        await user.enter(50)
        await user.press("<right>")
        await user.enter(2.354, 1.0644)
        await user.menu("General Data", "Extrapolation")
        await user.enter(48)
        await user.sees("The model's dimensions were kept, so the ship is now 4.0 % shorter")
    assert stored(project, "ship") == {"length_wl_m": 2.354, "wetted_surface_m2": 1.0644, "dimensions_of": "model"}
    assert stored(project, "project")["format"] == 2


async def test_an_older_project_is_asked_which_size_to_keep(panamax):
    async with running(panamax) as user:
        await user.menu("General Data", "Extrapolation")
        await user.enter(78)
        await user.sees("The scale goes from 80 to 78")
        await user.press("<down>", "<enter>")
        await user.sees("The model's dimensions were kept")
    assert stored(panamax, "ship")["length_wl_m"] == approx(220.915 / 80)
    assert stored(panamax, "extrapolation")["scale"] == 78


async def test_a_sheet_of_several_conditions_goes_to_their_tests_in_one_pass(tmp_path):
    copy_example(example_path("bulbs"), campaign := tmp_path / "bulbs")
    drags = {"Design A": 20, "Ballast B": 17, "spare": 15}
    lines = [f"{name},{speed},{drag * speed**2:.2f}" for name, drag in drags.items() for speed in (1.1, 1.3, 1.5)]
    (sheet := tmp_path / "all.csv").write_text("\n".join(["condition,speed [m/s],drag [N]", *lines]), encoding="utf-8")
    async with running(campaign / "design-a") as user:
        await user.menu("Bare Hull", "Import")
        await user.enter(sheet)
        await user.sees("choose the test that each part goes to")
        await user.press("<left>")
        await user.sees("ballast-b, bare: 3 runs")
        await user.press(*["<enter>"] * 5)
        await user.sees("Imported 3 runs into design-a, bare; 3 runs into ballast-b, bare")
    assert column(campaign / "ballast-b" / "bare_runs.csv", "drag_N")[9:] == [20.57, 28.73, 38.25]
    assert [len(rows(campaign / name / "bare_runs.csv")) for name in ("design-a", "design-b")] == [12, 9]
