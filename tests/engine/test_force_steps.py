import numpy as np
import pytest

from bazin.engine.records.reduction import Reducer


@pytest.mark.parametrize("factor", [0.6, 1.15, 1.65])
def test_a_force_that_steps_to_another_level_early_in_a_steady_run_is_doubtful(factor):
    time_s, generator = np.arange(0, 52, 0.02), np.random.default_rng(1)
    speed_m_s = np.clip(np.minimum(time_s - 8, 45 - time_s) / 3, 0, 1)
    force_N = 4 * speed_m_s**2 * np.where(time_s > 18, factor, 1) + 20 * np.gradient(speed_m_s, time_s)
    (part,) = Reducer(0.02, speed_m_s, force_N + generator.normal(0, 0.1, len(time_s))).steady_parts()
    assert part.doubt.code == "doubtful-step" and time_s[part.candidates[0]].max() < 18
