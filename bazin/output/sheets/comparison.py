"""Projects or conditions side by side, over the speeds that all of them cover."""

from collections.abc import Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bazin.engine.fairing import even_speeds_m_s
from bazin.engine.form_factor import DOUBTFUL
from bazin.engine.notes import Note
from bazin.engine.prediction import Series
from bazin.engine.units import KNOT_M_S, Array, Quantities
from bazin.errors import BazinError
from bazin.output.columns import COLUMNS, Column
from bazin.output.diagram import Diagram
from bazin.output.diagrams import axis_label, axis_of, trace_of
from bazin.output.sheet import Sheet
from bazin.output.table import Table, table_of
from bazin.project.analysis import Analysis, analyse
from bazin.project.plausibility import why_unused
from bazin.project.project import read_project
from bazin.project.schema import CONDITION_TITLES, EXTRAPOLATION, SEA

LETTERS = "ABCDEF"
_SUBJECTS = {"R_Ts_kN": "Ship resistance", "P_E_kW": "Effective power", "C_R": "Residuary resistance coefficient"}
_FEWEST_SPEEDS, _CURVE_POINTS = 3, 120
_OWN_TO_A_MODEL = ("scale", "scott_k1", "form_factor_k_error")


class Rival(NamedTuple):
    analysis: Analysis
    series: Series

    @property
    def name(self) -> str:
        return f"{self.analysis.project.path.resolve().name}, {CONDITION_TITLES[self.series.condition].lower()}"

    def at(self, speed_m_s: Array) -> Quantities:
        """C_R is this model's own, with its appendages."""
        ship, model = self.series.faired_ship(speed_m_s), self.series.model
        ship["C_R"] = self.series.c_r(ship["Fn"])
        if "U_C_Tm" in model:
            order = np.argsort(model["Fn"])
            ship["U_C_R"] = np.interp(ship["Fn"], model["Fn"][order], model["U_C_Tm"][order])
        return ship


def rivals_in(analysis: Analysis, condition: str | None = None) -> list[Rival]:
    """The project's conditions that have a result for the ship."""
    analysis.complete()
    all_series = (series for series in analysis.all_series if condition in (None, series.condition))
    if found := [Rival(analysis, series) for series in all_series if np.isfinite(series.ship["R_Ts"]).any()]:
        return found
    runs = f"{condition} runs" if condition else "runs"
    raise BazinError(f"{analysis.project.path}: no {runs} give a result for the ship; add runs, or see its notes")


def named_rivals(names: Sequence[str]) -> list[Rival]:
    """From DIR, DIR:bare or DIR:appended. DIR is its appended ship if it has one; a lone DIR is both conditions."""
    rivals = []
    for name in names:
        folder, _, condition = name.rpartition(":")
        has_condition = folder and condition in CONDITION_TITLES and not Path(name).exists()
        found = rivals_in(
            analyse(read_project(Path(folder if has_condition else name))), condition if has_condition else None
        )
        rivals += found if len(names) == 1 else found[-1:]
    return rivals


def _differences(rivals: dict[str, Rival]) -> list[Note]:
    """What makes a difference something other than the hulls' own."""
    found = []
    for section in (EXTRAPOLATION, SEA):
        for key, field in section.fields.items():
            projects = {
                letter: rival.analysis.project
                for letter, rival in rivals.items()
                if not why_unused(rival.analysis.project, field)
                and (rival.series.condition == "appended" or not key.startswith("appendage"))
            }
            values = {letter: field.show(project.value(section.name, key)) for letter, project in projects.items()}
            if len(set(values.values())) > 1 and key not in _OWN_TO_A_MODEL:
                found.append(f"{key} ({', '.join(f'{letter} {value[:12]}' for letter, value in values.items())})")
    notes = []
    if found:
        message = f"The methods or allowances differ: {'; '.join(found)}. Set them alike to compare the hulls alone."
        notes.append(Note("settings-differ", message))
    pairs = list(combinations(rivals.values(), 2))
    if any(a.series.condition != b.series.condition and not _are_one_ship(a, b) for a, b in pairs):
        message = "Some have appendages and some are bare. Choose one condition (DIR:bare on the command line)."
        notes.append(Note("conditions-differ", message))
    if any(abs(a.series.ship_body.length_m / b.series.ship_body.length_m - 1) > 0.01 for a, b in pairs):
        notes.append(Note("lengths-differ", "The lengths differ by over 1 %, so C_R at one speed is not at one Fn."))
    for letter, rival in rivals.items():
        own = [note for note in rival.analysis.notes_on(rival.series.condition) if note.code in (DOUBTFUL, "outlier")]
        notes += [note._replace(message=f"{letter}: {note.message}") for note in own]
    return notes


