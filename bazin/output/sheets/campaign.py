"""A campaign's overview, and its comparisons."""

from collections.abc import Sequence

import numpy as np

from bazin.engine.notes import Note
from bazin.engine.units import KNOT_M_S
from bazin.errors import BazinError
from bazin.output.columns import Column
from bazin.output.diagram import Diagram
from bazin.output.quantities import of_model, of_ship
from bazin.output.sheet import Sheet
from bazin.output.sheets.comparison import comparison_sheet
from bazin.output.table import Table, finite
from bazin.studies.campaign import CampaignStudy, Member
from bazin.studies.comparison import LETTERS
from bazin.studies.differences import difference


def _against_baseline(study: CampaignStudy, member: Member, speed_m_s: float) -> tuple[float | None, float | None, str]:
    """The test's power or a model's drag, its difference in per cent, and what that means."""
    if member.name not in study.compared:
        return (
            None,
            None,
            "no runs"
            if member.analysis and not member.analysis.obstacles and not member.analysis.all_results
            else "see the notes",
        )
    test, speeds = study.compared[member.name], np.array([speed_m_s])
    own = test.at(speeds).headline
    value = finite(float(own.values[0]) * (1e-3 if test.has_ship else 1))
    if member.name == study.campaign.baseline:
        return value, None, "baseline"
    if value is None or not study.has_baseline:
        return value, None, "not towed there" if value is None else ""
    baseline = study.compared[study.campaign.baseline]
    found = difference(baseline.at(speeds).headline, own, baseline.shared_sources(test))
    return value, finite(100 * float(found.share[0])), str(found.answers[0])


def overview_sheet(study: CampaignStudy) -> Sheet:
    speed_m_s, is_service = study.reference_speed_m_s()
    has_ship = all(test.has_ship for test in study.compared.values())
    columns = [
        Column("test", "test"),
        Column("draught_m", "draught", "m", ".3f"),
        Column("runs", "runs", format=".0f"),
        Column("notes", "notes", format=".0f"),
        of_ship.EFFECTIVE_POWER.column if has_ship else of_model.DRAG.column,
        Column("change_percent", "change", "%", "+.1f"),
        Column("is", "which is"),
    ]
    rows, notes = [], []
    for member in study.members:
        counts: tuple[float | None, ...] = (None, None, None)
        if member.analysis:
            project = member.analysis.project
            run_count = sum(len(file.runs) for file in project.runs_files.values())
            counts = (project.draught_mean_m, run_count, len(member.analysis.notes))
        rows.append((member.name, *counts, *_against_baseline(study, member, speed_m_s)))
        if member.trouble and rows[-1][-1] != "no runs":
            notes.append(Note("test-broken", f"{member.name}: {member.trouble}."))
    if np.isnan(speed_m_s):
        title = "No test has a result yet"
    elif not has_ship:
        title = f"The models' drag at {speed_m_s:.3f} m/s, against {study.campaign.baseline}"
    else:
        speed = "the service speed" if is_service else "the highest common speed"
        hull = (
            "with appendages"
            if all(test.results.condition == "appended" for test in study.compared.values())
            else "bare hull"
        )
        title = f"P_E at {speed_m_s / KNOT_M_S:.2f} kn, {speed}, {hull}, against {study.campaign.baseline}"
    return Sheet({"Tests": Table("campaign_tests", title, columns, rows)}, [study.campaign.title], notes + study.notes)


def baseline_comparison_sheet(study: CampaignStudy, is_brief: bool = False) -> Sheet:
    sheet = comparison_sheet(study.against_baseline(), is_brief)
    return sheet._replace(notes=[*study.comparison_notes(), *sheet.notes])


def pairs_sheet(study: CampaignStudy, is_brief: bool = False) -> Sheet:
    """At each draught, the tests that share it."""
    if not (groups := study.at_each_draught()):
        raise BazinError("no two tests with results share a draught; type the draughts, or compare with the baseline")
    pages: dict[str, Table | Diagram] = {}
    beside: dict[str, Sequence[Diagram]] = {}
    facts, notes = [], study.comparison_notes()
    for number, tests in enumerate(groups, 1):
        sheet, label = comparison_sheet(tests, is_brief), f"{tests[0].analysis.project.draught_mean_m:.4g} m"
        facts += [f"At a draught of {label}: {fact}" for fact in sheet.facts[: len(tests) - 1]]
        notes += [note._replace(message=f"At {label}: {note.message}") for note in sheet.notes]
        key = "; ".join(f"{letter} is {test.short_name}" for letter, test in zip(LETTERS, tests, strict=False))
        if "Answer" in sheet.pages:
            table = sheet.pages["Answer"]
            title = f"{table.title} ({key})" if len(sheet.page_facts["Answer"]) >= len(tests) else table.title
            pages[label], beside[label] = (
                table._replace(name=f"{table.name}_{number}", title=title),
                sheet.beside["Answer"],
            )
        for tab, page in sheet.pages.items():
            if tab.startswith("P_E" if tests[0].has_ship else "R_Tm"):
                pages[f"{label} {tab}"] = page._replace(name=f"{page.name}_{number}", title=f"{page.title} ({key})")
                beside[f"{label} {tab}"] = sheet.beside.get(tab, ())
    return Sheet(pages, facts, notes, beside=beside)
