"""Which columns of a table are in view. A number is shown whole or not at all; only text may be shortened."""

from collections.abc import Sequence
from typing import NamedTuple

_LEAST_TEXT = 12
_MARGINS = 2  # for a row's mark at the left, and the sign at the right that there is more


class ColumnLayout(NamedTuple):
    widths: dict[int, int]  # by the column's position
    gap: int
    fixed: int  # how many columns stay while the rest scroll
    has_more_left: bool
    has_more_right: bool


def lay_out_columns(
    widths: Sequence[int], is_text: Sequence[bool], fixed: int, skipped: int, room: int
) -> ColumnLayout:
    """`skipped` columns after the `fixed` ones have scrolled out of view."""
    count, needed = len(widths), sum(widths) + len(widths)
    if needed <= room:
        return ColumnLayout(dict(enumerate(widths)), 2 if needed + count <= room else 1, 0, False, False)
    room -= _MARGINS - 1  # the last column needs no gap
    fixed = min(fixed, count - 1)
    while fixed and sum(widths[:fixed]) + fixed > room // 2:
        fixed -= 1
    # No more are skipped than it takes to bring the last column into view.
    while skipped and (fixed + skipped >= count or needed - sum(w + 1 for w in widths[fixed:][: skipped - 1]) <= room):
        skipped -= 1
    shown: dict[int, int] = {}
    for position in (*range(fixed), *range(fixed + skipped, count)):
        if widths[position] < room:
            shown[position] = widths[position]
            room -= widths[position] + 1
            continue
        if is_text[position] and room > _LEAST_TEXT:
            shown[position] = room - 1
        break
    has_more = max(shown, default=-1) < count - 1 or (shown[count - 1] < widths[-1] and len(shown) > fixed + 1)
    return ColumnLayout(shown, 1, fixed, skipped > 0, has_more)
