"""Series of runs for judging and fairing: real ones, and made-up ones whose true curve is known."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bazin.engine.case import Runs
from bazin.engine.prediction import predict_condition
from bazin.project.case import build_case
from bazin.project.examples import example_path
from bazin.project.in_memory import project_from_values
from helpers import measured, rows

SCALE = 10
WATER = {"density_kg_m3": 999, "viscosity_m2_s": 1.08e-6, "gravity_m_s2": 9.81}


class Series(NamedTuple):
    length_m: float
    surface_m2: float
    speed_m_s: np.ndarray
    drag_N: np.ndarray

    @property
    def froude(self):
        return self.speed_m_s / np.sqrt(9.81 * self.length_m)

    def only(self, chosen):
        return self._replace(speed_m_s=self.speed_m_s[chosen], drag_N=self.drag_N[chosen])

    def with_run(self, speed_m_s, drag_N):
        return self._replace(speed_m_s=np.append(self.speed_m_s, speed_m_s), drag_N=np.append(self.drag_N, drag_N))

    def spoiled(self, position, factor):
        drag_N = self.drag_N.copy()
        drag_N[position] *= factor
        return self._replace(drag_N=drag_N)

    def results(self, confirmed=(), **tank):
        ship = {"length_wl_m": self.length_m * SCALE, "wetted_surface_m2": self.surface_m2 * SCALE**2}
        case = replace(_CASE, ship=replace(_CASE.ship, **ship, length_reynolds_m=ship["length_wl_m"]))
        positions = np.arange(len(self.drag_N))
        runs = dict.fromkeys(Runs._fields, np.full(len(positions), np.nan))
        runs |= {"number": positions + 1, "speed_m_s": self.speed_m_s, "drag_N": self.drag_N}
        runs["is_confirmed"] = np.isin(positions, confirmed)
        return predict_condition(replace(case, runs={"bare": Runs(**runs)}, tank=replace(case.tank, **tank)), "bare")

    def verdicts(self, confirmed=()):
        return self.results(confirmed).test.judgement.verdicts.tolist()


_SETTINGS = {"ship": {"length_wl_m": 50, "wetted_surface_m2": 500}, "extrapolation": {"scale": SCALE}}
_CASE = build_case(project_from_values({}, _SETTINGS | {"tank": WATER, "sea": WATER}))


def _columns(path, *keys):
    return np.array([[float(row[key]) for key in keys] for row in rows(path)]).T


def example(name):
    """Panamax, the Duisburg Test Case or KCS."""
    length_m, surface_m2, key, newtons = {
        "panamax": (2.7614, 1.8379, "drag_kgf", 9.81),
        "dtc": (5.976, 6.243, "drag_N", 1),
        "kcs": (7.2786, 9.4379, "drag_N", 1),
    }[name]
    speed_m_s, drag = _columns(example_path(name) / "bare_runs.csv", "speed_m_s", key)
    return Series(length_m, surface_m2, speed_m_s, drag * newtons)


def delft_hulls():
    hulls, keys = defaultdict(list), ("length_wl_m", "wetted_surface_m2", "speed_m_s", "drag_N")
    for row in rows(measured("series/delft-yachts.csv")):
        hulls[row["hull"]].append([float(row[key]) for key in keys])
    return [Series(*runs[0][:2], *np.array(runs).T[2:]) for runs in hulls.values()]


def dtmb_5415():
    froude, c_t = _columns(measured("series/dtmb-5415.csv"), "Fn", "C_T")
    speed_m_s = froude * np.sqrt(9.81 * 5.72)
    return Series(5.72, 4.786, speed_m_s, c_t * 0.5 * 999 * 4.786 * speed_m_s**2)


def other_real_series():
    """Each without its known bad run."""
    p1 = Series(1.662, 1.058, *_columns(measured("runs-p1.csv"), "V_m_s", "RT_N"))
    speed_m_s, reading_N = _columns(measured("runs-labrax.csv"), "V_m_s", "R_raw_N")
    labrax = Series(2.354, 1.0644, speed_m_s[1:], reading_N[1:] - reading_N[0])
    clean = [p1.only(p1.speed_m_s != 0.92), labrax.only(labrax.speed_m_s != 0.7916)]
    return [dtmb_5415(), *clean, *map(example, ("panamax", "dtc", "kcs"))]


def made_up_ship(seed, repeats=1):
    """A made-up hull with humps on a made-up rig. It comes with its true drag as a function of the speed."""
    uniform = (generator := np.random.default_rng(seed)).uniform
    top, length_m = uniform(0.17, 0.42), uniform(2, 7)
    lowest, surface_m2 = uniform(0.08, 0.55 * top), 0.17 * length_m**2
    steepness, wavelength, hump, wave_share = uniform(1.1, 2.3), uniform(0.6, 1), uniform(0, 0.45), uniform(0.1, 0.8)
    per_froude_m_s = np.sqrt(9.81 * length_m)

    def viscous(froude):
        return 1.2 * 0.075 / (np.log10(froude * per_froude_m_s * length_m / 1.08e-6) - 2) ** 2

    def waves(froude):
        return np.exp(-steepness * froude**-0.9 - hump * np.exp(-0.035 / froude**2) * np.cos(wavelength / froude**2))

    def true_drag_N(speed_m_s):
        froude = speed_m_s / per_froude_m_s
        c_t = viscous(froude) + wave_share * viscous(top) * waves(froude) / waves(top)
        return c_t * 0.5 * 999 * surface_m2 * speed_m_s**2

    count = int(np.clip((top - lowest) / uniform(0.008, 0.028), 7, 22))
    froude = np.repeat(np.linspace(lowest, top, count), repeats)
    scatter = np.exp(uniform(np.log(0.002), np.log(0.012))) * np.hypot(1, (uniform(0, 0.17) / froude) ** 2)
    speed_m_s = froude * per_froude_m_s
    drag_N = true_drag_N(speed_m_s) * np.exp(scatter * generator.standard_normal(len(froude)))
    return Series(length_m, surface_m2, speed_m_s, drag_N), true_drag_N
