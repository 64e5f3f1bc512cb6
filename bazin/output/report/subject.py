"""A test as a report speaks of it: alone, or as one of a campaign's."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.prediction import ConditionResults
from bazin.output.diagram import Diagram
from bazin.output.report.blocks import Figure, Text, words
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES

Said = TypeVar("Said")


class Subject(NamedTuple):
    analysis: Analysis
    name: str = ""  # within a campaign
    prefix: str = ""  # of the names of its tables and figures

    @property
    def project(self) -> Project:
        return self.analysis.project

    def caption(self, ours: str, condition: str = "", rests_on_k: bool = False) -> Text:
        if condition:
            ours += f", {CONDITION_TITLES[condition].lower()}"
        if rests_on_k and any(note.code == DOUBTFUL for note in self.analysis.notes_on(condition)):
            ours += " (form factor doubtful)"
        return self.about(words(ours))

    def about(self, text: Text) -> Text:
        return words("{}: {}", self.name, text) if self.name else text

    def own(self, table: Table) -> Table:
        return table._replace(name=self.prefix + table.name)

    def figure(self, diagram: Diagram, caption: Text, legend: Text = ()) -> Figure:
        name = self.prefix + diagram.name
        return Figure(name, caption, diagram._replace(name=name), legend)


def every_result(subjects: Sequence[Subject]) -> list[tuple[Subject, ConditionResults]]:
    return [(subject, results) for subject in subjects for results in subject.analysis.all_results]


def said_once(said: Iterable[tuple[Subject, Said]], among: Sequence[Subject]) -> dict[Said, str]:
    """Each thing with the names of the tests that it holds for, or with none if it holds for all."""
    names: dict[Said, dict[str, None]] = {}
    for subject, thing in said:
        names.setdefault(thing, {})[subject.name] = None
    return {thing: "" if len(own) == len(among) else ", ".join(own) for thing, own in names.items()}


def texts_once(said: Iterable[tuple[Subject, Text]], among: Sequence[Subject]) -> list[Text]:
    return [words("{}: {}", names, text) if names else text for text, names in said_once(said, among).items()]
