from driver import running


async def test_the_report_and_an_export_are_written_from_the_menu(panamax):
    async with running(panamax) as user:
        await user.menu("File", "Report")
        await user.press("<enter>")
        await user.sees("Wrote report.html")
        await user.menu("Bare Hull", "Ship")
        await user.menu("File", "Export")
        await user.press("<down>", "<enter>")
    assert {path.name for path in (panamax / "report").iterdir()} == {"report.html", "results.xlsx", "bare_ship.md"}


async def test_a_key_copies_the_table(panamax):
    async with running(panamax) as user:
        await user.menu("Bare Hull", "Ship")
        await user.press("<f6>")
        lines = [line.split("\t") for line in user.app.clipboard.splitlines()]
    assert (lines[0][-2], round(float(lines[13][-2]), 3)) == ("R_Ts [kN]", 1190.873)


async def test_conditions_and_projects_are_compared(example):
    example("panamax")
    async with running(example("panamax-appended")) as user:
        await user.menu("File", "Compare")
        await user.enter("", "")
        await user.sees("% more than bare")
        await user.press("<right>")
        await user.sees("appendages in B")
        await user.enter("", "", "panamax")
        await user.sees("C: panamax, bare hull")
        assert set(user.app.view.shown_table.values("C_percent")) == {0}
