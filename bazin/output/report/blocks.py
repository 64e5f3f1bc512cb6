"""The one description of a report, from which the PDF, the HTML, the Markdown, the LaTeX and the workbook are written.

A plain string is always shown as it is. Only `words` and `symbols` make mathematics, and only of our own text.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from string import ascii_uppercase
from typing import Literal, NamedTuple

from bazin.engine.notes import Note
from bazin.engine.prediction import ConditionResults
from bazin.errors import one_line
from bazin.output.diagram import Diagram
from bazin.output.table import Table
from bazin.project.report_pictures import Picture

_SYMBOL = r"\b(?:[A-Za-z]+_\w+|[FR]n|rho|nu|eta|beta|lambda)\b"
_IN_WORDS = re.compile(rf"\$([^$]+)\$|({_SYMBOL})|@(\w+)|\{{\}}")
_IN_SYMBOLS = re.compile(rf"{_SYMBOL}(?:\^[\d.]+)?|1 \+ k|\b(?:dv/v|Vol|[b-zB-Z])\b(?!')")


class Math(NamedTuple):
    plain: str  # as formula.py reads it


class Reference(NamedTuple):
    name: str  # of a heading, a table or a figure, whose number takes its place


Text = tuple[str | Math | Reference, ...]


def words(ours: str, *given: "str | Text") -> Text:
    """Symbols and $formulas$ are typeset, @name refers to a block, and each {} takes what is given, as it is."""
    spans: list[str | Math | Reference] = []
    values, position = iter(given), 0
    ours = re.sub(r"(?<=\d) (?=%|kn\b|k?[NW]\b|m\b)", "\xa0", ours).replace(" ± ", "\xa0±\xa0")
    ours = re.sub(r"(?<=\d) C\b", "\xa0°C", ours)
    for found in _IN_WORDS.finditer(ours):
        spans.append(ours[position : found.start()])
        position = found.end()
        if found[3]:
            spans.append(Reference(found[3]))
        elif found[0] != "{}":
            spans.append(Math(found[1] or found[2]))
        else:
            value = next(values)
            spans += [one_line(value)] if isinstance(value, str) else value
    return tuple(span for span in (*spans, ours[position:]) if span)


def symbols(ours: str) -> Text:
    """The head of a column, in which a single letter is a symbol too."""
    return words(_IN_SYMBOLS.sub(r"$\g<0>$", ours))


class Heading(NamedTuple):
    title: str
    level: Literal[1, 2] = 1
    name: str = ""
    is_appendix: bool = False
    number: str = ""


class Paragraph(NamedTuple):
    text: Text
    # A label heads what follows, outside the contents. A lead stays on one page with what follows.
    style: Literal["plain", "finding", "label", "lead", "small"] = "plain"


class Bullets(NamedTuple):
    items: Sequence[Text]


class Equation(NamedTuple):
    plain: str
    remark: Text = ()
    number: str = ""

    @property
    def parts(self) -> list[str]:
        """Those that stand side by side."""
        return re.split(r";\s+|,\s(?=\w+ =|by )", self.plain)


class Head(NamedTuple):
    symbol: Text
    unit: str
    is_number: bool
    is_long: bool  # its text wraps


class PrintedTable(NamedTuple):
    """A table that fits across the page."""

    name: str
    caption: Text
    heads: Sequence[Head]
    rows: Sequence[Sequence[Text]]
    spare: float  # the share of the page's width that its text leaves free
    number: str = ""


class Data(NamedTuple):
    """A table with all its rows and digits, for the workbook alone."""

    table: Table


class Figure(NamedTuple):
    name: str
    caption: Text
    content: Diagram | Picture
    legend: Text = ()  # what follows the caption under the figure, and not in the list of figures
    number: str = ""


class FigureRow(NamedTuple):
    """One figure across the page, or two side by side."""

    figures: Sequence[Figure]


Block = Heading | Paragraph | Bullets | Equation | PrintedTable | Data | FigureRow


class Cover(NamedTuple):
    title: str
    tank: str
    logo: Picture | None
    number: str
    details: Sequence[tuple[str, str]]  # a label and its value
    signers: Sequence[tuple[str, str]]  # a role and a name, which may be empty


class Report(NamedTuple):
    cover: Cover
    blocks: Sequence[Block]
    labels: dict[str, str]  # for a Reference: "Table 3.1" by the table's name
    notes: Sequence[Note]  # for whoever makes the report
    calculations: Sequence[tuple[str, ConditionResults]] = ()  # for the workbook, each with its sheets' prefix

    @property
    def figures(self) -> list[Figure]:
        return [figure for block in self.blocks if isinstance(block, FigureRow) for figure in block.figures]

    def resolved(self, text: Text) -> list[str | Math]:
        return [self.labels[span.name] if isinstance(span, Reference) else span for span in text]

    def plain(self, text: Text) -> str:
        return "".join(span.plain if isinstance(span, Math) else span for span in self.resolved(text)).replace(
            "\xa0", " "
        )


def say(ours: str, *given: "str | Text") -> Paragraph:
    return Paragraph(words(ours, *given))


def typed_paragraphs(typed: str) -> list[Paragraph]:
    """Each line of what a user wrote is a paragraph."""
    return [Paragraph((one_line(line).strip(),)) for line in typed.splitlines() if line.strip()]


def in_rows(figures: Sequence[Figure]) -> list[FigureRow]:
    return [FigureRow(figures[start : start + 2]) for start in range(0, len(figures), 2)]


def section(heading: Heading, blocks: Iterable[Block]) -> list[Block]:
    """With its heading only if it has something to show."""
    found = list(blocks)
    return found if all(isinstance(block, Data) for block in found) else [heading, *found]


def numbered(cover: Cover, blocks: Iterable[Block], notes: Sequence[Note]) -> Report:
    """Tables, figures and equations count within their section, as in Table 3.1 and Figure A.2."""
    done: list[Block] = []
    labels, chapters, counts, chapter = dict[str, str](), Counter[bool](), Counter[tuple[str, str]](), ""

    def next_number(kind: str, name: str) -> str:
        counts[chapter, kind] += 1
        number = f"{chapter}.{counts[chapter, kind]}"
        labels.setdefault(name, f"{kind}\xa0{number}")
        return number

    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            chapters[block.is_appendix] += 1
            chapter = ascii_uppercase[chapters[True] - 1] if block.is_appendix else str(chapters[False])
            labels[block.name] = f"{'Appendix' if block.is_appendix else 'Section'}\xa0{chapter}"
            block = block._replace(number=chapter)
        elif isinstance(block, Heading):
            block = block._replace(number=next_number("Section", block.name))
        elif isinstance(block, PrintedTable):
            block = block._replace(number=next_number("Table", block.name))
        elif isinstance(block, Equation):
            block = block._replace(number=next_number("Equation", ""))
        elif isinstance(block, FigureRow):
            block = FigureRow([figure._replace(number=next_number("Figure", figure.name)) for figure in block.figures])
        done.append(block)
    return Report(cover, done, labels, notes)
