"""From a file to its text, however it was saved."""

import codecs
import locale
import re
import stat
from pathlib import Path
from typing import NamedTuple

from bazin.errors import BazinError

MOST_TABLE_BYTES = 20_000_000
# A file does not say which code page it is in. On Windows it is most likely that computer's own.
WINDOWS_ENCODING = locale.getencoding() if re.fullmatch(r"cp125\d", locale.getencoding()) else "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")


class Decoded(NamedTuple):
    text: str  # with \n for every line end
    encoding: str


def reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def check_file(path: Path, most_bytes: float = float("inf")) -> int:
    """The size of an ordinary file that is within the limit."""
    try:
        status = path.stat()
    except OSError as error:
        raise BazinError(f"{path}: {reason(error)}; check the name and the folder", file=path.name) from None
    if not stat.S_ISREG(status.st_mode):
        raise BazinError(f"{path}: this is not a file; name the file itself", file=path.name)
    if status.st_size > most_bytes:
        raise BazinError(
            f"{path}: {over_limit(status.st_size, most_bytes)}; "
            "split the file, or keep only the columns that are needed",
            file=path.name,
        )
    return status.st_size


def over_limit(count_bytes: int, most_bytes: float) -> str:
    if _size(count_bytes) == _size(most_bytes):
        return f"{count_bytes:,} bytes are over the limit of {most_bytes:,.0f} ({_size(most_bytes)})"
    return f"{_size(count_bytes)} is over the limit of {_size(most_bytes)}"


def _size(count_bytes: float) -> str:
    return f"{count_bytes / 1e9:.4g} GB" if count_bytes >= 1e9 else f"{count_bytes / 1e6:.4g} MB"


def read_bytes(path: Path, head_bytes: int | None = None) -> bytes:
    """A whole table, or the head of a file of any size."""
    check_file(path, float("inf") if head_bytes else MOST_TABLE_BYTES)
    try:
        with path.open("rb") as file:
            return file.read(head_bytes)
    except OSError as error:
        raise BazinError(
            f"{path}: {reason(error)}; close the program that has it open, or check its permissions", file=path.name
        ) from None


def find_encoding(data: bytes, is_whole: bool = True) -> str:
    """By the byte-order mark, else UTF-16 by its zero bytes, else UTF-8, else a Windows code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for zeros, others, encoding in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 10:
            return encoding
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data, final=is_whole)
    except UnicodeDecodeError:
        return WINDOWS_ENCODING
    return "utf-8"


def decode(data: bytes, name: str, is_whole: bool = True) -> Decoded:
    """`is_whole` is false for the head of a longer file, which may end inside a character."""
    encoding = find_encoding(data, is_whole)
    try:
        text = codecs.getincrementaldecoder(encoding)().decode(data, final=is_whole)
    except UnicodeDecodeError as error:
        if encoding != WINDOWS_ENCODING:
            raise BazinError(
                f"{name}, byte {error.start}: this is not valid {encoding}; save it as UTF-8", file=name
            ) from None
        text = data.decode("latin-1")
    if encoding == WINDOWS_ENCODING:
        text = _mostly_utf8(data) or text
    text = text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if found := _BINARY.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise BazinError(
            f"{name}, line {line}: binary data (byte {ord(found[0])}), not text; save it as UTF-8 text", file=name
        )
    return Decoded(text, encoding)


def _mostly_utf8(data: bytes) -> str | None:
    """UTF-8 into which an older editor has put a few bytes of its own code page."""
    text = data.decode("utf-8", "surrogateescape")
    strays = re.findall("[\udc80-\udcff]", text)
    if len(re.findall("[^\0-\x7f]", text)) <= 2 * len(strays):
        return None
    return text.translate({ord(stray): bytes([ord(stray) - 0xDC00]).decode("cp1252", "replace") for stray in strays})


def code_page_remark(name: str) -> str:
    return f"{name} is not UTF-8, so {WINDOWS_ENCODING} was assumed. If letters look wrong, save it as UTF-8."


def typed_path(text: str) -> Path:
    """A path as typed, pasted or dropped on the terminal, which may put quotes around it."""
    path = Path(text.strip().strip("\"'"))
    try:
        return path.expanduser()
    except RuntimeError:  # ~name, where there is no such user
        return path
