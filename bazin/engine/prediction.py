"""The chain from the runs to the ship: model analysis, fairing, extrapolation."""

from dataclasses import dataclass

import numpy as np

from bazin.engine import appendages, checks, ittc1957, ittc1978, uncertainty
from bazin.engine.case import Case
from bazin.engine.fairing import FairedCurve, even_speeds_m_s
from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.friction import friction_of
from bazin.engine.model_analysis import analyse_runs
from bazin.engine.notes import Note
from bazin.engine.units import Array, Quantities
from bazin.engine.water import Water


class Series:
    """The runs of one condition, and what follows from them. `bare` is given where appendages are added to it."""

    form_factor_k: float  # 0 for a method that has none; NaN where it is needed and cannot be had

    def __init__(self, case: Case, condition: str, bare: "Series | None" = None) -> None:
        self.case, self.condition, self.bare = case, condition, bare
        self.model_body, self.ship_body = case.model_body(condition), case.ship_body(condition)
        self._friction = friction_of(case.extrapolation)
        self.model_unit_m_s = ittc1957.speed_per_froude_m_s(self.model_body, case.tank_water)
        self.ship_unit_m_s = ittc1957.speed_per_froude_m_s(self.ship_body, case.sea_water)
        analysed = analyse_runs(case, condition, bare.form_factor_k if bare else None)
        self.model, self.trusted, self.fit, self.form_factor_k, self.notes = analysed
        model, trusted = self.model, self.trusted
        self.outliers = ~trusted & np.isfinite(model["C_Tm"])

        # With no usable k the ship stays unknown, but the model's own curve can still be faired.
        self._known_k = float(np.nan_to_num(self.form_factor_k))
        viscous = (1 + self._known_k) * model["C_Fm"]
        self._curve = FairedCurve(model["Fn"][trusted], (model["C_Tm"] - viscous)[trusted], model["C_Tm"][trusted])
        model["off_curve"] = model["C_Tm"] / (viscous + self._curve(model["Fn"])) - 1
        self.froude_range = froude_range = self._curve.range
        if bare:
            froude_range = self._add_to(bare)
        self.speed_range_m_s = (froude_range[0] * self.ship_unit_m_s, froude_range[1] * self.ship_unit_m_s)

        self.sources = uncertainty.model_sources(case.tank, model, viscous, trusted, case.runs[condition].drag_error_N)
        if self.sources:
            share = uncertainty.interval(self.sources)
            model |= {"U_R_Tm": share * model["R_Tm"], "U_C_Tm": share * model["C_Tm"]}
        self.ship = {"run": model["run"]} | self.extrapolate(model["Fn"], model["C_R"], at_runs=True)
        self.even = self.faired_ship(even_speeds_m_s(case.speeds, *self.speed_range_m_s))
        self.notes += checks.friction_range(condition, case.extrapolation, model, self.ship)

    def _add_to(self, bare: "Series") -> tuple[float, float]:
        """Set the appendages' share, and give the range of Fn that both hulls cover."""
        self.model |= appendages.model_share(self.model, bare.c_r(self.model["Fn"]))
        self.notes += appendages.check(self.model, np.array(bare.froude_range) * self.model_unit_m_s)
        if len(self.model["run"]):
            self.notes += [
                note._replace(condition=self.condition, runs=()) for note in bare.notes if note.code == DOUBTFUL
            ]
        lowest, highest = np.transpose([self.froude_range, bare.froude_range])
        return float(lowest.max()), float(highest.min())

    def c_r(self, froude: Array) -> Array:
        """On the faired curve; NaN beyond the measured speeds."""
        return self._curve(froude) if np.isfinite(self.form_factor_k) else np.full(len(froude), np.nan)

    def extrapolate(self, froude: Array, c_r: Array, at_runs: bool = False) -> Quantities:
        """The ship at each Froude number, from the C_R of this condition's model."""
        case, settings = self.case, self.case.extrapolation
        ship = {"Fn": froude, "C_R": self.bare.c_r(froude) if self.bare else c_r}
        ship |= ittc1957.ship_flow(froude, self.ship_body, case.sea_water, self._friction)
        if settings.method == "ittc-1978":
            ship |= ittc1978.ship_coefficient(ship, self.form_factor_k, case, self.ship_body)
        else:
            allowance = settings.correlation_allowance if settings.method == "ittc-1957" else 0.0
            ship |= ittc1957.ship_coefficient(ship["C_Fs"], ship["C_R"], allowance)
        if self.bare:
            ship["C_APP"] = settings.appendage_beta * (c_r - ship["C_R"])
            ship["C_Ts"] = ship["C_Ts"] + ship["C_APP"]
        ship |= ittc1957.ship_resistance(ship["C_Ts"], ship["v_s"], self.ship_body, case.sea_water)
        if self.bare:
            ship |= appendages.ship_share(ship)
        if sources := self.ship_sources(ship, at_runs):
            share = uncertainty.interval(sources)
            ship |= {f"U_{key}": share * np.abs(ship[key]) for key in ("C_Ts", "R_Ts", "P_E")}
        return ship | case.power(ship["P_E"]) if case.power.is_stated else ship

    def faired_ship(self, speed_m_s: Array) -> Quantities:
        """The ship on the faired curve. Beyond the measured speeds its cells are NaN."""
        froude = speed_m_s / self.ship_unit_m_s
        return self.extrapolate(froude, self.c_r(froude))

    def faired_model(self, froude: Array) -> Quantities:
        """The model on the faired curve, in water of the runs' mean properties."""
        count = max(1, len(self.model["run"]))
        temperature_c, density, viscosity = (self.model[key].sum() / count for key in ("t", "rho", "nu"))
        water, speed_m_s = (
            Water(temperature_c, density, viscosity, self.case.tank_water.gravity_m_s2),
            froude * self.model_unit_m_s,
        )
        c_fm = self._friction(speed_m_s, self.model_body, water)
        c_tm = (1 + self._known_k) * c_fm + self._curve(froude)
        drag_N = c_tm * ittc1957.force_per_coefficient_N(speed_m_s, self.model_body, water)
        return {"Fn": froude, "v": speed_m_s, "C_Fm": c_fm, "C_R": self.c_r(froude), "C_Tm": c_tm, "R_Tm": drag_N}

    def sensitivity_to_k(self, ship: Quantities) -> Array:
        """The relative change of R_Ts and P_E for a unit of k."""
        keels = 1 + (self.case.ship.bilge_keel_surface_m2 or 0.0) / self.ship_body.surface_m2
        return (keels * ship["C_Fs"] - self.faired_model(ship["Fn"])["C_Fm"]) / ship["C_Ts"]

    def _coefficient_errors(self, froude: Array, at_runs: bool) -> Quantities:
        """Each source's standard uncertainty of C_Tm: of the runs themselves, or interpolated between them."""
        errors = {name: share * self.model["C_Tm"] for name, share in self.sources.items()}
        if at_runs or not self.trusted.any():
            return errors if at_runs else {}
        order = np.flatnonzero(self.trusted)[np.argsort(self.model["Fn"][self.trusted], kind="stable")]
        return {name: np.interp(froude, self.model["Fn"][order], values[order]) for name, values in errors.items()}

    def ship_sources(self, ship: Quantities, at_runs: bool = False) -> Quantities:
        """Each source's relative standard uncertainty of R_Ts and P_E."""
        errors, settings = self._coefficient_errors(ship["Fn"], at_runs), self.case.extrapolation
        if self.bare:  # C_Ts holds beta of this model's C_T and the rest of the bare one's; their errors add at worst
            beta, bare = settings.appendage_beta, self.bare._coefficient_errors(ship["Fn"], at_runs=False)
            nothing = np.zeros(len(ship["Fn"]))
            errors = {
                name: beta * errors.get(name, nothing) + (1 - beta) * bare.get(name, nothing) for name in errors | bare
            }
        sources = {name: np.abs(error / ship["C_Ts"]) for name, error in errors.items()}
        if (k_error := self._k_error()) is not None:
            sources["form factor"] = np.abs(self.sensitivity_to_k(ship)) * k_error
        return sources

    def _k_error(self) -> float | None:
        settings, fit = self.case.extrapolation, (self.bare or self).fit
        if settings.method != "ittc-1978" or not len(self.model["run"]):
            return None
        if not isinstance(settings.form_factor_k, str):
            return settings.form_factor_k_error
        widening = uncertainty.student_95(int(fit.used.sum()) - 2) / uncertainty.COVERAGE if fit.is_usable else 0
        return fit.k_error * max(1.0, widening) if fit.is_usable else None


@dataclass(frozen=True, eq=False, repr=False)
class Prediction:
    case: Case
    series: dict[str, Series]  # by condition
    notes: list[Note]

    @property
    def form_factor_k(self) -> float | None:
        """The bare hull's, or that of a model which is only towed with its appendages."""
        series = next((series for series in self.series.values() if len(series.model["run"])), self.series["bare"])
        is_known = self.case.extrapolation.method == "ittc-1978" and np.isfinite(series.form_factor_k)
        return float(series.form_factor_k) if is_known else None


def predict(case: Case) -> Prediction:
    bare = Series(case, "bare")
    appended = Series(case, "appended", bare if case.adds_appendages("appended") else None)
    return Prediction(case, {"bare": bare, "appended": appended}, bare.notes + appended.notes)
