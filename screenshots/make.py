"""Remakes every picture in this folder: python screenshots/make.py. It needs pdftoppm."""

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

# name: the example (or none), a menu entry (or none), and keys
SCREENS = {
    "start": (None, None, []),
    "runs": ("panamax", None, ["0.98", "<enter>", "0.47"]),
    "menu": ("panamax", None, ["<escape>"]),
    "palette": ("panamax", None, ["<ctrl+p>", "water"]),
    "table-3-wide": ("panamax", ("Bare Hull", "Ship"), ["<down>"] * 8),
    "ship-form": ("panamax", ("General Data", "Ship"), ["<down>"]),
    "table-3": ("panamax", ("Bare Hull", "Ship"), ["<down>"] * 8),
    "step-by-step": ("panamax", ("Bare Hull", "Ship"), [*["<down>"] * 8, "<enter>"]),
    "form-factor": ("kcs", ("Bare Hull", "Form factor"), []),
    "record": ("day", ("Tools", "Records"), ["14kn.csv", "<enter>"]),
    "plan": ("panamax", ("Tools", "Test plan"), []),
    "estimates": ("panamax", ("Tools", "Estimates"), []),
    "wave-resistance": (None, ("Tools", "Wave"), ["wigley", *["<enter>"] * 4]),
    "compare": ("bulbs/design-a", None, ["<f9>"]),
    "diagram-light": ("panamax-appended", ("With Appendages", "Diagrams"), ["<right>"] * 2),
}
PLOTS = ["panamax/plots/bare_model_CT.png", "panamax-appended/plots/appended_ship_PE.png", "estimates.png"]
SAMPLES = HERE.parent / "docs" / "samples"


async def photograph(name, example, entry, keys):
    size = (160, 48) if name.endswith("-wide") else (80, 24)
    async with running(Path(example) if example else None, size) as user:
        if name.endswith("-light"):
            await user.menu("Help", "Dark or light")
        if entry:
            await user.menu(*entry)
        await user.press(*keys)
        await user.pilot.pause(0.5)
        (HERE / f"{name}.svg").write_text(user.app.export_screenshot(simplify=True), encoding="utf-8")


def make():
    for example in ("panamax", "panamax-appended", "kcs", "bulbs"):
        main(["new", example, "--example", example])
    main(["new", "day", "--example", "panamax", "--no-plots"])
    main(["calibrate", str(SAMPLES / "calibration.csv"), "--into", "day"])
    main(["estimate", "panamax", "--plots", "."])
    shutil.copy(SAMPLES / "records" / "14kn.csv", ".")
    for plot in PLOTS:
        shutil.copy(plot, HERE)
    main(["report", "panamax"])
    summary_page = ["-f", "3", "-singlefile", "-r", "100", "-png"]
    subprocess.run(["pdftoppm", *summary_page, "panamax/report/report.pdf", HERE / "report"], check=True)
    for name, screen in SCREENS.items():
        asyncio.run(photograph(name, *screen))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["BAZIN_HOME"] = folder
        os.chdir(folder)
        make()
        os.chdir(HERE)
