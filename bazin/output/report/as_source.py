"""The report as Markdown and as LaTeX, for people who go on editing it."""

import re
from collections.abc import Iterator

from bazin.output.markup import LATEX_ROWS, latex_text, markdown_text
from bazin.output.report.blocks import (
    Block,
    Bullets,
    Equation,
    FigureRow,
    Heading,
    Math,
    Paragraph,
    PrintedTable,
    Report,
    Text,
)
from bazin.output.report.formula import as_tex, parse
from bazin.output.report.images import Image

_PLAIN_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_LATEX_SIGNS = str.maketrans({"−": "$-$", "\xa0": "~"})
_LATEX_LINE_LETTERS = 115
_LATEX_HEAD = r"""\documentclass[a4paper]{article}
\usepackage[hmargin=16mm,vmargin=22mm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}\setlength{\parskip}{5pt}\setlength{\tabcolsep}{2.5pt}\sloppy
\pagestyle{myheadings}
\begin{document}"""


def _title(heading: Heading) -> str:
    return f"{'Appendix ' if heading.is_appendix else ''}{heading.number} {heading.title}"


def _displayed(equation: Equation) -> str:
    return r" \qquad ".join(as_tex(parse(part, is_displayed=True)) for part in equation.parts)


def _markdown_span(span: str | Math) -> str:
    if isinstance(span, Math):
        return f"${as_tex(parse(span.plain)).strip()}$"
    return re.sub(r"\S(?:.*\S)?", lambda found: markdown_text(found[0]), span, flags=re.DOTALL)  # its spaces stay


def _markdown(report: Report, block: Block, images: dict[str, Image]) -> Iterator[str]:
    def text(spans: Text) -> str:
        return "".join(map(_markdown_span, report.resolved(spans)))

    match block:
        case Heading():
            yield f"{'#' * (block.level + 1)} {markdown_text(_title(block))}"
        case Paragraph():
            yield f"**{text(block.text)}**" if block.style in ("finding", "label") else text(block.text)
        case Bullets():
            yield "\n".join(f"- {text(item)}" for item in block.items)
        case Equation():
            yield rf"$${_displayed(block)} \qquad ({block.number})$$"
        case PrintedTable():
            yield f"**Table {block.number}** {text(block.caption)}."
            heads = [text(head.symbol) + (f" \\[{head.unit}\\]" if head.unit else "") for head in block.heads]
            rule = ["--:" if head.is_number else ":--" for head in block.heads]
            yield "\n".join(
                f"| {' | '.join(line)} |" for line in (heads, rule, *(map(text, row) for row in block.rows))
            )
        case FigureRow():
            for figure in block.figures:
                yield f"![Figure {figure.number}]({images[figure.name].file})"
                yield f"**Figure {figure.number}** {text(figure.caption)}. {text(figure.legend)}".strip()


def as_markdown(report: Report, images: dict[str, Image]) -> str:
    cover = report.cover
    details = [("Tank", cover.tank), *cover.details, *cover.signers]
    parts = [
        f"![Logo]({images['logo'].file})" if cover.logo else "",
        f"# {markdown_text(cover.title)}",
        "Resistance test report",
        "\n".join(f"- {label}: {markdown_text(value)}" for label, value in details if value),
        *(part for block in report.blocks for part in _markdown(report, block, images)),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _latex_span(span: str | Math) -> str:
    if isinstance(span, Math):
        return f"${as_tex(parse(span.plain))}$"
    escaped = latex_text(span).translate(_LATEX_SIGNS)
    return re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: f"$^{{{found[0].translate(_PLAIN_DIGITS)}}}$", escaped)


def _latex_text(report: Report, text: Text) -> str:
    return "".join(map(_latex_span, report.resolved(text)))


def _latex_picture(image: Image) -> str:
    return rf"\includegraphics[width={image.width_mm:g}mm]{{{image.file}}}"


