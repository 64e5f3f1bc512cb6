from driver import running
from helpers import column, rows


async def test_the_drag_to_expect_the_verdict_and_one_key_to_confirm(panamax):
    async with running(panamax) as user:
        await user.enter("1.0")
        assert "At 1 m/s, expect 0.4" in user.screen
        await user.enter("0.61")
        assert "CHECK: +26 %" in user.screen and "Repeat it at 1.0000 m/s" in user.screen
        await user.press("<f7>")
        await user.sees("It is confirmed")
    assert [row["confirmed"] for row in rows(panamax / "bare_runs.csv")] == ["no"] * 13 + ["yes"]


async def test_an_impossible_run_is_stored_only_on_request(panamax):
    async with running(panamax) as user:
        await user.enter("11", "0.6")
        await user.sees("1.1 m/s would fit")
        await user.press("<enter>")
        await user.sees("Not stored yet")
        await user.enter("1.1", "")
        await user.enter("1", "0.049")
        await user.sees("negative resistance")
        await user.press("<down>", "<enter>")
        await user.sees("OUTLIER")
    assert column(panamax / "bare_runs.csv", "speed_m_s")[13:] == [1.1, 1]


async def test_a_running_area_is_typed_in_the_runs_own_dialog(panamax):
    async with running(panamax) as user:
        await user.press("<f3>", *["<down>"] * 6, "18000 cm2", "<enter>")
        await user.until(lambda: rows(panamax / "bare_runs.csv")[-1].get("running_surface_m2") == "1.8")
    assert "format = 2" in (panamax / "project.toml").read_text(encoding="utf-8")
