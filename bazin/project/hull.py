"""From a project to the Hull that the estimates work from."""

from collections.abc import Sequence

from bazin.estimates.hull import Hull
from bazin.project.case import Need, lacking, require, water_of
from bazin.project.project import Project
from bazin.project.schema import SHIP

_PLANING_KEYS = ("chine_beam_m", "deadrise_deg", "lcg_m")


def hull_needs(project: Project) -> list[Need]:
    """What is still to be typed before an estimate for a displacement ship."""
    keys = ["length_wl_m", "breadth_m"]
    if not project.draught_mean_m:
        keys.append("draught_fore_m")
    if not project.typed("ship", "block_coefficient"):
        keys.append("volume_m3")
    return lacking(project, [("ship", key) for key in keys])


def planing_needs(project: Project) -> list[Need]:
    """The same for a planing hull. Its volume may also follow from C_B and the main dimensions."""
    keys = [*_PLANING_KEYS, "volume_m3"] if hull_needs(project) else _PLANING_KEYS
    return lacking(project, [("ship", key) for key in keys])


def is_meant_to_plane(project: Project) -> bool:
    return any(project.typed("ship", key) is not None for key in _PLANING_KEYS)


def estimate_needs(project: Project) -> list[Need]:
    """What is still to be typed before there is any estimate."""
    needs = hull_needs(project)
    return planing_needs(project) if needs and is_meant_to_plane(project) else needs


def hull_of(project: Project, needs: Sequence[Need] | None = None) -> Hull:
    """Raises an error that names `needs`, which are by default those of a displacement ship."""
    needs = hull_needs(project) if needs is None else needs
    # ship_type is never missing. It is here so that a fault in any key of ship.toml is raised.
    require(project, "An estimate", ("ship", "ship_type"), *needs, ("sea", "water"))
    given = {key: value for key in SHIP.fields if (value := project.typed("ship", key)) != "unstated"}
    return Hull(given | {"loading_condition": project.typed("project", "loading_condition")}, water_of(project, "sea"))
