"""The results of each test and hull, their uncertainty, and the estimates that they are held against."""

from collections.abc import Iterator, Sequence

import numpy as np

from bazin.engine.prediction import ConditionResults
from bazin.engine.results import ModelPoints, Source
from bazin.engine.units import KNOT_M_S
from bazin.output.columns import filled
from bazin.output.diagrams import MODEL_CT, MODEL_RT, SHIP_PE, interval_name, plots_of
from bazin.output.quantities import of_model, of_ship
from bazin.output.report.blocks import Block, Data, Figure, FigureRow, Paragraph, Text, in_rows, say, words
from bazin.output.report.figures import further_figures, has_values, plot_figure
from bazin.output.report.subject import Subject, every_result, texts_once
from bazin.output.report.summary import ANSWER, headline_plot
from bazin.output.report.tables import printed, with_justified_digits
from bazin.output.sheets.estimates import estimates_sheet
from bazin.output.sheets.form_factor import form_factor_sheet
from bazin.output.sheets.uncertainty import uncertainty_sheet
from bazin.output.table import Table, table_of
from bazin.project.hull import estimate_needs
from bazin.studies.speeds import reference_speed_m_s
from bazin.studies.uncertainty import faired_drag_interval, unstated_sources

_FAIRED_MODEL_SPEEDS = 9
_SOURCE_NAMES = {Source.SCATTER.value: "scatter of the runs"}


def _faired_model(results: ConditionResults) -> ModelPoints:
    froude = np.unique(np.linspace(*results.test.curve.range, _FAIRED_MODEL_SPEEDS))
    return results.test.faired_model(froude[np.isfinite(froude)])


def _answer_table(results: ConditionResults) -> tuple[Table, str]:
    """With its caption."""
    name = f"{results.condition}_answer"
    if not results.case.has_ship:
        model = _faired_model(results)
        columns = filled(model, [MODEL_RT.x, of_model.FROUDE, of_model.DRAG])
        if (share := faired_drag_interval(results, model)) is not None:
            columns.append((of_model.U_DRAG.column, share * model.drag_N))
        columns += filled(model, [of_model.C_TM.with_format(".5f"), of_model.C_R.with_format(".5f")])
        return table_of(name, "", columns), "The model on the faired curve"
    is_even = bool(len(results.even.speed_m_s))
    ship = results.even if is_even else results.ship
    table = table_of(
        name, "", filled(ship, [*ANSWER, of_ship.APPENDAGE_SHARE.with_format(".1f"), *of_ship.ENGINE_POWERS])
    )
    caption = f"The ship's resistance and power {'at even speeds' if is_even else 'in each run'}"
    return table if ship.has_values else table._replace(rows=[]), caption


def _form_factor(subject: Subject, results: ConditionResults) -> tuple[list[Block], list[Figure]]:
    found = results.model.form_factor
    if found is None or results.test.bare:
        return [], []
    sheet, fit, blocks = form_factor_sheet(subject.analysis, results), found.fit, list[Block]()
    if fit is None:
        blocks.append(say(f"The form factor was not fitted to these runs, but taken as $1 + k = {1 + found.k:g}$."))
    elif fit.is_usable:
        error = f", with a standard error of {fit.k_error:.3f}" if np.isfinite(fit.k_error) else ""
        blocks.append(say(f"Prohaska's fit to {fit.used.sum()} runs gives $1 + k = {1 + fit.k:.3f}${error}."))
    else:
        blocks.append(say("The slow runs give no usable form factor."))
    for table in map(subject.own, sheet.tables):
        caption = subject.caption("How the form factor moves with the range of the fit", results.condition)
        of_ranges = table._replace(rows=[row for row in table.rows if not row[0].startswith("without run")])
        blocks += [*(printed(of_ranges, caption) if fit else []), Data(table)]
    caption = subject.caption("Prohaska's plot", results.condition)
    return blocks, [subject.figure(diagram, caption) for diagram in sheet.diagrams if has_values(diagram)]


