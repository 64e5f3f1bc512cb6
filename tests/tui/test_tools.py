from bazin.project.examples import create_project
from bazin.project.project import read_project
from driver import running
from helpers import set_keys, write_runs


async def test_the_runs_view_suggests_the_next_speed(panamax):
    async with running(panamax) as user:
        await user.sees("least certain")
        assert "since the last run" not in user.screen
        await user.enter(0.7, 0.35)
        await user.sees("Next: 0.7000 m/s (repeat run 14) · 0 min since the last run")
        await user.enter(0.7, 0.257)
        set_keys(panamax, "speeds", min_kn=18, max_kn=19)
        await user.sees("Next: 1.0352 m/s (planned, 18 kn)")


async def test_the_widest_gap_is_where_the_curve_is_least_certain(panamax):
    write_runs(panamax, [(speed, 5 * speed**2) for speed in (0.5, 0.55, 0.6, 0.9, 0.95)])
    async with running(panamax) as user:
        await user.sees("Next: 0.7500 m/s")


async def test_the_estimates_ask_for_what_is_missing_and_keep_it(tmp_path):
    create_project(tmp_path / "new")
    set_keys(tmp_path / "new", "ship", length_wl_m=150, draught_aft_m=8.4)
    async with running(tmp_path / "new") as user:
        await user.menu("Tools", "Estimates")
        await user.enter(21, 18522, 12, 16, "")
        await user.sees("Holtrop 1984")
        await user.press("<right>")
        assert [round(speed) for speed in user.app.view.shown_table.values("v_s_kn")] == [12, 13, 14, 15, 16]
    assert read_project(tmp_path / "new").typed("ship", "volume_m3") == 18522


async def test_a_planing_hull_is_asked_only_for_its_own_inputs(tmp_path):
    create_project(tmp_path / "new")
    set_keys(tmp_path / "new", "ship", chine_beam_m=6.5, deadrise_deg=20)
    async with running(tmp_path / "new") as user:
        await user.menu("Tools", "Estimates")
        await user.enter(10, 68.3, "", "", "")
        await user.sees("Savitsky")
    project = read_project(tmp_path / "new")
    assert (project.typed("ship", "lcg_m"), project.typed("ship", "volume_m3")) == (10, 68.3)


async def test_the_plan_and_holtrops_form_factor_are_shown(panamax):
    async with running(panamax) as user:
        await user.menu("Tools", "Test plan")
        await user.press("<right>")
        await user.sees("161.17")
        await user.menu("Bare Hull", "Form factor")
        await user.sees("Holtrop's estimate")


async def test_calculators_work_with_no_project():
    async with running() as user:
        await user.menu("Tools", "Water")
        await user.sees("1026.021")
        await user.enter("", 20)
        await user.sees("998.207")
        await user.menu("Tools", "Froude")
        await user.enter(10, 25, "", "")
        assert user.app.view.shown_table.as_json()["model"] == 2
        await user.menu("Tools", "Wave")
        await user.enter("nowhere.csv", "", "", "")
        await user.sees("nowhere.csv:")
        await user.press("<up>", "<up>", "<up>")
        await user.enter("wigley", "", "", "")
        await user.sees("Wigley hull: L 4 m")
