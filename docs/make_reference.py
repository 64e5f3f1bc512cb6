"""Remakes reference.md and notes.md from the declarations in the code: python docs/make_reference.py"""

from pathlib import Path

from bazin.cli.main import COMMANDS, command_parser
from bazin.output.note_guide import FIXED_CODES, GUIDE
from bazin.output.quantities.symbols import ESTIMATE_COLUMNS, RESULT_COLUMNS
from bazin.output.results import PARTS
from bazin.project.schema import FORMAT, RUN_FIELDS, SECTIONS

PAGE = Path(__file__).with_name("reference.md")
INTRODUCTION = f"""# Reference: keys, columns and commands

`python docs/make_reference.py` makes this page from the code. [Files](files.md) has the rules behind it.

Keys are at the top level of each TOML file, and project.toml also holds `format = {FORMAT}`. A key in bold is needed
for a result. Ship data are at full scale."""
COMMANDS_INTRODUCTION = """## Commands

`bazin [DIR] [--example NAME] [--no-plots]` opens the terminal application. No command asks questions. The exit
status is 0 when the command is done, with or without notes; 1 for bad or ambiguous input; and 2 for bad usage.

These flags mean the same wherever they appear:"""
NOTES_PAGE = PAGE.with_name("notes.md")
NOTES_INTRODUCTION = """# Notes: causes and remedies

A note is a remark on an input or on a result. Its message gives the values of your own case. Its code, such as
`low-reynolds`, names the kind of note: look for the code on this page. The option `--json` prints each note's code.

A code that is marked "fixed" will stay the same in later releases, so a program may rely on it. Other codes, and all
messages, may change. `python docs/make_reference.py` makes this page from the source code."""
SHARED_FLAGS = ("--json", "--format", "--plots", "--plot-format", "--appended", "--no-plots")


def table(headings, rows):
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [headings, ["---"] * len(headings), *rows])


def fields_table(fields):
    def row(field):
        limits = ["{:g} to {:g}".format(*field.allowed)] if field.allowed else []
        key = f"**`{field.key}`**" if field.required else f"`{field.key}`"
        label = field.label if field.symbol in ("", "+-") else f"{field.label}, {field.symbol}"
        meaning = f"{label}. {field.help}"
        return key, field.unit, ", ".join([*limits, *field.words]), field.show(field.default), meaning

    return table(("key", "unit", "allowed", "default", "meaning"), map(row, fields.values()))


def arguments(command):
    for action in command_parser(command).arguments:
        if action.dest == "help":
            continue
        metavar = " ".join(action.metavar) if isinstance(action.metavar, tuple) else action.metavar or ""
        name = " ".join([*action.option_strings, metavar]).strip()
        if action.nargs == "+":
            name += "..."
        yield name, action.help.replace("%%", "%")


def reference():
    parts = [INTRODUCTION]
    for section in SECTIONS.values():
        parts += [f"## {section.file}", fields_table(section.fields)]
    parts += ["## bare_runs.csv and appended_runs.csv", fields_table(RUN_FIELDS), "## Result columns"]
    parts.append("Each file begins with these columns. Others follow where their method or measurement is in use.")
    first = [
        (f"bare_{part.name}.csv, appended_{part.name}.csv", ", ".join(column.key for column in part.first_columns))
        for part in PARTS
    ]
    parts.append(table(("file", "first columns"), [("model.csv", "quantity, symbol, unit, ship, model"), *first]))
    for heading, columns in (("column", RESULT_COLUMNS), ("column of an estimate", ESTIMATE_COLUMNS)):
        parts.append(table((heading, "meaning"), [(f"`{column.key}`", column.meaning) for column in columns]))
    shared = [
        pair for pair in dict([*arguments("show"), *arguments("add")]).items() if pair[0].split()[0] in SHARED_FLAGS
    ]
    parts += [COMMANDS_INTRODUCTION, table(("flag", "meaning"), [(f"`{name}`", help) for name, help in shared])]
    for command, (_, summary) in COMMANDS.items():
        own = [(f"`{name}`", help) for name, help in arguments(command) if (name, help) not in shared]
        also = ", ".join(f"`{name.split()[0]}`" for name, help in arguments(command) if (name, help) in shared)
        description = f"{summary[0].upper()}{summary[1:]}."
        if also:
            description += f" It takes {also}."
        parts += [f"### bazin {command}", description]
        if own:
            parts.append(table(("argument", "meaning"), own))
    return "\n\n".join(parts) + "\n"


def notes_page():
    parts = [NOTES_INTRODUCTION]
    for heading, notes in GUIDE.items():
        rows = [
            (f"`{code}` (fixed)" if code in FIXED_CODES else f"`{code}`", *advice) for code, advice in notes.items()
        ]
        parts += [f"## {heading}", table(("code", "cause", "remedy"), rows)]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
    NOTES_PAGE.write_text(notes_page(), encoding="utf-8")
