"""Writing the report into a project's report/ folder."""

import base64
from collections.abc import Callable
from pathlib import Path

from bazin.output.diagram import Diagram
from bazin.output.document import Section, page_wide
from bazin.output.markup import latex_document, marked_up
from bazin.output.notation import SYMBOL
from bazin.output.report.content import report_sections
from bazin.project.analysis import Analysis
from bazin.project.case import Need
from bazin.project.project import Project
from bazin.project.storage import write_atomically

REPORT_FORMATS = {
    "html": "report.html and the workbook results.xlsx",
    "markdown": "report.md, with its plots as SVG",
    "latex": "report.tex, with its plots as PDF",
    "svg": "the plots alone, as SVG",
    "pdf": "the plots alone, as PDF",
}


def _html(project: Project, sections: list[Section], pictures: dict[str, bytes]) -> str:
    from jinja2 import Environment, StrictUndefined

    def picture(diagram: Diagram) -> str:
        return base64.b64encode(pictures[diagram.name]).decode()

    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    template = environment.from_string((Path(__file__).parent / "report.html").read_text(encoding="utf-8"))
    keys: list[Need] = [("project", "client"), ("tank", "name"), ("project", "test_number"), ("project", "date")]
    details = [value for key in keys if (value := project.typed(*key))]
    return template.render(
        title=project.title, details=details, sections=sections, page_wide=page_wide, symbol=SYMBOL, picture=picture
    )


def write_report(
    analysis: Analysis, report_format: str = "html", progress: Callable[[float], None] = lambda share: None
) -> list[Path]:
    from bazin.output.pictures import render
    from bazin.output.report.workbook import workbook

    project, sections = analysis.project, report_sections(analysis)
    diagrams, pictures = [diagram for section in sections for diagram in section.diagrams], {}
    suffix = "pdf" if report_format in ("latex", "pdf") else "svg"
    for done, diagram in enumerate(diagrams):
        progress(done / len(diagrams))
        pictures[diagram.name] = render(diagram, suffix, is_small=report_format == "html" and not diagram.lower)
    headed = [Section(project.title), *sections]
    files = {f"plots/{name}.{suffix}": data for name, data in pictures.items()}
    if report_format == "html":
        files = {
            "report.html": _encoded(_html(project, sections, pictures)),
            "results.xlsx": workbook(analysis, sections),
        }
    elif report_format == "markdown":
        files = {"report.md": _encoded(marked_up(headed, "markdown") + "\n"), **files}
    elif report_format == "latex":
        files = {"report.tex": _encoded(latex_document(headed)), **files}
    for name, data in files.items():
        write_atomically(project.path, f"report/{name}", data, durable=False)
    return [project.path / "report" / name for name in files]


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "replace")
