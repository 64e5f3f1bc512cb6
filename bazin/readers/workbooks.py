"""The sheets of an xlsx, xls or ods workbook, as rows of text."""

import io
import re
import zipfile
import zlib

from bazin.errors import BazinError, one_line
from bazin.readers.cells import Row
from bazin.readers.tables import check_row_count
from bazin.readers.text import MOST_TABLE_BYTES

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_CELLS = 5_000_000
_CELL_ADDRESS = re.compile(rb"""<(?:\w+:)?c [^>]*?r=["']([A-Z]{1,3})(\d{1,9})["'][^>]*(?<!/)>""")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def _check_unpacked(data: bytes, name: str) -> None:
    """A small file can unpack to gigabytes, and one stray cell far away makes the whole rectangle real."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if (size := sum(member.file_size for member in archive.infolist())) > MOST_TABLE_BYTES:
            raise BazinError(
                f"{name}: {size / 1e6:.1f} MB unpacked is over the limit of {MOST_TABLE_BYTES / 1e6:.0f} MB; "
                "save the sheet with the runs alone",
                file=name,
            )
        for member in archive.infolist():
            addresses = _CELL_ADDRESS.findall(archive.read(member)) if "sheet" in member.filename else []
            last_column = max((letters for letters, _ in addresses), key=lambda text: (len(text), text), default=b"")
            last_row = max((int(row) for _, row in addresses), default=0)
            if last_row * sum(26**power * (code - 64) for power, code in enumerate(last_column[::-1])) > _MOST_CELLS:
                raise BazinError(
                    f"{name}: its cells reach to column {last_column.decode()} and row {last_row}, over the limit of "
                    f"{_MOST_CELLS:,} cells; delete the stray cells",
                    file=name,
                )


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def read_sheets(data: bytes, name: str, most_rows: int) -> dict[str, list[Row] | BazinError]:
    """The sheets that are not empty. One that is too long stands as its error, since another may be wanted."""
    from python_calamine import CalamineError, CalamineWorkbook

    sheets: dict[str, list[Row] | BazinError] = {}
    try:
        if data.startswith(_ZIP):
            _check_unpacked(data, name)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for title in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(title)
            try:
                check_row_count(f"{name}, sheet {title}", sheet.height, most_rows)
            except BazinError as error:
                sheets[title] = error
                continue
            lines = enumerate(sheet.to_python(), 1 + (sheet.start or (0, 0))[0])
            if rows := [Row(line, cells) for line, values in lines if any(cells := list(map(_text, values)))]:
                sheets[title] = rows
    except (BazinError, KeyboardInterrupt):
        raise
    except BaseException as error:
        known = (CalamineError, zipfile.BadZipFile, zlib.error, OSError, ValueError, RuntimeError, EOFError)
        if not isinstance(error, known) and type(error).__name__ != "PanicException":  # the latter comes from Rust
            raise
        problem = one_line(str(error))[:80]
        raise BazinError(
            f"{name}: this workbook cannot be read ({problem}); save it again, or as CSV", file=name
        ) from None
    if not sheets:
        raise BazinError(f"{name}: the workbook is empty; it needs a header, and a row for each measurement", file=name)
    return sheets
