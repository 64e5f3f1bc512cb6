"""The chain from the runs to the ship: model analysis, fairing, extrapolation."""

from dataclasses import dataclass

import numpy as np

from bazin.engine import appendages, checks, ittc1957
from bazin.engine.case import CONDITIONS, Body, Case
from bazin.engine.fairing import FairedCurve, even_speeds_m_s
from bazin.engine.notes import Note
from bazin.engine.screening import screen
from bazin.engine.units import Array, Quantities, Values
from bazin.engine.water import Water, with_own_temperatures


def _friction(speed_m_s: Values, body: Body, water: Water) -> Values:
    return ittc1957.friction_line(ittc1957.reynolds_number(speed_m_s, body, water))


class Series:
    """The runs of one condition, and what follows from them. `bare` is given where appendages are added to it."""

    def __init__(self, case: Case, condition: str, bare: "Series | None" = None) -> None:
        self.case, self.condition, self.bare = case, condition, bare
        self.model_body, self.ship_body = case.model_body(condition), case.ship_body(condition)
        self.model = model = self._analyse_runs()
        screening = screen(model["Fn"], model["C_Tm"], model["R_Tm"])
        self.trusted = trusted = np.ones(len(model["run"]), bool)
        trusted[[outlier.position for outlier in screening.outliers]] = False
        self.curve = FairedCurve(model["Fn"][trusted], model["C_R"][trusted], model["C_Tm"][trusted])
        model["off_curve"] = model["C_Tm"] / (model["C_Tm"] - model["C_R"] + self.curve(model["Fn"])) - 1
        self.notes = [
            *checks.faults(condition, model, screening),
            *checks.repeats(condition, model, model["C_R"], trusted),
            *checks.against_friction(condition, model, trusted),
            *checks.low_reynolds(condition, model),
        ]
        self.froude_range = self.curve.range
        if bare:
            model |= appendages.model_share(model, bare.curve)
            unit_m_s = ittc1957.speed_per_froude_m_s(self.model_body, case.tank_water)
            self.notes += appendages.check(model, (bare.curve.range[0] * unit_m_s, bare.curve.range[1] * unit_m_s))
            lowest, highest = np.transpose([self.curve.range, bare.curve.range])
            self.froude_range = (float(lowest.max()), float(highest.min()))
        self.ship = {"run": model["run"]} | self.extrapolate(model["Fn"], model["C_R"])
        self.speed_range_m_s = (self.froude_range[0] * self._unit_m_s, self.froude_range[1] * self._unit_m_s)
        self.even = self.faired_ship(even_speeds_m_s(case.speeds, *self.speed_range_m_s))

    @property
    def _unit_m_s(self) -> float:
        return ittc1957.speed_per_froude_m_s(self.ship_body, self.case.sea_water)

    def _analyse_runs(self) -> Quantities:
        runs = self.case.runs[self.condition]
        water = with_own_temperatures(self.case.tank_water, runs.temperature_c)
        model = {
            "run": runs.number,
            "v_m": runs.speed_m_s,
            "R_Tm": runs.drag_N,
            "R_Tm_kgf": runs.drag_N / water.gravity_m_s2,
            "t": water.temperature_c,
            "rho": water.density_kg_m3,
            "nu": water.viscosity_m2_s,
        }
        model |= ittc1957.analyse_model(runs.speed_m_s, runs.drag_N, self.model_body, water, _friction)
        model["C_R"] = ittc1957.residuary_coefficient(model["C_Tm"], model["C_Fm"])
        return model

    def extrapolate(self, froude: Array, c_r: Array) -> Quantities:
        """The ship at each Froude number, from the C_R of this condition's model."""
        settings, sea = self.case.extrapolation, self.case.sea_water
        ship = {"Fn": froude, "C_R": self.bare.curve(froude) if self.bare else c_r}
        ship |= ittc1957.ship_flow(froude, self.ship_body, sea, _friction)
        ship |= ittc1957.ship_coefficient(ship["C_Fs"], ship["C_R"], settings.correlation_allowance)
        if self.bare:
            ship["C_APP"] = settings.appendage_beta * (c_r - ship["C_R"])
            ship["C_Ts"] = ship["C_Ts"] + ship["C_APP"]
        ship |= ittc1957.ship_resistance(ship["C_Ts"], ship["v_s"], self.ship_body, sea)
        return ship | appendages.ship_share(ship) if self.bare else ship

    def faired_ship(self, speed_m_s: Array) -> Quantities:
        """The ship on the faired curve. Beyond the measured speeds its cells are NaN."""
        froude = speed_m_s / self._unit_m_s
        return self.extrapolate(froude, self.curve(froude))

    def faired_model(self, froude: Array) -> Quantities:
        """The model on the faired curve, in water of the runs' mean properties."""
        mean = (float(self.model[key].mean()) for key in ("t", "rho", "nu"))
        water = Water(*mean, gravity_m_s2=self.case.tank_water.gravity_m_s2)  # type: ignore[misc]
        speed_m_s = froude * ittc1957.speed_per_froude_m_s(self.model_body, water)
        c_fm, c_r = _friction(speed_m_s, self.model_body, water), self.curve(froude)
        c_tm = c_fm + c_r
        drag_N = c_tm * ittc1957.force_per_coefficient_N(speed_m_s, self.model_body, water)
        return {"Fn": froude, "v_m": speed_m_s, "C_Fm": c_fm, "C_R": c_r, "C_Tm": c_tm, "R_Tm": drag_N}


@dataclass(frozen=True)
class Prediction:
    case: Case
    series: dict[str, Series]  # by condition
    notes: list[Note]


def predict(case: Case) -> Prediction:
    bare = Series(case, "bare")
    appended = Series(case, "appended", bare if case.adds_appendages("appended") else None)
    return Prediction(case, dict(zip(CONDITIONS, (bare, appended), strict=True)), bare.notes + appended.notes)
