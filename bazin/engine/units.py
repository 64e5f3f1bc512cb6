"""Constants and array types that the whole engine shares."""

from typing import Any, TypeAlias, TypeVar

import numpy as np

KNOT_M_S = 1852 / 3600
FOOT_M = 0.3048
REST_SPEED_M_S = 0.01  # below it the model stands still, and a reading is a zero

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]  # in a result, NaN marks a value that does not exist
Values = TypeVar("Values", float, Array)  # a formula that takes either gives the same kind back
