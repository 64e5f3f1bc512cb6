"""The runs that were left out, confirmed or are still to check, and the records and calibrations behind them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from bazin.engine.curve.verdicts import Verdict
from bazin.engine.prediction import ConditionResults
from bazin.errors import BazinError
from bazin.output.columns import Column
from bazin.output.quantities import of_model
from bazin.output.report.blocks import Block, Bullets, Data, FigureRow, Paragraph, say, words
from bazin.output.report.reader_notes import listed_runs, remark_on_run
from bazin.output.report.subject import Subject, every_result
from bazin.output.report.tables import printed, tabulated, without_empty_columns
from bazin.output.sheets.calibration import calibration_sheet
from bazin.output.table import Table, finite
from bazin.output.verdicts import verdicts_table
from bazin.project.calibrations import FOLDER, Calibration, kept_calibrations, read_calibration
from bazin.project.project import Project, gravity_of
from bazin.project.schema import CONDITION_TITLES

# What is said of so many runs, and what the verdict means.
_VERDICTS = {
    Verdict.FITS: ("in agreement with the others", "the other runs fix its drag to 10 % or better, and it agrees"),
    Verdict.UNCHECKED: ("beyond what the others can check", "the other runs cannot tell whether it is right"),
    Verdict.CONFIRMED: ("confirmed", "it is far from what was expected, but the tank or a repeat stands by it"),
    Verdict.CHECK: (
        "still to check",
        "it is far from what was expected, but may be real; the faired curve includes it",
    ),
    Verdict.OUTLIER: ("rejected as wrong", "it is wrong beyond reasonable doubt; the faired curve ignores it"),
}
_IN_DOUBT = (Verdict.CONFIRMED, Verdict.CHECK, Verdict.OUTLIER)
_HEADS = {"off_percent": "difference", "low_N": "range from", "high_N": "range to"}
_OF_A_RECORD = (
    Column("window_start_s", "window from", "s", ".1f"),
    Column("window_end_s", "window to", "s", ".1f"),
    Column("record_zero_N", "zero", "N", ".3f"),
    Column("drag_error_N", "standard error", "N", ".2g"),
)


def verdicts(subject: Subject, results: ConditionResults) -> Table:
    table = subject.own(verdicts_table(subject.analysis, results))
    return table._replace(
        columns=[column._replace(symbol=_HEADS.get(column.key, column.symbol)) for column in table.columns]
    )


def _listed_runs(project: Project, condition: str, is_used: bool) -> Table:
    file = project.runs(condition)
    columns = [of_model.RUN.column, of_model.SPEED.column, of_model.DRAG_COLUMNS[file.drag_unit]]
    rows = [
        (
            run.number,
            *(finite(run.value(key)) for key in ("speed_m_s", file.drag_key)),
            remark_on_run(run.cells.get("note") or "no reason was given"),
        )
        for run in file.runs
        if run.is_used == is_used and (run.cells.get("note") or not is_used)
    ]
    name, heading = ("remarks", "note") if is_used else ("left_out", "reason")
    return Table(f"{condition}_{name}", "", [*columns, Column(heading, heading)], rows)


def _by_remark(remarks: Table) -> Table:
    numbers: dict[str, list[int]] = {}
    for number, *_, remark in remarks.rows:
        numbers.setdefault(remark, []).append(number)
    rows = [(listed_runs(runs), remark) for remark, runs in numbers.items()]
    return remarks._replace(columns=[Column("runs", "runs"), Column("remark", "remark")], rows=rows)


def _count(subject: Subject, results: ConditionResults) -> str:
    counts, total = Counter(results.test.judgement.verdicts.tolist()), len(subject.project.runs(results.condition).runs)
    parts = [f"{counts[verdict]:,} {said}" for verdict, (said, _) in _VERDICTS.items() if counts[verdict]]
    parts.append(f"{total - counts.total() or 'none'} left out")
    hull = CONDITION_TITLES[results.condition].capitalize()
    return f"{hull}, {total:,} run{'s' if total > 1 else ''}: {', '.join(parts)}."


def judged_runs(subjects: Sequence[Subject]) -> Iterator[Block]:
    if judged := every_result(subjects):
        lead = "Each run was judged against the drag that the other runs lead one to expect."
        yield Paragraph(words(lead), "lead")
        yield Bullets([subject.about(words(_count(subject, results))) for subject, results in judged])
        yield _meanings_of_verdicts(subjects)
    for subject in subjects:
        for results in subject.analysis.all_results:
            table = verdicts(subject, results)
            rows = [
                row for row, verdict in zip(table.rows, table.values("verdict"), strict=True) if verdict in _IN_DOUBT
            ]
            caption = subject.caption("Runs that are confirmed, still to check or rejected", results.condition)
            yield from printed(table._replace(name=f"{table.name}_in_doubt", rows=rows), caption)
        for condition in CONDITION_TITLES:
            left_out, remarks = (subject.own(_listed_runs(subject.project, condition, used)) for used in (False, True))
            yield from tabulated(left_out, subject.caption("Runs left out", condition))
            yield from printed(_by_remark(remarks), subject.caption("Remarks on runs", condition))
            yield Data(remarks)


def _meanings_of_verdicts(subjects: Sequence[Subject]) -> Paragraph:
    given = {verdict for _, results in every_result(subjects) for verdict in results.test.judgement.verdicts.tolist()}
    meanings = " ".join(
        f"“{verdict.value.capitalize()}”: {meaning}." for verdict, (_, meaning) in _VERDICTS.items() if verdict in given
    )
    lead = "@tables gives each run's verdict, its difference from the expected drag, and the 95 % range of that drag."
    return say(f"{lead} {meanings}")


def records(subjects: Sequence[Subject]) -> Iterator[Block]:
    columns = [of_model.RUN.column, Column("record", "record"), *_OF_A_RECORD, Column("calibration", "calibration")]
    for subject in subjects:
        for condition in CONDITION_TITLES:
            rows = [
                (
                    run.number,
                    Path(run.cells["record"]).name,
                    *(finite(run.value(column.key)) for column in _OF_A_RECORD),
                    Path(run.cells.get("calibration", "")).stem,
                )
                for run in subject.project.runs(condition).runs
                if run.cells.get("record")
            ]
            table = without_empty_columns(Table(f"{condition}_records", "", columns, rows), ["calibration"])
            caption = subject.caption("The window over which each record's force was averaged", condition)
            yield from tabulated(subject.own(table), caption)


def _applied_calibrations(project: Project) -> Iterator[Calibration | str]:
    """Those that a run names, and the newest. One that cannot be read gives its name."""
    named = (Path(run.cells.get("calibration", "")).name for file in project.runs_files.values() for run in file.runs)
    for name in sorted({*filter(None, named), *(path.name for path in kept_calibrations(project.path)[-1:])}):
        try:
            yield read_calibration(project.path / FOLDER / name, gravity_of(project))
        except BazinError:
            yield name


def calibrations(subjects: Sequence[Subject]) -> Iterator[Block]:
    found = (calibration for subject in subjects for calibration in _applied_calibrations(subject.project))
    distinct = {each if isinstance(each, str) else (each.name, each.readings.tobytes()): each for each in found}
    for number, calibration in enumerate(distinct.values(), 1):
        if isinstance(calibration, str):
            yield say("The points of the calibration {} are no longer available.", Path(calibration).stem)
            continue
        sheet, line, day, name = (
            calibration_sheet(calibration),
            calibration.line,
            Path(calibration.name).stem,
            f"calibration_{number}",
        )
        text = (
            f"The calibration {{}} has {len(calibration.loads_N)} loads. Its slope is {line.slope_N:.5g} N per "
            f"{calibration.unit}, and the standard error of its line is {line.see_N:.2g} N."
        )
        if line.hysteresis_N is not None:
            text += f" Its hysteresis is {line.hysteresis_N:.2g} N."
        if sheet.notes:
            text += " Its points depart from a straight line by more than is usual."
        yield Paragraph(words(text, day), "lead")
        figure = Subject(subjects[0].analysis).figure(
            sheet.diagrams[0]._replace(name=name), words("Residuals of the calibration {}", day)
        )
        yield FigureRow([figure])
        yield from tabulated(
            sheet.tables[0]._replace(name=f"{name}_points"), words("Points of the calibration {}", day)
        )
