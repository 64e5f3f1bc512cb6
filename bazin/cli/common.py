"""Arguments and printing that several commands share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bazin.cli.streams import complain
from bazin.errors import BazinError
from bazin.output.diagram import PICTURE_FORMATS, Diagram
from bazin.output.markup import FORMATS
from bazin.output.publish import publish
from bazin.project.analysis import Analysis
from bazin.project.storage import write_file


def add_directory(parser: ArgumentParser) -> None:
    parser.add_argument("directory", metavar="DIR", type=Path, help="the project")


def add_appended(parser: ArgumentParser) -> None:
    parser.add_argument("--appended", action="store_true", help="use the model with appendages, not the bare hull")


def add_no_plots(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--no-plots", action="store_true", help="do not draw the plots; outdated plots are moved to plots/stale/"
    )


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the results as JSON, one object on each line")


def add_export_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", metavar="F", choices=FORMATS, default="text", help=f"the format of the tables: {', '.join(FORMATS)}"
    )
    parser.add_argument("--plots", metavar="FOLDER", type=Path, help="save the diagrams in this folder")
    parser.add_argument("--plot-format", metavar="F", choices=PICTURE_FORMATS, default="png", help="png, svg or pdf")
    parser.add_argument(
        "--for-print", action="store_true", help="saved diagrams get a column's width, 300 dpi and no title"
    )


def save_diagrams(
    diagrams: list[Diagram], folder: Path, file_format: str = "png", is_for_print: bool = False
) -> list[Path]:
    from bazin.output.pictures import exported

    return [
        write_file(folder / f"{diagram.name}.{file_format}", exported(diagram, file_format, is_for_print))
        for diagram in diagrams
    ]


def add_column_flags(parser: ArgumentParser, units: dict[str, tuple[str, ...]]) -> None:
    for quantity, known in units.items():
        parser.add_argument(
            f"--{quantity}-column", metavar="C", help="the column's header, or its number (the first column is 1)"
        )
        parser.add_argument(f"--{quantity}-unit", metavar="U", help=", ".join(known))


def condition_of(options: Namespace) -> str:
    return "appended" if options.appended else "bare"


@contextmanager
def after_storing(consequence: str) -> Iterator[None]:
    """The change is safe by now. A failure here must not look like its failure, or a script would repeat it."""
    try:
        yield
    except (BazinError, OSError) as error:
        complain(f"the change is stored, but {consequence}: {error}")


def publish_after_change(analysis: Analysis, options: Namespace) -> None:
    with after_storing("the results are not up to date"):
        publish(analysis, with_plots=not options.no_plots)
