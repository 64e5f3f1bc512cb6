"""What calamine does not tell of an xlsx or ods workbook: error cells, formulas with no value, and how far cells reach.

The reach must be known first, because calamine makes the whole rectangle real, and aborts when memory runs out.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.etree import ElementTree

from bazin.readers.tables import UNCALCULATED

_CHARACTERS_IN_A_CELL = 50


@dataclass
class Survey:
    """Of one sheet. Rows and columns count from 0."""

    height: int = 0
    width: int = 0
    long_text_cells: int = 0  # what repeated long texts weigh, counted in cells
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # first row, last row, column
    hidden_rows: set[int] = field(default_factory=set)

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)

    @property
    def cell_count(self) -> int:
        return self.height * self.width + self.long_text_cells


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _events(file: IO[bytes]) -> Iterator[tuple[bool, str, dict[str, str], ElementTree.Element]]:
    """Whether an element starts or ends, its tag and its attributes without their namespaces, and the element."""
    for event, element in ElementTree.iterparse(file, ("start", "end")):
        attributes = {_local(key): value for key, value in element.attrib.items()}
        yield event == "start", _local(element.tag), attributes, element


def _position(address: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"([A-Z]{1,7})(\d{1,12})", address.upper())):
        raise ValueError(f"a cell has the address {address}")
    column = sum(26**power * (ord(letter) - ord("A") + 1) for power, letter in enumerate(reversed(found[1])))
    return int(found[2]) - 1, column - 1


def survey_xlsx(archive: zipfile.ZipFile) -> dict[str, Survey]:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def open_member(name: str) -> IO[bytes]:
        if name.lower() not in members:
            raise ValueError("it is not an xlsx, xls or ods file")
        return archive.open(members[name.lower()])

    book = [(tag, values) for starts, tag, values, _ in _events(open_member("xl/workbook.xml")) if starts]
    links = _events(open_member("xl/_rels/workbook.xml.rels"))
    targets = {values["Id"]: values["Target"] for _, tag, values, _ in links if tag == "Relationship"}
    awaits_calculation = any(values.get("fullCalcOnLoad") in ("1", "true") for _, values in book)
    surveys = {}
    for values in (values for tag, values in book if tag == "sheet" and values.get("id") in targets):
        target = targets[values["id"]].removeprefix("/").removeprefix("xl/")
        surveys[values["name"]] = _survey_sheet(open_member(posixpath.normpath(f"xl/{target}")), awaits_calculation)
    return surveys


def _survey_sheet(file: IO[bytes], awaits_calculation: bool) -> Survey:
    survey, row, column = Survey(), -1, -1
    results: dict[tuple[int, int], str] = {}
    for starts, tag, values, element in _events(file):
        if tag == "row" and starts:
            row, column = int(values.get("r", row + 2)) - 1, -1
            if values.get("hidden") in ("1", "true"):
                survey.hidden_rows.add(row)
        elif tag == "mergeCell" and starts:
            first, _, last = values["ref"].partition(":")
            survey.merged.append((_position(first)[0], _position(last or first)[0], _position(first)[1]))
        elif tag == "c" and not starts:
            row, column = _position(values["r"]) if "r" in values else (row, column + 1)
            parts = {_local(part.tag): part.text or "" for part in element}
            if parts:
                survey.reach(row, column)
            if values.get("t") == "e":
                survey.faults[row, column] = parts.get("v") or "#VALUE!"
            elif "f" in parts and not parts.get("v") and values.get("t") not in ("str", "inlineStr"):
                survey.faults[row, column] = UNCALCULATED
            elif "f" in parts:
                results[row, column] = parts.get("v", "")
            element.clear()
    # Some programs write 0 for every formula, and ask the spreadsheet to calculate when it opens the file.
    if awaits_calculation and set(results.values()) == {"0"}:
        survey.faults |= dict.fromkeys(results, UNCALCULATED)
    return survey


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    surveys: dict[str, Survey] = {}
    survey, row, column, rows = Survey(), 0, 0, 1
    for starts, tag, values, element in _events(archive.open("content.xml")):
        if tag == "table" and starts:
            survey, row = surveys.setdefault(values.get("name", ""), Survey()), 0
        elif tag == "table-row" and starts:
            column, rows = 0, int(values.get("number-rows-repeated", 1))
            if values.get("visibility", "visible") != "visible":
                survey.hidden_rows.add(row)
        elif tag == "table-row":
            row += rows
        elif tag in ("table-cell", "covered-table-cell") and not starts:
            columns = int(values.get("number-columns-repeated", 1))
            text = "".join(element.itertext()).strip()
            if "value-type" in values or "value" in values or "formula" in values:
                survey.reach(row + rows - 1, column + columns - 1)
                survey.long_text_cells += rows * columns * (len(text) // _CHARACTERS_IN_A_CELL)
            if values.get("value-type") == "error" or ("formula" in values and text.startswith(("#", "Err:"))):
                survey.faults[row, column] = text if text.startswith("#") else "#VALUE!"
            elif "formula" in values and "value-type" not in values and not len(element):
                survey.faults[row, column] = UNCALCULATED
            if (span := int(values.get("number-rows-spanned", 1))) > 1:
                survey.merged.append((row, row + span - 1, column))
            column += columns
            element.clear()
    return surveys
