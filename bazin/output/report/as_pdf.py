"""The report as a PDF. report.typ lays it out, and gets every text as data, so that none is read as markup."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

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


def _needs_other_fonts(text: str) -> bool:
    """typst's own fonts have Latin, Greek and Cyrillic. Without the computer's, the PDF is the same everywhere."""
    return any(0x530 <= ord(letter) < 0x1E00 or ord(letter) >= 0x2300 for letter in set(text))


def as_pdf(report: Report, images: dict[str, Image]) -> bytes:
    import typst

    blocks = [_block(report, block, images) for block in report.blocks if not isinstance(block, Data)]
    logo = images.get("logo")
    described = {
        "cover": report.cover._asdict() | {"logo": logo and {"file": logo.file, "width": logo.width_mm}},
        "blocks": blocks,
    }
    text = json.dumps(described, ensure_ascii=False)
    files = {image.file: image.data for image in images.values()} | {"report.json": text.encode("utf-8", "replace")}
    layout: Any = Path(__file__).with_name("report.typ").read_bytes()
    with TemporaryDirectory() as folder:  # all that typst can read
        for name, data in files.items():
            write_file(Path(folder, name), data)
        return typst.compile(layout, root=folder, ignore_system_fonts=not _needs_other_fonts(text))
