"""Projects or conditions side by side, over the speeds that all of them cover."""

from collections.abc import Sequence
from itertools import combinations
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.prediction import ConditionResults
from bazin.engine.results import Source
from bazin.engine.speeds import even_speeds_m_s
from bazin.engine.uncertainty import errors_of_curve
from bazin.engine.units import KNOT_M_S, Array
from bazin.engine.verdict_notes import CHECK_RUN, OUTLIER
from bazin.errors import BazinError
from bazin.project.analysis import Analysis, analyse
from bazin.project.draught_origin import OLD_DRAUGHT_VALUES, SAME_DRAUGHT
from bazin.project.plausibility import why_unused
from bazin.project.project import read_project
from bazin.project.schema import CONDITION_TITLES, EXTRAPOLATION, SEA
from bazin.studies.differences import Measured

LETTERS = [first + letter for first in ("", "A", "B") for letter in ascii_uppercase]
_FEWEST_SPEEDS, _SPEEDS_OF_MODELS = 3, 9
_OWN_TO_A_MODEL = ("scale", "scott_k1", "form_factor_k_error", "stimulator_drag_area_m2", "model_air_drag_area_m2")
_INSTRUMENTS = {
    Source.DYNAMOMETER: ("dynamometer_accuracy_percent", "dynamometer_accuracy_N", "dynamometer_see_N"),
    Source.SPEED: ("speed_accuracy_percent",),
    Source.TEMPERATURE: ("temperature_accuracy_c",),
}


class ComparedValues(NamedTuple):
    speed_m_s: Array
    resistance_N: Measured
    effective_power_W: Measured | None
    c_r: Measured  # the model's own, with its appendages

    @property
    def headline(self) -> Measured:
        """The ship's power, or the drag of a model alone, which has none."""
        return self.resistance_N if self.effective_power_W is None else self.effective_power_W


class ComparedTest(NamedTuple):
    """One condition of one project."""

    analysis: Analysis
    results: ConditionResults

    @property
    def name(self) -> str:
        return f"{self.analysis.project.path.resolve().name}, {CONDITION_TITLES[self.results.condition].lower()}"

    @property
    def short_name(self) -> str:
        return self.analysis.project.path.resolve().name

    @property
    def has_ship(self) -> bool:
        return self.results.case.has_ship

    @property
    def speed_range_m_s(self) -> tuple[float, float]:
        """The ship's, or that of a model alone."""
        test = self.results.test
        if self.has_ship:
            return test.ship_speed_range_m_s
        lowest, highest = test.curve.range
        return lowest * test.model_speed_per_froude_m_s, highest * test.model_speed_per_froude_m_s

    def _model_at(self, speed_m_s: Array) -> ComparedValues:
        test = self.results.test
        model = test.faired_model(speed_m_s / test.model_speed_per_froude_m_s)
        errors = errors_of_curve(test, model.froude)
        drag = Measured(model.drag_N, {source: error / model.c_tm * model.drag_N for source, error in errors.items()})
        return ComparedValues(speed_m_s, drag, None, Measured(model.c_r, errors))

    def is_rival_of(self, other: "ComparedTest") -> bool:
        """Whether less power makes one the better hull, which it does not at another draught or without appendages."""
        own_m, other_m = self.analysis.project.draught_mean_m, other.analysis.project.draught_mean_m
        is_same_draught = not (own_m and other_m) or abs(own_m / other_m - 1) < SAME_DRAUGHT
        return is_same_draught and self.results.condition == other.results.condition

    def is_same_ship(self, other: "ComparedTest") -> bool:
        return self.analysis.project.path.resolve() == other.analysis.project.path.resolve()

    def at(self, speed_m_s: Array) -> ComparedValues:
        if not self.has_ship:
            return self._model_at(speed_m_s)
        ship, test = self.results.ship_at(speed_m_s), self.results.test
        shares = ship.uncertainty.sources if ship.uncertainty else {}

        def of_ship(values: Array) -> Measured:
            return Measured(values, {source: share * np.abs(values) for source, share in shares.items()})

        c_r = Measured(test.faired_c_r(ship.froude), errors_of_curve(test, ship.froude))
        return ComparedValues(ship.speed_m_s, of_ship(ship.resistance_N), of_ship(ship.effective_power_W), c_r)

    def shared_sources(self, other: "ComparedTest") -> set[Source]:
        """Tests that state the same tank and the same accuracy are taken to have used the same instrument."""
        tank, other_tank = self.results.case.tank, other.results.case.tank
        shared = set()
        if all(getattr(tank, key) == getattr(other_tank, key) for key in ("length_m", "breadth_m")):
            for source, keys in _INSTRUMENTS.items():
                if all(getattr(tank, key) == getattr(other_tank, key) for key in keys):
                    shared.add(source)
        own, others = self.results.model.form_factor, other.results.model.form_factor
        if own and others and own.k == others.k:  # one typed k, or the bare hull's that the appendages rest on
            shared.add(Source.FORM_FACTOR)
        return shared


class Comparison(NamedTuple):
    tests: dict[str, ComparedTest]  # by letter; the first is the baseline
    common_range_m_s: tuple[float, float] | None
    speed_m_s: Array
    notes: list[Note]


