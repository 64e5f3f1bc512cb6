"""The sheets of an xlsx, xls or ods workbook, as rows of text."""

import io
import struct
import zipfile
import zlib
from typing import TYPE_CHECKING, NamedTuple

from bazin.errors import BazinError, one_line
from bazin.readers.cells import MOST_CELLS, Row, check_extent
from bazin.readers.tables import WORKBOOK, Sheet, check_row_count, column_letters, line_ranges
from bazin.readers.text import MOST_TABLE_BYTES, over_limit

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

    from bazin.readers.workbook_survey import Survey

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Tab(NamedTuple):
    title: str
    is_visible: bool
    sheet: Sheet | BazinError  # one that is too large stands as its error, since another may be wanted


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def _surveys(data: bytes, name: str) -> list["Survey"]:
    """In the order of the sheets. A small file can unpack to gigabytes, and so can one stray cell far away."""
    from bazin.readers.workbook_survey import survey_ods, survey_xlsx
    from bazin.readers.xls_survey import survey_xls

    if data.startswith(_OLD_EXCEL):
        surveys = survey_xls(data)
    else:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if (size := sum(member.file_size for member in archive.infolist())) > MOST_TABLE_BYTES:
                raise BazinError(
                    f"{name}: after unpacking, {over_limit(size, MOST_TABLE_BYTES)}; save only the sheet with the runs",
                    file=name,
                )
            surveys = list((survey_ods if "content.xml" in archive.namelist() else survey_xlsx)(archive).values())
    if sum(survey.cell_count for survey in surveys) > MOST_CELLS:
        largest = max(surveys, key=lambda survey: survey.cell_count)
        raise BazinError(
            f"{name}: its cells reach to column {column_letters(largest.width - 1)} and row {largest.height}, and its "
            f"sheets are over the limit of {MOST_CELLS:,} cells; delete the cells outside the table",
            file=name,
        )
    return surveys


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def _sheet(source: "CalamineSheet", survey: "Survey", name: str, most_rows: int) -> Sheet:
    check_row_count(name, source.height, most_rows)
    top, left = source.start or (0, 0)
    first_column = min([left, *(column for _, column in survey.faults)])
    width = max(survey.width, left + source.width) - first_column
    check_extent(name, source.height, width)
    grid = {
        row: ([""] * (left - first_column) + cells + [""] * width)[:width]
        for row, values in enumerate(source.to_python(), top)
        if any(cells := list(map(_text, values)))
    }
    for (row, column), fault in survey.faults.items():
        grid.setdefault(row, [""] * width)[column - first_column] = fault
    # A cell that is merged downward holds for each of its rows. Across, it is a title, and stays one cell.
    for first, last, column in survey.merged:
        if first in grid and 0 <= (place := column - first_column) < width:
            for row in filter(grid.__contains__, range(first + 1, min(last + 1, survey.height))):
                grid[row][place] = grid[first][place]
    hidden = [row + 1 for row in sorted(survey.hidden_rows) if row in grid]
    remarks = [f"The sheet hides {line_ranges(hidden)}; hidden rows are read like the others."] if hidden else []
    return Sheet(name, [Row(row + 1, grid[row]) for row in sorted(grid)], WORKBOOK, remarks, first_column)


def read_tabs(data: bytes, name: str, most_rows: int) -> list[Tab]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    tabs = []
    try:
        surveys = _surveys(data, name)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about, survey in zip(workbook.sheets_metadata, surveys, strict=True):
            sheet: Sheet | BazinError = Sheet(f"{name}, sheet {about.name}", [], WORKBOOK, [])
            try:
                if survey.height:
                    source = workbook.get_sheet_by_name(about.name)
                    sheet = _sheet(source, survey, f"{name}, sheet {about.name}", most_rows)
            except BazinError as error:
                sheet = error
            tabs.append(Tab(about.name, about.visible == SheetVisibleEnum.Visible, sheet))
    except (BazinError, KeyboardInterrupt):
        raise
    except BaseException as error:
        of_files = (CalamineError, zipfile.BadZipFile, zlib.error, struct.error, OSError, EOFError)
        of_contents = (ValueError, RuntimeError, LookupError, SyntaxError)  # the last is for broken XML
        if not isinstance(error, of_files + of_contents) and type(error).__name__ != "PanicException":  # from Rust
            raise
        problem = one_line(str(error))[:80]
        raise BazinError(
            f"{name}: this workbook cannot be read ({problem}); save it again, or as CSV", file=name
        ) from None
    return tabs