def condition_results(subject: Subject, results: ConditionResults) -> Iterator[Block]:
    """A test of a campaign has two plots, and one by itself has all but the one that its summary shows."""
    analysis, plots = subject.analysis, plots_of(subject.analysis)
    if subject.name:
        plots = [MODEL_CT, SHIP_PE if results.case.has_ship else MODEL_RT]
    elif (headline := headline_plot(analysis)) and headline[0] is results:
        plots.remove(headline[1])
    table, caption = _answer_table(results)
    if table.rows:
        table = subject.own(table)
        yield Paragraph(words(f"@{table.name} gives the result. @tables holds the values of each run."), "lead")
        yield from printed(with_justified_digits(table), subject.caption(caption, results.condition, rests_on_k=True))
        yield Data(table)
    form_factor, fits = _form_factor(subject, results)
    figures = [figure for plot in plots for figure in plot_figure(subject, results, plot)]
    yield from form_factor
    yield from in_rows([*fits, *figures, *further_figures(subject, results)])


def estimates(subject: Subject) -> Iterator[Block]:
    if estimate_needs(subject.project) or subject.project.is_model_alone:
        return
    sheet = estimates_sheet(subject.analysis)
    if not any(trace.group and np.isfinite(trace.y).any() for trace in sheet.diagrams[0].traces):
        return
    lead = "@estimates shows regressions on other ships. They serve only to judge whether the result is believable."
    yield Paragraph(words(f"{lead} {{}}", " ".join(sheet.facts)), "lead")
    is_outside = any(trace.kind == "guide" for trace in sheet.diagrams[0].traces)
    legend = words("A star marks a method whose range does not include this ship.") if is_outside else ()
    yield FigureRow([subject.figure(sheet.diagrams[0], words("The ship's resistance by empirical methods"), legend)])
    yield from (Data(table) for table in sheet.tables if table.name in ("estimate_differences", "estimate_ranges"))


def _meaning(results: ConditionResults) -> Text:
    if faired_drag_interval(results, _faired_model(results)) is None and not results.model.uncertainty:
        return words(
            "The uncertainty is not known: no accuracy is stated, and the runs are too few to show their scatter."
        )
    if not results.case.tank.knows_dynamometer:
        return words(
            "The dynamometer's uncertainty is not known, so the half-width $U$ and the bands in the figures show the "
            "scatter only. The true uncertainty is larger."
        )
    meaning = (
        "$U$ is the half-width of a 95 % interval. It covers the measurement, and not the error of the method itself: "
        "the friction line, the allowances, the corrections and other effects of scale."
    )
    if absent := [_SOURCE_NAMES.get(source.value, source.value) for source in unstated_sources(results)]:
        meaning += f" No uncertainty is stated for these, so it leaves them out: {', '.join(absent)}."
    return words(meaning)


def uncertainty(subjects: Sequence[Subject]) -> Iterator[Block]:
    yield from map(Paragraph, texts_once(((s, _meaning(results)) for s, results in every_result(subjects)), subjects))
    for subject, results in every_result(subjects):
        sheet, interval = uncertainty_sheet(subject.analysis, results), interval_name(results)
        for tab, table in sheet.pages.items():
            assert isinstance(table, Table)
            table = subject.own(table)
            if tab == "Budget" and len(table.rows) > 2:  # one source and its total would say nothing
                speed_kn = reference_speed_m_s(subject.analysis, results) / KNOT_M_S
                rows = [(_SOURCE_NAMES.get(source, source), *values) for source, *values in table.rows]
                caption = subject.caption(f"Sources of the {interval} at {speed_kn:.2f} kn", results.condition)
                yield from printed(table._replace(rows=rows), caption)
            elif tab == "Repeats":
                caption = subject.caption(f"Means of the repeated runs, with their {interval}", results.condition)
                yield from printed(with_justified_digits(table), caption)
            yield Data(table)
