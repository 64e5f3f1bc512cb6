"""The rig that a project keeps. A tank whose records come in several layouts has one description for each."""

import json
import tomllib
from contextlib import suppress
from pathlib import Path

from bazin.errors import BazinError, quoted
from bazin.project.storage import HIDDEN_FOLDER, write_atomically
from bazin.readers.records.rig import WORDS, Rig
from bazin.readers.text import decode, read_bytes

RIG_FILE = "rig/rig.toml"
_RELEASE_1_FILE = f"{HIDDEN_FOLDER}/channels.json"
RIG_FILES = (RIG_FILE, _RELEASE_1_FILE)
_COMMENT = "# How to read the raw records. Tools, Rig writes this file anew, without any comments of yours.\n\n"

Layout = tuple[str, ...]  # the titles of a record's channels; none for a rig that was described without a record


def check_rig(rig: Rig) -> Rig:
    for key, words in WORDS.items():
        if (word := getattr(rig, key)) and word not in words:
            raise BazinError(f"{key}: {quoted(word)} is not one of the choices; use {', '.join(words)}", key=key)
    return rig


def kept_rigs(project_path: Path) -> dict[Layout, Rig]:
    """The newest first. What release 1.0.0 remembered comes last."""
    rigs = _described(project_path / RIG_FILE)
    with suppress(OSError, ValueError, TypeError, AttributeError):  # as that release did; BAZIN then asks again
        for header, given in reversed(json.loads((project_path / _RELEASE_1_FILE).read_bytes()).items()):
            rigs.setdefault(tuple(header.split("|")), Rig(**{key: str(value) for key, value in given.items()}))
    return rigs


def _described(path: Path) -> dict[Layout, Rig]:
    if not path.exists():
        return {}
    text, rigs = decode(read_bytes(path), str(path)).text, dict[Layout, Rig]()
    try:
        content = tomllib.loads(text)
        tables = content.pop("rig", [])
        if content or not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
            raise BazinError("its keys must be under a line [[rig]]")
        for table in tables:
            if not isinstance(layout := table.pop("channels", []), list):
                raise BazinError(f"channels = {quoted(layout)} is not a list of titles")
            if unknown := sorted(table.keys() - set(Rig._fields)):
                raise BazinError(f"there is no key {quoted(unknown[0])}")
            rigs.setdefault(tuple(map(str, layout)), check_rig(Rig(**{key: str(table[key]) for key in table})))
    except (tomllib.TOMLDecodeError, RecursionError, BazinError) as error:
        raise BazinError(
            f"{path}: {error}; correct the file, or delete it and describe the rig again", file=path.name
        ) from None
    return rigs


def keep_rig(project_path: Path, layout: Layout, rig: Rig) -> None:
    """Call under the lock."""
    import tomli_w

    rigs = {layout: rig} | {other: kept for other, kept in kept_rigs(project_path).items() if other != layout}
    tables = (f"[[rig]]\n{tomli_w.dumps(kept.given | {'channels': list(titles)})}" for titles, kept in rigs.items())
    write_atomically(project_path, RIG_FILE, (_COMMENT + "\n".join(tables)).encode("utf-8", "replace"))


def tows_by_gravity(project_path: Path) -> bool:
    with suppress(BazinError):  # a damaged file is reported when a record is read
        return next((rig.is_gravity for rig in kept_rigs(project_path).values() if rig.towing), False)
    return False
