"""The procedure, from the runs to the ship: correct the runs, analyse the model, judge, fair, extrapolate."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bazin.engine import appendages, blockage, checks, form_factor, uncertainty
from bazin.engine.case import Case
from bazin.engine.corrections import correct_runs
from bazin.engine.extrapolation import faired_ship, ship_at_runs
from bazin.engine.fairing import FairedCurve
from bazin.engine.fast_craft_notes import fast_craft_notes
from bazin.engine.judging import judge_runs
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.methods.method import Method
from bazin.engine.model_analysis import analyse_model
from bazin.engine.model_test import ModelTest
from bazin.engine.notes import Note
from bazin.engine.results import ModelResults, ShipResults
from bazin.engine.speeds import even_speeds_m_s
from bazin.engine.standard_model import StandardModel
from bazin.engine.units import Array
from bazin.engine.verdict_notes import notes_on_verdicts

_FURTHER_PASSES = 2  # where the blockage correction and k depend on each other


@dataclass(frozen=True, eq=False, repr=False)
class ConditionResults:
    """All the results of the bare hull, or of the hull with its appendages."""

    test: ModelTest
    ship: ShipResults  # in each run
    notes: tuple[Note, ...]

    @cached_property
    def even(self) -> ShipResults:
        """Faired, at the even speeds."""
        return faired_ship(self.test, even_speeds_m_s(self.case.speeds, *self.test.ship_speed_range_m_s))

    @property
    def case(self) -> Case:
        return self.test.case

    @property
    def condition(self) -> str:
        return self.test.condition

    @property
    def method(self) -> Method:
        return method_of(self.case)

    @property
    def model(self) -> ModelResults:
        return self.test.model

    @property
    def has_runs(self) -> bool:
        return len(self.model.runs.number) > 0

    def position_of(self, run: int) -> int | None:
        """In the arrays; None for a run that is not in use."""
        found = np.flatnonzero(self.model.runs.number == run)
        return int(found[0]) if len(found) else None

    def ship_at(self, speed_m_s: Array) -> ShipResults:
        return faired_ship(self.test, speed_m_s)


@dataclass(frozen=True, eq=False, repr=False)
class Prediction:
    case: Case
    bare: ConditionResults

    @cached_property
    def appended(self) -> ConditionResults:
        """Most tests have no such runs, and then few callers ask."""
        return predict_condition(self.case, "appended", self.bare)

    def has_runs(self, condition: str) -> bool:
        return len(self.case.runs[condition].number) > 0

    def of(self, condition: str) -> ConditionResults:
        return self.appended if condition == "appended" else self.bare

    @property
    def notes(self) -> list[Note]:
        return [*self.bare.notes, *(self.appended.notes if self.has_runs("appended") else ())]

    @property
    def form_factor_k(self) -> float | None:
        """The bare hull's, or that of a model which is only towed with its appendages."""
        results = self.appended if self.has_runs("appended") and not self.bare.has_runs else self.bare
        found = results.model.form_factor
        return float(found.k) if found and np.isfinite(found.k) else None


def predict(case: Case) -> Prediction:
    return Prediction(case, predict_condition(case, "bare"))


def predict_condition(case: Case, condition: str, bare: ConditionResults | None = None) -> ConditionResults:
    """`bare` is given for the runs with appendages, which are judged against it too."""
    base = bare if case.adds_appendages(condition) else None  # the ship is that plus a share of the appendages' drag
    model = _analyse_corrected_runs(case, condition, base.model if base else None)
    standard = StandardModel(case, condition, model)
    judgement = judge_runs(standard, bare.test.judgement if bare else None)
    curve = FairedCurve(standard, judgement)
    model = replace(model, appendages=appendages.on_model(model, base.test) if base else None)
    test = ModelTest(case, condition, model, judgement, curve, base.test if base else None)
    test = replace(test, model=replace(model, uncertainty=uncertainty.of_model(test)))
    ship = ship_at_runs(test)
    return ConditionResults(test, ship, tuple(_notes(test, ship, base)))


def _analyse_corrected_runs(case: Case, condition: str, bare: ModelResults | None) -> ModelResults:
    bare_runs = bare.runs if bare else None
    model = analyse_model(case, condition, correct_runs(case, condition, bare_runs), bare)
    correction = blockage.correction_of(case)
    if correction and correction.depends_on_k:
        for _ in range(_FURTHER_PASSES):
            model = analyse_model(case, condition, correct_runs(case, condition, bare_runs, model.known_k), bare)
    return model


def _notes(test: ModelTest, ship: ShipResults, bare: ConditionResults | None) -> list[Note]:
    case, condition, model, trusted = test.case, test.condition, test.model, test.judgement.trusted
    possible = ~test.judgement.impossible  # a run that cannot be right gets its one cause, and no side effects
    notes = notes_on_verdicts(test, ship) + fast_craft_notes(test)
    if bare is None:
        notes += form_factor.check(condition, model, trusted, case.extrapolation)
    notes += checks.repeats(condition, model, trusted)
    notes += checks.against_friction(condition, model, ship, trusted)
    notes += checks.slow_runs_high(test, ship)
    notes += blockage.check(condition, case, model, possible)
    notes += checks.low_reynolds(condition, model, possible)
    notes += appendages.check(test)
    if bare and len(model.froude):
        doubts = [note for note in bare.notes if note.code == form_factor.DOUBTFUL]
        notes += [note._replace(condition=condition, runs=()) for note in doubts]
    return notes + checks.friction_range(condition, friction_of(case), model, ship, possible)
