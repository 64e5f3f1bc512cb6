"""The project's 15 files and the state of each."""

from bazin.output.columns import Column
from bazin.output.publish import outdated_diagrams
from bazin.output.results import result_tables
from bazin.output.sheet import Sheet
from bazin.output.table import Table
from bazin.project.analysis import Analysis
from bazin.project.case import missing_keys
from bazin.project.schema import RUNS_FILES, SECTIONS


def project_overview(analysis: Analysis) -> Sheet:
    project, missing = analysis.project, missing_keys(analysis.project)
    states = {}
    for name, section in SECTIONS.items():
        labels = [section.fields[key].label.lower() for owner, key in missing if owner == name]
        states[section.file] = f"needs {'; '.join(labels)}" if labels else "complete"
    for condition, file in project.runs_files.items():
        states[RUNS_FILES[condition]] = f"{len(file.runs)} runs, {sum(run.is_used for run in file.runs)} in use"
    rows = [
        (name, "input", "has an error: see the notes" if errors else states[name])
        for name, errors in project.file_errors.items()
    ]
    for table in result_tables(analysis):
        path = project.path / f"{table.name}.csv"
        is_current = path.is_file() and path.read_bytes() == table.to_csv().encode("utf-8")
        rows.append((path.name, "result", f"{len(table.rows)} rows" if is_current else "not yet written"))
    columns = [Column("file", "File"), Column("kind", "Kind"), Column("state", "State")]
    plots = "being drawn" if outdated_diagrams(analysis) else "up to date"
    table = Table("files", f"The 15 files (the plots are {plots})", columns, rows)
    facts = [
        str(project.path.resolve()),
        "The plots are in plots/, and the reports in report/. Ctrl+O opens them.",
    ]
    return Sheet({"Files": table}, facts, analysis.notes)
