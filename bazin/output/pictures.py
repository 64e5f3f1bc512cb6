"""Drawing a Diagram as PNG, SVG or PDF. Importing this module loads matplotlib."""

import io
import logging
import re
import textwrap
import threading
import warnings
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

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

_STYLE: Any = {"font.size": 10, "svg.hashsalt": "bazin", "text.usetex": False, "axes.formatter.useoffset": False}
_TITLE_LETTERS_PER_INCH = 118  # of the figure's width, in letters of 1 pt
_DRAWING = threading.Lock()  # matplotlib's settings and fonts are shared by all threads


def render(diagram: Diagram, file_format: str = "png", stamp: str = "", is_small: bool = False) -> bytes:
    """The picture's file. A PNG carries `stamp`, by which it is later known as current or outdated.

    `is_small` keeps the lettering legible at half a page's width.
    """
    return _saved(figure_of(readable_diagram(diagram), is_small), file_format, stamp)


class _Picture(Figure):
    def _repr_png_(self) -> bytes:
        """Jupyter shows a plain Figure only after pyplot has been loaded."""
        return _saved(self, "png", "")


def figure_of(diagram: Diagram, is_small: bool = False) -> Figure:
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    with _DRAWING, matplotlib.rc_context(_STYLE):
        return _figure(diagram, is_small)


def _saved(figure: Figure, file_format: str, stamp: str) -> bytes:
    metadata: dict[str, dict[str, str | None]] = {
        "png": {"Software": None, "Comment": stamp},
        "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
        "pdf": {"CreationDate": None},
    }
    options: Any = {"pil_kwargs": {"compress_level": 2}} if file_format == "png" else {}
    with _DRAWING, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing|Matplotlib currently does not support")
        file = io.BytesIO()
        figure.savefig(file, format=file_format, dpi=150, metadata=metadata[file_format], **options)
    return file.getvalue()


def _figure(diagram: Diagram, is_small: bool) -> Figure:
    figure = _Picture(figsize=(5.6, 4.1) if is_small else (7, 4.6))
    left = 0.135 if is_small else 0.115
    heading = textwrap.wrap(one_line(diagram.heading), 76, max_lines=2, placeholder=" ...")
    # Fixed margins: an automatic layout draws everything twice.
    height, below = 0.80 - 0.045 * len(heading), 0.24 if diagram.lower else 0.0
    axes = figure.add_axes((left, 0.115 + below, 0.975 - left, height - below))
    figure.text(
        0.545, 0.975, "\n".join(heading), ha="center", va="top", weight="bold", parse_math=False, **_fonts(heading)
    )
    fitting_pt = _TITLE_LETTERS_PER_INCH * figure.get_figwidth() / max(1, len(diagram.title))
    axes.set_title(diagram.title, fontsize=min(10, fitting_pt), y=1.0, parse_math=False)
    _fill(axes, diagram)
    if diagram.lower:
        _fill(figure.add_axes((left, 0.115, 0.975 - left, below - 0.03), sharex=axes), diagram.lower)
        axes.tick_params(labelbottom=False)
        axes.set_xlabel("")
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
    elif handles := axes.get_legend_handles_labels()[0]:
        labels = [one_line(trace.label)[:60] for trace in diagram.traces if trace.label]
        ordered = sorted(handles, key=lambda handle: int(str(handle.get_label())))
        legend = axes.legend(ordered, labels, fontsize=8.5, framealpha=0.9, ncols=1 + len(labels) // 10)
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
    if trace.kind == "points":
        face = "white" if trace.group else colour
        if trace.error is not None:
            axes.errorbar(x, y, trace.error, fmt="none", ecolor=colour, elinewidth=0.8, capsize=2)
        axes.plot(x, y, pick(_MARKERS), color=colour, markerfacecolor=face, markersize=4.5, label=label, zorder=3)
    elif trace.kind == "suspect":
        axes.plot(x, y, "x", color="#c00000", markersize=11, markeredgewidth=1.8, label=label, zorder=4)
    elif trace.kind == "band":
        axes.fill_between(x, below, y, fc=pick(_FILLS), ec="#666666", hatch=pick(_HATCHES), lw=0.5, label=label)
    elif trace.kind == "span":
        axes.axvspan(x[0], x[1], fc=pick(_FILLS), ec="#999999", hatch=pick(_HATCHES), lw=0, label=label, zorder=0)
    else:
        dash = "--" if trace.kind == "guide" and not trace.group else pick(_DASHES)
        axes.plot(x, y, linestyle=dash, color=colour, linewidth=0.7 if len(x) > 500 else 1.4, label=label)
