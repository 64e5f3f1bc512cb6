"""Which of a project's descriptions of the rig holds for a record."""

from pathlib import Path

from bazin.project.rig import Layout, kept_rigs
from bazin.readers.records.rig import Rig
from bazin.readers.records.source import Source
from bazin.readers.records.sums import choose_terms, written
from bazin.readers.records.titles import candidates, plain_title
from bazin.readers.sources import Unclear


def layout_of(source: Source) -> Layout:
    return tuple(map(plain_title, source.header))


def rig_for(project_path: Path, source: Source) -> Rig:
    """That of this very layout; else one whose channels are all there; else one that was described without a record."""
    rigs, layout = kept_rigs(project_path), layout_of(source)
    if layout in rigs:
        return rigs[layout]
    for titles, rig in rigs.items():
        if titles and (carried := _carried_over(rig, titles, source)):
            return carried
    return rigs.get((), Rig())


def _carried_over(rig: Rig, titles: Layout, source: Source) -> Rig | None:
    """Channels may have been added or moved, as long as no new one may be the time, the speed or the drag."""
    layout, known = layout_of(source), list(map(plain_title, titles))
    for quantity in ("time", "speed", "position", "drag"):
        now, before = candidates(layout, source.numeric, quantity), candidates(known, range(len(known)), quantity)
        if {layout[column] for column in now} != {known[column] for column in before}:
            return None
    if not any(layout) or not set(layout) & set(known):
        return None
    columns = {}
    for key, wanted in rig.columns.items():
        try:
            terms = choose_terms(titles, wanted, key)
        except Unclear:
            return None
        if any(layout.count(known[column]) != 1 for _, column in terms):
            return None
        columns[key] = written(layout, [(sign, layout.index(known[column])) for sign, column in terms])
    return rig._replace(**columns)
