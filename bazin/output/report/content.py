"""What the report says, in its order: the answer first."""

import hashlib
from collections.abc import Iterator

import numpy as np

import bazin
from bazin.engine.blockage import correction_of
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.engine.prediction import ConditionResults
from bazin.output.columns import Column, filled
from bazin.output.diagrams import components_diagram, condition_diagram, plots_of, titled
from bazin.output.document import Section, note_lines
from bazin.output.quantities import of_model, of_ship
from bazin.output.report.method import method_section
from bazin.output.results import PARTS, result_table, shown_characteristics
from bazin.output.sheet import Sheet
from bazin.output.sheets.condition import condition_sheet
from bazin.output.sheets.estimates import estimates_sheet
from bazin.output.sheets.power import assumptions, service_answer
from bazin.output.sheets.uncertainty import meaning_of_u
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.hull import estimate_needs
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES, PROJECT, TANK

_ANSWER = (of_ship.SPEED, of_ship.RESISTANCE, of_ship.U_RESISTANCE, of_ship.EFFECTIVE_POWER, of_ship.U_EFFECTIVE_POWER)


def inputs_digest(project: Project) -> str:
    """SHA-256 of the eight input files, one after another in the order of their names."""
    return hashlib.sha256(b"".join(project.contents[name] or b"" for name in sorted(project.contents))).hexdigest()


def _answer(analysis: Analysis) -> Section:
    paragraphs, tables, chain = [], [], analysis.complete().case.power_chain
    for results in analysis.all_results:
        paragraphs += [f"{CONDITION_TITLES[results.condition]}. {line}" for line in service_answer(analysis, results)]
        ship = results.even if len(results.even.speed_m_s) else results.ship
        if ship.has_values:
            title = titled(analysis, results.condition, "Resistance and effective power of the ship", rests_on_k=True)
            tables.append(table_of(f"{results.condition}_answer", title, filled(ship, _ANSWER)))
    if chain.is_stated and analysis.all_results:
        paragraphs.append(assumptions(chain))
    if not analysis.all_results:
        paragraphs.append("There is no result for the ship, as no run is in use.")
    elif analysis.project.is_model_alone:
        paragraphs = ["This test is of the model alone, so nothing is extrapolated to a ship."]
    elif not tables:
        paragraphs.append("There is no result for the ship: see the notes.")
    elif known := [results for results in analysis.all_results if results.ship.uncertainty or results.even.uncertainty]:
        paragraphs.append(meaning_of_u(known[0]))
    else:
        paragraphs.append("The uncertainty is not known: no accuracy is stated, and the runs are too few.")
    return Section("Result", list(dict.fromkeys(paragraphs)), tables)


def _particulars(analysis: Analysis) -> Table:
    project, case = analysis.project, analysis.complete().case
    settings, method, correction, k = case.extrapolation, method_of(case), correction_of(case), analysis.form_factor_k
    rows = [(field.label, field.show(project.typed("project", key))) for key, field in PROJECT.fields.items()]
    for sign, group in (("", "The tank"), ("±", "Accuracy, as plus-or-minus limits")):
        for field in TANK.groups[group]:
            if (value := project.typed("tank", field.key)) is not None:
                rows.append((field.label, sign + f"{field.show(value)} {field.unit}".strip()))
    rows += [
        ("Scale", f"1:{settings.scale:g}" if case.has_ship else ""),
        ("Method", f"{method.title}, with the friction of {friction_of(case).title}"),
        ("Form factor", "none" if k is None else f"1 + k = {1 + k:.3f}"),
        ("Correlation allowance", method.allowance_text(settings)),
        ("Blockage correction", correction.title if correction else "none"),
    ]
    if analysis.results("appended"):
        rows.append(
            ("Appendages", "whole" if case.is_towed_whole("appended") else f"beta = {settings.appendage_beta:g}")
        )
    return Table("test", "", [Column("item", "Item"), Column("value", "Value")], [row for row in rows if row[1]])


