"""From a project to the engine's Case, or to the reasons why there is none yet."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from bazin.engine.case import Case, Extrapolation, Runs, Ship, Speeds, Tank
from bazin.engine.fast_craft import prismatic_bottom
from bazin.engine.power import PowerChain
from bazin.engine.speeds import MOST_EVEN_SPEEDS
from bazin.engine.units import KNOT_M_S
from bazin.engine.water import Water, temperature_of_viscosity_c
from bazin.errors import BazinError
from bazin.project.project import UNSAVED_PATH, Project
from bazin.project.runs_file import RunsFile
from bazin.project.schema import CALIBRATIONS_FOLDER, POWER_CHAIN, SECTIONS, SectionName

Part = TypeVar("Part")
Need = tuple[SectionName, str]  # section and key


def _has_wetted_lengths(file: RunsFile) -> bool:
    return "keel_length_m" in file.header or "chine_length_m" in file.header


def missing_keys(project: Project) -> list[Need]:
    """What must still be typed before there is a result."""
    needs = [(name, key) for name, section in SECTIONS.items() for key, f in section.fields.items() if f.required]
    if None in (project.value("tank", "density_kg_m3"), project.value("tank", "viscosity_m2_s")):
        needs.append(("tank", "temperature_c"))
    for file in filter(_has_wetted_lengths, project.runs_files.values()):
        if any(
            run.is_used and run.cells.get("keel_length_m") and not run.cells.get("running_surface_m2")
            for run in file.runs
        ):
            needs += [("ship", "chine_beam_m"), ("ship", "deadrise_deg")]
    if (blockage := project.value("extrapolation", "blockage")) != "none":
        needs += [("tank", "breadth_m"), ("tank", "depth_m"), ("ship", "breadth_m")]
        if blockage == "scott":
            needs += [("ship", "volume_m3"), ("extrapolation", "scott_k1")]
        else:
            needs.append(("ship", "midship_coefficient"))
            if not project.draught_mean_m:
                needs.append(("ship", "draught_fore_m"))
    return lacking(project, needs)


def lacking(project: Project, needs: list[Need]) -> list[Need]:
    """Those that have no value. A key whose value is wrong has its own error."""
    return [
        (name, key)
        for name, key in dict.fromkeys(needs)
        if project.value(name, key) is None and not {key, ""} & project.settings[name].errors.keys()
    ]


class MissingValues(BazinError):
    """`missing` lets a screen name each of them by its label."""

    def __init__(self, message: str, missing: list[Need]) -> None:
        super().__init__(message, file=SECTIONS[missing[0][0]].file, key=missing[0][1])
        self.missing = missing

    def __reduce__(self) -> tuple[type, tuple[str, list[Need]]]:
        return type(self), (str(self), self.missing)


def missing_error(project: Project, missing: list[Need]) -> BazinError:
    parts = []
    for name, key in missing:
        section, misspelt = SECTIONS[name], project.settings[name].misspelt.get(key)
        hint = f"; is {misspelt} a misspelling of it?" if misspelt else ""
        hint += ", or else density_kg_m3 and viscosity_m2_s" if (name, key) == ("tank", "temperature_c") else ""
        parts.append(f"{section.file}: {key} is missing ({section.fields[key].label.lower()}{hint})")
    message = f"{'; '.join(parts)}; add {'it' if len(parts) == 1 else 'them'} to the file, or under General Data"
    return MissingValues(message, missing)


def require(project: Project, purpose: str, *needs: Need) -> list[Any]:
    """The values that `purpose` cannot do without."""
    for name, key in needs:
        if errors := project.settings[name].errors:
            raise (errors.get(key) or next(iter(errors.values()))).with_traceback(None)
    if missing := lacking(project, list(needs)):
        raise MissingValues(f"{purpose} needs more General Data. {missing_error(project, missing)}", missing)
    return [project.value(*need) for need in needs]


def require_ship(project: Project, purpose: str) -> None:
    if project.is_model_alone:
        problem = f"{purpose} needs a ship, and this test is of a model alone; type a scale under General Data"
        raise BazinError(problem, file="extrapolation.toml", key="scale")


def obstacles(project: Project) -> list[BazinError]:
    """Every reason why the project has no result, the gravest first."""
    missing = missing_keys(project)
    found = project.errors + ([missing_error(project, missing)] if missing else [])
    return found if found or project.is_model_alone else _speed_range_errors(project)


def speed_range_error(key: str, problem: str) -> BazinError:
    return BazinError(problem).at(f"speeds.toml, {key}", file="speeds.toml", key=key)


def _speed_range_errors(project: Project) -> list[BazinError]:
    lowest_kn, highest_kn, step_kn = (project.value("speeds", key) for key in ("min_kn", "max_kn", "step_kn"))
    if None not in (lowest_kn, highest_kn) and lowest_kn > highest_kn:
        return [speed_range_error("min_kn", f"{lowest_kn:g} is above max_kn, {highest_kn:g}; swap them")]
    ship_kn_per_m_s = project.value("extrapolation", "scale") ** 0.5 / KNOT_M_S
    runs = (run for file in project.runs_files.values() for run in file.runs)
    speeds_m_s = [float(run.cells["speed_m_s"]) for run in runs if run.is_used]
    lowest_kn = min(speeds_m_s, default=0) * ship_kn_per_m_s if lowest_kn is None else lowest_kn
    highest_kn = max(speeds_m_s, default=0) * ship_kn_per_m_s if highest_kn is None else highest_kn
    count = int((highest_kn - lowest_kn) / step_kn + 1e-6) + 1
    if count > MOST_EVEN_SPEEDS:
        problem = f"{step_kn:g} gives {count:,} even speeds, over the limit of {MOST_EVEN_SPEEDS:,}; use a larger step"
        return [speed_range_error("step_kn", problem)]
    return []


def build(part: type[Part], project: Project, section: SectionName, **given: Any) -> Part:
    """One of the engine's values, whose attributes are named like a section's keys."""
    names = part.__annotations__
    return part(**{name: given[name] if name in given else project.value(section, name) for name in names})


def ship_of(project: Project) -> Ship:
    return build(Ship, project, "ship", draught_mean_m=project.draught_mean_m)


def tank_of(project: Project) -> Tank:
    """Where nothing is typed about the dynamometer, the project's newest calibration gives its uncertainty."""
    tank = build(Tank, project, "tank")
    if tank.knows_dynamometer or project.path is UNSAVED_PATH or not (project.path / CALIBRATIONS_FOLDER).is_dir():
        return tank
    from bazin.project.calibrations import newest_see_N

    return replace(tank, dynamometer_see_N=newest_see_N(project.path, project.value("tank", "gravity_m_s2")))


