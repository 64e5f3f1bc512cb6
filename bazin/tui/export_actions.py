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
from bazin.tui.questions import ask_choice, with_progress
from bazin.tui.shell import Shell

_TABLE_SUFFIXES = {"CSV": "csv", "Markdown": "md", "LaTeX": "tex"}


def _folder(app: Shell) -> Path:
    return app.session.project.path / "report" if app.session.project else Path.cwd()


def _export_picture(folder: Path, diagram: Diagram, file_format: str) -> Path:
    from bazin.output.pictures import render

    return write_file(folder / f"{diagram.name}.{file_format}", render(diagram, file_format))


async def save_diagram(app: Shell, file_format: str = "png") -> None:
    if (diagram := app.view.shown_diagram) is None:
        raise BazinError("There is no diagram on the screen; open one first, such as Bare Hull, Diagrams")
    save = partial(_export_picture, _folder(app), diagram, file_format)
    if app.session.project and file_format == "png":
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
    if not options:
        raise BazinError("There is no table or diagram on the screen; open one first, or choose File, Report")
    name = (await ask_choice(app, "Export what is on the screen", options)).split()[-1]
    if table and name in _TABLE_SUFFIXES:
        text = marked_up([Section("", tables=[table])], name.lower()) + "\n"
        path = _folder(app) / f"{table.name}.{_TABLE_SUFFIXES[name]}"
        app.tell(f"Saved {await app.session.run(write_file, path, text.encode('utf-8', 'replace'))}")
    else:
        await save_diagram(app, name.lower())


async def make_report(app: Shell) -> None:
    from bazin.output.report.files import REPORT_FORMATS, write_report

    analysis, formats = app.session.current, {files: name for name, files in REPORT_FORMATS.items()}
    analysis.complete()
    chosen = await ask_choice(app, "Write into the project's report folder", list(formats))
    await with_progress(app, "Writing the report", partial(write_report, analysis, formats[chosen]))
    app.tell(f"Wrote {chosen}, in {_folder(app).resolve()}")