def compare(listed: Sequence[ComparedTest]) -> Comparison:
    if not 2 <= len(listed) <= len(LETTERS):
        raise BazinError(
            f"a comparison takes 2 to {len(LETTERS)} projects or conditions, not {len(listed)}; name more or fewer"
        )
    if len({test.has_ship for test in listed}) > 1:
        alone = next(test for test in listed if not test.has_ship)
        raise BazinError(f"{alone.short_name} is a model alone, which cannot be compared with a ship; give it a scale")
    tests = dict(zip(LETTERS, listed, strict=False))
    ranges_m_s = {letter: np.array(test.speed_range_m_s) for letter, test in tests.items()}
    lowest, highest = max(ends[0] for ends in ranges_m_s.values()), min(ends[1] for ends in ranges_m_s.values())
    notes = _other_causes(tests)
    if lowest > highest:
        unit, unit_m_s = ("kn", KNOT_M_S) if listed[0].has_ship else ("m/s", 1.0)
        spans = ", ".join("{} {:.2f} to {:.2f}".format(letter, *ends / unit_m_s) for letter, ends in ranges_m_s.items())
        notes.insert(
            0,
            Note(
                "no-common-speed",
                f"There is no common speed ({spans} {unit}). Tow the models over the same range of speeds.",
            ),
        )
        return Comparison(tests, None, np.empty(0), notes)
    speed_m_s = even_speeds_m_s(listed[0].results.case.speeds, lowest, highest)
    if not listed[0].has_ship:
        speed_m_s = np.unique(np.linspace(lowest, highest, _SPEEDS_OF_MODELS))
    elif len(speed_m_s) < _FEWEST_SPEEDS:
        speed_m_s = np.unique(np.linspace(lowest, highest, _FEWEST_SPEEDS))
    return Comparison(tests, (lowest, highest), speed_m_s, notes)


def appendage_share(baseline: ComparedTest, other: ComparedTest, speed_m_s: Array) -> Array | None:
    """Of R_Ts, where the other is the baseline's own ship with its appendages added."""
    if (
        baseline.results.test.bare
        or not other.results.test.bare
        or not other.has_ship
        or not baseline.is_same_ship(other)
    ):
        return None
    bare_N, appended_N = (test.results.ship_at(speed_m_s).resistance_N for test in (baseline, other))
    return (appended_N - bare_N) / appended_N


def _has_result(results: ConditionResults) -> bool:
    if not results.case.has_ship:
        return results.test.curve.fit is not None
    return results.ship.has_values and bool(np.isfinite(results.test.ship_speed_range_m_s).all())


def comparable_tests(analysis: Analysis, condition: str | None = None) -> list[ComparedTest]:
    """The project's conditions that have a result for the ship."""
    analysis.complete()
    wanted = (results for results in analysis.all_results if condition in (None, results.condition))
    if found := [ComparedTest(analysis, results) for results in wanted if _has_result(results)]:
        return found
    runs = f"{condition} runs" if condition else "runs"
    raise BazinError(f"{analysis.project.path}: no {runs} give a result for the ship; add runs, or see its notes")


def named_tests(names: Sequence[str]) -> list[ComparedTest]:
    """From DIR, DIR:bare or DIR:appended. DIR is its appended ship if it has one; a lone DIR is both conditions."""
    tests = []
    for name in names:
        folder, _, condition = name.rpartition(":")
        if folder and condition in CONDITION_TITLES and not Path(name).exists():
            found = comparable_tests(analyse(read_project(Path(folder))), condition)
        else:
            found = comparable_tests(analyse(read_project(Path(name))))
        tests += found if len(names) == 1 else found[-1:]
    return tests


def _differing_settings(tests: dict[str, ComparedTest]) -> list[str]:
    found = []
    for section in (EXTRAPOLATION, SEA):
        for key, field in section.fields.items():
            values = {
                letter: field.show(test.analysis.project.value(section.name, key))
                for letter, test in tests.items()
                if not why_unused(test.analysis.project, field)
                and (test.results.condition == "appended" or not key.startswith("appendage"))
            }
            if len(set(values.values())) > 1 and key not in _OWN_TO_A_MODEL:
                found.append(f"{key} ({', '.join(f'{letter} {value[:12]}' for letter, value in values.items())})")
    return found


def _other_causes(tests: dict[str, ComparedTest]) -> list[Note]:
    """What makes a difference something other than the hulls' own."""
    notes, pairs = [], list(combinations(tests.values(), 2))
    if found := _differing_settings(tests):
        message = (
            f"The methods or allowances differ: {'; '.join(found)}. To compare only the hulls, use the same settings "
            "in all the tests."
        )
        notes.append(Note("settings-differ", message))
    if any(a.results.condition != b.results.condition and not a.is_same_ship(b) for a, b in pairs):
        message = "Some have appendages and some are bare. Choose one condition (DIR:bare on the command line)."
        notes.append(Note("conditions-differ", message))
    if any(abs(a.results.case.ship.length_wl_m / b.results.case.ship.length_wl_m - 1) > 0.01 for a, b in pairs):
        notes.append(
            Note(
                "lengths-differ", "The lengths differ by more than 1 %, so C_R at the same speed is not at the same Fn."
            )
        )
    for letter, test in tests.items():
        own = [
            note
            for note in test.analysis.notes_on(test.results.condition)
            if note.code in (DOUBTFUL, OUTLIER, CHECK_RUN, OLD_DRAUGHT_VALUES)
        ]
        notes += [note._replace(message=f"{letter}: {note.message}") for note in own]
    return notes