def water_of(project: Project, section: SectionName) -> Water:
    temperature_c = project.value(section, "temperature_c")
    if temperature_c is None:
        temperature_c = temperature_of_viscosity_c("fresh", project.value(section, "viscosity_m2_s"))
    return build(Water, project, section, temperature_c=temperature_c)


def speeds_of(project: Project) -> Speeds:
    speeds_kn = (project.value("speeds", key) for key in ("min_kn", "max_kn", "step_kn"))
    return Speeds(*(speed_kn and speed_kn * KNOT_M_S for speed_kn in speeds_kn))


def power_chain_of(project: Project) -> PowerChain:
    is_stated = any(project.typed("speeds", field.key) is not None for field in POWER_CHAIN)
    return build(PowerChain, project, "speeds", is_stated=is_stated)


def runs_of(project: Project, condition: str, is_used: bool = True) -> Runs:
    file = project.runs(condition)
    used = [run.cells for run in file.runs if run.is_used == is_used]
    newtons_per_unit = project.value("tank", "gravity_m_s2") if file.drag_unit == "kgf" else 1.0

    def column(key: str) -> np.ndarray:
        if key not in file.header:
            return np.full(len(used), np.nan)
        return np.array([float(cells[key] or "nan") for cells in used])

    runs = Runs(
        number=np.array([int(cells["run"]) for cells in used], dtype=np.int64),
        drag_N=column(file.drag_key) * newtons_per_unit,
        is_confirmed=np.array([cells.get("confirmed") == "yes" for cells in used], dtype=bool),
        **{key: column(key) for key in Runs._fields if key not in ("number", "drag_N", "is_confirmed")},
    )
    if not _has_wetted_lengths(file):
        return runs
    beam_m = (project.value("ship", "chine_beam_m") or np.nan) / project.value("extrapolation", "scale")
    deadrise_deg = project.value("ship", "deadrise_deg") or 0.0
    length_m, surface_m2 = prismatic_bottom(column("keel_length_m"), column("chine_length_m"), beam_m, deadrise_deg)
    return runs._replace(  # what is given wins over what follows from the lengths
        running_length_m=np.where(np.isnan(runs.running_length_m), length_m, runs.running_length_m),
        running_surface_m2=np.where(np.isnan(runs.running_surface_m2), surface_m2, runs.running_surface_m2),
    )


def build_case(project: Project) -> Case:
    """For a project with no obstacles."""
    return Case(
        ship=ship_of(project),
        tank=tank_of(project),
        power_chain=power_chain_of(project),
        tank_water=water_of(project, "tank"),
        sea_water=water_of(project, "sea"),
        extrapolation=build(Extrapolation, project, "extrapolation"),
        speeds=speeds_of(project),
        has_ship=not project.is_model_alone,
        runs={condition: runs_of(project, condition) for condition in project.runs_files},
    )
