"""The report's figures as files, each with the width that it has on the page."""

from collections.abc import Callable
from typing import NamedTuple

from bazin.output.report.blocks import FigureRow, Report
from bazin.project.report_pictures import Picture

_LOGO_BOX_MM = (60, 26)


class Image(NamedTuple):
    file: str  # from the report's folder
    data: bytes
    width_mm: float


def _fitted(name: str, picture: Picture, width_mm: float, height_mm: float) -> Image:
    return Image(f"pictures/{name}.{picture.suffix}", picture.data, round(min(width_mm, height_mm * picture.aspect), 2))


def draw_images(report: Report, suffix: str, progress: Callable[[float], None]) -> dict[str, Image]:
    """By the figure's name. One that has its row to itself takes the page's width."""
    from bazin.output.pictures import COLUMN, PAGE, render

    images = {"logo": _fitted("logo", report.cover.logo, *_LOGO_BOX_MM)} if report.cover.logo else {}
    rows = [block.figures for block in report.blocks if isinstance(block, FigureRow)]
    for done, figures in enumerate(rows):
        progress(done / len(rows))
        size = PAGE if len(figures) == 1 else COLUMN
        for name, content in ((figure.name, figure.content) for figure in figures):
            if isinstance(content, Picture):
                images[name] = _fitted(name, content, *size)
            else:
                images[name] = Image(f"plots/{name}.{suffix}", render(content, suffix, size=size), size.width_mm)
    return images
