"""Which rows of a sheet are one test: one of its tables, and one value of each column that names conditions."""

from typing import NamedTuple

from bazin.engine.units import REST_SPEED_M_S
from bazin.errors import BazinError, one_line, quoted
from bazin.readers.blocks import Block, find_blocks
from bazin.readers.cells import Row, has_two_numbers
from bazin.readers.column_roles import role_of
from bazin.readers.conditions import condition_columns, is_run, value_key, values_by_line
from bazin.readers.numbers import value_or_nan
from bazin.readers.run_columns import Answers, find_column
from bazin.readers.sources import Unclear, choose_column, column_options, raise_together
from bazin.readers.tables import Sheet, TextTable, line_ranges
from bazin.readers.vocabulary import in_english

ALL = "all"  # as the answer for the table, or for a column's value


class Layout(NamedTuple):
    sheet: Sheet
    blocks: list[Block]

    @property
    def block_options(self) -> list[str]:
        options = [f"{number}: {block.description}" for number, block in enumerate(self.blocks, 1)]
        return [*options, ALL] if len(options) > 1 and self.can_join else options

    @property
    def can_join(self) -> bool:
        return all((block.header, block.place) == (self.blocks[0].header, "") for block in self.blocks)


class Part(NamedTuple):
    """One test in a sheet, and the answers that import it."""

    label: str
    answers: Answers


def find_layout(sheet: Sheet) -> Layout:
    return Layout(sheet, find_blocks(sheet))


def _rivals(layout: Layout) -> list[int]:
    numbers = list(range(1, len(layout.blocks) + 1))
    return [number for number in numbers if layout.blocks[number - 1].may_hold_runs] or numbers


def choose_block(layout: Layout, wanted: str | None) -> Block:
    blocks, rivals = layout.blocks, _rivals(layout)
    number = (wanted or "").split(":")[0].strip()
    if not wanted and len(rivals) == 1:
        return blocks[rivals[0] - 1]
    if number.isdecimal() and 1 <= int(number[:9]) <= len(blocks):
        return blocks[int(number) - 1]
    if number.lower() == ALL and layout.can_join:
        return blocks[0]._replace(rows=[row for block in blocks for row in block.rows])
    if number.lower() == ALL:
        problem = "its tables differ in their headers or stand side by side, so each must be imported by itself"
    else:
        problem = f"there is no table {quoted(wanted)}" if wanted else f"it holds {len(blocks)} tables"
    raise Unclear(problem, "block", layout.block_options)


def _split_where(table: TextTable, where: str) -> tuple[int, str]:
    cuts = [n for n, letter in enumerate(where) if letter == "="]
    if not cuts:
        raise BazinError(f"{table.name}: {quoted(where)} has no value; write --where COLUMN=VALUE", file=table.name)
    cut = next((n for n in cuts if where[:n] in table.header), cuts[0])  # a title may hold the sign too
    return choose_column(table.header, where[:cut].strip(), "where"), where[cut + 1 :].strip()


def open_conditions(table: TextTable, answers: Answers) -> dict[int, list[str]]:
    """The columns whose value is still to be chosen, with their values."""
    speed, drag = (find_column(table, quantity, answers).column for quantity in ("speed", "drag"))
    if speed is None or drag is None:
        return {}
    chosen = dict(_split_where(table, where) for where in answers.where)
    joined = [values_by_line(table, column) for column, value in chosen.items() if value.lower() == ALL]

    def is_settled(column: int) -> bool:
        """A hull's length need not be asked for once all hulls are taken."""
        own = values_by_line(table, column)
        return any(len({(other[line], own[line]) for line in own}) == len(set(other.values())) for other in joined)

    return {n: values for n, values in condition_columns(table, speed, drag).items() if not is_settled(n)}


def narrow(table: TextTable, answers: Answers) -> TextTable:
    """The rows that have the chosen values. A zero that names no condition serves all of them."""
    speed = find_column(table, "speed", answers).column
    for column, wanted in (_split_where(table, where) for where in answers.where):
        values, title = values_by_line(table, column), column_options(table.header)[column]
        lines = {line for line, value in values.items() if value_key(value) == value_key(wanted)}
        if not lines and wanted.lower() == ALL:
            continue
        if not lines:
            options = [f"{title}={value}" for value in dict.fromkeys(values.values())]
            raise Unclear(f"no row has {quoted(wanted)} in the column {quoted(title)}", "where", options)
        for row in table.rows:
            if row.comment is not None or (speed is not None and not row.cells[column] and not is_run(row, speed)):
                lines.add(row.line)
        remarks = list(table.remarks)
        if others := [row.line for row in table.rows if row.line not in lines]:
            where = line_ranges(others, table.line_word)
            remarks.append(f"Not imported, because {quoted(title)} is not {quoted(wanted)}: {where}.")
        table = table._replace(rows=[row for row in table.rows if row.line in lines], remarks=remarks)
    return table


