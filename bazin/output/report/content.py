"""What a report says, in its order: the answer first, and the details last."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from bazin.engine.notes import Note
from bazin.output.report import appendices, particulars, runs
from bazin.output.report.blocks import (
    Block,
    Bullets,
    Cover,
    Figure,
    Heading,
    Paragraph,
    Report,
    in_rows,
    numbered,
    section,
    words,
)
from bazin.output.report.method import method
from bazin.output.report.results import condition_results, estimates, uncertainty
from bazin.output.report.subject import Subject, every_result
from bazin.output.report.summary import reader_notes, summary
from bazin.project.analysis import Analysis
from bazin.project.project import Project
from bazin.project.report_pictures import PICTURE_LEFT_OUT, Picture, read_logo, read_photos
from bazin.project.schema import CONDITION_TITLES, PROJECT


def cover(title: str, texts: Mapping[str, str], projects: Sequence[Project], notes: list[Note]) -> Cover:
    """A campaign's own `texts` come first. For the rest, it has what its tests have."""

    def stated(key: str) -> str:
        typed = (PROJECT.fields[key].show(project.typed("project", key)) for project in projects)
        return texts.get(key) or ", ".join(dict.fromkeys(filter(None, typed)))

    logos = (read_logo(project.path, project.typed("tank", "logo"), notes) for project in projects)
    keys = ("client", "model_name", "loading_condition", "test_number", "date")
    return Cover(
        title=title,
        tank=next(filter(None, (project.typed("tank", "name") for project in projects)), ""),
        logo=next(filter(None, logos), None),
        number=stated("test_number"),
        details=[(PROJECT.fields[key].label, stated(key)) for key in keys if stated(key)],
        signers=[(PROJECT.fields[key].label, stated(key)) for key in ("prepared_by", "approved_by")],
    )


def set_up(subjects: Sequence[Subject]) -> Iterator[Block]:
    title = "The model" if subjects[0].project.is_model_alone else "The ship and the model"
    yield from section(Heading(title), particulars.ship_and_model(subjects))
    yield Heading("The tank and the method")
    yield Heading("Conditions of the test", 2)
    yield from particulars.tank_and_settings(subjects)
    yield from section(Heading("Method of analysis", 2), method(subjects))


def _photographs(subjects: Sequence[Subject], general: Sequence[Picture], notes: list[Note]) -> list[Figure]:
    found = [(words("{}", photo.title), photo) for photo in general]
    for subject in subjects:
        found += [
            (subject.about(words("{}", photo.title)), photo) for photo in read_photos(subject.project.path, notes)
        ]
    return [Figure(f"photo_{number}", caption, photo) for number, (caption, photo) in enumerate(found, 1)]


def completed(
    front: Cover,
    opening: Iterable[Block],
    subjects: Sequence[Subject],
    notes: list[Note],
    photos: Sequence[Picture] = (),
) -> Report:
    """With all that follows the results."""
    judged = list(runs.judged_runs(subjects))
    if remarks := reader_notes(subjects, are_reservations=False):
        judged += [Paragraph(words("Further remarks"), "label"), Bullets(remarks)]
    blocks = [
        *opening,
        *section(Heading("Uncertainty"), uncertainty(subjects)),
        *section(Heading("The runs"), judged),
        *section(Heading("Photographs"), in_rows(_photographs(subjects, photos, notes))),
        *section(Heading("Full tables", name="tables", is_appendix=True), appendices.full_tables(subjects)),
        *section(Heading("Records", is_appendix=True), runs.records(subjects)),
        *section(Heading("Calibration", is_appendix=True), runs.calibrations(subjects)),
    ]
    source = appendices.source(subjects, any(note.code == PICTURE_LEFT_OUT for note in notes))
    last = [Heading("Symbols and source", is_appendix=True), *appendices.symbols_used(blocks, subjects), *source]
    calculations = [(subject.prefix, results) for subject, results in every_result(subjects)]
    return numbered(front, [*blocks, *last], notes)._replace(calculations=calculations)


def _results(subject: Subject) -> Iterator[Block]:
    for results in subject.analysis.all_results:
        heading = Heading(CONDITION_TITLES[results.condition].capitalize(), 2)
        yield from section(heading, condition_results(subject, results))
    yield from section(Heading("Empirical estimates", 2), estimates(subject))


def project_report(analysis: Analysis) -> Report:
    analysis.complete()
    subject, notes = Subject(analysis), list[Note]()
    opening = [
        Heading("Summary"),
        *summary(subject),
        *set_up([subject]),
        *section(Heading("Results"), _results(subject)),
    ]
    return completed(cover(analysis.project.title, {}, [analysis.project], notes), opening, [subject], notes)
