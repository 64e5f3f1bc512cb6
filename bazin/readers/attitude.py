"""A table's own columns of sinkage, heave and trim, as the cells of a runs file."""

import math
from collections.abc import Collection

LENGTH_ROLES = ("heave", "trim_length")  # the runs file has no column for these
_SENSES = {
    "sinkage": "The sinkage was taken as positive downward.",
    "heave": "The heave was taken as positive upward.",
    "trim": "The trim was taken as positive bow up.",
    "trim_length": "The trim was taken as the movement of the fore gauge minus that of the aft gauge, both upward.",
}


def attitude_cells(cells: dict[str, str], lengths_mm: dict[str, float], spacing_m: float | None) -> dict[str, str]:
    """The cells to change. Where the values allow it, they become the gauges: z_F and z_A = heave ± d tan(trim) / 2.

    `lengths_mm` goes by role.
    """
    if cells["sinkage_fore_mm"] or cells["sinkage_aft_mm"]:
        return {}
    heave_mm = -float(cells["mean_sinkage_mm"]) if cells["mean_sinkage_mm"] else lengths_mm.get("heave")
    difference_mm = lengths_mm.get("trim_length")
    if cells["running_trim_deg"] and spacing_m:
        difference_mm = 1e3 * spacing_m * math.tan(math.radians(float(cells["running_trim_deg"])))
    if heave_mm is not None and difference_mm is not None:
        fore_mm, aft_mm = heave_mm + difference_mm / 2, heave_mm - difference_mm / 2
        gauges = {"sinkage_fore_mm": f"{fore_mm:z.6g}", "sinkage_aft_mm": f"{aft_mm:z.6g}"}
        return gauges | {"mean_sinkage_mm": ""} | ({"running_trim_deg": ""} if spacing_m else {})
    if heave_mm is not None and not cells["mean_sinkage_mm"]:
        return {"mean_sinkage_mm": f"{-heave_mm:z.6g}"}
    return {}


def attitude_remarks(roles: Collection[str]) -> list[str]:
    remarks = [sense for role, sense in _SENSES.items() if role in roles]
    if "trim_length" in roles and "sinkage" not in roles and "heave" not in roles:
        remarks[-1] = "The trim is a length, and without a sinkage it gives no gauges. It is kept in as_read only."
    return remarks
