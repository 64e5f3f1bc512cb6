"""One run worked step by step, with its numbers put into each formula."""

from typing import NamedTuple

import numpy as np

from bazin.engine import blockage
from bazin.engine.case import Body
from bazin.engine.friction import FrictionLine, froude_factor
from bazin.engine.methods.catalogue import friction_of
from bazin.engine.methods.ittc1978 import BOWDEN_DAVISON
from bazin.engine.prediction import ConditionResults
from bazin.engine.units import KNOT_M_S, in_suitable_unit
from bazin.engine.water import Water
from bazin.errors import BazinError, one_line
from bazin.output.columns import FilledColumn, filled
from bazin.output.quantities import of_model, of_ship
from bazin.output.readable import readable_table
from bazin.output.run_summary import notes_on_run
from bazin.output.sheets.uncertainty import interval_name
from bazin.output.table import table_of
from bazin.project.analysis import Analysis
from bazin.project.schema import CONDITION_TITLES

# fmt: off
_TERMS = (of_ship.C_FS, of_ship.C_FORM, of_ship.DELTA_C_F, of_ship.C_R, of_ship.C_A, of_ship.C_BK, of_ship.C_AAS,
          of_ship.C_APP)
# fmt: on


class WorkedStep(NamedTuple):
    title: str
    lines: list[str]


def _equation(symbol: str, formula: str, numbers: str, result: str) -> list[str]:
    indent = " " * len(symbol)
    if "nan" in numbers:
        return [f"{symbol} = {formula}", f"{indent}   has no value: see the notes"]
    return [f"{symbol} = {formula}", f"{indent} = {numbers}", f"{indent} = {result}"]


