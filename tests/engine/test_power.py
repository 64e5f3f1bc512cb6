import numpy as np
import pytest
from pytest import approx

from bazin.engine.power import PowerChain, speed_reached_m_s


def test_the_chain_by_hand():
    chain, effective_W = PowerChain(0.6, 0.8, 0.5, 20, is_stated=True), np.array([1000.0])
    assert np.ravel(chain.engine_power(effective_W)) == approx([2000, 2500, 5000])
    assert np.ravel(chain.engine_power(effective_W, np.array([0.75]))) == approx([1600, 2000, 4000])


@pytest.mark.parametrize(
    ("available_W", "speed_m_s"), [(5, None), (20, 1.5), (40, 2.5), (55, 4.5), (70, 5), (71, None)]
)
def test_the_ship_stops_at_the_first_hump_that_it_cannot_pass(available_W, speed_m_s):
    assert speed_reached_m_s(np.arange(1.0, 6), np.array([10, 30, 50, 40, 70]), available_W) == approx(speed_m_s)
