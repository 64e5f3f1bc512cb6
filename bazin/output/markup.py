"""Sections as plain text, Markdown and LaTeX. What users wrote is escaped, so it arrives as that text."""

import re
from collections.abc import Callable, Iterable, Iterator

from bazin.errors import one_line
from bazin.output.columns import Column
from bazin.output.document import Section, page_wide
from bazin.output.notation import is_symbol
from bazin.output.readable import readable_table
from bazin.output.table import Table

LATEX_ROWS = 40
_LATEX_ESCAPES = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {mark: f"{{{mark}}}" for mark in "[]*"}  # after \\ they would be read as its options
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\texttt{\char34}", "`": r"\textasciigrave{}"}
)


def _text(section: Section) -> Iterator[str]:
    yield one_line(section.title)
    yield "\n".join(map(one_line, section.paragraphs))
    yield from (table.to_text() for table in section.tables)


def markdown_text(text: str) -> str:
    escaped = re.sub(r"[\\`*_\[\]<>|&$#~]", r"\\\g<0>", one_line(text).strip())
    return re.sub(r"^(\d*)([-+=]|(?<=\d)[.)](?= ))", r"\1\\\2", escaped)  # it must not begin a list


def markdown_table(table: Table) -> str:
    lines = [
        [markdown_text(column.heading) for column in table.columns],
        ["--:" if column.format else ":--" for column in table.columns],
        *(_escaped_row(table, row, markdown_text) for row in table.rows),
    ]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _escaped_row(table: Table, row: Iterable[object], escape: Callable[[str], str]) -> list[str]:
    values = list(row)
    return [
        escape(cell) if isinstance(value, str) else cell
        for value, cell in zip(values, table.shown(values), strict=True)
    ]


def _markdown(section: Section) -> Iterator[str]:
    yield f"## {markdown_text(section.title)}" if section.title else ""
    yield from map(markdown_text, section.paragraphs)
    for table in section.tables:
        yield f"**{markdown_text(table.title)}**" if table.title else ""
        yield markdown_table(table)


def latex_text(text: str) -> str:
    return re.sub(r"([-'])(?=\1)", r"\1{}", one_line(text).translate(_LATEX_ESCAPES))


def _latex_heading(column: Column) -> str:
    return column.typeset_symbol if is_symbol(column.symbol) else latex_text(column.symbol)


def _latex_table(table: Table) -> Iterator[str]:
    """With LaTeX's own tabular, which needs no package and cannot break across pages."""
    kinds = "".join(
        "r" if column.format else "p{9cm}" if any(len(row[n] or "") > 50 for row in table.rows) else "l"
        for n, column in enumerate(table.columns)
    )
    head = [[_latex_heading(column) for column in table.columns]]
    if any(column.unit for column in table.columns):
        head.append([f"{{[}}{column.typeset_unit}{{]}}" if column.unit else "" for column in table.columns])
    for start in range(0, len(table.rows), LATEX_ROWS):
        body = [_escaped_row(table, row, latex_text) for row in table.rows[start : start + LATEX_ROWS]]
        head_lines, body_lines = ([f"{' & '.join(line)} \\\\" for line in lines] for lines in (head, body))
        title = [f"\\textbf{{{latex_text(table.title)}}}\\par\\nopagebreak\\smallskip"] if table.title else []
        tabular = [f"\\begin{{tabular}}{{{kinds}}}", r"\hline", *head_lines, r"\hline", *body_lines, r"\hline"]
        yield "\n".join([r"\begin{center}\footnotesize", *title, *tabular, r"\end{tabular}", r"\end{center}"])


def _latex(section: Section) -> Iterator[str]:
    yield f"\\section*{{{latex_text(section.title)}}}" if section.title else ""
    yield from map(latex_text, section.paragraphs)
    yield from (block for table in section.tables for part in page_wide(table) for block in _latex_table(part))


def _csv(section: Section) -> Iterator[str]:
    return (table.to_csv().rstrip("\n") for table in section.tables)


FORMATS = {"text": _text, "markdown": _markdown, "latex": _latex, "csv": _csv}


def marked_up(sections: Iterable[Section], text_format: str) -> str:
    readable = (section._replace(tables=[*map(readable_table, section.tables)]) for section in sections)
    return "\n\n".join(block for section in readable for block in FORMATS[text_format](section) if block)