class _Working:
    """The steps of one run. Every result is read from the engine; nothing is calculated a second time here."""

    def __init__(self, results: ConditionResults, row: int, is_kgf: bool) -> None:
        self.results, self.case, self.row, self.is_kgf = results, results.case, row, is_kgf
        self.model, self.ship = results.model, results.ship
        self.model_body, self.ship_body = self.model.runs.model_body.of_run(row), self.ship.body.of_run(row)
        self.water = self.model.runs.water.of_run(row)

    def steps(self) -> list[WorkedStep]:
        steps = [
            self._inputs(),
            self._other_drags(),
            self._blockage(),
            self._model_total(),
            self._model_friction(),
            self._froude(),
            self._residuary(),
            self._appendages(),
        ]
        if self.case.has_ship:
            steps += [self._ship_friction(), self._allowances(), self._ship_total(), self._resistance()]
        steps += self._further()
        return [step for step in steps if step and step.lines]

    def _inputs(self) -> WorkedStep:
        row, model, ship, scale = self.row, self.model_body, self.ship_body, self.case.extrapolation.scale
        measured_N = self.model.runs.measured_drag_N[row]
        drag, symbol = f"{measured_N:.7g} N", "R_read" if self.model.runs.other_drags.are_in_use else "R_Tm"
        if self.is_kgf:
            drag = f"{measured_N / self.water.gravity_m_s2:.6g} kgf x {self.water.gravity_m_s2:g} m/s2 = {drag}"
        lines = [f"v_m = {self.model.runs.measured_speed_m_s[row]:.4f} m/s, {symbol} = {drag}"]
        if self.model.runs.is_running:
            lines.append(f"Under way, S_m = {model.surface_m2:.7g} m2; for Rn, L_m = {model.reynolds_length_m:.7g} m")
            lines.append(f"At rest, for Fn, L_m = {model.length_m:.7g} m")
            if self.case.has_ship:
                lines.append(f"S_s = S_m scale^2 = {ship.surface_m2:.7g} m2; every term of C_Ts acts on it, C_A too")
                lines.append(f"For Rn, L_s = L_m scale = {ship.reynolds_length_m:.7g} m")
        elif self.case.has_ship:
            lines.append(f"L_m = L_s / scale = {ship.length_m:.7g} / {scale:g} = {model.length_m:.7g} m")
            lines.append(f"S_m = S_s / scale^2 = {ship.surface_m2:.7g} / {scale:g}^2 = {model.surface_m2:.7g} m2")
        else:
            lines.append(f"L_m = {model.length_m:.7g} m, S_m = {model.surface_m2:.7g} m2")
        return WorkedStep("The measurement, and the model (never rounded)", lines)

    def _other_drags(self) -> WorkedStep | None:
        row, runs, settings = self.row, self.model.runs, self.case.extrapolation
        if not runs.other_drags.are_in_use:
            return None
        lines, speed = [], f"{runs.measured_speed_m_s[row]:.6g}^2"
        for quantity, density, density_kg_m3, area_m2 in (
            (of_model.STIMULATOR_DRAG, "rho_m", self.water.density_kg_m3, settings.stimulator_drag_area_m2),
            (of_model.AIR_DRAG, "rho_A", settings.air_density_kg_m3, settings.model_air_drag_area_m2),
        ):
            if area_m2:
                numbers, result = (
                    f"0.5 x {density_kg_m3:.7g} x {speed} x {area_m2:g}",
                    f"{quantity.values(self.model)[row]:.5g} N",
                )
                lines += _equation(quantity.column.symbol, f"1/2 {density} v_m^2 C_D A", numbers, result)
        parts = filled(self.model, [of_model.MEASURED_DRAG, of_model.TARE, of_model.STIMULATOR_DRAG, of_model.AIR_DRAG])
        formula, numbers = (
            " - ".join(column.symbol for column, _ in parts),
            " - ".join(f"{values[row]:.7g}" for _, values in parts),
        )
        result = f"{runs.drag_N[row]:.7g} N" if np.isfinite(runs.drag_N[row]) else "nothing is left"
        return WorkedStep("Drag that is not the hull's", lines + _equation("R_Tm", formula, numbers, result))

    def _blockage(self) -> WorkedStep | None:
        row, runs, correction = self.row, self.model.runs, blockage.correction_of(self.case)
        if correction is None or runs.blockage is None:
            return None
        numbers = f"Fr_h = {runs.depth_froude[row]:.4f}"
        if np.isfinite(ratio := blockage.blockage_ratio(self.case)):
            numbers = f"m = {ratio:.5f}, {numbers}"
        lines = [f"dv/v = {correction.formula}", f"       with {numbers}"]
        numbers = f"{runs.measured_speed_m_s[row]:.6g} x (1 + {runs.blockage[row]:.6f})"
        lines += _equation("v_m", "v (1 + dv/v)", numbers, f"{runs.speed_m_s[row]:.5f} m/s")
        return WorkedStep(f"Blockage, by {correction.title}", lines)

    def _model_total(self) -> WorkedStep:
        row, model = self.row, self.model
        pressure = f"0.5 x {self.water.density_kg_m3:.7g} x {model.speed_m_s[row]:.6g}^2"
        numbers = f"{model.drag_N[row]:.7g} / ({pressure} x {self.model_body.surface_m2:.7g})"
        lines = _equation("C_Tm", "R_Tm / (1/2 rho_m v_m^2 S_m)", numbers, f"{model.c_tm[row]:.7f}")
        return WorkedStep("Total resistance coefficient of the model (1)", lines)

    def _friction(
        self, side: str, reynolds: float, c_f: float, speed_m_s: float, body: Body, water: Water
    ) -> list[str]:
        friction, length_m = friction_of(self.case), body.reynolds_length_m
        if isinstance(friction, FrictionLine):
            numbers = f"{speed_m_s:.6g} x {length_m:.7g} / {water.viscosity_m2_s:.5E}"
            lines = _equation(f"Rn_{side}", f"v_{side} L_{side} / nu_{side}", numbers, f"{reynolds:.4E}")
            numbers = friction.formula.format(Rn=f"{reynolds:.4E}")
            return lines + _equation(f"C_F{side}", friction.formula.format(Rn=f"Rn_{side}"), numbers, f"{c_f:.7f}")
        factor = froude_factor(length_m, water.temperature_c)
        formula = "(0.1392 + 0.258 / (2.68 + {})) (1 + 0.0043 (15 - {}))"
        numbers = formula.format(f"{length_m:.6g}", f"{water.temperature_c:.3g}")
        lines = _equation("f", formula.format("L", "t"), numbers, f"{factor:.5f}")
        numbers = f"2 x {water.gravity_m_s2:g} x {factor:.5f} / 1000 / {speed_m_s:.6g}^0.175"
        return lines + _equation(f"C_F{side}", "2 g (f / 1000) / v^0.175", numbers, f"{c_f:.7f}")

    def _model_friction(self) -> WorkedStep:
        row, model = self.row, self.model
        lines = self._friction(
            "m", model.reynolds[row], model.c_fm[row], model.speed_m_s[row], self.model_body, self.water
        )
        return WorkedStep(f"Friction of the model, by {friction_of(self.case).title} (2, 3)", lines)

    def _froude(self) -> WorkedStep:
        froude, ship_m_s = self.model.froude[self.row], self.ship.speed_m_s[self.row]
        root = f"sqrt({self.water.gravity_m_s2:g} x {self.model_body.length_m:.7g})"
        lines = _equation("Fn", "v_m / sqrt(g L_m)", f"{self.model.speed_m_s[self.row]:.6g} / {root}", f"{froude:.6f}")
        if not self.case.has_ship:
            return WorkedStep("Froude number (4)", lines)
        numbers = f"{froude:.6f} x sqrt({self.case.sea_water.gravity_m_s2:g} x {self.ship_body.length_m:.7g})"
        lines += _equation("v_s", "Fn sqrt(g L_s)", numbers, f"{ship_m_s:.5f} m/s = {ship_m_s / KNOT_M_S:.2f} kn")
        return WorkedStep("Froude number, the same for the ship (4)", lines)

    def _residuary(self) -> WorkedStep:
        row, model = self.row, self.model
        formula, numbers = "C_Tm - C_Fm", f"{model.c_tm[row]:.7f} - {model.c_fm[row]:.7f}"
        if model.form_factor:
            formula = "C_Tm - (1 + k) C_Fm"
            numbers = f"{model.c_tm[row]:.7f} - {1 + model.form_factor.k:.4f} x {model.c_fm[row]:.7f}"
        lines = _equation("C_R", formula, numbers, f"{model.c_r[row]:.7f}")
        return WorkedStep("Residuary resistance coefficient, the same for the ship (5)", lines)

    def _appendages(self) -> WorkedStep | None:
        row, model, ship = self.row, self.model, self.ship
        if model.appendages is None or ship.appendages is None or not self.case.has_ship:
            return None
        formula = "R_Tm - R_Tm,bare (faired, in this run's water)"
        numbers = f"{model.drag_N[row]:.4f} - {model.appendages.bare_drag_N[row]:.4f}"
        lines = _equation("R_APPm", formula, numbers, f"{model.appendages.drag_N[row]:.4f} N")
        numbers = f"{self.case.extrapolation.appendage_beta:g} x ({model.c_r[row]:.7f} - {ship.c_r[row]:.7f})"
        lines += _equation("C_APP", "beta (C_R - C_R,bare)", numbers, f"{ship.appendages.c_app[row]:.7f}")
        return WorkedStep("Appendages; from here on, C_R is the bare hull's", lines)

    def _ship_friction(self) -> WorkedStep:
        row, ship = self.row, self.ship
        lines = self._friction(
            "s", ship.reynolds[row], ship.c_fs[row], ship.speed_m_s[row], self.ship_body, self.case.sea_water
        )
        return WorkedStep("Friction of the ship (7, 8)", lines)

    def _allowances(self) -> WorkedStep | None:
        row, ship, further = self.row, self.ship, self.ship.further
        if further is None:
            return None
        settings, particulars, body = self.case.extrapolation, self.case.ship, self.ship_body
        reynolds, numbers = f"{ship.reynolds[row]:.4E}", f"{further.form_factor_k[row]:.4f} x {ship.c_fs[row]:.7f}"
        lines = _equation("C_form", "k C_Fs", numbers, f"{further.c_form[row]:.7f}")
        is_townsin = settings.roughness_formula != BOWDEN_DAVISON
        if settings.roughness_m and not is_townsin:
            formula = "(105 ({} / {})^(1/3) - 0.64) / 1000"
            numbers = formula.format(f"{settings.roughness_m:g}", f"{body.length_m:.6g}")
            lines += _equation("dC_F", formula.format("k_s", "L_s"), numbers, f"{further.delta_c_f[row]:.7f}, with C_A")
        if settings.roughness_m and is_townsin:
            formula = "0.044 (({} / {})^(1/3) - 10 x {}^(-1/3)) + 0.000125"
            numbers = formula.format(f"{settings.roughness_m:g}", f"{body.length_m:.6g}", reynolds)
            lines += _equation("dC_F", formula.format("k_s", "L_s", "Rn_s"), numbers, f"{further.delta_c_f[row]:.7f}")
        if isinstance(settings.correlation_allowance_1978, str) and is_townsin:
            formula = "(5.68 - 0.6 log {}) / 1000"
            lines += _equation("C_A", formula.format("Rn_s"), formula.format(reynolds), f"{ship.c_a[row]:.7f}")
        if particulars.bilge_keel_surface_m2:
            terms = " + ".join(f"{term[row]:.7f}" for term in (ship.c_fs, further.c_form, further.delta_c_f, ship.c_a))
            numbers = f"{particulars.bilge_keel_surface_m2:g} / {body.surface_m2:.7g} x ({terms})"
            lines += _equation("C_BK", "S_BK / S_s (C_Fs + C_form + dC_F + C_A)", numbers, f"{further.c_bk[row]:.7f}")
        if area_m2 := particulars.frontal_area_m2:
            air = f"{settings.air_drag_coefficient:g} x {settings.air_density_kg_m3:g} x {area_m2:g}"
            numbers = f"{air} / ({self.case.sea_water.density_kg_m3:.7g} x {body.surface_m2:.7g})"
            lines += _equation("C_AAS", "C_DA rho_A A_VS / (rho_s S_s)", numbers, f"{further.c_aas[row]:.7f}")
        return WorkedStep(f"The further terms of {self.results.method.title}", lines)

    def _ship_total(self) -> WorkedStep:
        terms = {column.symbol: values[self.row] for column, values in filled(self.ship, _TERMS)}
        terms = {symbol: value for symbol, value in terms.items() if value != 0}
        numbers = " + ".join(f"{value:.7f}" for value in terms.values())
        lines = _equation("C_Ts", " + ".join(terms), numbers, f"{self.ship.c_ts[self.row]:.7f}")
        return WorkedStep("Total resistance coefficient of the ship (6)", lines)

    def _resistance(self) -> WorkedStep:
        row, ship = self.row, self.ship
        resistance, speed = in_suitable_unit(ship.resistance_N[row], "N", 3), f"{ship.speed_m_s[row]:.5f}"
        pressure = f"0.5 x {self.case.sea_water.density_kg_m3:.7g} x {speed}^2"
        numbers = f"{ship.c_ts[row]:.7f} x {pressure} x {self.ship_body.surface_m2:.7g}"
        lines = _equation("R_Ts", "C_Ts 1/2 rho_s v_s^2 S_s", numbers, resistance)
        power = in_suitable_unit(ship.effective_power_W[row], "W", 1)
        lines += _equation("P_E", "R_Ts v_s", f"{resistance} x {speed} m/s", power)
        return WorkedStep("Resistance and effective power of the ship (9)", lines)

    def _further(self) -> list[WorkedStep]:
        """Whatever else the tables hold for this run."""
        model, ship, steps = self.model, self.ship, []
        if model.runs.has_own_temperature.any() or model.form_factor:
            nominal = filled(model, [of_model.TEMPERATURE, of_model.C_TM_15C])
            steps.append(self._listed("The model at 15 C, for comparison", nominal))
        attitude = filled(model, [of_model.SINKAGE, of_model.TRIM, of_model.TRIM_ANGLE])
        widths = filled(model, [of_model.U_DRAG, of_model.U_C_TM])
        widths += filled(ship, [of_ship.U_RESISTANCE, of_ship.U_EFFECTIVE_POWER])
        return [
            *steps,
            self._listed("Sinkage, positive downward, and trim, positive bow up", attitude),
            self._listed(f"Half-widths of the {interval_name(self.results)}", widths),
            self._listed("Power chain, on your assumptions", filled(ship, of_ship.ENGINE_POWERS)),
        ]

    def _listed(self, title: str, columns: list[FilledColumn]) -> WorkedStep:
        table = readable_table(table_of("", "", [(column, values[[self.row]]) for column, values in columns]))
        cells = zip(table.columns, table.shown(table.rows[0]), strict=True) if columns else ()
        lines = [f"{column.symbol} = {cell} {column.unit}".strip() for column, cell in cells if cell]
        return WorkedStep(title, lines)


def explain_steps(analysis: Analysis, condition: str, number: int) -> list[WorkedStep]:
    results, file = analysis.complete().of(condition), analysis.project.runs(condition)
    run = file.find(number)
    if (row := results.position_of(number)) is None:
        problem = f"run {number} is left out, so it has no result; put it back in use first"
        raise BazinError(problem, runs=(number,)).at(file.name, file=file.name, key="use")
    steps = _Working(results, row, file.drag_unit == "kgf").steps()
    steps[0].lines.extend(f"{key}: {one_line(run.cells[key])}" for key in ("as_read", "note") if run.cells.get(key))
    if notes := notes_on_run(analysis, condition, number):
        steps.append(WorkedStep("Notes", [note.message for note in notes]))
    return steps


def explain_heading(condition: str, number: int) -> str:
    return f"Run {number}, {CONDITION_TITLES[condition].lower()}; (1) to (9) are the paper's equations"


def explain_text(analysis: Analysis, condition: str, number: int) -> str:
    steps = explain_steps(analysis, condition, number)
    blocks = ("\n  ".join([step.title, *step.lines]) for step in steps)
    return "\n\n".join([explain_heading(condition, number), *blocks])
