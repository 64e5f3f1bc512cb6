"""A comparison's answer in words: which is better, by how much, over which speeds, and whether that can be told."""

from itertools import groupby

import numpy as np

from bazin.engine.units import KNOT_M_S, Array
from bazin.studies.comparison import ComparedTest
from bazin.studies.differences import CANNOT_TELL, LARGER, difference

_MOST_STRETCHES = 4


def _between(values: Array, spec: str) -> str:
    ends = dict.fromkeys(f"{value:{spec}}" for value in (values.min(), values.max()))
    return " to ".join(ends)


def _speeds(speed_m_s: Array, has_ship: bool) -> str:
    ends = _between(speed_m_s / KNOT_M_S, ".4g") + " kn" if has_ship else _between(speed_m_s, ".3g") + " m/s"
    return f"from {ends}" if " to " in ends else f"at {ends}"


def answer(baseline: ComparedTest, other: ComparedTest, speed_m_s: Array) -> str:
    name, against = (
        (other.name, baseline.name)
        if other.short_name == baseline.short_name
        else (other.short_name, baseline.short_name)
    )
    found = difference(baseline.at(speed_m_s).headline, other.at(speed_m_s).headline, baseline.shared_sources(other))
    percent, answers, has_ship = 100 * found.share, found.answers, baseline.has_ship
    what = "power" if has_ship else "drag"
    if not len(percent) or not np.isfinite(percent).all():
        return f"{name} and {against} have no results at the same speeds, so we cannot tell."
    if np.isnan(found.half_width).all():
        return (
            f"The {what} of {name} differs from that of {against} by {_between(percent, '+.1f')} % "
            f"{_speeds(speed_m_s, has_ship)}. There are too few runs to say whether this is more than their scatter."
        )
    doubt = "uncertainty" if all(test.results.case.tank.knows_dynamometer for test in (baseline, other)) else "scatter"
    if (answers == CANNOT_TELL).all():
        return (
            f"We cannot tell {name} from {against}: {_speeds(speed_m_s, has_ship)} their {what} differs by at most "
            f"{np.abs(percent).max():.1f} %, which is within the {doubt}."
        )
    stretches = [(kind, list(group)) for kind, group in groupby(range(len(answers)), key=lambda n: answers[n])]
    told = [(kind, positions) for kind, positions in stretches if kind != CANNOT_TELL]
    parts = [
        f"{_between(np.abs(percent[positions]), '.1f')} % {'more' if kind == LARGER else 'less'} "
        f"{_speeds(speed_m_s[positions], has_ship)}"
        for kind, positions in told[:_MOST_STRETCHES]
    ]
    kinds = {kind for kind, _ in told}
    if len(kinds) > 1:
        rank = f"crosses {against}"
    elif baseline.is_rival_of(other):
        rank = f"is {'worse' if LARGER in kinds else 'better'} than {against}"
    else:
        rank = f"{'needs' if has_ship else 'has'} {'more' if LARGER in kinds else 'less'} {what} than {against}"
    further = ", and the table shows more such speeds" if len(told) > _MOST_STRETCHES else ""
    rest = (
        f"At other speeds we cannot tell the difference from the {doubt}."
        if len(told) < len(stretches)
        else f"That is more than the {doubt}."
    )
    return f"{name} {rank}: its {what} is {', and '.join(parts)}{further}. {rest}"
