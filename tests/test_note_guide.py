"""Every note that the source can make has its cause and remedy in the guide, and docs/notes.md shows the guide."""

import ast
import runpy
from pathlib import Path

import pytest

from bazin.output.note_guide import FIXED_CODES, GUIDE

ROOT = Path(__file__).parents[1]
LISTED = [code for notes in GUIDE.values() for code in notes]


def bindings(tree):
    """(name, expression) for each assignment, and for each turn of a loop over a written-out tuple."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign):
            pairs = [(node.targets[0], node.value)]
        elif isinstance(node, ast.For) and isinstance(node.iter, ast.Tuple):
            pairs = [(node.target, row) for row in node.iter.elts]
        else:
            continue
        for target, value in pairs:
            is_unpacked = isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple)
            for name, part in zip(target.elts, value.elts, strict=False) if is_unpacked else [(target, value)]:
                if isinstance(name, ast.Name):
                    yield name.id, part


def code_arguments(tree, positions):
    """What each call passes as the code, to the functions whose names and code positions are given."""
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and (name := getattr(call.func, "id", getattr(call.func, "attr", ""))):
            if name in positions:
                yield from call.args[positions[name] : positions[name] + 1]
            if name in positions or name == "_replace":
                yield from (keyword.value for keyword in call.keywords if keyword.arg == "code")


def note_codes(source):
    """The codes in one module. A code that cannot be traced to its text fails, so that none is overlooked."""
    tree = ast.parse(source)
    positions, expressions, passed_on = {"Note": 0, "note_on_runs": 0}, [], set()
    for function in ast.walk(tree):
        if not isinstance(function, ast.FunctionDef):
            continue
        names = [argument.arg for argument in function.args.args if argument.arg != "self"]
        own = [node for node in code_arguments(function, positions) if getattr(node, "id", "") == "code"]
        if own and "code" in names:  # a helper that makes a note with its caller's code
            positions[function.name] = names.index("code")
            passed_on.update(own)
            defaults = dict(zip(reversed(names), reversed(function.args.defaults), strict=False))
            expressions += [defaults["code"]] if "code" in defaults else []
    expressions += [node for node in code_arguments(tree, positions) if node not in passed_on]

    def texts(node):
        if isinstance(node, ast.Constant):
            return {node.value}
        values = [value for name, value in bindings(tree) if name == getattr(node, "id", None)]
        assert values, f"line {node.lineno}: write the note's code as text, or as a constant of the same module"
        return set().union(*map(texts, values))

    return set().union(*map(texts, expressions))


def test_the_search_finds_a_code_however_it_is_written():
    source = """
A, B = "constant", "in-a-loop"
def helper(text, code="default"):
    return Note(code, text)
def notes():
    yield Note("plain", "text"), Note(message="text", code="keyword"), note_on_runs(A, "bare", [1], "text")
    yield helper("text", "passed-on")
    for kind, text in ((B, "text"),):
        yield Note(kind, text)
"""
    assert note_codes(source) == {"constant", "in-a-loop", "default", "plain", "keyword", "passed-on"}
    with pytest.raises(AssertionError, match="line 1"):
        note_codes('Note(f"doubtful-{kind}", "text")')


def test_the_guide_lists_exactly_the_codes_in_the_source():
    used = set().union(*(note_codes(path.read_text(encoding="utf-8")) for path in (ROOT / "bazin").rglob("*.py")))
    assert not used - set(LISTED), "add these to bazin/output/note_guide.py"
    assert not set(LISTED) - used, "these are no longer used; remove them from bazin/output/note_guide.py"
    assert len(LISTED) == len(set(LISTED))
    assert used >= FIXED_CODES


def test_the_page_of_notes_is_current():
    made = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["notes_page"]()
    assert made == (ROOT / "docs" / "notes.md").read_text(encoding="utf-8"), "run python docs/make_reference.py"
