"""The one Analysis from which the screens, the result files, the plots and the report are all made."""

from dataclasses import dataclass

from bazin.engine.notes import Note
from bazin.engine.prediction import Prediction, Series, predict
from bazin.errors import BazinError
from bazin.project.case import build_case, obstacles
from bazin.project.plausibility import plausibility_notes
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    project: Project
    prediction: Prediction | None  # None while there are obstacles
    obstacles: list[str]
    notes: list[Note]

    def complete(self) -> Prediction:
        if self.prediction is None:
            raise BazinError(f"{self.project.path}: {self.obstacles[0]}")
        return self.prediction

    def series(self, condition: str) -> Series | None:
        """The condition's results, if it has any."""
        series = self.prediction and self.prediction.series[condition]
        return series if series and len(series.model["run"]) else None

    @property
    def all_series(self) -> list[Series]:
        """Of the conditions that have results, the bare hull first."""
        return list(filter(None, map(self.series, CONDITION_TITLES)))

    def notes_on(self, condition: str) -> list[Note]:
        return [note for note in self.notes if note.condition in (condition, None)]

    @property
    def form_factor_k(self) -> float | None:
        return self.prediction.form_factor_k if self.prediction else None


def analyse(project: Project) -> Analysis:
    input_notes = project.notes + plausibility_notes(project)
    if found := obstacles(project):
        notes = [Note("no-result", f"No result yet. {obstacle}.") for obstacle in found]
        return Analysis(project, None, found, notes + input_notes)
    prediction = predict(build_case(project))
    return Analysis(project, prediction, [], input_notes + prediction.notes)
