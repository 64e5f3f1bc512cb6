"""What the report says, in its order: the answer first."""

import hashlib
from collections.abc import Iterator

import numpy as np

import bazin
from bazin.engine.friction import friction_title
from bazin.engine.prediction import Series
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagrams import STANDARD_PLOTS, components_diagram, condition_diagram, titled
from bazin.output.document import Section, note_lines
from bazin.output.report.method import method_section
from bazin.output.results import characteristics_table, result_table
from bazin.output.sheet import Sheet
from bazin.output.sheets.condition import condition_sheet
from bazin.output.sheets.estimates import estimates_sheet
from bazin.output.sheets.power import assumptions, service_answer
from bazin.output.sheets.uncertainty import coverage
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis
from bazin.project.design import hull_needs
from bazin.project.project import Project
from bazin.project.schema import CONDITION_TITLES, METHOD_TITLES, PROJECT, TANK


def inputs_digest(project: Project) -> str:
    """SHA-256 of the eight input files, one after another in the order of their names."""
    return hashlib.sha256(b"".join(project.contents[name] or b"" for name in sorted(project.contents))).hexdigest()


def _answer(analysis: Analysis, all_series: list[Series]) -> Section:
    paragraphs, tables = [], []
    for series in all_series:
        lines = service_answer(analysis, series, with_chain=series.case.power.is_stated)
        paragraphs += [f"{CONDITION_TITLES[series.condition]}. {line}" for line in lines]
        is_even = len(series.even["v_s"]) > 0
        ship = series.even if is_even else series.ship
        keys = [
            key for key in ("v_s_kn", "R_Ts_kN", "U_R_Ts_kN", "P_E_kW", "U_P_E_kW") if COLUMNS[key].quantity in ship
        ]
        title = titled(analysis, series.condition, "Resistance and effective power of the ship", rests_on_k=True)
        tables += [table_of(f"{series.condition}_answer", title, keys, ship)] * bool(np.isfinite(ship["R_Ts"]).any())
    paragraphs += [assumptions(series.case.power) for series in all_series if series.case.power.is_stated]
    if not tables:
        paragraphs.append(
            "There is no result for the ship" + (": see the notes." if all_series else ", as no run is in use.")
        )
    elif sure := [series for series in all_series if "U_R_Ts" in series.ship]:
        paragraphs.append(f"U is the half-width of a 95 % interval. {coverage(sure[0])}")
    else:
        paragraphs.append("The uncertainty is not known: no accuracy is stated, and no run was repeated.")
    return Section("Result", list(dict.fromkeys(paragraphs)), tables)


def _particulars(analysis: Analysis) -> Table:
    project, settings = analysis.project, analysis.complete().case.extrapolation
    rows = [(field.label, field.show(project.typed("project", key))) for key, field in PROJECT.fields.items()]
    for field in (*TANK.groups["The tank"], *TANK.groups["Accuracy, as plus-or-minus limits"]):
        if (value := project.typed("tank", field.key)) is not None:
            rows.append((field.label, "±" * (field.symbol == "+-") + f"{field.show(value)} {field.unit}".strip()))
    allowance = {"ittc-1957": settings.correlation_allowance, "ittc-1978": settings.correlation_allowance_1978}
    k, c_a = analysis.form_factor_k, allowance.get(settings.method, "none")
    has_appendages = analysis.series("appended") is not None
    rows += [
        ("Scale", f"1:{settings.scale:g}"),
        ("Method", f"{METHOD_TITLES[settings.method]}, with the friction of {friction_title(settings)}"),
        ("Form factor", "none" if k is None else f"1 + k = {1 + k:.3f}"),
        ("Correlation allowance", "by the ITTC's formula" if c_a == "ittc" else str(c_a)),
        ("Blockage correction", settings.blockage.title() if settings.blockage != "none" else "none"),
        (
            "Appendages",
            has_appendages
            * (f"beta = {settings.appendage_beta:g}" if settings.appendage_method == "beta" else "whole"),
        ),
    ]
    return Table("test", "", [Column("item", "Item"), Column("value", "Value")], [row for row in rows if row[1]])


def _of_sheet(title: str, sheet: Sheet) -> Section:
    return Section(title, sheet.facts, sheet.tables, sheet.diagrams)


def _listed_runs(project: Project, condition: str, is_used: bool) -> Table:
    file = project.runs(condition)
    columns = [COLUMNS["run"], COLUMNS["v_m_m_s"], COLUMNS[f"R_Tm_{file.drag_unit}"]]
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


def _condition_sections(analysis: Analysis, series: Series) -> Iterator[Section]:
    condition, is_1978 = series.condition, series.case.extrapolation.method == "ittc-1978"
    title = CONDITION_TITLES[condition]
    diagrams = [condition_diagram(analysis, condition, plot) for plot in (*STANDARD_PLOTS, "CR")]
    diagrams += [components_diagram(analysis, condition)] * is_1978
    tables = [result_table(analysis, f"{condition}_{part}") for part in ("model", "ship", "speeds")]
    yield Section(title, (), tables)
    yield Section(f"{title}: diagrams", diagrams=diagrams)
    for tab, heading, is_wanted in (
        ("Form factor", "form factor", is_1978 and not series.bare),
        ("Trim", "sinkage and trim", np.isfinite(series.model["sinkage"]).any()),
        ("Uncertainty", "uncertainty", "U_R_Ts" in series.ship),
    ):
        if is_wanted:
            yield _of_sheet(f"{title}: {heading}", condition_sheet(analysis, condition, tab))


def _estimates(analysis: Analysis) -> Section:
    if hull_needs(analysis.project):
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
    all_series = analysis.all_series
    listed = {is_used: [_listed_runs(project, name, is_used) for name in CONDITION_TITLES] for is_used in (False, True)}
    source = [
        f"Calculated by BAZIN {bazin.__version__}. It follows published procedures; the ITTC has not certified it.",
        f"SHA-256 of the inputs: {inputs_digest(project)}",
    ]
    sections = [
        _answer(analysis, all_series),
        Section("Notes", note_lines(analysis.notes)),
        Section("The test", tables=[_particulars(analysis), characteristics_table(project)]),
        *(section for series in all_series for section in _condition_sections(analysis, series)),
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
