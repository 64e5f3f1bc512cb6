"""Notes on General Data that are each possible, but unlikely together."""

from collections import defaultdict
from collections.abc import Iterator

from bazin.engine.methods.catalogue import METHODS, is_read_by
from bazin.engine.methods.ittc1978 import BOWDEN_DAVISON, ITTC_1978
from bazin.engine.notes import Note, note_on_runs
from bazin.project.field import Field
from bazin.project.project import Project
from bazin.project.schema import EXTRAPOLATION, SECTIONS, SHIP, SectionName

_WATER_TOLERANCES = {"viscosity_m2_s": 0.05, "density_kg_m3": 0.01}


def plausibility_notes(project: Project) -> list[Note]:
    doubts = [*_water(project, "tank"), *_water(project, "sea"), *_proportions(project)]
    return [*doubts, *_overridden_water(project), *_single_wetted_lengths(project), *_ignored(project)]


def _unlikely(section: SectionName, key: str, text: str) -> Note:
    file = SECTIONS[section].file
    return Note("unlikely-value", f"{file}, {key}: {text}", file=file, key=key)


def why_unused(project: Project, field: Field) -> str | None:
    """Why the results do not depend on a field, given the other settings."""
    method = METHODS[project.value("extrapolation", "method")]
    if not is_read_by(method, field.key):
        return f"the method is {method.name}"
    is_fitted = project.value("extrapolation", "form_factor_k") == "prohaska"
    if (field.key.startswith("prohaska") and not is_fitted) or (field.key == "form_factor_k_error" and is_fitted):
        return f"k is {'fitted' if is_fitted else 'typed'}"
    if (
        field.key == "correlation_allowance_1978"
        and project.value("extrapolation", "roughness_formula") == BOWDEN_DAVISON
    ):
        return "Bowden and Davison's roughness allowance includes C_A"
    if field.key == "air_density_kg_m3":
        if project.typed("extrapolation", "model_air_drag_area_m2"):
            return None
        if method is not ITTC_1978:
            return f"the method is {method.name}"
    if field.key.startswith("air_") and not project.typed("ship", "frontal_area_m2"):
        return "ship.toml has no frontal_area_m2"
    switch = {"scott_k1": ("blockage", "scott"), "appendage_beta": ("appendage_method", "beta")}.get(field.key)
    if switch and (setting := project.value("extrapolation", switch[0])) != switch[1]:
        return f"{switch[0]} is {setting}"
    return None


def _ignored(project: Project) -> Iterator[Note]:
    keys_by_cause = defaultdict(list)
    for section in (EXTRAPOLATION, SHIP):
        for key, field in section.fields.items():
            if project.typed(section.name, key) is not None and (cause := why_unused(project, field)):
                keys_by_cause[section.file, cause].append(key)
    for (file, cause), keys in keys_by_cause.items():
        message = f"{file}, {', '.join(keys)}: ignored, because {cause}."
        if "correlation_allowance" in keys and project.value("extrapolation", "method") == ITTC_1978.name:
            message += " ITTC-1978 takes its C_A from correlation_allowance_1978."
        yield Note("ignored-setting", message, file=file, key=keys[0])


def _water(project: Project, section: SectionName) -> Iterator[Note]:
    for key, tolerance in _WATER_TOLERANCES.items():
        typed, expected = project.typed(section, key), project.derived(section, key)
        if typed and expected and abs(typed / expected - 1) > tolerance:
            kind = "fresh" if section == "tank" else project.value("sea", "water")
            yield _unlikely(
                section,
                key,
                f"{typed:.6g} differs by {abs(typed / expected - 1) * 100:.0f} % from the {expected:.6g} of {kind} "
                f"water at {project.value(section, 'temperature_c'):g} C, and more than {tolerance * 100:.0f} % is "
                "unlikely. Check its digits and the temperature, or leave it empty.",
            )


