"""A run's sinkage and trim from a record: from a gauge at each end, or from a channel for each."""

from bazin.engine.records.reduction import Steady
from bazin.project.edits import Cells
from bazin.project.reducing import Reduction
from bazin.readers.headers import meaning_of, split_title
from bazin.readers.records.titles import plain_title
from bazin.readers.run_schema import RUN_COLUMNS
from bazin.readers.units import factors_to

_GAUGES = {column.role: column for column in RUN_COLUMNS.values() if column.is_gauge}


def gauge_cells(reduction: Reduction, part: Steady) -> tuple[Cells, list[str]]:
    """The movements from rest, and what was assumed about their signs."""
    rig, cells, assumed = reduction.rig, dict[str, str](), {}
    zeros = {plain_title(title): mean for title, mean in reduction.zero_means(part).items()}
    for full_title, mean in reduction.record.means(part.window).items():
        title = plain_title(full_title)
        role, unit = meaning_of(title) or ("", None)
        words, length_unit = split_title(title, ("mm", "cm", "m"))
        is_heave = words == ["heave"]
        role, unit = ("sinkage", length_unit) if is_heave else (role, unit)
        if role not in _GAUGES or not unit or title not in zeros or _GAUGES[role].key in cells:
            continue
        if role == "trim":
            counts, what, said = rig.trim_counts or "bow-up", "trim was", rig.trim_counts
            sign = 1 if counts == "bow-up" else -1
        else:
            counts = rig.sinkage_counts or ("downward" if role == "sinkage" and not is_heave else "upward")
            what, said = f"{words[0]} was" if role == "sinkage" else "sinkage gauges were", rig.sinkage_counts
            sign = 1 if counts == ("downward" if role == "sinkage" else "upward") else -1
        gauge = _GAUGES[role]
        cells[gauge.key] = f"{sign * (mean - zeros[title]) * factors_to(gauge.unit)[unit]:.6g}"
        if not said:
            assumed[role] = f"The {what} assumed to be positive {counts}."
    if {"sinkage_fore_mm", "sinkage_aft_mm"} <= cells.keys():  # the other two are then worked out from these
        cells = {key: cells[key] for key in ("sinkage_fore_mm", "sinkage_aft_mm")}
        assumed = {role: remark for role, remark in assumed.items() if role == "sinkage_fore"}
    return cells, list(dict.fromkeys(assumed.values()))
