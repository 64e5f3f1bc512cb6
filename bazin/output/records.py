"""A reduced record as a line of text, as JSON and as a picture."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from bazin.engine.records.reduction import Steady
from bazin.engine.records.signals import block_means, low_pass
from bazin.output.diagram import Diagram, Trace
from bazin.project.project import Project
from bazin.project.reducing import Reduction
from bazin.project.storage import write_atomically

_MOST_POINTS = 4000


def part_line(reduction: Reduction, part: Steady) -> str:
    start_s, end_s = reduction.seconds(part.window)
    zero = f" from {reduction.zero.name}" if reduction.zero and reduction.zero.name else ""
    doubt = "DOUBTFUL: " if part.is_doubtful else ""
    calibration = f", calibration {reduction.calibration.name}" if reduction.calibration else ""
    return (
        f"{doubt}{part.speed_m_s:.4f} m/s, {part.drag_N:#.5g} ± {part.error_N:#.2g} N, "
        f"from {start_s:.1f} to {end_s:.1f} s, zero {part.zero_N:.3g} N{zero}{calibration}"
    )


def part_json(reduction: Reduction, part: Steady) -> dict[str, Any]:
    return {
        "file": str(reduction.path),
        "speed_m_s": part.speed_m_s,
        "drag_N": part.drag_N,
        "drag_error_N": part.error_N,
        "doubtful": part.is_doubtful,
        "candidates_s": [reduction.seconds(candidate) for candidate in part.candidates],
        "group": reduction.group or None,
        "window_s": reduction.seconds(part.window),
        "zero_N": part.zero_N,
        "zero_window_s": part.zero_window and reduction.seconds(part.zero_window),
        "calibration": reduction.calibration and reduction.calibration.name,
        "channel_means": reduction.record.means(part.window),
        "channel_zeros": reduction.zero_means(part),
        "notes": [note.as_json() for note in part.notes],
    }


def picture_stem(reduction: Reduction, path: Path) -> str:
    group = re.sub(r"\W+", "-", reduction.group).strip("-")[:60]
    return f"{path.stem}-{group}" if group else path.stem


def record_diagram(
    reduction: Reduction,
    parts: Sequence[Steady],
    cutoff_hz: float | None = None,
    shown_s: Sequence[float] = (0, np.inf),
) -> Diagram:
    """The force over the speed, with the zero, the windows and their rivals. The filter changes no mean."""
    reducer = reduction.reducer
    time_s = block_means(reduction.record.time_s, reducer.block)
    force_N = low_pass(reducer.force_N, cutoff_hz * reducer.step_s) if cutoff_hz else reducer.force_N
    is_shown = (time_s >= shown_s[0]) & (time_s <= shown_s[1])
    size = 1 + int(is_shown.sum()) // _MOST_POINTS
    time_s, force_N, speed_m_s = (
        block_means(values[is_shown], size) for values in (time_s, force_N, reducer.speed_m_s)
    )
    spans, levels = [], []
    for number, part in enumerate(parts):
        for label, window, level_N, group in (
            ("window", part.window, part.zero_N + part.sign * part.drag_N, 1),
            ("zero", part.zero_window, part.zero_N, 3),
        ):
            if window and (ends_s := np.array(reduction.seconds(window)))[0] >= shown_s[0] and ends_s[1] <= shown_s[1]:
                spans.append(Trace(label if number == 0 else "", "span", ends_s, np.full(2, np.nan), group))
                levels.append(Trace("", "line", ends_s, np.full(2, level_N), group))
    rivals = [candidate for part in parts for candidate in part.candidates if candidate != part.window]
    for number, candidate in enumerate(rivals):
        if (ends_s := np.array(reduction.seconds(candidate)))[0] >= shown_s[0] and ends_s[1] <= shown_s[1]:
            spans.append(Trace("" if number else "other candidate", "span", ends_s, np.full(2, np.nan), 4))
    speeds = [Trace("", "line", time_s, speed_m_s), *(span._replace(label="") for span in spans)]
    lower = Diagram("", "", "time [s]", "speed [m/s]", speeds)
    traces = [Trace(f"force, low-pass at {cutoff_hz:g} Hz" if cutoff_hz else "force", "line", time_s, force_N)]
    title = part_line(reduction, parts[0]) if len(parts) == 1 else f"{len(parts) or 'No'} steady parts"
    name = f"records/{picture_stem(reduction, reduction.path)}"
    return Diagram(name, title, "time [s]", "force [N]", traces + spans + levels, reduction.name, lower=lower)


def save_record_picture(project: Project, condition: str, number: int, reduction: Reduction) -> None:
    """Named like the record's copy. It shows samples, so no change of the project outdates it."""
    from bazin.output.pictures import render

    picture = render(record_diagram(reduction, reduction.parts))
    stem = picture_stem(reduction, Path(project.runs(condition).find(number).cells["record"]))
    write_atomically(project.path, f"plots/records/{stem}.png", picture, durable=False)
