import tomllib

from PIL import Image

from driver import running


def stored(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


async def test_one_form_takes_all_that_the_report_needs(panamax, tmp_path):
    Image.new("RGB", (40, 20)).save(tmp_path / "mark.png")
    async with running(panamax) as user:
        await user.menu("File", "Report")
        assert all(
            label in user.screen for label in ("Client", "Approved by", "Logo", "Conclusion", "Write the report")
        )
        await user.press("<tab>", "<tab>", "<right>", "<enter>", "<enter>")
        await user.enter("Yard [/b]", "", "2006-06-09", "Engineer", "Director", "Tank", "nothing.png")
        await user.sees("Logo is not saved")
        await user.press("<ctrl+u>")
        await user.enter(tmp_path / "mark.png", 15, "", "", "", "")
        await user.press("It is good.", "<enter>", "<enter>", "Build it.", "<tab>", "<enter>")
        await user.sees("Wrote report.md")
    typed = stored(panamax / "project.toml")
    assert (typed["client"], typed["approved_by"]) == ("Yard [/b]", "Director")
    assert (typed["conclusion"], stored(panamax / "tank.toml")["logo"]) == ("It is good.\n\nBuild it.", "logo/mark.png")
    written = (panamax / "report/report.md").read_text(encoding="utf-8")
    assert all(text in written for text in ("service speed of 15", "It is good.\n\nBuild it.", "pictures/logo.png"))


async def test_a_campaigns_texts_go_to_its_own_file_and_escape_keeps_them(bazin, tmp_path):
    bazin("new", "bulbs", "--example", "bulbs", "--no-plots")
    async with running(tmp_path / "bulbs/design-a") as user:
        await user.menu("File", "Report")
        await user.press("<down>", "<enter>", "<shift+tab>", "Take bulb B.", "<escape>")
        await user.until(lambda: "Write the report" not in user.screen)
        assert stored(tmp_path / "bulbs/campaign.toml")["conclusion"] == "Take bulb B."
        await user.menu("File", "Report")
        await user.press("<down>", "<enter>", "<tab>", "<tab>", "<right>", "<shift+tab>", "<shift+tab>", "<enter>")
        await user.sees("Wrote report.md")
    assert "Take bulb B." in (tmp_path / "bulbs/report/report.md").read_text(encoding="utf-8")
    assert "conclusion" not in stored(tmp_path / "bulbs/design-a/project.toml")


async def test_the_report_and_an_export_are_written_from_the_menu(panamax):
    async with running(panamax) as user:
        await user.menu("File", "Report")
        await user.press("<enter>")
        await user.sees("Wrote report.pdf")
        await user.menu("Bare Hull", "Ship")
        await user.menu("File", "Export")
        await user.press("<down>", "<enter>")
    assert {path.name for path in (panamax / "report").iterdir()} == {
        "report.pdf",
        "report.html",
        "results.xlsx",
        "bare_ship.md",
    }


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
