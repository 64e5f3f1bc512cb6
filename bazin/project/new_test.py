"""A new test that is like another: its general data, rig and calibration, without its runs, records or results."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bazin.errors import BazinError
from bazin.project.draught_origin import ORIGIN_FILE, origin_of
from bazin.project.examples import files_within, write_new_project
from bazin.project.project import Project
from bazin.project.report_pictures import logo_attachment
from bazin.project.rig import RIG_FILES
from bazin.project.runs_file import EMPTY_RUNS_FILE
from bazin.project.schema import CALIBRATIONS_FOLDER, RUNS_FILES, SECTIONS, SectionName
from bazin.project.settings_file import write_settings

_FORBIDDEN_IN_A_NAME = set('<>:"/\\|?*')


def check_test_name(name: str) -> str:
    if _FORBIDDEN_IN_A_NAME & set(name) or name.startswith(".") or name.endswith(".") or not name.isprintable():
        raise BazinError(
            "the name is also used as a folder's name; use letters, digits, spaces and hyphens", key="name"
        )
    return name


def create_like(path: Path, other: Project, changes: Mapping[SectionName, dict[str, Any]] | None = None) -> None:
    """`changes` are parsed values, as the files hold them."""
    contents = dict(other.contents)
    for name, section in SECTIONS.items():
        if contents[section.file] is None and other.file_errors[section.file]:
            raise other.file_errors[section.file][0].at(other.path)
        changed = (changes or {}).get(name, {})
        if name == "project" and other.typed("project", "conclusion"):  # it is about the other test's results
            changed = {"conclusion": None} | changed
        if changed:
            contents[section.file] = write_settings(section, contents[section.file] or b"", changed)
    for condition, file in RUNS_FILES.items():
        drag_key = other.runs_files[condition].drag_key if condition in other.runs_files else "drag_N"
        contents[file] = EMPTY_RUNS_FILE.replace(b"drag_N", drag_key.encode())  # the tank goes on typing its own unit
    attachments: dict[str, bytes | Path] = dict(files_within(other.path, (CALIBRATIONS_FOLDER, "hull")))
    attachments = {name: data for name, data in attachments.items() if "/one-off-" not in name}
    attachments |= {name: other.path / name for name in RIG_FILES if (other.path / name).is_file()}
    write_new_project(path, contents, attachments | logo_attachment(other.path) | {ORIGIN_FILE: origin_of(other)})
