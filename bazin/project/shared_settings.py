"""The settings that the tests of a campaign ought to agree on."""

from collections.abc import Mapping
from typing import Any

from bazin.project.case import Need
from bazin.project.changes import Edit, Proposal
from bazin.project.dimensions import set_scale
from bazin.project.edits import set_values
from bazin.project.plausibility import why_unused
from bazin.project.project import Project
from bazin.project.schema import EXTRAPOLATION, SEA, SECTIONS

# The form factor and its fit change with the draught, and Scott's coefficient with the model.
_OWN_TO_A_TEST = (
    "form_factor_k",
    "form_factor_k_error",
    "prohaska_min_fn",
    "prohaska_max_fn",
    "scott_k1",
    "stimulator_drag_area_m2",
    "model_air_drag_area_m2",
)
SHARED: tuple[Need, ...] = tuple(
    (section.name, key) for section in (EXTRAPOLATION, SEA) for key in section.fields if key not in _OWN_TO_A_TEST
)


def differing_settings(projects: Mapping[str, Project]) -> dict[Need, dict[str, Any]]:
    """For each setting that differs, its value in each project that uses it."""
    found = {}
    for section, key in SHARED:
        field = SECTIONS[section].fields[key]
        users = {name: project for name, project in projects.items() if not why_unused(project, field)}
        values = {name: project.value(section, key) for name, project in users.items()}
        is_given = field.default is not None or any(project.typed(section, key) for project in users.values())
        if is_given and len(set(values.values())) > 1:  # a density that only follows the temperature is no second cause
            found[section, key] = values
    return found


def copy_settings(source: Project, needs: list[Need]) -> Edit:
    """Give another test these settings of `source`, as they are typed there."""

    def edit(project: Project) -> Proposal:
        files: dict[str, bytes] = {}
        for name in {section for section, _ in needs}:
            files |= set_values(name, {key: source.typed(name, key) for section, key in needs if section == name})(
                project
            ).files
        scale = source.typed("extrapolation", "scale")
        remarks = set_scale(scale)(project).remarks if ("extrapolation", "scale") in needs else ()
        return Proposal(f"take {', '.join(key for _, key in needs)} from {source.path.name}", files, remarks=remarks)

    return edit
