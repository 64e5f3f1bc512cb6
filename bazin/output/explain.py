"""One run worked step by step, with its numbers put into each formula."""

from typing import NamedTuple

import numpy as np

from bazin.engine import blockage
from bazin.engine.friction import LINES, friction_title, froude_factor
from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S
from bazin.engine.water import Water
from bazin.errors import BazinError, one_line
from bazin.output.columns import COLUMNS
from bazin.output.meaning import notes_on_run
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES

_TERMS = ("C_Fs", "C_form", "dC_F", "C_R", "C_A", "C_BK", "C_AAS", "C_APP")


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
        steps = [self._inputs(), *self._blockage(), self._model_total(), self._model_friction(), self._froude()]
        steps += [self._residuary(), *([self._appendages()] if self.series.bare else []), self._ship_friction()]
        return [*steps, *self._allowances(), self._ship_total(), self._resistance(), *self._further()]

    def _blockage(self) -> list[Step]:
        m, method = self.m, self.case.extrapolation.blockage
        if method == "none":
            return []
        numbers = f"with m = {blockage.blockage_ratio(self.case):.5f}, Fr_h = {m['Fr_h']:.4f}".replace("m = nan, ", "")
        lines = [f"dv/v = {blockage.FORMULAS[method]}", f"       {numbers}"]
        lines += _equation("v_m", "v (1 + dv/v)", f"{m['v_m']:.6g} x (1 + {m['dV_V']:.6f})", f"{m['v']:.5f} m/s")
        return [Step(f"Blockage, by {method.title()}", lines)]

    def _allowances(self) -> list[Step]:
        s, settings, ship, body = self.s, self.case.extrapolation, self.case.ship, self.series.ship_body
        if settings.method != "ittc-1978":
            return []
        reynolds = f"{s['Rn_s']:.4E}"
        lines = _equation("C_form", "k C_Fs", f"{s['k']:.4f} x {s['C_Fs']:.7f}", f"{s['C_form']:.7f}")
        if settings.roughness_m:
            formula = "0.044 (({} / {})^(1/3) - 10 x {}^(-1/3)) + 0.000125"
            numbers = formula.format(f"{settings.roughness_m:g}", f"{body.length_m:.6g}", reynolds)
            lines += _equation("dC_F", formula.format("k_s", "L_s", "Rn_s"), numbers, f"{s['dC_F']:.7f}")
        if isinstance(settings.correlation_allowance_1978, str):
            formula = "(5.68 - 0.6 log {}) / 1000"
            lines += _equation("C_A", formula.format("Rn_s"), formula.format(reynolds), f"{s['C_A']:.7f}")
        if ship.bilge_keel_surface_m2:
            terms = " + ".join(f"{s[term]:.7f}" for term in ("C_Fs", "C_form", "dC_F", "C_A"))
            numbers = f"{ship.bilge_keel_surface_m2:g} / {body.surface_m2:.7g} x ({terms})"
            lines += _equation("C_BK", "S_BK / S_s (C_Fs + C_form + dC_F + C_A)", numbers, f"{s['C_BK']:.7f}")
        if ship.frontal_area_m2:
            air = f"{settings.air_drag_coefficient:g} x {settings.air_density_kg_m3:g} x {ship.frontal_area_m2:g}"
            numbers = f"{air} / ({self.case.sea_water.density_kg_m3:.7g} x {body.surface_m2:.7g})"
            lines += _equation("C_AAS", "C_DA rho_A A_VS / (rho_s S_s)", numbers, f"{s['C_AAS']:.7f}")
        return [Step("The further terms of ITTC-1978", lines)]

    def _further(self) -> list[Step]:
        """Whatever else the tables hold for this run."""
        values, steps = self.m | self.s, []
        has_own_water = np.isfinite(self.case.runs[self.series.condition].temperature_c).any()
        parts = {
            "The model at 15 C, for comparison": ["t_c", "C_Tm_15C"] * int(has_own_water or "k" in values),
            "Sinkage, positive downward, and trim, positive bow up": ["sinkage_mm", "trim_mm", "trim_deg"],
            "Half-widths of the 95 % intervals": ["U_R_Tm_N", "U_C_Tm", "U_R_Ts_kN", "U_P_E_kW"],
            "Power chain, on your assumptions": ["P_D_kW", "P_B_kW", "P_installed_kW"],
        }
        for title, keys in parts.items():
            columns = [COLUMNS[key] for key in keys if np.isfinite(values.get(COLUMNS[key].quantity, np.nan))]
            if lines := [f"{c.symbol} = {values[c.quantity] * c.factor:{c.format}} {c.unit}".strip() for c in columns]:
                steps.append(Step(title, lines))
        return steps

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
        numbers = f"{m['R_Tm']:.7g} / (0.5 x {m['rho']:.7g} x {m['v']:.6g}^2 x {self.series.model_body.surface_m2:.7g})"
        lines = _equation("C_Tm", "R_Tm / (1/2 rho_m v_m^2 S_m)", numbers, f"{m['C_Tm']:.7f}")
        return Step("Total resistance coefficient of the model (1)", lines)

    def _friction(self, side: str, values: dict, speed_m_s: float, length_m: float, water: Water) -> list[str]:
        reynolds, c_f = f"{values[f'Rn_{side}']:.4E}", f"{values[f'C_F{side}']:.7f}"
        if self.case.extrapolation.method == "froude":
            factor, formula = (
                froude_factor(length_m, water.temperature_c),
                "(0.1392 + 0.258 / (2.68 + {})) (1 + 0.0043 (15 - {}))",
            )
            numbers = formula.format(f"{length_m:.6g}", f"{water.temperature_c:.3g}")
            lines = _equation("f", formula.format("L", "t"), numbers, f"{factor:.5f}")
            numbers = f"2 x {water.gravity_m_s2:g} x {factor:.5f} / 1000 / {speed_m_s:.6g}^0.175"
            return lines + _equation(f"C_F{side}", "2 g (f / 1000) / v^0.175", numbers, c_f)
        numbers = f"{speed_m_s:.6g} x {length_m:.7g} / {water.viscosity_m2_s:.5E}"
        lines = _equation(f"Rn_{side}", f"v_{side} L_{side} / nu_{side}", numbers, reynolds)
        formula = LINES[self.case.extrapolation.friction_line].formula
        return lines + _equation(f"C_F{side}", formula.format(Rn=f"Rn_{side}"), formula.format(Rn=reynolds), c_f)

    def _model_friction(self) -> Step:
        m = self.m
        water = Water(m["t"], m["rho"], m["nu"], self.case.tank_water.gravity_m_s2)
        lines = self._friction("m", m, m["v"], self.series.model_body.reynolds_length_m, water)
        return Step(f"Friction of the model, by {friction_title(self.case.extrapolation)} (2, 3)", lines)

    def _froude(self) -> Step:
        m, s, model, ship = self.m, self.s, self.series.model_body, self.series.ship_body
        numbers = f"{m['v']:.6g} / sqrt({self.case.tank_water.gravity_m_s2:g} x {model.length_m:.7g})"
        lines = _equation("Fn", "v_m / sqrt(g L_m)", numbers, f"{m['Fn']:.6f}")
        numbers = f"{m['Fn']:.6f} x sqrt({self.case.sea_water.gravity_m_s2:g} x {ship.length_m:.7g})"
        lines += _equation("v_s", "Fn sqrt(g L_s)", numbers, f"{s['v_s']:.5f} m/s = {s['v_s'] / KNOT_M_S:.2f} kn")
        return Step("Froude number, the same for the ship (4)", lines)

    def _residuary(self) -> Step:
        m = self.m
        lines = _equation("C_R", "C_Tm - C_Fm", f"{m['C_Tm']:.7f} - {m['C_Fm']:.7f}", f"{m['C_R']:.7f}")
        if "k" in self.s:
            numbers = f"{m['C_Tm']:.7f} - {1 + self.s['k']:.4f} x {m['C_Fm']:.7f}"
            lines = _equation("C_R", "C_Tm - (1 + k) C_Fm", numbers, f"{m['C_R']:.7f}")
        return Step("Residuary resistance coefficient, the same for the ship (5)", lines)

    def _appendages(self) -> Step:
        m, s, beta = self.m, self.s, self.case.extrapolation.appendage_beta
        numbers = f"{m['R_Tm']:.4f} - {m['R_Tm_bare']:.4f}"
        lines = _equation("R_APPm", "R_Tm - R_Tm,bare (faired, in this run's water)", numbers, f"{m['R_APPm']:.4f} N")
        numbers = f"{beta:g} x ({m['C_R']:.7f} - {s['C_R']:.7f})"
        lines += _equation("C_APP", "beta (C_R - C_R,bare)", numbers, f"{s['C_APP']:.7f}")
        return Step("Appendages; from here on, C_R is the bare hull's", lines)

    def _ship_friction(self) -> Step:
        length_m, sea = self.series.ship_body.reynolds_length_m, self.case.sea_water
        return Step("Friction of the ship (7, 8)", self._friction("s", self.s, self.s["v_s"], length_m, sea))

    def _ship_total(self) -> Step:
        terms = [term for term in _TERMS if self.s.get(term, 0) != 0]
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
