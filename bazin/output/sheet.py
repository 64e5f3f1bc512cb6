"""A sheet: the facts, tables, diagrams and notes that answer one question, for a screen and a command alike."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from bazin.engine.notes import Note
from bazin.output.diagram import Diagram
from bazin.output.table import Table


class Sheet(NamedTuple):
    pages: dict[str, Table | Diagram]  # by the label of their tab
    facts: Sequence[str] = ()  # the answer, in a line or a few
    notes: Sequence[Note] = ()
    records: Sequence[dict[str, Any]] = ()  # what --json prints, a line each
    # For screens, by tab:
    page_facts: Mapping[str, Sequence[str]] = MappingProxyType({})  # in place of `facts`
    beside: Mapping[str, Sequence[Diagram]] = MappingProxyType({})  # a table's diagrams; else the sheet's first

    @property
    def tables(self) -> list[Table]:
        return [page for page in self.pages.values() if isinstance(page, Table)]

    @property
    def diagrams(self) -> list[Diagram]:
        return [page for page in self.pages.values() if isinstance(page, Diagram)]
