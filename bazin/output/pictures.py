"""Drawing a Diagram as PNG, SVG or PDF. Importing this module loads matplotlib."""

import io
import logging
import math
import re
import textwrap
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from bazin.errors import one_line
from bazin.output.diagram import Diagram, Trace
from bazin.output.notation import SYMBOL, typeset_axis_label, typeset_symbols
from bazin.output.readable import readable_diagram

# Each group differs in colour, marker and dash at once, so that it survives greyscale and colour blindness.
_COLOURS = ("#00457e", "#c25400", "#555555", "#00805c", "#a8327d", "#7a6a00", "#3a8fc7", "#000000")
_MARKERS = "os^Dv<>P"
_DASHES = ("-", "--", ":", "-.", (0, (6, 1, 1, 1, 1, 1)), (0, (9, 3)), (0, (2, 2)))
_HATCHES = ("", "//", "..", "\\\\", "xx", "--", "oo")
_FILLS = ("#c6dbef", "#fdd0a2", "#e5e5e5", "#c7e9c0", "#f4cae4", "#fff2ae", "#ffffff")

_STYLE: Any = {
    "font.size": 10,
    "lines.markersize": 4.5,
    "svg.hashsalt": "bazin",
    "text.usetex": False,
    "axes.formatter.useoffset": False,
    # The same letters as the usual set, without the search for its 20 reserve fonts.
    "mathtext.fontset": "custom",
    "mathtext.cal": "sans",
    "mathtext.fallback": None,
}
_PRINT_STYLE: Any = _STYLE | {
    "font.size": 9,
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "axes.linewidth": 0.6,
    "axes.labelpad": 2,
    "lines.markersize": 3.4,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
}
_TITLE_LETTERS_PER_INCH = 118  # of the figure's width, in letters of 1 pt
_MOST_SEPARATE_POINTS = 300  # beyond it, error bars would hide each other, and a vector file would swell
_DRAWING = threading.Lock()  # matplotlib's settings and fonts are shared by all threads
_LONGEST_LABEL = 60
_MM_PER_INCH = 25.4
_SCREEN_DPI, _PRINT_DPI = 150, 300


class PrintSize(NamedTuple):
    width_mm: float
    height_mm: float


COLUMN, PAGE = PrintSize(84, 68), PrintSize(150, 86)


def print_size_of(diagram: Diagram) -> PrintSize:
    """A journal's column, unless a second panel or a long legend needs the page's width."""
    return PAGE if diagram.lower or sum(bool(trace.label) for trace in diagram.traces) > 8 else COLUMN


def render(diagram: Diagram, file_format: str = "png", stamp: str = "", size: PrintSize | None = None) -> bytes:
    """The picture's file. A PNG carries `stamp`, by which it is later known as current or outdated.

    With a `size` it is for print: 300 dpi, and no title, as a caption will stand under it.
    """
    return _saved(figure_of(readable_diagram(diagram), size), file_format, stamp, size)


def exported(diagram: Diagram, file_format: str, is_for_print: bool) -> bytes:
    return render(diagram, file_format, size=print_size_of(diagram) if is_for_print else None)


class _Picture(Figure):
    def _repr_png_(self) -> bytes:
        """Jupyter shows a plain Figure only after pyplot has been loaded."""
        with _drawing(None):
            self.savefig(file := io.BytesIO(), format="png", dpi=_SCREEN_DPI)
        return file.getvalue()


def figure_of(diagram: Diagram, size: PrintSize | None = None) -> Figure:
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    with _drawing(size):
        return _figure_for_print(diagram, size) if size else _titled_figure(diagram)


