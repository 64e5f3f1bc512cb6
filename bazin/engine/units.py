"""Constants and array types that the whole engine shares."""

from typing import Any, TypeAlias, TypeVar

import numpy as np

KNOT_M_S = 1852 / 3600
FOOT_M = 0.3048
REST_SPEED_M_S = 0.01  # below it the model stands still, and a reading is a zero

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]  # in a result, NaN marks a value that does not exist
Values = TypeVar("Values", float, Array)  # a formula that takes either gives the same kind back

LEAST_IN_KILO = 10  # people read less than this many kN or kW better in N or W


def in_suitable_unit(value: float, unit: str, decimals: int, error: float | None = None) -> str:
    """A force in N or a power in W as text, such as "1190.9 kN" or "42.1 ± 0.5 N". `decimals` are a large value's."""
    if abs(value) >= 1e3 * LEAST_IN_KILO:
        value, error, unit = value / 1e3, None if error is None else error / 1e3, f"k{unit}"
    while 0 < abs(value) < 10 ** (2 - decimals) and decimals < 6:
        decimals += 1
    while error is not None and 0 < error < 10**-decimals and decimals < 6:
        decimals += 1
    return f"{value:.{decimals}f}{'' if error is None else f' ± {error:.{decimals}f}'} {unit}"
