"""Saying where the plots and the report are, and opening them with the system's viewer."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from bazin.errors import BazinError
from bazin.tui.dialogs import ListDialog
from bazin.tui.shell import Shell


def launch(path: Path) -> bool:
    """False where there is no viewer. Without a desktop, xdg-open would start a text browser in our terminal."""
    if sys.platform == "win32":
        os.startfile(path)
        return True
    has_desktop = sys.platform == "darwin" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    program = shutil.which("open" if sys.platform == "darwin" else "xdg-open")
    if not (has_desktop and program):
        return False
    quiet = subprocess.DEVNULL
    subprocess.Popen([program, str(path)], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
    return True


def _written(folders: list[Path]) -> list[Path]:
    """The reports, and the folders of plots and of exports."""
    names = ("report/report.pdf", "report/report.html", "plots", "report")
    return [path for folder in folders for name in names if (path := folder.resolve() / name).exists()]


async def open_results(app: Shell) -> None:
    project, campaign = app.session.current.project.path.resolve(), app.session.campaign
    if not (paths := await app.session.run(_written, [project, campaign] if campaign else [project])):
        raise BazinError(f"There are no plots or reports yet; they will be in {project / 'plots'} and beside it")
    base = campaign.resolve() if campaign and project.is_relative_to(campaign.resolve()) else project
    chosen: int | None = 0
    if len(paths) > 1:
        chosen = await app.ask(ListDialog("Open", [str(path.relative_to(base)) for path in paths], f"In {base}"))
    if chosen is not None:
        is_open = await app.session.run(launch, paths[chosen])
        app.tell(f"Opened {paths[chosen]}" if is_open else f"No viewer can be started from here. See {paths[chosen]}")