def _are_one_ship(first: Rival, second: Rival) -> bool:
    return first.analysis.project.path.resolve() == second.analysis.project.path.resolve()


def _table(key: str, rivals: dict[str, Rival], ships: dict[str, Quantities]) -> Table:
    column, first = COLUMNS[key], ships["A"]
    name, unknown = column.quantity, np.full(len(first["v_s"]), np.nan)
    columns, quantities = [COLUMNS["v_s_kn"]], {"v_s": first["v_s"]}
    for letter, ship in ships.items():
        columns.append(column._replace(key=letter, symbol=letter, quantity=letter))
        quantities[letter] = ship[name]
        if ship is first:
            continue
        change, limit = ship[name] - first[name], np.hypot(*(one.get(f"U_{name}", unknown) for one in (ship, first)))
        columns.append(Column(f"{letter}_percent", f"{letter} - A", "%", "+.2f", factor=100))
        columns.append(Column(f"{letter}_exceeds_U", "beyond U"))
        # C_R can pass through zero, where a percentage says nothing.
        is_near_zero = (first[name] == 0) | ((key == "C_R") & (np.abs(change) > 5 * np.abs(first[name])))
        quantities[f"{letter}_percent"] = change / np.where(is_near_zero, np.nan, np.abs(first[name]))
        verdicts = np.where(np.abs(change) > limit, "yes", "no")
        quantities[f"{letter}_exceeds_U"] = np.where(np.isnan(limit + change), "unknown", verdicts)
        if (
            key == "R_Ts_kN"
            and "APP_share" in ship
            and not rivals["A"].series.bare
            and _are_one_ship(rivals["A"], rivals[letter])
        ):
            columns.append(Column(f"{letter}_APP_percent", f"appendages in {letter}", "%", ".2f", factor=100))
            quantities[columns[-1].key] = change / ship[name]
    return table_of(
        f"compare_{name}",
        f"{_SUBJECTS[key]}, {name}" + ", of each model as it was towed" * (key == "C_R"),
        columns,
        quantities,
    )


def comparison_sheet(listed: Sequence[Rival]) -> Sheet:
    if not 2 <= len(listed) <= len(LETTERS):
        raise BazinError(
            f"a comparison takes 2 to {len(LETTERS)} projects or conditions, not {len(listed)}; name so many"
        )
    rivals = dict(zip(LETTERS, listed, strict=False))
    ranges_m_s = {letter: np.array(rival.series.speed_range_m_s) for letter, rival in rivals.items()}
    lowest, highest = max(ends[0] for ends in ranges_m_s.values()), min(ends[1] for ends in ranges_m_s.values())
    facts = [f"{letter}: {rival.name}" for letter, rival in rivals.items()]
    notes = _differences(rivals)
    pages: dict[str, Table | Diagram] = {}
    if lowest > highest:
        spans = ", ".join("{} {:.2f} to {:.2f}".format(letter, *ends / KNOT_M_S) for letter, ends in ranges_m_s.items())
        notes.insert(0, Note("no-common-speed", f"There is no common speed ({spans} kn). Tow them over one range."))
    else:
        speeds_m_s = even_speeds_m_s(listed[0].series.case.speeds, lowest, highest)
        if len(speeds_m_s) < _FEWEST_SPEEDS:
            speeds_m_s = np.unique(np.linspace(lowest, highest, _FEWEST_SPEEDS))
        ships = {letter: rival.at(speeds_m_s) for letter, rival in rivals.items()}
        pages = {f"{COLUMNS[key].symbol} table": _table(key, rivals, ships) for key in _SUBJECTS}
        is_known = all("U_R_Ts" in ship for ship in ships.values())
        facts.append(
            "U joins the two 95 % intervals" + ("." if is_known else "; it needs stated accuracies or repeats.")
        )
        ranges_m_s = dict.fromkeys(rivals, np.array([lowest, highest]))
    curves = {name: rivals[name].at(np.linspace(low, high, _CURVE_POINTS)) for name, (low, high) in ranges_m_s.items()}
    for key, subject in _SUBJECTS.items():
        x, y = axis_of("v_s_kn"), axis_of(key)
        traces = [
            trace_of(f"{letter}: {rivals[letter].name}", "line", curves[letter], x, y, group)
            for group, letter in enumerate(rivals)
        ]
        pages[y.quantity] = Diagram(f"compare_{y.quantity}", subject, axis_label(x), axis_label(y), traces)
    return Sheet(pages, facts, notes)
