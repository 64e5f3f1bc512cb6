"""One run worked step by step, with its numbers put into each formula."""

from typing import NamedTuple

import numpy as np

from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S
from bazin.errors import BazinError, one_line
from bazin.output.meaning import notes_on_run
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES


class Step(NamedTuple):
    title: str
    lines: list[str]


def _equation(symbol: str, formula: str, numbers: str, result: str) -> list[str]:
    indent = " " * len(symbol)
    if "nan" in numbers:
        return [f"{symbol} = {formula}", f"{indent}   has no value: see the notes"]
    return [f"{symbol} = {formula}", f"{indent} = {numbers}", f"{indent} = {result}"]


class _Working:
    """The steps of one run. Every result is read from the engine; nothing is calculated a second time here."""

    def __init__(self, series: Series, row: int, is_kgf: bool) -> None:
        self.series, self.case, self.is_kgf = series, series.case, is_kgf
        self.m = {key: values[row] for key, values in series.model.items()}
        self.s = {key: values[row] for key, values in series.ship.items()}

    def steps(self) -> list[Step]:
        steps = [self._inputs(), self._model_total(), self._model_friction(), self._froude(), self._residuary()]
        steps += [self._appendages()] if self.series.bare else []
        return [*steps, self._ship_friction(), self._ship_total(), self._resistance()]

    def _inputs(self) -> Step:
        m, model, ship, scale = self.m, self.series.model_body, self.series.ship_body, self.case.extrapolation.scale
        gravity = self.case.tank_water.gravity_m_s2
        drag = f"{m['R_Tm_kgf']:.6g} kgf x {gravity:g} m/s2 = " if self.is_kgf else ""
        return Step(
            "The measurement, and the model (never rounded)",
            [
                f"v_m = {m['v_m']:.4f} m/s, R_Tm = {drag}{m['R_Tm']:.7g} N",
                f"L_m = L_s / scale = {ship.length_m:.7g} / {scale:g} = {model.length_m:.7g} m",
                f"S_m = S_s / scale^2 = {ship.surface_m2:.7g} / {scale:g}^2 = {model.surface_m2:.7g} m2",
            ],
        )

    def _model_total(self) -> Step:
        m = self.m
        numbers = (
            f"{m['R_Tm']:.7g} / (0.5 x {m['rho']:.7g} x {m['v_m']:.6g}^2 x {self.series.model_body.surface_m2:.7g})"
        )
        lines = _equation("C_Tm", "R_Tm / (1/2 rho_m v_m^2 S_m)", numbers, f"{m['C_Tm']:.7f}")
        return Step("Total resistance coefficient of the model (1)", lines)

    def _friction(self, side: str, values: dict, speed_m_s: float, length_m: float, viscosity: float) -> list[str]:
        reynolds, c_f = f"{values[f'Rn_{side}']:.4E}", f"{values[f'C_F{side}']:.7f}"
        numbers = f"{speed_m_s:.6g} x {length_m:.7g} / {viscosity:.5E}"
        lines = _equation(f"Rn_{side}", f"v_{side} L_{side} / nu_{side}", numbers, reynolds)
        return lines + _equation(f"C_F{side}", f"0.075 / (log Rn_{side} - 2)^2", f"0.075 / (log {reynolds} - 2)^2", c_f)

    def _model_friction(self) -> Step:
        lines = self._friction("m", self.m, self.m["v_m"], self.series.model_body.reynolds_length_m, self.m["nu"])
        return Step("Friction of the model (2, 3)", lines)

    def _froude(self) -> Step:
        m, s, model, ship = self.m, self.s, self.series.model_body, self.series.ship_body
        numbers = f"{m['v_m']:.6g} / sqrt({self.case.tank_water.gravity_m_s2:g} x {model.length_m:.7g})"
        lines = _equation("Fn", "v_m / sqrt(g L_m)", numbers, f"{m['Fn']:.6f}")
        numbers = f"{m['Fn']:.6f} x sqrt({self.case.sea_water.gravity_m_s2:g} x {ship.length_m:.7g})"
        lines += _equation("v_s", "Fn sqrt(g L_s)", numbers, f"{s['v_s']:.5f} m/s = {s['v_s'] / KNOT_M_S:.2f} kn")
        return Step("Froude number, the same for the ship (4)", lines)

    def _residuary(self) -> Step:
        m = self.m
        lines = _equation("C_R", "C_Tm - C_Fm", f"{m['C_Tm']:.7f} - {m['C_Fm']:.7f}", f"{m['C_R']:.7f}")
        return Step("Residuary resistance coefficient, the same for the ship (5)", lines)

    def _appendages(self) -> Step:
        m, s, beta = self.m, self.s, self.case.extrapolation.appendage_beta
        numbers = f"{m['R_Tm']:.4f} - {m['R_Tm_bare']:.4f}"
        lines = _equation("R_APPm", "R_Tm - R_Tm,bare (faired, in this run's water)", numbers, f"{m['R_APPm']:.4f} N")
        numbers = f"{beta:g} x ({m['C_R']:.7f} - {s['C_R']:.7f})"
        lines += _equation("C_APP", "beta (C_R - C_R,bare)", numbers, f"{s['C_APP']:.7f}")
        return Step("Appendages; from here on, C_R is the bare hull's", lines)

    def _ship_friction(self) -> Step:
        length_m, viscosity = self.series.ship_body.reynolds_length_m, self.case.sea_water.viscosity_m2_s
        return Step("Friction of the ship (7, 8)", self._friction("s", self.s, self.s["v_s"], length_m, viscosity))

    def _ship_total(self) -> Step:
        terms = [term for term in ("C_Fs", "C_R", "C_A", "C_APP") if term in self.s]
        numbers = " + ".join(f"{self.s[term]:.7f}" for term in terms)
        lines = _equation("C_Ts", " + ".join(terms), numbers, f"{self.s['C_Ts']:.7f}")
        return Step("Total resistance coefficient of the ship (6)", lines)

    def _resistance(self) -> Step:
        s, density, surface_m2 = self.s, self.case.sea_water.density_kg_m3, self.series.ship_body.surface_m2
        resistance = f"{s['R_Ts'] / 1e3:.3f} kN"
        numbers = f"{s['C_Ts']:.7f} x 0.5 x {density:.7g} x {s['v_s']:.5f}^2 x {surface_m2:.7g}"
        lines = _equation("R_Ts", "C_Ts 1/2 rho_s v_s^2 S_s", numbers, resistance)
        lines += _equation("P_E", "R_Ts v_s", f"{resistance} x {s['v_s']:.5f} m/s", f"{s['P_E'] / 1e3:.1f} kW")
        return Step("Resistance and effective power of the ship (9)", lines)


def explain_steps(analysis: Analysis, condition: str, number: int) -> list[Step]:
    series, file = analysis.complete().series[condition], analysis.project.runs(condition)
    run = file.find(number)
    if not run.is_used:
        raise BazinError(f"{file.name}: run {number} is left out, so it has no result; take it back into use first")
    row = int(np.flatnonzero(series.model["run"] == number)[0])
    steps = _Working(series, row, file.drag_unit == "kgf").steps()
    steps[0].lines.extend(f"{key}: {one_line(run.cells[key])}" for key in ("as_read", "note") if run.cells.get(key))
    if notes := notes_on_run(analysis, condition, number):
        steps.append(Step("Notes", [note.message for note in notes]))
    return steps


def explain_heading(condition: str, number: int) -> str:
    return f"Run {number}, {CONDITION_TITLES[condition].lower()}; (1) to (9) are the paper's equations"


def explain_text(analysis: Analysis, condition: str, number: int) -> str:
    steps = explain_steps(analysis, condition, number)
    blocks = ("\n  ".join([step.title, *step.lines]) for step in steps)
    return "\n\n".join([explain_heading(condition, number), *blocks])
