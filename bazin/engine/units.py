"""Constants and array types that the whole engine shares."""

from typing import Any, TypeAlias

import numpy as np

KNOT_M_S = 1852 / 3600
FOOT_M = 0.3048
REST_SPEED_M_S = 0.01  # below it the model stands still, and a reading is a zero

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Values: TypeAlias = Any  # a float or an Array: the formulas take either and give the same kind back
Quantities: TypeAlias = dict[str, Array]  # equally long arrays in SI units, by symbol; NaN marks an empty cell
