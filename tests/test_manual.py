"""The manual says what the program does."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from bazin.estimates.catalogue import METHODS
from helpers import ROOT

DOCS = ROOT / "docs"


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", ["student.md", "tank.md"])
def test_the_tutorial_works_as_shown(bazin, page):
    """Commands are run, TOML is added to the file that its comment names, and text must have been printed."""
    shutil.copytree(DOCS / "samples", "samples")
    for kind, text in blocks(page):
        if kind == "sh":
            outcomes = [bazin(*shlex.split(line)[1:]) for line in text.splitlines()]
            assert [(outcome.status, outcome.err) for outcome in outcomes] == [(0, "")] * len(outcomes), text
        elif kind == "toml":
            for name, keys in re.findall(r"# (\S+)\n([^#]*)", text):
                Path(name).write_text(Path(name).read_text(encoding="utf-8") + keys, encoding="utf-8")
        else:
            assert text.strip() in outcomes[-1].out


def test_the_python_example_gives_table_3(panamax, capsys):
    exec(dict(blocks("scripts.md"))["python"])
    assert float(capsys.readouterr().out) == pytest.approx(1190.873, abs=5e-4)


def test_the_reference_is_current():
    made = runpy.run_path(str(DOCS / "make_reference.py"))["reference"]()
    assert made == (DOCS / "reference.md").read_text(encoding="utf-8"), "run python docs/make_reference.py"


def test_every_link_leads_somewhere_and_every_estimate_is_described():
    for page in [ROOT / "README.md", *DOCS.glob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
    assert all(f"| `{name}` |" in (DOCS / "estimates.md").read_text(encoding="utf-8") for name in METHODS)
