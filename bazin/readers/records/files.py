"""Opening a record by its first bytes."""

from pathlib import Path

from bazin.errors import BazinError
from bazin.readers.records.source import MOST_RECORD_BYTES, Source
from bazin.readers.records.text_records import open_text, open_workbook
from bazin.readers.text import check_file, read_bytes
from bazin.readers.workbooks import is_workbook

_HEAD_BYTES = 128_000
_CATMAN_VERSIONS = range(5000, 5100)  # the number with which its binary files begin


def _refuse_other_binaries(path: Path, head: bytes) -> None:
    is_binary = b"\0" in head[:400]
    if (is_binary and head.startswith(b"MATLAB ")) or (is_binary and path.suffix.lower() == ".mat"):
        raise BazinError(
            f"{path}: this is a MATLAB file, which BAZIN does not read; in MATLAB, save the channels as CSV "
            "with writetable",
            file=path.name,
        )
    if is_binary and int.from_bytes(head[:2], "little") in _CATMAN_VERSIONS:
        raise BazinError(
            f"{path}: this is a catman binary file, which BAZIN does not read; in catman, export it as ASCII "
            "with channel information",
            file=path.name,
        )


def open_record(path: Path) -> Source:
    size_bytes = check_file(path, MOST_RECORD_BYTES)
    head = read_bytes(path, _HEAD_BYTES)
    if head.startswith(b"TDSm"):
        from bazin.readers.records.tdms import open_tdms

        return open_tdms(path)
    _refuse_other_binaries(path, head)
    return open_workbook(path) if is_workbook(head) else open_text(path, head, size_bytes)
