"""The examples in the formulas' docstrings must run, and print what they say."""

import doctest
from importlib import import_module

import pytest

from helpers import ROOT

WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for package in ("engine", "estimates")
    for path in sorted((ROOT / "bazin" / package).rglob("*.py"))
    if ">>>" in path.read_text(encoding="utf-8")
]


def test_the_examples_are_found():
    assert "bazin.engine.friction" in WITH_EXAMPLES


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_print_what_they_say(module):
    outcome = doctest.testmod(import_module(module), verbose=False)
    assert outcome.attempted and not outcome.failed
