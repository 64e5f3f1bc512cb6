"""What chooses Hollenbach's regression for ballast."""

import pytest
from estimates.estimating import at_knots, said
from pytest import approx

from published_hulls import HOLLENBACH

DESIGN_N = 409.18e3  # the worked example at 16 kn


def hollenbach(**more):
    return at_knots("hollenbach", HOLLENBACH | more, [16])


def is_ballast_curve(result):
    return "single screw, ballast" in said(result, "method-remark")


def about_loading(result):
    return " ".join(note.message for note in result.notes if (note.file, note.key) == ("ship.toml", "load_draught_m"))


def in_ballast(**more):
    return hollenbach(**{"draught_fore_m": 6, "volume_m3": 13000, "length_wl_m": 144} | more)


@pytest.mark.parametrize("text", ["full load, no ballast", "heavy ballast", "Not in BALLAST", "deballasted"])
def test_free_text_chooses_no_formula_and_the_user_is_told_what_to_type(text):
    result = hollenbach(loading_condition=text)
    assert result.resistance_N == approx([DESIGN_N], rel=1e-3)
    assert all(words in about_loading(result) for words in (text, "design draught", "load_draught_m", "85 %"))


@pytest.mark.parametrize("text", ["ballast", " Ballast ", "BALLAST"])
def test_the_plain_word_chooses_ballast_with_a_note(text):
    result = in_ballast(loading_condition=text)
    assert is_ballast_curve(result)
    assert "taken to be in ballast" in about_loading(result)


@pytest.mark.parametrize("text", [None, "", "design", "heavy"])
def test_other_words_need_no_note(text):
    result = hollenbach(loading_condition=text)
    assert result.resistance_N == approx([DESIGN_N], rel=1e-3)
    assert not about_loading(result)


@pytest.mark.parametrize("text", [None, "design", "heavy ballast", "ballast"])
def test_the_load_draught_decides_whatever_the_text(text):
    light = in_ballast(loading_condition=text, load_draught_m=6 / 0.849)
    deep = in_ballast(loading_condition=text, load_draught_m=6 / 0.851)
    assert is_ballast_curve(light) and not about_loading(light)
    assert deep.has_values and not is_ballast_curve(deep)
    assert ("at least 85 %" in about_loading(deep)) == (text == "ballast")


def test_the_note_is_given_even_if_the_design_curve_gives_nothing():
    result = in_ballast(loading_condition="light ballast", draught_fore_m=3.5, volume_m3=7500)
    assert not result.has_values
    assert "load_draught_m" in about_loading(result)


def test_twin_screws_have_no_regression_for_ballast():
    assert "is used instead" in said(in_ballast(screws=2, load_draught_m=8.2), "method-remark")
    assert "is used instead" not in said(in_ballast(screws=2), "method-remark")
    assert "is used instead" not in said(in_ballast(load_draught_m=8.2), "method-remark")
