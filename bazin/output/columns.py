"""A column of a table, and a quantity: a column that knows where the results hold its values."""

from collections.abc import Callable, Iterable
from typing import Generic, NamedTuple, TypeVar

from bazin.engine.units import Array
from bazin.output import notation

Source = TypeVar("Source", contravariant=True)


class Column(NamedTuple):
    key: str  # in the result files
    symbol: str  # plain, as in files
    unit: str = ""
    format: str = ""  # of a number on the screen and on paper; empty for text
    meaning: str = ""
    factor: float = 1.0  # from SI to `unit`

    @property
    def heading(self) -> str:
        return f"{self.symbol} [{self.unit}]" if self.unit else self.symbol

    @property
    def terminal_symbol(self) -> str:
        """A column of text may be headed by the user's own words, which stay as they are."""
        return notation.terminal_symbol(self.symbol) if self.format else self.symbol

    @property
    def terminal_unit(self) -> str:
        return notation.terminal_unit(self.unit)

    @property
    def typeset_symbol(self) -> str:
        return notation.typeset_symbols(self.symbol)

    @property
    def typeset_unit(self) -> str:
        return notation.typeset_unit(self.unit)


FilledColumn = tuple[Column, Array]  # its values are in SI units


class Quantity(Generic[Source]):
    """`read` gives the values in SI units, or None where the part that holds them is not in use.

    `read_error` gives the half-width of each value's interval.
    """

    def __init__(
        self,
        column: Column,
        read: Callable[[Source], Array | None],
        read_error: Callable[[Source], Array | None] = lambda source: None,
    ) -> None:
        self.column, self.read, self.read_error = column, read, read_error

    def shown_as(self, column: Column) -> "Quantity[Source]":
        return Quantity(column, self.read, self.read_error)

    def with_format(self, format: str) -> "Quantity[Source]":
        return self.shown_as(self.column._replace(format=format))

    def values(self, source: Source) -> Array:
        """In the column's unit, for a quantity that `source` is known to have."""
        values = self.read(source)
        assert values is not None, self.column.key
        return values * self.column.factor


def filled(source: Source, quantities: Iterable[Quantity[Source]]) -> list[FilledColumn]:
    """The columns of those quantities that `source` has."""
    read = ((quantity.column, quantity.read(source)) for quantity in quantities)
    return [(column, values) for column, values in read if values is not None]


def coefficient(symbol: str, meaning: str) -> Column:
    return Column(symbol, symbol, "", ".7f", meaning)


def ship_force(symbol: str, meaning: str) -> Column:
    return Column(f"{symbol}_kN", symbol, "kN", ".3f", meaning, 1e-3)


def model_force(symbol: str, meaning: str) -> Column:
    return Column(f"{symbol}_N", symbol, "N", ".3f", meaning)


def power(symbol: str, meaning: str) -> Column:
    return Column(f"{symbol}_kW", symbol, "kW", ".1f", meaning, 1e-3)
