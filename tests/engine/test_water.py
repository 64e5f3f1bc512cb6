import pytest

from bazin import open_project
from bazin.engine import water
from helpers import set_keys


@pytest.mark.parametrize(
    ("kind", "temperature_c", "density", "viscosity"),
    [
        ("fresh", 1, 999.9018, 1.7312e-6),
        ("fresh", 15, 999.1026, 1.1386e-6),
        ("fresh", 30, 995.6495, 0.80071e-6),
        ("sea", 4, 1027.8336, 1.6262e-6),
        ("sea", 15, 1026.0210, 1.1892e-6),
        ("sea", 28, 1022.4389, 0.87837e-6),
    ],
)
def test_against_the_ittc_table(kind, temperature_c, density, viscosity):
    assert water.density_kg_m3(kind, temperature_c) == pytest.approx(density, abs=2e-4)
    assert water.viscosity_m2_s(kind, temperature_c) == pytest.approx(viscosity, rel=1e-4)


def test_a_typed_value_wins_and_an_absent_one_follows_the_temperature(panamax):
    set_keys(panamax, "tank", viscosity_m2_s=None)
    model = open_project(panamax).analyse().tables["model"].set_index("symbol").model
    assert model["rho"] == 998.7
    assert model["nu"] == pytest.approx(1.4272e-6, rel=1e-4)


@pytest.mark.parametrize(("kind", "viscosity", "temperature_c"), [("fresh", 1.7920e-6, 0), ("sea", 0.87837e-6, 28)])
def test_the_temperature_is_found_from_the_tables_viscosity(kind, viscosity, temperature_c):
    assert water.temperature_of_viscosity_c(kind, viscosity) == pytest.approx(temperature_c, abs=0.005)
