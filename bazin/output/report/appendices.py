"""The full tables, the symbols that the report uses, and where its numbers come from."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence

from bazin.output.columns import Column
from bazin.output.quantities.symbols import RESULT_COLUMNS
from bazin.output.report.blocks import Block, Data, Equation, Math, Paragraph, PrintedTable, say, words
from bazin.output.report.method import unconfirmed
from bazin.output.report.runs import verdicts
from bazin.output.report.subject import Subject, every_result
from bazin.output.report.tables import own_title, printed, tabulated, without_empty_columns
from bazin.output.results import MODEL_PART, PARTS, result_table
from bazin.output.sheets.condition import condition_sheet
from bazin.output.table import Table
from bazin.project.project import Project
from bazin.project.schema import SECTIONS
from bazin.version import __version__

# Those of the equations that neither a result column nor an input field declares, or that mean something else there.
_FURTHER_SYMBOLS = {
    "Rn": "Reynolds number",
    "C_F": "friction coefficient of a flat plate",
    "L": "length of the waterline; in Rn, the wetted length",
    "v": "speed",
    "S_m": "the model's wetted surface",
    "rho_m": "density of the tank's water",
    "rho_s": "density of the water in which the ship sails",
    "g_m": "gravity in the tank",
    "g_s": "gravity at sea",
    "nu": "kinematic viscosity of the water",
    "R_V": "viscous part of the model's resistance R_T",
    "m": "the model's section over the tank's",
    "c": "slope of Prohaska's line",
    "R_F": "frictional resistance",
    "U": "half-width of the 95 % interval",
    "s": "standard deviation of the repeated runs",
}


def inputs_digest(project: Project) -> str:
    """SHA-256 of the eight input files, one after another in the order of their names."""
    return hashlib.sha256(b"".join(project.contents[name] or b"" for name in sorted(project.contents))).hexdigest()


def full_tables(subjects: Sequence[Subject]) -> Iterator[Block]:
    for subject, results in every_result(subjects):
        analysis, condition = subject.analysis, results.condition
        for part in PARTS:
            table, first = subject.own(result_table(analysis, condition, part)), len(part.first_columns)
            if part is MODEL_PART or results.ship.has_values:
                shown = without_empty_columns(table, [column.key for column in table.columns[first:]])
                yield from printed(shown, subject.caption(own_title(table)), kept_together=first)
            yield Data(table)
        if results.model.attitude:
            table = subject.own(condition_sheet(analysis, condition, "Trim").tables[0])
            caption = subject.caption("Sinkage, positive downward, and trim, positive bow up", condition)
            yield from tabulated(without_empty_columns(table), caption)
        yield from tabulated(verdicts(subject, results), subject.caption("Each run against the others", condition))


def _used_symbols(blocks: Iterable[Block]) -> set[str]:
    formulas = []
    for block in blocks:
        if isinstance(block, Equation):
            formulas.append(block.plain)
        elif isinstance(block, PrintedTable):
            formulas += [span.plain for head in block.heads for span in head.symbol if isinstance(span, Math)]
    return {symbol for formula in formulas for symbol in re.findall(r"dv/v|[A-Za-z]\w*", formula)}


def symbols_used(blocks: Iterable[Block], subjects: Sequence[Subject]) -> list[Block]:
    fields = (field for section in SECTIONS.values() for field in section.fields.values())
    meanings = {field.symbol: field.label[0].lower() + field.label[1:] for field in fields}
    meanings |= {column.symbol: column.meaning for column in RESULT_COLUMNS}
    meanings |= _FURTHER_SYMBOLS
    is_interval = all(results.case.tank.knows_dynamometer for _, results in every_result(subjects))
    rows = [
        (symbol, meanings[symbol] if is_interval else meanings[symbol].replace("95 % interval", "scatter"))
        for symbol in sorted(_used_symbols(blocks) & meanings.keys(), key=lambda symbol: (symbol.casefold(), symbol))
    ]
    half, columns = (len(rows) + 1) // 2, [Column("symbol", "symbol"), Column("meaning", "meaning")]
    side_by_side = [(*left, *right) for left, right in zip(rows[:half], [*rows[half:], ("", "")], strict=False)]
    return printed(Table("symbols", "", columns * 2, side_by_side), words("Symbols"))


def source(subjects: Sequence[Subject], has_lost_pictures: bool) -> Iterator[Block]:
    yield say(f"Calculated by BAZIN {__version__}. It follows published procedures; the ITTC has not certified it.")
    yield from unconfirmed(subjects)
    if has_lost_pictures:
        yield say("At least one picture that belongs to this report could not be included.")
    for subject in subjects:
        yield Paragraph(subject.about(words("SHA-256 of the inputs: {}", inputs_digest(subject.project))), "small")
