"""The survey of an xls workbook, which is a stream of records inside a compound file."""

import struct
from collections.abc import Iterator, Sequence

from bazin.readers.workbook_survey import Survey

_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM_BYTES, _SMALL_SECTOR_BYTES, _ENTRY_BYTES = 4096, 64, 128
_SHEET, _END, _ROW, _MERGED, _FORMULA, _BOOLEAN_OR_ERROR, _NUMBERS = 0x85, 0x0A, 0x208, 0xE5, 0x06, 0x205, 0xBD
_BEGIN, _HIDDEN_BIT = 0x809, 0x20
_CELLS = (_FORMULA, _BOOLEAN_OR_ERROR, _NUMBERS, 0x203, 0x204, 0x27E, 0xFD, 0xD6)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def _integers(data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def _chain(data: bytes, sector_bytes: int, following: Sequence[int], sector: int) -> bytes:
    sectors: dict[int, bytes] = {}
    while sector <= _LAST_SECTOR and sector not in sectors:
        sectors[sector] = data[sector * sector_bytes : (sector + 1) * sector_bytes]
        sector = following[sector]
    return b"".join(sectors.values())


def _workbook_stream(data: bytes) -> bytes:
    size = 4096 if data[30] == 12 else 512
    body, header = data[size:], _integers(data[:512])
    directory, small_table, more_tables, table_sectors = header[12], header[15], header[17], list(header[19:])
    while more_tables <= _LAST_SECTOR and len(table_sectors) * size < len(data):
        *listed, more_tables = _integers(body[more_tables * size : (more_tables + 1) * size])
        table_sectors += listed
    following = _integers(b"".join(body[sector * size : (sector + 1) * size] for sector in table_sectors))
    entries = _chain(body, size, following, directory)
    for start in range(0, len(entries), _ENTRY_BYTES):
        name = entries[start : start + 64].decode("utf-16-le", "replace").split("\0")[0]
        first, length = struct.unpack_from("<II", entries, start + 116)
        if name.lower() not in ("workbook", "book"):
            continue
        if length >= _SMALL_STREAM_BYTES:
            return _chain(body, size, following, first)
        small_streams = _chain(body, size, following, _integers(entries[116:120])[0])
        return _chain(small_streams, _SMALL_SECTOR_BYTES, _integers(_chain(body, size, following, small_table)), first)
    raise ValueError("it is locked by a password, or is not a workbook")


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """To the end of one part of the stream. A chart is a part within its sheet's part."""
    depth = 0
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, position)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[position + 4 : position + 4 + length]
        position += 4 + length


def survey_xls(data: bytes) -> list[Survey]:
    """In the order of the sheets."""
    stream = _workbook_stream(data)
    return [_survey_sheet(stream, _integers(record)[0]) for kind, record in _records(stream, 0) if kind == _SHEET]


def _survey_sheet(stream: bytes, position: int) -> Survey:
    survey = Survey()
    for kind, record in _records(stream, position):
        if kind == _ROW and record[12] & _HIDDEN_BIT:
            survey.hidden_rows.add(struct.unpack_from("<H", record)[0])
        elif kind == _MERGED:
            survey.merged += [area[:3] for area in struct.iter_unpack("<4H", record[2:])]
        elif kind in _CELLS:
            row, column = struct.unpack_from("<HH", record)
            survey.reach(row, struct.unpack("<H", record[-2:])[0] if kind == _NUMBERS else column)
            if kind == _BOOLEAN_OR_ERROR and record[7]:
                survey.faults[row, column] = _ERRORS.get(record[6], "#VALUE!")
            elif kind == _FORMULA and record[6] == 2 and record[12:14] == b"\xff\xff":
                survey.faults[row, column] = _ERRORS.get(record[8], "#VALUE!")
    return survey
