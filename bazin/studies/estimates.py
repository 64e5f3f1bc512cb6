"""The empirical estimates of a project's ship, with their power chain, and their differences from the test."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.power import EnginePower
from bazin.engine.prediction import ConditionResults
from bazin.engine.units import Array
from bazin.estimates import savitsky
from bazin.estimates.catalogue import METHODS
from bazin.estimates.holtrop_propulsion import PropulsionFactors, propulsion_factors
from bazin.estimates.hull import Hull
from bazin.estimates.method import Components, Estimate, estimate
from bazin.project.analysis import Analysis
from bazin.project.case import Need, power_chain_of, require_ship
from bazin.project.hull import estimate_needs, hull_needs, hull_of, is_meant_to_plane, planing_needs
from bazin.project.project import Project
from bazin.project.schema import SEA, SHIP, SPEEDS
from bazin.studies.speeds import design_speeds_m_s


class PoweredEstimate(NamedTuple):
    estimate: Estimate
    factors: PropulsionFactors | None  # None where eta_D is typed
    power: EnginePower
    notes: list[Note]

    @property
    def components(self) -> Components:
        return self.estimate.components


class EstimateStudy(NamedTuple):
    hull: Hull
    speed_m_s: Array
    by_method: dict[str, PoweredEstimate]
    measured: ConditionResults | None  # the test that they are held against
    input_notes: list[Note]  # which concern every method
    test_notes: list[Note]

    @property
    def leaves_appendages_out(self) -> bool:
        """A bare model is held against the estimate without its appendages."""
        is_bare = self.measured is not None and self.measured.condition == "bare"
        return is_bare and bool(self.hull.fresh().appendages_m2()[0])

    def like_the_test_N(self, found: Estimate) -> Array:
        if self.leaves_appendages_out and found.components.appendages_N is not None:
            return found.resistance_N - found.components.appendages_N
        return found.resistance_N

    def measured_N(self, speed_m_s: Array) -> Array:
        return self.measured.ship_at(speed_m_s).resistance_N if self.measured else np.full(len(speed_m_s), np.nan)

    def difference(self, found: Estimate) -> Array:
        """The estimate over the test, less one."""
        return self.like_the_test_N(found) / self.measured_N(found.speed_m_s) - 1

    @property
    def in_band(self) -> list[Estimate]:
        """The methods whose range holds this ship; if there are none, all that have values."""
        given = [own.estimate for own in self.by_method.values() if own.estimate.has_values]
        return [found for found in given if not found.outside] or given

    def band_N(self, speed_m_s: Array) -> tuple[Array, Array]:
        """The lowest and the highest of those estimates at each speed, or NaN where none has a value."""
        curves = [self.like_the_test_N(estimate(found.method, self.hull, speed_m_s)) for found in self.in_band]
        curves.append(np.full(len(speed_m_s), np.nan))
        return np.fmin.reduce(curves), np.fmax.reduce(curves)

    def at(self, speed_m_s: Array) -> list[Estimate]:
        """The methods that have values at other speeds, such as those of a smooth curve."""
        found = (estimate(own.estimate.method, self.hull, speed_m_s) for own in self.by_method.values())
        return [one for one in found if one.has_values]


def study_estimates(analysis: Analysis, names: Sequence[str] = tuple(METHODS)) -> EstimateStudy:
    """Asked for every method, it takes those whose inputs are given. Asked for some, it insists on their inputs."""
    project = analysis.project
    require_ship(project, "An estimate")
    if set(names) == set(METHODS):
        hull = hull_of(project, estimate_needs(project))
        names = [name for name in names if not _needs(project, name)]
        input_notes = _left_out_notes(project)
    else:
        hull = hull_of(project, [need for name in names for need in _needs(project, name)])
        input_notes = []
    usual_m_s = savitsky.usual_speeds_m_s(hull) if any(METHODS[name].is_for_planing for name in names) else None
    speed_m_s, speed_notes = design_speeds_m_s(analysis, usual_m_s)
    input_notes += speed_notes
    files_read = (SHIP.file, SEA.file, SPEEDS.file)
    about_inputs = [note for note in analysis.notes if note.code not in ("ignored-setting", "no-result")]
    input_notes += [note for note in about_inputs if note.file in files_read]
    measured = next((results for results in analysis.all_results if results.ship.has_values), None)
    return EstimateStudy(
        hull=hull,
        speed_m_s=speed_m_s,
        by_method={name: _powered(project, name, hull, speed_m_s) for name in names},
        measured=measured,
        input_notes=input_notes,
        test_notes=[note for note in measured.notes if note.code == DOUBTFUL] if measured else [],
    )


def _needs(project: Project, name: str) -> list[Need]:
    return planing_needs(project) if METHODS[name].is_for_planing else hull_needs(project)


def _left_out_notes(project: Project) -> list[Note]:
    """Only a hull with some planing inputs is told of the kind of method that it goes without."""
    if not is_meant_to_plane(project):
        return []
    notes = []
    for subject, needs in (
        ("Savitsky's method is left out, because it needs", planing_needs(project)),
        ("The methods for displacement ships are left out, because they need", hull_needs(project)),
    ):
        if keys := [key for _, key in needs]:
            message = f"{subject} {', '.join(keys)}. You can type what is missing under General Data."
            notes.append(Note("method-left-out", message, file=SHIP.file, key=keys[0]))
    return notes


def _powered(project: Project, name: str, hull: Hull, speed_m_s: Array) -> PoweredEstimate:
    found, chain = estimate(METHODS[name], hull, speed_m_s), power_chain_of(project)
    is_typed = project.value("speeds", "propulsion_factors") == "typed"
    if is_typed or found.method.is_for_planing:
        notes = list(found.notes)
        if not is_typed:
            text = f"Holtrop's factors are not for planing hulls, so eta_D is {chain.propulsive_efficiency:g}"
            notes.append(Note("propulsion-factors", f"{found.method.title}: {text}, from speeds.toml."))
        return PoweredEstimate(found, None, chain.engine_power(found.effective_power_W), notes)
    hull, efficiency = hull.fresh(), project.value("speeds", "open_water_efficiency")
    factors = propulsion_factors(hull, speed_m_s, efficiency, is_1982=found.method is METHODS["holtrop-1982"])
    text = f"{found.method.title}: eta_D is from Holtrop's factors, with eta_O {efficiency:g}"
    for key, value in hull.assumed.items():
        if key not in found.assumed and np.isfinite(value):
            text += f", assuming {key} {value:.4g}"
    if np.isnan(factors.propulsive_efficiency).any():
        text += "; they fail for this hull, so type eta_D"
    power = chain.engine_power(found.effective_power_W, factors.propulsive_efficiency)
    note = Note("propulsion-factors", f"{text}.", subject=found.method.title)
    return PoweredEstimate(found, factors, power, [*found.notes, note])
