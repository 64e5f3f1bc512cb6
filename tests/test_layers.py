"""The package's shape, read from its syntax trees. Imports count wherever they stand: in functions, and for types."""

import argparse
import ast
import inspect
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib import import_module

import pytest

from helpers import ROOT

LAYERS = [{"engine"}, {"estimates", "readers"}, {"project"}, {"studies"}, {"output"}, {"tui"}, {"cli"}]
RANKS = {package: rank for rank, packages in enumerate(LAYERS) for package in packages}
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted((ROOT / "bazin").rglob("*.py"))
}
NAMED_TUPLE_API = {"_replace", "_fields", "_asdict", "_make"}


@cache
def tree(module):
    return ast.parse(PATHS[module].read_text(encoding="utf-8"))


def package_of(module):
    return module.partition(".")[2].partition(".")[0]


def imports(module):
    """A string that is a submodule's full name counts too, since it is there for import_module."""
    found = set()
    for node in ast.walk(tree(module)):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                found.add(submodule if submodule in PATHS else node.module)
        elif isinstance(node, ast.Constant) and str(node.value).startswith("bazin."):
            found.add(node.value)
    return found & PATHS.keys()


def test_imports_run_down_the_layers():
    packages = {package_of(module) for module, path in PATHS.items() if path.parent.name != "bazin"}
    assert packages <= RANKS.keys(), "give the new package its place in LAYERS"
    upward = []
    for module in PATHS:
        for imported in imports(module):
            own, other = package_of(module), package_of(imported)
            if own != other and own in RANKS and other in RANKS and RANKS[other] >= RANKS[own]:
                upward.append((module, imported))
    assert upward == []


@pytest.mark.parametrize("within", ["bazin.tui", "bazin.cli", "bazin"])
def test_no_modules_import_each_other_in_a_circle(within):
    graph = {module: imports(module) for module in PATHS if module.startswith(within)}
    assert any(graph.values())
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" imports ".join(reversed(error.args[1])))


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in NAMED_TUPLE_API


def is_on_self(attribute):
    return ast.unparse(attribute.value) == "self"


def private_members(class_tree):
    """The private methods that a class defines, and the private attributes that it uses on itself."""
    names = {node.name for node in ast.walk(class_tree) if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)}
    names |= {node.attr for node in ast.walk(class_tree) if isinstance(node, ast.Attribute) and is_on_self(node)}
    return set(filter(is_private, names))


@cache
def library_tree(module):
    return ast.parse(inspect.getsource(import_module(module)))


@cache
def library_members(base):
    names = set(filter(is_private, vars(base)))
    for node in library_tree(base.__module__).body:
        if isinstance(node, ast.ClassDef) and node.name == base.__name__:
            names |= private_members(node)
    return names


@pytest.mark.skipif(not argparse.__file__.endswith(".py"), reason="this Python has no source of its library")
def test_no_private_part_of_textual_or_argparse_is_used():
    used = []
    for module in PATHS:
        if package_of(module) not in ("tui", "cli"):
            continue
        for node in ast.walk(tree(module)):
            if isinstance(node, ast.Attribute) and is_private(node.attr) and not is_on_self(node):
                used.append((module, node.attr))
            elif isinstance(node, ast.ImportFrom):
                names = [*node.module.split("."), *(alias.name for alias in node.names)]
                used += [(module, name) for name in names if is_private(name)]
        for node in tree(module).body:
            if isinstance(node, ast.ClassDef):
                for base in getattr(import_module(module), node.name).__mro__:
                    if base.__module__.startswith(("textual", "argparse")):
                        used += [(module, name) for name in private_members(node) & library_members(base)]
    assert used == []
