"""The manual says what the program does."""

import re
import runpy
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
import tomli_w

from bazin.estimates.catalogue import METHODS
from helpers import ROOT

DOCS = ROOT / "docs"


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)


def set_keys(toml):
    for name, keys in re.findall(r"# (\S+)\n([^#]*)", toml):
        settings = tomllib.loads(Path(name).read_text(encoding="utf-8")) | tomllib.loads(keys)
        Path(name).write_text(tomli_w.dumps(settings), encoding="utf-8")


def change_line(diff):
    name, old, new = re.fullmatch(r"--- (\S+)\n-(.+)\n\+(.+)\n", diff).groups()
    text = Path(name).read_text(encoding="utf-8")
    assert text.count(f"\n{old}") == 1, text
    Path(name).write_text(text.replace(f"\n{old}", f"\n{new}"), encoding="utf-8")


@pytest.mark.parametrize("page", ["student.md", "tank.md"])
def test_the_tutorial_works_as_shown(bazin, page):
    """Commands are run, files are edited as shown, and text must have been printed, however its lines were broken."""
    shutil.copytree(DOCS / "samples", "samples")
    for kind, text in blocks(page):
        if kind == "sh":
            outcomes = [bazin(*shlex.split(line)[1:]) for line in text.splitlines()]
            assert [(outcome.status, outcome.err) for outcome in outcomes] == [(0, "")] * len(outcomes), text
        elif kind == "toml":
            set_keys(text)
        elif kind == "diff":
            change_line(text)
        else:
            assert " ".join(text.split()) in " ".join(outcomes[-1].out.split())


def test_the_python_example_gives_table_3(panamax, capsys):
    exec(dict(blocks("scripts.md"))["python"])
    assert float(capsys.readouterr().out) == pytest.approx(1190.873, abs=5e-4)


def test_the_reference_is_current():
    made = runpy.run_path(str(DOCS / "make_reference.py"))["reference"]()
    assert made == (DOCS / "reference.md").read_text(encoding="utf-8"), "run python docs/make_reference.py"


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_every_link_leads_somewhere_and_every_picture_is_shown():
    linked = set()
    for page in [ROOT / "README.md", *DOCS.glob("*.md")]:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = (page.parent / file).resolve() if file else page
            assert target.exists(), (page.name, file)
            assert not anchor or anchor in anchors(target), (page.name, file, anchor)
            linked.add(target.name)
    pictures = {path.name for path in (ROOT / "screenshots").iterdir() if path.suffix in (".svg", ".png")}
    assert pictures <= linked


def test_every_estimate_is_described():
    assert all(f"| `{name}` |" in (DOCS / "estimates.md").read_text(encoding="utf-8") for name in METHODS)
