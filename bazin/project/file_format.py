"""The version of a project's files. It rises only when an older release would misread the project."""

from bazin.engine.methods.ittc1978 import BOWDEN_DAVISON
from bazin.project.project import Project
from bazin.project.schema import PROJECT
from bazin.project.settings_file import write_settings

_COLUMNS_OF_FORMAT_2 = ("tare_N", "running_surface_m2", "running_length_m", "keel_length_m", "chine_length_m")


def _needs_format_2(project: Project) -> bool:
    settings = project.settings["extrapolation"].values
    return (
        project.dimensions_of == "model"
        or settings.get("roughness_formula") == BOWDEN_DAVISON
        or any(settings.get(key) for key in ("stimulator_drag_area_m2", "model_air_drag_area_m2"))
        or any(
            run.cells.get(key)
            for file in project.runs_files.values()
            for key in _COLUMNS_OF_FORMAT_2
            if key in file.header
            for run in file.runs
        )
    )


def with_needed_format(project: Project, files: dict[str, bytes]) -> dict[str, bytes]:
    """`files` gave this project. Where its format must rise, project.toml comes first, to be written before them."""
    settings = project.settings["project"]
    if "" in settings.errors or str(settings.stored.get("format")) not in ("1", "1.0") or not _needs_format_2(project):
        return files
    raised = write_settings(PROJECT, project.contents[PROJECT.file] or b"", {"format": 2})
    return {PROJECT.file: raised} | {name: data for name, data in files.items() if name != PROJECT.file}
