"""Taking results out of the application: the report, and the table or diagram on the screen."""

import asyncio
from functools import partial
from pathlib import Path

from bazin.errors import BazinError
from bazin.output.diagram import PICTURE_FORMATS, Diagram
from bazin.output.document import Section
from bazin.output.markup import marked_up
from bazin.output.publish import save_picture
from bazin.project.storage import write_file
from bazin.tui.questions import ask_choice
from bazin.tui.shell import Shell

_TABLE_SUFFIXES = {"CSV": "csv", "Markdown": "md", "LaTeX": "tex"}
_FOR_PRINT = "The diagram for print, a column wide and with no title,"


def _folder(app: Shell) -> Path:
    return app.session.project.path / "report" if app.session.project else Path.cwd()


def _export_picture(folder: Path, diagram: Diagram, file_format: str, is_for_print: bool) -> Path:
    from bazin.output.pictures import exported

    name = f"{diagram.name}{'_print' if is_for_print else ''}.{file_format}"
    return write_file(folder / name, exported(diagram, file_format, is_for_print))


async def save_diagram(app: Shell, file_format: str = "png", is_for_print: bool = False) -> None:
    if (diagram := app.view.shown_diagram) is None:
        raise BazinError("There is no diagram on the screen; open one first, such as Bare Hull, Diagrams")
    save = partial(_export_picture, _folder(app), diagram, file_format, is_for_print)
    if app.session.project and file_format == "png" and not is_for_print:
        save = partial(save_picture, app.session.project, diagram)
    app.tell("Drawing…")
    app.tell(f"Saved {await app.idle(asyncio.to_thread(save))}")


async def copy_table(app: Shell) -> None:
    if (table := app.view.shown_table) is None:
        raise BazinError("There is no table on the screen; open one first, such as Bare Hull, Ship extrapolation")
    app.copy_to_clipboard(table.to_csv(is_for_pasting=True))
    app.tell(f"Copied {len(table.rows)} rows for a spreadsheet. If this terminal has no clipboard, use File, Export.")


async def export(app: Shell) -> None:
    table, diagram = app.view.shown_table, app.view.shown_diagram
    options = [f"The table as {name}" for name in _TABLE_SUFFIXES if table]
    options += [f"The diagram as {name.upper()}" for name in PICTURE_FORMATS if diagram]
    options += [f"{_FOR_PRINT} as {name.upper()}" for name in PICTURE_FORMATS if diagram]
    if not options:
        raise BazinError("There is no table or diagram on the screen; open one first, or choose File, Report")
    chosen = await ask_choice(app, "Export what is on the screen", options)
    name = chosen.split()[-1]
    if table and name in _TABLE_SUFFIXES:
        text = marked_up([Section("", tables=[table])], name.lower()) + "\n"
        path = _folder(app) / f"{table.name}.{_TABLE_SUFFIXES[name]}"
        app.tell(f"Saved {await app.session.run(write_file, path, text.encode('utf-8', 'replace'))}")
    else:
        await save_diagram(app, name.lower(), chosen.startswith(_FOR_PRINT))
