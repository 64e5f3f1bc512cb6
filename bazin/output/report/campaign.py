"""A campaign's report: what its tests share, their comparison with its verdict, and each test's results."""

from collections.abc import Iterator, Sequence

import numpy as np

from bazin.engine.notes import Note
from bazin.errors import BazinError
from bazin.output.columns import Column
from bazin.output.comparison_answer import answer
from bazin.output.report.blocks import (
    Block,
    Data,
    Figure,
    FigureRow,
    Heading,
    Paragraph,
    Report,
    Text,
    say,
    section,
    typed_paragraphs,
    words,
)
from bazin.output.report.content import completed, cover, set_up
from bazin.output.report.figures import has_values
from bazin.output.report.reader_notes import for_the_reader
from bazin.output.report.results import condition_results
from bazin.output.report.subject import Subject
from bazin.output.report.summary import closing, findings, power_remarks, reader_notes
from bazin.output.report.tables import printed, with_justified_digits
from bazin.output.sheets.campaign import overview_sheet
from bazin.output.sheets.comparison import comparison_sheet
from bazin.output.table import Table, finite
from bazin.project.report_pictures import read_photos
from bazin.studies.campaign import CampaignStudy
from bazin.studies.comparison import ComparedTest, compare

Pair = tuple[ComparedTest, ComparedTest]  # a baseline, and the test that is held against it
_MOST_CURVES = 16
_OF_A_COMPARISON = ("conditions-differ", "no-common-speed")  # each test has its other notes itself


def _pairs(study: CampaignStudy) -> tuple[list[Pair], list[Pair]]:
    """Those that the summary speaks of, and the others. Hulls at one draught are what a client asks about."""
    tests = list(study.compared.values())
    alike = [(group[0], other) for group in study.at_each_draught() for other in group[1:]]
    paired = {id(other) for baseline, other in alike if baseline is tests[0]}
    rest = [(tests[0], other) for other in tests[1:] if id(other) not in paired]
    return (alike, rest) if alike else (rest, [])


def _verdict(pair: Pair) -> Text:
    return words("{}", answer(*pair, compare(pair).speed_m_s))


def _half_width(test: ComparedTest | None, speed_m_s: float) -> float | None:
    """Of a test's power in kW, or of a model's drag in N."""
    if test is None:
        return None
    headline = test.at(np.array([speed_m_s])).headline
    return finite(float(headline.half_width[0]) * (1e-3 if test.has_ship else 1))


def _overview(study: CampaignStudy) -> list[Block]:
    table = overview_sheet(study).tables[0].without("notes")
    *before, amount, change, meaning = table.columns
    error = amount._replace(key=f"U_{amount.key}", symbol=f"U_{amount.symbol}")
    speed_m_s, meanings = study.reference_speed_m_s()[0], {"see the notes": "no result"}
    rows = [
        (*first, _half_width(study.compared.get(first[0]), speed_m_s), percent, meanings.get(word, word))
        for *first, percent, word in table.rows
    ]
    shown = table._replace(columns=[*before, amount, error, change, meaning], rows=rows)
    ours = table.title.removesuffix(study.campaign.baseline)
    caption = words(f"{ours}{{}}", study.campaign.baseline) if ours != table.title else words(ours)
    return [*printed(with_justified_digits(shown), caption), Data(table)]


def _headline_figure(tests: Sequence[ComparedTest]) -> Iterator[Block]:
    diagram = comparison_sheet(tests).diagrams[-2]  # the power, or the drag of models alone
    traces = [trace._replace(label=test.short_name) for trace, test in zip(diagram.traces, tests, strict=True)]
    if has_values(diagram):
        yield FigureRow([Figure(diagram.name, words(f"{diagram.title} of the tests"), diagram._replace(traces=traces))])


