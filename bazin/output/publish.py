"""Bringing a project's result files and plots up to date."""

import re
import zlib
from contextlib import suppress
from pathlib import Path

from bazin.errors import BazinError
from bazin.output.diagram import Diagram
from bazin.output.diagrams import standard_diagrams
from bazin.output.results import result_tables
from bazin.project.analysis import Analysis, analyse
from bazin.project.lock import locked
from bazin.project.project import Project, read_contents, read_project
from bazin.project.storage import write_atomically, write_error
from bazin.version import __version__

_STAMP = re.compile(rb"BAZIN \S+ [0-9a-f]{16}")
_STANDARD_NAME = re.compile(r"(bare|appended)_(model_[RC]T|ship_([RC]T|PE))\.png")


def _stamp(fingerprint: str) -> str:
    return f"BAZIN {__version__} {fingerprint}"


def _inputs_stamp(project: Project) -> str:
    data = b"\0".join(content or b"" for content in project.contents.values())
    return _stamp(f"{zlib.crc32(data):08x}{zlib.adler32(data):08x}")


def _read_stamp(picture: Path) -> str | None:
    with suppress(OSError), picture.open("rb") as file:
        if found := _STAMP.search(file.read(400)):
            return found[0].decode()
    return None


def write_results(analysis: Analysis) -> Analysis:
    """Write the seven tables and set outdated plots aside. If the inputs have moved on, theirs is the analysis used."""
    path, failures = analysis.project.path, []
    with locked(path):
        if read_contents(path)[0] != analysis.project.contents:
            analysis = analyse(read_project(path))
        if analysis.project.has_lost_a_runs_file:
            return analysis  # the results may be all that is left of its runs
        for table in result_tables(analysis):
            name, data = f"{table.name}.csv", table.to_csv().encode("utf-8")
            with suppress(OSError):
                if (path / name).read_bytes() == data:
                    continue
            try:
                write_atomically(path, name, data, durable=False)
            except BazinError as error:  # one table open in Excel must not hold up the others
                failures.append(error)
        _retire_plots(analysis)
    if failures:
        raise failures[0]
    return analysis


def _retire_plots(analysis: Analysis) -> None:
    folder = analysis.project.path / "plots"
    pictures = list(folder.glob("*.png"))
    if not pictures:
        return
    current = {f"{diagram.name}.png": _stamp(diagram.fingerprint()) for diagram in standard_diagrams(analysis)}
    for picture in pictures:
        stamp = _read_stamp(picture)
        is_ours = stamp is not None or _STANDARD_NAME.fullmatch(picture.name)
        if is_ours and stamp not in (current.get(picture.name, ""), _inputs_stamp(analysis.project)):
            try:
                (folder / "stale").mkdir(exist_ok=True)
                picture.replace(folder / "stale" / picture.name)
            except OSError as error:
                raise write_error(picture, error) from None


def outdated_diagrams(analysis: Analysis) -> list[Diagram]:
    folder = analysis.project.path / "plots"
    return [
        diagram
        for diagram in standard_diagrams(analysis)
        if _read_stamp(folder / f"{diagram.name}.png") != _stamp(diagram.fingerprint())
    ]


def draw_plots(analysis: Analysis) -> None:
    """Draw the standard plots that are not current. It stops if the inputs change: whoever changed them draws."""
    path, outdated = analysis.project.path, outdated_diagrams(analysis)
    if not outdated:
        return
    from concurrent.futures import ThreadPoolExecutor

    from bazin.output.pictures import Pixels, pixels_of

    def is_current() -> bool:
        return read_contents(path)[0] == analysis.project.contents

    def store(diagram: Diagram, pixels: Pixels) -> None:
        data = pixels.as_png(_stamp(diagram.fingerprint()))
        with locked(path):
            if is_current():
                _install(path, diagram, data)

    with ThreadPoolExecutor(1) as beside:  # one plot is packed while the next is drawn
        storing = [beside.submit(store, diagram, pixels_of(diagram)) for diagram in outdated if is_current()]
    for job in storing:
        job.result()


def _install(path: Path, diagram: Diagram, data: bytes) -> Path:
    write_atomically(path, f"plots/{diagram.name}.png", data, durable=False)
    with suppress(OSError):
        (path / "plots" / "stale" / f"{diagram.name}.png").unlink()
        (path / "plots" / "stale").rmdir()
    return path / "plots" / f"{diagram.name}.png"


def save_picture(project: Project, diagram: Diagram) -> Path:
    """Save any diagram in plots/. It counts as outdated once an input changes."""
    from bazin.output.pictures import render

    data = render(diagram, stamp=_inputs_stamp(project))
    with locked(project.path):
        return _install(project.path, diagram, data)


def publish(analysis: Analysis, with_plots: bool = True) -> Analysis:
    analysis = write_results(analysis)
    if with_plots:
        draw_plots(analysis)
    return analysis
