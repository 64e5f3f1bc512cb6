"""Writing a report into the report/ folder of its project or campaign."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from bazin.engine.notes import Note
from bazin.errors import BazinError
from bazin.output.diagram import Diagram
from bazin.output.report.as_html import as_html
from bazin.output.report.as_pdf import as_pdf
from bazin.output.report.as_source import as_latex, as_markdown
from bazin.output.report.blocks import Report
from bazin.output.report.campaign import campaign_report
from bazin.output.report.content import project_report
from bazin.output.report.images import draw_images
from bazin.project.analysis import analyse
from bazin.project.campaign import is_campaign, read_campaign
from bazin.project.project import read_project
from bazin.project.storage import write_atomically
from bazin.studies.campaign import study_campaign

REPORT_FORMATS = {
    "html": "report.pdf, report.html and the workbook results.xlsx",
    "markdown": "report.md, with its plots as SVG",
    "latex": "report.tex, with its plots as PDF",
    "svg": "the plots alone, as SVG",
    "pdf": "the plots alone, as PDF",
}
Progress = Callable[[float], None]


class Written(NamedTuple):
    paths: list[Path]
    notes: Sequence[Note]  # on what the report had to do without


def _plots_alone(report: Report, suffix: str, progress: Progress) -> dict[str, bytes]:
    """They have no captions, so they keep their titles."""
    from bazin.output.pictures import render

    diagrams, files = [figure.content for figure in report.figures if isinstance(figure.content, Diagram)], {}
    for done, diagram in enumerate(diagrams):
        progress(done / len(diagrams))
        files[f"plots/{diagram.name}.{suffix}"] = render(diagram, suffix)
    return files


def _files(report: Report, report_format: str, progress: Progress) -> tuple[dict[str, bytes], list[Note]]:
    if report_format in ("svg", "pdf"):
        return _plots_alone(report, report_format, progress), []
    images = draw_images(report, "pdf" if report_format == "latex" else "svg", progress)
    if report_format == "html":
        from bazin.output.report.workbook import workbook

        page = as_html(report, images).encode("utf-8", "replace")
        pdf, notes = as_pdf(report, images)
        return {"report.html": page, "results.xlsx": workbook(report), "report.pdf": pdf}, notes
    name, write = ("report.tex", as_latex) if report_format == "latex" else ("report.md", as_markdown)
    pictures = {image.file: image.data for image in images.values()}
    return {name: write(report, images).encode("utf-8", "replace")} | pictures, []


def write_report(folder: Path, report_format: str = "html", progress: Progress = lambda share: None) -> Written:
    """`folder` is a project or a campaign."""
    if is_campaign(folder):
        report = campaign_report(study_campaign(read_campaign(folder)))
    else:
        report = project_report(analyse(read_project(folder)))
    files, notes = _files(report, report_format, progress)
    failures = []
    for name, data in files.items():
        try:
            write_atomically(folder, f"report/{name}", data, durable=False)
        except BazinError as error:  # a workbook that is open in Excel must not hold up the PDF
            failures.append(error)
    if failures:
        raise failures[0]
    return Written([folder / "report" / name for name in files], [*report.notes, *notes])
