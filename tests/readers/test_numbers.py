from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bazin import BazinError
from bazin.project.schema import SECTIONS
from bazin.readers import formulas
from bazin.readers.dates import parse_date
from bazin.readers.numbers import split_number


def parse(place, typed):
    section, key = place.split(".")
    return SECTIONS[section].fields[key].parse(typed)


@pytest.mark.parametrize(
    ("place", "typed", "value"),
    [
        ("ship.length_wl_m", "0,4177", 0.4177),
        ("ship.length_wl_m", "220,915", 220.915),
        ("ship.length_wl_m", "400 ft", 121.92),
        ("ship.wetted_surface_m2", "11 762,4", 11762.4),
        ("ship.wetted_surface_m2", "11,762.4 m²", 11762.4),
        ("ship.wetted_surface_m2", "11.762,4", 11762.4),
        ("tank.viscosity_m2_s", "1.18831E-0006", 1.18831e-6),
        ("tank.viscosity_m2_s", "1,14 × 10^-6", 1.14e-6),
        ("tank.density_kg_m3", "1.025 t/m3", 1025),
        ("tank.temperature_c", "−1,5 °C", -1.5),
        ("extrapolation.scale", "1:80", 80),
    ],
)
def test_numbers_as_typed(place, typed, value):
    assert parse(place, typed) == value


@pytest.mark.parametrize(
    ("place", "typed", "words"),
    [
        ("tank.density_kg_m3", 1.025, "write 1025 kg/m3"),
        ("tank.viscosity_m2_s", 1.188, "write 1.188e-06"),
        ("extrapolation.correlation_allowance", 0.4, "write 0.0004"),
        ("extrapolation.scale", 0.0125, "write 80"),
        ("ship.wetted_surface_m2", "11,762", "may mean 11762 or 11.762"),
        ("ship.length_wl_m", "12 N", "unit that does not fit"),
        ("ship.length_wl_m", "10²", "not a number"),
        ("ship.length_wl_m", "1 2", "not a number"),
        ("ship.length_wl_m", float("nan"), "not a number"),
        ("ship.length_wl_m", "1e999", "too large"),
        ("ship.length_wl_m", True, "not a number"),
    ],
)
def test_slips_are_refused_with_their_likely_meaning(place, typed, words):
    with pytest.raises(BazinError, match=words):
        parse(place, typed)


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_any_float_survives_either_decimal_mark(value, mark):
    assert float(split_number(repr(value).replace(".", mark))[0]) == value


@given(st.dates(date(1970, 1, 1), date(2060, 1, 1)), st.sampled_from(["%Y-%m-%d", "%d.%m.%Y", "%B %d, %Y", "%d-%b-%y"]))
def test_dates_as_people_spell_them(day, spelling):
    assert parse_date(day.strftime(spelling)) == day


def test_a_date_with_two_readings_is_not_guessed():
    assert parse_date("25/03/2024") == parse_date("3/25/2024") == date(2024, 3, 25)
    with pytest.raises(BazinError, match="2024-01-02 or 2024-02-01"):
        parse_date("01/02/2024")


@given(st.text("='+-@a1 "))
def test_escaping_formulas_is_undone_exactly(text):
    assert formulas.escape(text)[:1] not in tuple("=+-@")
    assert formulas.unescape(formulas.escape(text)) == text
