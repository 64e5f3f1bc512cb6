"""Edits of the scale and of the hull's dimensions, which are stored as they were given: the ship's or the model's."""

from typing import Any, Literal

from bazin.errors import BazinError
from bazin.project.changes import Edit, Proposal
from bazin.project.edits import set_values
from bazin.project.project import Project
from bazin.project.schema import SHIP
from bazin.readers.numbers import plain

Side = Literal["ship", "model"]


def given_dimensions(project: Project) -> dict[str, float]:
    """The lengths, areas and volumes as ship.toml holds them."""
    return {key: value for key, value in project.settings["ship"].values.items() if SHIP.fields[key].scale_power}


def _converted(key: str, value: float, to: Side, scale: float) -> float:
    power = SHIP.fields[key].scale_power
    return float(plain(value * scale**power if to == "ship" else value / scale**power))


def _as_given_for(project: Project, side: Side) -> dict[str, Any]:
    """The changes to ship.toml that store the same hull by the other side. With no scale, the numbers stay."""
    scale, changes = project.typed("extrapolation", "scale"), dict[str, Any](dimensions_of=side)
    if scale and side != project.dimensions_of:
        changes |= {key: _converted(key, value, side, scale) for key, value in given_dimensions(project).items()}
    return changes


def set_dimensions_of(side: Side) -> Edit:
    return lambda project: set_values("ship", _as_given_for(project, side))(project)


def set_dimension(key: str, value: float | None, side: Side) -> Edit:
    """`value` is that side's. The first dimension decides how all of them are stored."""

    def edit(project: Project) -> Proposal:
        changes: dict[str, Any] = {key: value}
        if value is None or (side == project.dimensions_of and given_dimensions(project)):
            return set_values("ship", changes)(project)
        if not given_dimensions(project).keys() - {key}:
            return set_values("ship", changes | {"dimensions_of": side})(project)
        if not (scale := project.typed("extrapolation", "scale")):
            raise BazinError(
                f"the other dimensions are the {project.dimensions_of}'s, so type the scale first", key=key
            )
        changes[key] = _converted(key, value, project.dimensions_of, scale)
        if side == "model":
            changes["dimensions_of"] = None  # some came from each side, so a change of scale must ask
        return set_values("ship", changes)(project)

    return edit


def must_ask_what_to_keep(project: Project, scale: float | None) -> bool:
    """Whether a change to this scale could keep either side, as in a project that does not say which was given."""
    old = project.typed("extrapolation", "scale")
    is_change = None not in (old, scale) and old != scale
    return is_change and bool(given_dimensions(project)) and project.typed("ship", "dimensions_of") is None


def set_scale(scale: float | None, keep: Side | None = None) -> Edit:
    """Without `keep`, the dimensions stay as they are stored."""

    def edit(project: Project) -> Proposal:
        proposal, old = set_values("extrapolation", {"scale": scale})(project), project.typed("extrapolation", "scale")
        if keep:
            proposal.files.update(set_dimensions_of(keep)(project).files)
        if not (old and scale and old != scale and given_dimensions(project)):
            return proposal
        kept = keep or project.dimensions_of
        other, growth = ("model", old / scale) if kept == "ship" else ("ship", scale / old)
        change = f"{abs(growth - 1) * 100:.1f} % {'longer' if growth > 1 else 'shorter'}"
        return proposal._replace(remarks=(f"The {kept}'s dimensions were kept, so the {other} is now {change}.",))

    return edit
