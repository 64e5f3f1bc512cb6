import numpy as np
from engine.by_hand import c_f, runs_with
from pytest import approx

from bazin.engine.prediction import predict

WITH_K = {"method": "ittc-1978", "form_factor_k": 0.2}


def test_the_faired_model_has_the_form_factor_in_its_drag(round_case):
    test = predict(round_case(runs_with([1, 1.5, 2], 0.001, 1.2), extrapolation=WITH_K)).bare.test
    between = runs_with([1.2, 1.9], 0.001, 1.2)
    assert test.faired_model(between[:, 0] / 7).drag_N == approx(between[:, 1], rel=0.01)


def test_a_run_in_warmer_water_lies_on_the_same_curve(round_case):
    """One C_R at two viscosities, from the ITTC's table for fresh water at 10 and 25 C."""
    speeds = np.array([1.0, 1.5])
    runs = [
        (speed, (c_f(5 * speed / viscosity) + 0.001) * 2 * density * speed**2, celsius)
        for speed, viscosity, density, celsius in zip(
            speeds, (1.3063e-6, 0.89266e-6), (999.70, 997.05), (10, 25), strict=True
        )
    ]
    water = {"density_kg_m3": None, "viscosity_m2_s": None}
    test = predict(round_case(runs, header="speed_m_s,drag_N,temperature_c", tank=water)).bare.test
    assert test.faired_c_r(speeds / 7) == approx([0.001, 0.001], rel=2e-3)
