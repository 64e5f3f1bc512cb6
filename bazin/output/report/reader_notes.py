"""The notes in words for the report's reader: what each means for the result, with no code, key or command."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S
from bazin.output.report.blocks import Text, words
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES, SECTIONS

# fmt: off
# Those that bear on the result stand in the summary.
_RESERVATIONS = {
    "low-reynolds": "The model's Reynolds number is below one million, so the flow may have been partly laminar. The "
                    "results at these speeds are less certain than the others.",
    "outlier": "The drag is beyond reasonable doubt wrong. The faired curve ignores it.",
    "check-run": "The drag is far from what the other runs lead one to expect. It may be real, so the faired curve "
                 "includes it, but no repeat has confirmed it.",
    "zero-step": "The dynamometer's zero seems to have shifted between these runs. Nothing was corrected, so the drag "
                 "on one side of the shift may be wrong.",
    "slow-runs-high": "The drag is higher than friction and waves explain at such low speeds. A wrong zero or friction "
                      "in the rig may be the cause, so the results there may be too high.",
    "repeats-disagree": "Runs at the same speed differ by more than the usual scatter, so the result there is less "
                        "certain.",
    "below-friction-line": "The drag is lower than the friction of a flat plate of the same area. The flow may have "
                           "been laminar, or a reading may be wrong. These results should not be relied on.",
    "far-above-friction-line": "The drag is many times the friction of a flat plate, which is unlikely for a hull. "
                               "These results should not be relied on until the data have been checked.",
    "form-factor-doubtful": "The form factor is not well established. The ship's resistance and power rest on it.",
    "blockage": "The tank's walls or floor affect the flow, and no correction was made. The resistance is probably "
                "higher than in open water.",
    "blockage-range": "The correction for the tank's walls and floor is used beyond the range in which it is known to "
                      "hold.",
    "near-critical": "The speed is too near that of the longest wave in the tank to be corrected to open water, so "
                     "there is no result.",
    "friction-line-range": "The friction line is used beyond the Reynolds numbers for which it is known to hold.",
    "no-bare-runs": "The bare hull was not towed, so the appendages' drag cannot be told apart, and there is no result "
                    "for the ship.",
    "beyond-bare-speeds": "The bare hull was not towed at this speed, so there is no result for the ship.",
    "negative-appendage-drag": "The model had less drag with its appendages than without them, so the appendages' "
                               "share is not reliable.",
    "runs-vanished": "Measurements that were once recorded are no longer among the data. The results do not include "
                     "them.",
    "fast-craft": "These speeds are beyond those of a displacement ship, for which the procedure is meant. If the hull "
                  "planes, the result depends on its wetted area under way, and is less certain.",
    "running-area-partial": "The wetted area or length under way is not fully known. It was taken from other runs or "
                            "from the hull at rest, so the result there is less certain.",
    "tare-partial": "No tare was taken off, though it was in other runs, so the drag may be too high.",
    "no-net-drag": "No drag is left once the tare and the other corrections are taken off, so there is no result.",
    "old-draught-values": "The wetted surface or the displacement is still that of another draught. The results should "
                          "not be relied on until it has been corrected.",
    "unlikely-value": "{field} is unusual for such a test. If it is wrong, the results may be wrong too.",
    "poor-calibration": "The dynamometer's calibration departs from a straight line by more than is usual.",
    "settings-differ": "{field} differs between the tests, so their differences are not due to the hulls alone.",
    "conditions-differ": "Some of the compared hulls have appendages, and some have none.",
    "no-common-speed": "The tests have no speed in common, so they cannot be compared.",
}
_REMARKS = {
    "water-overridden": "The water's density and viscosity follow from the temperature that was measured in the run.",
    "unknown-key": "The test's data hold an entry that was not recognised, and that has no effect on the results.",
    "lengths-differ": "The hulls differ in length, so at one speed they are not at one Froude number.",
}
_OF_RECORDS = {
    "unsteady-speed": "the speed was not steady",
    "drift": "the force drifted during the run",
    "zero-shift": "the zero differed before and after the run",
    "short-window": "the steady part was short",
    "large-error": "the mean force is less certain than usual",
    "spikes": "the signal had spikes",
    "clipping": "the force went beyond the dynamometer's range",
    "return-trip": "the carriage's way back was ignored",
    "missing-zero": "the record holds no reading at rest",
    "speed-zero": "the speed's reading at rest was taken off",
    "zero-differs": "two readings of the zero differ",
    "opposed-cells": "the load cells worked against each other",
}
# fmt: on
_NOT_FOR_THE_READER = ("encoding", "unclear-date", "ignored-setting", "campaign-file")  # no result rests on them
_UNKNOWN = (
    "The analysis raised a doubt that the tank has yet to review. The results concerned should be used with care."
)
_MOST_RUNS_NAMED = 12
_DOUBTFUL_RECORD = "its steady part or its zero could not be told with certainty"
_OTHER_OF_A_RECORD = "its reduction drew a remark"
_RECORD_NOTE = re.compile(
    r"record: (?:(?P<doubt>doubtful\. .*?)|(?P<codes>[a-z]+(?:(?:-|, )[a-z]+)*))(?: \| (?P<own>.*))?"
)


class ReaderNote(NamedTuple):
    text: Text
    is_reservation: bool


def _field_label(note: Note) -> str:
    section = next((section for section in SECTIONS.values() if section.file == note.file), None)
    if section is None or note.key not in section.fields:
        return "A value or setting"
    return f"The entry “{section.fields[note.key].label}” ({section.title.lower()})"


def _speeds(analysis: Analysis, note: Note) -> str:
    if not note.condition or (results := analysis.results(note.condition)) is None:
        return ""
    has_ship = results.case.has_ship
    speeds = results.ship.speed_m_s / KNOT_M_S if has_ship else results.model.runs.measured_speed_m_s
    speeds = speeds[np.isin(results.model.runs.number, note.runs) & np.isfinite(speeds)]
    if not len(speeds):
        return ""
    ends = dict.fromkeys(f"{speed:.{1 if has_ship else 2}f}" for speed in (speeds.min(), speeds.max()))
    return f" ({' to '.join(ends)} {'kn' if has_ship else 'm/s'})"


def listed_runs(numbers: Iterable[int]) -> str:
    """Such as "1 to 5, 8 and 9"."""
    ordered, names = sorted(set(numbers)), list[str]()
    for _, group in groupby(enumerate(ordered), lambda counted: counted[1] - counted[0]):
        stretch = [str(number) for _, number in group]
        names += [f"{stretch[0]} to {stretch[-1]}"] if len(stretch) > 2 else stretch
    if len(names) > _MOST_RUNS_NAMED:
        return f"{', '.join(names[:_MOST_RUNS_NAMED])} and others, {len(ordered):,} in all"
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _place(analysis: Analysis | None, note: Note) -> str:
    parts = []
    if analysis and note.condition and len(analysis.all_results) > 1:
        parts.append(CONDITION_TITLES[note.condition].lower())
    if analysis and note.runs:
        parts.append(f"run{'s' if len(set(note.runs)) > 1 else ''} {listed_runs(note.runs)}{_speeds(analysis, note)}")
    return ", ".join(parts)


def _wording(note: Note) -> str:
    if note.code.startswith("doubtful-") or note.code in _OF_RECORDS:
        return f"In a record, {_OF_RECORDS.get(note.code, _DOUBTFUL_RECORD)}."
    return (_RESERVATIONS | _REMARKS).get(note.code, _UNKNOWN).format(field=_field_label(note))


def for_the_reader(notes: Iterable[Note], analysis: Analysis | None = None) -> list[ReaderNote]:
    """Notes of one kind become one. A note whose code has no wording here is a reservation in general words."""
    merged: dict[str, dict[str | None, Note]] = {}
    for note in (note for note in notes if note.code not in _NOT_FOR_THE_READER):
        if note.code == DOUBTFUL:  # it bears on every speed, and on both hulls
            note = note._replace(runs=(), condition=None)
        by_condition = merged.setdefault(_wording(note), {})
        earlier = by_condition.get(note.condition, note._replace(runs=()))
        by_condition[note.condition] = note._replace(runs=(*earlier.runs, *note.runs))
    found = []
    for wording, by_condition in merged.items():
        place = "; ".join(filter(None, (_place(analysis, note) for note in by_condition.values())))
        text = words(f"{place[0].upper()}{place[1:]}. {wording}" if place else wording)
        found.append(ReaderNote(text, wording not in _REMARKS.values()))
    return found


def remark_on_run(note: str) -> str:
    """A user's own note stays as it is. One that the reduction of a record wrote is put into words."""
    if (found := _RECORD_NOTE.fullmatch(note)) is None:
        return note
    codes = (found["codes"] or "").split(", ")
    if not found["doubt"] and not any(code in _OF_RECORDS or "-" in code for code in codes):
        return note
    findings = [_DOUBTFUL_RECORD] if found["doubt"] else [_OF_RECORDS.get(code, _OTHER_OF_A_RECORD) for code in codes]
    return f"From the record: {'; '.join(dict.fromkeys(findings))}. {found['own'] or ''}".strip()