def _proportions(project: Project) -> Iterator[Note]:
    length_m, surface_m2 = project.typed("ship", "length_wl_m"), project.typed("ship", "wetted_surface_m2")
    scale = project.typed("extrapolation", "scale")
    if not length_m:
        return
    if surface_m2 and not 0.02 <= (ratio := surface_m2 / length_m**2) <= 1.5:
        mistake = "the model's area with the ship's length" if ratio < 1 else "the ship's area with the model's length"
        yield _unlikely(
            "ship",
            "wetted_surface_m2",
            f"{project.as_given('ship', 'wetted_surface_m2'):.6g} is {ratio:.2g} times L_WL squared, outside the "
            f"usual range of 0.02 to 1.5. Is it {mistake}? Give both for the {project.dimensions_of}.",
        )
    elif project.dimensions_of == "model" and not 0.25 <= (model_m := project.as_given("ship", "length_wl_m")) <= 20:
        text = (
            f"{model_m:.6g} is outside a model's usual range of 0.25 to 20 m. Is it the ship's? Then change "
            "dimensions_of."
        )
        yield _unlikely("ship", "length_wl_m", text)
    elif scale and scale > 1 and not 0.25 <= length_m / scale <= 20:
        yield _unlikely(
            "extrapolation",
            "scale",
            f"{scale:g} makes the model {length_m / scale:.3g} m long, outside the usual range of 0.25 to 20 m. Check "
            "the scale, and that ship.toml holds the ship's length and not the model's.",
        )
    for key, least, most in (
        ("length_pp_m", 0.8, 1.2),
        ("length_reynolds_m", 0.5, 1.3),
        ("breadth_m", 0.02, 0.8),
        ("draught_fore_m", 0.003, 0.3),
        ("draught_aft_m", 0.003, 0.3),
        ("lcb_m", 0.3, 0.65),
    ):
        if (value := project.typed("ship", key)) and not least <= value / length_m <= most:
            yield _unlikely(
                "ship",
                key,
                f"{project.as_given('ship', key):.6g} is {value / length_m:.2g} times L_WL, outside the usual range "
                f"of {least:g} to {most:g}. Check that it is the {project.dimensions_of}'s, in metres.",
            )
    typed, derived = project.typed("ship", "block_coefficient"), project.derived("ship", "block_coefficient")
    if typed and derived and abs(typed / derived - 1) > 0.02:
        yield _unlikely(
            "ship",
            "block_coefficient",
            f"{typed:g} differs by {abs(typed / derived - 1) * 100:.1f} % from the {derived:.3f} that Vol / (L_WL B "
            "T) gives, which is more than 2 %. Check the dimensions, and that it is not based on L_BP.",
        )
    elif derived and not 0.1 <= derived <= 1:
        yield _unlikely(
            "ship",
            "volume_m3",
            f"it gives a block coefficient of {derived:.3g}, outside the usual range of 0.1 to 1. Check the volume, "
            "the breadth and the draughts.",
        )


def _single_wetted_lengths(project: Project) -> Iterator[Note]:
    for condition, file in project.runs_files.items():
        if "keel_length_m" in file.header or "chine_length_m" in file.header:
            used = (run for run in file.runs if run.is_used)
            if numbers := [
                run.number
                for run in used
                if bool(run.cells.get("keel_length_m")) != bool(run.cells.get("chine_length_m"))
            ]:
                text = "only one of the wetted lengths at the keel and at the chine is given. Add the other."
                yield note_on_runs("running-area-partial", condition, numbers, text)._replace(file=file.name)


def _overridden_water(project: Project) -> Iterator[Note]:
    typed = [key for key in _WATER_TOLERANCES if project.typed("tank", key)]
    for condition, file in project.runs_files.items():
        numbers = [run.number for run in file.runs if run.cells.get("temperature_c") and run.is_used]
        if typed and numbers:
            text = (
                f"the run's own temperature overrides the {' and '.join(typed)} typed in tank.toml. "
                "Empty the run's temperature to use the typed values."
            )
            yield note_on_runs("water-overridden", condition, numbers, text)._replace(
                file=file.name, key="temperature_c"
            )
