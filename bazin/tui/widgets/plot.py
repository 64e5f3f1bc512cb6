"""A Diagram in the terminal.

It is drawn here and not by textual-plot 0.10, which cuts tick labels short when their width changes (1200 shows as
12), sets points a row off their curve, and reads labels as markup.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from bazin.engine.units import Array
from bazin.errors import one_line
from bazin.output.diagram import PICTURE_ONLY_KINDS, Diagram, Trace
from bazin.output.readable import readable_diagram
from bazin.tui import lettering
from bazin.tui.widgets.raster import Raster

_DARK_THEME_INKS = ("#5fb0ff", "#ffa552", "#b0b0b0", "#58d6a8", "#f08ad0", "#e6d75a", "#9d9dff", "#ffffff", "#ff6b6b")
_LIGHT_THEME_INKS = ("#00509e", "#a34300", "#555555", "#00704f", "#a8327d", "#6b5c00", "#5a4fcf", "#000000", "#c00000")
_GROUPS, _SELECTED_INK, _SUSPECT_INK = 8, 7, 8
_MARKERS = "⠶o+*#=%&"  # only without colour are the later groups told apart by these
_LEAST_ROWS_FOR_TWO_PANELS, _THE_SAME_WITH_A_LEGEND = 9, 20

InkedText = list[tuple[str, int | None]]  # stretches of text with their inks; None is the plain foreground


class Plot(Widget):
    ALLOW_SELECT = False
    DEFAULT_CSS = "Plot { height: 1fr; }"

    def __init__(self, with_legend: bool = True, least_margin: int = 0) -> None:
        super().__init__()
        self.diagram: Diagram | None = None
        self.selected_run: int | None = None
        self._with_legend, self._least_margin = with_legend, least_margin
        self._drawn: tuple[object, list[InkedText]] = (None, [])
        self._pens: dict[int | None, Style] = {}

    def show(self, diagram: Diagram, selected_run: int | None = None) -> None:
        self.diagram, self.selected_run, self._drawn = readable_diagram(diagram), selected_run, (None, [])
        self.refresh()

    def render_lines(self, crop: Region) -> list[Strip]:
        if self.diagram and self._drawn[0] != self.size:
            self._drawn = (self.size, self._draw(self.diagram, *self.size))
        self._pens = _pens(self.rich_style, self.app.current_theme.dark)
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        line = self._drawn[1][y] if y < len(self._drawn[1]) else ()
        segments = [Segment(text, self._pens.get(ink)) for text, ink in line]
        return Strip(segments).crop_extend(0, self.size.width, self._pens.get(None))

    def _draw(self, diagram: Diagram, width: int, height: int) -> list[InkedText]:
        diagram = diagram._replace(traces=[trace for trace in diagram.traces if trace.kind not in PICTURE_ONLY_KINDS])
        x_label = f"log {diagram.x_label}" if diagram.is_log_x else diagram.x_label
        legend = _legend(diagram.traces, width, self._sign) if self._with_legend else []
        rows = height - 3 - len(legend)
        panels = [(diagram, rows)]
        if diagram.lower and rows >= (_THE_SAME_WITH_A_LEGEND if legend else _LEAST_ROWS_FOR_TWO_PANELS):
            lower_rows = (rows - 1) * 2 // 5 | 1  # odd, so that a zero in the middle has a row of its own
            panels = [(diagram, rows - 1 - lower_rows), (diagram.lower, lower_rows)]
        captions = [f" {panel.y_label} against {x_label}".replace(" [-]", "") for panel, _ in panels]
        traces = [[t._replace(x=np.log10(t.x)) if diagram.is_log_x else t for t in p.traces] for p, _ in panels]
        values = [_finite_values(own) for own in traces]
        if rows < 2 or width < 20 or not all(len(x) for x, _ in values):
            return [[(captions[0], None)]]
        x_axis = _Axis(np.concatenate([x for x, _ in values]))
        y_axes = [_Axis(np.array(p.y_range) if p.y_range else y) for (p, _), (_, y) in zip(panels, values, strict=True)]
        y_ticks = [axis.ticks(count / 2.5) for axis, (_, count) in zip(y_axes, panels, strict=True)]
        # Stacked panels share their margin, so that their x axes line up.
        margin = max(self._least_margin, max(len(label) for _, labels in y_ticks for label in labels) + 1)
        lines: list[InkedText] = []
        for n, (_, count) in enumerate(panels):
            raster = Raster(max(1, width - margin - 2), count)
            self._paint(raster, [trace._replace(x=x_axis(trace.x), y=y_axes[n](trace.y)) for trace in traces[n]])
            lines += [[(captions[n], None)], *_with_y_labels(raster, *y_ticks[n], margin)]
        chosen = [trace.x[trace.runs == self.selected_run] for trace in traces[0] if trace.runs is not None]
        return [*lines, *_x_axis_lines(raster, x_axis, margin, x_axis(np.concatenate([[], *chosen]))), *legend]

    def _paint(self, raster: Raster, traces: list[Trace]) -> None:
        traces = sorted(traces, key=lambda trace: -trace.group)
        for trace in traces:
            if trace.kind == "span":
                for x in trace.x:
                    raster.line(np.array([x, x]), np.array([0.0, 1.0]), _ink(trace))
            elif trace.kind not in ("points", "suspect"):
                raster.line(trace.x, trace.y, _ink(trace), is_dashed=trace.kind == "guide")
        dotted = [trace for trace in traces if self._sign(trace) == _MARKERS[0]]
        for trace in dotted:
            raster.points(trace.x, trace.y, _ink(trace))
        for trace in dotted:
            if trace.runs is not None:
                chosen = trace.runs == self.selected_run
                raster.points(trace.x[chosen], trace.y[chosen], _SELECTED_INK)
        for trace in sorted(traces, key=lambda trace: trace.kind == "suspect"):
            if trace.kind in ("points", "suspect"):
                if self._sign(trace) != _MARKERS[0]:
                    raster.marks(trace.x, trace.y, self._sign(trace), _ink(trace))
                for is_beyond, arrow in ((trace.y > 1, "▲"), (trace.y < 0, "▼")):
                    if is_beyond.any():
                        raster.marks(trace.x[is_beyond], trace.y[is_beyond], arrow, _SUSPECT_INK)

    def _sign(self, trace: Trace) -> str:
        if trace.kind == "points" and lettering.is_plain():
            return _MARKERS.replace(_MARKERS[0], "x")[trace.group % _GROUPS]
        if trace.kind == "points":
            return _MARKERS[trace.group % _GROUPS if self.app.no_color else 0]
        return {"suspect": "!", "span": "│", "guide": "- -"}.get(trace.kind, "──")


@lru_cache(maxsize=8)
def _pens(plain: Style, is_dark: bool) -> dict[int | None, Style]:
    inks = _DARK_THEME_INKS if is_dark else _LIGHT_THEME_INKS
    return {None: plain} | {n: plain + Style(color=ink, bold=n >= _SELECTED_INK) for n, ink in enumerate(inks)}


def _finite_values(traces: Sequence[Trace]) -> tuple[Array, Array]:
    drawn = [trace for trace in traces if trace.kind != "span"]
    x, y = np.concatenate([[], *(t.x for t in drawn)]), np.concatenate([[], *(t.y for t in drawn)])
    valid = np.isfinite(x + y)
    return x[valid], y[valid]


def _with_y_labels(raster: Raster, ticks: Array, labels: list[str], margin: int) -> list[InkedText]:
    by_row = dict(zip(raster.cells(ticks, ticks)[1].tolist(), labels, strict=True))
    return [
        [(f"{by_row.get(row, ''):>{margin}}{'┤' if row in by_row else '│'}", None), *raster.row(row)]
        for row in range(raster.height)
    ]


def _x_axis_lines(raster: Raster, axis: "_Axis", margin: int, selected: Array) -> list[InkedText]:
    """A diamond on the axis stands under the selected run."""
    ticks, labels = axis.ticks(raster.width / 7)
    columns, numbers = raster.cells(ticks, ticks)[0].tolist(), ""
    for column, label in zip(columns, labels, strict=True):
        start = margin + 1 + column - len(label) // 2
        if len(numbers) < start <= margin + 2 + raster.width - len(label):
            numbers = numbers.ljust(start) + label
    selected = selected[np.isfinite(selected)]
    signs = dict.fromkeys(columns, "┬") | dict.fromkeys(raster.cells(selected, selected)[0].tolist(), "◆")
    rule = " " * margin + "└" + "".join(signs.get(column, "─") for column in range(raster.width))
    return [[(rule, None)], [(numbers, None)]]


def _ink(trace: Trace) -> int:
    return _SUSPECT_INK if trace.kind == "suspect" else trace.group % _GROUPS


def _legend(traces: Sequence[Trace], width: int, sign: Callable[[Trace], str]) -> list[InkedText]:
    lines: list[InkedText] = []
    for trace in traces:
        if trace.label:
            item = f" {sign(trace)} {one_line(trace.label)[:40]} "
            if not lines or sum(cell_len(text) for text, _ in lines[-1]) + cell_len(item) > width:
                lines.append([])
            lines[-1].append((item, _ink(trace)))
    return lines


class _Axis:
    def __init__(self, values: Array) -> None:
        low, high = float(values.min()), float(values.max())
        pad = max(0.03 * (high - low), 0.005 * abs(high)) or 1.0
        self.low, self.high = low - pad, high + pad

    def __call__(self, values: Array) -> Array:
        return (values - self.low) / (self.high - self.low)

    def ticks(self, most: float) -> tuple[Array, list[str]]:
        """Positions and labels of round values: two at least."""
        power = 10.0 ** math.floor(math.log10((self.high - self.low) / max(most, 2)))
        ticks: Array = np.empty(0)
        decimals = 0
        for step in (10 * power, 5 * power, 2 * power, power):
            finer = step * np.arange(math.ceil(self.low / step), math.floor(self.high / step) + 1)
            if len(ticks) < 2 or len(finer) <= most + 1:
                ticks, decimals = finer, max(0, -math.floor(math.log10(step) + 1e-9))
        return self(ticks), [f"{tick:z.{decimals}f}" for tick in ticks]
