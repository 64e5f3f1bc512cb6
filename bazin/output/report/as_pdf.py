"""The report as a PDF. report.typ lays it out, and gets every text as data, so that none is read as markup."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from bazin.engine.notes import Note
from bazin.errors import quoted
from bazin.output.report.blocks import (
    Block,
    Bullets,
    Data,
    Equation,
    FigureRow,
    Heading,
    Math,
    Paragraph,
    PrintedTable,
    Report,
    Text,
)
from bazin.output.report.formula import as_typst, parse
from bazin.output.report.images import Image
from bazin.project.storage import write_file


def _spans(report: Report, text: Text) -> Any:
    spans = [
        {"math": as_typst(parse(span.plain))} if isinstance(span, Math) else span for span in report.resolved(text)
    ]
    return spans[0] if len(spans) == 1 and isinstance(spans[0], str) else spans


def _block(report: Report, block: Block, images: dict[str, Image]) -> dict[str, Any]:
    def spans(text: Text) -> Any:
        return _spans(report, text)

    match block:
        case Heading():
            return {"kind": "heading", **block._asdict()}
        case Paragraph():
            return {"kind": "paragraph", "text": spans(block.text), "style": block.style}
        case Bullets():
            return {"kind": "bullets", "items": list(map(spans, block.items))}
        case Equation():
            math = " wide ".join(as_typst(parse(part, is_displayed=True)) for part in block.parts)
            return {"kind": "equation", "math": math, "remark": spans(block.remark), "number": block.number}
        case PrintedTable():
            return {
                "kind": "table",
                "number": block.number,
                "caption": spans(block.caption),
                "heads": [head._asdict() | {"symbol": spans(head.symbol)} for head in block.heads],
                "letters": sum(len(report.plain(cell)) for row in block.rows for cell in row),
                "spare": block.spare,
                "cells": [spans(cell) for row in block.rows for cell in row],
            }
    assert isinstance(block, FigureRow)
    figures = [
        {"number": figure.number, "caption": spans(figure.caption), "legend": spans(figure.legend)}
        | {"file": images[figure.name].file, "width": images[figure.name].width_mm}
        for figure in block.figures
    ]
    return {"kind": "figures", "figures": figures}


def _of_other_fonts(text: str) -> str:
    """typst's own fonts have Latin, Greek and Cyrillic. Without the computer's, the PDF is the same everywhere."""
    return "".join(letter for letter in dict.fromkeys(text) if 0x530 <= ord(letter) < 0x1E00 or ord(letter) >= 0x2300)


def _font_notes(letters: str) -> list[Note]:
    """typst draws a box for a letter that no font has, and objects to that only in the archival kind of PDF."""
    import typst

    trial: Any = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.letters"
    try:
        typst.compile(trial, sys_inputs={"letters": letters}, pdf_standards="a-2b")
    except typst.TypstError:
        message = (
            f"This computer has no font for some of the letters {quoted(letters)}, so report.pdf shows boxes in their "
            "place. Install a font for that script, and make the report again."
        )
        return [Note("font-missing", message)]
    return []


def as_pdf(report: Report, images: dict[str, Image]) -> tuple[bytes, list[Note]]:
    import typst

    blocks = [_block(report, block, images) for block in report.blocks if not isinstance(block, Data)]
    logo = images.get("logo")
    described = {
        "cover": report.cover._asdict() | {"logo": logo and {"file": logo.file, "width": logo.width_mm}},
        "blocks": blocks,
    }
    text = json.dumps(described, ensure_ascii=False)
    files = {image.file: image.data for image in images.values()} | {"report.json": text.encode("utf-8", "replace")}
    unusual = _of_other_fonts(files["report.json"].decode())
    layout: Any = Path(__file__).with_name("report.typ").read_bytes()
    with TemporaryDirectory() as folder:  # all that typst can read
        for name, data in files.items():
            write_file(Path(folder, name), data)
        pdf = typst.compile(layout, root=folder, ignore_system_fonts=not unusual)
    return pdf, _font_notes(unusual) if unusual else []