def select(layout: Layout, answers: Answers) -> TextTable:
    """The table to import. Its remarks account for every other row of the sheet that holds a number."""
    try:
        block = choose_block(layout, answers.block)
        table = narrow(block.table(), answers)
        for column, values in open_conditions(table, answers).items():
            title = column_options(table.header)[column]
            problem = f"the column {quoted(title)} names {len(values)} different hulls or conditions"
            raise Unclear(problem, "where", [f"{title}={value}" for value in (*values, ALL)])
    except Unclear as question:
        raise_together(layout.sheet.name, [question])
    remarks = [*layout.sheet.remarks, *_about_the_rest(layout, block), *table.remarks]
    return table._replace(remarks=remarks + _about_zeros_left_behind(layout, block, table, answers))


def find_parts(layout: Layout, answers: Answers) -> list[Part]:
    """Every test in the sheet, as for sending each to a project of its own."""

    def split(part: Part, block: Block) -> list[Part]:
        table = narrow(block.table(), part.answers)
        for column, values in open_conditions(table, part.answers).items():
            title, where = column_options(table.header)[column], part.answers.where
            chosen = [
                Part(f"{part.label} {value}".strip(), part.answers._replace(where=(*where, f"{title}={value}")))
                for value in values
            ]
            return [smaller for each in chosen for smaller in split(each, block)]
        return [part]

    numbers, parts = [answers.block] if answers.block else list(map(str, _rivals(layout))), []
    for number in numbers:
        block = choose_block(layout, number)
        label = (block.caption or f"table {number}") if len(numbers) > 1 else ""
        parts += split(Part(label, answers._replace(block=number)), block)
    return parts


def _about_the_rest(layout: Layout, chosen: Block) -> list[str]:
    own = {row.line for row in chosen.rows}
    remarks = [
        f"Not imported: table {number}, {block.description}."
        for number, block in enumerate(layout.blocks, 1)
        if block.rows and (block.place != chosen.place or block.rows[0].line not in own)
    ]
    if len(remarks) > 5:
        remarks = [f"Not imported: {len(remarks)} other tables."]
    inside = {row.line for block in layout.blocks if block.line_word == "line" for row in block.rows}
    outside = [row for row in layout.sheet.rows if row.line not in inside and _has_number(row)]
    if chosen.line_word != "line":
        outside = [row for row in outside if not has_two_numbers(row.cells)]
        remarks.append("The table has a column for each run, and was read that way.")
    if outside:
        remarks.append(f"Skipped (outside any table): {line_ranges([row.line for row in outside])}.")
    for row in layout.sheet.rows:
        if (row.line not in inside or not has_two_numbers(row.cells)) and _states_zero(row):
            text = one_line(" ".join(filter(None, row.cells)))
            remarks.append(f"Line {row.line}, {quoted(text)}, may give a zero. It was not taken off.")
    return remarks


def _is_value(cell: str) -> bool:
    return abs(value_or_nan(cell)) >= 0


def _has_number(row: Row) -> bool:
    return any(_is_value(word) for cell in row.cells for word in cell.split() if not role_of(cell).role)


def _states_zero(row: Row) -> bool:
    words = in_english(" ".join(row.cells)).lower().replace(":", " ").replace("=", " ").split()
    return "zero" in words and any(map(_is_value, words))


def _about_zeros_left_behind(layout: Layout, chosen: Block, table: TextTable, answers: Answers) -> list[str]:
    speed = find_column(table, "speed", answers).column
    if speed is None:
        return []
    first = next((row.line for row in table.rows if is_run(row, speed)), 0)
    alike = [block for block in layout.blocks if (block.header, block.place) == (chosen.header, chosen.place)]
    zeros = [
        row.line
        for block in alike
        for row in block.rows
        if row.line < first and len(row.cells) > speed and abs(value_or_nan(row.cells[speed])) < REST_SPEED_M_S
    ]
    if not zeros or {row.line for row in table.rows} & set(zeros):
        return []
    return [f"The zero of {table.line_word} {zeros[-1]} belongs to another table or condition, and was not taken off."]