def _summary(study: CampaignStudy, subjects: Sequence[Subject]) -> Iterator[Block]:
    tests = list(study.compared.values())
    if len(tests) > 1:
        yield from (Paragraph(_verdict(pair), "finding") for pair in _pairs(study)[0])
        yield from _headline_figure(tests[:_MOST_CURVES])
    else:
        yield Paragraph(words("Fewer than two tests have a result, so nothing is compared."), "finding")
    yield from _overview(study)
    notes = [note for note in study.notes if note.code == "settings-differ"]
    for pair in (pair for pairs in _pairs(study) for pair in pairs):
        notes += [note for note in compare(pair).notes if note.code in _OF_A_COMPARISON]
    reservations = [
        words(
            "The test {} has no result that can be compared, as its data are incomplete or do not match.", member.name
        )
        for member in study.members
        if member.name not in study.compared
    ]
    reservations += [note.text for note in for_the_reader(notes)] + reader_notes(subjects, are_reservations=True)
    yield from closing(reservations, study.campaign.texts.get("conclusion"))


def _pair_table(pair: Pair, name: str) -> Iterator[Block]:
    (baseline, other), tables = pair, comparison_sheet(pair).tables
    yield Paragraph(_verdict(pair), "lead" if tables else "plain")
    if not tables:
        return
    table = tables[-2].without("B_exceeds_U")
    speed, first, second, share, *_ = table.columns
    columns = [
        speed,
        first._replace(symbol=baseline.short_name),
        second._replace(symbol=other.short_name),
        share._replace(symbol="difference", format="+.1f"),
        Column("U_percent", "U", "%", ".1f"),
        Column("is", "which is"),
    ]
    rows = [(v, a, b, percent, u and a and 100 * u / abs(a), verdict) for v, a, b, percent, u, verdict in table.rows]
    shown = Table(name, "", columns, rows)
    caption = words(f"{table.title}: {{}} against {{}}", other.short_name, baseline.short_name)
    yield from printed(with_justified_digits(shown), caption, typed_heads=("A", "B"))
    yield Data(shown)


def _comparison(study: CampaignStudy) -> Iterator[Block]:
    tests = list(study.compared.values())
    if len(tests) < 2:
        return
    if all(test.results.case.tank.knows_dynamometer for test in tests):
        yield say("$U$ is the half-width of the difference's 95 % interval. Errors that both tests share cancel in it.")
    else:
        yield say("$U$ shows only the scatter of the difference, as a dynamometer's uncertainty is not known.")
    first, others = _pairs(study)
    for number, pair in enumerate([*first, *others], 1):
        yield from _pair_table(pair, f"comparison_{number}")


def _test_results(subject: Subject) -> Iterator[Block]:
    title = subject.project.title
    yield Heading(subject.name if title == subject.name else f"{subject.name}: {title}", 2)
    yield from (Paragraph(finding, "lead") for finding in findings(subject.analysis))
    for results in subject.analysis.all_results:
        yield from condition_results(subject, results)
    yield from power_remarks(subject.analysis)
    yield from typed_paragraphs(subject.project.typed("project", "conclusion") or "")


def campaign_report(study: CampaignStudy) -> Report:
    """A test that cannot be read is named, and the others go on."""
    campaign, troubled = study.campaign, [member for member in study.members if member.trouble]
    subjects = [
        Subject(member.analysis, member.name, f"t{number}_")
        for number, member in enumerate(study.members, 1)
        if member.analysis and member.analysis.prediction
    ]
    if not subjects:
        raise BazinError(f"{campaign.path}: no test can be reported. {troubled[0].name}: {troubled[0].trouble}")
    notes = [*campaign.notes, *(Note("test-broken", f"{member.name}: {member.trouble}.") for member in troubled)]
    opening = [
        Heading("Summary"),
        *_summary(study, subjects),
        *set_up(subjects),
        *section(Heading("Comparison"), _comparison(study)),
        *section(Heading("Results of each test"), (block for subject in subjects for block in _test_results(subject))),
    ]
    front = cover(campaign.title, campaign.texts, [subject.project for subject in subjects], notes)
    return completed(front, opening, subjects, notes, read_photos(campaign.path, notes))
