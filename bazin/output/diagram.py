"""A diagram, described once for the terminal and for picture files."""

import zlib
from collections.abc import Sequence
from typing import Literal, NamedTuple

from bazin.engine.units import Array

PICTURE_FORMATS = ("png", "svg", "pdf")

# points: measured. line: faired or calculated. guide: a dashed line to compare with. suspect: points that look wrong.
# band: the area between the trace before it and this one. span: a stretch of x, from x[0] to x[1].
# interval: a band of `error` about y. doubt: points still to check. omitted: the points of runs that are left out.
Kind = Literal["points", "line", "guide", "suspect", "band", "span", "interval", "doubt", "omitted"]
PICTURE_ONLY_KINDS = ("interval", "doubt", "omitted")  # a terminal's cells are too coarse for them


class Trace(NamedTuple):
    label: str  # empty for one that stays out of the legend
    kind: Kind
    x: Array
    y: Array
    group: int = 0  # traces of one group share a colour, a marker and a dash
    error: Array | None = None  # half the height of each point's error bar
    runs: Array | None = None  # the run behind each point


class Diagram(NamedTuple):
    name: str  # of its file
    title: str
    x_label: str
    y_label: str
    traces: Sequence[Trace]
    heading: str = ""  # the user's own text, such as the project's title
    is_log_x: bool = False
    lower: "Diagram | None" = None  # a second panel, on the same x axis
    y_range: tuple[float, float] | None = None  # for the terminal, whose few rows cannot spare any for a far point
    basis: str = ""  # the method, the scale and the loading condition, for a picture that stands alone

    def fingerprint(self) -> str:
        """Changes whenever the picture would."""
        words = repr([self.title, self.x_label, self.y_label, self.heading, self.basis]).encode("utf-8", "replace")
        for trace in self.traces:
            words += repr((trace.label, trace.kind, trace.group)).encode("utf-8", "replace")
            words += b"".join(values.tobytes() for values in (trace.x, trace.y, trace.error) if values is not None)
        return f"{zlib.crc32(words):08x}{zlib.adler32(words):08x}"
