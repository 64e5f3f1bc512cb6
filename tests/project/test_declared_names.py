"""Every section, key, run column and condition that the source spells out must be a declared one."""

import ast

import pytest

from bazin.project import schema
from bazin.project.edits import set_values
from bazin.project.project import read_project
from bazin.project.schema import CONDITION_TITLES, RUN_FIELDS, SECTIONS
from helpers import ROOT

ALL_KEYS = {key for section in SECTIONS.values() for key in section.fields}
SETTING_READERS = ("typed", "value", "derived", "value_and_origin")
# Pairs that begin with a section's name by chance: the kinds of water, and the two sizes or tables.
NOT_KEYS = {*SECTIONS, "fresh", "model"}
KEYS_OF_MAPPING = {
    **dict.fromkeys(("cells", "RUN_FIELDS", "RUN_COLUMNS"), RUN_FIELDS),
    **dict.fromkeys(("runs_files", "RUNS_FILES", "CONDITION_TITLES"), CONDITION_TITLES),
    "SECTIONS": SECTIONS,
}


def last_name(node):
    return getattr(node, "attr", None) or getattr(node, "id", None)


class Spellings:
    """The names that one file spells out, each with the names that are allowed in its place."""

    def __init__(self, source):
        self.tree = ast.parse(source)
        self.parents = {child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)}

    def texts(self, node):
        """A literal's text, or all the literals over which a loop runs its variable."""
        if isinstance(node, ast.Constant):
            return [node.value] if isinstance(node.value, str) else []
        if isinstance(node, ast.IfExp):
            return self.texts(node.body) + self.texts(node.orelse)
        around = node
        while isinstance(node, ast.Name) and (around := self.parents.get(around)):
            for loop in [around] if isinstance(around, ast.For) else getattr(around, "generators", []):
                if last_name(loop.target) == node.id:
                    items = getattr(loop.iter, "elts", [])
                    return [text for item in items if isinstance(item, ast.Constant) for text in self.texts(item)]
        return []

    def of_setting(self, section, key):
        yield section, SECTIONS
        names = [name for name in self.texts(section) if name in SECTIONS]
        for name in names:
            yield key, SECTIONS[name].fields
        if not names:
            yield key, ALL_KEYS

    def of_look_up(self, mapping, key):
        if last_name(mapping) in KEYS_OF_MAPPING:
            yield key, KEYS_OF_MAPPING[last_name(mapping)]
        elif last_name(mapping) == "fields" and isinstance(mapping, ast.Attribute):
            section = getattr(schema, last_name(mapping.value) or "", None)
            if isinstance(section, schema.SettingsSection):
                yield key, section.fields

    def of_call(self, call):
        name, arguments = last_name(call.func), call.args
        if name in SETTING_READERS and len(arguments) == 2:
            yield from self.of_setting(*arguments)
        elif name == "set_values" and isinstance(arguments[1], ast.Dict):
            for key in arguments[1].keys:
                yield from self.of_setting(arguments[0], key)
        elif name in ("value", "is_yes") and len(arguments) == 1:
            yield arguments[0], RUN_FIELDS
        elif name in ("runs", "series", "notes_on") and len(arguments) == 1:
            yield arguments[0], CONDITION_TITLES
        elif name in ("get", "pop", "setdefault") and arguments and isinstance(call.func, ast.Attribute):
            yield from self.of_look_up(call.func.value, arguments[0])

    def of_node(self, node):
        if isinstance(node, ast.Call):
            yield from self.of_call(node)
        elif isinstance(node, ast.Subscript):
            yield from self.of_look_up(node.value, node.slice)
        elif isinstance(node, ast.Compare) and last_name(node.left) == "condition":
            yield node.comparators[0], CONDITION_TITLES
        elif isinstance(node, ast.Assign) and last_name(node.targets[0]) == "cells":
            yield from ((key, RUN_FIELDS) for key in getattr(node.value, "keys", []))
        elif isinstance(node, ast.Tuple) and len(node.elts) == 2:
            section, key = node.elts
            if SECTIONS.keys() & self.texts(section) and not NOT_KEYS.intersection(self.texts(key)):
                yield from self.of_setting(section, key)

    def checked(self):
        """The line, the name, and whether it is declared."""
        return [
            (place.lineno, text, text in declared)
            for node in ast.walk(self.tree)
            for place, declared in self.of_node(node)
            for text in self.texts(place)
        ]


def test_every_name_in_the_source_is_declared():
    checked = [
        (f"{path.relative_to(ROOT)}, line {line}: {text}", is_declared)
        for path in (ROOT / "bazin").rglob("*.py")
        for line, text, is_declared in Spellings(path.read_text(encoding="utf-8")).checked()
    ]
    assert [place for place, is_declared in checked if not is_declared] == []
    assert len(checked) > 100, "the source no longer looks names up in the ways that this test knows"


@pytest.mark.parametrize(
    ("source", "typo"),
    [
        ('project.typed("shpi", "breadth_m")', "shpi"),
        ('project.value("sea", "depth_m")', "depth_m"),
        ('project.derived(section, "densty")', "densty"),
        ('[project.typed("ship", key) for key in ("breadth_m", "lcb")]', "lcb"),
        ('needs = [("tank", "dept_m")]', "dept_m"),
        ('set_values("tank", {"temperature": 8})', "temperature"),
        ('SHIP.fields["beam_m"]', "beam_m"),
        ('run.value("speed")', "speed"),
        ('run.cells.get("notes")', "notes"),
        ('cells = {"drag_n": "1"}', "drag_n"),
        ('project.runs("naked")', "naked"),
        ('condition == "apended"', "apended"),
    ],
)
def test_each_kind_of_typo_is_found(source, typo):
    assert [text for _, text, is_declared in Spellings(source).checked() if not is_declared] == [typo]


def test_a_key_that_is_put_together_at_run_time_must_be_declared_too(panamax):
    project = read_project(panamax)
    run = project.runs("bare").runs[0]
    for read in (project.typed, project.value, project.derived, project.value_and_origin):
        with pytest.raises(KeyError, match="depth_m"):
            read("sea", "depth_m")
    for read, key in ((run.value, "speed"), (run.value, "note"), (run.is_yes, "used")):
        with pytest.raises(KeyError, match=key):
            read(key)
    with pytest.raises(KeyError, match="dept_m"):
        set_values("tank", {"dept_m": 2.0})
