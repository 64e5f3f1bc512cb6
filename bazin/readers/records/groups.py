"""A file's groups of channels: which make up each run, and which were recorded at rest."""

import re
from typing import NamedTuple

from bazin.errors import quoted
from bazin.readers.headers import words_of
from bazin.readers.records.source import Source
from bazin.readers.records.titles import closeness, short_name
from bazin.readers.sources import Unclear

_AT_REST = re.compile(r"(?:zero(?:s|ing)?|tar[ae]|rest|null(?:punkt)?|offsets?|baseline|standstill)\d*")


class Take(NamedTuple):
    """What was recorded in one go."""

    source: Source
    zero: Source | None  # the group at rest that goes with it


def _names(source: Source, groups: list[str]) -> set[str]:
    titles = (title for title, group in zip(source.header, source.groups, strict=True) if group in groups)
    return {short_name(title) for title in titles if closeness(title, "time") is None}


def _sets(source: Source, groups: list[str]) -> list[list[str]]:
    """Groups with different channels, as from two amplifiers, belong together. A repeated channel starts a new set."""
    sets: list[list[str]] = []
    held: list[set[str]] = []
    for group in groups:
        names = _names(source, [group])
        place = next((place for place, others in enumerate(held) if not names & others), len(sets))
        if place == len(sets):
            sets.append([])
            held.append(set())
        sets[place].append(group)
        held[place] |= names
    is_numbered = len({re.sub(r"[\d.,]+", "", members[0]) for members in sets}) == 1
    return sets if is_numbered or all(names == held[0] for names in held) else [groups]


def _part(source: Source, groups: list[str], name: str) -> Source:
    """With the columns of no group, such as a common time. A title that repeats gets its group's name."""
    part = source.only([column for column, group in enumerate(source.groups) if group in ("", *groups)], name)
    titles = [
        f"{group} {title}" if len(groups) > 1 and part.header.count(title) > 1 else title
        for title, group in zip(part.header, part.groups, strict=True)
    ]
    return part._replace(header=titles)


def _choose(groups: list[str], wanted: str, flag: str, name: str) -> str:
    found = [group for group in groups if group == wanted]
    found = found or [group for group in groups if group.casefold() == wanted.casefold().strip()]
    if len(found) != 1:
        raise Unclear(f"{name}: there is no group {quoted(wanted)}", flag, groups)
    return found[0]


def takes_of(source: Source, group: str | None = None, zero_group: str | None = None) -> list[Take]:
    """All of them, or the one that holds `group`."""
    groups = list(dict.fromkeys(filter(None, source.groups)))
    chosen = group and _choose(groups, group, "group", source.name)
    if zero_group:
        zeros = [_choose(groups, zero_group, "zero_group", source.name)]
    else:
        zeros = [name for name in groups if name != chosen and any(map(_AT_REST.fullmatch, words_of(name)))]
    moving = [name for name in groups if name not in zeros]
    if len(groups) < 2 or not moving:
        return [Take(source, None)]
    runs, rests = _sets(source, moving), _sets(source, zeros) if zeros else []
    takes = []
    for number, members in enumerate(runs):
        if chosen and chosen not in members:
            continue
        before = [rest for rest in rests if groups.index(rest[0]) < groups.index(members[0])]
        rest = rests[number] if len(rests) == len(runs) else next(iter(before[-1:] or rests), None)
        name = members[0] if len(runs) > 1 else ""
        if chosen and sum(len(_names(source, [member])) for member in members) > len(_names(source, members)):
            members, name = [chosen], chosen  # rival groups, such as raw and scaled values
        takes.append(Take(_part(source, members, name), _part(source, rest, rest[0]) if rest else None))
    if not takes:
        raise Unclear(f"{source.name}: the group {quoted(chosen)} is the zero", "group", moving)
    return takes
