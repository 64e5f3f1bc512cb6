"""The tank's logo and the photographs of a test. One that cannot be used gives a note, and never an error."""

import io
import warnings
from pathlib import Path
from typing import Any, NamedTuple

from bazin.engine.notes import Note
from bazin.errors import BazinError, quoted
from bazin.project.schema import INPUT_FILES, TANK
from bazin.project.settings_file import read_settings
from bazin.project.storage import SYSTEM_FILES, free_name, write_atomically
from bazin.readers.text import read_bytes, reason

PHOTOS_FOLDER, LOGO_FOLDER = "photos", "logo"
PICTURE_LEFT_OUT = "picture-left-out"
MOST_BYTES, MOST_PIXELS, MOST_PHOTOS = 30_000_000, 70_000_000, 40
_MOST_SVG_BYTES = 2_000_000
_LONGEST_SIDE_PIXELS = 1400
_SVG_PAGE: Any = b"""#set page(width: auto, height: auto, margin: 0pt, fill: none)
#let svg = image.with(bytes(sys.inputs.svg), format: "svg")
#context if measure(svg()).width > measure(svg()).height { svg(width: 1in) } else { svg(height: 1in) }"""


class Picture(NamedTuple):
    title: str  # its file's name, without the suffix
    suffix: str  # png or jpg
    data: bytes
    aspect: float  # width over height


def _within(folder: Path, name: str) -> Path:
    """A report goes to other people, so it takes no file from elsewhere on the computer, not even through a link."""
    try:
        path = (folder / name.strip().replace("\\", "/")).resolve()
        if not path.is_relative_to(folder.resolve()):
            raise BazinError("it lies outside the project; copy it into the project, and name it from there")
        if not path.is_file():
            raise BazinError("there is no such file; check its name")
    except (OSError, ValueError, RuntimeError):
        raise BazinError("that name cannot be opened; check it") from None
    return path


def _drawn_svg(data: bytes) -> bytes:
    """As a PNG, which every format of the report can show, and which carries no script or link."""
    from tempfile import TemporaryDirectory

    import typst

    with TemporaryDirectory() as empty:  # so that a link in it finds no file
        inputs = {"svg": data.decode("utf-8-sig", "replace")}
        return typst.compile(_SVG_PAGE, root=empty, format="png", ppi=_LONGEST_SIDE_PIXELS, sys_inputs=inputs)


def _reduced(title: str, data: bytes) -> Picture:
    from PIL import Image, ImageOps

    with warnings.catch_warnings(action="ignore"):
        try:
            opened = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
        except Image.DecompressionBombError:
            opened = None
        if opened is None or opened.width * opened.height > MOST_PIXELS:
            raise BazinError(f"it has over {MOST_PIXELS // 10**6} million pixels; save a smaller copy")
        is_drawing = opened.format == "PNG" and (opened.has_transparency_data or len(data) < 500_000)
        opened.draft("RGB", (_LONGEST_SIDE_PIXELS, _LONGEST_SIDE_PIXELS))
        image = ImageOps.exif_transpose(opened)
        if image.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip to white
            image = image.point(lambda level: level / 256)
        image = image.convert("RGBA" if is_drawing else "RGB")
    image.thumbnail((_LONGEST_SIDE_PIXELS, _LONGEST_SIDE_PIXELS))
    image.info.clear()  # such as the place where it was taken
    file = io.BytesIO()
    image.save(file, "PNG" if is_drawing else "JPEG", quality=85)
    return Picture(title, "png" if is_drawing else "jpg", file.getvalue(), image.width / image.height)


def _read_picture(folder: Path, name: str) -> Picture:
    path = _within(folder, name)
    is_svg = path.suffix.lower() == ".svg"
    most_bytes = _MOST_SVG_BYTES if is_svg else MOST_BYTES
    try:
        if path.stat().st_size > most_bytes:
            raise BazinError(f"it is over {most_bytes // 10**6} MB; save a smaller copy")
        data = path.read_bytes()
    except OSError as error:
        raise BazinError(f"it cannot be read ({reason(error)}); check the file") from None
    try:
        return _reduced(Path(name).stem, _drawn_svg(data) if is_svg else data)
    except (OSError, ValueError, SyntaxError, RuntimeError):  # what Pillow and typst raise for a damaged file
        raise BazinError("it is damaged, or is no PNG, JPEG or SVG; save it again as one of those") from None


def _left_out(folder: Path, name: str, problem: object, key: str | None = None) -> Note:
    message = f"{folder.resolve().name}: the report is made without {quoted(name)}, as {problem}."
    return Note(PICTURE_LEFT_OUT, message, file=TANK.file if key else Path(name).name, key=key)


def read_logo(folder: Path, name: str | None, notes: list[Note]) -> Picture | None:
    try:
        return _read_picture(folder, name) if name else None
    except BazinError as error:
        notes.append(_left_out(folder, str(name), error, "logo"))
        return None


def read_photos(folder: Path, notes: list[Note]) -> list[Picture]:
    """In the order of their names. The logo is no photograph, even if it lies among them."""
    names = (path.relative_to(folder).as_posix() for path in (folder / PHOTOS_FOLDER).rglob("*") if not path.is_dir())
    logo, photos = logo_attachment(folder), list[Picture]()
    for name in sorted(names, key=lambda name: (name.casefold(), name)):
        if name in logo or "/." in name or Path(name).name.lower() in SYSTEM_FILES:
            continue
        if len(photos) == MOST_PHOTOS:
            notes.append(_left_out(folder, name, f"it takes {MOST_PHOTOS} pictures, and none from this one on"))
            break
        try:
            photos.append(_read_picture(folder, name))
        except BazinError as error:
            notes.append(_left_out(folder, name, error))
    return photos


def logo_attachment(folder: Path) -> dict[str, Path]:
    """The logo's file by its name from the project, for a copy. Empty if there is none within the project."""
    try:
        path = _within(folder, read_settings("tank", read_bytes(folder / TANK.file)).values.get("logo", ""))
    except BazinError:
        return {}
    name = path.relative_to(folder.resolve()).as_posix()
    return {} if name in INPUT_FILES else {name: path}


def adopt_logo(folder: Path, chosen: Path) -> str:
    """The name for tank.toml. A picture from outside the project is copied into it; a bad one is refused."""
    path = (folder / chosen).resolve()
    _read_picture(path.parent, path.name)
    if path.is_relative_to(folder.resolve()):
        return path.relative_to(folder.resolve()).as_posix()
    name = f"{LOGO_FOLDER}/{free_name(folder / LOGO_FOLDER, path.stem, path.suffix)}"
    write_atomically(folder, name, path)
    return name
