"""The diagrams of a test, with their captions."""

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.output.diagram import Diagram
from bazin.output.diagrams import Plot, attitude_diagrams, basis_of, components_diagram, condition_diagram
from bazin.output.report.blocks import Figure, words
from bazin.output.report.subject import Subject


def has_values(diagram: Diagram) -> bool:
    return any(np.isfinite(trace.y).any() for trace in diagram.traces if trace.kind != "guide")


def plot_figure(subject: Subject, results: ConditionResults, plot: Plot, is_headline: bool = False) -> list[Figure]:
    """None where there is nothing to draw. The summary's figure is copied by itself, so it states its basis."""
    diagram = condition_diagram(subject.analysis, results.condition, plot)
    caption = subject.caption(plot.title, results.condition, plot.rests_on_k)
    legend = words("{}.", basis_of(subject.analysis)) if is_headline else ()
    return [subject.figure(diagram, caption, legend)] if has_values(diagram) else []


def further_figures(subject: Subject, results: ConditionResults) -> list[Figure]:
    """Those of what is switched on, or was measured besides the drag."""
    analysis, condition, figures = subject.analysis, results.condition, []
    if results.method.has_form_factor and results.ship.has_values:
        caption = subject.caption("Ship resistance by component", condition, rests_on_k=True)
        figures.append(subject.figure(components_diagram(analysis, condition), caption))
    titles = ("Model sinkage, positive downward", "Model trim, positive bow up")
    for diagram, title in zip(attitude_diagrams(analysis, results), titles, strict=False):
        figures.append(subject.figure(diagram, subject.caption(title, condition)))
    return [figure for figure in figures if isinstance(figure.content, Diagram) and has_values(figure.content)]
