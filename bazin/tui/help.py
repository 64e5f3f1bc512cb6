"""The Help menu."""

import bazin
from bazin.output.quantities.symbols import ESTIMATE_COLUMNS, RESULT_COLUMNS
from bazin.project.schema import SECTIONS
from bazin.tui import lettering
from bazin.tui.dialogs import TextDialog
from bazin.tui.shell import Shell

KEYS = {
    "Everywhere": {
        "Esc": "back one level; from the runs, the menu",
        "F10": "the menu; then a letter, or arrows and Enter",
        "Ctrl+P": "find any page, action or field by its name",
        "← →": "the page before, or the next",
        "Shift+← →, < >": "the further columns of a wide table",
        "F1 or ?, F2": "this help; the notes on the results",
        "Ctrl+G": "go to the field that a message names",
        "Ctrl+O": "open the plots or the report in the system's viewer",
        "F5, F6": "save the diagram as PNG; copy the table for a spreadsheet",
        "Ctrl+Z, Ctrl+Y": "undo, redo",
        "Ctrl+Q, Ctrl+C": "quit; everything is saved already",
        "q": "quit too; in a field, q and ? are only text",
    },
    "Typing runs": {
        "Enter": "after the speed, and again after the drag",
        "Tab, →": "on to the zero and the note",
        "speed 0": "makes the reading the zero of the runs that follow",
        "paste": "rows from a spreadsheet open the import's preview",
        "4.1 N": "a unit after a number converts it",
        "↑ ↓": "into the table, and back",
        "F8, F9": "switch to another test of the campaign; compare the tests",
        "Ctrl+R": "open the selected run's raw record",
        "F3, F4, F7": "edit the selected run; leave it out or take it back; confirm it",
    },
    "In the table of runs": {
        "Enter": "step by step, and all that can be done to the run",
        "e, n, x, c, d": "edit, write a note, leave out, confirm, delete",
        "a digit": "starts a new run",
        "marks": "✓ fits; · unchecked; ? check; ! outlier; c confirmed; x left out",
    },
    "In forms": {
        "Enter, ↑ ↓": "accept, and move on; empty means the default",
        "← →": "change a choice; the ship's or the model's column",
        "End": "edit a cell's number instead of replacing it",
        "PgDn": "the next form; in a dialog, accept it",
    },
    "In a record": {
        "↑ ↓": "choose the window, its start or end, the filter or the zoom",
        "← →": "move or change it",
        "Enter": "accept the run, see all channels, or choose others",
    },
    "In result tables": {"Enter": "the run, step by step"},
    "On the Form factor page": {"r, k": "change the range of the fit; type a k"},
    "In Estimates": {"m": "show one method"},
    "In a tool": {"Enter": "change its values"},
}


async def show_keys(app: Shell) -> None:
    blocks = [(where, [f"{key:<16}{effect}" for key, effect in keys.items()]) for where, keys in KEYS.items()]
    await app.push_screen(TextDialog("Keys (the symbols are under Help, Symbols)", blocks))


def _symbol_line(symbol: str, unit: str, meaning: str) -> str:
    return f"{lettering.symbol(symbol):<12}{lettering.unit(unit):<7}{meaning}"


async def show_symbols(app: Shell) -> None:
    results = [(column.symbol, column.unit, column.meaning) for column in RESULT_COLUMNS]
    inputs = [(f.symbol, f.unit, f.label.lower()) for section in SECTIONS.values() for f in section.fields.values()]
    estimates = [(column.symbol, column.unit, column.meaning) for column in ESTIMATE_COLUMNS]
    groups = {"Results; m is the model and s the ship": results, "Estimates": estimates, "Inputs": inputs}
    blocks = [
        (heading, [_symbol_line(symbol, unit, meaning) for symbol, unit, meaning in dict.fromkeys(rows) if symbol])
        for heading, rows in groups.items()
    ]
    await app.push_screen(TextDialog("Symbols", blocks))


async def switch_theme(app: Shell) -> None:
    app.theme = "textual-light" if app.current_theme.dark else "textual-dark"


async def show_about(app: Shell) -> None:
    lines = [
        "From towing-tank runs to the ship's resistance and effective power.",
        "Modelled on the Pascal program BAZIN of Galați University (Obreja, Domnișoru and Păcuraru, 2006).",
        "It follows published procedures, and is not certified by the ITTC.",
    ]
    await app.push_screen(TextDialog(f"BAZIN {bazin.__version__}", [("", [line]) for line in lines]))
