"""Opening a record by its first bytes."""

from pathlib import Path

from bazin.readers.records.source import MOST_RECORD_BYTES, Source
from bazin.readers.records.text_records import open_text, open_workbook
from bazin.readers.text import check_file, read_bytes
from bazin.readers.workbooks import is_workbook

_HEAD_BYTES = 128_000


def open_record(path: Path) -> Source:
    size_bytes = check_file(path, MOST_RECORD_BYTES)
    head = read_bytes(path, _HEAD_BYTES)
    if head.startswith(b"TDSm"):
        from bazin.readers.records.tdms import open_tdms

        return open_tdms(path)
    return open_workbook(path) if is_workbook(head) else open_text(path, head, size_bytes)
