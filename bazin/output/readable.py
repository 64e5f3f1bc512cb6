"""Units and digits that suit a small craft, for whatever people read. The result files keep their columns."""

from bazin.engine.units import LEAST_IN_KILO
from bazin.output.columns import Column
from bazin.output.diagram import Diagram
from bazin.output.table import Table

_KILO_UNITS = ("kN", "kW")
_MOST_FURTHER_DECIMALS = 3


def _decimals(column: Column) -> int:
    return int(column.format[-2]) if column.format.endswith("f") else 0


def _with_digits(column: Column, values: list[float]) -> Column:
    """With decimals enough for two significant digits in its smallest value."""
    if not values or min(values) <= 0 or not column.format.endswith("f"):
        return column
    decimals = _decimals(column)
    for _ in range(_MOST_FURTHER_DECIMALS):
        if min(values) < 10 ** (1 - decimals):
            decimals += 1
    return column._replace(format=f"{column.format[:-2]}{decimals}f")


def readable_table(table: Table) -> Table:
    positions = [n for n, column in enumerate(table.columns) if column.unit in (*_KILO_UNITS, "N")]
    values = {n: [row[n] for row in table.rows if isinstance(row[n], float)] for n in positions}
    columns, factors = list(table.columns), {}
    for unit in _KILO_UNITS:
        of_unit = [n for n in positions if columns[n].unit == unit]
        largest = max((max(map(abs, values[n]), default=0) for n in of_unit), default=0)
        if 0 < largest < LEAST_IN_KILO:
            for n in of_unit:
                key = (
                    columns[n].key.removesuffix(f"_{unit}") + f"_{unit[1:]}"
                    if columns[n].key.endswith(unit)
                    else columns[n].key
                )
                columns[n], factors[n] = columns[n]._replace(key=key, unit=unit[1:], format=".1f", factor=1.0), 1e3
    for n in positions:
        if n in factors or not columns[n].key.startswith("U_"):
            columns[n] = _with_digits(columns[n], [value * factors.get(n, 1) for value in values[n]])
    if not factors:
        return table._replace(columns=columns)
    rows = [[cell * factors[n] if n in factors and cell else cell for n, cell in enumerate(row)] for row in table.rows]
    return table._replace(columns=columns, rows=rows)


def readable_diagram(diagram: Diagram) -> Diagram:
    unit = next((unit for unit in _KILO_UNITS if diagram.y_label.endswith(f"[{unit}]")), None)
    if unit is None or any((abs(trace.y) >= LEAST_IN_KILO).any() for trace in diagram.traces):
        return diagram
    traces = [
        trace._replace(y=1e3 * trace.y, error=None if trace.error is None else 1e3 * trace.error)
        for trace in diagram.traces
    ]
    return diagram._replace(y_label=diagram.y_label.replace(f"[{unit}]", f"[{unit[1:]}]"), traces=traces)
