"""From a project to the Hull that the estimates work from."""

from bazin.estimates.hull import Hull
from bazin.project.case import Need, lacking, require, water_of
from bazin.project.project import Project
from bazin.project.schema import SHIP


def hull_needs(project: Project) -> list[Need]:
    """What is still to be typed before an estimate."""
    keys = ["length_wl_m", "breadth_m"]
    if not project.draught_mean_m:
        keys.append("draught_fore_m")
    if not project.typed("ship", "block_coefficient"):
        keys.append("volume_m3")
    return lacking(project, [("ship", key) for key in keys])


def hull_of(project: Project) -> Hull:
    require(project, "An estimate", ("ship", "length_wl_m"), *hull_needs(project), ("sea", "water"))
    given = {key: value for key in SHIP.fields if (value := project.typed("ship", key)) != "unstated"}
    return Hull(given | {"loading_condition": project.typed("project", "loading_condition")}, water_of(project, "sea"))