@contextmanager
def _drawing(size: PrintSize | None) -> Iterator[None]:
    with _DRAWING, matplotlib.rc_context(_PRINT_STYLE if size else _STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing|Matplotlib currently does not support")
        yield


class Pixels(NamedTuple):
    """A picture that is drawn, but not yet packed. Packing needs no lock, and lets other threads run."""

    image: Image.Image
    dpi: int

    def as_png(self, stamp: str) -> bytes:
        texts, file = PngInfo(), io.BytesIO()
        texts.add_text("Comment", stamp)
        self.image.convert("RGB").save(file, "png", pnginfo=texts, dpi=(self.dpi, self.dpi), compress_level=2)
        return file.getvalue()


def pixels_of(diagram: Diagram) -> Pixels:
    return _pixels(figure_of(readable_diagram(diagram)), None)


def _pixels(figure: Figure, size: PrintSize | None) -> Pixels:
    dpi, canvas = _PRINT_DPI if size else _SCREEN_DPI, FigureCanvasAgg(figure)
    with _drawing(size):
        figure.set_dpi(dpi)
        canvas.draw()
    return Pixels(Image.fromarray(np.asarray(canvas.buffer_rgba())), dpi)


def _saved(figure: Figure, file_format: str, stamp: str, size: PrintSize | None) -> bytes:
    if file_format == "png":
        return _pixels(figure, size).as_png(stamp)
    dated = ("Date", "Creator", "Format", "Type") if file_format == "svg" else ("CreationDate",)
    dpi, file = _PRINT_DPI if size else _SCREEN_DPI, io.BytesIO()
    with _drawing(size):
        figure.savefig(file, format=file_format, dpi=dpi, metadata=dict.fromkeys(dated))
    return file.getvalue()


def _add_panels(figure: Figure, diagram: Diagram, left: float, bottom: float, top: float) -> Axes:
    """With fixed margins, as shares of the figure: an automatic layout draws everything twice."""
    width, below = 0.975 - left, 0.3 * (top - bottom) if diagram.lower else 0.0
    axes = figure.add_axes((left, bottom + below, width, top - bottom - below))
    _fill(axes, diagram)
    if diagram.lower:
        _fill(figure.add_axes((left, bottom, width, below - 0.03), sharex=axes), diagram.lower)
        axes.tick_params(labelbottom=False)
        axes.set_xlabel("")
    return axes


def _figure_for_print(diagram: Diagram, size: PrintSize) -> Figure:
    figure = _Picture(figsize=(size.width_mm / _MM_PER_INCH, size.height_mm / _MM_PER_INCH))
    # The legend stands above the axes, as it would hide points in so small a picture.
    lengths = [len(trace.label[:_LONGEST_LABEL]) for trace in diagram.traces if trace.label]
    for columns in range(max(1, len(lengths)), 0, -1):
        widths_mm = [9 + 1.15 * max(part, default=0) for part in np.array_split(lengths, columns)]
        if sum(widths_mm) <= size.width_mm - 2:
            break
    legend_mm = 3 + 3.4 * max(2 if size is COLUMN else 1, math.ceil(len(lengths) / columns))
    axes = _add_panels(figure, diagram, 15.5 / size.width_mm, 10.5 / size.height_mm, 1 - legend_mm / size.height_mm)
    corner = (0.985, axes.get_position().y1)
    place = {"loc": "lower right", "bbox_to_anchor": corner, "bbox_transform": figure.transFigure, "borderaxespad": 0}
    _add_legend(axes, diagram, ncols=columns, frameon=False, columnspacing=1, handletextpad=0.4, **place)
    return figure


def _titled_figure(diagram: Diagram) -> Figure:
    figure = _Picture(figsize=(7, 4.6))
    heading = textwrap.wrap(one_line(diagram.heading), 76, max_lines=2, placeholder=" ...")
    figure.text(
        0.545, 0.975, "\n".join(heading), ha="center", va="top", weight="bold", parse_math=False, **_fonts(heading)
    )
    if basis := textwrap.shorten(one_line(diagram.basis), 100, placeholder=" ..."):
        figure.text(0.975, 0.012, basis, ha="right", size=8, color="#444444", parse_math=False, **_fonts([basis]))
    axes = _add_panels(figure, diagram, 0.115, 0.145 if basis else 0.115, 0.915 - 0.045 * len(heading))
    _add_legend(axes, diagram, framealpha=0.9, ncols=1 + sum(bool(trace.label) for trace in diagram.traces) // 10)
    fitting_pt = _TITLE_LETTERS_PER_INCH * figure.get_figwidth() / max(1, len(diagram.title))
    axes.set_title(diagram.title, fontsize=min(10, fitting_pt), y=1.0, parse_math=False)
    return figure


def _fill(axes: Axes, diagram: Diagram) -> None:
    axes.set_xlabel(typeset_axis_label(diagram.x_label))
    axes.set_ylabel(typeset_axis_label(diagram.y_label))
    axes.grid(color="#dddddd", linewidth=0.6)
    axes.set_axisbelow(True)
    if diagram.is_log_x:
        axes.set_xscale("log")
    below = 0.0
    for trace in diagram.traces:
        _draw(axes, trace, below)
        below = trace.y if trace.kind == "band" else below  # type: ignore[assignment]
    if not any(np.isfinite(trace.y).any() for trace in diagram.traces):
        axes.text(0.5, 0.5, "No values: see the notes", ha="center", transform=axes.transAxes)


def _add_legend(axes: Axes, diagram: Diagram, **options: Any) -> None:
    handles = sorted(axes.get_legend_handles_labels()[0], key=lambda handle: int(str(handle.get_label())))
    if not handles or not any(np.isfinite(trace.y).any() for trace in diagram.traces):
        return
    labels = [one_line(trace.label)[:_LONGEST_LABEL] for trace in diagram.traces if trace.label]
    legend = axes.legend(handles, labels, fontsize="small", labelspacing=0.3, **options)
    for text, label in zip(legend.get_texts(), labels, strict=True):
        is_ours = "$" not in label and "\\" not in label and SYMBOL.match(label)
        text.set(text=typeset_symbols(label) if is_ours else label, parse_math=bool(is_ours), **_fonts([label]))


def _fonts(lines: list[str]) -> dict:
    """Fall back on an installed East Asian font for text that the default font lacks."""
    if all(ord(letter) < 0x2E80 for line in lines for letter in line):
        return {}
    from matplotlib.font_manager import fontManager

    wanted = re.compile("CJK|YaHei|PingFang|Hiragino|Malgun|WenQuanYi|Droid Sans Fallback|Arial Unicode")
    return {"family": ["DejaVu Sans", *sorted({font.name for font in fontManager.ttflist if wanted.search(font.name)})]}


def _draw(axes: Axes, trace: Trace, below: "float | np.ndarray") -> None:
    def pick(options: "str | tuple") -> str:
        return options[trace.group % len(options)]

    # Matplotlib hides a label that begins with an underscore, so the legend gets a serial number and its text later.
    label = str(len(axes.get_legend_handles_labels()[0])) if trace.label else None
    colour, x, y = pick(_COLOURS), trace.x, trace.y
    is_crowded, size_pt = len(x) > _MOST_SEPARATE_POINTS, matplotlib.rcParams["lines.markersize"]
    marker: Any = {"label": label, "rasterized": is_crowded, "zorder": 4}
    if trace.kind == "points":
        if trace.error is not None and not is_crowded:
            axes.errorbar(x, y, trace.error, fmt="none", ecolor=colour, elinewidth=0.8, capsize=2)
        marker |= {"markersize": 1, "alpha": 0.4, "zorder": 1.5} if is_crowded else {"zorder": 3}
        axes.plot(x, y, pick(_MARKERS), color=colour, markerfacecolor="white" if trace.group else colour, **marker)
    elif trace.kind == "suspect":
        axes.plot(x, y, "x", color="#c00000", markersize=2.2 * size_pt, markeredgewidth=0.4 * size_pt, **marker)
    elif trace.kind == "doubt":
        axes.plot(x, y, "o", color="#c25400", markersize=2.6 * size_pt, markerfacecolor="none", **marker)
    elif trace.kind == "omitted":
        axes.plot(x, y, "D", color="#666666", markerfacecolor="none", **marker)
    elif trace.kind == "interval":
        assert trace.error is not None
        axes.fill_between(x, y - trace.error, y + trace.error, fc=pick(_FILLS), lw=0, label=label)
    elif trace.kind == "band":
        axes.fill_between(x, below, y, fc=pick(_FILLS), ec="#666666", hatch=pick(_HATCHES), lw=0.5, label=label)
    elif trace.kind == "span":
        axes.axvspan(x[0], x[1], fc=pick(_FILLS), ec="#999999", hatch=pick(_HATCHES), lw=0, label=label, zorder=0)
    else:
        dash = "--" if trace.kind == "guide" and not trace.group else pick(_DASHES)
        axes.plot(x, y, linestyle=dash, color=colour, linewidth=0.7 if len(x) > 500 else 1.4, label=label)
