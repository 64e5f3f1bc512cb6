"""The Python API: thin, stable wrappers over the internals. Nothing heavy is imported until it is used."""

from __future__ import annotations

from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from bazin.errors import BazinError

if TYPE_CHECKING:
    import pandas as pd

    from bazin.engine.notes import Note
    from bazin.output.table import Table
    from bazin.project import analysis, project


def _frames(tables: list[Table]) -> dict[str, pd.DataFrame]:
    import pandas as pd

    def frame(table: Table) -> pd.DataFrame:
        types = {column.key: "int64" if column.key == "run" else float for column in table.columns if column.format}
        return pd.DataFrame(table.rows, columns=[column.key for column in table.columns]).astype(types)

    return {table.name: frame(table) for table in tables}


class Analysis:
    """The results of a project. Get one from `Project.analyse`."""

    def __init__(self, inner: analysis.Analysis) -> None:
        self._inner = inner

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The seven result tables, named like their files without .csv, with the same columns and unrounded."""
        from bazin.output.results import result_tables

        return _frames(result_tables(self._inner))

    def details(self, topic: str, appended: bool = False) -> dict[str, pd.DataFrame]:
        """The tables of one topic of `bazin show`, such as "form-factor", "methods", "power" or "uncertainty"."""
        from bazin.output.sheets.condition import TOPICS, condition_sheet

        if topic not in TOPICS:
            raise BazinError(f"there is no topic {topic!r}; choose from {', '.join(TOPICS)}")
        return _frames(condition_sheet(self._inner, "appended" if appended else "bare", TOPICS[topic]).tables)

    @property
    def notes(self) -> list[Note]:
        """Each has `code`, `condition`, `runs` and `message`."""
        return list(self._inner.notes)

    @property
    def form_factor_k(self) -> float | None:
        """The k that the results rest on, or None if the method has none or none could be fitted."""
        return self._inner.form_factor_k

    def explain(self, run: int, appended: bool = False) -> str:
        """One run, step by step."""
        from bazin.output.explain import explain_text

        return explain_text(self._inner, "appended" if appended else "bare", run)


class Project:
    """A project directory as it was when it was opened. Get one from `open_project`."""

    def __init__(self, inner: project.Project) -> None:
        self._inner = inner

    @property
    def path(self) -> Path:
        return self._inner.path

    @property
    def title(self) -> str:
        return self._inner.title

    def analyse(self) -> Analysis:
        """Calculate, without writing anything. Raises BazinError if the project is incomplete or broken."""
        from bazin.project.analysis import analyse

        inner = analyse(self._inner)
        inner.complete()
        return Analysis(inner)


def open_project(path: str | PathLike[str]) -> Project:
    """Read a project directory. Raises BazinError if it is none."""
    from bazin.project.project import read_project

    return Project(read_project(Path(path).expanduser()))
