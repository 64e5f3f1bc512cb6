"""The one Analysis from which the screens, the result files, the plots and the report are all made."""

from dataclasses import dataclass

from bazin.engine.notes import Note
from bazin.engine.prediction import ConditionResults, Prediction, predict
from bazin.errors import BazinError
from bazin.project.case import build_case, obstacles
from bazin.project.draught_origin import old_draught_notes
from bazin.project.plausibility import plausibility_notes
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES
from bazin.project.vanished import vanished_notes


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    project: Project
    prediction: Prediction | None  # None while there are obstacles
    obstacles: list[BazinError]
    notes: list[Note]

    def complete(self) -> Prediction:
        if self.prediction is None:
            raise self.obstacles[0].at(self.project.path)
        return self.prediction

    def results(self, condition: str) -> ConditionResults | None:
        """The condition's results, if it has any."""
        if self.prediction and self.prediction.has_runs(condition):
            return self.prediction.of(condition)
        return None

    @property
    def all_results(self) -> list[ConditionResults]:
        """Of the conditions that have results, the bare hull first."""
        return list(filter(None, map(self.results, CONDITION_TITLES)))

    def notes_on(self, condition: str) -> list[Note]:
        return [note for note in self.notes if note.condition in (condition, None)]

    @property
    def form_factor_k(self) -> float | None:
        return self.prediction.form_factor_k if self.prediction else None


def analyse(project: Project) -> Analysis:
    input_notes = vanished_notes(project) + old_draught_notes(project) + project.notes + plausibility_notes(project)
    if found := obstacles(project):
        notes = [Note("no-result", f"No result yet. {error}.", file=error.file, key=error.key) for error in found]
        return Analysis(project, None, found, notes + input_notes)
    prediction = predict(build_case(project))
    return Analysis(project, prediction, [], input_notes + prediction.notes)
