import numpy as np
import pytest
from scipy import stats

from bazin.engine.records.calibration import calibrate


@pytest.mark.parametrize("sign", [1, -1])
def test_the_line_against_scipys_and_the_hysteresis_by_hand(sign):
    """The way up reads 0.5 V and 0.1 V for each newton. On the way down, 15 N reads 0.04 V more than that."""
    loads_N, volts = sign * np.array([0, 10, 20, 20, 15, 0.0]), np.array([0.5, 1.5, 2.5, 2.5, 2.04, 0.51])
    found, outside = calibrate(loads_N, volts), stats.linregress(volts, loads_N)
    assert (found.slope_N, found.intercept_N) == pytest.approx((outside.slope, outside.intercept))
    assert found.see_N == pytest.approx(outside.stderr * volts.std() * 6**0.5)
    assert found.is_up.tolist() == [True, True, True, False, False, False]
    assert found.hysteresis_N == pytest.approx(0.04 * abs(outside.slope))
    assert calibrate(loads_N[:3], volts[:3]).hysteresis_N is None
