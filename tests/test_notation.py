"""Symbols and units: plain in files and commands, with their own letters on screens, typeset in plots and LaTeX."""

import pytest

from bazin.output.columns import Column
from bazin.output.diagram import Diagram
from bazin.output.diagrams import axis_label
from bazin.output.document import Section
from bazin.output.markup import marked_up
from bazin.output.notation import typeset_axis_label
from bazin.output.pictures import figure_of, render
from bazin.output.quantities.symbols import ESTIMATE_COLUMNS, RESULT_COLUMNS
from bazin.output.table import Table
from driver import running


@pytest.mark.parametrize(
    ("plain", "typeset"),
    [
        ("nu [mm2/s]", r"$\nu$ [mm$^2$/s]"),
        ("t [C]", r"t [$^\circ$C]"),
        ("1000 C_Ts [-]", r"1000 $C_\mathrm{Ts}$ [-]"),
        ("U_R_Ts [%]", r"$U_\mathrm{R,Ts}$ [%]"),
        ("Fn^4 / C_Fm [-]", r"Fn$^{4}$ / $C_\mathrm{Fm}$ [-]"),
    ],
)
def test_axis_labels_are_typeset(plain, typeset):
    axes = figure_of(Diagram("", "", plain, plain, [])).axes[0]
    assert (axes.get_xlabel(), axes.get_ylabel()) == (typeset, typeset)


def test_matplotlib_can_draw_every_declared_quantity():
    labels = "\n".join(typeset_axis_label(axis_label(column)) for column in (*RESULT_COLUMNS, *ESTIMATE_COLUMNS))
    figure = figure_of(Diagram("", "", "", "", []))
    figure.text(0, 0, labels)
    assert figure._repr_png_() != render(Diagram("", "", "", "", []))


def test_latex_headings_are_typeset_and_other_text_is_escaped():
    headings = [("rho", "kg/m3"), ("eta_D", "%"), ("t", "C"), ("R_T & $", "")]
    table = Table("", "", [Column("", symbol, unit, "g") for symbol, unit in headings], [(1, 2, 3, 4)])
    latex = marked_up([Section("", tables=[table])], "latex")
    assert r"$\rho$ & $\eta_\mathrm{D}$ & t & R\_T \& \$ \\" in latex
    assert r"{[}kg/m$^3${]} & {[}\%{]} & {[}$^\circ$C{]} &  \\" in latex


async def test_screens_have_the_terminal_forms(panamax):
    async with running(panamax, size=(120, 100)) as user:
        await user.menu("Bare Hull", "Water and blockage")
        assert all(text in user.screen for text in ("ρ", "ν", "[kg/m³]", "[m²/s]", "[°C]"))
        await user.menu("Help", "Symbols")
        assert "ρ           kg/m³  water density of the run" in user.screen


def test_commands_stay_plain(bazin, panamax):
    printed = bazin("show", panamax, "water").out
    assert printed.isascii() and all(text in printed for text in ("rho", "[kg/m3]", "[C]"))


def test_a_users_own_header_keeps_its_words():
    assert Column("0", "beta rho").terminal_symbol == "beta rho"
