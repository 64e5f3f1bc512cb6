"""A Diagram in the terminal.

It is drawn here and not by textual-plot 0.10, which cuts tick labels short when their width changes (1200 shows as
12), sets points a row off their curve, and reads labels as markup.
"""

import math

import numpy as np
from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from bazin.engine.units import Array
from bazin.errors import one_line
from bazin.output.diagram import Diagram, Trace
from bazin.output.readable import readable_diagram
from bazin.tui.widgets.raster import Raster

_DARK_THEME_INKS = ("#5fb0ff", "#ffa552", "#b0b0b0", "#58d6a8", "#f08ad0", "#e6d75a", "#9d9dff", "#ffffff", "#ff6b6b")
_LIGHT_THEME_INKS = ("#00509e", "#a34300", "#555555", "#00704f", "#a8327d", "#6b5c00", "#5a4fcf", "#000000", "#c00000")
_GROUPS, _SELECTED_INK, _SUSPECT_INK = 8, 7, 8
_MARKERS = "●o+*#=%&"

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
        plain, inks = self.rich_style, _DARK_THEME_INKS if self.app.current_theme.dark else _LIGHT_THEME_INKS
        self._pens = {None: plain} | {
            n: plain + Style(color=ink, bold=n >= _SELECTED_INK) for n, ink in enumerate(inks)
        }
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        line = self._drawn[1][y] if y < len(self._drawn[1]) else ()
        segments = [Segment(text, self._pens.get(ink)) for text, ink in line]
        return Strip(segments).crop_extend(0, self.size.width, self._pens.get(None))

    def _draw(self, diagram: Diagram, width: int, height: int) -> list[InkedText]:
        x_label = f"log {diagram.x_label}" if diagram.is_log_x else diagram.x_label
        caption: InkedText = [(f" {diagram.y_label} against {x_label}".replace(" [-]", ""), None)]
        traces = [trace._replace(x=np.log10(trace.x)) if diagram.is_log_x else trace for trace in diagram.traces]
        legend = _legend(traces, width) if self._with_legend else []
        rows = height - 3 - len(legend)
        shown = [(trace, np.isfinite(trace.x + trace.y)) for trace in traces if trace.kind != "span"]
        if rows < 2 or width < 20 or not any(valid.any() for _, valid in shown):
            return [caption]
        x_axis = _Axis(np.concatenate([trace.x[valid] for trace, valid in shown]))
        y_axis = _Axis(np.concatenate([trace.y[valid] for trace, valid in shown]))
        y_ticks, y_labels = y_axis.ticks(rows / 2.5)
        # Stacked panels share their margin, so that their x axes line up.
        margin = max(self._least_margin, max(map(len, y_labels)) + 1)
        raster = Raster(max(1, width - margin - 2), rows)
        self._paint(raster, [trace._replace(x=x_axis(trace.x), y=y_axis(trace.y)) for trace in traces])

        by_row = dict(zip(raster.cells(y_ticks, y_ticks)[1].tolist(), y_labels, strict=True))
        body: list[InkedText] = [
            [(f"{by_row.get(row, ''):>{margin}}{'┤' if row in by_row else '│'}", None), *raster.row(row)]
            for row in range(rows)
        ]
        x_ticks, x_labels = x_axis.ticks(raster.width / 7)
        columns, numbers = raster.cells(x_ticks, x_ticks)[0].tolist(), ""
        for column, label in zip(columns, x_labels, strict=True):
            start = margin + 1 + column - len(label) // 2
            if len(numbers) < start <= width - len(label):
                numbers = numbers.ljust(start) + label
        rule = " " * margin + "└" + "".join("┬" if column in columns else "─" for column in range(raster.width))
        return [caption, *body, [(rule, None)], [(numbers, None)], *legend]

    def _paint(self, raster: Raster, traces: list[Trace]) -> None:
        for trace in sorted(traces, key=lambda trace: -trace.group):
            if trace.kind == "span":
                for x in trace.x:
                    raster.line(np.array([x, x]), np.array([0.0, 1.0]), _ink(trace))
            elif trace.kind not in ("points", "suspect"):
                raster.line(trace.x, trace.y, _ink(trace), is_dashed=trace.kind == "guide")
        for trace in sorted(traces, key=lambda trace: (trace.kind == "suspect", -trace.group)):
            if trace.kind in ("points", "suspect"):
                raster.marks(trace.x, trace.y, _sign(trace), _ink(trace))
            if trace.kind == "points" and trace.runs is not None:
                chosen = trace.runs == self.selected_run
                raster.marks(trace.x[chosen], trace.y[chosen], "◆", _SELECTED_INK)


def _ink(trace: Trace) -> int:
    return _SUSPECT_INK if trace.kind == "suspect" else trace.group % _GROUPS


def _sign(trace: Trace) -> str:
    return {"points": _MARKERS[trace.group % _GROUPS], "suspect": "!", "span": "│", "guide": "- -"}.get(
        trace.kind, "──"
    )


def _legend(traces: list[Trace], width: int) -> list[InkedText]:
    lines: list[InkedText] = []
    for trace in traces:
        if trace.label:
            item = f" {_sign(trace)} {one_line(trace.label)[:40]} "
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
