"""Michell's wave resistance of a hull, and what a test leaves for the waves."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.methods.ittc1978 import ITTC_1978
from bazin.engine.michell import Offsets, wave_resistance_N, wigley_hull
from bazin.engine.notes import Note
from bazin.engine.prediction import ConditionResults, predict_condition
from bazin.engine.units import Array
from bazin.project.analysis import Analysis
from bazin.project.project import gravity_of
from bazin.readers.offsets import read_offsets

_THIN_BREADTH, _THIN_BLOCK = 0.15, 0.6  # our own limits: the theory has no sharp one
_FEWEST_STATIONS = 20
_USUAL_FROUDE = np.linspace(0.1, 0.6, 101)


class WaveStudy(NamedTuple):
    hull: Offsets
    speed_m_s: Array
    froude: Array
    resistance_N: Array
    c_w: Array
    measured: ConditionResults | None  # the bare hull with a form factor, whatever the project's method
    notes: list[Note]


def study_waves(
    offsets: Path | None, wigley_length_m: float, speed_m_s: Array | None, density: float, analysis: Analysis | None
) -> WaveStudy:
    """With no file of offsets, the hull is Wigley's. `density` is in kg/m3."""
    hull, remarks = read_offsets(offsets) if offsets else (wigley_hull(wigley_length_m), [])
    gravity_m_s2 = gravity_of(analysis.project if analysis else None)
    speed_per_froude_m_s = np.sqrt(gravity_m_s2 * hull.length_m)
    if speed_m_s is None:
        speed_m_s = speed_per_froude_m_s * _USUAL_FROUDE
    resistance_N = wave_resistance_N(hull, speed_m_s, density, gravity_m_s2)
    c_w = resistance_N / (0.5 * density * speed_m_s**2 * hull.surface_m2)
    measured, test_notes = _with_form_factor(analysis)
    notes = [*_doubts(hull), *(Note("offsets", remark) for remark in remarks), *test_notes]
    return WaveStudy(hull, speed_m_s, speed_m_s / speed_per_froude_m_s, resistance_N, c_w, measured, notes)


def _doubts(hull: Offsets) -> Iterator[Note]:
    ratio, block = hull.breadth_m / hull.length_m, hull.volume_m3 / (hull.length_m * hull.breadth_m * hull.draught_m)
    if ratio > _THIN_BREADTH or (block > _THIN_BLOCK and ratio > _THIN_BREADTH / 2):
        yield Note(
            "not-thin",
            f"The hull is too full for thin-ship theory (B/L {ratio:.2f} and C_B {block:.2f}; it suits up to "
            f"{_THIN_BREADTH} and {_THIN_BLOCK}). Use the result for the positions of the humps, but not for their "
            "heights.",
        )
    if hull.y_m[[0, -1]].max() > 0.01 * hull.breadth_m:
        yield Note(
            "open-end",
            "An end of the hull is open, as at a transom. The hull is assumed to continue with the same section.",
        )
    if len(hull.x_m) < _FEWEST_STATIONS:
        yield Note(
            "few-stations",
            f"{len(hull.x_m)} stations are too few for the short waves; give {_FEWEST_STATIONS} or more.",
        )


def _with_form_factor(analysis: Analysis | None) -> tuple[ConditionResults | None, list[Note]]:
    """With no usable k, k is 0."""
    if analysis is None or (own := analysis.results("bare")) is None:
        return None, []
    results = predict_condition(own.case.with_method(ITTC_1978.name), "bare")
    notes = [note for note in results.notes if note.code == DOUBTFUL]
    if np.isnan(results.model.form_factor_k):
        results = predict_condition(results.case.with_form_factor(0.0), "bare")
    return results, notes