def _of_sheet(title: str, sheet: Sheet) -> Section:
    return Section(title, sheet.facts, sheet.tables, sheet.diagrams)


def _listed_runs(project: Project, condition: str, is_used: bool) -> Table:
    file = project.runs(condition)
    columns = [of_model.RUN.column, of_model.SPEED.column, of_model.DRAG_COLUMNS[file.drag_unit]]
    rows = [
        (run.number, run.value("speed_m_s"), run.value(file.drag_key), run.cells.get("note") or "no reason was given")
        for run in file.runs
        if run.is_used == is_used and (run.cells.get("note") or not is_used)
    ]
    name, title, heading = (
        ("remarks", "Remarks on runs", "note") if is_used else ("left_out", "Runs left out", "reason")
    )
    title = f"{title}, {CONDITION_TITLES[condition].lower()}"
    return Table(f"{condition}_{name}", title, [*columns, Column(heading, heading)], rows)


def _condition_sections(analysis: Analysis, results: ConditionResults) -> Iterator[Section]:
    condition, has_form_factor = results.condition, results.method.has_form_factor
    title = CONDITION_TITLES[condition]
    diagrams = [condition_diagram(analysis, condition, plot) for plot in plots_of(analysis)]
    if has_form_factor and results.case.has_ship:
        diagrams.append(components_diagram(analysis, condition))
    yield Section(title, (), [result_table(analysis, condition, part) for part in PARTS])
    yield Section(f"{title}: diagrams", diagrams=diagrams)
    for tab, heading, is_wanted in (
        ("Form factor", "form factor", has_form_factor and not results.test.bare),
        ("Verdicts", "verdicts", True),
        ("Trim", "sinkage and trim", results.model.attitude is not None),
        ("Uncertainty", "uncertainty", results.ship.uncertainty is not None),
    ):
        if is_wanted:
            yield _of_sheet(f"{title}: {heading}", condition_sheet(analysis, condition, tab))


def _estimates(analysis: Analysis) -> Section:
    if estimate_needs(analysis.project) or analysis.project.is_model_alone:
        return Section("")
    sheet = estimates_sheet(analysis)
    if not any(trace.group for trace in sheet.diagrams[0].traces):
        return Section("")
    paragraphs = [
        "These are regressions on other ships, shown only to judge whether the result is believable.",
        *sheet.facts,
    ]
    paragraphs.append("What each method had to assume is listed by bazin estimate.")
    tables = [table for table in sheet.tables if table.name in ("estimate_differences", "estimate_ranges")]
    return Section("Empirical estimates", paragraphs, tables, sheet.diagrams)


def report_sections(analysis: Analysis) -> list[Section]:
    project, prediction = analysis.project, analysis.complete()
    listed = {is_used: [_listed_runs(project, name, is_used) for name in CONDITION_TITLES] for is_used in (False, True)}
    source = [
        f"Calculated by BAZIN {bazin.__version__}. It follows published procedures; the ITTC has not certified it.",
        f"SHA-256 of the inputs: {inputs_digest(project)}",
    ]
    sections = [
        _answer(analysis),
        Section("Notes", note_lines(analysis.notes)),
        Section("The test", tables=[_particulars(analysis), shown_characteristics(project)]),
        *(section for results in analysis.all_results for section in _condition_sections(analysis, results)),
        _estimates(analysis),
        Section("Runs left out", tables=listed[False]),
        Section("Remarks", tables=listed[True]),
        method_section(prediction),
        Section("Source", source),
    ]
    return [section for section in map(_without_blanks, sections) if any(section[1:])]


def _without_blanks(section: Section) -> Section:
    """The report's own head names the project, so its diagrams need not."""
    drawn = [diagram for diagram in section.diagrams if any(np.isfinite(trace.y).any() for trace in diagram.traces)]
    tables = [table for table in section.tables if table.rows]
    return section._replace(tables=tables, diagrams=[diagram._replace(heading="") for diagram in drawn])
