"""The ship, the model and the tank. What the tests of a campaign share is said once."""

from collections.abc import Iterator, Sequence
from typing import Any

from bazin.engine.blockage import correction_of
from bazin.engine.methods.catalogue import friction_of, method_of
from bazin.output.columns import Column
from bazin.output.notation import terminal_unit
from bazin.output.report.blocks import Block, Data, Paragraph, typed_paragraphs, words
from bazin.output.report.subject import Subject, said_once
from bazin.output.report.tables import printed, without_empty_columns
from bazin.output.results import shown_characteristics
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.project.schema import PROJECT, TANK

_SAID_ELSEWHERE = ("title", "client", "notes", "conclusion", "prepared_by", "approved_by")


def _test_rows(analysis: Analysis) -> dict[str, str]:
    project, case = analysis.project, analysis.complete().case
    settings, method, correction, k = case.extrapolation, method_of(case), correction_of(case), analysis.form_factor_k
    rows = {field.label: field.show(project.typed("project", key)) for key, field in PROJECT.fields.items()}
    for is_accuracy, group in ((False, "The tank"), (True, "Accuracy, as plus-or-minus limits")):
        for field in TANK.groups[group]:
            if (value := project.typed("tank", field.key)) is not None and field.key != "logo":
                is_limit = is_accuracy and field.symbol == "+-"
                label = f"Accuracy: {field.label.lower()}" if is_limit else field.label
                rows[label] = f"{'±' if is_limit else ''}{field.show(value)} {terminal_unit(field.unit)}".strip()
    rows |= {
        "Scale": f"1:{settings.scale:g}" if case.has_ship else "",
        "Method": method.title,
        "Friction": friction_of(case).title,
        "Form factor": "none" if k is None else f"1 + k = {1 + k:.3f}",
        "Correlation allowance": method.allowance_text(settings) if case.has_ship else "",
        "Blockage correction": correction.title if correction else "none",
    }
    if analysis.results("appended") and case.has_ship:
        share = f"{100 * settings.appendage_beta:g} % of their drag on the model"
        rows["Appendages"] = "extrapolated with the hull" if case.is_towed_whole("appended") else share
    return {label: value for label, value in rows.items() if value}


def _by_test(subjects: Sequence[Subject], spec: str) -> list[Column]:
    return [Column(subject.prefix, subject.name, format=spec) for subject in subjects]


def tank_and_settings(subjects: Sequence[Subject]) -> Iterator[Block]:
    columns, of_tests = [Column("item", "Item"), Column("value", "Value")], [_test_rows(s.analysis) for s in subjects]
    for subject, rows in zip(subjects, of_tests, strict=True):
        yield Data(subject.own(Table("test", "", columns, list(rows.items()))))
    elsewhere = [PROJECT.fields[key].label for key in _SAID_ELSEWHERE]
    labels = dict.fromkeys(label for rows in of_tests for label in rows if label not in elsewhere)
    lines = [(label, *(rows.get(label, "") for rows in of_tests)) for label in labels]
    shared = [line[:2] for line in lines if len(set(line[1:])) == 1]
    caption = "The test, the tank and the settings of the analysis" if len(subjects) == 1 else "What the tests share"
    if shared:
        yield Paragraph(words("@test gives the conditions under which the runs were made and analysed."), "lead")
    yield from printed(Table("test", "", columns, shared), words(caption))
    differing = Table("tests", "", [columns[0], *_by_test(subjects, "")], [n for n in lines if len(set(n[1:])) > 1])
    yield from printed(differing, words("Where the tests differ"), typed_heads=[s.prefix for s in subjects])


def _differing_characteristics(subjects: Sequence[Subject], tables: list[Table], shared: Sequence[Any]) -> Table:
    """A row for the ship and one for the model, wherever the tests differ in it."""
    values: dict[tuple[str, str, str], list[Any]] = {}
    for position, table in enumerate(tables):
        for label, symbol, unit, *figures in (row for row in table.rows if row not in shared):
            for column, figure in zip(table.columns[3:], figures, strict=True):
                values.setdefault((f"{label}, {column.key}", symbol, unit), [None] * len(tables))[position] = figure
    rows = [(*quantity, *figures) for quantity, figures in values.items() if len(set(figures)) > 1]
    return Table("models", "", [*tables[0].columns[:3], *_by_test(subjects, "g")], rows)


def ship_and_model(subjects: Sequence[Subject]) -> Iterator[Block]:
    tables = [shown_characteristics(subject.project) for subject in subjects]
    yield from (Data(subject.own(table)) for subject, table in zip(subjects, tables, strict=True))
    shared = [row for row in tables[0].rows if all(row in table.rows for table in tables)]
    scales = {subject.project.typed("extrapolation", "scale") for subject in subjects}
    if len(scales) == 1 and (scale := scales.pop()):
        yield Paragraph(words(f"The model is built to a scale of 1:{scale:g}."), "lead")
    whose = "the model" if subjects[0].project.is_model_alone else "the ship and the model"
    caption = f"Main characteristics of {whose}{', common to all tests' if len(subjects) > 1 else ''}"
    yield from printed(
        without_empty_columns(tables[0]._replace(rows=shared), ["unit"] if shared else []), words(caption)
    )
    differing, caption = (
        _differing_characteristics(subjects, tables, shared),
        "Characteristics that differ between the tests",
    )
    yield from printed(differing, words(caption), typed_heads=[subject.prefix for subject in subjects])
    notes = ((subject, typed) for subject in subjects if (typed := subject.project.typed("project", "notes")))
    for typed, names in said_once(notes, subjects).items():
        if names:
            yield Paragraph((names,), "label")
        yield from typed_paragraphs(typed)
