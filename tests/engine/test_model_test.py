from engine.by_hand import runs_with
from pytest import approx

from bazin.engine.prediction import predict

WITH_K = {"method": "ittc-1978", "form_factor_k": 0.2}


def test_the_faired_model_has_the_form_factor_in_its_drag(round_case):
    test = predict(round_case(runs_with([1, 1.5, 2], 0.001, 1.2), extrapolation=WITH_K)).bare.test
    between = runs_with([1.2, 1.9], 0.001, 1.2)
    assert test.faired_model(between[:, 0] / 7).drag_N == approx(between[:, 1], rel=0.01)
