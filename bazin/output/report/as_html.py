"""The report as one HTML file, with its pictures inside it and its formulas as MathML."""

import base64
from pathlib import Path

from bazin.output.report.blocks import Math, Report, Text
from bazin.output.report.formula import as_mathml, parse
from bazin.output.report.images import Image

_MEDIA_TYPES = {".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg"}


def _source(image: Image) -> str:
    return f"data:{_MEDIA_TYPES[Path(image.file).suffix]};base64,{base64.b64encode(image.data).decode()}"


def as_html(report: Report, images: dict[str, Image]) -> str:
    from jinja2 import Environment, StrictUndefined
    from markupsafe import Markup

    def math(plain: str, is_displayed: bool = False) -> Markup:
        style = ' displaystyle="true"' if is_displayed else ""
        return Markup(f"<math{style}>{as_mathml(parse(plain, is_displayed))}</math>")

    def text(spans: Text) -> Markup:
        return Markup().join(math(span.plain) if isinstance(span, Math) else span for span in report.resolved(spans))

    environment = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    template = environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))
    blocks = [(type(block).__name__, block) for block in report.blocks]
    return template.render(report=report, blocks=blocks, images=images, source=_source, text=text, math=math)
