"""From a table's own columns of sinkage and trim to the movements of the fore and the aft gauge."""

import math

from bazin.readers.units import factors_to

ATTITUDE_ROLES = ("sinkage", "rise", "trim")


def gauges_mm(values: dict[str, float], units: dict[str, str], spacing_m: float | None) -> tuple[float, float] | None:
    """z_F and z_A = rise ± d tan(trim) / 2, upward, for a trim that is positive bow up. Both arguments go by role.

    A trim that is a length is z_F - z_A itself. None if the values are too few.
    """
    millimetres = {unit: 1e3 * metres for unit, metres in factors_to("m").items()}
    vertical = next((role for role in ("sinkage", "rise") if role in values), None)
    if vertical is None or "trim" not in values:
        return None
    rise_mm = values[vertical] * millimetres[units[vertical]] * (-1 if vertical == "sinkage" else 1)
    if units["trim"] in millimetres:
        difference_mm = values["trim"] * millimetres[units["trim"]]
    elif spacing_m:
        difference_mm = 1e3 * spacing_m * math.tan(values["trim"] * (math.pi / 180 if units["trim"] == "deg" else 1))
    else:
        return None
    return rise_mm + difference_mm / 2, rise_mm - difference_mm / 2


def attitude_remarks(units: dict[str, str], spacing_m: float | None) -> list[str]:
    roles = [role for role in ATTITUDE_ROLES if role in units]
    if not roles:
        return []
    if gauges_mm(dict.fromkeys(roles, 0.0), units, spacing_m):
        vertical = "sinkage as positive downward" if "sinkage" in roles else "heave as positive upward"
        trim = "positive bow up" if units["trim"] in ("deg", "rad") else "the fore gauge minus the aft gauge"
        return [f"The fore and aft gauges were calculated, taking {vertical}, midway between them, and trim as {trim}."]
    if len(roles) > 1 and "trim" in roles:
        return [
            "Sinkage and trim are kept in as_read only. To analyse them, give the tank's gauge_spacing_m, "
            "then remove these runs and import them again."
        ]
    return [f"The {roles[0]} is kept in as_read only, because the gauges need both sinkage and trim."]
