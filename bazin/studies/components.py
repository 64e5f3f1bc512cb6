"""The measured components: the viscous resistance, the pressure resistance, and the split of the total."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine import components, ittc1957
from bazin.engine.case import Body
from bazin.engine.friction import ITTC_1957_LINE, LINES
from bazin.engine.notes import Note
from bazin.engine.units import Array
from bazin.engine.water import Water
from bazin.errors import BazinError
from bazin.project.analysis import Analysis
from bazin.readers.measured_components import read_double_model, read_tappings


class DoubleModel(NamedTuple):
    """As a single hull, in the order of the speeds."""

    speed_m_s: Array
    strut_N: Array
    viscous_N: Array
    total_N: Array
    wave_N: Array
    c_v: Array
    c_f: Array
    one_plus_k: Array

    def at_speed_N(self, forces_N: Array, speed_m_s: float) -> float:
        """Between the tested speeds, by the coefficient; NaN beyond them."""
        if not self.speed_m_s[0] * 0.995 <= speed_m_s <= self.speed_m_s[-1] * 1.005:
            return np.nan
        return float(np.interp(speed_m_s, self.speed_m_s, forces_N / self.speed_m_s**2) * speed_m_s**2)


class Split(NamedTuple):
    """The total at one speed. All forces are positive aftward, and NaN where they cannot be known."""

    speed_m_s: float
    bow_N: float
    stern_N: float
    pressure_N: float
    total_N: float
    wave_N: float
    viscous_pressure_N: float
    skin_friction_N: float


def _towed_N(analysis: Analysis | None, speed_m_s: Array) -> Array:
    if analysis is None or (results := analysis.results("bare")) is None:
        return np.nan * speed_m_s
    return results.test.faired_model(speed_m_s / results.test.model_speed_per_froude_m_s).drag_N


def study_double_model(path: Path, body: Body, tank: Water, analysis: Analysis | None) -> DoubleModel:
    read = read_double_model(path, tank.gravity_m_s2)
    line = LINES[analysis.project.value("extrapolation", "friction_line")] if analysis else ITTC_1957_LINE
    viscous_N = components.viscous_resistance_N(read.one_strut_N, read.two_struts_N)
    total_N = _towed_N(analysis, read.speed_m_s) if read.total_N is None else read.total_N
    c_v = ittc1957.total_coefficient(viscous_N, read.speed_m_s, body, tank)
    c_f = line.coefficient(read.speed_m_s, body, tank)
    strut_N = read.two_struts_N - read.one_strut_N
    return DoubleModel(read.speed_m_s, strut_N, viscous_N, total_N, total_N - viscous_N, c_v, c_f, c_v / c_f)


def _pressure_N(path: Path, tank: Water) -> tuple[float, float, list[Note]]:
    """The forces on the parts that face forward and aft."""
    read, notes = read_tappings(path), []
    if read.area_m2 is not None:
        bow_m2, stern_m2 = np.maximum(read.area_m2, 0), np.maximum(-read.area_m2, 0)
    else:
        assert read.position_m is not None
        x_m, y_m, z_m = read.position_m.T
        bow_m2, stern_m2 = components.projected_areas_m2(x_m, y_m, z_m)
        if not (section_m2 := max(bow_m2.sum(), stern_m2.sum())):
            problem = "seen from ahead, the tappings enclose no area; give each one's area"
            raise BazinError(problem).at(path, file=path.name)
        extent = "up to the waterline" if components.pierces_surface(z_m) else "as a submerged body"
        message = (
            f"The tappings' outline, {extent}, gives a section of {section_m2:.4g} m2, with the bow at the greater x. "
            "If the hull's section is larger, give each tapping's area."
        )
        notes.append(Note("tapping-areas", message))
    if abs(bow_m2.sum() - stern_m2.sum()) > 0.05 * max(bow_m2.sum(), stern_m2.sum()):
        message = (
            f"{bow_m2.sum():.4g} m2 face forward and {stern_m2.sum():.4g} m2 aft, but on a closed hull the two are "
            "equal. Add the missing tappings, or check the areas' signs."
        )
        notes.append(Note("areas-unequal", message))
    return *components.pressure_forces_N(read.head_m, bow_m2, stern_m2, tank), notes


def split_total(
    tappings: Path,
    speed_m_s: float | None,
    typed_total_N: float | None,
    tank: Water,
    double: DoubleModel | None,
    analysis: Analysis | None,
) -> tuple[Split, list[Note]]:
    """The total is the typed one, else that of the project's runs, else that of the double model's table."""
    bow_N, stern_N, notes = _pressure_N(tappings, tank)
    if speed_m_s is None:
        speed_m_s = float(double.speed_m_s[0]) if double and len(double.speed_m_s) == 1 else np.nan
    totals_N, viscous_N = [typed_total_N or np.nan, _towed_N(analysis, np.array([speed_m_s]))[0]], np.nan
    if double:
        totals_N.append(double.at_speed_N(double.total_N, speed_m_s))
        viscous_N = double.at_speed_N(double.viscous_N, speed_m_s)
    total_N = next(filter(np.isfinite, totals_N), np.nan)
    skin_N = total_N - bow_N - stern_N
    split = Split(speed_m_s, bow_N, stern_N, bow_N + stern_N, total_N, total_N - viscous_N, viscous_N - skin_N, skin_N)
    if np.isnan(total_N + viscous_N):
        message = (
            "To split the total into all its components, BAZIN needs the tappings' speed, the total resistance "
            "there, and a double-model test that covers it."
        )
        notes.append(Note("no-split", message))
    parts_N = (split.wave_N, split.viscous_pressure_N, split.skin_friction_N)
    if split.pressure_N < -0.01 * abs(bow_N) or any(part_N < 0 for part_N in parts_N):
        message = "A component is negative. Check the speeds, the units and the direction of x."
        notes.append(Note("negative-component", message))
    return split, notes
