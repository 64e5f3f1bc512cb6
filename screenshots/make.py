"""Remakes every picture in this folder: python screenshots/make.py. It needs pdftoppm.

The tutorials' pictures are taken while their steps are followed, key by key.
"""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tests"))

from bazin.cli import main  # noqa: E402
from driver import running  # noqa: E402

SAMPLES = HERE.parent / "docs" / "samples"


async def photograph(user, name, showing):
    """`showing` is what the manual says the picture shows."""
    await user.sees(showing)
    await user.pilot.pause(0.5)
    if Path.cwd().name in user.screen:
        raise AssertionError(f"{name} would show the temporary folder:\n{user.screen}")
    (HERE / f"{name}.svg").write_text(user.app.export_screenshot(simplify=True), encoding="utf-8")


async def examples():
    async with running(Path("panamax"), (160, 48)) as user:
        await user.menu("Bare Hull", "Ship")
        await user.press(*["<down>"] * 8)
        await photograph(user, "table-3-wide", "1190.873")
    async with running(Path("panamax")) as user:
        await user.press("<ctrl+p>", "water")
        await photograph(user, "palette", "Water temperature")
        await user.press("<escape>")
        await user.press("0.98", "<enter>", "0.47")
        await photograph(user, "runs", "0.47")
    async with running(Path("bulbs/design-a")) as user:
        await user.press("<f9>")
        await photograph(user, "compare", "ballast-b")


async def students_day():
    async with running(Path("panamax")) as user:
        await user.menu("Bare Hull", "Ship")
        await user.press(*["<down>"] * 8)
        await photograph(user, "table-3", "1190.873")
        await user.press("<enter>")
        await photograph(user, "step-by-step", "0.7908")
        await user.press("<escape>")

        await user.menu("File", "New project")
        await user.enter("lab")
        await user.enter("", 80)
        await user.press("<right>")
        await user.enter(2.761, 1.838)
        await photograph(user, "ship-form", "220.88")
        await user.press("<pagedown>")
        await user.enter(17)
        await user.press(*["<pagedown>"] * 3)

        await user.menu("Bare Hull", "Import")
        await user.enter("samples/lab-sheet.csv")
        await photograph(user, "import", "8 new runs")
        await user.press("<enter>")
        await user.press(*["<up>"] * 4)
        await photograph(user, "outlier", "OUTLIER")
        await user.press("<f3>")
        await user.enter(3.06)

        await user.menu("Bare Hull", "Form factor")
        await photograph(user, "form-factor", "1.196")
        await user.menu("General Data", "Extrapolation")
        await user.press("<down>", "<right>", "<enter>")
        await user.menu("Bare Hull", "Methods")
        await photograph(user, "methods", "5601.")


async def tanks_day():
    async with running() as user:
        await user.enter("", "design")
        await user.enter("", 80, 220.915, 11762.4, 217.3, 32.2, 13.83, "", "", 82626)
        await user.press("<pagedown>")
        await user.enter(17)
        await user.press(*["<pagedown>"] * 3)
        await user.press("<ctrl+p>")
        await user.enter("Tank length")
        await user.enter(43, 4, 3, "", 3.5, "", 0.2)
        await user.menu("General Data", "Speed range")
        await user.enter(12, 16, "", 14)
        await user.menu("Tools", "Test plan")
        await photograph(user, "plan", "suit the tank")

        await user.menu("Tools", "Calibration")
        await user.enter("samples/calibration.csv")
        await user.enter("", "")
        await user.menu("Tools", "Watch")
        await user.enter("samples/records", "", "")
        await photograph(user, "watch", "16kn.csv")
        await user.press("<up>", "<ctrl+r>")
        await photograph(user, "record", "window")
        await user.press("<escape>")
        await user.menu("Tools", "Watch")
        await user.press("<down>", "<enter>")

        await user.menu("Tools", "Records")
        await user.enter("samples/new-rig.csv")
        await user.sees("gain is")
        await user.enter(0.25)
        await photograph(user, "rig", "0.8340")
        await user.press("<ctrl+s>")
        await user.sees("Zoom")
        await user.enter("", "")

        await user.enter(0.776, 3.5)
        await photograph(user, "bad-run", "OUTLIER")
        await user.enter(0.776, 2.88)
        await user.press("<up>", "<up>", "<f4>")
        await user.menu("With Appendages", "Runs")
        await user.enter("0.70", 2.47, "0.80", 3.24, "0.90", 4.19)
        await user.menu("General Data", "Extrapolation")
        await user.press("<down>", "<right>", "<enter>")
        await user.menu("Bare Hull", "Form factor")
        await user.press("k")
        await user.enter(0.15, "")

        await user.menu("File", "New test")
        await user.enter("ballast", 8)
        await user.press("<pagedown>")
        await user.press("<down>", "<enter>")
        await user.enter("")
        await user.enter(214, 9100, 45500)
        await user.enter(0.69, 1.87, 0.81, 2.61, 0.925, 3.54)
        await user.press("<f9>")
        await photograph(user, "draughts", "uncertainty")


def make():
    shutil.copytree(SAMPLES, "samples")
    for example in ("panamax", "bulbs"):
        main(["new", example, "--example", example, "--no-plots"])
    main(["estimate", "panamax", "--plots", "."])
    shutil.copy("estimates.png", HERE)
    main(["report", "panamax"])
    summary_page = ["-f", "3", "-singlefile", "-r", "100", "-png"]
    subprocess.run(["pdftoppm", *summary_page, "panamax/report/report.pdf", HERE / "report"], check=True)
    for pictures in (examples, students_day, tanks_day):
        asyncio.run(pictures())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["BAZIN_HOME"] = folder
        os.chdir(folder)
        make()
        os.chdir(HERE)
