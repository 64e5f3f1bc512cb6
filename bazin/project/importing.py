"""The edit that adds a table's runs to a project, each of them once."""

from collections import defaultdict

import numpy as np

from bazin.engine import ittc1957, water
from bazin.engine.case import Body
from bazin.engine.notes import name_runs
from bazin.engine.units import KNOT_M_S
from bazin.errors import BazinError, one_line
from bazin.project.case import Need, require, water_of
from bazin.project.changes import Edit, Proposal
from bazin.project.edits import check_cells, propose_runs
from bazin.project.project import Project
from bazin.project.runs_file import Run, RunsFile, check_count, parse_yes_or_no
from bazin.readers.run_columns import Answers
from bazin.readers.run_schema import RUN_COLUMNS
from bazin.readers.run_table import Conversions, Reading, read_readings
from bazin.readers.selection import Layout, select
from bazin.readers.tables import TextTable
from bazin.readers.units import factors_to


def _conversions(project: Project, condition: str) -> Conversions:
    file_unit, gravity_m_s2 = project.runs(condition).drag_unit, project.value("tank", "gravity_m_s2")
    forces = factors_to(file_unit, gravity_m_s2)

    def metres_per_second(unit: str) -> float:
        if unit == "Fn":
            length_m, scale = require(project, "A speed as Fn", ("ship", "length_wl_m"), ("extrapolation", "scale"))
            return (gravity_m_s2 * length_m / scale) ** 0.5
        if unit == "ship-kn":
            (scale,) = require(project, "The ship's speed", ("extrapolation", "scale"))
            return KNOT_M_S * (gravity_m_s2 / project.value("sea", "gravity_m_s2") / scale) ** 0.5
        return KNOT_M_S if unit == "model-kn" else factors_to("m/s")[unit]

    def drag_factor(unit: str, speed_m_s: float, temperature_c: float | None) -> float:
        if unit in forces:
            return forces[unit]
        needs: list[Need] = [("ship", "wetted_surface_m2"), ("extrapolation", "scale")]
        surface_m2, scale, *_ = require(
            project, "A drag as C_T", *needs, ("tank", "density_kg_m3"), ("tank", "viscosity_m2_s")
        )
        if condition == "appended" and project.value("extrapolation", "appendage_method") == "whole":
            surface_m2 += project.value("ship", "appendage_surface_m2") or 0
        own_c = np.nan if temperature_c is None else min(temperature_c, 100)
        tank = water.with_own_temperatures(water_of(project, "tank"), np.array(own_c))
        body = Body(0, 0, surface_m2 / scale**2)
        drag_N = ittc1957.force_per_coefficient_N(np.array(min(speed_m_s, 1e9)), body, tank)
        return float(drag_N) * forces["N"] * (1e-3 if unit == "1000CT" else 1)

    return Conversions(file_unit, metres_per_second, drag_factor, project.value("tank", "gauge_spacing_m"))


def _checked(table: TextTable, reading: Reading, drag_key: str) -> dict[str, str]:
    cells, place = dict(reading.cells), f"{table.name}, {table.line_word} {reading.row.line}"
    for key, cell in reading.cells.items():
        if RUN_COLUMNS[key].is_yes_or_no:
            try:
                cells[key] = parse_yes_or_no(key, cell)
            except BazinError as error:
                raise error.at(f"{place}, {key}", file=table.name) from None
    if float(cells[drag_key]) <= 0 and cells["use"] == "yes":
        cells["use"] = "no"
        cells["note"] = f"{cells['note']} (net drag not positive)".strip()
    check_cells(cells, place, table.name)
    return cells


def _new_only(file: RunsFile, readings: list[tuple[str, dict[str, str]]]) -> list[tuple[str, dict[str, str]]]:
    """Each run in the file answers for one row of the table, so true repeats within a table all count.

    A row that has its own number is the same run only under that number.
    """

    def identities(cells: dict[str, str], labels: list[str]) -> list[tuple[str, str]]:
        values = " ".join(f"{float(cells[key]):.8g}" for key in ("speed_m_s", file.drag_key))
        as_read = cells.get("as_read", "").split("; ")
        if as_read[0].startswith("run "):
            del as_read[0]
        readings = "; ".join(as_read)
        return [(identity, label) for identity in (values, readings) if identity for label in labels]

    present = defaultdict(list)
    for run in file.runs:
        former = run.cells.get("as_read", "").split("; ")[0].removeprefix("run ")
        for identity in identities(run.cells, ["", run.cells["run"], former]):
            present[identity].append(run.number)
    claimed, new = set(), []
    for label, cells in readings:
        for numbers in (present[identity] for identity in identities(cells, [label])):
            while numbers and numbers[-1] in claimed:
                numbers.pop()
            if numbers:
                claimed.add(numbers.pop())
                break
        else:
            new.append((label, cells))
    return new


def import_table(condition: str, layout: Layout, answers: Answers, keeps_duplicates: bool = False) -> Edit:
    def edit(project: Project) -> Proposal:
        file, table = project.runs(condition), select(layout, answers)
        readings, remarks = read_readings(table, answers, _conversions(project, condition))
        check_count(table.name, len(readings))
        rows = [(one_line(item.label).replace("; ", ";"), _checked(table, item, file.drag_key)) for item in readings]
        new = rows if keeps_duplicates else _new_only(file, rows)
        if len(new) < len(rows):
            remarks.append(
                f"{len(rows) - len(new)} of {len(rows)} rows are in the project already, and were not added."
            )
        if not new:
            return Proposal("import nothing", {}, (), tuple(remarks))

        labels = [label for label, _ in new]
        own = {int(label) for label in labels if label.isascii() and label.isdecimal() and len(label) < 12}
        keeps_numbers = len(own) == len(new) and not own & {run.number for run in file.runs}
        if any(labels) and not keeps_numbers:
            remarks.append(
                "The table's run numbers are already in use or not valid, so the runs got new numbers. The column "
                "as_read has the old ones."
            )
        runs = []
        for number, (label, cells) in enumerate(new, file.next_number):
            if label and (not keeps_numbers or label != str(int(label))):
                cells["as_read"] = "; ".join(filter(None, [f"run {label}", cells["as_read"]]))
            runs.append(Run(cells | {"run": str(int(label) if keeps_numbers else number)}))
        if doubtful := [run.number for run in runs if run.value(file.drag_key) <= 0]:
            remarks.append(
                f"{name_runs(doubtful)}: the net drag is not positive, so the run is stored but left out. Check the "
                "zero."
            )
        numbers = tuple(run.number for run in runs)
        proposal = propose_runs(f"import {len(runs)} runs", file, [*file.runs, *runs], numbers)
        return proposal._replace(remarks=tuple(remarks))

    return edit
