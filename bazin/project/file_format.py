"""The version of a project's files. It rises only when an older release would misread the project."""

from bazin.project.project import Project
from bazin.project.schema import PROJECT
from bazin.project.settings_file import write_settings


def _needs_format_2(project: Project) -> bool:
    return project.dimensions_of == "model"


def with_needed_format(project: Project, files: dict[str, bytes]) -> dict[str, bytes]:
    """`files` gave this project. Where its format must rise, project.toml comes first, to be written before them."""
    settings = project.settings["project"]
    if "" in settings.errors or str(settings.stored.get("format")) not in ("1", "1.0") or not _needs_format_2(project):
        return files
    raised = write_settings(PROJECT, project.contents[PROJECT.file] or b"", {"format": 2})
    return {PROJECT.file: raised} | {name: data for name, data in files.items() if name != PROJECT.file}