def _latex_table(report: Report, table: PrintedTable) -> Iterator[str]:
    """With LaTeX's own tabular, which needs no package and cannot break across pages."""
    columns = zip(table.heads, zip(*table.rows, strict=True), strict=True)
    taken = sum(4 + max(len(report.plain(cell)) for cell in cells) for head, cells in columns if not head.is_long)
    share = max(0.1, min(0.6, (0.95 - taken / _LATEX_LINE_LETTERS) / max(1, sum(head.is_long for head in table.heads))))
    wrapped = rf"p{{{share:.2f}\linewidth}}"
    kinds = "".join("r" if head.is_number else wrapped if head.is_long else "l" for head in table.heads)
    head_rows: list[list[Text]] = [[head.symbol for head in table.heads]]
    if any(head.unit for head in table.heads):
        head_rows.append([(f"[{head.unit}]",) if head.unit else () for head in table.heads])
    for start in range(0, len(table.rows), LATEX_ROWS):
        caption = "continued" if start else _latex_text(report, table.caption)
        lines = [r"\begin{center}\begin{minipage}{\linewidth}\centering"]
        lines += [
            rf"\textbf{{Table {table.number}}} {caption}.\par\smallskip\footnotesize",
            rf"\begin{{tabular}}{{{kinds}}}\hline",
        ]
        for rows in (head_rows, table.rows[start : start + LATEX_ROWS]):
            lines += [" & ".join(_latex_text(report, cell) for cell in row) + r" \\" for row in rows] + [r"\hline"]
        yield "\n".join([*lines, r"\end{tabular}\end{minipage}\end{center}"])


def _latex(report: Report, block: Block, images: dict[str, Image]) -> Iterator[str]:
    def text(spans: Text) -> str:
        return _latex_text(report, spans)

    match block:
        case Heading():
            level, title = "section" if block.level == 1 else "subsection", text((_title(block),))
            yield rf"\{level}*{{{title}}}\addcontentsline{{toc}}{{{level}}}{{{title}}}"
        case Paragraph():
            yield rf"\textbf{{{text(block.text)}}}" if block.style in ("finding", "label") else text(block.text)
        case Bullets():
            yield "\n".join([r"\begin{itemize}", *(rf"\item {text(item)}" for item in block.items), r"\end{itemize}"])
        case Equation():
            yield rf"$${_displayed(block)} \eqno \mbox{{{text(block.remark)} ({block.number})}}$$"
        case PrintedTable():
            yield from _latex_table(report, block)
        case FigureRow():
            yield "\\hfill\n".join(
                rf"\begin{{minipage}}[t]{{{0.98 / len(block.figures):.2f}\linewidth}}\centering"
                rf"{_latex_picture(images[figure.name])}\par\small\textbf{{Figure {figure.number}}} "
                rf"{text(figure.caption)}. {text(figure.legend)}\end{{minipage}}"
                for figure in block.figures
            )


def as_latex(report: Report, images: dict[str, Image]) -> str:
    cover = report.cover
    parts = [
        _LATEX_HEAD + rf"\markright{{{_latex_span(cover.title[:80])}}}\thispagestyle{{empty}}",
        rf"{{\Large {_latex_span(cover.tank)}}}\mbox{{}}\hfill {_latex_picture(images['logo']) if cover.logo else ''}",
        rf"\vfill Resistance test report\par{{\Huge {_latex_span(cover.title)}\par}}\bigskip",
        *(rf"\makebox[40mm][l]{{{label}}}{_latex_span(value)}" for label, value in cover.details),
        r"\vfill",
        *(
            rf"\bigskip\makebox[40mm][l]{{{role}}}\rule{{60mm}}{{0.4pt}} {_latex_span(name)}"
            for role, name in cover.signers
        ),
        r"\newpage\tableofcontents\newpage",
        *(part for block in report.blocks for part in _latex(report, block, images)),
        "\\end{document}\n",
    ]
    return "\n\n".join(parts)
