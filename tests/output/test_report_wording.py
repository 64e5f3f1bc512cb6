"""The report's formulas, digits, tables and notes, without the documents around them."""

import re
from xml.etree import ElementTree

import pytest
import typst
from hypothesis import given
from hypothesis import strategies as st

from bazin.engine.blockage import CORRECTIONS
from bazin.engine.friction import FROUDE_FRICTION, LINES
from bazin.engine.notes import Note
from bazin.output.columns import Column
from bazin.output.quantities.symbols import RESULT_COLUMNS
from bazin.output.report.blocks import Math, symbols, words
from bazin.output.report.formula import as_mathml, as_tex, as_typst, parse
from bazin.output.report.reader_notes import for_the_reader, listed_runs, remark_on_run
from bazin.output.report.tables import printed, with_justified_digits
from bazin.output.table import Table


@pytest.mark.parametrize(
    ("plain", "tex"),
    [
        ("C_F = 0.075 / (log Rn - 2)^2", r"C_{F}=\frac{0.075}{{\left(\;log\;\mathit{Rn}-2\right)}^{2}}"),
        ("a + b c / d e", r"a+\frac{bc}{d}e"),
        ("C 1/2 rho_s", r"C\frac{1}{2}\rho_{s}"),
        ("dC_F = Rn^(-1/3)", r"\DeltaC_{F}={\mathit{Rn}}^{-1/3}"),
        ("v / sqrt(g L)", r"\frac{v}{\sqrt{gL}}"),
        ("k_s = 5e-05 m", r"k_{s}=5\times{10}^{-5}\;m\;"),
    ],
)
def test_a_plain_formula_keeps_its_meaning(plain, tex):
    assert re.sub(r"\\mathrm\{(.*?)\}| ", r"\1", as_tex(parse(plain, is_displayed=True))).replace(" ", "") == tex


def test_every_declared_formula_and_symbol_can_be_typeset():
    formulas = [line.equation for line in (*LINES.values(), FROUDE_FRICTION)]
    formulas += [correction.formula for correction in CORRECTIONS.values()]
    formulas += [span.plain for column in RESULT_COLUMNS for span in symbols(column.symbol) if isinstance(span, Math)]
    source = "\n".join(f"$ {as_typst(parse(plain, is_displayed=True))} $" for plain in formulas)
    assert typst.compile(source.encode(), ignore_system_fonts=True).startswith(b"%PDF")


@given(st.lists(st.sampled_from([*"()/^+-=<, ", " / ", "C_T", "log", "sqrt", "2.5", "rho"]), max_size=12))
def test_any_formula_is_well_formed_mathml_with_all_its_numbers(tokens):
    tree = ElementTree.fromstring(f"<math>{as_mathml(parse(' '.join(tokens), is_displayed=True))}</math>")
    assert [number.text for number in tree.iter("mn")] == ["2.5"] * tokens.count("2.5")


def test_what_is_given_to_a_sentence_is_never_typeset():
    assert words("C_T of {}", "$x$ C_T @a {}") == (Math("C_T"), " of ", "$x$ C_T @a {}")


@pytest.mark.parametrize(
    ("value", "error", "shown"),
    [
        (1128.547, 3.94, ["1128.5", "3.9"]),
        (10152, 187, ["10150", "190"]),
        (55.55, 0.996, ["55.5", "1.0"]),
        (1128.547, None, ["1129", ""]),
    ],
)
def test_a_value_has_the_digits_of_its_uncertainty(value, error, shown):
    columns = [Column(key, key, "kN", ".3f") for key in ("R_kN", "U_R_kN")]
    table = with_justified_digits(Table("", "", columns, [(float(value), error and float(error))]))
    assert table.shown(table.rows[0]) == shown


@given(st.integers(3, 40), st.integers(0, 9))
def test_a_wide_table_loses_no_column_and_leaves_none_alone(count, kept_together):
    columns = [Column(str(n), f"c{n}", "m" if n % 3 else "", ".7f") for n in range(count)]
    parts = printed(Table("", "", columns, [[0.001] * count]), (), kept_together if kept_together > 2 else 0)
    assert sorted(head.symbol for part in parts for head in part.heads[1:]) == sorted((c.symbol,) for c in columns[1:])
    assert all(2 < len(part.heads) <= 10 and part.heads[0].symbol == ("c0",) for part in parts)


def test_a_note_of_an_unknown_kind_is_kept_in_general_words():
    notes = [Note("brand-new", "Set foo_bar in ship.toml."), Note("encoding", "Save it as UTF-8.")]
    (note,) = for_the_reader(notes)
    assert note.is_reservation and "with care" in note.text[0] and "foo" not in note.text[0]


def test_a_records_codes_become_words_and_a_users_note_stays():
    assert remark_on_run("record: spikes") == "From the record: the signal had spikes."
    assert remark_on_run("record: doubtful. Give the zero. | weed").endswith("with certainty. weed")
    assert remark_on_run("record: lost when the PC crashed") == "record: lost when the PC crashed"
    assert remark_on_run("record: noisy") == "record: noisy"
    assert listed_runs([9, 1, 2, 3, 8]) == "1 to 3, 8 and 9"
